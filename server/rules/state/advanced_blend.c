/* VK_EXT_blend_operation_advanced. */
#include "rules/state/common.h"

static bool is_advanced(VkBlendOp op)
{
    return op >= VK_BLEND_OP_ZERO_EXT && op <= VK_BLEND_OP_BLUE_EXT;
}

/* Those that every device with the extension has. */
static bool is_basic_advanced(VkBlendOp op)
{
    return (op >= VK_BLEND_OP_MULTIPLY_EXT && op <= VK_BLEND_OP_EXCLUSION_EXT) ||
           (op >= VK_BLEND_OP_HSL_HUE_EXT && op <= VK_BLEND_OP_HSL_LUMINOSITY_EXT);
}

static void check_attachment_count(Check *c, const VkBlendOp *op)
{
    const GraphicsPipeline *p = c->pipeline;
    uint32_t count = p ? list_length(p->targets.colors) : 0;
    if (count != 0 && !within_limit(c, count, LIMIT(advancedBlendMaxColorAttachments)))
        fail(c, VU(01410), op, "%s, an advanced operation, so the pipeline's %u colour attachments must be at most %s.",
             says(c, op), count, limit_text(c, LIMIT(advancedBlendMaxColorAttachments), 0));
}

static void check_operations(Check *c, const VkPipelineColorBlendAttachmentState *blend)
{
    const VkBlendOp *color = &blend->colorBlendOp;
    const VkBlendOp *alpha = &blend->alphaBlendOp;
    if (!(is_advanced(*color) || is_advanced(*alpha)) || !IS_STATIC(c, COLOR_BLEND_EQUATION_EXT))
        return;
    bool has_color_op = IS_STATIC(c, COLOR_BLEND_ADVANCED_EXT);
    if (has_color_op && *color != *alpha) {
        fail(c, VU(01406), alpha, "%s, but colorBlendOp is %s. An advanced operation must be the same for both.",
             says(c, alpha), value_of(c, color));
        relate(c, color);
    }
    bool is_color_advanced = has_color_op && is_advanced(*color);
    if (is_color_advanced && !is_basic_advanced(*color))
        need_property(c, VU(01409), color, LIMIT(advancedBlendAllOperations));
    if (is_color_advanced || is_advanced(*alpha))
        check_attachment_count(c, is_color_advanced ? color : alpha);
}
RULES_FOR(VkPipelineColorBlendAttachmentState, check_operations);

/* `offset` is that of the colour or the alpha operation. */
static void check_same_everywhere(Check *c, Rule rule, const VkPipelineColorBlendAttachmentState *blends, size_t offset)
{
    const VkBlendOp *advanced = NULL;
    FOR_EACH(blend, blends) {
        const VkBlendOp *op = (const VkBlendOp *)((const char *)blend + offset);
        if (!advanced && is_advanced(*op))
            advanced = op;
    }
    FOR_EACH(blend, advanced ? blends : NULL) {
        const VkBlendOp *op = (const VkBlendOp *)((const char *)blend + offset);
        if (*op == *advanced || limit_is_true(c, LIMIT(advancedBlendIndependentBlend)))
            continue;
        fail(c, rule, op, "%s, but %s. Mixing an advanced operation with another needs %s.", says(c, op),
             says(c, advanced), limit_text(c, LIMIT(advancedBlendIndependentBlend), 0));
        relate(c, advanced);
    }
}

static void check_independent_operations(Check *c, const VkPipelineColorBlendStateCreateInfo *state)
{
    if (!IS_STATIC(c, COLOR_BLEND_EQUATION_EXT))
        return;
    const VkPipelineColorBlendAttachmentState *blends = state->pAttachments;
    if (IS_STATIC(c, COLOR_BLEND_ADVANCED_EXT))
        check_same_everywhere(c, VU(01407), blends, offsetof(VkPipelineColorBlendAttachmentState, colorBlendOp));
    check_same_everywhere(c, VU(01408), blends, offsetof(VkPipelineColorBlendAttachmentState, alphaBlendOp));
}
RULES_FOR(VkPipelineColorBlendStateCreateInfo, check_independent_operations);

static void need_plain_operation(Check *c, const VkBlendOp *op)
{
    if (is_advanced(*op))
        fail(c, VU(07361), op, "%s, an advanced operation, which only vkCmdSetColorBlendAdvancedEXT can set.",
             says(c, op));
}

static void check_equation(Check *c, const VkColorBlendEquationEXT *equation)
{
    need_plain_operation(c, &equation->colorBlendOp);
    need_plain_operation(c, &equation->alphaBlendOp);
}
RULES_FOR(VkColorBlendEquationEXT, check_equation);

static void check_parameters(Check *c, const VkBool32 *src_premultiplied, const VkBool32 *dst_premultiplied,
                             const VkBlendOverlapEXT *overlap)
{
    if (!*src_premultiplied)
        need_property(c, VU(01424, 07505), src_premultiplied, LIMIT(advancedBlendNonPremultipliedSrcColor));
    if (!*dst_premultiplied)
        need_property(c, VU(01425, 07506), dst_premultiplied, LIMIT(advancedBlendNonPremultipliedDstColor));
    if (*overlap != VK_BLEND_OVERLAP_UNCORRELATED_EXT)
        need_property(c, VU(01426, 07507), overlap, LIMIT(advancedBlendCorrelatedOverlap));
}

static void check_static_parameters(Check *c, const VkPipelineColorBlendAdvancedStateCreateInfoEXT *state)
{
    if (IS_STATIC(c, COLOR_BLEND_ADVANCED_EXT))
        check_parameters(c, &state->srcPremultiplied, &state->dstPremultiplied, &state->blendOverlap);
}
RULES_FOR(VkPipelineColorBlendAdvancedStateCreateInfoEXT, check_static_parameters);

static void check_dynamic_parameters(Check *c, const VkColorBlendAdvancedEXT *state)
{
    check_parameters(c, &state->srcPremultiplied, &state->dstPremultiplied, &state->blendOverlap);
}
RULES_FOR(VkColorBlendAdvancedEXT, check_dynamic_parameters);
