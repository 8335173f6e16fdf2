/* Custom resolves: a flagged subpass, or the draws after vkCmdBeginCustomResolveEXT, write the resolved images. */
#pragma once

#include "model/recording.h"

/* `subpass` may be NULL. */
static inline bool subpass_is_custom_resolve(const VkSubpassDescription2 *subpass)
{
    return subpass && (subpass->flags & VK_SUBPASS_DESCRIPTION_CUSTOM_RESOLVE_BIT_EXT);
}

/* What a secondary command buffer that continues dynamic rendering inherits; else NULL. */
static inline const VkCustomResolveCreateInfoEXT *inherited_custom_resolve(const Recording *recording)
{
    return recording->pass.inherited_rendering ? CHAINED(recording->inheritance, VkCustomResolveCreateInfoEXT) : NULL;
}

/* The rules' "contains a custom resolve": one may come in the current instance, or has come. */
static inline bool contains_custom_resolve(const Recording *recording)
{
    const VkRenderingInfo *rendering = recording->pass.rendering;
    return rendering ? rendering->flags & VK_RENDERING_CUSTOM_RESOLVE_BIT_EXT
                     : inherited_custom_resolve(recording) != NULL;
}

/* vkCmdBeginCustomResolveEXT has been recorded in the current instance, here or, as inherited, in the primary. */
static inline bool is_custom_resolving(const Recording *recording)
{
    const VkCustomResolveCreateInfoEXT *inherited = inherited_custom_resolve(recording);
    return inherited ? inherited->customResolve : recording->pass.rendering && recording->pass.custom_resolve;
}

/*
 * What the draws of a custom resolve write: the instance's resolve views, or what a secondary command buffer inherits
 * of them. Only for an instance of dynamic rendering that has its rendering or inheritance info.
 */
Targets custom_resolve_targets(Job *job, const Recording *recording);
