/* Which samples a triangle covers, at the counts and locations that lavapipe lacks. */
#include "preview/drawing.h"

static const float whole_pixel[2] = {0, 1};

static SamplePattern seeded_pattern(Job *job, unsigned samples, unsigned width, unsigned height)
{
    uint64_t seed = samples;
    uint32_t count = samples * width * height;
    VkSampleLocationEXT *locations = JOB_NEW_ARRAY(job, VkSampleLocationEXT, count);
    for (uint32_t i = 0; i < count; i++) {
        locations[i].x = seeded_fraction(&seed);
        locations[i].y = seeded_fraction(&seed);
    }
    VkSampleLocationsInfoEXT info = {0, NULL, samples, {width, height}, count, locations};
    return pattern_custom(job, &info, whole_pixel, 4);
}

JOB_TEST(standard_locations_are_the_specifications)
{
    static const double locations[][16][2] = {{{0.5, 0.5}},
                                              {{0.75, 0.75}, {0.25, 0.25}},
                                              {{0.375, 0.125}, {0.875, 0.375}, {0.125, 0.625}, {0.625, 0.875}},
                                              {{0.5625, 0.3125},
                                               {0.4375, 0.6875},
                                               {0.8125, 0.5625},
                                               {0.3125, 0.1875},
                                               {0.1875, 0.8125},
                                               {0.0625, 0.4375},
                                               {0.6875, 0.9375},
                                               {0.9375, 0.0625}},
                                              {{0.5625, 0.5625},
                                               {0.4375, 0.3125},
                                               {0.3125, 0.625},
                                               {0.75, 0.4375},
                                               {0.1875, 0.375},
                                               {0.625, 0.8125},
                                               {0.8125, 0.6875},
                                               {0.6875, 0.1875},
                                               {0.375, 0.875},
                                               {0.5, 0.0625},
                                               {0.25, 0.125},
                                               {0.125, 0.75},
                                               {0, 0.5},
                                               {0.9375, 0.25},
                                               {0.875, 0.9375},
                                               {0.0625, 0}}};
    for (unsigned power = 0; power < COUNT_OF(locations); power++) {
        RasterState state = raster_default_state(job, 1, 1, 1U << power);
        for (unsigned i = 0; i < state.pattern.samples; i++) {
            double x = locations[power][i][0], y = locations[power][i][1], r = 1.0 / 64;
            RasterTriangle speck =
                triangle_at(&state, (const double[3][2]){{x - r, y - r}, {x + r, y - r}, {x, y + r}});
            assert_int_equal(probe_pixel(job, &state, &speck, 1, 0, 0)->coverage, 1U << i);
        }
    }
}

JOB_TEST(lattices_have_a_sample_in_each_row_and_column)
{
    for (unsigned samples = 32; samples <= 64; samples *= 2) {
        SamplePattern pattern = pattern_standard(job, samples);
        uint64_t columns = 0, rows = 0;
        for (unsigned i = 0; i < samples; i++) {
            columns |= UINT64_C(1) << pattern.points[i].x * samples / SUBPIXELS;
            rows |= UINT64_C(1) << pattern.points[i].y * samples / SUBPIXELS;
        }
        assert_int_equal(columns, low_bits(samples));
        assert_int_equal(rows, low_bits(samples));
    }
}

JOB_TEST(custom_locations_are_clamped_and_snapped)
{
    VkSampleLocationEXT locations[] = {{-3, 1}, {0.3F, 0.97F}, {NAN, INFINITY}, {0.53F, 0.532F}};
    VkSampleLocationsInfoEXT info = {0, NULL, 4, {1, 1}, 4, locations};
    const SamplePoint coarse[] = {{0, 240}, {80, 240}, {0, 240}, {128, 144}};
    assert_memory_equal(pattern_custom(job, &info, (float[]){0, 0.9375F}, 4).points, coarse, sizeof coarse);
    const SamplePoint fine[] = {{0, 256}, {77, 248}, {0, 256}, {136, 136}};
    assert_memory_equal(pattern_custom(job, &info, whole_pixel, 12).points, fine, sizeof fine);
}

