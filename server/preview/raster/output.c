/* Takes pictures, probes and totals from a drawn tile. */
#include "preview/raster/tile.h"

#include <math.h>
#include <string.h>

/* The part of `window` in the tile, in the image's pixels; its width or height is 0 if there is none. */
static RasterWindow overlap(const Tile *tile, RasterWindow window)
{
    unsigned left = MAXIMUM((unsigned)tile->x, window.x), top = MAXIMUM((unsigned)tile->y, window.y);
    unsigned right = MINIMUM((unsigned)tile->x + TILE_SIZE, window.x + window.width);
    unsigned bottom = MINIMUM((unsigned)tile->y + TILE_SIZE, window.y + window.height);
    return (RasterWindow){left, top, right > left ? right - left : 0, bottom > top ? bottom - top : 0};
}

static bool holds_probe(const Tile *tile, const RasterProbe *probe)
{
    return probe->x - (unsigned)tile->x < TILE_SIZE && probe->y - (unsigned)tile->y < TILE_SIZE;
}

bool tile_is_wanted(const Tile *tile, const RasterOutput *output)
{
    RasterWindow part = overlap(tile, output->window);
    bool wanted = output->totals || (output->pixels && part.width && part.height);
    for (size_t i = 0; !wanted && i < output->probe_count; i++)
        wanted = holds_probe(tile, &output->probes[i]);
    return wanted;
}

static size_t pixel_index(unsigned x, unsigned y)
{
    return y % TILE_SIZE * TILE_SIZE + x % TILE_SIZE;
}

static uint64_t kept_samples(const Tile *tile, size_t pixel)
{
    return (uint32_t)tile->kept[pixel] | (uint64_t)(uint32_t)tile->kept[PLANE_STRIDE + pixel] << 32;
}

static double depth_value(unsigned bits, int32_t code)
{
    TexelFormat format = {bits == 32 ? TEXEL_FLOAT : TEXEL_UNORM, {(uint8_t)bits}};
    return texel_value(&format, 0, code);
}

/* For every mode but AVERAGE. */
static int32_t pick_code(const int32_t *samples, size_t count, VkResolveModeFlagBits mode)
{
    int32_t picked = samples[0];
    for (size_t i = 1; i < count && mode != VK_RESOLVE_MODE_SAMPLE_ZERO_BIT; i++) {
        int32_t code = samples[i * PLANE_STRIDE];
        picked = mode == VK_RESOLVE_MODE_MIN_BIT ? MINIMUM(picked, code) : MAXIMUM(picked, code);
    }
    return picked;
}

static double resolved_depth(const Tile *tile, size_t pixel)
{
    const RasterDepth *depth = &tile->raster->state.depth;
    size_t count = tile->raster->state.pattern.samples;
    if (depth->resolve != VK_RESOLVE_MODE_AVERAGE_BIT)
        return depth_value(depth->bits, pick_code(&tile->depth[pixel], count, depth->resolve));
    double sum = 0;
    for (size_t i = 0; i < count; i++) {
        int32_t code = plane_at(tile->depth, i)[pixel];
        sum += depth->bits == 32 ? depth_value(32, code) : code;
    }
    double mean = sum / (double)count;
    return depth->bits == 32 ? (float)mean : depth_value(depth->bits, (int32_t)lround(mean));
}

static uint8_t resolved_stencil(const Tile *tile, size_t pixel)
{
    const RasterState *state = &tile->raster->state;
    return (uint8_t)pick_code(&tile->stencil[pixel], state->pattern.samples, state->stencil.resolve);
}

static uint32_t number_at(const Tile *tile, RasterPlane plane, size_t pixel)
{
    const RasterState *state = &tile->raster->state;
    switch (plane) {
    case PLANE_COVERAGE:
        return (uint32_t)__builtin_popcountll(kept_samples(tile, pixel));
    case PLANE_INVOCATIONS:
        return (uint32_t)tile->invocations[pixel];
    case PLANE_DEPTH:
        if (!tile->depth || state->depth.ends_undefined)
            return PLANE_UNDEFINED;
        return (uint32_t)(resolved_depth(tile, pixel) * PLANE_DEPTH_ONE);
    default:
        return !tile->stencil || state->stencil.ends_undefined ? PLANE_UNDEFINED : resolved_stencil(tile, pixel);
    }
}

