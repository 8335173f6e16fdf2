/*
 * A reader of JSON with comments and trailing commas, which remembers where each value stands and says exactly what
 * is wrong with faulty text. For text that jansson accepts, it gives the same values.
 */
#pragma once

#include "decode/json_source.h"

#include <jansson.h>

enum { JSON_DEEPEST = DEEPEST_NESTING };

/* Offsets are into JsonSource.text. */
typedef struct JsonNode {
    const char *key;           /* NULL unless it is a member of an object */
    size_t key_start;          /* `start` when there is no key */
    size_t start, end;         /* of the value */
    struct JsonNode *children; /* members or elements, as written */
    size_t child_count;
    bool is_list;
    json_t *index_of_key; /* left to whoever looks members up */
} JsonNode;

json_t *json_syntax_read(Job *job, JsonSource *source, JsonNode *root);
