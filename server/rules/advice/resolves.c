/* What becomes of a multisampled attachment's samples: resolves that are lost, wasted, or look wrong. */
#include "model/transfer_function.h"
#include "rules/check.h"

/* One attachment in a whole render pass or one dynamic rendering. */
typedef struct Fate {
    const VkFormat *format;
    VkSampleCountFlagBits samples;
    const VkAttachmentStoreOp *store;
    bool is_resolved, is_read; /* read as an input attachment */
} Fate;

static void advise_on_srgb(Check *c, Place place, const VkFormat *format)
{
    LimitId applies = LIMIT(resolveSrgbFormatAppliesTransferFunction);
    const char *cause = "Some devices average its samples as they are encoded, not in linear light, so edges come out "
                        "darker there.";
    if (is_enabled(c, FEATURE(maintenance10)) && !c->limits->resolveSrgbFormatAppliesTransferFunction)
        cause = job_printf(c->job,
                           "Its samples are averaged as they are encoded, not in linear light, because of %s, so edges "
                           "come out darker.",
                           limit_text(c, applies, 0));
    report_at(c, SEVERITY_WARNING, "vkvet-resolve-srgb", place, "%s is resolved here. %s",
              ENUM_TEXT(c, VkFormat, *format), cause);
    relate(c, format);
}

static void advise_on_average(Check *c, Place place, const VkFormat *format, TransferChoice choice)
{
    Numeric numeric = format_is_color(*format) ? format_info(*format)->numeric : NUMERIC_NONE;
    if (numeric == NUMERIC_SRGB && !choice.flags)
        advise_on_srgb(c, place, format);
    if (numeric != NUMERIC_SFLOAT && numeric != NUMERIC_UFLOAT)
        return;
    report_at(c, SEVERITY_WARNING, "vkvet-resolve-hdr", place,
              "%s is resolved here, before tone mapping. One bright sample then outweighs the rest, and edges "
              "against highlights stay jagged; a resolve in a shader can weight them.",
              ENUM_TEXT(c, VkFormat, *format));
    relate(c, format);
}

static void advise_on_store(Check *c, const Fate *fate)
{
    if (fate->samples <= VK_SAMPLE_COUNT_1_BIT || fate->is_read)
        return;
    if (*fate->store == VK_ATTACHMENT_STORE_OP_STORE && fate->is_resolved) {
        warn_slow(c, "vkvet-samples-stored-and-resolved", fate->store,
                  "%s, and the attachment is also resolved. Unless something reads the samples later, writing all %u "
                  "of them to memory is wasted, most of all on tiling GPUs.",
                  says(c, fate->store), fate->samples);
    } else if (*fate->store == VK_ATTACHMENT_STORE_OP_DONT_CARE && !fate->is_resolved &&
               format_is_color(*fate->format)) {
        warn(c, "vkvet-samples-discarded", fate->store,
             "%s, and the attachment is not resolved, so all that is drawn to it is lost.", says(c, fate->store));
        propose_value(c, fate->store, VK_ATTACHMENT_STORE_OP_STORE);
    }
}

static bool outlives_pass(VkAttachmentLoadOp load, VkAttachmentStoreOp store)
{
    return (load != VK_ATTACHMENT_LOAD_OP_CLEAR && load != VK_ATTACHMENT_LOAD_OP_DONT_CARE) ||
           store != VK_ATTACHMENT_STORE_OP_DONT_CARE;
}

static void advise_on_memory(Check *c, const ImageView *view)
{
    enum {
        ONLY_IN_PASSES = VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT | VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT |
                         VK_IMAGE_USAGE_INPUT_ATTACHMENT_BIT
    };
    const VkImageCreateInfo *image = view ? view->image : NULL;
    if (!image || image->samples <= VK_SAMPLE_COUNT_1_BIT)
        return;
    EffectiveMask usage = image_usage(image);
    if (usage.bits & ~(uint64_t)ONLY_IN_PASSES)
        return;
    double bytes = (double)image->extent.width * image->extent.height * image->arrayLayers * image->samples *
                   format_info(image->format)->block_size;
    report_at(c, SEVERITY_PERFORMANCE, "vkvet-samples-not-transient", usage.place,
              "The samples of %s are neither loaded nor stored, but it lacks VK_IMAGE_USAGE_TRANSIENT_ATTACHMENT_BIT. "
              "With that and lazily allocated memory, a tiling GPU saves its %.0f bytes.",
              name_of(c, view->info->image), bytes);
    propose_value_at(c, usage.place, (double)(usage.bits | VK_IMAGE_USAGE_TRANSIENT_ATTACHMENT_BIT));
}

