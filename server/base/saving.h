/* Writes files, so that none is ever lost or left in part. */
#pragma once

#include "base/files.h"

/* Zero suits an output. */
typedef struct SaveOptions {
    bool is_update; /* the run has read the file in order to renew it, so it may be one of the inputs */
    Bytes expected; /* with data, what the file held then; it is refused if somebody has changed it since */
} SaveOptions;

/*
 * Makes `bytes` the file's content, on the disk, or leaves it as it was. Its owner, group, mode, extended attributes
 * and links stay. A pipe or a device is simply written to, and "-" is standard output.
 *
 * A finished draft is renamed over the file where that keeps all of this. Elsewhere the file is written in place,
 * while a backup lies beside it or in a temporary folder.
 *
 * Returns NULL or a reason, as in files.h. Any thread may call it.
 */
const char *file_save(const char *path, Bytes bytes, SaveOptions options);

/* Whether `path` is "-" or another name of standard output, such as /dev/stdout. */
bool file_is_standard_output(const char *path);
