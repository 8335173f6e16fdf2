/* Custom border colours. */
#include "rules/flags.h"

#include <math.h>

RULES_OUT_OF_SCOPE("Bound descriptors are not described, so nothing says which views a sampler samples.", 04015);

static bool is_representable(const FormatInfo *format, const VkClearColorValue *color, size_t component)
{
    double span = ldexp(1, format->bits[component]);
    switch (format->numeric) {
    case NUMERIC_UNORM:
    case NUMERIC_SRGB:
        return color->float32[component] >= 0 && color->float32[component] <= 1;
    case NUMERIC_SNORM:
        return fabsf(color->float32[component]) <= 1;
    case NUMERIC_UFLOAT:
        return !(color->float32[component] < 0);
    case NUMERIC_UINT:
        return color->uint32[component] < span;
    case NUMERIC_SINT:
        return color->int32[component] >= -span / 2 && color->int32[component] < span / 2;
    default:
        return true;
    }
}

static void check_custom_color(Check *c, const VkSamplerCreateInfo *sampler,
                               const VkSamplerCustomBorderColorCreateInfoEXT *custom)
{
    if (!format_is_color(custom->format))
        return;
    bool is_integer = format_is_integer_color(custom->format);
    if (!need_because(c, VU(07605), &sampler->borderColor,
                      is_integer == (sampler->borderColor == VK_BORDER_COLOR_INT_CUSTOM_EXT),
                      is_integer ? "VK_BORDER_COLOR_INT_CUSTOM_EXT" : "VK_BORDER_COLOR_FLOAT_CUSTOM_EXT",
                      BECAUSE(&custom->format)))
        return;
    const FormatInfo *format = format_info(custom->format);
    for (size_t i = 0; i < COUNT_OF(format->bits); i++) {
        if (format->bits[i] && !is_representable(format, &custom->customBorderColor, i)) {
            fail(c, VU(04442), &custom->customBorderColor, "Component %zu of %s is beyond what %s can hold.", i,
                 label(c, &custom->customBorderColor), value_of(c, &custom->format));
            relate(c, &custom->format);
        }
    }
}

static void check_border_color(Check *c, const VkSamplerCreateInfo *sampler)
{
    if (sampler->borderColor != VK_BORDER_COLOR_FLOAT_CUSTOM_EXT &&
        sampler->borderColor != VK_BORDER_COLOR_INT_CUSTOM_EXT)
        return;
    need(c, VU(04085), &sampler->borderColor, FEATURE(customBorderColors));
    const VkSamplerCustomBorderColorCreateInfoEXT *custom = CHAINED(sampler, VkSamplerCustomBorderColorCreateInfoEXT);
    if (custom)
        check_custom_color(c, sampler, custom);
    else
        fail(c, VU(04011), &sampler->borderColor, "%s, but the chain has no VkSamplerCustomBorderColorCreateInfoEXT.",
             says(c, &sampler->borderColor));
}
RULES_FOR(VkSamplerCreateInfo, check_border_color);

static void check_custom_format(Check *c, const VkSamplerCustomBorderColorCreateInfoEXT *custom)
{
    if (custom->format == VK_FORMAT_UNDEFINED)
        need(c, VU(04014), &custom->format, FEATURE(customBorderColorWithoutFormat));
}
RULES_FOR(VkSamplerCustomBorderColorCreateInfoEXT, check_custom_format);

static void check_swizzle(Check *c, const VkSamplerBorderColorComponentMappingCreateInfoEXT *mapping)
{
    need(c, VU(06437), mapping, FEATURE(borderColorSwizzle));
}
RULES_FOR(VkSamplerBorderColorComponentMappingCreateInfoEXT, check_swizzle);

static void check_color_index(Check *c, const VkSamplerCustomBorderColorIndexCreateInfoEXT *info)
{
    need_below(c, VU(11289), &info->index, LIMIT(maxCustomBorderColorSamplers));
}
RULES_FOR(VkSamplerCustomBorderColorIndexCreateInfoEXT, check_color_index);
