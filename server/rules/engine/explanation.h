/* The catalogue as JSON. */
#pragma once

#include "base/job.h"

#include <jansson.h>

/* The body of GET /v1/rules: every rule of the covered sections. */
json_t *catalogue_list(void);

/*
 * The same, with their text, for the rules that a whole id or five digits stand for. A retired id has its successors
 * in place of a text. Refuses if there are none.
 */
json_t *catalogue_explain(Job *job, const char *id);
