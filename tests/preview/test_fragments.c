/*
 * Fragment operations and resolves in a single pixel, against values worked out from the specification.
 * From left to right, the standard samples are 2, 0, 3, 1 of four, and 5, 4, 3, 1, 0, 6, 2, 7 of eight.
 */
#include "preview/drawing.h"

static RasterState pixel_state(Job *job, unsigned samples, TexelKind kind, uint8_t bits)
{
    RasterState state = raster_default_state(job, 1, 1, samples);
    state.color.format = (TexelFormat){kind, {bits, bits, bits, bits}};
    if (texel_is_integer(&state.color.format))
        state.color.resolve = VK_RESOLVE_MODE_SAMPLE_ZERO_BIT;
    return state;
}

static RasterProbe *draw_one(Job *job, const RasterState *state, RasterTriangle triangle)
{
    return probe_pixel(job, state, &triangle, 1, 0, 0);
}

static RasterProbe *draw_color(Job *job, const RasterState *state, double x, const float color[4])
{
    return draw_one(job, state, painted(left_of(state, x), color[0], color[1], color[2], color[3]));
}

/* Covers the pixel. Red and alpha are x, and depth runs from `left` to `right`. */
static RasterTriangle ramp(const RasterState *state, float left, float right)
{
    RasterTriangle triangle = triangle_at(state, (const double[3][2]){{0, 0}, {2, 0}, {0, 2}});
    for (unsigned i = 0; i < 3; i++) {
        RasterVertex *vertex = &triangle.vertices[i];
        vertex->color[0] = vertex->color[ALPHA] = i == 1 ? 2 : 0;
        vertex->position[2] = i == 1 ? 2 * right - left : left;
    }
    return triangle;
}

JOB_TEST(the_sample_mask_has_two_words)
{
    RasterState state = pixel_state(job, 64, TEXEL_FLOAT, 32);
    state.sample_mask = UINT64_C(0x8000000100000003);
    RasterProbe *probe = draw_one(job, &state, left_of(&state, 2));
    assert_int_equal(probe->coverage, state.sample_mask);
    assert_exactly(probe->samples[32][0], 1);
    assert_exactly(probe->samples[33][0], 0);
    assert_exactly(probe->resolved[0], 4.0 / 64);
    state.sample_mask = 0;
    assert_int_equal(draw_one(job, &state, left_of(&state, 2))->invocations, 0);
}

JOB_TEST(alpha_to_coverage_comes_before_alpha_to_one_and_depth)
{
    RasterState state = pixel_state(job, 8, TEXEL_FLOAT, 32);
    state.alpha_to_coverage = true;
    assert_int_equal(draw_color(job, &state, 2, (float[]){1, 1, 1, -1})->coverage, 0);
    assert_int_equal(draw_color(job, &state, 2, (float[]){1, 1, 1, 0})->coverage, 0);
    assert_int_equal(draw_color(job, &state, 2, (float[]){1, 1, 1, 7})->coverage, 0xff);
    assert_exactly(draw_color(job, &state, 2, (float[]){1, 1, 1, 0.25F})->samples[1][ALPHA], 0.25);
    state.alpha_to_one = true;
    test_depth(&state, 32);
    RasterProbe *probe = draw_color(job, &state, 2, (float[]){1, 1, 1, 0.25F});
    assert_int_equal(probe->coverage, 0x03);
    assert_exactly(probe->samples[1][ALPHA], 1);
    assert_exactly(probe->depths[1], 0.5);
    assert_exactly(probe->depths[2], 1);
}

JOB_TEST(sample_shading_runs_as_often_as_the_fraction_asks)
{
    static const struct {
        float fraction;
        uint32_t invocations;
    } cases[] = {{0, 1}, {0.125F, 1}, {0.2F, 2}, {0.3F, 3}, {0.5F, 4}, {1, 8}};
    RasterState state = pixel_state(job, 8, TEXEL_FLOAT, 32);
    state.min_sample_shading = 1;
    assert_exactly(draw_one(job, &state, ramp(&state, 0, 0))->samples[7][0], 0.5);
    state.sample_shading = true;
    assert_exactly(draw_one(job, &state, ramp(&state, 0, 0))->samples[7][0], 0.9375);
    assert_int_equal(draw_one(job, &state, left_of(&state, 0.25))->invocations, 2);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        state.min_sample_shading = cases[i].fraction;
        RasterProbe *probe = draw_one(job, &state, ramp(&state, 0, 0));
        assert_int_equal(probe->invocations, cases[i].invocations);
        assert_int_equal(probe->coverage, 0xff);
    }
}

