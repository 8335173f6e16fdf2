/* VkRenderingInfo's own members and its render area. */
#include "model/rect.h"
#include "rules/rendering/areas.h"
#include "rules/rendering/attachments.h"
#include "rules/rendering/views.h"

void need_view_mask(Check *c, Rule feature, Rule limit, const uint32_t *view_mask)
{
    if (!*view_mask)
        return;
    need(c, feature, view_mask, FEATURE(multiview));
    if (!within_limit(c, last_view_of(*view_mask) + 1, LIMIT(maxMultiviewViewCount)))
        fail(c, limit, view_mask, "%s has view %u, but views must be less than %s.", label(c, view_mask),
             last_view_of(*view_mask), limit_text(c, LIMIT(maxMultiviewViewCount), 0));
}

static void check_rendering_members(Check *c, const VkRenderingInfo *rendering)
{
    static const ValueNeed flags[] = {
        {VK_RENDERING_CONTENTS_INLINE_BIT_KHR, VU(10012), {FEATURE(maintenance7), FEATURE(nestedCommandBuffer)}},
        {VK_RENDERING_PER_LAYER_FRAGMENT_DENSITY_BIT_VALVE, VU(10827), {FEATURE(fragmentDensityMapLayered)}},
    };
    need_for_flags(c, &rendering->flags, flags);
    if (rendering->flags & VK_RENDERING_PER_LAYER_FRAGMENT_DENSITY_BIT_VALVE)
        need_at_most(c, VU(10826), &rendering->layerCount, LIMIT(maxFragmentDensityMapLayers));
    if (!rendering->viewMask)
        need_nonzero(c, VU(06069), &rendering->layerCount);
    need_at_most(c, VU(07817), &rendering->layerCount, LIMIT(maxFramebufferLayers));
    need_at_most(c, VU(06106), &rendering->colorAttachmentCount, LIMIT(maxColorAttachments));
    need_view_mask(c, VU(06127), VU(06128), &rendering->viewMask);
}
RULES_FOR(VkRenderingInfo, check_rendering_members);

void need_end_within(Check *c, Rule rule, const int32_t *offset, const uint32_t *size, LimitId limit)
{
    int64_t end = (int64_t)*offset + *size;
    if (!within_limit(c, end, limit))
        fail(c, rule, size, "%s from offset %d, so the render area reaches %lld, beyond %s.", says(c, size), *offset,
             (long long)end, limit_text(c, limit, 0));
}

static void check_rendering_area(Check *c, const VkRenderingInfo *rendering)
{
    static CoverRules cover_rules = {{VU(06079), VU(06080)}, {VU(06083), VU(06084)}};
    RenderAreas areas = render_areas_of(rendering);
    FOR_EACH_ATTACHMENT(attachment, rendering)
        need_cover(c, cover_rules, areas, &attachment.info->imageView, (VkExtent2D){1, 1});
    if (areas.are_per_device)
        return;
    const VkRect2D *area = &rendering->renderArea;
    need_nonzero(c, VU(08994), &area->extent.width);
    need_nonzero(c, VU(08995), &area->extent.height);
    need_range(c, VU(06077), &area->offset.x, 0, INT32_MAX);
    need_range(c, VU(06078), &area->offset.y, 0, INT32_MAX);
    need_end_within(c, VU(07815), &area->offset.x, &area->extent.width, LIMIT(maxFramebufferWidth));
    need_end_within(c, VU(07816), &area->offset.y, &area->extent.height, LIMIT(maxFramebufferHeight));
}
RULES_FOR(VkRenderingInfo, check_rendering_area);

static void need_views_within(Check *c, const void *begin, const VkRect2D *whole)
{
    const VkMultiviewPerViewRenderAreasRenderPassBeginInfoQCOM *views =
        CHAINED(begin, VkMultiviewPerViewRenderAreasRenderPassBeginInfoQCOM);
    if (!views || !views->perViewRenderAreaCount)
        return;
    need(c, VU(07857, 07859), &views->perViewRenderAreaCount, FEATURE(multiviewPerViewRenderAreas));
    FOR_EACH(area, views->pPerViewRenderAreas) {
        if (rect_contains(whole, area))
            continue;
        fail(c, VU(07858, 07860), area, "%s is %s, which is not within the render area, %s.", label(c, area),
             rect_text(c->job, area), rect_text(c->job, whole));
        relate(c, whole);
    }
}

static uint64_t shared_length(const VkRect2D *a, const VkRect2D *b, unsigned axis)
{
    int64_t length = MINIMUM(rect_end(a, axis), rect_end(b, axis)) - MAXIMUM(rect_start(a, axis), rect_start(b, axis));
    return (uint64_t)MAXIMUM(length, 0);
}

/* Another rule forbids stripes to overlap, so their areas add up. */
static void need_stripes_cover(Check *c, const void *begin, const VkRect2D *area)
{
    const VkRenderPassStripeBeginInfoARM *stripes = CHAINED(begin, VkRenderPassStripeBeginInfoARM);
    if (!stripes)
        return;
    uint64_t bare = (uint64_t)area->extent.width * area->extent.height;
    FOR_EACH(stripe, stripes->pStripeInfos) {
        uint64_t covered = shared_length(area, &stripe->stripeArea, 0) * shared_length(area, &stripe->stripeArea, 1);
        bare -= MINIMUM(covered, bare);
    }
    if (!bare)
        return;
    fail_at(c, VU(09535, 09539), (Place){&stripes->pStripeInfos, sizeof(void *)},
            "The stripes leave %llu pixels of the render area, %s, uncovered.", (unsigned long long)bare,
            rect_text(c->job, area));
    relate(c, area);
}

void check_area_parts(Check *c, const void *begin, const VkRect2D *area)
{
    need_views_within(c, begin, area);
    need_stripes_cover(c, begin, area);
}

static void check_rendering_area_parts(Check *c, const VkRenderingInfo *rendering)
{
    check_area_parts(c, rendering, &rendering->renderArea);
}
RULES_FOR(VkRenderingInfo, check_rendering_area_parts);

static void check_external_resolve_stands_alone(Check *c, const VkRenderingInfo *rendering)
{
    const VkRenderingAttachmentInfo *color = external_format_resolve(rendering);
    if (color && rendering->colorAttachmentCount != 1)
        fail(c, VU(09320), &color->resolveMode, "%s, which is only for a single colour attachment, but there are %u.",
             says(c, &color->resolveMode), rendering->colorAttachmentCount);
}
RULES_FOR(VkRenderingInfo, check_external_resolve_stands_alone);
