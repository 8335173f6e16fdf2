/* For each dynamic state: the command that sets it, and the pipeline state that it replaces. */
#pragma once

#include "registry/types.h"

#define DYNAMIC(name) VK_DYNAMIC_STATE_##name

/* The four parts of a graphics pipeline. */
enum {
    PART_VERTEX_INPUT = VK_GRAPHICS_PIPELINE_LIBRARY_VERTEX_INPUT_INTERFACE_BIT_EXT,
    PART_PRE_RASTERIZATION = VK_GRAPHICS_PIPELINE_LIBRARY_PRE_RASTERIZATION_SHADERS_BIT_EXT,
    PART_FRAGMENT_SHADER = VK_GRAPHICS_PIPELINE_LIBRARY_FRAGMENT_SHADER_BIT_EXT,
    PART_FRAGMENT_OUTPUT = VK_GRAPHICS_PIPELINE_LIBRARY_FRAGMENT_OUTPUT_INTERFACE_BIT_EXT,
    ALL_PARTS = PART_VERTEX_INPUT | PART_PRE_RASTERIZATION | PART_FRAGMENT_SHADER | PART_FRAGMENT_OUTPUT,
};

typedef struct DynamicStateInfo {
    VkDynamicState state;
    unsigned parts;
    StructId command;
    StructId holder;      /* the struct with the static state; STRUCT_NONE if no member is replaced */
    uint16_t first, last; /* the offsets of the first and last member that are then ignored */
} DynamicStateInfo;

/* A state that several commands set, or several structs hold, has a row for each; its first is the main one. */
extern const DynamicStateInfo dynamic_state_infos[];
extern const size_t dynamic_state_info_count;

/* NULL for a command that sets none. */
const DynamicStateInfo *dynamic_state_set_by(StructId command);

/* A run of rows that has all those of one holder, perhaps with others between them. */
typedef struct DynamicStateRows {
    const DynamicStateInfo *start, *end;
} DynamicStateRows;

DynamicStateRows dynamic_states_held_by(StructId holder);

/* From 0 to DYNAMIC_STATE_COUNT, which stands for any unknown state. */
static ALWAYS_INLINE size_t dynamic_state_index(VkDynamicState state)
{
    if (__builtin_constant_p(state))
        return DYNAMIC_STATE_INDEX((uint32_t)state);
    const EnumValue *value = enum_by_value(ENUM_VkDynamicState, (uint32_t)state);
    return value ? (size_t)(value - enum_types[ENUM_VkDynamicState].values) : DYNAMIC_STATE_COUNT;
}

extern const DynamicStateInfo *dynamic_state_main_rows[DYNAMIC_STATE_COUNT + 1];

/* NULL for an unknown state. */
static ALWAYS_INLINE const DynamicStateInfo *dynamic_state_info(VkDynamicState state)
{
    return dynamic_state_main_rows[dynamic_state_index(state)];
}

/* The reverse of dynamic_state_index(), for an index below DYNAMIC_STATE_COUNT. */
static inline VkDynamicState dynamic_state_at(size_t index)
{
    return (VkDynamicState)enum_types[ENUM_VkDynamicState].values[index].value;
}

typedef struct DynamicSet {
    bool has[DYNAMIC_STATE_COUNT + 1];
} DynamicSet;

/* No device has more viewports, colour attachments or vertex bindings. */
enum { MOST_STATE_ELEMENTS = 64 };
