/* Shader code that a description names as {"file": "lit.frag.spv"}. Only the client ever opens such a path. */
#pragma once

#include "base/job.h"

#include <jansson.h>

/*
 * Puts each file's code into `description`, and says whether there was any. Paths are relative to the folder of
 * `description_path`. No value moves, so pointers into the result still lead to the text as it was written.
 */
bool shader_files_inline(Job *job, json_t *description, const char *description_path);

/* The code in the file `name`, as base64; or NULL, and a sentence in *reason. */
const char *shader_file_read(Job *job, const char *description_path, const char *name, const char **reason);
