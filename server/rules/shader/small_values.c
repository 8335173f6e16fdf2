/* 8- and 16-bit values in buffers, push constants and blocks of shared memory. */
#include "rules/shader/code_rules.h"

static const struct {
    Rule byte_rule, half_rule;
    Capability byte_feature, half_feature;
    const char *byte_deed, *half_deed;
} memories[MEMORY_COUNT] = {
    [MEMORY_BUFFER] = {VU(06328), VU(11161), FEATURE(storageBuffer8BitAccess), FEATURE(storageBuffer16BitAccess),
                       "stores 8-bit values in a buffer", "stores 16-bit values in a buffer"},
    [MEMORY_UNIFORM] = {VU(06329), VU(06332), FEATURE(uniformAndStorageBuffer8BitAccess),
                        FEATURE(uniformAndStorageBuffer16BitAccess), "has 8-bit uniforms", "has 16-bit uniforms"},
    [MEMORY_PUSH] = {VU(06330), VU(06333), FEATURE(storagePushConstant8), FEATURE(storagePushConstant16),
                     "has 8-bit push constants", "has 16-bit push constants"},
    [MEMORY_SHARED_BLOCK] = {VU(10756), VU(10757), FEATURE(workgroupMemoryExplicitLayout8BitAccess),
                             FEATURE(workgroupMemoryExplicitLayout16BitAccess),
                             "has 8-bit values in a block of shared memory",
                             "has 16-bit values in a block of shared memory"},
};

enum { ODD_BYTES = 1, ODD_HALVES = 2 };

/* With untyped pointers, what counts is the size of each load and store. */
static bool is_accessed_in_larger_units(Check *c, const SmallValues *values, Capability half_feature)
{
    if (!is_enabled(c, FEATURE(shaderUntypedPointers)) || (values->access_sizes & ODD_BYTES))
        return false;
    return (!(values->access_sizes & ODD_HALVES) || relies_on(c, half_feature)) &&
           relies_on(c, FEATURE(shaderUntypedPointers));
}

/* A module with untyped pointers needs their feature anyway, so whole words cost it no other. */
static bool needs_a_feature(const Subject *s, const SmallValues *values)
{
    return values->by && (values->access_sizes & (ODD_BYTES | ODD_HALVES) ||
                          !reflection_declares(s->code, SpvCapabilityUntypedPointersKHR) ||
                          !is_enabled(s->c, FEATURE(shaderUntypedPointers)));
}

void check_small_values(const Subject *s)
{
    Check *c = s->c;
    for (Memory memory = 0; memory < MEMORY_COUNT; memory++) {
        const SmallValues *bytes = &s->code->uses.bytes[memory];
        const SmallValues *halves = &s->code->uses.halves[memory];
        Capability byte_feature = memories[memory].byte_feature;
        Capability half_feature = memories[memory].half_feature;
        if (needs_a_feature(s, bytes) && !relies_on(c, byte_feature) &&
            !is_accessed_in_larger_units(c, bytes, half_feature))
            need_for_deed(s, memories[memory].byte_rule, bytes->by, memories[memory].byte_deed, ANY_OF(byte_feature));
        if (needs_a_feature(s, halves) && !relies_on(c, half_feature, byte_feature) &&
            !is_accessed_in_larger_units(c, halves, half_feature))
            need_for_deed(s, memories[memory].half_rule, halves->by, memories[memory].half_deed,
                          ANY_OF(half_feature, byte_feature));
    }
}
