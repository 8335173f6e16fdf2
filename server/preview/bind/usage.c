#include "preview/bind/usage.h"

#include "preview/bind/resolve.h"

static bool refers_to(const VkAttachmentReference2 *reference, uint32_t attachment)
{
    return reference && reference->attachment == attachment;
}

static bool subpass_uses(const VkSubpassDescription2 *subpass, uint32_t attachment)
{
    const VkAttachmentReference2 *lists[] = {subpass->pInputAttachments, subpass->pColorAttachments,
                                             subpass->pResolveAttachments};
    const VkSubpassDescriptionDepthStencilResolve *resolve = CHAINED(subpass, VkSubpassDescriptionDepthStencilResolve);
    bool uses = refers_to(subpass->pDepthStencilAttachment, attachment) ||
                (resolve && refers_to(resolve->pDepthStencilResolveAttachment, attachment));
    for (size_t i = 0; i < COUNT_OF(lists); i++)
        FOR_EACH(reference, lists[i])
            uses |= refers_to(reference, attachment);
    return uses;
}

static uint32_t attachment_index(const PassInstance *pass, const Target *target)
{
    return (uint32_t)(target->description - pass->render_pass->info->pAttachments);
}

static bool is_used_in_another_subpass(const PassInstance *pass, const Target *target, bool later)
{
    FOR_EACH(subpass, pass->render_pass->info->pSubpasses)
        if (subpass != pass->subpass && (subpass > pass->subpass) == later &&
            subpass_uses(subpass, attachment_index(pass, target)))
            return true;
    return false;
}

static void take_load(Usage *usage, VkAttachmentLoadOp op, const VkClearValue *clear)
{
    usage->clear = op == VK_ATTACHMENT_LOAD_OP_CLEAR ? clear : NULL;
    usage->is_loaded = op == VK_ATTACHMENT_LOAD_OP_LOAD;
    usage->starts_undefined = op == VK_ATTACHMENT_LOAD_OP_DONT_CARE || op == VK_ATTACHMENT_LOAD_OP_NONE;
}

static void take_store(Usage *usage, VkAttachmentStoreOp op)
{
    usage->is_read_only = op == VK_ATTACHMENT_STORE_OP_NONE;
    usage->is_discarded = op == VK_ATTACHMENT_STORE_OP_DONT_CARE || usage->is_read_only;
}

static bool resolves_implicitly(const PassInstance *pass, const Target *target)
{
    return pass->targets.to_single_sampled && target->samples && *target->samples == VK_SAMPLE_COUNT_1_BIT;
}

static void take_subpass_resolve(Usage *usage, const PassInstance *pass, const Target *target,
                                 VkImageAspectFlagBits aspect)
{
    const VkAttachmentReference2 *reference = NULL;
    const VkSubpassDescriptionDepthStencilResolve *depth =
        CHAINED(pass->subpass, VkSubpassDescriptionDepthStencilResolve);
    VkResolveModeFlagBits mode = VK_RESOLVE_MODE_NONE;
    if (aspect == VK_IMAGE_ASPECT_COLOR_BIT) {
        reference = LIST_AT(pass->subpass->pResolveAttachments, (uint32_t)(target - pass->targets.colors));
        mode = VK_RESOLVE_MODE_AVERAGE_BIT;
    } else if (depth) {
        reference = depth->pDepthStencilResolveAttachment;
        mode = aspect == VK_IMAGE_ASPECT_DEPTH_BIT ? depth->depthResolveMode : depth->stencilResolveMode;
    }
    if (mode != VK_RESOLVE_MODE_NONE)
        usage->resolved = target_of_reference(pass->render_pass, reference, pass->views);
    if (!usage->resolved.is_used && !resolves_implicitly(pass, target))
        return;
    usage->resolve = mode;
    usage->transfer =
        transfer_choice_of_description(usage->resolved.is_used ? usage->resolved.description : target->description);
}

/* An attachment is loaded in the first subpass that uses it, and stored in the last. */
static Usage usage_in_subpass(const PassInstance *pass, const Target *target, VkImageAspectFlagBits aspect)
{
    Usage usage = {0};
    bool is_stencil = aspect == VK_IMAGE_ASPECT_STENCIL_BIT;
    const VkClearValue *clears = pass->begin_info ? pass->begin_info->pClearValues : NULL;
    take_load(&usage, is_stencil ? target->description->stencilLoadOp : target->description->loadOp,
              LIST_AT(clears, attachment_index(pass, target)));
    if (is_used_in_another_subpass(pass, target, false)) {
        usage.starts_undefined = false;
        usage.is_loaded = !usage.clear;
    }
    take_subpass_resolve(&usage, pass, target, aspect);
    const Target *shown = usage.resolved.is_used ? &usage.resolved : target;
    if (!is_used_in_another_subpass(pass, shown, true))
        take_store(&usage, is_stencil ? shown->description->stencilStoreOp : shown->description->storeOp);
    usage.is_read_only &= !usage.resolved.is_used;
    return usage;
}

