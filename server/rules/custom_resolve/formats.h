/* The formats in VkCustomResolveCreateInfoEXT against the resolve views, for pipelines and secondaries alike. */
#pragma once

#include "model/custom_resolve.h"
#include "rules/check.h"

/* A declared format, and one of custom_resolve_targets(). */
typedef struct ResolveFormat {
    const Targets *targets;
    const Target *target;
    const VkFormat *format; /* NULL if the list lacks it */
} ResolveFormat;

/* Whether the format is not that of the resolve view, or is not VK_FORMAT_UNDEFINED where there is none. */
bool resolve_format_differs(ResolveFormat pair);

/* At the command, or at `handle` if that is not NULL. `remark` is empty, or a sentence after a space. */
void fail_resolve_format(Check *c, Rule rule, const VkCommandBuffer *handle, ResolveFormat pair, const char *remark);

/* The colour attachments of the current instance, which has its rendering or inheritance info. */
const uint32_t *instance_color_count(const PassInstance *pass);

/* What says that the current instance contains a custom resolve, or that it does not. */
void relate_instance_flags(Check *c, const Recording *recording);
