/* Valve's Fossilize: a recorded object, with all that it names, as a description. */
#pragma once

#include "import/fossils.h"

/* What concerns the whole file is told with the first. */
json_t *fossilize_describe(Job *job, const Fossil *subject, bool is_first);
