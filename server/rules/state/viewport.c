/* VkViewport, and the depth range that follows it. */
#include "rules/state/common.h"

enum { LOW_END, HIGH_END };

static void check_size(Check *c, const VkViewport *viewport)
{
    if (!(viewport->width > 0.0F))
        fail(c, VU(01770), &viewport->width, "%s, but must be greater than 0.", says(c, &viewport->width));
    need_at_most_element(c, VU(01771), &viewport->width, LIMIT(maxViewportDimensions), 0);
    if (!(viewport->height > 0.0F))
        need(c, VU(07917), &viewport->height, VERSION(1, 1), EXTENSION(VK_KHR_maintenance1),
             EXTENSION(VK_AMD_negative_viewport_height));
    float height = viewport->height < 0.0F ? -viewport->height : viewport->height;
    if (!within_limit_element(c, height, LIMIT(maxViewportDimensions), 1))
        fail(c, VU(01773), &viewport->height, "%s, but its magnitude must be at most %s.", says(c, &viewport->height),
             limit_text(c, LIMIT(maxViewportDimensions), 1));
}

/* The edge is at `origin`, or else `size` away from it. */
static void check_edge(Check *c, Rule rule, const float *origin, const float *size, unsigned end)
{
    const LimitId bounds = LIMIT(viewportBoundsRange);
    float edge = size ? *origin + *size : *origin;
    if (end == LOW_END ? reaches_limit_element(c, edge, bounds, end) : within_limit_element(c, edge, bounds, end))
        return;
    const char *relation = end == LOW_END ? "at least" : "at most";
    if (!size) {
        fail(c, rule, origin, "%s, but must be %s %s.", says(c, origin), relation, limit_text(c, bounds, end));
        return;
    }
    fail(c, rule, size, "%s, so from %s the viewport reaches %.9g. That must be %s %s.", says(c, size),
         value_of(c, origin), (double)edge, relation, limit_text(c, bounds, end));
    relate(c, origin);
}

static void check_bounds(Check *c, const VkViewport *viewport)
{
    check_edge(c, VU(01774), &viewport->x, NULL, LOW_END);
    check_edge(c, VU(01232), &viewport->x, &viewport->width, HIGH_END);
    check_edge(c, VU(01775), &viewport->y, NULL, LOW_END);
    check_edge(c, VU(01776), &viewport->y, NULL, HIGH_END);
    check_edge(c, VU(01777), &viewport->y, &viewport->height, LOW_END);
    check_edge(c, VU(01233), &viewport->y, &viewport->height, HIGH_END);
}

static void check_viewport(Check *c, const VkViewport *viewport)
{
    check_size(c, viewport);
    check_bounds(c, viewport);
    need_depth_in_range(c, VU(01234), &viewport->minDepth);
    need_depth_in_range(c, VU(01235), &viewport->maxDepth);
}
RULES_FOR(VkViewport, check_viewport);

static void check_depth_clip_control(Check *c, const VkPipelineViewportDepthClipControlCreateInfoEXT *control)
{
    if (control->negativeOneToOne && IS_STATIC(c, DEPTH_CLIP_NEGATIVE_ONE_TO_ONE_EXT))
        need(c, VU(06470), &control->negativeOneToOne, FEATURE(depthClipControl));
}
RULES_FOR(VkPipelineViewportDepthClipControlCreateInfoEXT, check_depth_clip_control);

static void check_clamp_range(Check *c, const VkDepthClampRangeEXT *range)
{
    if (!(range->minDepthClamp <= range->maxDepthClamp)) {
        fail(c, VU(00999), &range->minDepthClamp, "%s, but must be at most maxDepthClamp, which is %s.",
             says(c, &range->minDepthClamp), value_of(c, &range->maxDepthClamp));
        relate(c, &range->maxDepthClamp);
    }
    if (!(range->minDepthClamp >= 0.0F))
        need_depth_in_range(c, VU(09648), &range->minDepthClamp);
    if (!(range->maxDepthClamp <= 1.0F))
        need_depth_in_range(c, VU(09649), &range->maxDepthClamp);
}
RULES_FOR(VkDepthClampRangeEXT, check_clamp_range);

static void check_clamp_mode(Check *c, const VkDepthClampModeEXT *mode, const VkDepthClampRangeEXT *range)
{
    if (*mode == VK_DEPTH_CLAMP_MODE_USER_DEFINED_RANGE_EXT && !range)
        fail(c, VU(09646, 09647), mode, "%s, but pDepthClampRange is missing.", says(c, mode));
}

static void check_static_clamp(Check *c, const VkPipelineViewportDepthClampControlCreateInfoEXT *control)
{
    if (IS_STATIC(c, DEPTH_CLAMP_RANGE_EXT))
        check_clamp_mode(c, &control->depthClampMode, control->pDepthClampRange);
}
RULES_FOR(VkPipelineViewportDepthClampControlCreateInfoEXT, check_static_clamp);

static void check_dynamic_clamp(Check *c, const CmdSetDepthClampRangeEXT *set)
{
    check_clamp_mode(c, &set->depthClampMode, set->pDepthClampRange);
}
RULES_FOR(CmdSetDepthClampRangeEXT, check_dynamic_clamp);
