/* Tells a name that is newer than the registry from a typing mistake. */
#pragma once

#include "base/text.h"

/* A name that the registry lacks, held against each name of its kind that the registry has. */
typedef struct UnknownName {
    Nearest nearest;
    bool is_variant;          /* of a known name: a part of it, or the same from another vendor */
    unsigned long last_issue; /* the highest number of a known name with its stem, as 11 for maintenance12; or 0 */
} UnknownName;

void unknown_name_offer(UnknownName *name, const char *known);

/* A capture was written by a program, so it has no typing mistakes. */
bool unknown_name_is_newer(const UnknownName *name, bool is_capture);

/* The sentence for a report's `unchecked`. `kind` is such as "extension". */
const char *unknown_name_reason(Job *job, const UnknownName *name, const char *kind);

/* Whether a number that is no value of its enum lies where extensions take theirs from. */
bool enum_value_may_be_newer(uint64_t value);
