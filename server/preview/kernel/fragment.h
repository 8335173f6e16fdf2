/* The fragment operations of one shader invocation, in the specification's order. `samples` is its share. */
#pragma once

#include "preview/kernel/blend.h"
#include "preview/kernel/depth_stencil.h"

/* Keeps the first round(alpha * N) samples. */
static void alpha_to_coverage(const Span *span, uint64_t samples, Floats alpha)
{
    Ints kept = encode_unorm(alpha, (float)span->raster->state.pattern.samples);
    FOR_EACH_SAMPLE(sample, samples)
        span->covered[sample] &= kept > (int32_t)sample;
}

/* Word 0 or 1 of the coverage mask. */
INLINE Ints coverage_word(const Span *span, uint64_t samples, unsigned word)
{
    Ints mask = {0};
    FOR_EACH_SAMPLE(bit, (uint32_t)(samples >> 32 * word))
        mask |= span->covered[UINT64_C(32) * word + bit] & (int32_t)(1U << bit);
    return mask;
}

INLINE void tally(const Span *span, uint64_t samples, Ints invoked)
{
    int32_t *invocations = &span->tile->invocations[span->pixel];
    store(invocations, load(invocations) - invoked);
    for (unsigned word = 0; word < (samples >> 32 ? 2U : 1U); word++) {
        int32_t *kept = plane_at(span->tile->kept, word) + span->pixel;
        store(kept, load(kept) | coverage_word(span, samples, word));
    }
}

static Ints coverage_as_code(const Span *span, uint64_t samples)
{
    const TexelFormat *format = &span->raster->state.color.format;
    unsigned spare = 32U - format->bits[0];
    Ints raised = shift_left(coverage_word(span, samples, 0), spare);
    return format->kind == TEXEL_SINT ? raised >> spare : (Ints)((Uints)raised >> spare);
}

INLINE int32_t *color_place(const Span *span, size_t color_sample)
{
    return plane_at(span->tile->color, color_sample * span->raster->words) + span->pixel;
}

INLINE void write_words(const Raster *raster, int32_t *place, Ints covered, const Texels *texels, size_t words)
{
    UNROLLED
    for (size_t w = 0; w < words; w++, place += PLANE_STRIDE)
        store(place, choose(covered & raster->write_masks[w], texels->word[w], load(place)));
}

static void write_sample(const Span *span, uint64_t samples, size_t color_sample, Ints covered, const Colors *colors)
{
    const Raster *raster = span->raster;
    int32_t *place = color_place(span, color_sample);
    Texels stored = load_texels(raster, place);
    Texels texels = raster->blends ? blend(raster, colors, &stored) : encode(raster, colors);
    if (raster->state.color.takes_coverage)
        texels.word[0] = coverage_as_code(span, samples);
    for (unsigned w = 0; raster->has_logic_op && w < raster->words; w++)
        texels.word[w] = logic_op(raster->state.color.logic_op, texels.word[w], stored.word[w]);
    write_words(raster, place, covered, &texels, raster->words);
}

static Colors modulate(const RasterReduction *reduction, Colors colors, Ints hits)
{
    Floats factor = {0};
    for (int lane = 0; lane < LANES; lane++)
        factor[lane] = reduction->modulation[MAXIMUM(hits[lane], 1) - 1];
    for (unsigned c = 0; c < 4; c++)
        if (reduction->modulated >> c & 1)
            colors.channel[c] *= factor;
    return colors;
}

static void write_merged(const Span *span, uint64_t samples, const Colors *colors)
{
    const RasterState *state = &span->raster->state;
    unsigned run = state->pattern.samples / state->color.samples;
    for (unsigned color_sample = 0; color_sample < state->color.samples; color_sample++) {
        Ints hits = {0};
        FOR_EACH_SAMPLE(sample, samples & low_bits(run) << color_sample * run)
            hits -= span->covered[sample];
        if (!any(hits > 0))
            continue;
        Colors modulated = modulate(&state->reduction, *colors, hits);
        write_sample(span, samples, color_sample, hits > 0, &modulated);
    }
}

static void write_slowly(const Span *span, uint64_t samples, Colors colors)
{
    if (span->raster->merges) {
        write_merged(span, samples, &colors);
        return;
    }
    FOR_EACH_SAMPLE(sample, samples & low_bits(span->raster->state.color.samples))
        if (any(span->covered[sample]))
            write_sample(span, samples, sample, span->covered[sample], &colors);
}

INLINE void write_plainly(const Span *span, uint64_t samples, const Colors *colors)
{
    const Raster *raster = span->raster;
    Texels texels = encode(raster, colors);
    samples &= low_bits(raster->state.color.samples);
    if (raster->packed)
        FOR_EACH_SAMPLE(sample, samples)
            write_words(raster, plane_at(span->tile->color, sample) + span->pixel, span->covered[sample], &texels, 1);
    else
        FOR_EACH_SAMPLE(sample, samples)
            write_words(raster, color_place(span, sample), span->covered[sample], &texels, 4);
}

INLINE void run_invocation(const Span *span, uint64_t samples, int shaded_at, Ints invoked)
{
    const Raster *raster = span->raster;
    const RasterState *state = &raster->state;
    Colors colors = shade(span, shaded_at);
    if (state->shader == SHADER_LEAF_CUTOUT) {
        FOR_EACH_SAMPLE(sample, samples)
            span->covered[sample] &= colors.channel[ALPHA] >= 0.5F;
        colors.channel[ALPHA] = floats(1);
    }
    if (state->alpha_to_coverage)
        alpha_to_coverage(span, samples, colors.channel[ALPHA]);
    if (state->alpha_to_one)
        colors.channel[ALPHA] = floats(1);
    if (raster->tests_depth_or_stencil)
        FOR_EACH_SAMPLE(sample, samples)
            span->covered[sample] = test_sample(span, sample, span->covered[sample]);
    if (span->tile->tallying)
        tally(span, samples, invoked);
    if (state->color.output_scale != 1) {
        UNROLLED
        for (unsigned c = 0; c < 4; c++)
            colors.channel[c] *= state->color.output_scale;
    }
    if (raster->writes_plainly)
        write_plainly(span, samples, &colors);
    else
        write_slowly(span, samples, colors);
}

INLINE void run_fragments(const Span *span)
{
    const Raster *raster = span->raster;
    for (unsigned i = 0; i < raster->shading_rate; i++) {
        Ints invoked = {0};
        FOR_EACH_SAMPLE(sample, raster->shaded_together[i])
            invoked |= span->covered[sample];
        if (any(invoked))
            run_invocation(span, raster->shaded_together[i], raster->shaded_at[i], invoked);
    }
}
