/*
 * A reader of JSON with comments and trailing commas, which remembers where each value stands and says exactly what
 * is wrong with faulty text. For text that jansson accepts, it gives the same values.
 */
#pragma once

#include "base/node.h"
#include "decode/json_source.h"

/* Sets source->strings. */
const JsonNode *json_syntax_read(Job *job, JsonSource *source);

/*
 * The same with no copy, for a text that may be written on and that JSON_PADDING such bytes follow. Closing quotes
 * become NULs, so every line and column stays where it was.
 */
const JsonNode *json_syntax_read_in_place(Job *job, JsonSource *source);
/* Puts those quotes back, in a copy of any part of the text; or in the text itself, which ends its nodes. */
void json_syntax_restore(const JsonSource *source, char *part, size_t size);

/* Where in source->text a member's key starts; for any other node, its value. */
size_t json_syntax_key_start(const JsonSource *source, const JsonNode *node);
