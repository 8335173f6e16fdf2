/* The attachments of a VkRenderingInfo, one after another. */
#pragma once

#include "rules/check.h"

typedef enum Slot { SLOT_COLOR, SLOT_DEPTH, SLOT_STENCIL, SLOT_COUNT } Slot;

typedef struct Attachment {
    const VkRenderingAttachmentInfo *info; /* NULL after the last */
    Slot slot;
    const ImageView *view;    /* NULL if it is unused */
    const ImageView *resolve; /* NULL if there is none, or Vulkan ignores it */
    uint32_t next;
} Attachment;

/* The first that is not NULL from `position` on: the colour attachments come first, then depth, then stencil. */
Attachment attachment_from(const VkRenderingInfo *rendering, uint32_t position);

#define FOR_EACH_ATTACHMENT(item, rendering)                                                                           \
    for (Attachment item = attachment_from(rendering, 0); (item).info; (item) = attachment_from(rendering, (item).next))

static inline bool resolves_to_external_format(const VkRenderingAttachmentInfo *attachment)
{
    return attachment->resolveMode == VK_RESOLVE_MODE_EXTERNAL_FORMAT_DOWNSAMPLE_ANDROID;
}

/* False where Vulkan ignores resolveImageView. */
static inline bool has_resolve(const VkRenderingAttachmentInfo *attachment)
{
    return resolves_to_external_format(attachment) || (attachment->imageView && attachment->resolveMode);
}

/* The first colour attachment that resolves to an external format, or NULL. `rendering` may be NULL. */
const VkRenderingAttachmentInfo *external_format_resolve(const VkRenderingInfo *rendering);

/* Each takes the member that names a view, and holds for VK_NULL_HANDLE. */
void need_view_usage(Check *c, Rule rule, const VkImageView *handle, VkImageUsageFlagBits usage);
void need_identity_swizzle(Check *c, Rule rule, const VkImageView *handle);
void need_single_level(Check *c, Rule rule, const VkImageView *handle);
void need_flat_view(Check *c, Rule rule, const VkImageView *handle);

/* The view has too few layers, or too many, for the member `cause`. `wanted` ends "… so it needs ". */
void fail_layers(Check *c, Rule rule, const VkImageView *handle, const uint32_t *cause, const char *wanted);

/* "This layout is not for such an attachment." A table ends with a row of zeros. */
typedef struct BarredLayout {
    VkImageLayout layout;
    Rule for_view, for_resolve;
} BarredLayout;

/* `kind` is as in "a colour attachment". */
void bar_layouts(Check *c, const VkRenderingAttachmentInfo *attachment, const BarredLayout *rows, const char *kind);

/* What a view must cover: the device render areas if there are any, else the render area. */
typedef struct RenderAreas {
    const VkRect2D *farthest[2]; /* to the right and down; NULL if their list is missing */
    bool are_per_device;
} RenderAreas;

RenderAreas render_areas_of(const VkRenderingInfo *rendering);

/* Rules by [are_per_device][0 for the width, 1 for the height]. */
typedef const Rule CoverRules[2][2];

/* The view, each of whose texels stands for `texel` pixels, covers the render areas. */
bool view_covers(const ImageView *view, RenderAreas areas, VkExtent2D texel);
void need_cover(Check *c, CoverRules rules, RenderAreas areas, const VkImageView *handle, VkExtent2D texel);
