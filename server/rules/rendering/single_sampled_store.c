/* Under multisampled render to single sampled, only a resolve brings the samples into a single-sampled view. */
#include "rules/check.h"

static void check_store_resolves(Check *c, const VkRenderingAttachmentInfo *attachment)
{
    const ImageView *view = image_view_of(attachment->imageView);
    if (!view || view->image->samples != VK_SAMPLE_COUNT_1_BIT || attachment->resolveMode ||
        attachment->storeOp != VK_ATTACHMENT_STORE_OP_STORE)
        return;
    const VkMultisampledRenderToSingleSampledInfoEXT *single = render_to_single_sampled(ENCLOSING(c, VkRenderingInfo));
    if (!single)
        return;
    fail(c, VU(12256), &attachment->resolveMode,
         "%s, but %s has 1 sample and is stored. Multisampled render to single sampled needs a mode to resolve with.",
         says(c, &attachment->resolveMode), name_of(c, view->object));
    relate(c, &attachment->storeOp);
    relate(c, &single->multisampledRenderToSingleSampledEnable);
    propose_value(c, &attachment->resolveMode, VK_RESOLVE_MODE_AVERAGE_BIT);
    propose_value(c, &attachment->resolveMode, VK_RESOLVE_MODE_SAMPLE_ZERO_BIT);
}
RULES_FOR(VkRenderingAttachmentInfo, check_store_resolves);
