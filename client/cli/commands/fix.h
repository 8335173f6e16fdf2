/* vkvet check --fix. */
#pragma once

#include "cli/policy/policy.h"

/*
 * Applies fixes to a loaded document one after another, saves it, and loads it again. A fix is kept if its finding
 * goes and no device gains an error. Returns the last report, with `fixed`, or with `notFixed` if the file is of a
 * kind that is never changed.
 */
json_t *fix_document(const Policy *policy, Backend *backend, Document *document);
