/* What happens to a tile before and after the triangles: load, resolve, store, and conversion for a picture. */
#pragma once

#include "preview/kernel/codec.h"

static void fill_plane(int32_t *plane, Ints value)
{
    UNROLLED
    for (size_t pixel = 0; pixel < TILE_PIXELS; pixel += LANES)
        store(&plane[pixel], value);
}

/* The stripes repeat within a tile, so its place in the image does not matter. */
static void stripe_plane(int32_t *plane, int32_t on, int32_t off)
{
    for (unsigned pixel = 0; pixel < TILE_PIXELS; pixel++)
        plane[pixel] = raster_undefined_stripe(pixel % TILE_SIZE, pixel / TILE_SIZE) ? on : off;
}

static void fill_undefined_color(const Raster *raster, int32_t *planes)
{
    float white = raster->state.color.white;
    Colors magenta = colors_of((float[]){white, 0, white, white});
    Colors grey = colors_of((float[]){white / 8, white / 8, white / 8, white});
    Texels on = encode(raster, &magenta), off = encode(raster, &grey);
    for (unsigned w = 0; w < raster->words; w++)
        stripe_plane(plane_at(planes, w), on.word[w][0], off.word[w][0]);
}

static void load_color(Tile *tile)
{
    const Raster *raster = tile->raster;
    const RasterColor *color = &raster->state.color;
    Colors clear = colors_of(color->clear);
    Texels texels = encode(raster, &clear);
    if (color->starts_undefined)
        fill_undefined_color(raster, tile->color);
    for (size_t plane = 0; plane < (size_t)color->samples * raster->words; plane++) {
        if (!color->starts_undefined)
            fill_plane(plane_at(tile->color, plane), texels.word[plane % raster->words]);
        else if (plane >= raster->words)
            memcpy(plane_at(tile->color, plane), plane_at(tile->color, plane - raster->words),
                   TILE_PIXELS * sizeof(int32_t));
    }
}

static void load_aspect(int32_t *planes, size_t count, bool undefined, Ints clear, int32_t largest)
{
    if (undefined)
        stripe_plane(planes, largest, 0);
    else
        fill_plane(planes, clear);
    for (size_t i = 1; i < count; i++)
        memcpy(plane_at(planes, i), planes, TILE_PIXELS * sizeof *planes);
}

static void load_tile(Tile *tile)
{
    const RasterState *state = &tile->raster->state;
    const RasterDepth *depth = &state->depth;
    load_color(tile);
    if (tile->depth)
        load_aspect(tile->depth, state->pattern.samples, depth->starts_undefined,
                    encode_depth(depth->bits, floats(depth->clear)), encode_depth(depth->bits, floats(1))[0]);
    if (tile->stencil)
        load_aspect(tile->stencil, state->pattern.samples, state->stencil.starts_undefined, ints(state->stencil.clear),
                    0xff);
    if (tile->tallying) {
        fill_plane(tile->invocations, ints(0));
        load_aspect(tile->kept, 2, false, ints(0), 0);
    }
}

/* Two channels at a time, each in 16 bits, which hold the sum of 64 bytes. Halves round up. */
INLINE void average_bytes(Tile *tile, unsigned samples)
{
    const uint32_t even_bytes = 0x00ff00ff, half = samples / 2 * 0x00010001;
    int shift = __builtin_ctz(samples);
    int32_t *color = tile->color, *resolved = tile->resolved;
    for (size_t pixel = 0; pixel < TILE_PIXELS; pixel += LANES) {
        Uints even = (Uints){0} + half, odd = even;
        UNROLLED
        for (size_t i = 0; i < samples; i++) {
            Uints texel = (Uints)load(plane_at(color, i) + pixel);
            even += texel & even_bytes;
            odd += texel >> 8 & even_bytes;
        }
        store(&resolved[pixel], (Ints)((even >> shift & even_bytes) | (odd >> shift & even_bytes) << 8));
    }
}

