/* The sample counts of the attachments of a VkRenderingInfo. */
#include "rules/multisample/sample_counts.h"
#include "rules/rendering/attachments.h"

static void fail_unequal(Check *c, Rule rule, Attachment attachment, Attachment first, const char *excuses)
{
    fail(c, rule, &attachment.info->imageView, "%s, which has %s, but %s, which has %u. Unequal counts need %s.",
         says(c, &attachment.info->imageView),
         job_printf(c->job, "%u sample%s", attachment.view->image->samples,
                    attachment.view->image->samples == VK_SAMPLE_COUNT_1_BIT ? "" : "s"),
         says(c, &first.info->imageView), first.view->image->samples, excuses);
    relate(c, &attachment.view->image->samples);
    relate(c, &first.view->image->samples);
}

static void check_equal_sample_counts(Check *c, const VkRenderingInfo *rendering)
{
    const Capability *single_sampled = ANY_OF(FEATURE(multisampledRenderToSingleSampled));
    const Capability *any =
        ANY_OF(EXTENSION(VK_AMD_mixed_attachment_samples), EXTENSION(VK_NV_framebuffer_mixed_samples),
               FEATURE(multisampledRenderToSingleSampled));
    Attachment first = {0};
    const ImageView *previous = NULL;
    FOR_EACH_ATTACHMENT(attachment, rendering) {
        /* The stencil attachment is mostly the depth attachment again. */
        if (!attachment.view || attachment.view == previous)
            continue;
        previous = attachment.view;
        if (!first.view)
            first = attachment;
        if (attachment.view->image->samples == first.view->image->samples)
            continue;
        if (attachment.slot == SLOT_COLOR && !relies_on_any(c, single_sampled))
            fail_unequal(c, VU(09429), attachment, first, capability_list_text(c->job, single_sampled));
        if (!relies_on_any(c, any))
            fail_unequal(c, VU(06857), attachment, first, capability_list_text(c->job, any));
    }
}
RULES_FOR(VkRenderingInfo, check_equal_sample_counts);

static void check_single_sampled_attachment(Check *c, const VkMultisampledRenderToSingleSampledInfoEXT *info,
                                            Attachment attachment)
{
    const VkImageView *handle = &attachment.info->imageView;
    const VkImageCreateInfo *image = attachment.view->image;
    if (image->samples != VK_SAMPLE_COUNT_1_BIT && image->samples != info->rasterizationSamples) {
        fail(c, VU(06858), handle, "%s, which has %u samples, but rendering to single sampled with %u takes 1 or %u.",
             says(c, handle), image->samples, info->rasterizationSamples, info->rasterizationSamples);
        relate(c, &image->samples);
        relate(c, &info->rasterizationSamples);
    }
    if (image->samples == VK_SAMPLE_COUNT_1_BIT &&
        !(image_flags(image).bits & VK_IMAGE_CREATE_MULTISAMPLED_RENDER_TO_SINGLE_SAMPLED_BIT_EXT)) {
        fail(c, VU(06859), handle,
             "%s, which has 1 sample, but its image lacks "
             "VK_IMAGE_CREATE_MULTISAMPLED_RENDER_TO_SINGLE_SAMPLED_BIT_EXT.",
             says(c, handle));
        relate_at(c, image_flags(image).place);
    }
}

static void check_format_has_samples(Check *c, const VkSampleCountFlagBits *samples, Attachment attachment)
{
    VkImageCreateInfo image = attachment_image(attachment.view->info->format);
    image.tiling = attachment.view->image->tiling;
    if (!is_sample_count(*samples) || image_allows_samples(c, &image, *samples))
        return;
    fail(c, VU(06880), samples, "%s cannot be rendered to single sampled: %s.", name_of(c, attachment.view->object),
         image_samples_text(c, &image, *samples));
    relate(c, &attachment.view->info->format);
}

static void check_rendering_to_single_sampled(Check *c, const VkRenderingInfo *rendering)
{
    const VkMultisampledRenderToSingleSampledInfoEXT *info =
        CHAINED(rendering, VkMultisampledRenderToSingleSampledInfoEXT);
    if (!info)
        return;
    FOR_EACH_ATTACHMENT(attachment, rendering) {
        if (!attachment.view)
            continue;
        if (info->multisampledRenderToSingleSampledEnable)
            check_single_sampled_attachment(c, info, attachment);
        check_format_has_samples(c, &info->rasterizationSamples, attachment);
    }
}
RULES_FOR(VkRenderingInfo, check_rendering_to_single_sampled);
