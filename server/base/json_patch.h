/* JSON Patch (RFC 6902), as far as fixes use it. */
#pragma once

#include "base/json_writer.h"
#include "base/node.h"

typedef enum PatchOperation { PATCH_ADD, PATCH_REMOVE, PATCH_REPLACE, PATCH_OPERATION_COUNT } PatchOperation;

extern const char *const patch_operation_names[PATCH_OPERATION_COUNT];

/* A step, and those that follow it. */
typedef struct Patch {
    PatchOperation operation;
    const char *path;
    json_t *value; /* NULL to remove */
    const struct Patch *next;
} Patch;

/* One step that leaves `value` at `trail` in `document`, and makes whatever objects are missing on the way. */
Patch *json_patch_set(Job *job, const JsonNode *document, const Trail *trail, json_t *value);
/* One step that appends to the list at `trail`, or makes the list. */
Patch *json_patch_append(Job *job, const JsonNode *document, const Trail *trail, json_t *value);
Patch *json_patch_remove(Job *job, const Trail *trail);

bool json_patch_equal(const Patch *a, const Patch *b);
void json_patch_write(JsonWriter *out, const Patch *patch);
