/* The attachments that a pipeline is made for, or that a pass renders to, whichever way they were described. */
#pragma once

#include "model/image.h"
#include "model/render_pass.h"

typedef struct Target {
    bool is_used;
    VkFormat format;
    /* Points to the count where it was sent, so it is also a place. NULL if the target is unused or the count is
     * not known. The value may be no valid count. */
    const VkSampleCountFlagBits *samples;
    Place place;           /* the reference, the rendering attachment or the format */
    const ImageView *view; /* NULL where no view is bound or known */
    /* At most one of these two is set. */
    const VkAttachmentDescription2 *description;
    const VkRenderingAttachmentInfo *rendering;
} Target;

typedef struct Targets {
    Target *colors;        /* a list; unused slots keep their index */
    Target depth, stencil; /* under a render pass, each is used only if the format has that aspect */
    uint32_t view_mask;
    const VkMultisampledRenderToSingleSampledInfoEXT *to_single_sampled; /* NULL unless switched on */
} Targets;

/* `views` is the list of the framebuffer's views, or NULL. */
Target target_of_reference(const RenderPass *pass, const VkAttachmentReference2 *reference, const VkImageView *views);
Targets targets_of_subpass(Job *job, const RenderPass *pass, const VkSubpassDescription2 *subpass,
                           const VkImageView *views);

Targets targets_of_rendering(Job *job, const VkRenderingInfo *rendering);

/* Dynamic rendering as a pipeline or a secondary command buffer declares it. */
typedef struct DeclaredTargets {
    const VkFormat *color_formats, *depth_format, *stencil_format; /* each may be NULL */
    uint32_t view_mask;
    const VkAttachmentSampleCountInfoAMD *sample_counts; /* if it is there, nothing falls back */
    const VkSampleCountFlagBits *fallback_samples;
} DeclaredTargets;

Targets targets_of_declaration(Job *job, DeclaredTargets declared);

/* The first used colour target, or NULL. */
const Target *targets_first_color(const Targets *targets);

/* The depth target if it is used, else the stencil target if that is, else NULL. */
const Target *targets_depth_stencil(const Targets *targets);