/* The top-left rule, put another way: a point is inside if it is once nudged right, and far less down. */
static bool holds(const double corners[3][2], double x, double y)
{
    unsigned positive = 0;
    for (unsigned i = 0; i < 3; i++) {
        const double *from = corners[i], *to = corners[(i + 1) % 3];
        double side = (to[0] - from[0]) * (y - from[1]) - (to[1] - from[1]) * (x - from[0]);
        positive += side != 0 ? side > 0 : to[1] != from[1] ? to[1] < from[1] : to[0] > from[0];
    }
    double area = (corners[1][0] - corners[0][0]) * (corners[2][1] - corners[0][1]) -
                  (corners[2][0] - corners[0][0]) * (corners[1][1] - corners[0][1]);
    return area > 0 && positive == 3;
}

static size_t check_every_sample(Job *job, const RasterState *state, const double corners[3][2])
{
    const SamplePattern *pattern = &state->pattern;
    RasterTriangle triangle = triangle_at(state, corners);
    const RasterPixel *sample =
        draw_plane(job, raster_prepare(job, state, &triangle, 1, (RasterOptions){0}), state, PLANE_ALL_SAMPLES);
    size_t covered = 0;
    for (unsigned y = 0; y < state->height; y++) {
        for (unsigned x = 0; x < state->width; x++) {
            size_t cell = x % pattern->width + y % pattern->height * pattern->width;
            for (unsigned i = 0; i < pattern->samples; i++, sample++) {
                SamplePoint point = pattern->points[cell * pattern->samples + i];
                bool inside = holds(corners, x + point.x / 256.0, y + point.y / 256.0);
                if (inside != (sample->rgba[0] != 0))
                    fail_msg("sample %u of %u in pixel (%u, %u)", i, pattern->samples, x, y);
                covered += inside;
            }
        }
    }
    return covered;
}

/* Corners on a coarse grid put many samples exactly on an edge; the far ones use all of the bit budget. */
static void check_pattern(Job *job, SamplePattern pattern)
{
    RasterState state = raster_default_state(job, 64, 32, pattern.samples);
    state.pattern = pattern;
    state.cull_mode = VK_CULL_MODE_FRONT_BIT;
    uint64_t seed = pattern.samples + pattern.width;
    size_t covered = 0;
    for (unsigned round = 0; round < 12; round++) {
        double corners[3][2], reach = round % 3 == 2 ? 15000 : 80, step = round % 2 ? 0.0625 : 4;
        for (unsigned i = 0; i < 6; i++)
            corners[i / 2][i % 2] = 24 + step * floor((seeded_fraction(&seed) - 0.5) * reach / step);
        if (reach > 80)
            memcpy(corners[1], (double[]){48.25 - corners[0][0], 47.5 - corners[0][1]}, sizeof corners[1]);
        covered += check_every_sample(job, &state, (const double(*)[2])corners);
    }
    assert_true(covered > (size_t)50 * pattern.samples);
}

JOB_TEST(every_count_and_grid_agrees_with_the_rule)
{
    for (unsigned samples = 1; samples <= MAX_SAMPLES; samples *= 2)
        check_pattern(job, pattern_standard(job, samples));
    check_pattern(job, seeded_pattern(job, 16, 1, 1));
    check_pattern(job, seeded_pattern(job, 4, 2, 2));
    check_pattern(job, seeded_pattern(job, 2, 3, 5));
    check_pattern(job, seeded_pattern(job, 8, 16, 1));
}

