/* An outcome in the form of a compiler's messages. */
#pragma once

#include "cli/options.h"
#include "cli/terminal.h"

void outcome_print_text(const Terminal *terminal, const json_t *outcome, const Options *options);
