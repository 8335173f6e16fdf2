/* Whether an sRGB resolve averages in linear light. VK_KHR_maintenance10 has three sets of flags that ask for it. */
#pragma once

#include "model/objects.h"

typedef struct TransferChoice {
    const VkFlags *flags; /* also a place; NULL if neither flag is set */
    bool skips, enables;  /* both, in a faulty description */
} TransferChoice;

static inline TransferChoice transfer_choice(const VkFlags *flags, VkFlags skip, VkFlags enable)
{
    return flags && (*flags & (skip | enable)) ? (TransferChoice){flags, *flags & skip, *flags & enable}
                                               : (TransferChoice){0};
}

/* Each takes NULL. In a render pass object the flags are those of the attachment that receives the result. */

static inline TransferChoice transfer_choice_of_description(const VkAttachmentDescription2 *attachment)
{
    return transfer_choice(attachment ? &attachment->flags : NULL,
                           VK_ATTACHMENT_DESCRIPTION_RESOLVE_SKIP_TRANSFER_FUNCTION_BIT_KHR,
                           VK_ATTACHMENT_DESCRIPTION_RESOLVE_ENABLE_TRANSFER_FUNCTION_BIT_KHR);
}

static inline TransferChoice transfer_choice_of_rendering(const VkRenderingAttachmentFlagsInfoKHR *info)
{
    return transfer_choice(info ? &info->flags : NULL, VK_RENDERING_ATTACHMENT_RESOLVE_SKIP_TRANSFER_FUNCTION_BIT_KHR,
                           VK_RENDERING_ATTACHMENT_RESOLVE_ENABLE_TRANSFER_FUNCTION_BIT_KHR);
}

static inline TransferChoice transfer_choice_of_command(const VkResolveImageModeInfoKHR *info)
{
    return transfer_choice(info ? &info->flags : NULL, VK_RESOLVE_IMAGE_SKIP_TRANSFER_FUNCTION_BIT_KHR,
                           VK_RESOLVE_IMAGE_ENABLE_TRANSFER_FUNCTION_BIT_KHR);
}
