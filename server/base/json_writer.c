#include "base/json_writer.h"

#include "base/bytes.h"
#include "base/text.h"
#include "base/utf8.h"

#include <stdio.h>

enum { USUAL_REPLY = 1000 };

JsonWriter writer_make(Job *job)
{
    JsonWriter writer = {job, buffer_in_job(job)};
    writer_enlarge(&writer, USUAL_REPLY);
    return writer;
}

Buffer *writer_finish(JsonWriter *writer)
{
    writer->buffer->size = (size_t)(writer->at - writer->buffer->bytes);
    *writer->at = '\0';
    return writer->buffer;
}

char *writer_enlarge(JsonWriter *writer, size_t size)
{
    Buffer *buffer = writer->at ? writer_finish(writer) : writer->buffer;
    if (!buffer_reserve(buffer, size))
        job_fail_for_memory(writer->job, buffer->shortage);
    writer->end = buffer->bytes + buffer->room - 1;
    return writer->at = buffer->bytes + buffer->size;
}

static inline char *reserve(JsonWriter *writer, size_t size)
{
    return size <= (size_t)(writer->end - writer->at) ? writer->at : writer_enlarge(writer, size);
}

static inline void append(JsonWriter *writer, const char *bytes, size_t size)
{
    writer_end_token(writer, (char *)memcpy(reserve(writer, size), bytes, size) + size, true);
}

/* Returns the character's size. */
static size_t append_character(JsonWriter *writer, const char *text, size_t size)
{
    static const char letters[] = "\"\\bfnrt", meanings[] = "\"\\\b\f\n\r\t";
    const char *meaning = *text == '"' ? meanings : strchr(meanings, *text);
    if (meaning) {
        append(writer, (char[]){'\\', letters[meaning - meanings]}, 2);
        return 1;
    }
    uint32_t character = 0;
    size_t length = utf8_read(text, size, &character);
    char escape[sizeof "\\u0000"];
    if (length == 0)
        job_refuse(writer->job, NULL, "A name in the request is not valid UTF-8.");
    if (character < ' ')
        append(writer, escape, (size_t)snprintf(escape, sizeof escape, "\\u%04X", character));
    else
        append(writer, text, length);
    return length;
}

/* Up to the first character that is not plain. It is scanned in the buffer, which has room to read past its end. */
static size_t append_plain_run(JsonWriter *writer, const char *text, size_t size)
{
    enum { LONGEST_RUN = 256 };
    size = MINIMUM(size, (size_t)LONGEST_RUN);
    char *at = reserve(writer, size + BYTES_SCANNED);
    memset(at + size, 0, BYTES_SCANNED);
    size = bytes_plain_run(memcpy(at, text, size));
    writer->at = at + size;
    return size;
}

void writer_string(JsonWriter *writer, const char *text)
{
    writer_open(writer, '"');
    for (const char *end = text + strlen(text); text < end;) {
        text += append_plain_run(writer, text, (size_t)(end - text));
        if (text < end)
            text += append_character(writer, text, (size_t)(end - text));
    }
    writer_close(writer, '"');
}

void writer_integer(JsonWriter *writer, int64_t value)
{
    char *at = writer_begin_token(writer, MOST_DIGITS);
    *at = '-';
    writer_end_token(writer, text_write_digits(at + (value < 0), value < 0 ? 0 - (uint64_t)value : (uint64_t)value),
                     true);
}

void writer_boolean(JsonWriter *writer, bool value)
{
    char *at = writer_begin_token(writer, sizeof "false");
    writer_end_token(writer, stpcpy(at, value ? "true" : "false"), true);
}

static int append_dumped(const char *bytes, size_t size, void *writer)
{
    append(writer, bytes, size);
    return 0;
}

/* Not json_dumps(): the job would keep every buffer that it outgrows, and a picture may be tens of megabytes. */
static void write_dumped(JsonWriter *writer, const json_t *json)
{
    writer->at = writer_begin_token(writer, 0);
    if (json_dump_callback(json, append_dumped, writer, JSON_COMPACT | JSON_ENCODE_ANY | JSON_REAL_PRECISION(9)))
        job_fail(writer->job, (Problem){STATUS_UNREADABLE, "The reply cannot be written as JSON."});
}

void writer_json(JsonWriter *writer, const json_t *json)
{
    if (json_is_integer(json))
        writer_integer(writer, json_integer_value(json));
    else if (json_is_string(json))
        writer_string(writer, json_string_value(json));
    else
        write_dumped(writer, json);
}
