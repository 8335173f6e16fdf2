/* Between linear colours and the codes of texel.h. */
#pragma once

#include "preview/kernel/lanes.h"

#include <float.h>

typedef struct Colors {
    Floats channel[4];
} Colors;

/* One sample as a tile holds it: in the first word if the format is packed. */
typedef struct Texels {
    Ints word[4];
} Texels;

INLINE Ints encode_unorm(Floats value, float largest)
{
    return to_ints(clamp(value, 0, 1) * largest + 0.5F);
}

static Ints encode_srgb(const SrgbTables *tables, Floats value)
{
    value = clamp(value, 0, 1);
    Ints buckets = to_ints(value * (float)SRGB_BUCKETS), codes = {0};
    Floats next = {0};
    for (int lane = 0; lane < LANES; lane++) {
        codes[lane] = tables->first_code[buckets[lane]];
        next[lane] = tables->next_code_from[codes[lane]];
    }
    return codes - (value >= next);
}

/*
 * The small floats have five bits of exponent. Adding and taking away a number whose last place is the format's
 * rounds to nearest even, subnormals too. What is too large becomes the largest finite value.
 */
static Ints encode_float(Floats value, unsigned bits)
{
    if (bits == 32)
        return (Ints)clamp(value, -FLT_MAX, FLT_MAX);
    unsigned mantissa = bits == 16 ? 10 : bits - 5;
    float largest = 65536.0F - (float)(32768 >> mantissa);
    value = clamp(value, bits == 16 ? -largest : 0, largest);
    Floats size = magnitude(value), power = (Floats)((Ints)greater(size, floats(0x1p-14F)) & 0x7f800000);
    Floats rounder = power * (float)(1 << (23 - mantissa));
    return (Ints)(size + rounder - rounder) | ((Ints)value & INT32_MIN);
}

/* A float cannot hold the largest 32-bit integers, so those at the limit are set apart. */
static Ints encode_integer(const Raster *raster, unsigned channel, Floats value)
{
    const TexelFormat *format = &raster->state.color.format;
    float largest = raster->largest[channel];
    value = clamp(value, format->kind == TEXEL_SINT ? -largest - 1 : 0, largest);
    Ints at_limit = value >= largest, upper_half = value >= 0x1p31F;
    value = choose_floats(at_limit, floats(0), choose_floats(upper_half, value - 0x1p31F, value));
    return choose(at_limit, ints((int32_t)texel_largest(format, channel)),
                  round_to_ints(value) | (upper_half & INT32_MIN));
}

INLINE Ints encode_channel(const Raster *raster, unsigned channel, Floats value)
{
    const TexelFormat *format = &raster->state.color.format;
    if (format->kind == TEXEL_UNORM || (format->kind == TEXEL_SRGB && channel == ALPHA))
        return encode_unorm(value, raster->largest[channel]);
    if (format->bits[channel] == 0)
        return ints(0);
    if (format->kind == TEXEL_SRGB)
        return encode_srgb(raster->srgb, value);
    if (format->kind == TEXEL_SNORM)
        return round_to_ints(clamp(value, -1, 1) * raster->largest[channel]);
    if (format->kind == TEXEL_FLOAT)
        return encode_float(value, format->bits[channel]);
    return encode_integer(raster, channel, value);
}

INLINE Floats decode_channel(const Raster *raster, unsigned channel, Ints codes)
{
    const TexelFormat *format = &raster->state.color.format;
    if (format->bits[channel] == 0)
        return floats(channel == ALPHA ? 1 : 0);
    if (format->kind == TEXEL_FLOAT)
        return (Floats)codes;
    if (texel_is_integer(format))
        return format->kind == TEXEL_SINT ? to_floats(codes) : __builtin_convertvector((Uints)codes, Floats);
    if (format->kind != TEXEL_SRGB || channel == ALPHA)
        return greater(to_floats(codes) / raster->largest[channel], floats(-1));
    Floats linear = {0};
    for (int lane = 0; lane < LANES; lane++)
        linear[lane] = raster->srgb->linear[codes[lane]];
    return linear;
}

INLINE Ints pack_bytes(const Texels *codes)
{
    return codes->word[0] | shift_left(codes->word[1], 8) | shift_left(codes->word[2], 16) |
           shift_left(codes->word[3], 24);
}

INLINE Ints code_of(const Raster *raster, const Texels *texels, unsigned channel)
{
    return raster->packed ? texels->word[0] >> 8 * channel & 0xff : texels->word[channel];
}

INLINE Texels texels_of(const Raster *raster, Texels codes)
{
    if (raster->packed)
        codes.word[0] = pack_bytes(&codes);
    return codes;
}

INLINE Texels encode(const Raster *raster, const Colors *colors)
{
    Texels codes;
    UNROLLED
    for (unsigned c = 0; c < 4; c++)
        codes.word[c] = encode_channel(raster, c, colors->channel[c]);
    return texels_of(raster, codes);
}

INLINE Colors decode(const Raster *raster, const Texels *texels)
{
    Colors colors;
    UNROLLED
    for (unsigned c = 0; c < 4; c++)
        colors.channel[c] = decode_channel(raster, c, code_of(raster, texels, c));
    return colors;
}

INLINE Colors colors_of(const float rgba[4])
{
    return (Colors){{floats(rgba[0]), floats(rgba[1]), floats(rgba[2]), floats(rgba[3])}};
}

INLINE Texels load_texels(const Raster *raster, const int32_t *from)
{
    Texels texels = {{load(from)}};
    UNROLLED
    for (size_t w = 1; w < 4; w++)
        if (!raster->packed)
            texels.word[w] = load(from + w * PLANE_STRIDE);
    return texels;
}

INLINE void store_texels(const Raster *raster, int32_t *to, const Texels *texels)
{
    for (size_t w = 0; w < raster->words; w++)
        store(to + w * PLANE_STRIDE, texels->word[w]);
}

INLINE Ints encode_depth(unsigned bits, Floats depth)
{
    depth = clamp(depth, 0, 1);
    return bits == 32 ? (Ints)depth : round_to_ints(depth * (float)((1 << bits) - 1));
}
