/* A subpass: its flags, and the layouts, formats and aspects of what it refers to. */
#include "base/text.h"
#include "rules/render_pass/layouts.h"
#include "rules/render_pass/pass.h"

static void check_kind(Check *c, const VkSubpassDescription2 *subpass)
{
    if (subpass->pipelineBindPoint != VK_PIPELINE_BIND_POINT_GRAPHICS &&
        subpass->pipelineBindPoint != VK_PIPELINE_BIND_POINT_SUBPASS_SHADING_HUAWEI)
        fail(c, VU(04952, 04953), &subpass->pipelineBindPoint, "%s, but a subpass is for graphics or subpass shading.",
             says(c, &subpass->pipelineBindPoint));
    if ((subpass->flags & VK_SUBPASS_DESCRIPTION_PER_VIEW_POSITION_X_ONLY_BIT_NVX) &&
        !(subpass->flags & VK_SUBPASS_DESCRIPTION_PER_VIEW_ATTRIBUTES_BIT_NVX))
        fail(c, VU(00856, 03076), &subpass->flags,
             "%s, which needs VK_SUBPASS_DESCRIPTION_PER_VIEW_ATTRIBUTES_BIT_NVX too.", says(c, &subpass->flags));
    need_at_most(c, VU(00845), &subpass->colorAttachmentCount, LIMIT(maxColorAttachments));
    need_at_most(c, VU(12293), &subpass->inputAttachmentCount, LIMIT(maxPerStageDescriptorInputAttachments));
    FOR_EACH(preserved, subpass->pPreserveAttachments)
        if (*preserved == VK_ATTACHMENT_UNUSED)
            fail(c, VU(00853, 03073), preserved, "%s is VK_ATTACHMENT_UNUSED, but must name an attachment.",
                 label(c, preserved));
}
RULES_FOR(VkSubpassDescription2, check_kind);

static const struct {
    AttachmentRole role;
    unsigned layouts;
    Rule rule;
} unsuited_layouts[] = {
    {ROLE_INPUT, LAYOUT_COLOR | LAYOUT_DEPTH_STENCIL, VU(06912)},
    {ROLE_INPUT, LAYOUT_DEPTH | LAYOUT_STENCIL, VU(06918)},
    {ROLE_INPUT, LAYOUT_ATTACHMENT, VU(06921)},
    {ROLE_COLOR, LAYOUT_DEPTH_STENCIL | LAYOUT_SHADER_READ, VU(06913)},
    {ROLE_COLOR, LAYOUTS_MIXED, VU(06916)},
    {ROLE_COLOR, LAYOUTS_SEPARATE, VU(06919)},
    {ROLE_COLOR, LAYOUT_READ, VU(06922)},
    {ROLE_RESOLVE, LAYOUT_DEPTH_STENCIL | LAYOUT_SHADER_READ, VU(06914)},
    {ROLE_RESOLVE, LAYOUTS_MIXED, VU(06917)},
    {ROLE_RESOLVE, LAYOUTS_SEPARATE, VU(06920)},
    {ROLE_RESOLVE, LAYOUT_READ, VU(06923)},
    {ROLE_DEPTH_STENCIL, LAYOUT_COLOR | LAYOUT_SHADER_READ, VU(06915)},
};

static void check_role_layout(Check *c, const VkAttachmentReference2 *reference, AttachmentRole role)
{
    unsigned bit = reference_is_used(reference) ? layout_bit(reference->layout) : 0;
    for (size_t i = 0; bit && i < COUNT_OF(unsuited_layouts); i++)
        if (unsuited_layouts[i].role == role && (unsuited_layouts[i].layouts & bit))
            fail(c, unsuited_layouts[i].rule, &reference->layout, "%s, which is no layout for %s.",
                 says(c, &reference->layout), attachment_role_text(role));
}

static void check_role_layouts(Check *c, const VkSubpassDescription2 *subpass)
{
    FOR_EACH(input, subpass->pInputAttachments)
        check_role_layout(c, input, ROLE_INPUT);
    FOR_EACH(color, subpass->pColorAttachments)
        check_role_layout(c, color, ROLE_COLOR);
    FOR_EACH(resolve, subpass->pResolveAttachments)
        check_role_layout(c, resolve, ROLE_RESOLVE);
    check_role_layout(c, subpass->pDepthStencilAttachment, ROLE_DEPTH_STENCIL);
}
RULES_FOR(VkSubpassDescription2, check_role_layouts);

/* Only VkRenderPassCreateInfo2 has these rules, but a pass of version 1 is made as if it were one. */
static Rule separate_layout_clash(const VkAttachmentReference2 *reference, VkImageAspectFlags aspects)
{
    if (layout_is_in(reference->layout, LAYOUTS_STENCIL_ONLY))
        return aspects == VK_IMAGE_ASPECT_STENCIL_BIT ? NO_RULE : VU(06245);
    if (!layout_is_in(reference->layout, LAYOUTS_DEPTH_ONLY) || !(aspects & VK_IMAGE_ASPECT_STENCIL_BIT))
        return NO_RULE;
    if (aspects == VK_IMAGE_ASPECT_STENCIL_BIT)
        return VU(06246);
    return CHAINED(reference, VkAttachmentReferenceStencilLayout) ? NO_RULE : VU(06244);
}

