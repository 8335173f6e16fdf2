/* What holds of every reply, whatever was asked. A breach leaves the job, with the fault as its problem. */
#pragma once

#include "fuzz/mutate/mutator.h"
#include "service/service.h"

#define REQUIRE(job, condition, ...)                                                                                   \
    do {                                                                                                               \
        if (!(condition))                                                                                              \
            job_refuse(job, NULL, __VA_ARGS__);                                                                        \
    } while (0)

/* Takes over the reply to a description. Returns the report, or NULL for a well-formed refusal. */
json_t *reply_check(Job *job, Reply reply, Bytes request);

/* Reads strictly, with jansson's parser and not vkvet's. */
json_t *reply_parse(Job *job, Bytes body);
/* `request` is NULL where a path can point at nothing, as in a binary file. */
void problem_check(Job *job, const json_t *problem, const json_t *request);
void sentence_check(Job *job, const char *text);
