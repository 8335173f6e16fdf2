/* The rules of vkCmdBindPipeline that a secondary command buffer leaves to the one that executes it. */
#pragma once

#include "rules/check.h"

/* `patterns` are bound in the current render pass instance, after `relay`. */
void check_bound_locations(Check *c, const Relay *relay, Patterns patterns);
