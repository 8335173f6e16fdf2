#include "rules/rendering/suspension.h"

#include "model/sample_locations.h"

static void fail_gap(Check *c, Rule rule, const Relay *relay, const Command *between, const Command *resume)
{
    fail_at(c, rule, command_place(relay->via ? relay->via : between),
            "%s stands between a suspended render pass instance and the one that resumes it.", between->name);
    if (relay->via)
        relate_at(c, command_place(between));
    relate_at(c, command_place(relay->suspended));
    relate_at(c, command_place(resume));
}

/* The rule is also on the vkCmdBeginRendering that resumes, which it cannot mean. Once another instance has begun in
 * the gap, that is the mistake, and what follows it is left alone. */
static void check_not_suspended(Check *c, const Command *command)
{
    const Relay *relay = &c->recording->history.relay;
    if (!relay->suspended || relay->gap.instance || !(command->type->traits & COMMAND_NOT_WHILE_SUSPENDED) ||
        (rendering_flags_of(command) & VK_RENDERING_RESUMING_BIT))
        return;
    report_at(c, SEVERITY_ERROR, job_printf(c->job, "VUID-%s-suspended", command->type->name), command_place(command),
              "%s comes while a render pass instance is suspended. A vkCmdBeginRendering with "
              "VK_RENDERING_RESUMING_BIT must come first.",
              command->name);
    relate_at(c, command_place(relay->suspended));
}
RULES_FOR(Command, check_not_suspended);

/* The specification asks for this in prose, without an id. */
static bool need_resumed_as_suspended(Check *c, Place resumed, Place suspended)
{
    if (place_value(resumed) == place_value(suspended))
        return true;
    report_at(c, SEVERITY_ERROR, "vkvet-resume-mismatch", resumed,
              "%s, but was %s in the render pass instance that it resumes. They must match.", says_at(c, resumed),
              value_at(c, suspended));
    relate_at(c, suspended);
    return false;
}

#define NEED_SAME(c, resumed, suspended, member)                                                                       \
    need_resumed_as_suspended(c, PLACE(&(resumed)->member), PLACE(&(suspended)->member))

static void check_same_attachment(Check *c, const VkRenderingAttachmentInfo *resumed,
                                  const VkRenderingAttachmentInfo *suspended)
{
    if (!resumed || !suspended || !NEED_SAME(c, resumed, suspended, imageView) || !resumed->imageView)
        return;
    if (NEED_SAME(c, resumed, suspended, resolveMode) && resumed->resolveMode)
        NEED_SAME(c, resumed, suspended, resolveImageView);
}

/* An attachment that is left out is as good as one without a view. */
static void check_same_optional(Check *c, const VkRenderingAttachmentInfo *const *resumed,
                                const VkRenderingAttachmentInfo *const *suspended)
{
    const VkRenderingAttachmentInfo *given = *resumed ? *resumed : *suspended;
    if (*resumed && *suspended) {
        check_same_attachment(c, *resumed, *suspended);
    } else if (given && given->imageView) {
        report_at(c, SEVERITY_ERROR, "vkvet-resume-mismatch", PLACE(resumed),
                  "%s has %s, but had %s in the render pass instance that it resumes. They must match.",
                  label(c, resumed), *resumed ? name_of(c, given->imageView) : "no view",
                  *suspended ? name_of(c, given->imageView) : "none");
        relate(c, suspended);
    }
}

static void check_same_rendering(Check *c, const VkRenderingInfo *resumed, const VkRenderingInfo *suspended)
{
    const VkRenderingFlags free_flags =
        VK_RENDERING_RESUMING_BIT | VK_RENDERING_SUSPENDING_BIT | VK_RENDERING_CONTENTS_SECONDARY_COMMAND_BUFFERS_BIT;
    if ((resumed->flags ^ suspended->flags) & ~free_flags)
        NEED_SAME(c, resumed, suspended, flags);
    if (NEED_SAME(c, resumed, suspended, viewMask) && !resumed->viewMask)
        NEED_SAME(c, resumed, suspended, layerCount);
    NEED_SAME(c, resumed, suspended, renderArea.offset.x);
    NEED_SAME(c, resumed, suspended, renderArea.offset.y);
    NEED_SAME(c, resumed, suspended, renderArea.extent.width);
    NEED_SAME(c, resumed, suspended, renderArea.extent.height);
    NEED_SAME(c, resumed, suspended, colorAttachmentCount);
    for (uint32_t i = 0; i < MINIMUM(resumed->colorAttachmentCount, MOST_STATE_ELEMENTS); i++)
        check_same_attachment(c, LIST_AT(resumed->pColorAttachments, i), LIST_AT(suspended->pColorAttachments, i));
    check_same_optional(c, &resumed->pDepthAttachment, &suspended->pDepthAttachment);
    check_same_optional(c, &resumed->pStencilAttachment, &suspended->pStencilAttachment);
}

void check_resumption(Check *c, const Relay *relay, Gap lead, const Command *resume)
{
    if (!relay->suspended)
        return;
    const Command *action = relay->gap.action ? relay->gap.action : lead.action;
    const Command *instance = relay->gap.instance ? relay->gap.instance : lead.instance;
    if (action)
        fail_gap(c, relay->via ? VU(06021) : VU(06015), relay, action, resume);
    if (instance)
        fail_gap(c, relay->via ? VU(06022) : VU(06016), relay, instance, resume);
    const CmdBeginRendering *resumed = resume->parameters;
    const CmdBeginRendering *suspended = relay->suspended->parameters;
    check_same_rendering(c, resumed->pRenderingInfo, suspended->pRenderingInfo);
}

bool need_earlier_locations(Check *c, const Relay *relay, Patterns patterns)
{
    const GraphicsPipeline *earlier = pipeline_of_bind(relay->earlier.custom);
    const GraphicsPipeline *later = pipeline_of_bind(patterns.custom);
    bool is_undecided = (earlier && patterns.unknown) || (later && relay->earlier.unknown);
    if (is_undecided && !c->limits->variableSampleLocations)
        unchecked_at(c, command_place(c->command),
                     "Across a suspension, custom sample locations are not compared with default or dynamic ones.");
    if (!earlier || !later ||
        sample_locations_match(pipeline_sample_locations(earlier), pipeline_sample_locations(later)) ||
        limit_is_true(c, LIMIT(variableSampleLocations)))
        return true;
    fail_at(c, relay->via ? VU(06023) : VU(06017), command_place(relay->via ? relay->via : patterns.custom),
            "Pipeline %s has other sample locations than %s, which was bound before the render pass instance was "
            "suspended. That needs %s.",
            name_of(c, later->object), name_of(c, earlier->object), limit_text(c, LIMIT(variableSampleLocations), 0));
    relate(c, pipeline_sample_locations(later));
    relate(c, pipeline_sample_locations(earlier));
    return false;
}
