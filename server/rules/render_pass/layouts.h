/* Sets of image layouts, so that a table can say which ones a rule forbids. */
#pragma once

#include "rules/check.h"

enum {
    LAYOUT_UNDEFINED = 1 << 0,
    LAYOUT_PREINITIALIZED = 1 << 1,
    LAYOUT_PRESENT = 1 << 2,
    LAYOUT_COLOR = 1 << 3,
    LAYOUT_DEPTH_STENCIL = 1 << 4,
    LAYOUT_DEPTH_STENCIL_READ = 1 << 5,
    LAYOUT_DEPTH_READ_STENCIL_WRITE = 1 << 6,
    LAYOUT_DEPTH_WRITE_STENCIL_READ = 1 << 7,
    LAYOUT_DEPTH = 1 << 8,
    LAYOUT_DEPTH_READ = 1 << 9,
    LAYOUT_STENCIL = 1 << 10,
    LAYOUT_STENCIL_READ = 1 << 11,
    LAYOUT_SHADER_READ = 1 << 12,
    LAYOUT_ATTACHMENT = 1 << 13,
    LAYOUT_READ = 1 << 14,
    LAYOUT_FEEDBACK_LOOP = 1 << 15,
    LAYOUT_LOCAL_READ = 1 << 16,
    LAYOUT_TRANSFER_SRC = 1 << 17,
    LAYOUT_TRANSFER_DST = 1 << 18,
    LAYOUT_ZERO_INITIALIZED = 1 << 19,

    LAYOUTS_INITIAL_ONLY = LAYOUT_UNDEFINED | LAYOUT_PREINITIALIZED | LAYOUT_ZERO_INITIALIZED,
    LAYOUTS_COMBINED = LAYOUT_DEPTH_STENCIL | LAYOUT_DEPTH_STENCIL_READ,
    LAYOUTS_MIXED = LAYOUT_DEPTH_READ_STENCIL_WRITE | LAYOUT_DEPTH_WRITE_STENCIL_READ,
    LAYOUTS_DEPTH_ONLY = LAYOUT_DEPTH | LAYOUT_DEPTH_READ,
    LAYOUTS_STENCIL_ONLY = LAYOUT_STENCIL | LAYOUT_STENCIL_READ,
    LAYOUTS_SEPARATE = LAYOUTS_DEPTH_ONLY | LAYOUTS_STENCIL_ONLY,
    LAYOUTS_NOT_FOR_STENCIL_ALONE = LAYOUT_COLOR | LAYOUTS_DEPTH_ONLY | LAYOUTS_COMBINED | LAYOUTS_MIXED,
};

/* 0 for a layout that no rule names. */
unsigned layout_bit(VkImageLayout layout);

static inline bool layout_is_in(VkImageLayout layout, unsigned layouts)
{
    return layout_bit(layout) & layouts;
}

/* Reports a layout that is one of `layouts`; `purpose` ends "… which is no layout ". */
void forbid_layouts(Check *c, Rule rule, const VkImageLayout *layout, unsigned layouts, const char *purpose);
