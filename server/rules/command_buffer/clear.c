/* vkCmdClearAttachments. */
#include "rules/command_buffer/clear.h"

#include "model/rect.h"
#include "rules/command_buffer/brackets.h"
#include "rules/rendering/attachments.h"
#include "rules/rendering/local_read.h"
#include "rules/rendering/views.h"
#include "rules/state/common.h"

enum {
    DEPTH_STENCIL_ASPECTS = VK_IMAGE_ASPECT_DEPTH_BIT | VK_IMAGE_ASPECT_STENCIL_BIT,
    PLANE_ASPECTS = VK_IMAGE_ASPECT_PLANE_0_BIT | VK_IMAGE_ASPECT_PLANE_1_BIT | VK_IMAGE_ASPECT_PLANE_2_BIT,
    MEMORY_PLANE_ASPECTS = VK_IMAGE_ASPECT_MEMORY_PLANE_0_BIT_EXT | VK_IMAGE_ASPECT_MEMORY_PLANE_1_BIT_EXT |
                           VK_IMAGE_ASPECT_MEMORY_PLANE_2_BIT_EXT | VK_IMAGE_ASPECT_MEMORY_PLANE_3_BIT_EXT,
};

void need_clear_depth(Check *c, const VkClearValue *value)
{
    need_depth_in_range(c, VU(00022), &value->depthStencil.depth);
}

void check_aspect_mask(Check *c, const VkImageAspectFlags *aspects)
{
    if ((*aspects & VK_IMAGE_ASPECT_COLOR_BIT) && (*aspects & DEPTH_STENCIL_ASPECTS))
        fail(c, VU(00019, 00167), aspects, "%s, but colour does not go with depth or stencil.", says(c, aspects));
    if (*aspects & VK_IMAGE_ASPECT_METADATA_BIT)
        fail(c, VU(00020, 00168), aspects, "%s, but must not have the metadata aspect.", says(c, aspects));
    if (*aspects & MEMORY_PLANE_ASPECTS)
        fail(c, VU(02246, 02247), aspects, "%s, but must not have a memory plane.", says(c, aspects));
}

static void check_clear_attachment(Check *c, const VkClearAttachment *clear)
{
    check_aspect_mask(c, &clear->aspectMask);
    if ((clear->aspectMask & VK_IMAGE_ASPECT_DEPTH_BIT) && !(clear->aspectMask & VK_IMAGE_ASPECT_COLOR_BIT))
        need_clear_depth(c, &clear->clearValue);
}
RULES_FOR(VkClearAttachment, check_clear_attachment);

static void check_cleared_color(Check *c, const PassInstance *pass, const uint32_t *index)
{
    if (*index >= pass_color_count(pass)) {
        fail(c, VU(07271), index, "%s, but must be less than %u, the number of colour attachments here.",
             says(c, index), pass_color_count(pass));
        relate_at(c, command_place(pass->begin));
        return;
    }
    if (pass->locations && mapped_index(pass->locations->pColorAttachmentLocations, *index) == VK_ATTACHMENT_UNUSED) {
        fail(c, VU(09503), index, "%s, which is mapped to VK_ATTACHMENT_UNUSED here.", says(c, index));
        relate(c, &pass->locations->pColorAttachmentLocations[*index]);
    }
    const Target *target = LIST_AT(pass->targets.colors, *index);
    const FormatInfo *format = format_info(target ? target->format : VK_FORMAT_UNDEFINED);
    if (format->bits[0] == 64 && format->component_count > 2) {
        fail(c, VU(09679), index, "%s is %s, but a clear value holds only two 64-bit components.",
             target_text(c, &pass->targets, target), ENUM_TEXT(c, VkFormat, target->format));
        relate_at(c, target->place);
    }
}

static void check_cleared_aspect(Check *c, Rule rule, const VkImageAspectFlags *aspects, VkImageAspectFlagBits aspect)
{
    const PassInstance *pass = &c->recording->pass;
    const VkAttachmentDescription2 *attachment =
        pass->subpass ? render_pass_attachment(pass->render_pass, pass->subpass->pDepthStencilAttachment) : NULL;
    if (!attachment || !(*aspects & aspect & ~format_aspects(attachment->format)))
        return;
    fail(c, rule, aspects, "%s has %s, which the subpass's depth/stencil format %s lacks.", label(c, aspects),
         ENUM_TEXT(c, VkImageAspectFlags, aspect), value_of(c, &attachment->format));
    relate(c, &attachment->format);
}

