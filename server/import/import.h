/* Files that other tools write, as descriptions: one for each pipeline. */
#pragma once

#include "base/node.h"

typedef struct Import Import;

/* A file that is read in pieces, from any thread, so that it need not be in memory. */
typedef struct ImportFile {
    bool (*read)(const void *context, size_t offset, size_t size, void *out);
    const void *context;
    size_t size;
} ImportFile;

/* Finds the code that a Vulkan SC file names. It gives base64, or NULL and a sentence that says why not. */
typedef struct ShaderFinder {
    const char *(*find)(Job *job, const void *context, const char *name, const char **reason);
    const void *context;
} ShaderFinder;

/* The first 12 bytes tell. */
bool import_is_archive(const char *bytes, size_t size);
/* Whether a JSON text's value is of a format that can be imported. */
bool import_knows_json(const JsonNode *json);

/* An import lives in the job, and borrows its input. Each of these refuses a file that holds no pipeline. */
const Import *import_open_archive(Job *job, ImportFile file);
const Import *import_open_json(Job *job, const JsonNode *json);
/* Recognises the format from the content. */
const Import *import_open(Job *job, const char *bytes, size_t size);

size_t import_count(const Import *import);
/* False where the format has one pipeline to a file; its name is then NULL. */
bool import_has_names(const Import *import);
const char *import_name(Job *job, const Import *import, size_t index);

/*
 * The description of one pipeline, or a refusal. Its member `imported` names what was not carried over.
 * `job` may be another job, on any thread. With no `shaders`, no file is opened.
 */
json_t *import_describe(Job *job, const Import *import, size_t index, const ShaderFinder *shaders);