static void check_separate_layouts(Check *c, const VkSubpassDescription2 *subpass)
{
    const VkAttachmentReference2 *reference = subpass->pDepthStencilAttachment;
    if (!reference_is_used(reference))
        return;
    if (CHAINED(reference, VkAttachmentReferenceStencilLayout))
        forbid_layouts(c, VU(06251), &reference->layout, LAYOUTS_STENCIL_ONLY,
                       "for the depth aspect, and the stencil aspect has its own");
    const VkAttachmentDescription2 *attachment = attachment_of(c, reference);
    Rule rule = attachment ? separate_layout_clash(reference, format_aspects(attachment->format)) : NO_RULE;
    if (!attachment || !rule)
        return;
    fail(c, rule, &reference->layout, "%s, which does not cover the aspects of attachment %u (%s).",
         says(c, &reference->layout), reference->attachment, value_of(c, &attachment->format));
    relate(c, &attachment->format);
}
RULES_FOR(VkSubpassDescription2, check_separate_layouts);

#define COLOR_FEATURE VK_FORMAT_FEATURE_COLOR_ATTACHMENT_BIT
#define DEPTH_FEATURE VK_FORMAT_FEATURE_DEPTH_STENCIL_ATTACHMENT_BIT

static const struct {
    AttachmentRole role;
    VkFormatFeatureFlags2 any_of;
    Rule rule;
    Rule linear_rule; /* that a linear image would break in its place, with linearColorAttachment */
} role_features[] = {
    {ROLE_INPUT, COLOR_FEATURE | DEPTH_FEATURE, VU(02647, 02897), VU(06496, 06499)},
    {ROLE_COLOR, COLOR_FEATURE, VU(02648, 02898), VU(06497, 06500)},
    {ROLE_RESOLVE, COLOR_FEATURE, VU(02649, 09343), VU(06498, 06501)},
    {ROLE_DEPTH_STENCIL, DEPTH_FEATURE, VU(02650, 02900)},
    {ROLE_DEPTH_STENCIL_RESOLVE, DEPTH_FEATURE, VU(02651)},
    {ROLE_SHADING_RATE, VK_FORMAT_FEATURE_FRAGMENT_SHADING_RATE_ATTACHMENT_BIT_KHR, VU(04586)},
};

static bool format_suits(Check *c, const VkAttachmentDescription2 *attachment, AttachmentRole role,
                         VkFormatFeatureFlags2 any_of)
{
    if (is_external(c, attachment))
        return role == ROLE_RESOLVE ||
               (role == ROLE_INPUT && external_format_in(attachment) && relies_on(c, FEATURE(externalFormatResolve)) &&
                limit_is_true(c, LIMIT(nullColorAttachmentWithExternalFormatResolve)));
    if (format_has_any(c, attachment->format, FORMAT_POTENTIAL, any_of))
        return true;
    /* The text makes no exception, but such formats are what VK_NV_linear_color_attachment exists for. */
    return (any_of & COLOR_FEATURE) &&
           format_has_any(c, attachment->format, FORMAT_LINEAR, VK_FORMAT_FEATURE_2_LINEAR_COLOR_ATTACHMENT_BIT_NV) &&
           relies_on(c, FEATURE(linearColorAttachment));
}

static void check_role_formats(Check *c, const RenderPass *pass)
{
    FOR_EACH(use, pass->uses) {
        const VkAttachmentDescription2 *attachment = LIST_AT(pass->info->pAttachments, *use->attachment);
        for (size_t i = 0; attachment && i < COUNT_OF(role_features); i++) {
            if (role_features[i].role != use->role || format_suits(c, attachment, use->role, role_features[i].any_of))
                continue;
            fail(c, role_features[i].rule, use->attachment, "%s, but its format, %s, cannot be %s on %s: it lacks %s.",
                 says(c, use->attachment), value_of(c, &attachment->format), attachment_role_text(use->role),
                 text_quote(c->job, c->device->name), ENUM_TEXT(c, VkFormatFeatureFlags, role_features[i].any_of));
            relate(c, &attachment->format);
            if (role_features[i].linear_rule && is_enabled(c, FEATURE(linearColorAttachment)))
                fail(c, role_features[i].linear_rule, use->attachment,
                     "%s, and linear tiling would not help: %s lacks "
                     "VK_FORMAT_FEATURE_2_LINEAR_COLOR_ATTACHMENT_BIT_NV too.",
                     says(c, use->attachment), value_of(c, &attachment->format));
        }
    }
}
RULES_FOR(RenderPass, check_role_formats);

static void check_inputs_under_transform(Check *c, const RenderPass *pass)
{
    if (pass->is_version_2 || !(pass->info->flags & VK_RENDER_PASS_CREATE_TRANSFORM_BIT_QCOM))
        return;
    FOR_EACH(use, pass->uses) {
        if (use->role != ROLE_INPUT)
            continue;
        fail(c, VU(02868), use->attachment,
             "%s, but a pass with VK_RENDER_PASS_CREATE_TRANSFORM_BIT_QCOM can have no input attachment.",
             says(c, use->attachment));
        relate(c, &pass->info->flags);
    }
}
RULES_FOR(RenderPass, check_inputs_under_transform);
