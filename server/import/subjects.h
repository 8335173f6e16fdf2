/* Which entries of a Fossilize file get a description, so that each object in it is in at least one. */
#pragma once

#include "import/fossils.h"

/* Graphics and compute pipelines, then ray-tracing ones, then all that nothing names; each in the file's order. */
typedef struct Subjects {
    const Fossil **items;
    size_t count;
    size_t first_count; /* of the graphics and compute pipelines */
} Subjects;

Subjects subjects_list(Job *job, const Fossils *fossils);