JOB_TEST(amd_keeps_the_first_samples_and_tests_them_all)
{
    RasterState state = pixel_state(job, 8, TEXEL_FLOAT, 32);
    state.color.samples = 2;
    test_depth(&state, 32);
    RasterProbe *probe = draw_one(job, &state, left_of(&state, 0.5));
    assert_int_equal(probe->coverage, 0x3a);
    assert_exactly(probe->samples[0][0], 0);
    assert_exactly(probe->samples[1][0], 1);
    assert_exactly(probe->depths[5], 0.5);
    assert_exactly(probe->resolved[0], 0.5);

    state.sample_shading = state.shades_color_samples = true;
    state.min_sample_shading = 1;
    probe = draw_one(job, &state, ramp(&state, 0, 0));
    assert_int_equal(probe->invocations, 2);
    assert_exactly(probe->samples[1][0], 0.4375);
}

/* Left of 0.375 lie samples 3, 4 and 5: one of the first run of four, and two of the second. */
JOB_TEST(nv_merges_and_modulates)
{
    RasterState state = pixel_state(job, 8, TEXEL_FLOAT, 32);
    state.color.samples = 2;
    state.reduction = (RasterReduction){.merge = true, .modulation = {0.125F, 0.625F, 0.75F, 1}};
    assert_exactly(draw_one(job, &state, left_of(&state, 0.375))->resolved[0], 1);
    assert_exactly(draw_one(job, &state, left_of(&state, 0.25))->samples[0][0], 0);

    state.reduction.modulated = VK_COLOR_COMPONENT_A_BIT;
    RasterProbe *probe = draw_one(job, &state, left_of(&state, 0.375));
    assert_exactly(probe->samples[0][0], 1);
    assert_exactly(probe->samples[0][ALPHA], 0.125);
    assert_exactly(probe->samples[1][ALPHA], 0.625);
    blend_over(&state);
    assert_exactly(draw_one(job, &state, left_of(&state, 0.375))->resolved[0], 0.375);
}

JOB_TEST(coverage_to_colour_keeps_the_low_bits_after_the_tests)
{
    RasterState state = pixel_state(job, 32, TEXEL_UINT, 32);
    state.color.takes_coverage = true;
    state.sample_mask = 0xfedcba99;
    assert_exactly(draw_one(job, &state, left_of(&state, 2))->resolved[0], 0xfedcba99);
    state.color.format = (TexelFormat){TEXEL_UINT, {8}};
    assert_exactly(draw_one(job, &state, left_of(&state, 2))->resolved[0], 0x99);
    state.color.format.kind = TEXEL_SINT;
    assert_exactly(draw_one(job, &state, left_of(&state, 2))->resolved[0], 0x99 - 0x100);

    state = pixel_state(job, 4, TEXEL_UINT, 16);
    state.color.takes_coverage = true;
    test_depth(&state, 32);
    state.depth.clear = 0.25F;
    assert_exactly(draw_one(job, &state, ramp(&state, 0, 0.5F))->resolved[0], 0x5);
}

JOB_TEST(formats_round_to_their_precision)
{
    static const struct {
        TexelKind kind;
        uint8_t bits;
        float written;
        double read;
    } cases[] = {
        {TEXEL_UNORM, 8, 0.3F, 77.0 / 255},
        {TEXEL_UNORM, 5, 0.3F, 9.0 / 31},
        {TEXEL_UNORM, 10, 0.3F, 307.0 / 1023},
        {TEXEL_UNORM, 16, 1.5F, 1},
        {TEXEL_SNORM, 8, -0.3F, -38.0 / 127},
        {TEXEL_SNORM, 16, -2, -1},
        {TEXEL_FLOAT, 16, 0.3F, 0x1.334p-2},
        {TEXEL_FLOAT, 16, 2049, 2048},
        {TEXEL_FLOAT, 16, -2051, -2052},
        {TEXEL_FLOAT, 16, 1e-7F, 0x1p-23},
        {TEXEL_FLOAT, 16, 1e6F, 65504},
        {TEXEL_FLOAT, 11, 0.3F, 0x1.34p-2},
        {TEXEL_FLOAT, 11, -1, 0},
        {TEXEL_FLOAT, 10, 0.3F, 0x1.3p-2},
        {TEXEL_FLOAT, 10, 1e6F, 64512},
        {TEXEL_FLOAT, 32, 0.3F, 0.3F},
        {TEXEL_UINT, 8, 300, 255},
        {TEXEL_UINT, 32, 3e9F, 3e9},
        {TEXEL_UINT, 32, 5e9F, UINT32_MAX},
        {TEXEL_SINT, 8, -200, -128},
        {TEXEL_SINT, 32, 3e9F, INT32_MAX},
        {TEXEL_SINT, 16, -41.6F, -42},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        RasterState state = pixel_state(job, 64, cases[i].kind, cases[i].bits);
        assert_exactly(draw_color(job, &state, 2, (float[4]){cases[i].written})->resolved[0], cases[i].read);
    }
}

