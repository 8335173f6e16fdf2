/* VkRenderPassFragmentDensityMapOffsetEndInfoEXT, which counts only at the end of a render pass instance. */
#include "rules/rendering/attachments.h"

typedef VkRenderPassFragmentDensityMapOffsetEndInfoEXT Offsets;

static void need_multiple(Check *c, Rule rule, const int32_t *offset, uint32_t step, unsigned axis)
{
    if (step && *offset % (int64_t)step)
        fail(c, rule, offset, "%s, but must be a multiple of %s.", says(c, offset),
             limit_text(c, LIMIT(fragmentDensityOffsetGranularity), axis));
}

static bool allows_offsets(const ImageView *view)
{
    return !view || (image_flags(view->image).bits & VK_IMAGE_CREATE_FRAGMENT_DENSITY_MAP_OFFSET_BIT_EXT);
}

/* `view` may be NULL. */
static void need_offset_flag(Check *c, const uint32_t *count, const ImageView *view, unsigned roles)
{
    static const struct {
        unsigned roles;
        Rule rule;
    } rows[] = {
        {ROLE_DENSITY_MAP, VU(06504)},
        {ROLE_DEPTH_STENCIL, VU(06505)},
        {ROLE_INPUT, VU(06506)},
        {ROLE_COLOR, VU(06507)},
        {ROLE_RESOLVE | ROLE_DEPTH_STENCIL_RESOLVE, VU(06508)},
        {ROLE_PRESERVE, VU(06509)},
    };
    if (allows_offsets(view))
        return;
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        if (!(roles & rows[i].roles))
            continue;
        fail(c, rows[i].rule, count,
             "%s, but must be 0, as the image of %s, %s, lacks VK_IMAGE_CREATE_FRAGMENT_DENSITY_MAP_OFFSET_BIT_EXT.",
             says(c, count), name_of(c, view->object), attachment_role_text(roles & rows[i].roles));
        relate_at(c, image_flags(view->image).place);
    }
}

/* `map` is NULL where it is missing or not known. */
static void check_count(Check *c, const uint32_t *count, const ImageView *map, uint32_t view_mask)
{
    if (!view_mask && *count != 1)
        fail(c, VU(06511), count, "%s, but must be 0 or 1 without multiview.", says(c, count));
    if (view_mask && map && *count != map->layer_count)
        fail(c, VU(06510), count, "%s, but must be 0 or the layer count of the density map %s, which is %u.",
             says(c, count), name_of(c, map->object), map->layer_count);
}

/* Baselines know this fault by the framebuffer's view, a place where VU() would find no owner of the rule. */
static void need_depth_resolve_flag(Check *c, const uint32_t *count, const VkImageView *handle)
{
    if (allows_offsets(image_view_of(*handle)))
        return;
    report_at(c, SEVERITY_ERROR, "VUID-VkRenderPassFragmentDensityMapOffsetEndInfoEXT-pResolveAttachments-06508",
              PLACE(handle),
              "%s, a depth/stencil resolve attachment whose image lacks "
              "VK_IMAGE_CREATE_FRAGMENT_DENSITY_MAP_OFFSET_BIT_EXT, but the pass ends with density map offsets.",
              says(c, handle));
    relate(c, count);
}

static void check_against_pass(Check *c, const uint32_t *count, const PassInstance *pass)
{
    const VkAttachmentReference *density = render_pass_density_map(pass->render_pass);
    const VkImageView *map = density ? LIST_AT(pass->views, density->attachment) : NULL;
    if (!density)
        fail(c, VU(06503), count, "%s, but must be 0, as %s has no density map.", says(c, count),
             name_of(c, pass->render_pass->object));
    check_count(c, count, map ? image_view_of(*map) : NULL, pass->render_pass->view_mask);
    FOR_EACH(handle, pass->views) {
        const AttachmentSummary *summary = LIST_AT(pass->render_pass->summaries, INDEX_OF(handle));
        if (summary && summary->roles == ROLE_DEPTH_STENCIL_RESOLVE)
            need_depth_resolve_flag(c, count, handle);
        else if (summary)
            need_offset_flag(c, count, image_view_of(*handle), summary->roles);
    }
}

