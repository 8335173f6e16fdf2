#include "base/processors.h"
#include "preview/raster/threads.h"
#include "preview/raster/tile.h"

#include <math.h>
#include <stdatomic.h>

enum {
    WORK_FOR_A_THREAD = 1 << 20, /* less is done before a thread has started */
    CACHE_LINE = 64,
};

RasterState raster_default_state(Job *job, unsigned width, unsigned height, unsigned samples)
{
    return (RasterState){
        .width = width,
        .height = height,
        .subpixel_bits = SUBPIXEL_BITS,
        .depth_clip = true,
        .pattern = pattern_standard(job, samples),
        .sample_mask = UINT64_MAX,
        .color = {.format = {TEXEL_UNORM, {8, 8, 8, 8}},
                  .samples = samples,
                  .clear = {0, 0, 0, 1},
                  .blend.colorWriteMask = 0xf,
                  .resolve = VK_RESOLVE_MODE_AVERAGE_BIT,
                  .output_scale = 1,
                  .white = 1},
        .depth = {.clear = 1, .resolve = VK_RESOLVE_MODE_SAMPLE_ZERO_BIT},
        .stencil.resolve = VK_RESOLVE_MODE_SAMPLE_ZERO_BIT,
    };
}

static unsigned shadeable_samples(const RasterState *state)
{
    return state->shades_color_samples ? state->color.samples : state->pattern.samples;
}

unsigned raster_shading_rate(const RasterState *state)
{
    if (!state->sample_shading)
        return 1;
    return (unsigned)fmaxf(ceilf(state->min_sample_shading * (float)shadeable_samples(state)), 1);
}

static void plan_shading(Raster *raster)
{
    const RasterState *state = &raster->state;
    unsigned rate = raster_shading_rate(state), shadeable = shadeable_samples(state);
    bool at_samples = state->sample_shading && (rate > 1 || state->pattern.samples == 1);
    raster->shading_rate = rate;
    raster->live_samples = state->sample_mask & low_bits(state->pattern.samples);
    for (unsigned sample = state->pattern.samples; sample-- > 0;) {
        unsigned invocation = sample % shadeable * rate / shadeable;
        raster->shaded_together[invocation] |= raster->live_samples & UINT64_C(1) << sample;
        raster->shaded_at[invocation] = at_samples ? (int)sample : -1;
    }
}

static void plan_write_masks(Raster *raster)
{
    const RasterColor *color = &raster->state.color;
    TexelKind kind = color->format.kind;
    bool fills_word = kind == TEXEL_SNORM || kind == TEXEL_SINT || kind == TEXEL_FLOAT;
    for (unsigned c = 0; c < 4; c++) {
        raster->largest[c] = (float)texel_largest(&color->format, c);
        if (color->format.bits[c] == 0 || !(color->blend.colorWriteMask >> c & 1))
            continue;
        uint32_t mask = fills_word ? UINT32_MAX : texel_largest(&color->format, c);
        raster->write_masks[raster->packed ? 0 : c] |= (int32_t)(raster->packed ? mask << 8 * c : mask);
    }
}

/* Enabling a logic op turns blending off, even for the formats that then pass through unchanged. */
static void plan_output(Raster *raster)
{
    const RasterState *state = &raster->state;
    const RasterColor *color = &state->color;
    raster->packed = texel_is_packed(&color->format);
    raster->words = raster->packed ? 1 : 4;
    raster->blends = color->blend.blendEnable && !color->logic_op_enable && !texel_is_integer(&color->format);
    raster->has_logic_op =
        color->logic_op_enable && color->format.kind != TEXEL_FLOAT && color->format.kind != TEXEL_SRGB;
    raster->merges = state->reduction.merge && (color->samples < state->pattern.samples || state->reduction.modulated);
    raster->writes_plainly = !raster->blends && !raster->has_logic_op && !raster->merges && !color->takes_coverage;
    raster->tests_depth_or_stencil = state->depth.test || state->depth.bounds_test || state->stencil.test;
    plan_write_masks(raster);
}

static void spread_pattern(Job *job, Raster *raster)
{
    const SamplePattern *pattern = &raster->state.pattern;
    size_t columns = pattern->width + MAX_LANES, count = (size_t)pattern->height * pattern->samples * columns;
    raster->has_grid = pattern->width * pattern->height > 1;
    raster->lane_columns = columns;
    raster->lane_x = JOB_NEW_ARRAY(job, int32_t, count);
    raster->lane_y = JOB_NEW_ARRAY(job, int32_t, count);
    for (size_t i = 0; i < count; i++) {
        size_t line = i / columns;
        SamplePoint point = pattern_at(pattern, i % columns, line / pattern->samples)[line % pattern->samples];
        raster->lane_x[i] = point.x;
        raster->lane_y[i] = point.y;
    }
}

static bool can_draw_directly(const Raster *raster)
{
    const RasterState *state = &raster->state;
    unsigned samples = state->pattern.samples;
    return samples <= 16 && state->color.samples == samples && raster->live_samples == low_bits(samples) &&
           !raster->has_grid && state->shader == SHADER_COLOR && !state->sample_shading && !state->alpha_to_coverage &&
           !state->alpha_to_one && !raster->tests_depth_or_stencil && raster->writes_plainly && raster->packed &&
           state->color.format.kind == TEXEL_UNORM && raster->write_masks[0] == -1 && state->color.output_scale == 1;
}

static int32_t *new_planes(Job *job, size_t count)
{
    char *memory = job_alloc(job, 1, count * PLANE_STRIDE * sizeof(int32_t) + CACHE_LINE);
    return (int32_t *)(memory + (CACHE_LINE - (uintptr_t)memory % CACHE_LINE));
}

