#define LANES 4
#include "preview/kernel/kernel.h"

const Kernel *kernel_portable(void)
{
    return &kernel;
}
