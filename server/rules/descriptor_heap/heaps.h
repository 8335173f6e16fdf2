/* What the rules of bound heaps share. */
#pragma once

#include "rules/check.h"

static inline const char *heap_text(Heap heap)
{
    return heap == HEAP_SAMPLER ? "sampler heap" : "resource heap";
}

/* " since vkCmdPushConstants made it undefined", or nothing for NULL. */
static inline const char *undone_text(const Check *c, const Command *undone_by)
{
    return undone_by ? job_printf(c->job, " since %s made it undefined", undone_by->name) : "";
}

/*
 * For a heap or push data that the current command needs and does not find. True, with a note in `unchecked`, unless
 * the recording shows that it is missing. Descriptions may leave out how resources are bound, and captures do.
 */
bool heap_state_may_be_elsewhere(Check *c);
