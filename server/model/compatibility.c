#include "model/compatibility.h"

#include "base/text.h"

/* Each compare_… function is true while no difference has been found. */
typedef struct PassComparison {
    Job *job;
    const RenderPass *first, *second;
    const PassDifference *difference;
} Comparison;

/* What is being compared, kept apart so that no text is made for equal values. */
typedef struct Scope {
    const char *kind;
    uint32_t index; /* NO_INDEX where there is only one of the kind */
    const struct Scope *outer;
} Scope;

enum { STEPS_FOR_A_VALUE = 2 };

#define NO_INDEX UINT32_MAX
#define NUMBER ENUM_COUNT

static const char *scope_text(Job *job, const Scope *scope)
{
    const char *text = scope->index == NO_INDEX ? scope->kind : job_printf(job, "%s %u", scope->kind, scope->index);
    return scope->outer ? job_printf(job, "%s of %s", text, scope_text(job, scope->outer)) : text;
}

static bool differ(Comparison *k, const char *subject, const char *a, const char *b, Place first, Place second)
{
    PassDifference *difference = JOB_NEW(k->job, PassDifference);
    const char *text =
        job_printf(k->job, "%s is %s in %s and %s in %s", subject, a, text_quote(k->job, k->first->object->name), b,
                   text_quote(k->job, k->second->object->name));
    *difference = (PassDifference){text, first, second};
    k->difference = difference;
    return false;
}

static const char *value_text(Job *job, EnumId type, uint64_t value)
{
    return type == NUMBER ? job_printf(job, "%d", (int32_t)value) : enum_text(job, type, value);
}

static bool compare_values(Comparison *k, const Scope *scope, const char *name, EnumId type, Place first, Place second)
{
    job_step(STEPS_FOR_A_VALUE);
    uint64_t a = integer_load(first.address, first.size);
    uint64_t b = integer_load(second.address, second.size);
    if (a == b)
        return true;
    const char *subject = scope ? job_printf(k->job, "%s of %s", name, scope_text(k->job, scope)) : name;
    return differ(k, subject, value_text(k->job, type, a), value_text(k->job, type, b), first, second);
}

