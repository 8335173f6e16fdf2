/* A report is cut at a limit, but a baseline must see every finding: it cannot tell a known one from a new one unseen.
 */
#pragma once

#include "cli/policy/policy.h"

/*
 * Adds to each report of `answer`, which policy_check() gave for the document, the findings that were cut from it.
 * Fails the document's job if some cannot be had.
 */
void reports_make_whole(const Policy *policy, Backend *backend, const Document *document, json_t *answer);
