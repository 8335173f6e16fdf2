/* VK_ARM_performance_counters_by_region, at the begin of either kind of render pass instance. */
#include "rules/rendering/views.h"

typedef VkRenderPassPerformanceCountersByRegionBeginInfoARM Counters;

RULES_OUT_OF_SCOPE("Buffers and their addresses are not described.", 11816, 11817);

/* Under multiview the rule counts to the index of the last view, but the addresses are defined to include that view.
 * Either count passes. */
static void need_addresses(Check *c, const uint32_t *count, uint64_t subpasses, uint32_t layers, uint32_t view_mask)
{
    uint32_t each = view_mask ? last_view_of(view_mask) + 1 : layers;
    if (*count == subpasses * each || (view_mask && *count == subpasses * (each - 1)))
        return;
    fail(c, VU(11815), count, "%s, but must be %llu: one address for each %s of each subpass.", says(c, count),
         (unsigned long long)(subpasses * each), view_mask ? "view" : "layer");
}

static void check_counters(Check *c, const Counters *counters)
{
    need_at_most(c, VU(11818), &counters->counterIndexCount, LIMIT(maxPerRegionPerformanceCounters));
    const VkRenderingInfo *rendering = ENCLOSING(c, VkRenderingInfo);
    if (rendering)
        need_addresses(c, &counters->counterAddressCount, 1, rendering->layerCount, rendering->viewMask);
    const VkRenderPassBeginInfo *begin = ENCLOSING(c, VkRenderPassBeginInfo);
    const RenderPass *pass = begin ? render_pass_of(begin->renderPass) : NULL;
    const VkFramebufferCreateInfo *framebuffer = begin ? framebuffer_info(begin->framebuffer) : NULL;
    if (pass && framebuffer)
        need_addresses(c, &counters->counterAddressCount, pass->info->subpassCount, framebuffer->layers,
                       pass->view_mask);
}
RULES_FOR(VkRenderPassPerformanceCountersByRegionBeginInfoARM, check_counters);
