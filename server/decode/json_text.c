#include "decode/json_text.h"

json_t *json_text_parse(Job *job, const char *text, size_t size)
{
    json_error_t error;
    json_t *json = json_loadb(text, size, JSON_REJECT_DUPLICATES, &error);
    if (!json)
        job_fail(job, (Problem){STATUS_BAD_REQUEST, "This is not JSON.", NULL, error.line, error.column});
    return json;
}
