/* Images are checked as far as attachments go. Where one is also for something else, the report says so. */
#include "rules/check.h"

#include <string.h>

enum {
    DECODING = VK_IMAGE_USAGE_VIDEO_DECODE_DST_BIT_KHR | VK_IMAGE_USAGE_VIDEO_DECODE_SRC_BIT_KHR |
               VK_IMAGE_USAGE_VIDEO_DECODE_DPB_BIT_KHR,
    ENCODING = VK_IMAGE_USAGE_VIDEO_ENCODE_DST_BIT_KHR | VK_IMAGE_USAGE_VIDEO_ENCODE_SRC_BIT_KHR |
               VK_IMAGE_USAGE_VIDEO_ENCODE_DPB_BIT_KHR,
    VIDEO = DECODING | ENCODING | VK_IMAGE_USAGE_VIDEO_ENCODE_QUANTIZATION_DELTA_MAP_BIT_KHR |
            VK_IMAGE_USAGE_VIDEO_ENCODE_EMPHASIS_MAP_BIT_KHR,
};

RULES_UNCHECKED("It is about images for video coding, not about attachments.", 08328, 08329, 08331, 06811, 10250, 10251,
                10252, 10253, 10254, 10255, 10256, 10257, 10258, 08333, 08334, 08335, 08336, 08337, 08338, 10259, 10260,
                04817, 04818, 10261);
RULES_UNCHECKED("It is about how an image's memory is shared or laid out, not about attachments.", 00988, 00990, 00991,
                01443, 02262, 02353, 02393, 02394, 02396, 02397, 09457, 02398, 08951, 08952, 06743, 06744, 06746, 08105,
                08107, 06783, 06784, 06785, 06786, 06787, 09653, 09654, 02399, 02400, 02401);
RULES_UNCHECKED("It is about weight images for sampling, not about attachments.", 06944, 06945, 06946, 06947, 06948,
                06949, 06950, 06951, 06952, 06953, 06954, 06955, 06956, 06957);
RULES_OUT_OF_SCOPE("The structs of QNX and Fuchsia cannot be described.", 08953, 08954, 08955, 08957, 08958, 08959,
                   06390);

static void check_modifier_struct(Check *c, const VkImageCreateInfo *image)
{
    bool has_list = CHAINED(image, VkImageDrmFormatModifierListCreateInfoEXT);
    bool has_explicit = CHAINED(image, VkImageDrmFormatModifierExplicitCreateInfoEXT);
    if (image->tiling == VK_IMAGE_TILING_DRM_FORMAT_MODIFIER_EXT && has_list == has_explicit)
        fail(c, VU(02261), &image->tiling,
             "%s, so the chain needs either a VkImageDrmFormatModifierListCreateInfoEXT or a "
             "VkImageDrmFormatModifierExplicitCreateInfoEXT.",
             says(c, &image->tiling));
}
RULES_FOR(VkImageCreateInfo, check_modifier_struct);

static void need_video_profile(Check *c, Rule rule, const VkImageCreateInfo *image, const char *direction)
{
    const VkVideoProfileListInfoKHR *list = CHAINED(image, VkVideoProfileListInfoKHR);
    FOR_EACH(profile, list ? list->pProfiles : NULL) {
        const EnumValue *codec = enum_by_value(ENUM_VkVideoCodecOperationFlagsKHR, profile->videoCodecOperation);
        if (codec && strstr(codec->name, direction))
            return;
    }
    fail_at(c, rule, image_usage(image).place,
            "%s, but no VkVideoProfileListInfoKHR in the chain has a profile with a %s operation.",
            says_at(c, image_usage(image).place), direction);
}

static void check_video_profiles(Check *c, const VkImageCreateInfo *image)
{
    if (image_flags(image).bits & VK_IMAGE_CREATE_VIDEO_PROFILE_INDEPENDENT_BIT_KHR)
        return;
    if (image_usage(image).bits & DECODING)
        need_video_profile(c, VU(04815), image, "VK_VIDEO_CODEC_OPERATION_DECODE");
    if (image_usage(image).bits & ENCODING)
        need_video_profile(c, VU(04816), image, "VK_VIDEO_CODEC_OPERATION_ENCODE");
}
RULES_FOR(VkImageCreateInfo, check_video_profiles);

static void check_video_features(Check *c, const VkImageCreateInfo *image)
{
    static const ValueNeed needs[] = {
        {VK_VIDEO_CODEC_OPERATION_DECODE_VP9_BIT_KHR, VU(10784), {FEATURE(videoDecodeVP9)}}};
    const VkVideoProfileListInfoKHR *list = CHAINED(image, VkVideoProfileListInfoKHR);
    FOR_EACH(profile, list ? list->pProfiles : NULL) {
        need_for_value(c, &profile->videoCodecOperation, needs);
        const VkVideoEncodeProfileRgbConversionInfoVALVE *conversion =
            CHAINED(profile, VkVideoEncodeProfileRgbConversionInfoVALVE);
        if (conversion)
            need(c, VU(10920), conversion, FEATURE(videoEncodeRgbConversion));
    }
}
RULES_FOR(VkImageCreateInfo, check_video_features);

static bool is_checked_link(StructId type)
{
    switch (type) {
    case STRUCT_VkImageCreateFlags2CreateInfoKHR:
    case STRUCT_VkImageFormatListCreateInfo:
    case STRUCT_VkImageStencilUsage2CreateInfoKHR:
    case STRUCT_VkImageStencilUsageCreateInfo:
    case STRUCT_VkImageTilingControlCreateInfoEXT:
    case STRUCT_VkImageUsageFlags2CreateInfoKHR:
    case STRUCT_VkImageViewUsage2CreateInfoKHR:
    case STRUCT_VkImageViewUsageCreateInfo:
    case STRUCT_VkSamplerYcbcrConversionInfo:
        return true;
    default:
        return false;
    }
}

static void note_other_links(Check *c, const void *base)
{
    FOR_EACH_CHAINED(link, base) {
        const StructType *type = struct_by_stype(link->sType);
        if (type && !is_checked_link(type->id))
            unchecked_at(c, (Place){link, 0}, "Images are checked as attachments, so the rules about %s are not.",
                         type->name);
    }
}

static void note_image(Check *c, const VkImageCreateInfo *image)
{
    if ((image_usage(image).bits & VIDEO) ||
        (image_flags(image).bits & VK_IMAGE_CREATE_VIDEO_PROFILE_INDEPENDENT_BIT_KHR))
        unchecked_at(c, image_usage(image).place,
                     "Images are checked as attachments, so the rules about video coding are not.");
    if (image->tiling == VK_IMAGE_TILING_DRM_FORMAT_MODIFIER_EXT)
        unchecked(c, &image->tiling, "Images are checked as attachments, so the rules about DRM modifiers are not.");
    note_other_links(c, image);
}
RULES_FOR(VkImageCreateInfo, note_image);
RULES_FOR(VkImageViewCreateInfo, note_other_links);