static void advise_on_rendering_attachment(Check *c, const VkRenderingAttachmentInfo *attachment)
{
    const VkRenderingInfo *rendering = ENCLOSING(c, VkRenderingInfo);
    const ImageView *view = image_view_of(attachment->imageView);
    if (!view)
        return;
    if (attachment->resolveImageView && attachment->resolveMode == VK_RESOLVE_MODE_NONE) {
        warn(c, "vkvet-resolve-mode-none", &attachment->resolveMode,
             "%s, but resolveMode is VK_RESOLVE_MODE_NONE, so nothing is resolved into it.",
             says(c, &attachment->resolveImageView));
        if (rendering && (rendering->flags & VK_RENDERING_CUSTOM_RESOLVE_BIT_EXT)) {
            propose_value(c, &attachment->resolveMode, VK_RESOLVE_MODE_CUSTOM_BIT_EXT);
            return;
        }
        propose_value(c, &attachment->resolveMode, VK_RESOLVE_MODE_AVERAGE_BIT);
        propose_value(c, &attachment->resolveMode, VK_RESOLVE_MODE_SAMPLE_ZERO_BIT);
        return;
    }
    if (attachment->resolveMode == VK_RESOLVE_MODE_AVERAGE_BIT)
        advise_on_average(c, PLACE(&attachment->resolveMode), &view->info->format,
                          transfer_choice_of_rendering(CHAINED(attachment, VkRenderingAttachmentFlagsInfoKHR)));
    if (rendering && (rendering->flags & VK_RENDERING_SUSPENDING_BIT))
        return;
    advise_on_store(c, &(Fate){&view->info->format, view->image->samples, &attachment->storeOp,
                               attachment->resolveMode != VK_RESOLVE_MODE_NONE,
                               view->usage & VK_IMAGE_USAGE_INPUT_ATTACHMENT_BIT});
    /* The other aspect of a combined image may still be stored. */
    const VkRenderingAttachmentInfo *other = NULL;
    if (rendering && format_is_depth_or_stencil(view->info->format))
        other = attachment == rendering->pDepthAttachment ? rendering->pStencilAttachment : rendering->pDepthAttachment;
    if (!outlives_pass(attachment->loadOp, attachment->storeOp) &&
        !(other && other->imageView && outlives_pass(other->loadOp, other->storeOp)))
        advise_on_memory(c, view);
}
RULES_FOR(VkRenderingAttachmentInfo, advise_on_rendering_attachment);

typedef struct Use {
    bool is_drawn, is_resolved, is_resolve_target, is_read;
} Use;

static void note_resolve(Check *c, const RenderPass *pass, Use *uses, const VkAttachmentReference2 *source,
                         const VkAttachmentReference2 *target)
{
    const VkAttachmentDescription2 *description = render_pass_attachment(pass, source);
    if (!description)
        return;
    uses[source->attachment].is_drawn = true;
    if (!render_pass_attachment(pass, target))
        return;
    uses[source->attachment].is_resolved = uses[target->attachment].is_resolve_target = true;
    advise_on_average(c, PLACE(target), &description->format,
                      transfer_choice_of_description(render_pass_attachment(pass, target)));
}

