/* An outcome in the form of a compiler's messages. */
#pragma once

#include "cli/commands/options.h"
#include "cli/outputs/terminal.h"

void outcome_print_text(const Terminal *terminal, const json_t *outcome, const Options *options);
