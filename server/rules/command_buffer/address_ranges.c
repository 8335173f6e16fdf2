/* Ranges of device addresses, and the vertex buffers that are bound by them. */
#include "rules/state/common.h"

static void need_address(Check *c, const VkDeviceAddress *address, const VkDeviceSize *size)
{
    if (*size != 0 && *address == 0)
        fail(c, VU(11411), address, "%s, but the range is not empty: %s.", says(c, address), says(c, size));
}

static void check_range(Check *c, const VkDeviceAddressRangeKHR *range)
{
    need_address(c, &range->address, &range->size);
}
RULES_FOR(VkDeviceAddressRangeKHR, check_range);

static void check_strided_range(Check *c, const VkStridedDeviceAddressRangeKHR *range)
{
    need_address(c, &range->address, &range->size);
    if (range->stride > range->size)
        fail(c, VU(10957), &range->stride, "%s, but must not exceed the range: %s.", says(c, &range->stride),
             says(c, &range->size));
}
RULES_FOR(VkStridedDeviceAddressRangeKHR, check_strided_range);
RULES_OUT_OF_SCOPE("It is about buffers, which are not described.", 11365, 13074, 13097, 13098, 13099, 13122, 13123,
                   13124, 13125);

static void check_vertex_range(Check *c, const VkBindVertexBuffer3InfoKHR *info)
{
    const VkStridedDeviceAddressRangeKHR *range = &info->addressRange;
    if (range->size == 0)
        need(c, VU(13072), &range->size, FEATURE(nullDescriptor));
    if (range->size == 0 && range->address != 0)
        fail(c, VU(13075), &range->address, "%s, but must be 0 in an empty range.", says(c, &range->address));
    if (info->setStride)
        need_at_most(c, VU(13126), &range->stride, LIMIT(maxVertexInputBindingStride));
    else if (range->stride != 0)
        fail(c, VU(13127), &range->stride, "%s, but must be 0 while setStride is VK_FALSE.", says(c, &range->stride));
}
RULES_FOR(VkBindVertexBuffer3InfoKHR, check_vertex_range);

static void check_vertex_bindings(Check *c, const CmdBindVertexBuffers3KHR *bind)
{
    need_below(c, VU(13070), &bind->firstBinding, LIMIT(maxVertexInputBindings));
    need_span_within(c, VU(13071), &bind->firstBinding, &bind->bindingCount, LIMIT(maxVertexInputBindings));
}
RULES_FOR(CmdBindVertexBuffers3KHR, check_vertex_bindings);
