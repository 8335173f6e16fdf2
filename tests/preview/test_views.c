/* The pictures, decoded again. The base's triangle covers the left half of the image. */
#include "preview/asking.h"

#include "base/base64.h"

#include <spng.h>

typedef struct Decoded {
    unsigned width, height;
    uint8_t (*pixels)[4];
} Decoded;

static Decoded decode(Job *job, const void *bytes, size_t size)
{
    spng_ctx *decoder = spng_ctx_new(0);
    struct spng_ihdr header;
    assert_int_equal(spng_set_png_buffer(decoder, bytes, size), 0);
    assert_int_equal(spng_get_ihdr(decoder, &header), 0);
    assert_int_equal(header.color_type, SPNG_COLOR_TYPE_TRUECOLOR_ALPHA);
    assert_int_equal(header.bit_depth, 8);
    size_t count = (size_t)header.width * header.height;
    Decoded image = {header.width, header.height, job_alloc(job, count, 4)};
    assert_int_equal(spng_decode_image(decoder, image.pixels, count * 4, SPNG_FMT_RGBA8, 0), 0);
    spng_ctx_free(decoder);
    return image;
}

/* Three pixels in a row: covered, half covered and empty. `more` is members of a patch, with ' for ". */
static json_t *describe(Job *job, const char *base, const char *view, const char *more)
{
    char *text = job_printf(job, "{'/preview/width': 3, '/preview/views': ['%s']%s%s}", view, *more ? "," : "", more);
    for (char *quote = text; (quote = strchr(quote, '\''));)
        *quote = '"';
    json_t *patch = json_loads(text, 0, NULL);
    assert_non_null(patch);
    return patched_base(job, base, patch);
}

static Decoded view_of(Job *job, const char *base, const char *view, const char *more)
{
    Reply reply = ask(job, describe(job, base, view, more), true);
    if (strcmp(reply.content_type, "image/png") != 0)
        fail_msg("%s", reply.body);
    return decode(job, reply.body, reply.size);
}

static uint32_t rgba_at(Decoded image, size_t x, size_t y)
{
    assert_true(x < image.width && y < image.height);
    const uint8_t *pixel = image.pixels[y * image.width + x];
    return (uint32_t)pixel[0] << 24 | pixel[1] << 16 | pixel[2] << 8 | pixel[3];
}

static const char *rows_of(Job *job, Decoded image)
{
    const char *text = "";
    for (size_t i = 0; i < (size_t)image.width * image.height; i++)
        text = job_printf(job, "%s%s%08x", text,
                          i == 0            ? ""
                          : i % image.width ? " "
                                            : " / ",
                          rgba_at(image, i % image.width, i / image.width));
    return text;
}

