/* What a command finds begun and not yet ended. */
#pragma once

#include "rules/check.h"

/* Nothing of that kind is open at the command being recorded. */
void need_closed(Check *c, Rule rule, Bracket bracket);

/* The command being recorded needs an instance that vkCmdBeginRendering began in this command buffer. */
void fail_foreign_pass(Check *c, Rule rule);

/* The rules of vkEndCommandBuffer, for an executed secondary that does not list it. */
void check_implied_end(Check *c, const Recording *secondary);

/* The number of colour attachments that the instance states, whether or not their list is there. */
uint32_t pass_color_count(const PassInstance *pass);
