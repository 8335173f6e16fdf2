/* A subpass's colour resolve attachments: ordinary ones, those of an external format, and resolves by a shader. */
#include "model/custom_resolve.h"
#include "rules/render_pass/pass.h"

enum { PLANES = VK_IMAGE_ASPECT_PLANE_0_BIT | VK_IMAGE_ASPECT_PLANE_1_BIT | VK_IMAGE_ASPECT_PLANE_2_BIT };

static bool is_excused(Check *c)
{
    return is_version_2(c) && relies_on(c, FEATURE(externalFormatResolve));
}

static void check_pair(Check *c, const VkAttachmentReference2 *color, const VkAttachmentReference2 *resolve)
{
    const VkAttachmentDescription2 *source = attachment_of(c, color);
    const VkAttachmentDescription2 *target = attachment_of(c, resolve);
    if (!reference_is_used(color) && !is_excused(c)) {
        fail(c, VU(00847, 09335), &resolve->attachment,
             "%s, but the colour attachment that it would resolve is VK_ATTACHMENT_UNUSED.",
             says(c, &resolve->attachment));
        relate(c, &color->attachment);
    }
    if (target && target->samples != VK_SAMPLE_COUNT_1_BIT) {
        fail(c, VU(00849, 03067), &resolve->attachment, "%s, which has %s, but a resolve attachment must have 1.",
             says(c, &resolve->attachment), samples_text(c, target->samples));
        relate(c, &target->samples);
    }
    if (source && source->samples == VK_SAMPLE_COUNT_1_BIT && !is_excused(c)) {
        fail(
            c, VU(00848, 09338), &color->attachment,
            "%s, which has 1 sample, but is resolved to attachment %u. Only a multisampled attachment can be resolved.",
            says(c, &color->attachment), resolve->attachment);
        relate(c, &source->samples);
        relate(c, &resolve->attachment);
    }
    if (source && target && source->format != target->format && !is_excused(c)) {
        fail(c, VU(00850, 09339), &resolve->attachment,
             "%s, which is %s, but it resolves attachment %u, which is %s. A resolve cannot change the format.",
             says(c, &resolve->attachment), value_of(c, &target->format), color->attachment,
             value_of(c, &source->format));
        relate(c, &target->format);
        relate(c, &source->format);
    }
}

static void fail_external(Check *c, Rule rule, Place place, const VkAttachmentReference2 *resolve, const char *demand)
{
    fail_at(c, rule, place, "%s, but the subpass resolves to an external format, so %s.", says_at(c, place), demand);
    relate(c, &resolve->attachment);
}

static void check_external_color(Check *c, const VkAttachmentReference2 *color, const VkAttachmentReference2 *resolve)
{
    bool wants_none = LIMIT_VALUE(c, nullColorAttachmentWithExternalFormatResolve);
    if (reference_is_used(color) == wants_none)
        fail(c, wants_none ? VU(09337) : VU(09336), &color->attachment,
             "%s must %sbe VK_ATTACHMENT_UNUSED in a resolve to an external format, by %s.",
             label(c, &color->attachment), wants_none ? "" : "not ",
             limit_text(c, LIMIT(nullColorAttachmentWithExternalFormatResolve), 0));
    const VkAttachmentDescription2 *source = attachment_of(c, color);
    if (source && source->samples != VK_SAMPLE_COUNT_1_BIT && is_enabled(c, FEATURE(externalFormatResolve)))
        fail_external(c, VU(09345), PLACE(&color->attachment), resolve,
                      job_printf(c->job, "that attachment must have 1 sample, not %u", source->samples));
}

static void check_external_subpass(Check *c, const VkSubpassDescription2 *subpass, const VkAttachmentReference2 *color,
                                   const VkAttachmentReference2 *resolve)
{
    const VkAttachmentReference *density = render_pass_density_map(c->render_pass);
    if (density)
        fail(c, VU(09331), &density->attachment,
             "%s, but a pass that resolves to an external format can have no density map.",
             says(c, &density->attachment));
    if (!is_enabled(c, FEATURE(externalFormatResolve)))
        return;
    if (subpass->colorAttachmentCount != 1)
        fail_external(c, VU(09344), PLACE(&subpass->colorAttachmentCount), resolve, "it must be 1");
    if (subpass->viewMask)
        fail_external(c, VU(09346), PLACE(&subpass->viewMask), resolve, "it must be 0");
    const VkFragmentShadingRateAttachmentInfoKHR *rate = CHAINED(subpass, VkFragmentShadingRateAttachmentInfoKHR);
    if (rate && reference_is_used(rate->pFragmentShadingRateAttachment))
        fail_external(c, VU(09347), PLACE(&rate->pFragmentShadingRateAttachment->attachment), resolve,
                      "it must be VK_ATTACHMENT_UNUSED");
    FOR_EACH(input, subpass->pInputAttachments) {
        bool is_involved = input->attachment == resolve->attachment ||
                           (reference_is_used(color) && input->attachment == color->attachment);
        if (is_involved && (input->aspectMask & PLANES))
            fail_external(c, VU(09348), PLACE(&input->aspectMask), resolve, "single planes cannot be read");
    }
}

static void check_resolves(Check *c, const VkSubpassDescription2 *subpass)
{
    bool has_external = false;
    FOR_EACH(resolve, subpass->pResolveAttachments) {
        const VkAttachmentReference2 *color = LIST_AT(subpass->pColorAttachments, INDEX_OF(resolve));
        if (!color || !reference_is_used(resolve))
            continue;
        check_pair(c, color, resolve);
        if (!is_external(c, attachment_of(c, resolve)))
            continue;
        check_external_color(c, color, resolve);
        if (!has_external)
            check_external_subpass(c, subpass, color, resolve);
        has_external = true;
    }
}
RULES_FOR(VkSubpassDescription2, check_resolves);

static bool resolves_in_shader(const RenderPass *pass, uint32_t index)
{
    return subpass_is_custom_resolve(LIST_AT(pass->info->pSubpasses, index));
}

static void check_shader_resolves(Check *c, const RenderPass *pass)
{
    FOR_EACH(use, pass->uses)
        if ((use->role & (ROLE_RESOLVE | ROLE_DEPTH_STENCIL_RESOLVE)) && resolves_in_shader(pass, use->subpass))
            fail(c, use->role == ROLE_RESOLVE ? VU(03341, 04907) : VU(04908), use->attachment,
                 "%s, but must be VK_ATTACHMENT_UNUSED, as subpass %u has "
                 "VK_SUBPASS_DESCRIPTION_CUSTOM_RESOLVE_BIT_EXT.",
                 says(c, use->attachment), use->subpass);
    FOR_EACH(dependency, pass->info->pDependencies) {
        if (!resolves_in_shader(pass, dependency->srcSubpass) || dependency->dstSubpass == VK_SUBPASS_EXTERNAL ||
            dependency->dstSubpass == dependency->srcSubpass)
            continue;
        const VkSubpassDescriptionFlags *flags = &pass->info->pSubpasses[dependency->srcSubpass].flags;
        fail(c, VU(03343, 04909), flags, "%s, so no subpass may depend on it, but subpass %u does.", says(c, flags),
             dependency->dstSubpass);
        relate(c, dependency);
    }
}
RULES_FOR(RenderPass, check_shader_resolves);