JOB_TEST(each_view_shows_its_values)
{
    static const char writes_depth[] =
        "'/objects/p/pDepthStencilState': {'depthTestEnable': 1, 'depthWriteEnable': 1, 'depthCompareOp': 1}";
    static const struct {
        const char *base, *view, *more, *rows;
    } cases[] = {
        {"lone", "resolved", "", "ffffffff 808080ff 000000ff"},
        {"lone", "resolved", "'/preview/clear': [0, 0, 0, 0]", "ffffffff 80808080 00000000"},
        {"lone", "single-sampled", "", "ffffffff 000000ff 000000ff"},
        {"lone", "side-by-side", "", "ffffffff 000000ff 000000ff ffffffff 808080ff 000000ff"},
        {"lone", "difference", "", "000000ff fcf7b0ff 000000ff"},
        {"lone", "sample-1", "", "ffffffff 000000ff 000000ff"},
        {"lone", "sample-2", "", "ffffffff ffffffff 000000ff"},
        {"lone", "coverage", "", "fcf7b0ff b63679ff 000000ff"},
        {"lone", "invocations", "", "50127bff 50127bff 000000ff"},
        {"lone", "depth", "", "202020ff 202020ff 202020ff"},
        {"lone", "resolved", "'/preview/zoom': 2, '/preview/region': [1, 0, 2, 1]",
         "808080ff 808080ff 000000ff 000000ff / 808080ff 808080ff 000000ff 000000ff"},
        {"rendering", "depth", writes_depth, "000000ff 000000ff ffffffff"},
        {"rendering", "stencil", "", "ffffffff ffffffff ffffffff"},
        {"rendering", "resolved", "'/objects/color/format': 'VK_FORMAT_B8G8R8A8_SRGB'", "ffffffff bcbcffff 0000ffff"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_string_equal(rows_of(job, view_of(job, cases[i].base, cases[i].view, cases[i].more)), cases[i].rows);
}

JOB_TEST(a_large_zoom_draws_each_sample_in_place)
{
    Decoded image = view_of(job, "lone", "resolved", "'/preview/zoom': 32");
    assert_int_equal(rgba_at(image, 32 + 12, 4), 0xffffffff);
    assert_int_equal(rgba_at(image, 32 + 28, 12), 0x000000ff);
    assert_int_equal(rgba_at(image, 32 + 16, 16), 0x808080ff);
    image = view_of(job, "lone", "resolved", "'/preview/zoom': 32, '/preview/showSamples': false");
    assert_int_equal(rgba_at(image, 32 + 12, 4), 0x808080ff);
}

/* A pixel is 256 wide, inside a margin of 16. */
JOB_TEST(the_pattern_marks_masked_samples)
{
    Decoded image = view_of(job, "lone", "pattern", "'/objects/ms/pSampleMask': [13]");
    assert_int_equal(rgba_at(image, 16 + 96 + 7, 16 + 32), 0x1559b7ff);
    assert_int_equal(rgba_at(image, 16 + 224 + 7, 16 + 96), 0xffffffff);
    assert_int_equal(rgba_at(image, 16 + 224 + 10, 16 + 96 - 11), 0xc92a2aff);
}

JOB_TEST(the_report_holds_the_same_picture)
{
    json_t *reply = reply_as_json(ask(job, describe(job, "lone", "resolved", "'/preview/views/-': 'sample-1'"), false));
    const char *text = json_string_value(json_object_get(json_array_get(json_object_get(reply, "images"), 1), "png"));
    uint8_t *bytes = job_alloc(job, strlen(text), 1);
    size_t size;
    assert_true(base64_decode(text, strlen(text), bytes, &size));
    assert_string_equal(rows_of(job, decode(job, bytes, size)), "ffffffff 000000ff 000000ff");
}

static size_t count_differences(Job *job, const char *scene, const char *state)
{
    Decoded image =
        view_of(job, "lone", "difference",
                job_printf(job, "'/preview': {'scene': '%s', 'width': 64, 'height': 64, 'views': ['difference']}%s",
                           scene, state));
    size_t count = 0;
    for (size_t i = 0; i < (size_t)image.width * image.height; i++)
        count += rgba_at(image, i % image.width, i / image.width) != 0xff;
    return count;
}

JOB_TEST(each_scene_shows_its_point)
{
    const char *const geometric[] = {"edges", "wires", "planes", "hdr"};
    for (size_t i = 0; i < COUNT_OF(geometric); i++)
        assert_true(count_differences(job, geometric[i], "") > 150);
    assert_true(count_differences(job, "foliage", "") < 40);
    assert_true(count_differences(job, "foliage", ", '/objects/ms/alphaToCoverageEnable': true") > 400);
    assert_int_equal(count_differences(job, "shading", ""), 0);
    assert_true(count_differences(job, "shading",
                                  ", '/objects/ms/sampleShadingEnable': true, '/objects/ms/minSampleShading': 1") >
                2000);
}

static double edge_error(Job *job, const char *state)
{
    json_t *reply =
        reply_as_json(ask(job, describe(job, "lone", "", job_printf(job, "'/preview': {}%s", state)), false));
    return json_number_value(
        json_object_get(json_object_get(json_object_get(reply, "figures"), "edgeError"), "nearAxisRms"));
}

JOB_TEST(the_standard_pattern_beats_a_square_one_near_the_axes)
{
    double standard = edge_error(job, "");
    double square = edge_error(
        job, ", '/objects/ms/pNext': {'sType': 'VK_STRUCTURE_TYPE_PIPELINE_SAMPLE_LOCATIONS_STATE_CREATE_INFO_EXT',"
             "'sampleLocationsEnable': true, 'sampleLocationsInfo': {'sampleLocationsPerPixel': 4,"
             "'sampleLocationGridSize': {'width': 1, 'height': 1}, 'pSampleLocations': [{'x': 0.25, 'y': 0.25},"
             "{'x': 0.75, 'y': 0.25}, {'x': 0.25, 'y': 0.75}, {'x': 0.75, 'y': 0.75}]}}");
    assert_true(standard > 0 && standard < 0.75 * square);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_view_shows_its_values),
        cmocka_unit_test(a_large_zoom_draws_each_sample_in_place),
        cmocka_unit_test(the_pattern_marks_masked_samples),
        cmocka_unit_test(the_report_holds_the_same_picture),
        cmocka_unit_test(each_scene_shows_its_point),
        cmocka_unit_test(the_standard_pattern_beats_a_square_one_near_the_axes),
    };
    return cmocka_run_group_tests(tests, open_service, close_service);
}
