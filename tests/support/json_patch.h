/* Test descriptions as a base and a patch. */
#pragma once

#include "base/job.h"

#include <jansson.h>

/* Sets the value at each JSON Pointer that `patch` has as a key. Objects on the way are made, "-" or the length
 * appends to a list, and null removes. */
void json_apply_patch(Job *job, json_t *document, const json_t *patch);

/* A copy of `document` with a finding's `fix` applied by the product's own code; NULL if it does not apply. */
json_t *json_with_fix(Job *job, const json_t *document, const json_t *fix);

/* The file's JSON; a fault fails the test. */
json_t *json_read_file(const char *path);

/* A fresh copy of tests/rules/bases/NAME.json, which is a description, or itself {"base", "patch"}. */
json_t *description_base(Job *job, const char *name);
