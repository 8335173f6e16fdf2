/* Writes compact JSON as it goes, just as jansson would dump it. Commas come by themselves. */
#pragma once

#include "base/buffer.h"
#include "base/node.h"

/* Takes a text piece by piece. It may leave the job. */
typedef struct Drain {
    void (*take)(void *context, const char *bytes, size_t size);
    void *context;
} Drain;

/* Running out of memory, or text that is not UTF-8, leaves the job. */
typedef struct JsonWriter {
    Job *job;
    Buffer *buffer;
    char *at, *end; /* the room left in it */
    bool follows_value;
    const Drain *drain; /* unless NULL, a full buffer is emptied into it and does not grow */
} JsonWriter;

JsonWriter writer_make(Job *job);
/* The bytes are the job's until the caller takes them. */
Buffer *writer_finish(JsonWriter *writer);

char *writer_enlarge(JsonWriter *writer, size_t size);

/* Gives room for `size` bytes, after a comma if one is due. */
static ALWAYS_INLINE char *writer_begin_token(JsonWriter *writer, size_t size)
{
    char *at = size < (size_t)(writer->end - writer->at) ? writer->at : writer_enlarge(writer, size + 1);
    *at = ',';
    return at + writer->follows_value;
}

static ALWAYS_INLINE void writer_end_token(JsonWriter *writer, char *end, bool is_value)
{
    writer->at = end;
    writer->follows_value = is_value;
}

/* `bracket` is one of []{}. */
static inline void writer_open(JsonWriter *writer, char bracket)
{
    char *at = writer_begin_token(writer, 1);
    *at = bracket;
    writer_end_token(writer, at + 1, false);
}

static inline void writer_close(JsonWriter *writer, char bracket)
{
    char *at = writer->at < writer->end ? writer->at : writer_enlarge(writer, 1);
    *at = bracket;
    writer_end_token(writer, at + 1, true);
}

/* For a string or a key that needs no escape, as a literal or a name from the registry. */
static ALWAYS_INLINE void writer_plain(JsonWriter *writer, const char *text, size_t size, bool is_key)
{
    char *at = writer_begin_token(writer, size + 3);
    writer_end_token(writer, at + size + 2 + is_key, !is_key);
    at[0] = at[size + 1] = '"';
    at[size + 2] = ':';
    memcpy(at + 1, text, size);
}

static ALWAYS_INLINE void writer_key(JsonWriter *writer, const char *plain_key)
{
    writer_plain(writer, plain_key, strlen(plain_key), true);
}

static inline void writer_name(JsonWriter *writer, const char *plain_text)
{
    writer_plain(writer, plain_text, strlen(plain_text), false);
}

void writer_string(JsonWriter *writer, const char *text);
void writer_integer(JsonWriter *writer, int64_t value);
void writer_boolean(JsonWriter *writer, bool value);
/* Reals get nine digits, which is exact for a float. */
void writer_json(JsonWriter *writer, const json_t *json);
/* Reals get 17, so nothing is lost. */
void writer_exact_json(JsonWriter *writer, const json_t *json);

/* The exact, compact text of `node`, of which only a small piece is ever held. */
void writer_pour(Job *job, const JsonNode *node, Drain drain);

/* A key and its value. */

static ALWAYS_INLINE void writer_open_member(JsonWriter *writer, const char *key, char bracket)
{
    writer_key(writer, key);
    writer_open(writer, bracket);
}

static ALWAYS_INLINE void writer_string_member(JsonWriter *writer, const char *key, const char *text)
{
    writer_key(writer, key);
    writer_string(writer, text);
}

static inline void writer_count_member(JsonWriter *writer, const char *key, size_t count)
{
    writer_key(writer, key);
    writer_integer(writer, (int64_t)count);
}
