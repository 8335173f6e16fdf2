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
    bool is_foreign;      /* it is certainly none of Vulkan's, and not merely newer than vk.xml */
    const SpirvWay *ways; /* any one will do; they end with CAPABILITY_NONE. None: vk.xml does not list it */
} SpirvNeed;

extern const SpirvNeed spirv_capabilities[]; /* by number */
extern const SpirvNeed spirv_extensions[];   /* by name */
extern const size_t spirv_capabilities_count, spirv_extensions_count;

/* By SpvImageFormat; 0 for Unknown. */
extern const uint8_t spirv_format_components[];
extern const size_t spirv_format_components_count;

/* Each is NULL for what the tables lack. */
const SpirvNeed *spirv_capability(uint32_t number);
const SpirvNeed *spirv_extension(const char *name);

/* What nobody knows may be new, unless it has a form that SPIR-V would never give it. Then it is damage. */
bool spirv_may_be_enumerant(uint32_t number);
bool spirv_may_be_extension(const char *name);
