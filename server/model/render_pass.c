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

static void upgrade(Places *places, RenderPass *pass)
{
    const void *sent = pass->object->info;
    VkRenderPassCreateInfo2 *info =
        struct_upgrade(places, sent, STRUCT_VkRenderPassCreateInfo, STRUCT_VkRenderPassCreateInfo2);
    pass->info = info;
    const VkRenderPassMultiviewCreateInfo *multiview = CHAINED(sent, VkRenderPassMultiviewCreateInfo);
    if (multiview)
        fold_multiview(info, multiview);
    fold_input_aspects(pass, CHAINED(sent, VkRenderPassInputAttachmentAspectCreateInfo));
}

/* Filled in two rounds: the first, with no items, only counts. */
typedef struct UseList {
    AttachmentUse *items;
    size_t count;
} UseList;

static void add_use(UseList *list, AttachmentUse use)
{
    if (*use.attachment == VK_ATTACHMENT_UNUSED)
        return;
    if (list->items)
        list->items[list->count] = use;
    list->count++;
}

static void add_reference(UseList *list, AttachmentRole role, uint32_t subpass, const VkAttachmentReference2 *reference)
{
    const VkAttachmentReferenceStencilLayout *stencil = CHAINED(reference, VkAttachmentReferenceStencilLayout);
    if (reference)
        add_use(list, (AttachmentUse){role, subpass, &reference->attachment, &reference->layout,
                                      stencil ? &stencil->stencilLayout : NULL});
}

static void add_subpass(UseList *list, uint32_t index, const VkSubpassDescription2 *subpass)
{
    const VkSubpassDescriptionDepthStencilResolve *resolve = CHAINED(subpass, VkSubpassDescriptionDepthStencilResolve);
    const VkFragmentShadingRateAttachmentInfoKHR *rate = CHAINED(subpass, VkFragmentShadingRateAttachmentInfoKHR);
    FOR_EACH(reference, subpass->pInputAttachments)
        add_reference(list, ROLE_INPUT, index, reference);
    FOR_EACH(reference, subpass->pColorAttachments)
        add_reference(list, ROLE_COLOR, index, reference);
    FOR_EACH(reference, subpass->pResolveAttachments)
        add_reference(list, ROLE_RESOLVE, index, reference);
    add_reference(list, ROLE_DEPTH_STENCIL, index, subpass->pDepthStencilAttachment);
    add_reference(list, ROLE_DEPTH_STENCIL_RESOLVE, index, resolve ? resolve->pDepthStencilResolveAttachment : NULL);
    add_reference(list, ROLE_SHADING_RATE, index, rate ? rate->pFragmentShadingRateAttachment : NULL);
    FOR_EACH(preserved, subpass->pPreserveAttachments)
        add_use(list, (AttachmentUse){ROLE_PRESERVE, index, preserved});
}

static UseList list_uses(const RenderPass *pass, AttachmentUse *items)
{
    UseList list = {items};
    FOR_EACH(subpass, pass->info->pSubpasses)
        add_subpass(&list, INDEX_OF(subpass), subpass);
    const VkAttachmentReference *density = render_pass_density_map(pass);
    if (density)
        add_use(&list, (AttachmentUse){ROLE_DENSITY_MAP, VK_SUBPASS_EXTERNAL, &density->attachment, &density->layout});
    return list;
}

static void summarise_use(AttachmentSummary *summary, AttachmentRole role, const VkSubpassDescription2 *subpass)
{
    summary->roles |= role;
    if (!subpass || role == ROLE_PRESERVE)
        return;
    summary->view_mask |= subpass->viewMask;
    const VkMultisampledRenderToSingleSampledInfoEXT *single = render_to_single_sampled(subpass);
    if (single && (role & (ROLE_INPUT | ROLE_COLOR | ROLE_DEPTH_STENCIL)))
        summary->rendered_samples |= single->rasterizationSamples;
    const VkFragmentShadingRateAttachmentInfoKHR *rate = CHAINED(subpass, VkFragmentShadingRateAttachmentInfoKHR);
    if (rate && role == ROLE_SHADING_RATE) {
        VkExtent2D *largest = &summary->shading_rate_texel;
        largest->width = MAXIMUM(largest->width, rate->shadingRateAttachmentTexelSize.width);
        largest->height = MAXIMUM(largest->height, rate->shadingRateAttachmentTexelSize.height);
    }
}

static void summarise(Job *job, RenderPass *pass)
{
    const VkRenderPassCreateInfo2 *info = pass->info;
    AttachmentSummary *summaries = list_new(job, list_length(info->pAttachments), sizeof *summaries);
    pass->summaries = summaries;
    FOR_EACH(use, pass->uses)
        if (*use->attachment < list_length(summaries))
            summarise_use(&summaries[*use->attachment], use->role, LIST_AT(info->pSubpasses, use->subpass));
    FOR_EACH(subpass, info->pSubpasses)
        pass->view_mask |= subpass->viewMask;
}

const RenderPass *render_pass_build(Places *places, const Object *object)
{
    RenderPass *pass = JOB_NEW(places->job, RenderPass);
    *pass = (RenderPass){object, object->type->id == STRUCT_VkRenderPassCreateInfo2, object->info};
    if (!pass->is_version_2)
        upgrade(places, pass);
    pass->uses = list_uses(pass, list_new(places->job, list_uses(pass, NULL).count, sizeof(AttachmentUse))).items;
    summarise(places->job, pass);
    return pass;
}

const char *attachment_role_text(unsigned roles)
{
    static const char *const texts[] = {"an input attachment",
                                        "a colour attachment",
                                        "a resolve attachment",
                                        "a depth/stencil attachment",
                                        "a depth/stencil resolve attachment",
                                        "a shading rate attachment",
                                        "a preserved attachment",
                                        "a fragment density map"};
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        if (roles >> i & 1)
            return texts[i];
    return "an attachment";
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