static const Use *attachment_uses(Check *c, const RenderPass *pass)
{
    Use *uses = JOB_NEW_ARRAY(c->job, Use, list_length(pass->info->pAttachments));
    FOR_EACH(subpass, pass->info->pSubpasses) {
        const VkSubpassDescriptionDepthStencilResolve *depth =
            CHAINED(subpass, VkSubpassDescriptionDepthStencilResolve);
        FOR_EACH(color, subpass->pColorAttachments)
            note_resolve(c, pass, uses, color, LIST_AT(subpass->pResolveAttachments, INDEX_OF(color)));
        note_resolve(c, pass, uses, subpass->pDepthStencilAttachment,
                     depth ? depth->pDepthStencilResolveAttachment : NULL);
        FOR_EACH(input, subpass->pInputAttachments)
            if (render_pass_attachment(pass, input))
                uses[input->attachment].is_read = true;
    }
    return uses;
}

static void advise_on_render_pass(Check *c, const RenderPass *pass)
{
    const Use *uses = attachment_uses(c, pass);
    FOR_EACH(attachment, pass->is_placeholder ? NULL : pass->info->pAttachments) {
        const Use *use = &uses[INDEX_OF(attachment)];
        bool has_stencil = format_has_stencil(attachment->format);
        bool is_stencil_only = has_stencil && !format_has_depth(attachment->format);
        const VkAttachmentStoreOp *store = is_stencil_only ? &attachment->stencilStoreOp : &attachment->storeOp;
        if (use->is_drawn)
            advise_on_store(c,
                            &(Fate){&attachment->format, attachment->samples, store, use->is_resolved, use->is_read});
        if (use->is_resolve_target && !use->is_read && *store == VK_ATTACHMENT_STORE_OP_DONT_CARE &&
            !(has_stencil && attachment->stencilStoreOp != VK_ATTACHMENT_STORE_OP_DONT_CARE)) {
            warn(c, "vkvet-resolve-not-stored", store,
                 "%s, but it is a resolve target, so the resolved picture is lost, as it is on tiling GPUs.",
                 says(c, store));
            propose_value(c, store, VK_ATTACHMENT_STORE_OP_STORE);
        }
    }
}
RULES_FOR(RenderPass, advise_on_render_pass);

static void advise_on_framebuffer(Check *c, const VkFramebufferCreateInfo *framebuffer)
{
    const RenderPass *pass = render_pass_of(framebuffer->renderPass);
    bool has_views = pass && !pass->is_placeholder && !(framebuffer->flags & VK_FRAMEBUFFER_CREATE_IMAGELESS_BIT);
    FOR_EACH(view, has_views ? framebuffer->pAttachments : NULL) {
        const VkAttachmentDescription2 *attachment = LIST_AT(pass->info->pAttachments, INDEX_OF(view));
        if (attachment && !outlives_pass(attachment->loadOp, attachment->storeOp) &&
            !(format_has_stencil(attachment->format) &&
              outlives_pass(attachment->stencilLoadOp, attachment->stencilStoreOp)))
            advise_on_memory(c, image_view_of(*view));
    }
}
RULES_FOR(VkFramebufferCreateInfo, advise_on_framebuffer);

static void advise_on_resolve_command(Check *c, VkImage source, const VkResolveImageModeInfoKHR *modes)
{
    const VkImageCreateInfo *image = image_info(source);
    if (!image || !c->command)
        return;
    advise_on_average(c, command_place(c->command), &image->format, transfer_choice_of_command(modes));
    if (image_usage(image).bits & VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT)
        report_at(c, SEVERITY_PERFORMANCE, "vkvet-resolve-outside-pass", command_place(c->command),
                  "%s reads back all %u samples of %s. The pass that draws it could resolve it, which on a tiling GPU "
                  "keeps them on the chip.",
                  c->command->name, image->samples, name_of(c, source));
}

static void advise_on_resolve(Check *c, const CmdResolveImage *resolve)
{
    advise_on_resolve_command(c, resolve->srcImage, NULL);
}
RULES_FOR(CmdResolveImage, advise_on_resolve);

static void advise_on_resolve_2(Check *c, const VkResolveImageInfo2 *resolve)
{
    advise_on_resolve_command(c, resolve->srcImage, CHAINED(resolve, VkResolveImageModeInfoKHR));
}
RULES_FOR(VkResolveImageInfo2, advise_on_resolve_2);
