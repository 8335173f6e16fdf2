#include "model/render_pass.h"

#include "decode/structs.h"
#include "model/image.h"

static void fold_multiview(VkRenderPassCreateInfo2 *info, const VkRenderPassMultiviewCreateInfo *multiview)
{
    VkSubpassDescription2 *subpasses = (VkSubpassDescription2 *)info->pSubpasses;
    VkSubpassDependency2 *dependencies = (VkSubpassDependency2 *)info->pDependencies;
    for (uint32_t i = 0; i < MINIMUM(list_length(subpasses), list_length(multiview->pViewMasks)); i++)
        subpasses[i].viewMask = multiview->pViewMasks[i];
    for (uint32_t i = 0; i < MINIMUM(list_length(dependencies), list_length(multiview->pViewOffsets)); i++)
        dependencies[i].viewOffset = multiview->pViewOffsets[i];
    info->correlatedViewMaskCount = multiview->correlationMaskCount;
    info->pCorrelatedViewMasks = multiview->pCorrelationMasks;
}

static void fold_input_aspects(const RenderPass *pass, const VkRenderPassInputAttachmentAspectCreateInfo *aspects)
{
    FOR_EACH(subpass, pass->info->pSubpasses) {
        FOR_EACH(input, subpass->pInputAttachments) {
            const VkAttachmentDescription2 *attachment = render_pass_attachment(pass, input);
            ((VkAttachmentReference2 *)input)->aspectMask = attachment ? format_aspects(attachment->format) : 0;
        }
    }
    FOR_EACH(reference, aspects ? aspects->pAspectReferences : NULL) {
        const VkSubpassDescription2 *subpass = LIST_AT(pass->info->pSubpasses, reference->subpass);
        const VkAttachmentReference2 *input =
            subpass ? LIST_AT(subpass->pInputAttachments, reference->inputAttachmentIndex) : NULL;
        if (input)
            ((VkAttachmentReference2 *)input)->aspectMask = reference->aspectMask;
    }
}

const RenderPass *render_pass_build(Places *places, const Object *object)
{
    RenderPass *pass = JOB_NEW(places->job, RenderPass);
    *pass = (RenderPass){object, object->type->id == STRUCT_VkRenderPassCreateInfo2, object->info};
    if (pass->is_version_2)
        return pass;
    VkRenderPassCreateInfo2 *info =
        struct_upgrade(places, object->info, STRUCT_VkRenderPassCreateInfo, STRUCT_VkRenderPassCreateInfo2);
    pass->info = info;
    const VkRenderPassMultiviewCreateInfo *multiview = CHAINED(object->info, VkRenderPassMultiviewCreateInfo);
    if (multiview)
        fold_multiview(info, multiview);
    fold_input_aspects(pass, CHAINED(object->info, VkRenderPassInputAttachmentAspectCreateInfo));
    return pass;
}

bool subpass_uses_color(const VkSubpassDescription2 *subpass)
{
    FOR_EACH(color, subpass->pColorAttachments)
        if (reference_is_used(color))
            return true;
    return false;
}

const VkMultisampledRenderToSingleSampledInfoEXT *render_to_single_sampled(const void *subpass_or_rendering)
{
    const VkMultisampledRenderToSingleSampledInfoEXT *info =
        CHAINED(subpass_or_rendering, VkMultisampledRenderToSingleSampledInfoEXT);
    return info && info->multisampledRenderToSingleSampledEnable ? info : NULL;
}

const VkAttachmentReference *render_pass_density_map(const RenderPass *pass)
{
    const VkRenderPassFragmentDensityMapCreateInfoEXT *info =
        CHAINED(pass->object->info, VkRenderPassFragmentDensityMapCreateInfoEXT);
    bool is_used = info && info->fragmentDensityMapAttachment.attachment != VK_ATTACHMENT_UNUSED;
    return is_used ? &info->fragmentDensityMapAttachment : NULL;
}

#define MASKS_OF(holder)                                                                                               \
    (DependencyMasks)                                                                                                  \
    {                                                                                                                  \
        {PLACE(&(holder)->srcStageMask), PLACE(&(holder)->srcAccessMask)},                                             \
        {                                                                                                              \
            PLACE(&(holder)->dstStageMask), PLACE(&(holder)->dstAccessMask)                                            \
        }                                                                                                              \
    }

DependencyMasks dependency_masks(const VkSubpassDependency2 *dependency)
{
    const VkMemoryBarrier2 *barrier = CHAINED(dependency, VkMemoryBarrier2);
    return barrier ? MASKS_OF(barrier) : MASKS_OF(dependency);
}
