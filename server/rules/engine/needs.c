#include "rules/engine/needs.h"

bool relies_on_any(Check *c, const Capability *any_of)
{
    if (!any_of)
        return true;
    for (; *any_of; any_of++) {
        if (is_enabled(c, *any_of)) {
            capability_set_add(&c->needs->capabilities, *any_of);
            return true;
        }
    }
    return false;
}

const Member *limit_element(const Limits *limits, LimitId limit, unsigned index, const void **address)
{
    const Member *member = limit_member(limit);
    const char *start = (const char *)limits + member->offset;
    if (member->kind != KIND_STRUCT) {
        *address = start + (size_t)index * member->element_size;
        return member;
    }
    const Member *part = &struct_types[member->target].members[index];
    *address = start + part->offset;
    return part;
}

static double limit_number(const Check *c, LimitId limit, unsigned index)
{
    const void *address = NULL;
    const Member *member = limit_element(c->limits, limit, index, &address);
    if (member->kind == KIND_FLOAT)
        return *(const float *)address;
    if (member->kind == KIND_I32)
        return *(const int32_t *)address;
    return (double)integer_load(address, member->element_size);
}

static bool note_limit(Check *c, bool holds, LimitNeed need)
{
    if (holds)
        *JOB_APPEND(c->job, c->needs->limits, c->needs->limit_count) = need;
    return holds;
}

bool within_limit_element(Check *c, double value, LimitId limit, unsigned index)
{
    return note_limit(c, value <= limit_number(c, limit, index), (LimitNeed){limit, index, BOUND_AT_LEAST, value});
}

bool reaches_limit_element(Check *c, double value, LimitId limit, unsigned index)
{
    return note_limit(c, value >= limit_number(c, limit, index), (LimitNeed){limit, index, BOUND_AT_MOST, value});
}

bool limit_has(Check *c, LimitId limit, uint64_t bits)
{
    const Member *member = limit_member(limit);
    uint64_t mask = integer_load((const char *)c->limits + member->offset, member->element_size);
    return note_limit(c, (mask & bits) == bits, (LimitNeed){limit, 0, BOUND_BITS, (double)bits});
}

bool format_has_any(Check *c, VkFormat format, FormatUse use, VkFormatFeatureFlags2 features)
{
    if (use == FORMAT_POTENTIAL)
        return format_has_any(c, format, FORMAT_OPTIMAL, features) ||
               format_has_any(c, format, FORMAT_LINEAR, features);
    const FormatSupport *support = device_format(c->device, format);
    const VkFormatFeatureFlags2 by_use[] = {
        [FORMAT_OPTIMAL] = support->optimal, [FORMAT_LINEAR] = support->linear, [FORMAT_BUFFER] = support->buffer};
    VkFormatFeatureFlags2 found = by_use[use] & features;
    if (found)
        *JOB_APPEND(c->job, c->needs->formats, c->needs->format_count) = (FormatNeed){format, use, found & (0 - found)};
    return found != 0;
}

static bool tiled_format_has_any(Check *c, const VkImageCreateInfo *image, VkFormat format,
                                 VkFormatFeatureFlags2 features)
{
    const VkExternalFormatANDROID *external = CHAINED(image, VkExternalFormatANDROID);
    if ((external && external->externalFormat) || image->tiling == VK_IMAGE_TILING_DRM_FORMAT_MODIFIER_EXT) {
        unchecked(c, image, "Profiles do not hold the format features of DRM modifiers and external formats.");
        return true;
    }
    return format_has_any(c, format, image->tiling == VK_IMAGE_TILING_LINEAR ? FORMAT_LINEAR : FORMAT_OPTIMAL,
                          features);
}

bool image_has_any(Check *c, const VkImageCreateInfo *image, VkFormatFeatureFlags2 features)
{
    return tiled_format_has_any(c, image, image->format, features);
}

bool view_has_any(Check *c, const ImageView *view, VkFormatFeatureFlags2 features)
{
    return tiled_format_has_any(c, view->image, view->info->format, features);
}
