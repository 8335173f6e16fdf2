/* VkSubpassDescriptionDepthStencilResolve. Its modes serve a resolve attachment, or render to single sampled. */
#include "rules/render_pass/pass.h"

typedef VkSubpassDescriptionDepthStencilResolve Resolve;

typedef struct ModeRules {
    Rule some_mode, depth_supported, stencil_supported, identical, identical_or_none;
} ModeRules;

static const ModeRules attachment_rules = {VU(03178), VU(03183), VU(03184), VU(03185), VU(03186)};
static const ModeRules single_sampled_rules = {VU(06873), VU(06874), VU(06875), VU(06876), VU(06877)};

static void need_supported(Check *c, Rule rule, const VkResolveModeFlagBits *mode, LimitId supported)
{
    uint32_t bits = *mode;
    if (bits != VK_RESOLVE_MODE_NONE && ((bits & (bits - 1)) || !limit_has(c, supported, bits)))
        fail(c, rule, mode, "%s, but must be VK_RESOLVE_MODE_NONE or one mode of %s.", says(c, mode),
             limit_text(c, supported, 0));
}

static void check_independence(Check *c, const Resolve *resolve, const ModeRules *rules)
{
    bool has_none = !resolve->depthResolveMode || !resolve->stencilResolveMode;
    if (resolve->depthResolveMode == resolve->stencilResolveMode ||
        (has_none && limit_is_true(c, LIMIT(independentResolveNone))) || limit_is_true(c, LIMIT(independentResolve)))
        return;
    bool allows_none = c->limits->independentResolveNone;
    fail(c, allows_none ? rules->identical_or_none : rules->identical, &resolve->stencilResolveMode,
         "%s, but depthResolveMode is %s. They must be equal%s, by %s.", says(c, &resolve->stencilResolveMode),
         value_of(c, &resolve->depthResolveMode), allows_none ? " or one of them VK_RESOLVE_MODE_NONE" : "",
         limit_text(c, allows_none ? LIMIT(independentResolve) : LIMIT(independentResolveNone), 0));
    relate(c, &resolve->depthResolveMode);
}

/* `resolved` is the attachment that receives the result, or NULL if it is not known. */
static void check_modes(Check *c, const Resolve *resolve, const VkAttachmentDescription2 *resolved,
                        const ModeRules *rules)
{
    if (!resolve->depthResolveMode && !resolve->stencilResolveMode)
        fail(c, rules->some_mode, &resolve->depthResolveMode,
             "%s, and so is stencilResolveMode, but at least one aspect must be resolved.",
             says(c, &resolve->depthResolveMode));
    bool has_depth = resolved && format_has_depth(resolved->format);
    bool has_stencil = resolved && format_has_stencil(resolved->format);
    if (has_depth)
        need_supported(c, rules->depth_supported, &resolve->depthResolveMode, LIMIT(supportedDepthResolveModes));
    if (has_stencil)
        need_supported(c, rules->stencil_supported, &resolve->stencilResolveMode, LIMIT(supportedStencilResolveModes));
    if (has_depth && has_stencil)
        check_independence(c, resolve, rules);
}

static void fail_component(Check *c, Rule rule, const VkAttachmentReference2 *reference,
                           const VkAttachmentDescription2 *source, const char *component)
{
    const VkAttachmentDescription2 *target = attachment_of(c, reference);
    fail(c, rule, &reference->attachment,
         "%s, which is %s, but the %s that it resolves from, of %s, must have the same bits and numeric format.",
         says(c, &reference->attachment), value_of(c, &target->format), component, value_of(c, &source->format));
    relate(c, &target->format);
    relate(c, &source->format);
}

static void check_target(Check *c, const VkAttachmentReference2 *reference, const VkAttachmentDescription2 *source)
{
    const VkAttachmentDescription2 *target = attachment_of(c, reference);
    if (target && target->samples != VK_SAMPLE_COUNT_1_BIT) {
        fail(c, VU(03180), &reference->attachment, "%s, which has %s, but a resolve attachment must have 1.",
             says(c, &reference->attachment), samples_text(c, target->samples));
        relate(c, &target->samples);
    }
    if (!target || !source)
        return;
    const FormatInfo *to = format_info(target->format);
    const FormatInfo *from = format_info(source->format);
    if (to->depth_bits && (to->depth_bits != from->depth_bits || to->numeric != from->numeric))
        fail_component(c, VU(03181), reference, source, "depth");
    if (to->stencil_bits && to->stencil_bits != from->stencil_bits)
        fail_component(c, VU(03182), reference, source, "stencil");
}

static void check_source(Check *c, const VkAttachmentReference2 *depth, const VkAttachmentReference2 *target)
{
    const VkAttachmentDescription2 *source = attachment_of(c, depth);
    if (!reference_is_used(depth))
        fail(c, VU(03177), &target->attachment, "%s, but the subpass has no depth/stencil attachment to resolve.",
             says(c, &target->attachment));
    if (source && source->samples == VK_SAMPLE_COUNT_1_BIT) {
        fail(
            c, VU(03179), &depth->attachment,
            "%s, which has 1 sample, but is resolved to attachment %u. Only a multisampled attachment can be resolved.",
            says(c, &depth->attachment), target->attachment);
        relate(c, &source->samples);
    }
}

static void check_depth_resolve(Check *c, const Resolve *resolve)
{
    const VkSubpassDescription2 *subpass = ENCLOSING(c, VkSubpassDescription2);
    const VkAttachmentReference2 *depth = subpass ? subpass->pDepthStencilAttachment : NULL;
    const VkAttachmentReference2 *target = resolve->pDepthStencilResolveAttachment;
    if (reference_is_used(target)) {
        if (subpass)
            check_source(c, depth, target);
        check_target(c, target, attachment_of(c, depth));
        check_modes(c, resolve, attachment_of(c, target), &attachment_rules);
    }
    if (reference_is_used(depth) && render_to_single_sampled(subpass))
        check_modes(c, resolve, attachment_of(c, depth), &single_sampled_rules);
}
RULES_FOR(VkSubpassDescriptionDepthStencilResolve, check_depth_resolve);
