/* Turns the work of one request into a Reply. */
#pragma once

#include "base/json_writer.h"
#include "service/service.h"

#include <jansson.h>

/* Runs `work` in a job of its own. It returns its reply as its last step, so that a refusal leaks nothing. */
Reply reply_from_job(size_t memory_limit, Reply (*work)(Job *job, const void *context), const void *context);
/* The same with another budget than budget_current(), or with NULL for none. */
Reply reply_within(Budget *budget, size_t memory_limit, Reply (*work)(Job *job, const void *context),
                   const void *context);

/* The reason phrase of a problem's status. */
const char *status_title(int status);

Reply reply_written(JsonWriter *writer);
Reply reply_json(Job *job, const json_t *json);
Reply reply_bytes(Job *job, const char *content_type, const void *bytes, size_t size);
/* Takes the bytes over. */
Reply reply_buffer(Job *job, const char *content_type, Buffer *buffer);
