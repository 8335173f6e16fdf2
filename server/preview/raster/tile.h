/* The inside of the renderer: what the tile loop, the kernels and the output share. */
#pragma once

#include "preview/raster/setup.h"

enum {
    MAX_LANES = 8,
    TILE_PIXELS = TILE_SIZE * TILE_SIZE,
    /* A plane is a word for each pixel of a tile. The gap keeps a pixel's samples in different cache sets. */
    PLANE_STRIDE = TILE_PIXELS + 16,
};

/* One thread's samples. Each pointer is to planes, one after another. */
typedef struct Tile {
    const Raster *raster;
    int x, y;       /* of its top-left pixel */
    bool tallying;  /* whether `kept` and `invocations` are filled */
    int32_t *color; /* [sample][word] */
    int32_t *resolved, *shown;
    int32_t *depth, *stencil; /* [sample]; NULL if absent. Depth codes are as texel.h's, and order as integers */
    int32_t *kept;            /* the low and the high word of a mask */
    int32_t *invocations;
    RasterTotals totals;
} Tile;

/* The vector code, which is compiled once for each instruction set. */
typedef struct Kernel {
    void (*load)(Tile *tile);
    void (*draw)(Tile *tile, const SetupTriangle *triangle);
    void (*resolve)(Tile *tile);
    /* One sample's or the resolved planes as a plane of R, G, B and A bytes; valid until the next call. */
    const int32_t *(*show)(Tile *tile, const int32_t *planes);
} Kernel;

const Kernel *kernel_portable(void);
/* NULL in a build for other processors. Call it only where the processor has AVX2. */
const Kernel *kernel_avx2(void);

struct Raster {
    RasterState state;
    Setup setup;
    const Kernel *kernel;
    const SrgbTables *srgb;
    const Budget *budget; /* the job's */

    bool packed;
    unsigned words;         /* of one colour sample */
    int32_t write_masks[4]; /* for each word */
    float largest[4];       /* texel_largest() */
    bool blends, has_logic_op, merges, tests_depth_or_stencil;
    bool writes_plainly; /* a covered sample just takes the output */
    bool is_direct;      /* kernel/direct.h can draw it */

    uint64_t live_samples;
    unsigned shading_rate;
    uint64_t shaded_together[MAX_SAMPLES]; /* the live samples of each invocation */
    int shaded_at[MAX_SAMPLES];            /* the sample where each is evaluated, or -1 for the pixel's centre */

    /* Sample positions as [grid row][sample][column], with columns repeated so that any may begin a vector. */
    int32_t *lane_x, *lane_y;
    size_t lane_columns;
    bool has_grid;

    Tile *tiles; /* one for each thread */
    unsigned threads;
};

static inline int32_t *plane_at(int32_t *planes, size_t index)
{
    return planes + index * PLANE_STRIDE;
}

/* Gives `output` its share of a tile that has been drawn. */
void tile_emit(Tile *tile, const RasterOutput *output);

/* Whether `output` needs anything of the tile. */
bool tile_is_wanted(const Tile *tile, const RasterOutput *output);