#define COMPARE(k, scope, a, b, member, type)                                                                          \
    compare_values(k, scope, #member, type, PLACE(&(a)->member), PLACE(&(b)->member))

static bool compare_presence(Comparison *k, const Scope *scope, bool in_first, bool in_second, Place first,
                             Place second)
{
    job_step(STEPS_FOR_A_VALUE);
    return in_first == in_second || differ(k, scope_text(k->job, scope), in_first ? "used" : "unused",
                                           in_second ? "used" : "unused", first, second);
}

static bool compare_attachments(Comparison *k, const Scope *scope, const VkAttachmentDescription2 *a,
                                const VkAttachmentDescription2 *b)
{
    const VkAttachmentDescriptionFlags transfer_functions =
        VK_ATTACHMENT_DESCRIPTION_RESOLVE_SKIP_TRANSFER_FUNCTION_BIT_KHR |
        VK_ATTACHMENT_DESCRIPTION_RESOLVE_ENABLE_TRANSFER_FUNCTION_BIT_KHR;
    const VkExternalFormatANDROID *external_a = CHAINED(a, VkExternalFormatANDROID);
    const VkExternalFormatANDROID *external_b = CHAINED(b, VkExternalFormatANDROID);
    return COMPARE(k, scope, a, b, format, ENUM_VkFormat) &&
           COMPARE(k, scope, a, b, samples, ENUM_VkSampleCountFlags) &&
           (!((a->flags ^ b->flags) & ~transfer_functions) ||
            COMPARE(k, scope, a, b, flags, ENUM_VkAttachmentDescriptionFlags)) &&
           (!external_a || !external_b || COMPARE(k, scope, external_a, external_b, externalFormat, NUMBER));
}

/* A reference, and the place that stands for it where there is none. */
typedef struct Side {
    const VkAttachmentReference2 *reference;
    Place holder;
} Side;

static Place side_place(Side side)
{
    return side.reference ? PLACE(&side.reference->attachment) : side.holder;
}

static bool compare_references(Comparison *k, Scope scope, Side a, Side b)
{
    const VkAttachmentDescription2 *first = render_pass_attachment(k->first, a.reference);
    const VkAttachmentDescription2 *second = render_pass_attachment(k->second, b.reference);
    if (first && second)
        return compare_attachments(k, &scope, first, second);
    return compare_presence(k, &scope, first, second, side_place(a), side_place(b));
}

/* `a` and `b` point to members that are lists. */
static bool compare_reference_lists(Comparison *k, const char *kind, const Scope *subpass,
                                    const VkAttachmentReference2 *const *a, const VkAttachmentReference2 *const *b)
{
    for (uint32_t i = 0; i < MAXIMUM(list_length(*a), list_length(*b)); i++)
        if (!compare_references(k, (Scope){kind, i, subpass}, (Side){LIST_AT(*a, i), {a, sizeof(void *)}},
                                (Side){LIST_AT(*b, i), {b, sizeof(void *)}}))
            return false;
    return true;
}

static bool compare_resolves(Comparison *k, const Scope *scope, const VkSubpassDescription2 *a,
                             const VkSubpassDescription2 *b)
{
    const VkSubpassDescriptionDepthStencilResolve *first = CHAINED(a, VkSubpassDescriptionDepthStencilResolve);
    const VkSubpassDescriptionDepthStencilResolve *second = CHAINED(b, VkSubpassDescriptionDepthStencilResolve);
    Side side_a = {first ? first->pDepthStencilResolveAttachment : NULL, PLACE(a)};
    Side side_b = {second ? second->pDepthStencilResolveAttachment : NULL, PLACE(b)};
    if (!compare_reference_lists(k, "resolve attachment", scope, &a->pResolveAttachments, &b->pResolveAttachments) ||
        !compare_references(k, (Scope){"the depth/stencil resolve attachment", NO_INDEX, scope}, side_a, side_b))
        return false;
    if (!first || !second || !reference_is_used(side_a.reference))
        return true;
    return COMPARE(k, scope, first, second, depthResolveMode, ENUM_VkResolveModeFlags) &&
           COMPARE(k, scope, first, second, stencilResolveMode, ENUM_VkResolveModeFlags);
}

static bool compare_shading_rates(Comparison *k, const Scope *scope, const VkSubpassDescription2 *a,
                                  const VkSubpassDescription2 *b)
{
    const VkFragmentShadingRateAttachmentInfoKHR *first = CHAINED(a, VkFragmentShadingRateAttachmentInfoKHR);
    const VkFragmentShadingRateAttachmentInfoKHR *second = CHAINED(b, VkFragmentShadingRateAttachmentInfoKHR);
    Side side_a = {first ? first->pFragmentShadingRateAttachment : NULL, PLACE(a)};
    Side side_b = {second ? second->pFragmentShadingRateAttachment : NULL, PLACE(b)};
    if (!compare_references(k, (Scope){"the shading rate attachment", NO_INDEX, scope}, side_a, side_b))
        return false;
    if (!first || !second || !reference_is_used(side_a.reference))
        return true;
    return COMPARE(k, scope, first, second, shadingRateAttachmentTexelSize.width, NUMBER) &&
           COMPARE(k, scope, first, second, shadingRateAttachmentTexelSize.height, NUMBER);
}

static bool compare_single_sampled(Comparison *k, const Scope *scope, const VkSubpassDescription2 *a,
                                   const VkSubpassDescription2 *b)
{
    const VkMultisampledRenderToSingleSampledInfoEXT *first = render_to_single_sampled(a);
    const VkMultisampledRenderToSingleSampledInfoEXT *second = render_to_single_sampled(b);
    if (first && second)
        return COMPARE(k, scope, first, second, rasterizationSamples, ENUM_VkSampleCountFlags);
    return compare_presence(k, &(Scope){"multisampled render to single sampled", NO_INDEX, scope}, first, second,
                            first ? PLACE(first) : PLACE(a), second ? PLACE(second) : PLACE(b));
}

static bool compare_input_aspects(Comparison *k, const Scope *scope, const VkSubpassDescription2 *a,
                                  const VkSubpassDescription2 *b)
{
    FOR_EACH(input, a->pInputAttachments) {
        const VkAttachmentReference2 *other = LIST_AT(b->pInputAttachments, INDEX_OF(input));
        Scope here = {"input attachment", INDEX_OF(input), scope};
        if (other && reference_is_used(input) && !COMPARE(k, &here, input, other, aspectMask, ENUM_VkImageAspectFlags))
            return false;
    }
    return true;
}

static bool compare_subpasses(Comparison *k, uint32_t index, const VkSubpassDescription2 *a,
                              const VkSubpassDescription2 *b)
{
    const Scope *scope = &(Scope){"subpass", index};
    bool is_only_subpass = list_length(k->first->info->pSubpasses) == 1;
    return compare_reference_lists(k, "colour attachment", scope, &a->pColorAttachments, &b->pColorAttachments) &&
           compare_references(k, (Scope){"the depth/stencil attachment", NO_INDEX, scope},
                              (Side){a->pDepthStencilAttachment, PLACE(a)},
                              (Side){b->pDepthStencilAttachment, PLACE(b)}) &&
           compare_reference_lists(k, "input attachment", scope, &a->pInputAttachments, &b->pInputAttachments) &&
           compare_input_aspects(k, scope, a, b) && (is_only_subpass || compare_resolves(k, scope, a, b)) &&
           COMPARE(k, scope, a, b, flags, ENUM_VkSubpassDescriptionFlags) &&
           COMPARE(k, scope, a, b, pipelineBindPoint, ENUM_VkPipelineBindPoint) &&
           COMPARE(k, scope, a, b, viewMask, NUMBER) && COMPARE(k, scope, a, b, preserveAttachmentCount, NUMBER) &&
           compare_shading_rates(k, scope, a, b) && compare_single_sampled(k, scope, a, b);
}

static bool compare_dependencies(Comparison *k, uint32_t index, const VkSubpassDependency2 *a,
                                 const VkSubpassDependency2 *b)
{
    const Scope *scope = &(Scope){"dependency", index};
    DependencyMasks first = dependency_masks(a);
    DependencyMasks second = dependency_masks(b);
    return COMPARE(k, scope, a, b, srcSubpass, NUMBER) && COMPARE(k, scope, a, b, dstSubpass, NUMBER) &&
           compare_values(k, scope, "srcStageMask", ENUM_VkPipelineStageFlags2, first.src.stages, second.src.stages) &&
           compare_values(k, scope, "dstStageMask", ENUM_VkPipelineStageFlags2, first.dst.stages, second.dst.stages) &&
           compare_values(k, scope, "srcAccessMask", ENUM_VkAccessFlags2, first.src.access, second.src.access) &&
           compare_values(k, scope, "dstAccessMask", ENUM_VkAccessFlags2, first.dst.access, second.dst.access) &&
           COMPARE(k, scope, a, b, dependencyFlags, ENUM_VkDependencyFlags) &&
           COMPARE(k, scope, a, b, viewOffset, NUMBER);
}

static bool compare_density_maps(Comparison *k)
{
    const Scope *scope = &(Scope){"the fragment density map", NO_INDEX};
    const VkAttachmentReference *a = render_pass_density_map(k->first);
    const VkAttachmentReference *b = render_pass_density_map(k->second);
    const VkAttachmentDescription2 *first = a ? LIST_AT(k->first->info->pAttachments, a->attachment) : NULL;
    const VkAttachmentDescription2 *second = b ? LIST_AT(k->second->info->pAttachments, b->attachment) : NULL;
    if (first && second)
        return compare_attachments(k, scope, first, second);
    return compare_presence(k, scope, first, second, a ? PLACE(a) : PLACE(k->first->info),
                            b ? PLACE(b) : PLACE(k->second->info));
}

/* The numbering of attachments, and those that nothing refers to, are left out: a pass of one subpass may gain a
 * resolve attachment and stay compatible. So is tile shading, which has rules of its own for where it must match. */
static bool compare_passes(Comparison *k, const VkRenderPassCreateInfo2 *a, const VkRenderPassCreateInfo2 *b)
{
    bool is_equal = COMPARE(k, NULL, a, b, subpassCount, NUMBER);
    for (uint32_t i = 0; is_equal && i < MINIMUM(list_length(a->pSubpasses), list_length(b->pSubpasses)); i++)
        is_equal = compare_subpasses(k, i, &a->pSubpasses[i], &b->pSubpasses[i]);
    is_equal = is_equal && COMPARE(k, NULL, a, b, dependencyCount, NUMBER);
    for (uint32_t i = 0; is_equal && i < MINIMUM(list_length(a->pDependencies), list_length(b->pDependencies)); i++)
        is_equal = compare_dependencies(k, i, &a->pDependencies[i], &b->pDependencies[i]);
    is_equal = is_equal && COMPARE(k, NULL, a, b, correlatedViewMaskCount, NUMBER);
    uint32_t mask_count = MINIMUM(list_length(a->pCorrelatedViewMasks), list_length(b->pCorrelatedViewMasks));
    for (uint32_t i = 0; is_equal && i < mask_count; i++)
        is_equal = compare_values(k, &(Scope){"correlation", i}, "the view mask", NUMBER,
                                  PLACE(&a->pCorrelatedViewMasks[i]), PLACE(&b->pCorrelatedViewMasks[i]));
    return is_equal && COMPARE(k, NULL, a, b, flags, ENUM_VkRenderPassCreateFlags) && compare_density_maps(k);
}

const PassDifference *render_pass_difference(Job *job, const RenderPass *first, const RenderPass *second)
{
    if (!first || !second || first == second)
        return NULL;
    Comparison *latest = second->latest_comparison;
    if (!latest)
        latest = ((RenderPass *)second)->latest_comparison = JOB_NEW(job, Comparison);
    if (latest->first != first) {
        *latest = (Comparison){job, first, second};
        compare_passes(latest, first->info, second->info);
    }
    return latest->difference;
}
