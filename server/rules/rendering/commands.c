/* vkCmdBeginRendering and vkCmdEndRendering. */
#include "rules/command_buffer/brackets.h"
#include "rules/rendering/suspension.h"

static void check_begin_rendering(Check *c, const CmdBeginRendering *begin)
{
    static const ValueNeed secondary_flags[] = {
        {VK_RENDERING_CONTENTS_SECONDARY_COMMAND_BUFFERS_BIT, VU(06068), {FEATURE(nestedCommandBuffer)}},
    };
    need_any_at(c, VU(06446), command_place(c->command), ANY_OF(FEATURE(dynamicRendering)));
    if (begin->pRenderingInfo && c->recording->buffer->level == VK_COMMAND_BUFFER_LEVEL_SECONDARY)
        need_for_flags(c, &begin->pRenderingInfo->flags, secondary_flags);
    if (rendering_flags_of(c->command) & VK_RENDERING_RESUMING_BIT)
        check_resumption(c, &c->recording->history.relay, (Gap){0}, c->command);
}
RULES_FOR(CmdBeginRendering, check_begin_rendering);
RULES_OUT_OF_SCOPE("The layouts that images are in are not tracked.", 09588, 09589, 09590, 09591, 09592, 09593);

static void check_end_rendering(Check *c, const CmdEndRendering *end)
{
    (void)end;
    const PassInstance *pass = &c->recording->pass;
    const History *history = &c->recording->history;
    if (pass->kind == PASS_OBJECT)
        fail_foreign_pass(c, VU(06161));
    if (pass->is_inherited)
        fail_foreign_pass(c, VU(06162));
    need_closed(c, VU(06781), BRACKET_TRANSFORM_FEEDBACK);
    const OpenBracket *query = history->open[BRACKET_QUERY];
    if (query && pass->kind != PASS_NONE && (pass->is_inherited || query->begin > pass->begin))
        need_closed(c, VU(06999), BRACKET_QUERY);
}
RULES_FOR(CmdEndRendering, check_end_rendering);