JOB_TEST(absent_channels_read_as_opaque_black)
{
    RasterState state = raster_default_state(job, 1, 1, 4);
    state.color.format = (TexelFormat){TEXEL_UNORM, {8}};
    RasterTriangle triangle = painted(left_of(&state, 2), 1, 1, 1, 0);
    assert_memory_equal(draw_one(job, &state, triangle)->resolved, ((double[]){1, 0, 0, 1}), 4 * sizeof(double));
    Raster *raster = raster_prepare(job, &state, &triangle, 1, (RasterOptions){0});
    assert_memory_equal(draw_plane(job, raster, &state, PLANE_RESOLVED), ((uint8_t[]){255, 0, 0, 255}), 4);
}

JOB_TEST(srgb_follows_the_curve_and_averages_in_linear_light)
{
    RasterState state = raster_default_state(job, 4096, 1, 1);
    state.color.format.kind = TEXEL_SRGB;
    RasterTriangle gradient =
        painted(triangle_at(&state, (const double[3][2]){{0, -1}, {0, 2}, {4096, 0.5}}), 0, 0, 0, 1);
    gradient.vertices[2].color[0] = 1;
    const RasterPixel *row =
        draw_plane(job, raster_prepare(job, &state, &gradient, 1, (RasterOptions){0}), &state, PLANE_RESOLVED);
    for (unsigned x = 0; x < 4096; x++) {
        double linear = (x + 0.5) / 4096;
        assert_near(row[x].rgba[0], 255 * (linear <= 0.0031308 ? 12.92 * linear : 1.055 * pow(linear, 1 / 2.4) - 0.055),
                    0.5001);
    }
    state = pixel_state(job, 4, TEXEL_SRGB, 8);
    state.color.clear[ALPHA] = 0;
    RasterProbe *probe = draw_one(job, &state, left_of(&state, 0.5));
    assert_near(probe->resolved[0], pow((188 / 255.0 + 0.055) / 1.055, 2.4), 1e-7);
    assert_exactly(probe->resolved[ALPHA], 128.0 / 255);
}

JOB_TEST(colour_resolve_modes)
{
    static const struct {
        TexelKind kind;
        uint8_t bits;
        VkResolveModeFlagBits mode;
        float clear, drawn;
        double resolved;
    } cases[] = {
        {TEXEL_UNORM, 8, VK_RESOLVE_MODE_AVERAGE_BIT, 0, 16, 64.0 / 255},
        {TEXEL_FLOAT, 16, VK_RESOLVE_MODE_AVERAGE_BIT, 0, 16, 4},
        {TEXEL_UNORM, 8, VK_RESOLVE_MODE_MAX_BIT, 0, 1, 1},
        {TEXEL_FLOAT, 32, VK_RESOLVE_MODE_MIN_BIT, -1, -2, -2},
        {TEXEL_UINT, 8, VK_RESOLVE_MODE_SAMPLE_ZERO_BIT, 7, 200, 7},
        {TEXEL_UINT, 32, VK_RESOLVE_MODE_MAX_BIT, 7, 3e9F, 3e9},
        {TEXEL_SINT, 16, VK_RESOLVE_MODE_MIN_BIT, 7, -3, -3},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        RasterState state = pixel_state(job, 4, cases[i].kind, cases[i].bits);
        state.color.resolve = cases[i].mode;
        state.color.clear[0] = cases[i].clear;
        assert_exactly(draw_color(job, &state, 0.25, (float[4]){cases[i].drawn})->resolved[0], cases[i].resolved);
    }
}

