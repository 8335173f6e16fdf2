/* What the importers' tests share. */
#pragma once

#include "base/buffer.h"
#include "decode/json_lines.h"
#include "support/testing.h"
#include "support/validate.h"

#include <stdlib.h>
#include <string.h>

/* The lines that POST /v1/import answers with; for a refusal, its problem alone. */
static inline json_t *import_bytes(Job *job, const char *bytes, size_t size)
{
    static Service *service;
    if (!service)
        service = service_open(&(ServiceOptions){0}, &(char *){NULL});
    Reply reply = service_import(service, bytes, size);
    job_defer(job, free, reply.body);
    json_t *list = json_array();
    for (JsonLines lines = {reply.body, reply.size}; json_lines_next(&lines);)
        assert_int_equal(json_array_append_new(list, json_loadb(lines.text, lines.size, 0, NULL)), 0);
    return list;
}

static inline json_t *import_archive(Job *job, const Buffer *archive)
{
    return import_bytes(job, archive->bytes, archive->size);
}

/* The first line for a JSON text in which single quotes stand for double ones. */
static inline json_t *import_text(Job *job, const char *text)
{
    const char *json = json_dumps(json_of(job, text), 0);
    return json_array_get(import_bytes(job, json, strlen(json)), 0);
}

/* Asserts that the compact JSON of `json` holds `part`, in which single quotes stand for double ones. */
static inline void assert_json_has(Job *job, const json_t *json, const char *part)
{
    char *expected = job_printf(job, "%s", part);
    for (char *quote = expected; (quote = strchr(quote, '\''));)
        *quote = '"';
    assert_non_null(json);
    assert_contains(json_dumps(json, JSON_COMPACT), expected);
}