JOB_TEST(a_fan_covers_each_sample_once_however_far_it_reaches)
{
    RasterState state = raster_default_state(job, 70, 45, 16);
    state.sample_shading = true;
    state.min_sample_shading = 1;
    for (int power = 0; power < 6; power++) {
        RasterTriangle fan[7] = {0};
        for (unsigned i = 0; i < COUNT_OF(fan); i++) {
            float angle = 0.9F * (float)i, reach = 9 * powf(10, (float)power);
            fan[i].vertices[0] = (RasterVertex){{0.1F, -0.2F}};
            fan[i].vertices[1] = (RasterVertex){{reach * cosf(angle), reach * sinf(angle)}};
            fan[(i + 1) % COUNT_OF(fan)].vertices[2] = fan[i].vertices[1];
        }
        Raster *raster = raster_prepare(job, &state, fan, COUNT_OF(fan), (RasterOptions){0});
        RasterTotals totals;
        raster_draw(raster, &(RasterOutput){.totals = &totals});
        assert_int_equal(totals.invocations, 70 * 45 * 16);
        assert_int_equal(totals.covered_pixels, 70 * 45);
        assert_int_equal(totals.partial_pixels, 0);
    }
}

JOB_TEST(vertices_snap_to_the_devices_precision)
{
    RasterState state = raster_default_state(job, 1, 1, 1);
    RasterTriangle triangle = left_of(&state, 0.52);
    assert_int_equal(probe_pixel(job, &state, &triangle, 1, 0, 0)->coverage, 1);
    state.subpixel_bits = 4;
    assert_int_equal(probe_pixel(job, &state, &triangle, 1, 0, 0)->coverage, 0);
}

static EdgeError error_left_of(Job *job, const RasterState *state, double x)
{
    RasterTriangle triangle = triangle_at(state, (const double[3][2]){{x, -64}, {x, 64}, {-512, 0}});
    return raster_edge_error(raster_prepare(job, state, &triangle, 1, (RasterOptions){0}));
}

/* The four standard samples have x = 1/8, 3/8, 5/8 and 7/8. */
JOB_TEST(edge_error_is_against_the_exact_area)
{
    RasterState state = raster_default_state(job, 4, 8, 4);
    EdgeError error = error_left_of(job, &state, 2.3125);
    assert_int_equal(error.pixels, 8);
    assert_near(error.rms, 0.0625, 1e-9);
    assert_near(error.largest, 0.0625, 1e-9);
    assert_near(error.near_axis_rms, 0.0625, 1e-9);
    assert_int_equal(error_left_of(job, &state, 2).pixels, 0);
    state.sample_mask = 0xb;
    assert_near(error_left_of(job, &state, 2.3125).rms, 0.3125, 1e-9);

    state = raster_default_state(job, 4, 4, 1);
    RasterTriangle corner = triangle_at(&state, (const double[3][2]){{0, 0}, {2, 0}, {0, 1}});
    error = raster_edge_error(raster_prepare(job, &state, &corner, 1, (RasterOptions){0}));
    assert_int_equal(error.pixels, 2);
    assert_int_equal(error.near_axis_pixels, 0);
    assert_near(error.rms, 0.25, 1e-9);
}

JOB_TEST(more_samples_have_less_edge_error)
{
    RasterTriangle *triangles = seeded_triangles(job, (SeededScene){.seed = 5, .count = 40, .extent = 1});
    double before = 1;
    for (unsigned samples = 1; samples <= MAX_SAMPLES; samples *= 2) {
        RasterState state = raster_default_state(job, 128, 128, samples);
        double rms = raster_edge_error(raster_prepare(job, &state, triangles, 40, (RasterOptions){0})).rms;
        assert_true(rms > 0 && rms < 0.8 * before);
        before = rms;
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(standard_locations_are_the_specifications),
        cmocka_unit_test(lattices_have_a_sample_in_each_row_and_column),
        cmocka_unit_test(custom_locations_are_clamped_and_snapped),
        cmocka_unit_test(every_count_and_grid_agrees_with_the_rule),
        cmocka_unit_test(a_fan_covers_each_sample_once_however_far_it_reaches),
        cmocka_unit_test(vertices_snap_to_the_devices_precision),
        cmocka_unit_test(edge_error_is_against_the_exact_area),
        cmocka_unit_test(more_samples_have_less_edge_error),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
