/* What an image's tiling allows, and VK_EXT_image_tiling_control. */
#include "rules/flags.h"

static void check_tensor_aliasing(Check *c, const VkImageCreateInfo *image)
{
    Cause cause = BECAUSE_OF_MASK(image_usage(image), VK_IMAGE_USAGE_TENSOR_ALIASING_BIT_ARM);
    if (!cause.flags)
        return;
    need_because(c, VU(09711), &image->tiling, image->tiling != VK_IMAGE_TILING_LINEAR, "another tiling", cause);
    const VkExternalFormatANDROID *external = CHAINED(image, VkExternalFormatANDROID);
    if (external)
        need_because(c, VU(12503), &external->externalFormat, !external->externalFormat, "0", cause);
}
RULES_FOR(VkImageCreateInfo, check_tensor_aliasing);

static void check_tiling_control(Check *c, const VkImageTilingControlCreateInfoEXT *control)
{
    const VkImageCreateInfo *image = ENCLOSING(c, VkImageCreateInfo);
    const VkImageDrmFormatModifierExplicitCreateInfoEXT *modifier =
        CHAINED(image, VkImageDrmFormatModifierExplicitCreateInfoEXT);
    if (modifier) {
        fail(c, VU(12480), control, "%s, but an explicit DRM format modifier leaves no tiling to choose.",
             says(c, control));
        relate(c, modifier);
    }
    if (control->tilingControl == VK_IMAGE_TILING_CONTROL_DEFAULT_EXT)
        return;
    need(c, VU(12481), &control->tilingControl, FEATURE(imageTilingControl));
    if (image && image->tiling == VK_IMAGE_TILING_LINEAR)
        need_value_because(c, VU(12479), &control->tilingControl, VK_IMAGE_TILING_CONTROL_DEFAULT_EXT,
                           BECAUSE(&image->tiling));
}
RULES_FOR(VkImageTilingControlCreateInfoEXT, check_tiling_control);
