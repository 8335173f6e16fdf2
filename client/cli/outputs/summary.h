/* What a run comes to: its counts, its findings by rule, and the table of descriptions by devices. */
#pragma once

#include "cli/outputs/terminal.h"

typedef struct Summary Summary;

/* It lives in the job. Unless it `lists_all`, the table leaves out clean rows after the first hundred. */
Summary *summary_open(Job *job, bool lists_all);
/* `job` is the outcome's, and nothing of it is kept. */
void summary_add(Job *job, Summary *summary, const json_t *outcome);

/* The descriptions that were added, without those that were skipped. */
size_t summary_count(const Summary *summary);
/* Whether some file holds several descriptions. */
bool summary_has_parts(const Summary *summary);
/* `untried` files count among those that could not be checked. */
void summary_print(const Terminal *terminal, Summary *summary, size_t files, size_t untried);
