#include "preview/raster/texel.h"

#include "preview/raster/pattern.h"

#include <math.h>
#include <pthread.h>
#include <string.h>

static SrgbTables srgb;

static float srgb_to_linear(double encoded)
{
    return (float)(encoded <= 0.04045 ? encoded / 12.92 : pow((encoded + 0.055) / 1.055, 2.4));
}

static void fill_srgb_tables(void)
{
    for (unsigned code = 0; code < 256; code++) {
        srgb.linear[code] = srgb_to_linear(code / 255.0);
        srgb.next_code_from[code] = srgb_to_linear((code + 0.5) / 255.0);
    }
    uint8_t code = 0;
    for (unsigned bucket = 0; bucket <= SRGB_BUCKETS; bucket++) {
        if ((float)bucket / SRGB_BUCKETS >= srgb.next_code_from[code])
            code++;
        srgb.first_code[bucket] = code;
    }
}

const SrgbTables *srgb_tables(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, fill_srgb_tables);
    return &srgb;
}

bool texel_is_packed(const TexelFormat *format)
{
    const uint8_t *bits = format->bits;
    return (format->kind == TEXEL_UNORM || format->kind == TEXEL_SRGB) &&
           MAXIMUM(MAXIMUM(bits[0], bits[1]), MAXIMUM(bits[2], bits[3])) <= 8;
}

uint32_t texel_largest(const TexelFormat *format, unsigned channel)
{
    bool has_sign = format->kind == TEXEL_SNORM || format->kind == TEXEL_SINT;
    return (uint32_t)low_bits(format->bits[channel]) >> has_sign;
}

double texel_value(const TexelFormat *format, unsigned channel, int32_t code)
{
    if (format->bits[channel] == 0)
        return channel == ALPHA;
    if (format->kind == TEXEL_FLOAT) {
        float value;
        memcpy(&value, &code, sizeof value);
        return value;
    }
    if (texel_is_integer(format))
        return format->kind == TEXEL_UINT ? (double)(uint32_t)code : code;
    if (format->kind == TEXEL_SRGB && channel != ALPHA)
        return srgb_tables()->linear[code];
    return fmax((double)code / texel_largest(format, channel), -1);
}
