/* Blend state and ordered attachment access, against the attachments that the pipeline renders to. */
#include "rules/pipeline/parts.h"

static bool ignores_attachment_count(const Check *c, const GraphicsPipeline *p)
{
    return ARE_DYNAMIC(p, DYNAMIC(COLOR_BLEND_ENABLE_EXT), DYNAMIC(COLOR_BLEND_EQUATION_EXT),
                       DYNAMIC(COLOR_WRITE_MASK_EXT)) &&
           (pipeline_is_dynamic(p, DYNAMIC(COLOR_BLEND_ADVANCED_EXT)) ||
            !is_enabled(c, FEATURE(advancedBlendCoherentOperations)));
}

static void check_blend_count(Check *c, const GraphicsPipeline *p, const VkPipelineColorBlendStateCreateInfo *blend)
{
    if (ignores_attachment_count(c, p))
        return;
    if (own_subpass(p) && subpass_uses_color(p->subpass))
        need_equal(c, VU(07609), &blend->attachmentCount, &p->subpass->colorAttachmentCount);
    /* Where the pipeline declares that it has no colour attachments, nothing uses the blend state. */
    bool declares_no_color = p->rendering && p->rendering->colorAttachmentCount == 0;
    /* Only advanced blending reads the count of dynamic blend state, and its feature may be merely taken as enabled. */
    bool is_unread = blend_state_is_dynamic(p) && c->device->assumes_features;
    if (!p->info->renderPass && !declares_no_color && !is_unread)
        need_color_count(c, VU(06055), &blend->attachmentCount, p);
}

static void check_blend_format(Check *c, const GraphicsPipeline *p, const VkPipelineColorBlendAttachmentState *blend,
                               const Target *target)
{
    enum {
        RGBA = VK_COLOR_COMPONENT_R_BIT | VK_COLOR_COMPONENT_G_BIT | VK_COLOR_COMPONENT_B_BIT | VK_COLOR_COMPONENT_A_BIT
    };
    if (blend->blendEnable && !pipeline_is_dynamic(p, DYNAMIC(COLOR_BLEND_ENABLE_EXT)) &&
        !format_has_any(c, target->format, FORMAT_POTENTIAL, VK_FORMAT_FEATURE_2_COLOR_ATTACHMENT_BLEND_BIT)) {
        fail(c, p->render_pass ? VU(06041) : VU(06062), &blend->blendEnable,
             "%s, but %s is %s, which the device cannot blend.", says(c, &blend->blendEnable),
             target_text(c, &p->targets, target), ENUM_TEXT(c, VkFormat, target->format));
        relate_at(c, target->place);
    }
    VkColorComponentFlags written = blend->colorWriteMask & RGBA;
    if (target->format == VK_FORMAT_E5B9G9R9_UFLOAT_PACK32 && written != 0 && written != RGBA &&
        !pipeline_is_dynamic(p, DYNAMIC(COLOR_WRITE_MASK_EXT))) {
        fail(c, VU(09043), &blend->colorWriteMask,
             "%s, but the components of VK_FORMAT_E5B9G9R9_UFLOAT_PACK32 share an exponent. Write all of R, G, B and "
             "A, or none.",
             says(c, &blend->colorWriteMask));
        relate_at(c, target->place);
    }
}

static void check_blending_against_targets(Check *c, const GraphicsPipeline *p)
{
    if (p->info->pColorBlendState && (p->own_parts & PART_FRAGMENT_OUTPUT))
        check_blend_count(c, p, p->info->pColorBlendState);
    FOR_EACH(blend, p->own.color_blend ? p->own.color_blend->pAttachments : NULL) {
        const Target *target = LIST_AT(p->targets.colors, INDEX_OF(blend));
        if (target && target->format != VK_FORMAT_UNDEFINED)
            check_blend_format(c, p, blend, target);
    }
}
RULES_FOR(GraphicsPipeline, check_blending_against_targets);

typedef struct OrderedAccess {
    const VkFlags *flags;
    VkFlags flag;
    unsigned part;
    VkSubpassDescriptionFlags subpass_flag;
    Rule subpass_rule, rendering_rule;
} OrderedAccess;

static void check_ordered_access(Check *c, const GraphicsPipeline *p, OrderedAccess access)
{
    if (!(*access.flags & access.flag))
        return;
    if (!p->info->renderPass && (p->own_parts & PART_FRAGMENT_OUTPUT) &&
        !relies_on(c, FEATURE(dynamicRenderingLocalRead)))
        fail(c, access.rendering_rule, access.flags,
             "%s asks for access in rasterisation order, which needs a render pass or the dynamicRenderingLocalRead "
             "feature.",
             label(c, access.flags));
    if (own_subpass(p) && (p->own_parts & access.part) && !(p->subpass->flags & access.subpass_flag)) {
        fail(c, access.subpass_rule, access.flags,
             "%s asks for access in rasterisation order, but subpass %u of %s lacks %s.", label(c, access.flags),
             p->subpass_index, name_of(c, p->info->renderPass),
             ENUM_TEXT(c, VkSubpassDescriptionFlags, access.subpass_flag));
        relate(c, &p->subpass->flags);
    }
}

static void check_rasterization_order(Check *c, const GraphicsPipeline *p)
{
    const VkPipelineColorBlendStateCreateInfo *blend = p->info->pColorBlendState;
    const VkPipelineDepthStencilStateCreateInfo *depth = p->info->pDepthStencilState;
    if (blend)
        check_ordered_access(
            c, p,
            (OrderedAccess){
                &blend->flags, VK_PIPELINE_COLOR_BLEND_STATE_CREATE_RASTERIZATION_ORDER_ATTACHMENT_ACCESS_BIT_EXT,
                PART_FRAGMENT_OUTPUT, VK_SUBPASS_DESCRIPTION_RASTERIZATION_ORDER_ATTACHMENT_COLOR_ACCESS_BIT_EXT,
                VU(09527), VU(06482)});
    if (!depth)
        return;
    check_ordered_access(
        c, p,
        (OrderedAccess){
            &depth->flags, VK_PIPELINE_DEPTH_STENCIL_STATE_CREATE_RASTERIZATION_ORDER_ATTACHMENT_DEPTH_ACCESS_BIT_EXT,
            PART_FRAGMENT_SHADER, VK_SUBPASS_DESCRIPTION_RASTERIZATION_ORDER_ATTACHMENT_DEPTH_ACCESS_BIT_EXT, VU(09528),
            VU(09526)});
    check_ordered_access(
        c, p,
        (OrderedAccess){
            &depth->flags, VK_PIPELINE_DEPTH_STENCIL_STATE_CREATE_RASTERIZATION_ORDER_ATTACHMENT_STENCIL_ACCESS_BIT_EXT,
            PART_FRAGMENT_SHADER, VK_SUBPASS_DESCRIPTION_RASTERIZATION_ORDER_ATTACHMENT_STENCIL_ACCESS_BIT_EXT,
            VU(09529), VU(09526)});
}
RULES_FOR(GraphicsPipeline, check_rasterization_order);
