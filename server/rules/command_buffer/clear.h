/* The rules of clears that other commands share. */
#pragma once

#include "rules/check.h"

/* For a value that clears depth. */
void need_clear_depth(Check *c, const VkClearValue *value);

/* The rules that VkClearAttachment and VkImageSubresourceLayers have for their aspects. */
void check_aspect_mask(Check *c, const VkImageAspectFlags *aspects);

/* The clears of an executed secondary lie within the current render pass instance. */
void check_inherited_clears(Check *c, const Recording *secondary);
