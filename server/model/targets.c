#include "model/targets.h"

#include "registry/formats.h"

Target target_of_reference(const RenderPass *pass, const VkAttachmentReference2 *reference, const VkImageView *views)
{
    const VkAttachmentDescription2 *description = render_pass_attachment(pass, reference);
    if (!description)
        return (Target){.place = PLACE(reference)};
    const VkImageView *view = LIST_AT(views, reference->attachment);
    return (Target){.is_used = true,
                    .format = description->format,
                    .samples = &description->samples,
                    .place = PLACE(reference),
                    .view = view ? image_view_of(*view) : NULL,
                    .description = description};
}

Targets targets_of_subpass(Job *job, const RenderPass *pass, const VkSubpassDescription2 *subpass,
                           const VkImageView *views)
{
    Targets targets = {.colors = list_new(job, list_length(subpass->pColorAttachments), sizeof(Target)),
                       .view_mask = subpass->viewMask,
                       .to_single_sampled = render_to_single_sampled(subpass)};
    FOR_EACH(reference, subpass->pColorAttachments)
        targets.colors[INDEX_OF(reference)] = target_of_reference(pass, reference, views);
    Target both = target_of_reference(pass, subpass->pDepthStencilAttachment, views);
    if (format_has_depth(both.format))
        targets.depth = both;
    if (format_has_stencil(both.format))
        targets.stencil = both;
    return targets;
}

static Target rendering_target(const VkRenderingAttachmentInfo *attachment)
{
    const ImageView *view = attachment ? image_view_of(attachment->imageView) : NULL;
    if (!view)
        return (Target){.place = PLACE(attachment), .rendering = attachment};
    return (Target){true, view->info->format, &view->image->samples, PLACE(attachment), view, NULL, attachment};
}

Targets targets_of_rendering(Job *job, const VkRenderingInfo *rendering)
{
    Targets targets = {list_new(job, list_length(rendering->pColorAttachments), sizeof(Target)),
                       rendering_target(rendering->pDepthAttachment), rendering_target(rendering->pStencilAttachment),
                       rendering->viewMask, render_to_single_sampled(rendering)};
    FOR_EACH(attachment, rendering->pColorAttachments)
        targets.colors[INDEX_OF(attachment)] = rendering_target(attachment);
    return targets;
}

static Target declared_target(const VkFormat *format, const VkSampleCountFlagBits *samples)
{
    if (!format || *format == VK_FORMAT_UNDEFINED)
        return (Target){.place = PLACE(format)};
    return (Target){true, *format, samples, PLACE(format)};
}

Targets targets_of_declaration(Job *job, DeclaredTargets declared)
{
    const VkAttachmentSampleCountInfoAMD *counts = declared.sample_counts;
    const VkSampleCountFlagBits *depth_samples =
        counts ? &counts->depthStencilAttachmentSamples : declared.fallback_samples;
    Targets targets = {list_new(job, list_length(declared.color_formats), sizeof(Target)),
                       declared_target(declared.depth_format, depth_samples),
                       declared_target(declared.stencil_format, depth_samples), declared.view_mask};
    FOR_EACH(format, declared.color_formats)
        targets.colors[INDEX_OF(format)] = declared_target(
            format, counts ? LIST_AT(counts->pColorAttachmentSamples, INDEX_OF(format)) : declared.fallback_samples);
    return targets;
}

const Target *targets_first_color(const Targets *targets)
{
    FOR_EACH(color, targets->colors)
        if (color->is_used)
            return color;
    return NULL;
}

const Target *targets_depth_stencil(const Targets *targets)
{
    if (targets->depth.is_used)
        return &targets->depth;
    return targets->stencil.is_used ? &targets->stencil : NULL;
}
