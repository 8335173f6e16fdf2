#include "registry/names.h"

#include "base/bytes.h"
#include "registry/capabilities.h"

typedef struct Slot {
    const char *name;
    uint32_t size_and_scope;
    int32_t row; /* its distance from `slots`: all rows are static too */
} Slot;

static Slot slots[NAME_SLOT_COUNT];

static ALWAYS_INLINE Slot *find_slot(unsigned scope, const char *name, size_t size)
{
    uint64_t size_and_scope = size << 16 | scope;
    for (size_t at = bytes_hash(scope, name, size);; at++) {
        Slot *slot = &slots[at % NAME_SLOT_COUNT];
        if (!slot->name || (slot->size_and_scope == size_and_scope && bytes_equal(slot->name, name, size)))
            return slot;
    }
}

const void *name_find(unsigned scope, const char *name, size_t size)
{
    const Slot *slot = find_slot(scope, name, size);
    return slot->name ? (const void *)((intptr_t)slots + slot->row) : NULL;
}

static void add(unsigned scope, const char *name, const void *row)
{
    size_t size = strlen(name);
    if (row)
        *find_slot(scope, name, size) =
            (Slot){name, (uint32_t)size << 16 | scope, (int32_t)((intptr_t)row - (intptr_t)slots)};
}

__attribute__((constructor)) static void add_all(void)
{
    for (EnumId type = 0; type < ENUM_COUNT; type++)
        for (size_t i = 0; i < enum_types[type].name_count; i++)
            add(type, enum_types[type].names[i].name, &enum_types[type].names[i]);
    const EnumType *stypes = &enum_types[ENUM_VkStructureType];
    for (size_t i = 0; i < stypes->name_count; i++)
        add(SCOPE_STYPES, stypes->names[i].name, struct_by_stype((VkStructureType)stypes->names[i].value));
    for (size_t i = 0; i < struct_names_count; i++)
        add(SCOPE_STRUCTS, struct_names[i].name, &struct_types[struct_names[i].value]);
    for (size_t i = 0; i < constants_count; i++)
        add(SCOPE_CONSTANTS, constants[i].name, &constants[i]);
    for (Capability capability = FIRST_EXTENSION; capability < CAPABILITY_COUNT; capability++)
        add(capability < FIRST_FEATURE ? SCOPE_EXTENSIONS : SCOPE_FEATURES, capability_infos[capability].name,
            &capability_infos[capability]);
}
