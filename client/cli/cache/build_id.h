/* The linker's digest of this program. */
#pragma once

#include "base/job.h"

/* In hexadecimal. NULL if the program was linked without one. */
const char *build_id(Job *job);