/* Adds in pairs, so that equal samples give exactly their value and none is lost beside a large sum. */
static Colors average_colors(const Raster *raster, const int32_t *first, size_t samples)
{
    if (samples == 1) {
        Texels texels = load_texels(raster, first);
        return decode(raster, &texels);
    }
    Colors mean = average_colors(raster, first, samples / 2);
    Colors rest = average_colors(raster, first + samples / 2 * raster->words * PLANE_STRIDE, samples / 2);
    for (unsigned c = 0; c < 4; c++)
        mean.channel[c] = mean.channel[c] * 0.5F + rest.channel[c] * 0.5F;
    return mean;
}

static Ints code_is_less(TexelKind kind, Ints a, Ints b)
{
    if (kind == TEXEL_FLOAT)
        return (Floats)a < (Floats)b;
    return kind == TEXEL_UINT ? (Uints)a < (Uints)b : a < b;
}

static Texels extreme_texels(const Raster *raster, const int32_t *first, bool least)
{
    const RasterColor *color = &raster->state.color;
    Texels best = {{{0}}};
    for (size_t i = 0; i < color->samples; i++) {
        Texels texels = load_texels(raster, first + i * raster->words * PLANE_STRIDE);
        for (unsigned c = 0; c < 4; c++) {
            Ints code = code_of(raster, &texels, c), less = code_is_less(color->format.kind, code, best.word[c]);
            best.word[c] = i == 0 ? code : choose(least ? less : ~less, code, best.word[c]);
        }
    }
    return texels_of(raster, best);
}

static Texels resolve_span(const Raster *raster, const int32_t *first)
{
    const RasterColor *color = &raster->state.color;
    if (color->samples == 1 || color->resolve == VK_RESOLVE_MODE_SAMPLE_ZERO_BIT)
        return load_texels(raster, first);
    if (color->resolve != VK_RESOLVE_MODE_AVERAGE_BIT)
        return extreme_texels(raster, first, color->resolve == VK_RESOLVE_MODE_MIN_BIT);
    Colors mean = average_colors(raster, first, color->samples);
    return encode(raster, &mean);
}

static void resolve_tile(Tile *tile)
{
    const Raster *raster = tile->raster;
    const RasterColor *color = &raster->state.color;
    bool averages_codes = color->format.kind == TEXEL_UNORM || color->averages_encoded;
    if (color->ends_undefined || color->resolve == VK_RESOLVE_MODE_CUSTOM_BIT_EXT) {
        fill_undefined_color(raster, tile->resolved);
    } else if (raster->packed && averages_codes && color->resolve == VK_RESOLVE_MODE_AVERAGE_BIT) {
        if (color->samples == 4)
            average_bytes(tile, 4);
        else
            average_bytes(tile, color->samples);
    } else {
        for (size_t pixel = 0; pixel < TILE_PIXELS; pixel += LANES) {
            Texels texels = resolve_span(raster, &tile->color[pixel]);
            store_texels(raster, &tile->resolved[pixel], &texels);
        }
    }
}

static Ints show_span(const Raster *raster, const Texels *texels)
{
    const RasterColor *color = &raster->state.color;
    Colors colors = decode(raster, texels);
    Texels bytes;
    for (unsigned c = 0; c < 4; c++)
        bytes.word[c] = color->format.kind == TEXEL_SRGB && color->format.bits[c]
                            ? code_of(raster, texels, c)
                            : encode_unorm(colors.channel[c] / color->white, 255);
    if (texel_is_integer(&color->format))
        bytes.word[ALPHA] = ints(0xff);
    return pack_bytes(&bytes);
}

static const int32_t *show_planes(Tile *tile, const int32_t *planes)
{
    const Raster *raster = tile->raster;
    if (raster->packed && memcmp(raster->state.color.format.bits, (uint8_t[]){8, 8, 8, 8}, 4) == 0)
        return planes;
    for (size_t pixel = 0; pixel < TILE_PIXELS; pixel += LANES) {
        Texels texels = load_texels(raster, &planes[pixel]);
        store(&tile->shown[pixel], show_span(raster, &texels));
    }
    return tile->shown;
}
