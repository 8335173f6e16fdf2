#include "rules/command_buffer/brackets.h"

static const char *const bracket_names[BRACKET_COUNT] = {
    [BRACKET_TRANSFORM_FEEDBACK] = "transform feedback",
    [BRACKET_CONDITIONAL_RENDERING] = "conditional rendering",
    [BRACKET_VIDEO_CODING] = "a video coding scope",
    [BRACKET_DEBUG_LABEL] = "a debug label",
    [BRACKET_DEBUG_MARKER] = "a debug marker",
    [BRACKET_QUERY] = "a query",
    [BRACKET_SHADER_INSTRUMENTATION] = "shader instrumentation",
};

void need_closed(Check *c, Rule rule, Bracket bracket)
{
    const OpenBracket *open = c->recording->history.open[bracket];
    if (!open)
        return;
    fail_command(c, rule, "%s comes while %s is active, which must end first.", c->command->name,
                 bracket_names[bracket]);
    relate_at(c, command_place(open->begin));
}

void fail_foreign_pass(Check *c, Rule rule)
{
    const PassInstance *pass = &c->recording->pass;
    fail_command(c, rule, "%s needs a render pass instance that vkCmdBeginRendering began in %s, but this one %s%s.",
                 c->command->name, name_of(c, c->object), pass->is_inherited ? "is inherited" : "began with ",
                 pass->is_inherited ? "" : pass->begin->name);
    relate_at(c, command_place(pass->begin));
}

uint32_t pass_color_count(const PassInstance *pass)
{
    if (pass->rendering)
        return pass->rendering->colorAttachmentCount;
    if (pass->inherited_rendering)
        return pass->inherited_rendering->colorAttachmentCount;
    return pass->subpass ? pass->subpass->colorAttachmentCount : 0;
}

/* Without a vkEndCommandBuffer to stand at, a finding stands at the begin that was never ended. */
static void fail_unended(Check *c, Rule rule, const Recording *recording, const Command *begin, const char *what)
{
    const Command *end = c->command->parameters ? c->command : NULL;
    fail_at(c, rule, command_place(end ? end : begin), "%s ends while %s is active.", name_of(c, recording->object),
            what);
    if (end)
        relate_at(c, command_place(begin));
}

static void check_all_ended(Check *c, const Recording *recording)
{
    static const struct {
        Rule rule;
        Bracket bracket;
        bool is_for_secondaries;
    } rows[] = {
        {VU(00061), BRACKET_QUERY},
        {VU(01978), BRACKET_CONDITIONAL_RENDERING},
        {VU(06991), BRACKET_VIDEO_CODING},
        {VU(12372), BRACKET_SHADER_INSTRUMENTATION},
        {VU(01815), BRACKET_DEBUG_LABEL, true},
        {VU(00062), BRACKET_DEBUG_MARKER, true},
    };
    bool is_secondary = recording->buffer->level == VK_COMMAND_BUFFER_LEVEL_SECONDARY;
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        const OpenBracket *open = recording->history.open[rows[i].bracket];
        if (open && (is_secondary || !rows[i].is_for_secondaries))
            fail_unended(c, rows[i].rule, recording, open->begin, bracket_names[rows[i].bracket]);
    }
    /* The rule spares secondaries for the instance that they inherit. One of their own can end nowhere else. */
    if (recording->pass.kind != PASS_NONE && !recording->pass.is_inherited)
        fail_unended(c, VU(00060), recording, recording->pass.begin, "a render pass instance");
}

static void check_end_command_buffer(Check *c, const CmdEndCommandBuffer *end)
{
    (void)end;
    if (!c->recording->end) {
        check_all_ended(c, c->recording);
        return;
    }
    fail_command(c, VU(00059), "%s has already ended.", name_of(c, c->object));
    relate_at(c, command_place(c->recording->end));
}
RULES_FOR(CmdEndCommandBuffer, check_end_command_buffer);

void check_implied_end(Check *c, const Recording *secondary)
{
    const StructType *type = &struct_types[STRUCT_CmdEndCommandBuffer];
    Check at_end = *c;
    at_end.command = &(Command){type, type->name, NULL};
    if (!secondary->end)
        check_all_ended(&at_end, secondary);
}