static Usage usage_in_rendering(const PassInstance *pass, const Target *target)
{
    const VkRenderingAttachmentInfo *attachment = target->rendering;
    const ImageView *view = attachment->resolveMode ? image_view_of(attachment->resolveImageView) : NULL;
    VkRenderingFlags flags = pass->rendering->flags;
    Usage usage = {0};
    take_load(&usage, flags & VK_RENDERING_RESUMING_BIT ? VK_ATTACHMENT_LOAD_OP_LOAD : attachment->loadOp,
              &attachment->clearValue);
    if (view)
        usage.resolved = (Target){true, view->info->format, &view->image->samples, .view = view};
    else if (!(flags & VK_RENDERING_SUSPENDING_BIT))
        take_store(&usage, attachment->storeOp);
    if (view || resolves_implicitly(pass, target)) {
        usage.resolve = attachment->resolveMode;
        usage.transfer = transfer_choice_of_rendering(CHAINED(attachment, VkRenderingAttachmentFlagsInfoKHR));
    }
    return usage;
}

Usage usage_of(const Subject *subject, const Target *target, VkImageAspectFlagBits aspect)
{
    const PassInstance *pass = &subject->source.pass;
    Usage usage = {0};
    if (target->description)
        usage = usage_in_subpass(pass, target, aspect);
    else if (target->rendering)
        usage = usage_in_rendering(pass, target);
    if (usage.resolve == VK_RESOLVE_MODE_NONE)
        resolve_find_elsewhere(subject, target, aspect, &usage);
    return usage;
}

/* A view's size if there is one, else the preview's. Bytes are a real number if no integer of JSON holds them. */
static void add_image(const Subject *subject, json_t *list, const char *role, const Target *target, uint32_t samples)
{
    const ImageView *view = target->view;
    VkExtent2D size = view ? (VkExtent2D){view->extent.width, view->extent.height}
                           : (VkExtent2D){subject->request->width, subject->request->height};
    uint32_t layers = view ? view->layer_count : 1;
    double bytes = (double)size.width * size.height * layers * samples * format_info(target->format)->block_size;
    json_array_append_new(list, json_pack("{ss ss* ss sI sI sI sI so}", "role", role, "view",
                                          view ? view->object->name : NULL, "format",
                                          enum_text(subject->job, ENUM_VkFormat, (uint32_t)target->format), "samples",
                                          (json_int_t)samples, "width", (json_int_t)size.width, "height",
                                          (json_int_t)size.height, "layers", (json_int_t)layers, "bytes",
                                          bytes < 0x1p53 ? json_integer((json_int_t)bytes) : json_real(bytes)));
}

static void add_attachment(const Subject *subject, json_t *list, const char *role, const Target *target,
                           Target resolved)
{
    if (!target->is_used)
        return;
    add_image(subject, list, role, target, target->samples ? *target->samples : subject->state.pattern.samples);
    if (resolves_implicitly(&subject->source.pass, target))
        add_image(subject, list, job_printf(subject->job, "%s, implicit", role), target,
                  subject->state.pattern.samples);
    if (resolved.is_used)
        add_image(subject, list, job_printf(subject->job, "%s, resolve", role), &resolved, *resolved.samples);
}

static Target resolve_target(const Subject *subject, const Target *target, VkImageAspectFlagBits aspect)
{
    const PassInstance *pass = &subject->source.pass;
    Usage usage = {0};
    if (target->description)
        take_subpass_resolve(&usage, pass, target, aspect);
    else if (target->is_used && target->rendering)
        usage = usage_in_rendering(pass, target);
    return usage.resolved;
}

json_t *usage_footprint(const Subject *subject)
{
    const Targets *targets = &subject->source.pass.targets;
    json_t *list = json_array();
    if (!subject->color)
        add_attachment(subject, list, "color 0, assumed", &(Target){true, subject->color_format}, (Target){0});
    FOR_EACH(color, targets->colors)
        add_attachment(subject, list, job_printf(subject->job, "color %u", INDEX_OF(color)), color,
                       resolve_target(subject, color, VK_IMAGE_ASPECT_COLOR_BIT));
    Target depth = resolve_target(subject, &targets->depth, VK_IMAGE_ASPECT_DEPTH_BIT);
    Target stencil = resolve_target(subject, &targets->stencil, VK_IMAGE_ASPECT_STENCIL_BIT);
    if (targets_depth_stencil(targets))
        add_attachment(subject, list, "depth-stencil", targets_depth_stencil(targets), depth.is_used ? depth : stencil);
    return list;
}
