/* Images whose heap descriptors are captured and replayed. */
#include "rules/check.h"

static void check_image_capture_data(Check *c, const VkImageCreateInfo *image)
{
    const VkOpaqueCaptureDataCreateInfoEXT *capture = CHAINED(image, VkOpaqueCaptureDataCreateInfoEXT);
    if (!capture || !capture->pData)
        return;
    EffectiveMask flags = image_flags(image);
    if (!(flags.bits & VK_IMAGE_CREATE_DESCRIPTOR_HEAP_CAPTURE_REPLAY_BIT_EXT)) {
        fail_at(c, VU(11281), flags.place,
                "%s lacks VK_IMAGE_CREATE_DESCRIPTOR_HEAP_CAPTURE_REPLAY_BIT_EXT, but the chain has capture data.",
                label_at(c, flags.place));
        relate(c, capture->pData);
    } else if (capture->pData->size != LIMIT_VALUE(c, imageCaptureReplayOpaqueDataSize)) {
        fail(c, VU(11286), &capture->pData->size, "%s, but must equal %s.", says(c, &capture->pData->size),
             limit_text(c, LIMIT(imageCaptureReplayOpaqueDataSize), 0));
    }
}
RULES_FOR(VkImageCreateInfo, check_image_capture_data);
