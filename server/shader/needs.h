/* What vk.xml says that each SPIR-V capability and extension needs of a device. */
#pragma once

#include "registry/capabilities.h"

/* `capability` is enabled and, unless `bits` is 0, `limit` has `bits`. */
typedef struct SpirvWay {
    Capability capability;
    LimitId limit;
    uint32_t bits;
    const char *bits_name;
} SpirvWay;

typedef struct SpirvNeed {
    const char *name;
    uint32_t number;      /* of a capability */
    const SpirvWay *ways; /* any one will do; they end with CAPABILITY_NONE. None: Vulkan does not have it */
} SpirvNeed;

extern const SpirvNeed spirv_capabilities[]; /* by number */
extern const SpirvNeed spirv_extensions[];   /* by name */
extern const size_t spirv_capabilities_count, spirv_extensions_count;
/* False if vk.xml names a capability that the installed SPIR-V headers have no number for. */
extern const bool spirv_capabilities_are_complete;

/* By SpvImageFormat; 0 for Unknown. */
extern const uint8_t spirv_format_components[];
extern const size_t spirv_format_components_count;

/* Each is NULL for what neither SPIR-V's grammar nor vk.xml has. */
const SpirvNeed *spirv_capability(uint32_t number);
const SpirvNeed *spirv_extension(const char *name);
