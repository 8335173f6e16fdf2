/* How the mentions of one attachment fit together, within a subpass and across the pass. */
#include "rules/render_pass/layouts.h"
#include "rules/render_pass/pass.h"

RULES_OUT_OF_SCOPE("Descriptions hold no queue families.", 10000, 10001);
RULES_OUT_OF_SCOPE("Descriptions hold no memory, so nothing says which attachments alias.", 03049, 03050);

/* What has been seen of one attachment so far. */
typedef struct Seen {
    const AttachmentUse *first;      /* in the pass, preserving aside */
    unsigned first_roles;            /* in the subpass of `first` */
    const AttachmentUse *in_subpass; /* the first in the latest subpass to mention it */
    unsigned roles;                  /* in that subpass */
    const AttachmentUse *other_than_shading_rate;
} Seen;

static Rule index_rule(AttachmentRole role)
{
    if (role == ROLE_DENSITY_MAP)
        return VU(06471, 06472);
    return role == ROLE_DEPTH_STENCIL_RESOLVE ? VU(06473) : VU(00834, 03051);
}

static void fail_shared(Check *c, Rule rule, const AttachmentUse *use, const AttachmentUse *other, unsigned other_roles)
{
    fail(c, rule, use->attachment, "%s, which subpass %u of %s also has as %s. It cannot be both that and %s.",
         says(c, use->attachment), other->subpass, name_of(c, c->object), attachment_role_text(other_roles),
         attachment_role_text(use->role));
    relate(c, other->attachment);
}

static void check_repeat(Check *c, const AttachmentUse *use, const Seen *seen)
{
    const AttachmentUse *earlier = seen->in_subpass;
    if (use->role == ROLE_PRESERVE) {
        if (earlier->role != ROLE_PRESERVE)
            fail_shared(c, VU(00854, 03074), use, earlier, earlier->role);
        return;
    }
    if (use->role == ROLE_DEPTH_STENCIL && (seen->roles & ROLE_COLOR))
        fail_shared(c, VU(04438, 04440), use, earlier, ROLE_COLOR);
    if (use->role <= ROLE_DEPTH_STENCIL)
        need_equal(c, VU(02519, 02528), use->layout, earlier->layout);
}

static void note_use(Check *c, const AttachmentUse *use, Seen *seen)
{
    if (use->role == ROLE_DENSITY_MAP && seen->in_subpass)
        fail_shared(c, VU(02548), use, seen->in_subpass, seen->in_subpass->role);
    if (seen->in_subpass && seen->in_subpass->subpass == use->subpass) {
        check_repeat(c, use, seen);
    } else {
        seen->in_subpass = use;
        seen->roles = 0;
    }
    seen->roles |= use->role;
    if (use->role == ROLE_PRESERVE)
        return;
    if (!seen->first)
        seen->first = use;
    if (seen->first->subpass == use->subpass)
        seen->first_roles |= use->role;
    if (!seen->other_than_shading_rate && use->role != ROLE_SHADING_RATE)
        seen->other_than_shading_rate = use;
}

static void forbid_clear(Check *c, Rule rule, const VkAttachmentLoadOp *load, const VkImageLayout *layout,
                         unsigned read_only)
{
    if (*load != VK_ATTACHMENT_LOAD_OP_CLEAR || !layout_is_in(*layout, read_only))
        return;
    fail(c, rule, layout, "%s, but this first use of the attachment must write to it, as %s.", says(c, layout),
         says(c, load));
    relate(c, load);
}

/* An operation for an aspect that the format lacks is ignored. */
static void check_first_use(Check *c, const VkAttachmentDescription2 *attachment, const Seen *seen)
{
    const AttachmentUse *use = seen->first;
    const VkImageLayout *stencil_layout = use->stencil_layout ? use->stencil_layout : use->layout;
    const unsigned read_only = LAYOUT_SHADER_READ | LAYOUT_DEPTH_STENCIL_READ;
    VkImageAspectFlags aspects = format_aspects(attachment->format);
    if (aspects & VK_IMAGE_ASPECT_STENCIL_BIT) {
        forbid_clear(c, VU(02511, 02523), &attachment->stencilLoadOp, stencil_layout, read_only);
        forbid_clear(c, VU(01567, 02523), &attachment->stencilLoadOp, stencil_layout, LAYOUT_DEPTH_WRITE_STENCIL_READ);
    }
    if (aspects == VK_IMAGE_ASPECT_STENCIL_BIT || attachment->loadOp != VK_ATTACHMENT_LOAD_OP_CLEAR)
        return;
    forbid_clear(c, VU(00836, 02522), &attachment->loadOp, use->layout, read_only);
    forbid_clear(c, VU(01566, 02522), &attachment->loadOp, use->layout, LAYOUT_DEPTH_READ_STENCIL_WRITE);
    if (use->role == ROLE_INPUT && !(seen->first_roles & (ROLE_COLOR | ROLE_DEPTH_STENCIL))) {
        fail(c, VU(00846), use->attachment, "%s, whose first use is only as an input attachment, but %s.",
             says(c, use->attachment), says(c, &attachment->loadOp));
        relate(c, &attachment->loadOp);
    }
}

static void check_shading_rate_use(Check *c, const AttachmentUse *use, const VkAttachmentDescription2 *attachment,
                                   const AttachmentUse *other)
{
    if (other) {
        fail(c, VU(04585), use->attachment, "%s, which is also %s, but a shading rate attachment can be nothing else.",
             says(c, use->attachment), attachment_role_text(other->role));
        relate(c, other->attachment);
    }
    if (attachment->loadOp == VK_ATTACHMENT_LOAD_OP_CLEAR) {
        fail(c, VU(09387), &attachment->loadOp, "%s, but a shading rate attachment cannot be cleared.",
             says(c, &attachment->loadOp));
        relate(c, use->attachment);
    }
}

static void check_uses(Check *c, const RenderPass *pass)
{
    const VkAttachmentDescription2 *attachments = pass->info->pAttachments;
    Seen *seen = JOB_NEW_ARRAY(c->job, Seen, list_length(attachments));
    FOR_EACH(use, pass->uses) {
        need_index(c, index_rule(use->role), use->attachment, &pass->info->attachmentCount);
        if (*use->attachment < list_length(attachments))
            note_use(c, use, &seen[*use->attachment]);
    }
    FOR_EACH(attachment, attachments)
        if (seen[INDEX_OF(attachment)].first)
            check_first_use(c, attachment, &seen[INDEX_OF(attachment)]);
    FOR_EACH(use, pass->uses)
        if (use->role == ROLE_SHADING_RATE && *use->attachment < list_length(attachments))
            check_shading_rate_use(c, use, &attachments[*use->attachment],
                                   seen[*use->attachment].other_than_shading_rate);
}
RULES_FOR(RenderPass, check_uses);
