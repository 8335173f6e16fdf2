/* What the pass does with an attachment before and after the draw, and what its attachments weigh. */
#pragma once

#include "preview/bind/subject.h"

typedef struct Usage {
    const VkClearValue *clear; /* NULL unless it is cleared to a known value */
    bool starts_undefined, is_loaded;
    bool is_discarded; /* the image that the preview shows, the resolved one if there is one, is not stored */
    bool is_read_only; /* but it is left as it was if nothing writes to it */
    VkResolveModeFlagBits resolve; /* NONE unless the pass resolves it; the value may be no valid mode */
    Target resolved;               /* unused under render-to-single-sampled */
} Usage;

/* `target` is a used one of the subject's pass. */
Usage usage_of(const Subject *subject, const Target *target, VkImageAspectFlagBits aspect);

/* The mode to draw with: the pass's if it is one of `possible`, else `fallback` and an assumption. */
VkResolveModeFlagBits usage_resolve_mode(Subject *subject, const Usage *usage, const char *aspect,
                                         VkResolveModeFlags possible, VkResolveModeFlagBits fallback);

/* Each attachment with its bytes. */
json_t *usage_footprint(const Subject *subject);
