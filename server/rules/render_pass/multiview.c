/* View masks, correlations and view offsets. Version 1 has them in VkRenderPassMultiviewCreateInfo, and its findings
 * stand there. */
#include "rules/render_pass/pass.h"
#include "rules/rendering/views.h"

static void check_view_mask(Check *c, const uint32_t *mask)
{
    need_view_mask(c, VU(06555, 06558), VU(06697, 06706), mask);
}

static void check_masks_agree(Check *c, const uint32_t *mask, const uint32_t *first)
{
    if ((*mask == 0) == (*first == 0))
        return;
    fail(c, VU(02513, 03058), mask, "%s, but %s. Either every subpass has views, or none has.", says(c, mask),
         says(c, first));
    relate(c, first);
}

static void check_correlations(Check *c, const uint32_t *masks)
{
    uint32_t seen = 0;
    FOR_EACH(mask, masks) {
        if (*mask & seen)
            fail(c, VU(00841, 03056), mask, "%s has view %u, which an earlier correlation mask has too.",
                 label(c, mask), last_view_of(*mask & seen));
        seen |= *mask;
    }
}

static void check_without_views(Check *c, const VkRenderPassCreateInfo2 *info, const uint32_t *correlation_count)
{
    if (*correlation_count)
        fail(c, VU(02515, 03057), correlation_count, "%s, but must be 0, as no subpass has a view mask.",
             says(c, correlation_count));
    FOR_EACH(dependency, info->pDependencies)
        if (dependency->dependencyFlags & VK_DEPENDENCY_VIEW_LOCAL_BIT)
            fail(c, VU(02514, 03059), &dependency->dependencyFlags,
                 "%s has VK_DEPENDENCY_VIEW_LOCAL_BIT, but no subpass has a view mask.",
                 label(c, &dependency->dependencyFlags));
}

static void check_view_offset(Check *c, const int32_t *offset, const VkSubpassDependency2 *dependency)
{
    if (*offset && dependency->srcSubpass == dependency->dstSubpass)
        fail(c, VU(01930, 02530), offset, "%s, but must be 0 where a subpass depends on itself.", says(c, offset));
    if (*offset && !(dependency->dependencyFlags & VK_DEPENDENCY_VIEW_LOCAL_BIT))
        fail(c, VU(02512, 03092), offset, "%s, but must be 0, as the dependency lacks VK_DEPENDENCY_VIEW_LOCAL_BIT.",
             says(c, offset));
}

static void need_one_each(Check *c, Rule rule, const uint32_t *count, const uint32_t *pass_count)
{
    if (*count && *count != *pass_count)
        fail(c, rule, count, "%s in its VkRenderPassMultiviewCreateInfo, but must be 0 or that of the pass itself, %u.",
             says(c, count), *pass_count);
}

static void check_version_1(Check *c, const VkRenderPassMultiviewCreateInfo *multiview)
{
    uint32_t views = 0;
    FOR_EACH(mask, multiview->pViewMasks) {
        check_view_mask(c, mask);
        check_masks_agree(c, mask, &multiview->pViewMasks[0]);
        views |= *mask;
    }
    check_correlations(c, multiview->pCorrelationMasks);
    if (is_version_2(c))
        return;
    const VkRenderPassCreateInfo2 *info = c->render_pass->info;
    need_one_each(c, VU(01928), &multiview->subpassCount, &info->subpassCount);
    need_one_each(c, VU(01929), &multiview->dependencyCount, &info->dependencyCount);
    if (!views)
        check_without_views(c, info, &multiview->correlationMaskCount);
    FOR_EACH(offset, multiview->pViewOffsets)
        if (INDEX_OF(offset) < list_length(info->pDependencies))
            check_view_offset(c, offset, &info->pDependencies[INDEX_OF(offset)]);
}
RULES_FOR(VkRenderPassMultiviewCreateInfo, check_version_1);

static void check_version_2(Check *c, const RenderPass *pass)
{
    if (!pass->is_version_2)
        return;
    FOR_EACH(subpass, pass->info->pSubpasses)
        check_masks_agree(c, &subpass->viewMask, &pass->info->pSubpasses[0].viewMask);
    check_correlations(c, pass->info->pCorrelatedViewMasks);
    if (!pass->view_mask)
        check_without_views(c, pass->info, &pass->info->correlatedViewMaskCount);
}
RULES_FOR(RenderPass, check_version_2);

static void check_subpass_views(Check *c, const VkSubpassDescription2 *subpass)
{
    if (is_version_2(c))
        check_view_mask(c, &subpass->viewMask);
}
RULES_FOR(VkSubpassDescription2, check_subpass_views);

static void forbid_external(Check *c, Rule rule, const uint32_t *subpass)
{
    if (*subpass == VK_SUBPASS_EXTERNAL)
        fail(c, rule, subpass,
             "%s is VK_SUBPASS_EXTERNAL, but a dependency with VK_DEPENDENCY_VIEW_LOCAL_BIT must join two subpasses.",
             label(c, subpass));
}

static void check_dependency_views(Check *c, const VkSubpassDependency2 *dependency)
{
    if (is_version_2(c))
        check_view_offset(c, &dependency->viewOffset, dependency);
    if (dependency->dependencyFlags & VK_DEPENDENCY_VIEW_LOCAL_BIT) {
        forbid_external(c, VU(02520, 03090), &dependency->srcSubpass);
        forbid_external(c, VU(02521, 03091), &dependency->dstSubpass);
        return;
    }
    const VkSubpassDescription2 *subpass =
        c->render_pass ? LIST_AT(c->render_pass->info->pSubpasses, dependency->srcSubpass) : NULL;
    if (subpass && dependency->srcSubpass == dependency->dstSubpass && (subpass->viewMask & (subpass->viewMask - 1)))
        fail(c, VU(00872, 03060), &dependency->dependencyFlags,
             "%s needs VK_DEPENDENCY_VIEW_LOCAL_BIT, as subpass %u depends on itself and has several views.",
             label(c, &dependency->dependencyFlags), dependency->srcSubpass);
}
RULES_FOR(VkSubpassDependency2, check_dependency_views);
