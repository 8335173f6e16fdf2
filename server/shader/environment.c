#include "shader/environment.h"

/* From Vulkan 1.1 on the relaxed layout cannot be switched off, so only code that 1.0 takes can do without it. */
Environment environment_reduce(Environment environment, Code code, unsigned layouts)
{
    if (!(layouts & LAYOUT_RELAXED) && code.words[HEADER_VERSION] == VERSION_1_0) {
        environment.vulkan_minor = 0;
        environment.has_spirv_1_4 = environment.has_local_size_id = false; /* SPIR-V 1.0 has no LocalSizeId */
    }
    environment.layouts = (uint8_t)layouts;
    return environment;
}
