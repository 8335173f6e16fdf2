/* One form for render passes of both versions. */
#pragma once

#include "model/objects.h"

typedef enum AttachmentRole {
    ROLE_INPUT = 1 << 0,
    ROLE_COLOR = 1 << 1,
    ROLE_RESOLVE = 1 << 2,
    ROLE_DEPTH_STENCIL = 1 << 3,
    ROLE_DEPTH_STENCIL_RESOLVE = 1 << 4,
    ROLE_SHADING_RATE = 1 << 5,
    ROLE_PRESERVE = 1 << 6,
    ROLE_DENSITY_MAP = 1 << 7,
} AttachmentRole;

/* One mention of an attachment. The pointers are also places. */
typedef struct AttachmentUse {
    AttachmentRole role;
    uint32_t subpass;                    /* VK_SUBPASS_EXTERNAL for the density map, which belongs to none */
    const uint32_t *attachment;          /* never VK_ATTACHMENT_UNUSED, but perhaps beyond the attachments */
    const VkImageLayout *layout;         /* NULL for a preserved attachment */
    const VkImageLayout *stencil_layout; /* NULL without a VkAttachmentReferenceStencilLayout */
} AttachmentUse;

/* What the whole pass does with one attachment. */
typedef struct AttachmentSummary {
    unsigned roles;
    uint32_t view_mask;            /* of the subpasses that use it */
    VkExtent2D shading_rate_texel; /* the largest */
    /* The counts of the subpasses that render to it or read it under multisampled render to single sampled. */
    VkSampleCountFlags rendered_samples;
} AttachmentSummary;

typedef struct RenderPass {
    const Object *object; /* object->info is what was sent, with its chain */
    bool is_version_2;
    /* For version 1 a copy, with the view masks, view offsets and input aspects of its chain folded in. Places in
     * it lead to what was sent, so VU(version 1's number, version 2's) picks the right id. */
    const VkRenderPassCreateInfo2 *info;
    const AttachmentUse *uses;                /* a list, by subpass and then by role; the density map comes last */
    const AttachmentSummary *summaries;       /* a list, with one for each attachment */
    uint32_t view_mask;                       /* of all subpasses together */
    struct PassComparison *latest_comparison; /* compatibility.c's, since draws ask the same again and again */
    bool is_placeholder;                      /* see placeholders.h */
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

/* "a colour attachment", for the lowest of `roles`. */
const char *attachment_role_text(unsigned roles);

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
