/* Valve's Fossilize: a recorded pipeline, with all that it names, as a description. */
#pragma once

#include "import/fossils.h"

json_t *fossilize_describe(Job *job, const Fossils *fossils, size_t index);
