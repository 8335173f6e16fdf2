/* The aspects that input attachments read, in either version's spelling. */
#include "rules/render_pass/pass.h"

enum {
    MEMORY_PLANES = VK_IMAGE_ASPECT_MEMORY_PLANE_0_BIT_EXT | VK_IMAGE_ASPECT_MEMORY_PLANE_1_BIT_EXT |
                    VK_IMAGE_ASPECT_MEMORY_PLANE_2_BIT_EXT | VK_IMAGE_ASPECT_MEMORY_PLANE_3_BIT_EXT,
};

static void check_readable(Check *c, const VkImageAspectFlags *aspects)
{
    if (*aspects & VK_IMAGE_ASPECT_METADATA_BIT)
        fail(c, VU(01964, 02801), aspects, "%s, but an input attachment cannot read metadata.", says(c, aspects));
    if (*aspects & MEMORY_PLANES)
        fail(c, VU(02250, 04563), aspects, "%s, but an input attachment cannot read a memory plane.", says(c, aspects));
}

static void check_present(Check *c, const VkImageAspectFlags *aspects, const VkAttachmentReference2 *input)
{
    const VkAttachmentDescription2 *attachment = attachment_of(c, input);
    if (!attachment || attachment->format == VK_FORMAT_UNDEFINED)
        return;
    VkImageAspectFlags planes =
        ((1U << format_info(attachment->format)->plane_count) - 1) * VK_IMAGE_ASPECT_PLANE_0_BIT;
    VkImageAspectFlags absent = *aspects & ~(format_aspects(attachment->format) | planes);
    if (!absent)
        return;
    fail(c, VU(01963, 02525), aspects, "%s has %s, which attachment %u (%s) lacks.", label(c, aspects),
         ENUM_TEXT(c, VkImageAspectFlags, absent), input->attachment, value_of(c, &attachment->format));
    relate(c, &attachment->format);
}

static void check_inputs(Check *c, const VkSubpassDescription2 *subpass)
{
    FOR_EACH(input, is_version_2(c) ? subpass->pInputAttachments : NULL) {
        if (!reference_is_used(input))
            continue;
        if (!input->aspectMask)
            fail(c, VU(02800), &input->aspectMask, "%s has no flag, but must name the aspects that are read.",
                 label(c, &input->aspectMask));
        need_valid_flags(c, VU(02799), &input->aspectMask, VkImageAspectFlags);
        check_readable(c, &input->aspectMask);
        check_present(c, &input->aspectMask, input);
    }
}
RULES_FOR(VkSubpassDescription2, check_inputs);

static void check_aspect_reference(Check *c, const VkInputAttachmentAspectReference *reference)
{
    check_readable(c, &reference->aspectMask);
    if (!c->render_pass || c->render_pass->is_version_2)
        return;
    const VkRenderPassCreateInfo2 *info = c->render_pass->info;
    need_index(c, VU(01926), &reference->subpass, &info->subpassCount);
    const VkSubpassDescription2 *subpass = LIST_AT(info->pSubpasses, reference->subpass);
    if (subpass && need_index(c, VU(01927), &reference->inputAttachmentIndex, &subpass->inputAttachmentCount))
        check_present(c, &reference->aspectMask, LIST_AT(subpass->pInputAttachments, reference->inputAttachmentIndex));
}
RULES_FOR(VkInputAttachmentAspectReference, check_aspect_reference);
