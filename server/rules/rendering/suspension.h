/*
 * Suspended render pass instances, as far as one command buffer and those that it executes show them. The order of
 * primary command buffers is not described. What vkCmdExecuteCommands left suspended falls under its rules, and the
 * rest under those of the submission that must follow.
 */
#pragma once

#include "rules/check.h"

/* `resume` is a vkCmdBeginRendering that comes after `relay` and then `lead`. */
void check_resumption(Check *c, const Relay *relay, Gap lead, const Command *resume);

/* `patterns` are bound in an instance that resumes `relay`'s earlier ones. False if that is reported. */
bool need_earlier_locations(Check *c, const Relay *relay, Patterns patterns);
