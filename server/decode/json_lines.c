#include "decode/json_lines.h"

#include <limits.h>

static bool take_line(JsonLines *lines)
{
    const char *text = lines->rest;
    size_t size = 0;
    bool has_content = false;
    for (; size < lines->rest_size && text[size] != '\n' && text[size] != '\r'; size++)
        has_content |= text[size] != ' ' && text[size] != '\t';
    bool is_crlf = size + 1 < lines->rest_size && text[size] == '\r' && text[size + 1] == '\n';
    size_t taken = MINIMUM(size + 1 + is_crlf, lines->rest_size);
    int number = lines->number + (lines->number < INT_MAX);
    *lines = (JsonLines){text + taken, lines->rest_size - taken, text, size, number};
    return has_content;
}

bool json_lines_next(JsonLines *lines)
{
    while (lines->rest_size > 0)
        if (take_line(lines))
            return true;
    return false;
}
