/* Every way through the renderer gives the same bytes, and its memory follows the tile. */
#include "preview/drawing.h"

static unsigned pick(uint64_t *seed, unsigned count)
{
    return (unsigned)(seeded_fraction(seed) * (float)count);
}

static void vary_color(RasterState *state, uint64_t *seed)
{
    static const TexelFormat formats[] = {
        {TEXEL_UNORM, {8, 8, 8, 8}},    {TEXEL_SRGB, {8, 8, 8, 8}},      {TEXEL_UNORM, {5, 6, 5}},
        {TEXEL_UNORM, {10, 10, 10, 2}}, {TEXEL_FLOAT, {16, 16, 16, 16}}, {TEXEL_FLOAT, {11, 11, 10}},
        {TEXEL_FLOAT, {32, 32}},        {TEXEL_SNORM, {8, 8, 8, 8}},     {TEXEL_UINT, {32}},
        {TEXEL_SINT, {16, 16}}};
    RasterColor *color = &state->color;
    color->format = formats[pick(seed, COUNT_OF(formats))];
    color->samples = pick(seed, 3) ? state->pattern.samples : MAXIMUM(state->pattern.samples / 4, 1);
    color->blend.blendEnable = pick(seed, 2);
    color->blend.srcColorBlendFactor = color->blend.dstAlphaBlendFactor = 1 + pick(seed, 18);
    color->blend.dstColorBlendFactor = color->blend.srcAlphaBlendFactor = pick(seed, 19);
    color->starts_undefined = !pick(seed, 4);
    if (texel_is_integer(&color->format)) {
        color->resolve = VK_RESOLVE_MODE_MAX_BIT;
        color->output_scale = color->white = 255;
    }
}

static RasterState varied_state(Job *job, uint64_t seed)
{
    RasterState state = raster_default_state(job, 67, 41, 1U << seed % 7);
    vary_color(&state, &seed);
    state.shader = pick(&seed, 3) ? SHADER_COLOR : pick(&seed, 4);
    state.sample_shading = !pick(&seed, 3);
    state.min_sample_shading = seeded_fraction(&seed);
    state.alpha_to_coverage = !pick(&seed, 3);
    state.reduction = (RasterReduction){pick(&seed, 2), 0xf, {0.3F, 0.6F, 0.8F, 1}};
    if (pick(&seed, 2))
        test_depth(&state, 16 + 8 * pick(&seed, 3));
    return state;
}

static void assert_same_planes(Job *job, const RasterState *state, Raster *one, Raster *other)
{
    const RasterPlane planes[] = {PLANE_RESOLVED, PLANE_ALL_SAMPLES, PLANE_COVERAGE, PLANE_INVOCATIONS, PLANE_DEPTH};
    for (size_t i = 0; i < COUNT_OF(planes); i++) {
        size_t layers = planes[i] == PLANE_ALL_SAMPLES ? state->color.samples : 1;
        if (memcmp(draw_plane(job, one, state, planes[i]), draw_plane(job, other, state, planes[i]),
                   layers * state->width * state->height * sizeof(RasterPixel)) != 0)
            fail_msg("plane %d differs at %u samples", planes[i], state->pattern.samples);
    }
}

JOB_TEST(the_portable_kernel_gives_the_same_bytes)
{
    for (uint64_t seed = 0; seed < 49; seed++) {
        RasterState state = seed < 7 ? raster_default_state(job, 67, 41, 1U << seed) : varied_state(job, seed);
        RasterTriangle *triangles = seeded_triangles(job, (SeededScene){.seed = seed, .count = 10, .extent = 2});
        Raster *fastest = raster_prepare(job, &state, triangles, 10, (RasterOptions){0});
        Raster *portable = raster_prepare(job, &state, triangles, 10, (RasterOptions){.portable = true});
        assert_same_planes(job, &state, fastest, portable);
        RasterProbe probes[2] = {{37, 21}, {37, 21}};
        raster_draw(fastest, &(RasterOutput){.probes = &probes[0], .probe_count = 1});
        raster_draw(portable, &(RasterOutput){.probes = &probes[1], .probe_count = 1});
        for (unsigned c = 0; c < 4; c++)
            assert_exactly(probes[0].resolved[c], probes[1].resolved[c]);
    }
}

