/* The flags that choose whether an sRGB resolve averages in linear light, in each place that has them. */
#include "model/transfer_function.h"
#include "rules/check.h"

static void check_choice(Check *c, Rule both, Rule supported, TransferChoice choice)
{
    if (choice.skips && choice.enables)
        fail(c, both, choice.flags, "%s, but a resolve cannot both skip and enable the transfer function.",
             says(c, choice.flags));
    LimitId control = LIMIT(resolveSrgbFormatSupportsTransferFunctionControl);
    if (!limit_is_true(c, control))
        fail(c, supported, choice.flags, "%s. That needs %s.", says(c, choice.flags), limit_text(c, control, 0));
}

static void need_average(Check *c, Rule rule, TransferChoice choice, const VkResolveModeFlagBits *mode)
{
    if (*mode == VK_RESOLVE_MODE_AVERAGE_BIT)
        return;
    fail(c, rule, choice.flags, "%s, which is only for VK_RESOLVE_MODE_AVERAGE_BIT, but resolveMode is %s.",
         says(c, choice.flags), value_of(c, mode));
    relate(c, mode);
}

static bool need_srgb(Check *c, Rule rule, TransferChoice choice, const VkFormat *format)
{
    if (format_info(*format)->numeric == NUMERIC_SRGB)
        return true;
    fail(c, rule, choice.flags, "%s, which is only for sRGB formats, but %s.", says(c, choice.flags), says(c, format));
    relate(c, format);
    return false;
}

static void check_description_choice(Check *c, const VkAttachmentDescription2 *attachment)
{
    TransferChoice choice = transfer_choice_of_description(attachment);
    if (!choice.flags)
        return;
    check_choice(c, VU(11773), VU(11774), choice);
    need(c, VU(11775), choice.flags, FEATURE(maintenance10));
    need_srgb(c, VU(11776), choice, &attachment->format);
    if (attachment->samples != VK_SAMPLE_COUNT_1_BIT) {
        fail(c, VU(11777), choice.flags,
             "%s, but the attachment has %u samples. The flag belongs on the attachment that is resolved into.",
             says(c, choice.flags), attachment->samples);
        relate(c, &attachment->samples);
    }
}
RULES_FOR(VkAttachmentDescription2, check_description_choice);

static void check_rendering_choice(Check *c, const VkRenderingAttachmentFlagsInfoKHR *info)
{
    TransferChoice choice = transfer_choice_of_rendering(info);
    const VkRenderingAttachmentInfo *attachment = ENCLOSING(c, VkRenderingAttachmentInfo);
    if (!choice.flags)
        return;
    check_choice(c, VU(11756), VU(11757), choice);
    const VkImageViewCreateInfo *view = attachment ? view_info(attachment->imageView) : NULL;
    if (!view)
        return;
    need_srgb(c, VU(11752), choice, &view->format);
    need_average(c, VU(11753), choice, &attachment->resolveMode);
}
RULES_FOR(VkRenderingAttachmentFlagsInfoKHR, check_rendering_choice);

static void check_command_choice(Check *c, const VkResolveImageModeInfoKHR *info)
{
    TransferChoice choice = transfer_choice_of_command(info);
    const VkResolveImageInfo2 *resolve = ENCLOSING(c, VkResolveImageInfo2);
    if (!choice.flags)
        return;
    check_choice(c, VU(10995), VU(10996), choice);
    need_average(c, VU(10997), choice, &info->resolveMode);
    const VkImageCreateInfo *source = resolve ? image_info(resolve->srcImage) : NULL;
    const VkImageCreateInfo *destination = resolve ? image_info(resolve->dstImage) : NULL;
    if ((!source || need_srgb(c, VU(10982), choice, &source->format)) && destination)
        need_srgb(c, VU(10982), choice, &destination->format);
}
RULES_FOR(VkResolveImageModeInfoKHR, check_command_choice);
