/* VK_QCOM_tile_memory_heap. */
#include "rules/check.h"

static void check_tile_memory_usage(Check *c, const VkImageCreateInfo *image)
{
    static const ValueNeed needs[] = {{VK_IMAGE_USAGE_TILE_MEMORY_BIT_QCOM, VU(10766), {FEATURE(tileMemoryHeap)}}};
    need_for_flags_at(c, image_usage(image).place, needs, COUNT_OF(needs));
}
RULES_FOR(VkImageCreateInfo, check_tile_memory_usage);

RULES_OUT_OF_SCOPE("Memory is not described.", 10724, 10726, 10728, 10746, 12327, 12328);
RULES_OUT_OF_SCOPE("Profiles do not hold the memory heaps of a device.", 10729);
