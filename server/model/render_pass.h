/* One form for render passes of both versions. */
#pragma once

#include "model/objects.h"

typedef struct RenderPass {
    const Object *object; /* object->info is what was sent, with its chain */
    bool is_version_2;
    /* For version 1 a copy, with the view masks, view offsets and input aspects of its chain folded in. Places in
     * it lead to what was sent, so VU(version 1's number, version 2's) picks the right id. */
    const VkRenderPassCreateInfo2 *info;
} RenderPass;

static inline const RenderPass *render_pass_of(VkRenderPass handle)
{
    return handle ? object_of(handle)->model : NULL;
}

const RenderPass *render_pass_build(Places *places, const Object *object);

/* NULL for no reference, VK_ATTACHMENT_UNUSED, or an index beyond the attachments. */
static inline const VkAttachmentDescription2 *render_pass_attachment(const RenderPass *pass,
                                                                     const VkAttachmentReference2 *reference)
{
    return reference ? LIST_AT(pass->info->pAttachments, reference->attachment) : NULL;
}

static inline bool reference_is_used(const VkAttachmentReference2 *reference)
{
    return reference && reference->attachment != VK_ATTACHMENT_UNUSED;
}

bool subpass_uses_color(const VkSubpassDescription2 *subpass);

/* The struct chained to a subpass or a VkRenderingInfo, if it is there and switched on; else NULL. */
const VkMultisampledRenderToSingleSampledInfoEXT *render_to_single_sampled(const void *subpass_or_rendering);

/* The reference in VkRenderPassFragmentDensityMapCreateInfoEXT; NULL if there is none or it is unused. */
const VkAttachmentReference *render_pass_density_map(const RenderPass *pass);

/* The masks in force, which are those of a chained VkMemoryBarrier2 if there is one. Read them with place_value(). */
typedef struct DependencyScope {
    Place stages, access;
} DependencyScope;

typedef struct DependencyMasks {
    DependencyScope src, dst;
} DependencyMasks;

DependencyMasks dependency_masks(const VkSubpassDependency2 *dependency);

static inline uint64_t place_value(Place place)
{
    return integer_load(place.address, place.size);
}
