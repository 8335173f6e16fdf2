/* Turns the work of one request into a Reply. */
#pragma once

#include "base/json_writer.h"

#include <jansson.h>

/* A reply of any status but STATUS_OK is an RFC 9457 problem. */
typedef struct Reply {
    int status;
    const char *content_type;
    char *body; /* the caller frees it; NULL only if even the problem found no memory */
    size_t size;
} Reply;

/* Runs `work` in a job of its own. It returns its reply as its last step, so that a refusal leaks nothing. */
Reply reply_from_job(size_t memory_limit, Reply (*work)(Job *job, const void *context), const void *context);
/* The same with another budget than budget_current(), or with NULL for none. */
Reply reply_within(Budget *budget, size_t memory_limit, Reply (*work)(Job *job, const void *context),
                   const void *context);

/* The reason phrase of a problem's status. */
const char *status_title(int status);

Reply reply_problem(const Problem *problem);
Reply reply_written(JsonWriter *writer);
Reply reply_json(Job *job, const json_t *json);
Reply reply_bytes(Job *job, const char *content_type, const void *bytes, size_t size);
/* Takes the bytes over. */
Reply reply_buffer(Job *job, const char *content_type, Buffer *buffer);
