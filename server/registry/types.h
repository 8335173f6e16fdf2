/* What vk.xml says of each struct, command and enum. The tables are generated (schema/). */
#pragma once

#include "base/bytes.h"
#include "base/job.h"
#include "generated/vulkan.h"

#include <stddef.h>

_Static_assert(sizeof(void *) == sizeof(uint64_t), "handles are pointers, and size_t is read as 64 bits");

typedef enum Kind {
    KIND_U8,
    KIND_U16,
    KIND_U32,
    KIND_U64,
    KIND_I8,
    KIND_I16,
    KIND_I32,
    KIND_I64,
    KIND_FLOAT,
    KIND_DOUBLE,
    KIND_BOOL,
    KIND_ENUM,
    KIND_BIT, /* one bit of a flags type */
    KIND_FLAGS,
    KIND_HANDLE,
    KIND_STRUCT,
    KIND_STYPE,
    KIND_CHAIN,
    KIND_STRING,
    KIND_CHARACTERS, /* a char array */
    KIND_BYTES,      /* base64 */
    KIND_OPAQUE,     /* a callback or a foreign pointer; only null can be described */
} Kind;

typedef enum Shape { SHAPE_VALUE, SHAPE_FIXED, SHAPE_POINTER, SHAPE_LIST } Shape;

enum {
    MEMBER_OPTIONAL = 1 << 0,
    MEMBER_OPTIONAL_ELEMENTS = 1 << 1,
    /* The implicit rules that the specification has for the member. */
    MEMBER_RULE_PARAMETER = 1 << 2,
    MEMBER_RULE_ARRAYLENGTH = 1 << 3,
    MEMBER_NEEDS_A_FLAG = 1 << 4,
    MEMBER_RULE_ZEROBITMASK = 1 << 5,
};

typedef struct Member {
    const char *name;
    uint32_t offset, size;
    uint32_t element_size; /* of what it points to or is an array of; for SHAPE_VALUE, its size */
    uint16_t target;       /* a StructId, EnumId or HandleId, as the kind says; a feature's Capability */
    int16_t count_member;  /* the index of the member that holds its length, or -1 */
    uint8_t kind, shape, traits;
    uint8_t name_size;
} Member;

static inline bool member_is_indirect(const Member *member)
{
    return member->shape == SHAPE_POINTER || member->shape == SHAPE_LIST || member->kind == KIND_STRING ||
           member->kind == KIND_BYTES;
}

enum {
    STRUCT_IS_UNION = 1 << 0,
    STRUCT_IS_COMMAND = 1 << 1,
    STRUCT_HAS_STYPE = 1 << 2,
    STRUCT_MAY_REPEAT = 1 << 3, /* in one chain */
    COMMAND_INSIDE_PASS = 1 << 4,
    COMMAND_OUTSIDE_PASS = 1 << 5,
    COMMAND_PRIMARY_ONLY = 1 << 6,
    COMMAND_ACTS = 1 << 7, /* an action or synchronization command */
    COMMAND_DRAWS = 1 << 8,
    STRUCT_HOLDS_STYPE = 1 << 9, /* in a struct that is one of its members */
    COMMAND_NOT_WHILE_SUSPENDED = 1 << 10,
};

/* A struct, a union, or a command's parameters without the command buffer: vkCmdDraw's are the struct CmdDraw. */
typedef struct StructType {
    const char *name;
    const Member *members;
    uint32_t member_count, size;
    StructId id;
    VkStructureType stype;
    unsigned traits;
    const StructId *extends;     /* ends with STRUCT_NONE */
    const Capability *providers; /* any one brings it; ends with CAPABILITY_NONE; NULL for Vulkan 1.0 */
} StructType;

typedef struct Named {
    const char *name;
    uint64_t value;
} Named;

typedef struct EnumValue {
    const char *name;
    uint64_t value; /* a negative one as its 32 bits */
    const Capability *providers;
} EnumValue;

/* An enum, or a flags type with its bits: ENUM_VkCullModeFlags is ENUM_VkCullModeFlagBits. */
typedef struct EnumType {
    const char *name;
    const EnumValue *values; /* by value */
    size_t value_count;
    const Named *names; /* by name, with aliases */
    size_t name_count;
    const uint16_t *value_slots; /* a hash table of positions in `values`, counted from 1 */
    uint8_t slot_shift;
    bool is_flags;
} EnumType;

typedef struct Constant {
    const char *name;
    uint64_t integer;
    double real;
} Constant;

extern const StructType struct_types[STRUCT_COUNT];
extern const EnumType enum_types[ENUM_COUNT];
extern const char *const handle_names[HANDLE_COUNT];
extern const Named struct_names[];        /* structs and commands by name, with aliases; values are StructIds */
extern const StructId structs_by_stype[]; /* in the order of VkStructureType's values */
extern const Constant constants[];
extern const size_t struct_names_count, constants_count;

/* Each look-up gives NULL for what the registry does not have. */
const StructType *struct_by_name(const char *name);
const Member *struct_member(const StructType *type, const char *name);
const Named *enum_by_name(EnumId type, const char *name);

static inline const EnumValue *enum_by_value(EnumId type, uint64_t value)
{
    const EnumType *table = &enum_types[type];
    for (const uint16_t *slot = &table->value_slots[value * UINT64_C(0x9E3779B97F4A7C15) >> table->slot_shift]; *slot;
         slot++)
        if (table->values[*slot - 1].value == value)
            return &table->values[*slot - 1];
    return NULL;
}

static inline const StructType *struct_by_stype(VkStructureType stype)
{
    const EnumValue *value = enum_by_value(ENUM_VkStructureType, (uint32_t)stype);
    StructId id = value ? structs_by_stype[value - enum_types[ENUM_VkStructureType].values] : STRUCT_NONE;
    return id ? &struct_types[id] : NULL;
}

static ALWAYS_INLINE const Member *member_between(const Member *member, const Member *end, const char *name,
                                                  size_t size)
{
    for (; member != end; member++)
        if (member->name_size == size && bytes_equal(member->name, name, size))
            return member;
    return NULL;
}

const Member *struct_member_sized(const StructType *type, const char *name, size_t size);

/* Members mostly come in their order, so this looks first from *next on, and moves that past what it finds. */
static ALWAYS_INLINE const Member *struct_next_member(const StructType *type, const char *name, size_t size,
                                                      const Member **next)
{
    const Member *member = member_between(*next, type->members + type->member_count, name, size);
    member = member ? member : struct_member_sized(type, name, size);
    *next = member ? member + 1 : *next;
    return member;
}

bool struct_extends(const StructType *type, StructId base);

/* The value's name, or names joined by " | ", with a number for whatever has no name. */
const char *enum_text(Job *job, EnumId type, uint64_t value);

/* An integer, enum or flags value of `size` bytes, zero-extended. */
static inline uint64_t integer_load(const void *address, size_t size)
{
    switch (size) {
    case sizeof(uint8_t):
        return *(const uint8_t *)address;
    case sizeof(uint16_t):
        return *(const uint16_t *)address;
    case sizeof(uint32_t):
        return *(const uint32_t *)address;
    default:
        return *(const uint64_t *)address;
    }
}

static inline void integer_store(void *address, size_t size, uint64_t value)
{
    switch (size) {
    case sizeof(uint8_t):
        *(uint8_t *)address = (uint8_t)value;
        break;
    case sizeof(uint16_t):
        *(uint16_t *)address = (uint16_t)value;
        break;
    case sizeof(uint32_t):
        *(uint32_t *)address = (uint32_t)value;
        break;
    default:
        *(uint64_t *)address = value;
    }
}