/* A logic op that copies changes nothing, but takes the general path. */
JOB_TEST(the_direct_path_gives_the_same_bytes)
{
    RasterTriangle *triangles = seeded_triangles(job, (SeededScene){.seed = 9, .count = 12, .extent = 2});
    for (unsigned samples = 1; samples <= 16; samples *= 2) {
        RasterState state = raster_default_state(job, 200, 130, samples);
        Raster *direct = raster_prepare(job, &state, triangles, 12, (RasterOptions){0});
        state.color.logic_op_enable = true;
        state.color.logic_op = VK_LOGIC_OP_COPY;
        assert_same_planes(job, &state, direct, raster_prepare(job, &state, triangles, 12, (RasterOptions){0}));
    }
}

JOB_TEST(threads_give_the_same_bytes_and_totals)
{
    RasterState state = raster_default_state(job, 400, 300, 4);
    blend_over(&state);
    RasterTriangle *triangles = seeded_triangles(job, (SeededScene){.seed = 4, .count = 300, .extent = 0.4F});
    Raster *rasters[2] = {raster_prepare(job, &state, triangles, 300, (RasterOptions){.threads = 1}),
                          raster_prepare(job, &state, triangles, 300, (RasterOptions){.threads = 5})};
    assert_same_planes(job, &state, rasters[0], rasters[1]);
    RasterTotals totals[2];
    for (unsigned i = 0; i < 2; i++)
        raster_draw(rasters[i], &(RasterOutput){.totals = &totals[i]});
    assert_true(totals[0].partial_pixels > 0);
    assert_memory_equal(&totals[0], &totals[1], sizeof totals[0]);
}

JOB_TEST(a_window_is_part_of_the_whole)
{
    RasterState state = raster_default_state(job, 100, 70, 4);
    RasterTriangle *triangles = seeded_triangles(job, (SeededScene){.seed = 6, .count = 50, .extent = 1});
    Raster *raster = raster_prepare(job, &state, triangles, 50, (RasterOptions){0});
    const RasterPixel *whole = draw_plane(job, raster, &state, PLANE_RESOLVED);
    RasterPixel part[9][70];
    raster_draw(raster, &(RasterOutput){&part[0][0], {29, 30, 70, 9}});
    for (size_t y = 0; y < 9; y++)
        assert_memory_equal(part[y], &whole[(30 + y) * 100 + 29], sizeof part[y]);
}

/* Whole, these samples would take 24 GiB. */
JOB_TEST(memory_follows_the_tile)
{
    RasterState state = raster_default_state(job, RASTER_MAX_SIZE, RASTER_MAX_SIZE, MAX_SAMPLES);
    state.color.format = (TexelFormat){TEXEL_FLOAT, {32, 32, 32, 32}};
    test_depth(&state, 32);
    state.stencil.present = true;
    RasterTriangle screen = {{{{-1, -1}, {1}}, {{3, -1}, {1}}, {{-1, 3}, {1}}}};
    RasterProbe *probe = JOB_NEW(job, RasterProbe);
    probe->x = probe->y = RASTER_MAX_SIZE - 1;
    raster_draw(raster_prepare(job, &state, &screen, 1, (RasterOptions){.threads = 16}),
                &(RasterOutput){.probes = probe, .probe_count = 1});
    assert_int_equal(probe->coverage, UINT64_MAX);
    assert_exactly(probe->resolved[0], 1);
    assert_true(job->arena.reserved < 48 << 20);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_portable_kernel_gives_the_same_bytes),
        cmocka_unit_test(the_direct_path_gives_the_same_bytes),
        cmocka_unit_test(threads_give_the_same_bytes_and_totals),
        cmocka_unit_test(a_window_is_part_of_the_whole),
        cmocka_unit_test(memory_follows_the_tile),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
