#include "decode/json_text.h"

#include <ctype.h>
#include <string.h>

json_t *json_text_parse(Job *job, const char *text, size_t size)
{
    for (;;) {
        json_error_t error;
        json_t *json = json_loadb(text, size, JSON_REJECT_DUPLICATES, &error);
        if (json)
            return json;
        size_t end = (size_t)error.position, start = end;
        while (start > 0 && (isdigit((unsigned char)text[start - 1]) || text[start - 1] == '-'))
            start--;
        if (!strstr(error.text, "too big"))
            job_fail(job, (Problem){STATUS_BAD_REQUEST, "This is not JSON.", NULL, error.line, error.column});
        text = job_printf(job, "%.*s\"%.*s\"%.*s", (int)start, text, (int)(end - start), text + start,
                          (int)(size - end), text + end);
        size = strlen(text);
    }
}
