/* The palettes and coarse sample orders of VK_NV_shading_rate_image. */
#include "rules/state/common.h"
#include "rules/state/list_index.h"

#include <inttypes.h>

enum { MOST_FRAGMENT_SIDE = 4 };

static void check_palette(Check *c, const VkShadingRatePaletteNV *palette)
{
    need_up_to_limit(c, VU(02071), &palette->shadingRatePaletteEntryCount, 1, LIMIT(shadingRatePaletteSize));
}
RULES_FOR(VkShadingRatePaletteNV, check_palette);

static VkExtent2D fragment_size(VkShadingRatePaletteEntryNV rate)
{
    switch (rate) {
    case VK_SHADING_RATE_PALETTE_ENTRY_1_INVOCATION_PER_2X1_PIXELS_NV:
        return (VkExtent2D){2, 1};
    case VK_SHADING_RATE_PALETTE_ENTRY_1_INVOCATION_PER_1X2_PIXELS_NV:
        return (VkExtent2D){1, 2};
    case VK_SHADING_RATE_PALETTE_ENTRY_1_INVOCATION_PER_2X2_PIXELS_NV:
        return (VkExtent2D){2, 2};
    case VK_SHADING_RATE_PALETTE_ENTRY_1_INVOCATION_PER_4X2_PIXELS_NV:
        return (VkExtent2D){4, 2};
    case VK_SHADING_RATE_PALETTE_ENTRY_1_INVOCATION_PER_2X4_PIXELS_NV:
        return (VkExtent2D){2, 4};
    case VK_SHADING_RATE_PALETTE_ENTRY_1_INVOCATION_PER_4X4_PIXELS_NV:
        return (VkExtent2D){4, 4};
    default:
        return (VkExtent2D){1, 1};
    }
}

static bool need_in_fragment(Check *c, Rule rule, const uint32_t *index, uint32_t count, const char *what)
{
    if (*index >= count)
        fail(c, rule, index, "%s, but must be less than %u, the fragment's %s.", says(c, index), count, what);
    return *index < count;
}

static bool check_location(Check *c, const VkCoarseSampleLocationNV *location, VkExtent2D size, uint32_t samples)
{
    bool is_inside = need_in_fragment(c, VU(02078), &location->pixelX, size.width, "width");
    is_inside &= need_in_fragment(c, VU(02079), &location->pixelY, size.height, "height");
    is_inside &= need_in_fragment(c, VU(02080), &location->sample, samples, "number of samples in a pixel");
    return is_inside;
}

static void check_locations(Check *c, const VkCoarseSampleOrderCustomNV *order, VkExtent2D size)
{
    uint32_t uses[MOST_FRAGMENT_SIDE * MOST_FRAGMENT_SIDE][VK_SAMPLE_COUNT_64_BIT] = {0};
    FOR_EACH(location, order->pSampleLocations)
        if (check_location(c, location, size, order->sampleCount) && location->sample < COUNT_OF(uses[0]))
            uses[location->pixelY * size.width + location->pixelX][location->sample]++;
    for (uint32_t pixel = 0; order->pSampleLocations && pixel < size.width * size.height; pixel++) {
        for (uint32_t sample = 0; sample < MINIMUM(order->sampleCount, COUNT_OF(uses[0])); sample++) {
            if (uses[pixel][sample] == 1)
                continue;
            fail(c, VU(02077), &order->pSampleLocations,
                 "%s has %u entries for sample %u of pixel (%u, %u), but needs exactly one for each sample.",
                 label(c, &order->pSampleLocations), uses[pixel][sample], sample, pixel % size.width,
                 pixel / size.width);
            return;
        }
    }
}

static void check_custom_order(Check *c, const VkCoarseSampleOrderCustomNV *order)
{
    const LimitId counts = LIMIT(framebufferNoAttachmentsSampleCounts);
    if (!is_sample_count(order->sampleCount) || !limit_has(c, counts, order->sampleCount))
        fail(c, VU(02074), &order->sampleCount, "%s, but must be in %s.", says(c, &order->sampleCount),
             limit_text(c, counts, 0));
    need_at_most(c, VU(02076), &order->sampleLocationCount, LIMIT(shadingRateMaxCoarseSamples));
    VkExtent2D size = fragment_size(order->shadingRate);
    if (size.width * size.height == 1) {
        fail(c, VU(02073), &order->shadingRate, "%s, but a custom order needs fragments of more than one pixel.",
             says(c, &order->shadingRate));
        return;
    }
    uint64_t wanted = (uint64_t)size.width * size.height * order->sampleCount;
    if (order->sampleLocationCount != wanted)
        fail(c, VU(02075), &order->sampleLocationCount,
             "%s, but must be %" PRIu64 ": the fragment has %ux%u pixels, and sampleCount is %u.",
             says(c, &order->sampleLocationCount), wanted, size.width, size.height, order->sampleCount);
    check_locations(c, order, size);
}
RULES_FOR(VkCoarseSampleOrderCustomNV, check_custom_order);

static void check_orders(Check *c, const VkCoarseSampleOrderTypeNV *type, const uint32_t *count,
                         const VkCoarseSampleOrderCustomNV *orders)
{
    if (*type != VK_COARSE_SAMPLE_ORDER_TYPE_CUSTOM_NV && *count != 0) {
        fail(c, VU(02072, 02081), count, "%s, but must be 0, since sampleOrderType is %s.", says(c, count),
             value_of(c, type));
        relate(c, type);
    }
    /* The rate and the sample count are the first two members, so together they make one key. */
    ListIndex index = list_index_build(c->job, orders, sizeof *orders, 0, sizeof(uint64_t));
    FOR_EACH(order, orders) {
        const VkCoarseSampleOrderCustomNV *first = list_index_find(&index, integer_load(order, sizeof(uint64_t)));
        if (first == order)
            continue;
        fail(c, VU(02234, 02235), order, "%s is a second order for %s with a sampleCount of %u.", label(c, order),
             value_of(c, &order->shadingRate), order->sampleCount);
        relate(c, first);
    }
}

static void check_static_orders(Check *c, const VkPipelineViewportCoarseSampleOrderStateCreateInfoNV *state)
{
    if (IS_STATIC(c, VIEWPORT_COARSE_SAMPLE_ORDER_NV))
        check_orders(c, &state->sampleOrderType, &state->customSampleOrderCount, state->pCustomSampleOrders);
}
RULES_FOR(VkPipelineViewportCoarseSampleOrderStateCreateInfoNV, check_static_orders);

static void check_dynamic_orders(Check *c, const CmdSetCoarseSampleOrderNV *set)
{
    check_orders(c, &set->sampleOrderType, &set->customSampleOrderCount, set->pCustomSampleOrders);
}
RULES_FOR(CmdSetCoarseSampleOrderNV, check_dynamic_orders);