JOB_TEST(depth_and_stencil_resolve_modes)
{
    static const struct {
        VkResolveModeFlagBits mode;
        double depth;
        uint8_t stencil;
    } cases[] = {{VK_RESOLVE_MODE_SAMPLE_ZERO_BIT, 0.1875, 9},
                 {VK_RESOLVE_MODE_MIN_BIT, 0.0625, 3},
                 {VK_RESOLVE_MODE_MAX_BIT, 0.25, 9},
                 {VK_RESOLVE_MODE_AVERAGE_BIT, 0.1875, 9}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        RasterState state = raster_default_state(job, 1, 1, 4);
        test_depth(&state, 32);
        state.depth.clear = 0.25F;
        state.depth.resolve = cases[i].mode;
        state.stencil = (RasterStencil){
            .present = true,
            .test = true,
            .clear = 3,
            .resolve = cases[i].mode,
            .back = {.passOp = VK_STENCIL_OP_REPLACE, .compareOp = VK_COMPARE_OP_ALWAYS, 0xff, 0xff, 0x109}};
        RasterProbe *probe = draw_one(job, &state, ramp(&state, 0, 0.5F));
        assert_exactly(probe->depth, cases[i].depth);
        assert_int_equal(probe->stencil, cases[i].stencil);
        state.depth.bits = 16;
        assert_exactly(draw_one(job, &state, ramp(&state, 0, 0.5F))->depth, round(cases[i].depth * 65535) / 65535);
    }
}

JOB_TEST(depth_clip_bounds_and_bias)
{
    RasterState state = raster_default_state(job, 1, 1, 4);
    assert_int_equal(draw_one(job, &state, ramp(&state, -0.5F, 1.5F))->coverage, 0x9);
    state.depth_clip = false;
    test_depth(&state, 32);
    state.depth.compare = VK_COMPARE_OP_ALWAYS;
    RasterProbe *probe = draw_one(job, &state, ramp(&state, -0.5F, 1.5F));
    assert_int_equal(probe->coverage, 0xf);
    assert_exactly(probe->depths[1], 1);
    assert_exactly(probe->depths[2], 0);

    state.depth.bias_slope = 0.5F;
    assert_exactly(draw_one(job, &state, ramp(&state, 0, 0.5F))->depths[0], 0.1875 + 0.25);
    state.depth.bias_clamp = 0.125F;
    assert_exactly(draw_one(job, &state, ramp(&state, 0, 0.5F))->depths[0], 0.1875 + 0.125);
    state.depth.bias_constant = 3;
    assert_exactly(draw_one(job, &state, left_of(&state, 2))->depths[0], 0.5 + 3 * 0x1p-24);

    state.depth.bounds_test = true;
    state.depth.bounds[1] = 0.9F;
    assert_int_equal(draw_one(job, &state, left_of(&state, 2))->coverage, 0);
    state.depth.clear = 0.9F;
    assert_int_equal(draw_one(job, &state, left_of(&state, 2))->coverage, 0xf);
}

JOB_TEST(undefined_contents_are_striped)
{
    RasterState state = raster_default_state(job, 8, 1, 4);
    state.color.starts_undefined = true;
    RasterTriangle triangle = left_of(&state, 2);
    assert_exactly(probe_pixel(job, &state, &triangle, 1, 0, 0)->resolved[1], 1);
    assert_exactly(probe_pixel(job, &state, &triangle, 1, 3, 0)->samples[3][0], 32.0 / 255);
    assert_memory_equal(probe_pixel(job, &state, &triangle, 1, 4, 0)->resolved, ((double[]){1, 0, 1, 1}),
                        4 * sizeof(double));
    state.color.ends_undefined = true;
    RasterProbe *probe = probe_pixel(job, &state, &triangle, 1, 0, 0);
    assert_exactly(probe->samples[0][1], 1);
    assert_exactly(probe->resolved[1], 32.0 / 255);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_sample_mask_has_two_words),
        cmocka_unit_test(alpha_to_coverage_comes_before_alpha_to_one_and_depth),
        cmocka_unit_test(sample_shading_runs_as_often_as_the_fraction_asks),
        cmocka_unit_test(amd_keeps_the_first_samples_and_tests_them_all),
        cmocka_unit_test(nv_merges_and_modulates),
        cmocka_unit_test(coverage_to_colour_keeps_the_low_bits_after_the_tests),
        cmocka_unit_test(formats_round_to_their_precision),
        cmocka_unit_test(absent_channels_read_as_opaque_black),
        cmocka_unit_test(srgb_follows_the_curve_and_averages_in_linear_light),
        cmocka_unit_test(colour_resolve_modes),
        cmocka_unit_test(depth_and_stencil_resolve_modes),
        cmocka_unit_test(depth_clip_bounds_and_bias),
        cmocka_unit_test(undefined_contents_are_striped),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
