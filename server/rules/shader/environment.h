/* From a device to the validator's options, and from its answer to what the description requires. */
#pragma once

#include "rules/check.h"
#include "shader/validator.h"

/* `code` may be damaged. */
Environment environment_for(const Check *c, Code code);
void environment_note_needs(Check *c, const Validation *validation);
