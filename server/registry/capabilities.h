/* Versions, extensions and features share one kind of id, since a rule often accepts any of several. */
#pragma once

#include "registry/types.h"

#define VERSION(major, minor) CAPABILITY_VK_VERSION_##major##_##minor
#define EXTENSION(name) CAPABILITY_##name
/* A feature is its bare name, whichever struct spells it. */
#define FEATURE(name) CAPABILITY_##name
/* A member of Limits: every property of a device, flat. Where two extensions use one name for different
 * limits, the narrower adds its vendor, as in maxMeshOutputVerticesNV. */
#define LIMIT(name) LIMIT_##name

typedef struct CapabilityInfo {
    const char *name;
    const Capability *providers; /* of a feature: whatever has a struct for it; NULL for Vulkan 1.0 */
    bool is_instance_extension;
} CapabilityInfo;

typedef struct LimitSpelling {
    StructId type;
    const char *member;
    LimitId limit;
} LimitSpelling;

extern const CapabilityInfo capability_infos[CAPABILITY_COUNT];
extern const LimitSpelling limit_spellings[];
extern const size_t limit_spellings_count;

typedef struct CapabilitySet {
    uint64_t words[(CAPABILITY_COUNT + 63) / 64];
} CapabilitySet;

static inline bool capability_set_has(const CapabilitySet *set, Capability capability)
{
    return set->words[capability / 64] >> (capability % 64) & 1;
}

static inline void capability_set_add(CapabilitySet *set, Capability capability)
{
    set->words[capability / 64] |= UINT64_C(1) << (capability % 64);
}

static inline void capability_set_remove(CapabilitySet *set, Capability capability)
{
    set->words[capability / 64] &= ~(UINT64_C(1) << (capability % 64));
}

/* The set's first member that is not below `from`, or CAPABILITY_COUNT. */
static inline Capability capability_set_next(const CapabilitySet *set, unsigned from)
{
    uint64_t wanted = UINT64_MAX << (from % 64);
    for (unsigned word = from / 64; word < COUNT_OF(set->words); word++, wanted = UINT64_MAX) {
        uint64_t bits = set->words[word] & wanted;
        if (bits)
            return (Capability)(word * 64 + (unsigned)__builtin_ctzll(bits));
    }
    return CAPABILITY_COUNT;
}

#define FOR_EACH_CAPABILITY(item, set, first, end)                                                                     \
    for (Capability item = capability_set_next(set, first); (item) < (end);                                            \
         (item) = capability_set_next(set, (item) + 1))

static inline const Member *limit_member(LimitId limit)
{
    return &struct_types[STRUCT_Limits].members[limit];
}

/* CAPABILITY_NONE for a name that the registry does not have. */
Capability capability_by_name(unsigned scope, const char *name, size_t size); /* see registry/names.h */
Capability extension_by_name(const char *name);
Capability feature_by_name(const char *name);

/* "Vulkan 1.3", "VK_KHR_maintenance5" or "the alphaToOne feature". */
const char *capability_text(Job *job, Capability capability);
/* The same for a list that ends with CAPABILITY_NONE, joined by "or". */
const char *capability_list_text(Job *job, const Capability *any_of);