static const int32_t *show_numbers(Tile *tile, RasterPlane plane)
{
    for (size_t pixel = 0; pixel < TILE_PIXELS; pixel++)
        tile->shown[pixel] = (int32_t)number_at(tile, plane, pixel);
    return tile->shown;
}

static const int32_t *show_sample(Tile *tile, size_t sample)
{
    return tile->raster->kernel->show(tile, plane_at(tile->color, sample * tile->raster->words));
}

/* The picture has `layers` entries for each pixel, and `plane` becomes entry `layer`. */
static void copy_plane(const Tile *tile, const int32_t *plane, const RasterOutput *output, size_t layer, size_t layers)
{
    RasterWindow window = output->window, part = overlap(tile, window);
    for (unsigned y = part.y; part.width && y < part.y + part.height; y++) {
        const int32_t *from = &plane[pixel_index(part.x, y)];
        RasterPixel *to = &output->pixels[((size_t)(y - window.y) * window.width + part.x - window.x) * layers + layer];
        if (layers == 1 && part.width == TILE_SIZE)
            memcpy(to, from, TILE_SIZE * sizeof *to);
        else
            for (size_t x = 0; x < part.width; x++)
                to[x * layers].number = (uint32_t)from[x];
    }
}

static void emit_picture(Tile *tile, const RasterOutput *output)
{
    size_t samples = tile->raster->state.color.samples;
    if (output->plane == PLANE_RESOLVED)
        copy_plane(tile, tile->raster->kernel->show(tile, tile->resolved), output, 0, 1);
    else if (output->plane == PLANE_SAMPLE)
        copy_plane(tile, show_sample(tile, output->sample), output, 0, 1);
    else if (output->plane == PLANE_ALL_SAMPLES)
        for (size_t i = 0; i < samples; i++)
            copy_plane(tile, show_sample(tile, i), output, i, samples);
    else
        copy_plane(tile, show_numbers(tile, output->plane), output, 0, 1);
}

static void read_color(const Raster *raster, const int32_t *words, double rgba[4])
{
    for (size_t c = 0; c < 4; c++) {
        int32_t code = raster->packed ? (int32_t)((uint32_t)words[0] >> 8 * c & 0xff) : words[c * PLANE_STRIDE];
        rgba[c] = texel_value(&raster->state.color.format, c, code);
    }
}

static void emit_probe(const Tile *tile, RasterProbe *probe)
{
    const Raster *raster = tile->raster;
    size_t pixel = pixel_index(probe->x, probe->y);
    probe->coverage = kept_samples(tile, pixel);
    probe->invocations = (uint32_t)tile->invocations[pixel];
    for (size_t i = 0; i < raster->state.color.samples; i++)
        read_color(raster, &plane_at(tile->color, i * raster->words)[pixel], probe->samples[i]);
    read_color(raster, &tile->resolved[pixel], probe->resolved);
    for (size_t i = 0; i < raster->state.pattern.samples; i++) {
        probe->depths[i] = tile->depth ? depth_value(raster->state.depth.bits, plane_at(tile->depth, i)[pixel]) : 0;
        probe->stencils[i] = tile->stencil ? (uint8_t)plane_at(tile->stencil, i)[pixel] : 0;
    }
    probe->depth = tile->depth ? resolved_depth(tile, pixel) : 0;
    probe->stencil = tile->stencil ? resolved_stencil(tile, pixel) : 0;
}

static void add_totals(Tile *tile)
{
    const RasterState *state = &tile->raster->state;
    RasterWindow part = overlap(tile, (RasterWindow){0, 0, state->width, state->height});
    uint64_t all = low_bits(state->pattern.samples);
    RasterTotals totals = tile->totals;
    for (size_t y = 0; y < part.height; y++) {
        for (size_t pixel = y * TILE_SIZE; pixel < y * TILE_SIZE + part.width; pixel++) {
            uint64_t kept = kept_samples(tile, pixel);
            totals.invocations += (uint32_t)tile->invocations[pixel];
            totals.covered_pixels += kept != 0;
            totals.partial_pixels += kept != 0 && kept != all;
        }
    }
    tile->totals = totals;
}

void tile_emit(Tile *tile, const RasterOutput *output)
{
    if (output->pixels)
        emit_picture(tile, output);
    for (size_t i = 0; i < output->probe_count; i++)
        if (holds_probe(tile, &output->probes[i]))
            emit_probe(tile, &output->probes[i]);
    if (output->totals)
        add_totals(tile);
}
