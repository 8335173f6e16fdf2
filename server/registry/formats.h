/* What vk.xml says of each format. Every function accepts any value; an unknown one is VK_FORMAT_UNDEFINED. */
#pragma once

#include "registry/types.h"

typedef enum Numeric {
    NUMERIC_NONE,
    NUMERIC_UNORM,
    NUMERIC_SNORM,
    NUMERIC_USCALED,
    NUMERIC_SSCALED,
    NUMERIC_UINT,
    NUMERIC_SINT,
    NUMERIC_UFLOAT,
    NUMERIC_SFLOAT,
    NUMERIC_SRGB,
    NUMERIC_SFIXED5,
    NUMERIC_BOOL,
} Numeric;

typedef struct FormatPlane {
    VkFormat compatible;
    uint8_t width_divisor, height_divisor;
} FormatPlane;

typedef struct FormatInfo {
    VkFormat format;
    const char *class_name; /* equal for compatible formats */
    Numeric numeric;        /* of the first component */
    uint8_t block_size, block_extent[3];
    uint8_t component_count;
    uint8_t bits[4]; /* of R, G, B and A; 0 when absent or compressed */
    uint8_t depth_bits, stencil_bits, packed_bits;
    bool is_compressed;
    uint16_t chroma;     /* 420, 422 or 444 for a format that needs a Y'CbCr conversion, else 0 */
    uint8_t plane_count; /* 0 unless it is multi-planar */
    FormatPlane planes[3];
} FormatInfo;

extern const FormatInfo format_infos[FORMAT_COUNT];

/* The format's place in format_infos. */
static inline size_t format_index(VkFormat format)
{
    if ((uint32_t)format <= VK_FORMAT_ASTC_12x12_SRGB_BLOCK)
        return format; /* those of Vulkan 1.0 are numbered without a gap */
    const EnumValue *value = enum_by_value(ENUM_VkFormat, (uint32_t)format);
    return value ? (size_t)(value - enum_types[ENUM_VkFormat].values) : 0;
}

static inline const FormatInfo *format_info(VkFormat format)
{
    return &format_infos[format_index(format)];
}

static inline bool format_has_depth(VkFormat format)
{
    return format_info(format)->depth_bits != 0;
}

static inline bool format_has_stencil(VkFormat format)
{
    return format_info(format)->stencil_bits != 0;
}

static inline bool format_is_depth_or_stencil(VkFormat format)
{
    return format_has_depth(format) || format_has_stencil(format);
}

static inline bool format_is_color(VkFormat format)
{
    return format_info(format)->component_count != 0 && !format_is_depth_or_stencil(format);
}

static inline bool format_is_integer_color(VkFormat format)
{
    Numeric numeric = format_info(format)->numeric;
    return format_is_color(format) && (numeric == NUMERIC_UINT || numeric == NUMERIC_SINT);
}
