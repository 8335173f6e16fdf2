/* JSON Lines: a text with one value on each line. */
#pragma once

#include "decode/json_source.h"

/* Starts as {source.text, source.size}, and is then moved from line to line. */
typedef struct JsonLines {
    const char *rest;
    size_t rest_size;
    const char *text; /* the current line, without its end */
    size_t size;
    int number; /* from 1 */
} JsonLines;

/* Moves to the next line that is not blank. Lines end at LF, CRLF or CR. */
bool json_lines_next(JsonLines *lines);
