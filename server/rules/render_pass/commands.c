/* The commands that begin, step through and end a render pass object. */
#include "rules/command_buffer/brackets.h"

static void check_contents(Check *c, const VkSubpassContents *contents)
{
    if (*contents == VK_SUBPASS_CONTENTS_INLINE_AND_SECONDARY_COMMAND_BUFFERS_KHR)
        need(c, VU(09640, 09382), contents, FEATURE(maintenance7), FEATURE(nestedCommandBuffer));
}

static void check_first_contents(Check *c, const CmdBeginRenderPass *begin)
{
    check_contents(c, &begin->contents);
}
RULES_FOR(CmdBeginRenderPass, check_first_contents);

static void check_subpass_contents(Check *c, const VkSubpassBeginInfo *begin)
{
    check_contents(c, &begin->contents);
}
RULES_FOR(VkSubpassBeginInfo, check_subpass_contents);

static void check_next_subpass(Check *c, const void *parameters)
{
    (void)parameters;
    const PassInstance *pass = &c->recording->pass;
    need_closed(c, VU(02349, 02350), BRACKET_TRANSFORM_FEEDBACK);
    if (pass->kind == PASS_DYNAMIC)
        fail_command(c, VU(00909, 03102), "%s has no subpass to go to, as dynamic rendering has only one.",
                     c->command->name);
    else if (pass->render_pass && (uint64_t)pass->subpass_index + 1 >= pass->render_pass->info->subpassCount)
        fail_command(c, VU(00909, 03102), "%s goes beyond the last subpass of %s, which has %u.", c->command->name,
                     name_of(c, pass->render_pass->object), pass->render_pass->info->subpassCount);
}
RULES_FOR(CmdNextSubpass, check_next_subpass);
RULES_FOR(CmdNextSubpass2, check_next_subpass);

static void check_end_render_pass(Check *c, const void *parameters)
{
    (void)parameters;
    const PassInstance *pass = &c->recording->pass;
    need_closed(c, VU(02351, 02352), BRACKET_TRANSFORM_FEEDBACK);
    if (pass->kind == PASS_DYNAMIC) {
        fail_command(c, VU(06170, 06171),
                     "%s cannot end an instance that vkCmdBeginRendering began. That takes vkCmdEndRendering.",
                     c->command->name);
        relate_at(c, command_place(pass->begin));
    }
    if (pass->render_pass && (uint64_t)pass->subpass_index + 1 < pass->render_pass->info->subpassCount)
        fail_command(c, VU(00910, 03103), "%s comes in subpass %u, but %s ends only after subpass %u.",
                     c->command->name, pass->subpass_index, name_of(c, pass->render_pass->object),
                     pass->render_pass->info->subpassCount - 1);
    /* Commands lie in one list, so their addresses are in the order of recording. */
    const OpenBracket *query = c->recording->history.open[BRACKET_QUERY];
    if (query && pass->kind == PASS_OBJECT && !pass->is_inherited && query->begin > pass->begin)
        need_closed(c, VU(07004, 07005), BRACKET_QUERY);
}
RULES_FOR(CmdEndRenderPass, check_end_render_pass);
RULES_FOR(CmdEndRenderPass2, check_end_render_pass);

/* Labels are no work for the device, and applications put them around vkCmdExecuteCommands. */
static bool may_stand_beside_secondaries(const Command *command)
{
    static const StructId allowed[] = {
        STRUCT_CmdExecuteCommands,         STRUCT_CmdNextSubpass,           STRUCT_CmdNextSubpass2,
        STRUCT_CmdEndRenderPass,           STRUCT_CmdEndRenderPass2,        STRUCT_CmdEndCommandBuffer,
        STRUCT_CmdBeginDebugUtilsLabelEXT, STRUCT_CmdEndDebugUtilsLabelEXT, STRUCT_CmdInsertDebugUtilsLabelEXT,
        STRUCT_CmdDebugMarkerBeginEXT,     STRUCT_CmdDebugMarkerEndEXT,     STRUCT_CmdDebugMarkerInsertEXT,
    };
    for (size_t i = 0; i < COUNT_OF(allowed); i++)
        if (command->type->id == allowed[i])
            return true;
    return false;
}

/* The definition of VkSubpassContents says so, with no id. The validation layer's choice of one is followed. */
static void check_inline_command(Check *c, const Command *command)
{
    const PassInstance *pass = &c->recording->pass;
    if (pass->kind != PASS_OBJECT || pass->is_inherited ||
        pass->contents != VK_SUBPASS_CONTENTS_SECONDARY_COMMAND_BUFFERS || may_stand_beside_secondaries(command))
        return;
    report_at(
        c, SEVERITY_ERROR, job_printf(c->job, "VUID-%s-commandBuffer-recording", command->type->name),
        command_place(command),
        "%s cannot be recorded here: subpass %u was begun with VK_SUBPASS_CONTENTS_SECONDARY_COMMAND_BUFFERS, and "
        "takes only vkCmdExecuteCommands.",
        command->name, pass->subpass_index);
    relate_at(c, command_place(pass->begin));
}
RULES_FOR(Command, check_inline_command);
