#include "shader/needs.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

static int compare_number(const void *key, const void *need)
{
    uint32_t number = *(const uint32_t *)key;
    uint32_t other = ((const SpirvNeed *)need)->number;
    return (number > other) - (number < other);
}

static int compare_name(const void *name, const void *need)
{
    return strcmp(name, ((const SpirvNeed *)need)->name);
}

const SpirvNeed *spirv_capability(uint32_t number)
{
    return bsearch(&number, spirv_capabilities, spirv_capabilities_count, sizeof(SpirvNeed), compare_number);
}

const SpirvNeed *spirv_extension(const char *name)
{
    return bsearch(name, spirv_extensions, spirv_extensions_count, sizeof(SpirvNeed), compare_name);
}

/* Vendors reserve numbers in blocks of 64, and have come to about 7,000. */
bool spirv_may_be_enumerant(uint32_t number)
{
    return number < 1U << 24;
}

bool spirv_may_be_extension(const char *name)
{
    const char *end = name;
    while (isgraph((unsigned char)*end) && *end != '?') /* which module_text() puts for a stray byte */
        end++;
    return !*end && strncmp(name, "SPV_", strlen("SPV_")) == 0;
}
