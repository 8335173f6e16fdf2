/* The type, levels and layers of the views that dynamic rendering renders or resolves to. */
#include "rules/rendering/attachments.h"
#include "rules/rendering/views.h"

static void check_view_shapes(Check *c, const VkRenderingAttachmentInfo *attachment)
{
    need_flat_view(c, VU(12470), &attachment->imageView);
    need_single_level(c, VU(12486), &attachment->imageView);
    /* These ask for a resolve view, whatever the mode. One with no source is ignored. */
    if (!attachment->imageView && !has_resolve(attachment))
        return;
    need_flat_view(c, VU(12471), &attachment->resolveImageView);
    need_single_level(c, VU(12487), &attachment->resolveImageView);
}
RULES_FOR(VkRenderingAttachmentInfo, check_view_shapes);

static void need_layers(Check *c, const VkRenderingInfo *rendering, Slot slot, const VkImageView *handle)
{
    static const Rule for_layers[SLOT_COUNT] = {VU(10859), VU(10860), VU(10861)};
    static const Rule for_views[SLOT_COUNT] = {VU(12403), VU(12404), VU(12405)};
    uint32_t layers = image_view_of(*handle)->layer_count;
    if (!rendering->viewMask && layers < rendering->layerCount)
        fail_layers(c, for_layers[slot], handle, &rendering->layerCount, "at least as many");
    if (rendering->viewMask && layers <= last_view_of(rendering->viewMask))
        fail_layers(c, for_views[slot], handle, &rendering->viewMask, "a layer for each view");
}

static void check_view_layers(Check *c, const VkRenderingInfo *rendering)
{
    FOR_EACH_ATTACHMENT(attachment, rendering) {
        if (attachment.view)
            need_layers(c, rendering, attachment.slot, &attachment.info->imageView);
        if (attachment.resolve || (attachment.view && image_view_of(attachment.info->resolveImageView)))
            need_layers(c, rendering, attachment.slot, &attachment.info->resolveImageView);
    }
}
RULES_FOR(VkRenderingInfo, check_view_layers);
