/* The rules for a view that a framebuffer gets, at its creation or, if it is imageless, as a pass begins. */
#pragma once

#include "rules/check.h"

static inline bool framebuffer_is_imageless(const VkFramebufferCreateInfo *framebuffer)
{
    return framebuffer->flags & VK_FRAMEBUFFER_CREATE_IMAGELESS_BIT;
}

/* `handle` is element `index` of the list of views. `pass` may be NULL. */
void check_attachment_view(Check *c, const VkImageView *handle, const RenderPass *pass, uint32_t index);

/* A member of a view or its image equals what `wanted` states. The finding is at the handle. */
void need_view_match_at(Check *c, Rule rule, const VkImageView *handle, Place actual, Place wanted);
#define need_view_match(c, rule, handle, actual, wanted)                                                               \
    need_view_match_at(c, rule, handle, PLACE(actual), PLACE(wanted))