static void check_against_rendering(Check *c, const uint32_t *count, const VkRenderingInfo *rendering)
{
    const VkRenderingFragmentDensityMapAttachmentInfoEXT *density =
        CHAINED(rendering, VkRenderingFragmentDensityMapAttachmentInfoEXT);
    VkImageView map = density ? density->imageView : VK_NULL_HANDLE;
    if (!map) {
        fail(c, VU(06503), count, "%s, but must be 0, as the render pass instance has no density map.", says(c, count));
        relate(c, rendering);
    }
    check_count(c, count, image_view_of(map), rendering->viewMask);
    need_offset_flag(c, count, image_view_of(map), ROLE_DENSITY_MAP);
    Attachment depth = {0};
    FOR_EACH_ATTACHMENT(attachment, rendering) {
        bool is_color = attachment.slot == SLOT_COLOR;
        if (attachment.view != depth.view)
            need_offset_flag(c, count, attachment.view, is_color ? ROLE_COLOR : ROLE_DEPTH_STENCIL);
        if (attachment.resolve != depth.resolve)
            need_offset_flag(c, count, attachment.resolve, is_color ? ROLE_RESOLVE : ROLE_DEPTH_STENCIL_RESOLVE);
        if (attachment.slot == SLOT_DEPTH)
            depth = attachment;
    }
}

/* NULL unless `command` is a vkCmdEndRendering2KHR with offsets. */
static const Offsets *offsets_of(const Command *command)
{
    const CmdEndRendering2KHR *end = COMMAND_AS(command, CmdEndRendering2KHR);
    const VkRenderingEndInfoKHR *info = end ? end->pRenderingEndInfo : NULL;
    const Offsets *offsets = CHAINED(info, VkRenderPassFragmentDensityMapOffsetEndInfoEXT);
    return offsets && offsets->pFragmentDensityOffsets ? offsets : NULL;
}

/* The latest offsets of the instances that the one being ended resumes, or NULL. Commands lie in one list. */
static const Offsets *earlier_offsets(Check *c)
{
    bool is_in_instance = true;
    for (const Command *command = c->command; command != c->recording->buffer->commands; job_step(1)) {
        command--;
        StructId id = command->type->id;
        if (offsets_of(command))
            return offsets_of(command);
        if (id == STRUCT_CmdBeginRendering && !(rendering_flags_of(command) & VK_RENDERING_RESUMING_BIT))
            return NULL;
        if (id == STRUCT_CmdExecuteCommands && !is_in_instance)
            break;
        if (id == STRUCT_CmdBeginRendering || id == STRUCT_CmdEndRendering || id == STRUCT_CmdEndRendering2KHR)
            is_in_instance = id != STRUCT_CmdBeginRendering;
    }
    unchecked_at(c, command_place(c->command),
                 "Density map offsets are not compared with those of other command buffers.");
    return NULL;
}

static void need_earlier_offsets(Check *c, const Offsets *offsets)
{
    const Offsets *earlier = earlier_offsets(c);
    FOR_EACH(offset, earlier ? offsets->pFragmentDensityOffsets : NULL) {
        const VkOffset2D *other = LIST_AT(earlier->pFragmentDensityOffsets, INDEX_OF(offset));
        if (!other || (offset->x == other->x && offset->y == other->y))
            continue;
        fail(c, VU(10730), offset,
             "%s is (%d, %d), but was (%d, %d) when the render pass instance was suspended. They must match.",
             label(c, offset), offset->x, offset->y, other->x, other->y);
        relate(c, other);
    }
}

static void check_density_offsets(Check *c, const Offsets *offsets)
{
    const uint32_t *count = &offsets->fragmentDensityOffsetCount;
    if (!*count || COMMAND_AS(c->command, CmdNextSubpass2))
        return;
    need(c, VU(06503), count, FEATURE(fragmentDensityMapOffset));
    FOR_EACH(offset, offsets->pFragmentDensityOffsets) {
        need_multiple(c, VU(06512), &offset->x, LIMIT_VALUE(c, fragmentDensityOffsetGranularity).width, 0);
        need_multiple(c, VU(06513), &offset->y, LIMIT_VALUE(c, fragmentDensityOffsetGranularity).height, 1);
    }
    const PassInstance *pass = c->recording ? &c->recording->pass : NULL;
    if (pass && pass->render_pass)
        check_against_pass(c, count, pass);
    if (pass && pass->rendering) {
        check_against_rendering(c, count, pass->rendering);
        need_earlier_offsets(c, offsets);
    }
}
RULES_FOR(VkRenderPassFragmentDensityMapOffsetEndInfoEXT, check_density_offsets);
