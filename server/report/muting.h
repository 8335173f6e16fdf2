/* A request's `ignore`: whole ids, the five digits of ids, and paths, each with all that is below it. */
#pragma once

#include "base/node.h"
#include "report/report.h"

/* NULL for NULL. Refuses an entry that is none of the three. */
Muting *muting_decode(Job *job, const JsonNode *json, const Trail *trail);

/* One whose matches do not count for the original. NULL for NULL. */
Muting *muting_copy(Job *job, const Muting *muting);

/* Also notes which entries matched. `muting` and `formerly` may be NULL. */
bool muting_matches(Muting *muting, const char *id, const char *const *formerly, const char *path);

/* The entries that have matched nothing. */
json_t *muting_unmatched(const Muting *muting);
