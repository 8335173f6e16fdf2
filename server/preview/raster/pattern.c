#include "preview/raster/pattern.h"

#include <math.h>

/* In sixteenths. The pattern of N samples begins at entry N - 1. */
static const uint8_t standard_locations[][2] = {
    {8, 8},  {12, 12}, {4, 4},   {6, 2},  {14, 6}, {2, 10}, {10, 14}, {9, 5},   {7, 11}, {13, 9},  {5, 3},
    {3, 13}, {1, 7},   {11, 15}, {15, 1}, {9, 9},  {7, 5},  {5, 10},  {12, 7},  {3, 6},  {10, 13}, {13, 11},
    {11, 3}, {6, 14},  {8, 1},   {4, 2},  {2, 12}, {0, 8},  {15, 4},  {14, 15}, {1, 0},
};

static unsigned reverse_bits(unsigned index, unsigned count)
{
    unsigned reversed = 0;
    for (unsigned bit = 1; bit < count; bit *= 2)
        reversed = reversed * 2 + ((index & bit) != 0);
    return reversed;
}

/* One sample in each row and column. Reversing the index spreads the first few, which alpha-to-coverage keeps. */
static SamplePoint lattice_point(unsigned samples, unsigned index)
{
    unsigned column = reverse_bits(index, samples), row = column * (samples == 32 ? 7 : 19) % samples;
    unsigned step = SUBPIXELS / samples;
    return (SamplePoint){(int32_t)(column * step + step / 2), (int32_t)(row * step + step / 2)};
}

static SamplePoint standard_point(unsigned samples, unsigned index)
{
    const uint8_t *location = standard_locations[samples - 1 + index];
    return (SamplePoint){location[0] * (SUBPIXELS / 16), location[1] * (SUBPIXELS / 16)};
}

SamplePattern pattern_standard(Job *job, unsigned samples)
{
    SamplePoint *points = JOB_NEW_ARRAY(job, SamplePoint, samples);
    for (unsigned i = 0; i < samples; i++)
        points[i] = samples <= 16 ? standard_point(samples, i) : lattice_point(samples, i);
    return (SamplePattern){samples, 1, 1, points};
}

/* fmin() and fmax() turn a NaN into the bound. */
static int32_t snap_coordinate(float coordinate, const float range[2], unsigned bits)
{
    double steps = 1U << bits;
    double lowest = ceil(fmin(fmax(range[0], 0), 1) * steps), highest = floor(fmax(fmin(range[1], 1), 0) * steps);
    return (int32_t)fmin(fmax(floor(coordinate * steps + 0.5), lowest), highest) << (SUBPIXEL_BITS - bits);
}

SamplePattern pattern_custom(Job *job, const VkSampleLocationsInfoEXT *info, const float range[2], unsigned bits)
{
    SamplePoint *points = JOB_NEW_ARRAY(job, SamplePoint, info->sampleLocationsCount);
    bits = MINIMUM(bits, SUBPIXEL_BITS);
    for (uint32_t i = 0; i < info->sampleLocationsCount; i++) {
        points[i].x = snap_coordinate(info->pSampleLocations[i].x, range, bits);
        points[i].y = snap_coordinate(info->pSampleLocations[i].y, range, bits);
    }
    VkExtent2D grid = info->sampleLocationGridSize;
    return (SamplePattern){info->sampleLocationsPerPixel, grid.width, grid.height, points};
}
