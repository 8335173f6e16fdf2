#include "preview/raster/tile.h"

#ifdef __AVX2__
#define LANES 8
#include "preview/kernel/kernel.h"
#endif

const Kernel *kernel_avx2(void)
{
#ifdef __AVX2__
    return &kernel;
#else
    return NULL;
#endif
}
