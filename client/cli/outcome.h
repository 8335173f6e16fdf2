/*
 * What came of one file, as JSON: the report or {"problem": …}, with "file", and with a "line" and a "column"
 * beside each "path". Every output format is written from this alone.
 */
#pragma once

#include "cli/commands.h"
#include "cli/document.h"

/*
 * Loads the file at `path` in a job of its own, has `work` return its report, and prints the outcome.
 * If `work` is refused, that problem is the outcome.
 */
ExitStatus outcome_run(Client *client, const char *path, json_t *(*work)(Client *client, Document *document));
