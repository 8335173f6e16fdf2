/* SARIF 2.1.0 on standard output. It is written at the end, when it is known which results fit GitHub's limits. */
#pragma once

#include "cli/inputs/document.h"

#include <jansson.h>

typedef struct Sarif Sarif;

/* It lives in the job. */
Sarif *sarif_begin(Job *job);
/* Inside the document's job. If that fails, nothing of the outcome is added. */
void sarif_add(Sarif *sarif, const Document *document, const json_t *outcome);
/*
 * `is_complete`: every description could be checked. `trouble`, unless NULL, is that of the run as a whole. Returns a
 * sentence on the results that were left out, or NULL.
 */
const char *sarif_end(Sarif *sarif, bool is_complete, const char *trouble);
