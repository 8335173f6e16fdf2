/* What a module declares that the installed SPIRV-Tools does not know. Only for an isolated process. */
#pragma once

#include "shader/words.h"

/* If there is any such thing, names the first in `text`. */
bool novelty_find(Code code, char *text, size_t size);
