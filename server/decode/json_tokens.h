/* JSON's tokens in all their spellings, read a byte at a time, and the words for whatever is wrong with one. */
#pragma once

#include "base/node.h"
#include "decode/json_source.h"

typedef struct Cursor {
    Job *job;
    JsonSource *source;
    size_t at; /* in source->text */
} Cursor;

/* White space and comments. */
void token_skip_blanks(Cursor *cursor);
/* From its opening quote; refuses a string that is not closed. */
size_t token_find_closing_quote(const Cursor *cursor);
/* From its opening quote. Writes the string and a NUL, which never take more room than the token; returns its size. */
size_t token_read_string(Cursor *cursor, char *text);
/* A number, true, false or null; refuses anything else. */
JsonNode token_read_word(Cursor *cursor);

/* "line 2, column 7" */
const char *token_place_text(const Cursor *cursor, size_t offset);
_Noreturn void token_refuse(const Cursor *cursor, size_t offset, const char *format, ...) PRINTF_LIKE(3, 4);
/* Refuses with: Expected `expected`, but found a string. */
_Noreturn void token_refuse_next(const Cursor *cursor, const char *expected);