static Tile tile_make(Job *job, const Raster *raster)
{
    const RasterState *state = &raster->state;
    return (Tile){.raster = raster,
                  .color = new_planes(job, (size_t)state->color.samples * raster->words),
                  .resolved = new_planes(job, raster->words),
                  .shown = new_planes(job, 1),
                  .depth = state->depth.bits ? new_planes(job, state->pattern.samples) : NULL,
                  .stencil = state->stencil.present ? new_planes(job, state->pattern.samples) : NULL,
                  .kept = new_planes(job, 2),
                  .invocations = new_planes(job, 1)};
}

/* The weights are rough ratios of the AVX2 kernel's times. */
double raster_work(const Raster *raster)
{
    const RasterState *state = &raster->state;
    double coding = state->color.format.kind == TEXEL_SRGB ? 12 : raster->packed ? 3 : 6;
    double samples = state->pattern.samples;
    double for_a_sample = 1 + raster->has_grid + 2 * raster->tests_depth_or_stencil + 2 * state->stencil.test +
                          (raster->writes_plainly ? !raster->packed : 3 * coding);
    double for_a_fragment = samples * for_a_sample + raster->shading_rate * (3 + coding);
    double for_a_pixel =
        2 + state->color.samples * (coding - 2) / 2 + samples * ((state->depth.bits != 0) + state->stencil.present) / 2;
    return raster->setup.pixels_visited * for_a_fragment + raster->setup.tiles_visited * 100 +
           (double)raster->setup.columns * raster->setup.rows * TILE_PIXELS * for_a_pixel;
}

static unsigned choose_threads(const Raster *raster, unsigned most)
{
    unsigned processors = most ? most : processors_available();
    double useful = fmin(raster_work(raster) / WORK_FOR_A_THREAD, raster->setup.columns * raster->setup.rows);
    return (unsigned)fmax(fmin(fmin(useful, processors), MAX_THREADS), 1);
}

static const Kernel *choose_kernel(bool portable)
{
#ifdef __x86_64__
    if (!portable && __builtin_cpu_supports("avx2") && kernel_avx2())
        return kernel_avx2();
#endif
    (void)portable;
    return kernel_portable();
}

Raster *raster_prepare(Job *job, const RasterState *state, const RasterTriangle *triangles, size_t count,
                       RasterOptions options)
{
    Raster *raster = JOB_NEW(job, Raster);
    raster->state = *state;
    raster->setup = setup_triangles(job, state, triangles, count);
    raster->kernel = choose_kernel(options.portable);
    raster->budget = job->budget;
    raster->srgb = srgb_tables();
    plan_shading(raster);
    plan_output(raster);
    spread_pattern(job, raster);
    raster->is_direct = can_draw_directly(raster);
    raster->threads = choose_threads(raster, options.threads);
    raster->tiles = JOB_NEW_ARRAY(job, Tile, raster->threads);
    for (unsigned i = 0; i < raster->threads; i++)
        raster->tiles[i] = tile_make(job, raster);
    return raster;
}

static void draw_tile(Tile *tile, const RasterOutput *output, unsigned column, unsigned row)
{
    const Setup *setup = &tile->raster->setup;
    const Kernel *kernel = tile->raster->kernel;
    tile->x = (int)column * TILE_SIZE;
    tile->y = (int)row * TILE_SIZE;
    if (!tile_is_wanted(tile, output))
        return;
    const uint64_t *in_column = &setup->column_sets[column * setup->set_words];
    const uint64_t *in_row = &setup->row_sets[row * setup->set_words];
    kernel->load(tile);
    for (size_t word = 0; word < setup->set_words; word++)
        FOR_EACH_BIT(bit, in_column[word] & in_row[word])
            kernel->draw(tile, &setup->triangles[word * 64 + __builtin_ctzll(bit)]);
    kernel->resolve(tile);
    tile_emit(tile, output);
}

typedef struct Drawing {
    Raster *raster;
    const RasterOutput *output;
    atomic_uint next_tile;
} Drawing;

/* Threads take runs of neighbouring tiles, so that they seldom write to one cache line of the picture. */
static void draw_tiles(void *context, unsigned thread)
{
    Drawing *drawing = context;
    Raster *raster = drawing->raster;
    Tile tile = raster->tiles[thread];
    unsigned columns = raster->setup.columns, count = columns * raster->setup.rows;
    unsigned run = MINIMUM(count / (16 * raster->threads) + 1, 32);
    for (unsigned first; (first = atomic_fetch_add(&drawing->next_tile, run)) < count;)
        for (unsigned i = first; i < MINIMUM(first + run, count) && !budget_is_overdue(raster->budget); i++)
            draw_tile(&tile, drawing->output, i % columns, i / columns);
    raster->tiles[thread].totals = tile.totals;
}

static RasterTotals sum_totals(const Raster *raster)
{
    RasterTotals sum = {0};
    for (unsigned i = 0; i < raster->threads; i++) {
        sum.invocations += raster->tiles[i].totals.invocations;
        sum.covered_pixels += raster->tiles[i].totals.covered_pixels;
        sum.partial_pixels += raster->tiles[i].totals.partial_pixels;
    }
    return sum;
}

void raster_draw(Raster *raster, const RasterOutput *output)
{
    for (unsigned i = 0; i < raster->threads; i++) {
        raster->tiles[i].totals = (RasterTotals){0};
        raster->tiles[i].tallying = output->totals || output->probe_count || output->plane == PLANE_COVERAGE ||
                                    output->plane == PLANE_INVOCATIONS;
    }
    threads_run(raster->threads, draw_tiles, &(Drawing){raster, output, 0});
    if (output->totals)
        *output->totals = sum_totals(raster);
}
