/* Render passes that only state what a pipeline or a framebuffer is compatible with, so that no load or store of theirs
 * happens. */
#pragma once

#include "decode/description.h"

/* Sets is_placeholder in the model of each such pass. */
void placeholders_mark(const Description *description);
