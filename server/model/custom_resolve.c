#include "model/custom_resolve.h"

static Target resolve_target(const VkRenderingAttachmentInfo *attachment)
{
    bool resolves = attachment && attachment->imageView && attachment->resolveMode;
    const ImageView *view = resolves ? image_view_of(attachment->resolveImageView) : NULL;
    if (!view)
        return (Target){.place = PLACE(attachment), .rendering = attachment};
    return (Target){true, view->info->format,     &view->image->samples, PLACE(&attachment->resolveImageView),
                    view, .rendering = attachment};
}

static Targets inherited_targets(Job *job, const Recording *recording)
{
    const VkCustomResolveCreateInfoEXT *info = inherited_custom_resolve(recording);
    if (!info)
        return (Targets){0};
    /* Whatever count is inherited, a valid resolve view has one sample. */
    static const VkSampleCountFlagBits one = VK_SAMPLE_COUNT_1_BIT;
    return targets_of_declaration(job, (DeclaredTargets){info->pColorAttachmentFormats, &info->depthAttachmentFormat,
                                                         &info->stencilAttachmentFormat,
                                                         recording->pass.targets.view_mask, NULL, &one});
}

Targets custom_resolve_targets(Job *job, const Recording *recording)
{
    const VkRenderingInfo *rendering = recording->pass.rendering;
    if (!rendering)
        return inherited_targets(job, recording);
    Targets targets = {list_new(job, list_length(rendering->pColorAttachments), sizeof(Target)),
                       resolve_target(rendering->pDepthAttachment), resolve_target(rendering->pStencilAttachment),
                       rendering->viewMask};
    FOR_EACH(attachment, rendering->pColorAttachments)
        targets.colors[INDEX_OF(attachment)] = resolve_target(attachment);
    return targets;
}
