/* VkSubpassFragmentDensityMapOffsetEndInfoQCOM, which counts only at the end of a pass. */
#include "rules/check.h"

typedef VkSubpassFragmentDensityMapOffsetEndInfoQCOM Offsets;

static void need_multiple(Check *c, Rule rule, const int32_t *offset, uint32_t step, unsigned axis)
{
    if (step && *offset % (int64_t)step)
        fail(c, rule, offset, "%s, but must be a multiple of %s.", says(c, offset),
             limit_text(c, LIMIT(fragmentDensityOffsetGranularity), axis));
}

/* True if any offset moves the map. */
static bool check_offsets(Check *c, const Offsets *offsets)
{
    bool moves = false;
    FOR_EACH(offset, offsets->pFragmentDensityOffsets) {
        need_multiple(c, VU(06512), &offset->x, LIMIT_VALUE(c, fragmentDensityOffsetGranularity).width, 0);
        need_multiple(c, VU(06513), &offset->y, LIMIT_VALUE(c, fragmentDensityOffsetGranularity).height, 1);
        moves = moves || offset->x || offset->y;
    }
    return moves;
}

static void check_view_flag(Check *c, const uint32_t *count, const PassInstance *pass, uint32_t index, bool moves)
{
    static const struct {
        unsigned roles;
        Rule rule;
    } rows[] = {
        {ROLE_DENSITY_MAP, VU(06504)}, {ROLE_DEPTH_STENCIL, VU(06505)}, {ROLE_INPUT, VU(06506)},
        {ROLE_COLOR, VU(06507)},       {ROLE_RESOLVE, VU(06508)},       {ROLE_PRESERVE, VU(06509)},
    };
    const ImageView *view = image_view_of(pass->views[index]);
    const AttachmentSummary *summary = LIST_AT(pass->render_pass->summaries, index);
    if (!view || !summary || (view->image->flags & VK_IMAGE_CREATE_FRAGMENT_DENSITY_MAP_OFFSET_BIT_QCOM))
        return;
    bool is_reported = false;
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        if (!(summary->roles & rows[i].roles))
            continue;
        fail(c, rows[i].rule, count,
             "%s, but must be 0, as the image of %s, %s, lacks VK_IMAGE_CREATE_FRAGMENT_DENSITY_MAP_OFFSET_BIT_QCOM.",
             says(c, count), name_of(c, view->object), attachment_role_text(rows[i].roles));
        relate(c, &view->image->flags);
        is_reported = true;
    }
    /* The framebuffer's rule covers the attachments that none of those names. */
    if (moves && !is_reported)
        fail(c, VU(06502), &pass->views[index],
             "%s, whose image lacks VK_IMAGE_CREATE_FRAGMENT_DENSITY_MAP_OFFSET_BIT_QCOM, but the pass ends with "
             "density map offsets.",
             says(c, &pass->views[index]));
}

static void check_count(Check *c, const uint32_t *count, const PassInstance *pass)
{
    const VkAttachmentReference *density = render_pass_density_map(pass->render_pass);
    const VkImageView *handle = density ? LIST_AT(pass->views, density->attachment) : NULL;
    const ImageView *map = handle ? image_view_of(*handle) : NULL;
    if (!density)
        fail(c, VU(06503), count, "%s, but must be 0, as %s has no density map.", says(c, count),
             name_of(c, pass->render_pass->object));
    if (!pass->render_pass->view_mask && *count != 1)
        fail(c, VU(06511), count, "%s, but must be 0 or 1 without multiview.", says(c, count));
    if (pass->render_pass->view_mask && map && *count != map->layer_count)
        fail(c, VU(06510), count, "%s, but must be 0 or the layer count of the density map %s, which is %u.",
             says(c, count), name_of(c, map->object), map->layer_count);
}

static void check_density_offsets(Check *c, const Offsets *offsets)
{
    const uint32_t *count = &offsets->fragmentDensityOffsetCount;
    if (!*count || COMMAND_AS(c->command, CmdNextSubpass2))
        return;
    need(c, VU(06503), count, FEATURE(fragmentDensityMapOffset));
    bool moves = check_offsets(c, offsets);
    const PassInstance *pass = c->recording ? &c->recording->pass : NULL;
    if (!pass || !pass->render_pass)
        return;
    check_count(c, count, pass);
    FOR_EACH(view, pass->views)
        check_view_flag(c, count, pass, INDEX_OF(view), moves);
}
RULES_FOR(VkSubpassFragmentDensityMapOffsetEndInfoQCOM, check_density_offsets);