static bool resolves_external_format(const Recording *recording)
{
    const PassInstance *pass = &recording->pass;
    if (pass->inherited_rendering)
        return external_format_in(recording->inheritance);
    const VkAttachmentReference2 *resolve = pass->subpass ? LIST_AT(pass->subpass->pResolveAttachments, 0) : NULL;
    return resolve ? external_format_in(render_pass_attachment(pass->render_pass, resolve)) != 0
                   : external_format_resolve(pass->rendering) != NULL;
}

static void check_cleared_attachment(Check *c, const VkClearAttachment *clear)
{
    if (clear->aspectMask & VK_IMAGE_ASPECT_COLOR_BIT)
        check_cleared_color(c, &c->recording->pass, &clear->colorAttachment);
    check_cleared_aspect(c, VU(07884), &clear->aspectMask, VK_IMAGE_ASPECT_DEPTH_BIT);
    check_cleared_aspect(c, VU(07885), &clear->aspectMask, VK_IMAGE_ASPECT_STENCIL_BIT);
    if ((clear->aspectMask & PLANE_ASPECTS) && resolves_external_format(c->recording))
        fail(c, VU(09298), &clear->aspectMask, "%s, but no plane can be cleared beside an external format resolve.",
             says(c, &clear->aspectMask));
}

/* False if the instance does not say. */
static bool count_layers(const PassInstance *pass, uint32_t *count)
{
    const VkFramebufferCreateInfo *framebuffer = framebuffer_info(pass->framebuffer);
    if (pass->targets.view_mask)
        *count = last_view_of(pass->targets.view_mask) + 1;
    else if (pass->rendering)
        *count = pass->rendering->layerCount;
    else if (framebuffer)
        *count = framebuffer->layers;
    return pass->targets.view_mask || pass->rendering || framebuffer;
}

static void check_clear_bounds(Check *c, const PassInstance *pass, const VkClearRect *clear)
{
    const void *begin = pass->rendering ? (const void *)pass->rendering : pass->begin_info;
    const VkDeviceGroupRenderPassBeginInfo *group = CHAINED(begin, VkDeviceGroupRenderPassBeginInfo);
    if (group && group->deviceRenderAreaCount) {
        unchecked(c, &clear->rect, "Clears are not compared with the render areas of a device group.");
    } else if (pass->area && !rect_contains(pass->area, &clear->rect)) {
        fail(c, VU(00016), &clear->rect, "%s is %s, which is not within the render area, %s.", label(c, &clear->rect),
             rect_text(c->job, &clear->rect), rect_text(c->job, pass->area));
        relate(c, pass->area);
    }
    uint32_t layers = 0;
    if (count_layers(pass, &layers) && (uint64_t)clear->baseArrayLayer + clear->layerCount > layers)
        fail(c, VU(06937), &clear->layerCount, "%s from layer %u, but the render pass instance has only %u.",
             says(c, &clear->layerCount), clear->baseArrayLayer, layers);
}

void check_inherited_clears(Check *c, const Recording *secondary)
{
    for (size_t i = 0; i < REACH_COUNT; i++)
        if (secondary->history.farthest_clears[i])
            check_clear_bounds(c, &c->recording->pass, secondary->history.farthest_clears[i]);
}

static void check_clear_attachments(Check *c, const CmdClearAttachments *command)
{
    const PassInstance *pass = &c->recording->pass;
    FOR_EACH(clear, pass->subpass || pass->rendering || pass->inherited_rendering ? command->pAttachments : NULL)
        check_cleared_attachment(c, clear);
    FOR_EACH(clear, command->pRects) {
        need_nonzero(c, VU(02682), &clear->rect.extent.width);
        need_nonzero(c, VU(02683), &clear->rect.extent.height);
        need_nonzero(c, VU(01934), &clear->layerCount);
        check_clear_bounds(c, pass, clear);
        if (pass->targets.view_mask && (clear->baseArrayLayer != 0 || clear->layerCount != 1))
            fail(c, VU(00018), clear, "%s has baseArrayLayer %u and layerCount %u, but multiview takes 0 and 1.",
                 label(c, clear), clear->baseArrayLayer, clear->layerCount);
    }
}
RULES_FOR(CmdClearAttachments, check_clear_attachments);
RULES_OUT_OF_SCOPE("Whether a command buffer is protected is not described.", 02504, 02505);
