/* A graphics pipeline's viewports and the lists that go with them, against what is dynamic. */
#include "rules/pipeline/parts.h"

static void need_static_list(Check *c, Rule rule, const uint32_t *count, Place list, VkDynamicState state)
{
    if (*count != 0 && !*(const void *const *)list.address && !pipeline_is_dynamic(c->pipeline, state))
        fail_at(c, rule, list, "%s is missing, but the count is %u and %s is not set.", label_at(c, list), *count,
                ENUM_TEXT(c, VkDynamicState, state));
}

static void need_no_count(Check *c, Rule rule, const uint32_t *count, VkDynamicState state)
{
    if (*count != 0)
        fail(c, rule, count, "%s, but must be 0 with %s.", says(c, count), ENUM_TEXT(c, VkDynamicState, state));
}

static void check_viewport_lists(Check *c, const GraphicsPipeline *p, const VkPipelineViewportStateCreateInfo *state)
{
    if (pipeline_is_dynamic(p, DYNAMIC(VIEWPORT_WITH_COUNT)))
        need_no_count(c, VU(03379), &state->viewportCount, DYNAMIC(VIEWPORT_WITH_COUNT));
    else
        need_static_list(c, VU(04130), &state->viewportCount, PLACE(&state->pViewports), DYNAMIC(VIEWPORT));
    if (pipeline_is_dynamic(p, DYNAMIC(SCISSOR_WITH_COUNT)))
        need_no_count(c, VU(03380), &state->scissorCount, DYNAMIC(SCISSOR_WITH_COUNT));
    else
        need_static_list(c, VU(04131), &state->scissorCount, PLACE(&state->pScissors), DYNAMIC(SCISSOR));
}

static void check_chained_lists(Check *c, const VkPipelineViewportStateCreateInfo *state)
{
    const VkPipelineViewportWScalingStateCreateInfoNV *scaling =
        CHAINED(state, VkPipelineViewportWScalingStateCreateInfoNV);
    if (scaling && scaling->viewportWScalingEnable)
        need_static_list(c, VU(01715), &scaling->viewportCount, PLACE(&scaling->pViewportWScalings),
                         DYNAMIC(VIEWPORT_W_SCALING_NV));
    const VkPipelineViewportExclusiveScissorStateCreateInfoNV *exclusive =
        CHAINED(state, VkPipelineViewportExclusiveScissorStateCreateInfoNV);
    if (exclusive)
        need_static_list(c, VU(04056), &exclusive->exclusiveScissorCount, PLACE(&exclusive->pExclusiveScissors),
                         DYNAMIC(EXCLUSIVE_SCISSOR_NV));
    const VkPipelineViewportShadingRateImageStateCreateInfoNV *rates =
        CHAINED(state, VkPipelineViewportShadingRateImageStateCreateInfoNV);
    if (rates)
        need_static_list(c, VU(04057), &rates->viewportCount, PLACE(&rates->pShadingRatePalettes),
                         DYNAMIC(VIEWPORT_SHADING_RATE_PALETTE_NV));
}

static void check_static_viewport_lists(Check *c, const GraphicsPipeline *p)
{
    if (p->own.viewport) {
        check_viewport_lists(c, p, p->own.viewport);
        check_chained_lists(c, p->own.viewport);
    }
    const VkPipelineDiscardRectangleStateCreateInfoEXT *discard =
        CHAINED(p->info, VkPipelineDiscardRectangleStateCreateInfoEXT);
    if (discard && (p->own_parts & PART_PRE_RASTERIZATION))
        need_static_list(c, VU(04058), &discard->discardRectangleCount, PLACE(&discard->pDiscardRectangles),
                         DYNAMIC(DISCARD_RECTANGLE_EXT));
}
RULES_FOR(GraphicsPipeline, check_static_viewport_lists);
