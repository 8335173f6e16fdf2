/*
 * A reader of JSON with comments and trailing commas, which remembers where each value stands and says exactly what
 * is wrong with faulty text. For text that jansson accepts, it gives the same values.
 */
#pragma once

#include "base/node.h"
#include "decode/json_source.h"

/* Sets source->strings. */
const JsonNode *json_syntax_read(Job *job, JsonSource *source);

/* Where in source->text a member's key starts; for any other node, its value. */
size_t json_syntax_key_start(const JsonSource *source, const JsonNode *node);
