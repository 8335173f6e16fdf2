/* A text file's bytes as UTF-8, and where each of its characters stood. */
#pragma once

#include "base/bytes.h"
#include "base/job.h"

/* The room that the reader needs after a text. Decoded UTF-16 has it, and begins it with a NUL. */
enum { JSON_PADDING = BYTES_SCANNED };

typedef enum Encoding { ENCODING_UTF8, ENCODING_UTF16_LITTLE, ENCODING_UTF16_BIG } Encoding;

/* Lines end at LF, CRLF or CR. Columns count characters. Both start at 1. */
typedef struct TextPlace {
    int line, column;
    size_t byte; /* in the file as it was saved */
} TextPlace;

typedef struct JsonSource {
    const char *text; /* with no byte-order mark; UTF-8 input is borrowed, and not yet validated */
    size_t size;
    Encoding encoding;
    size_t mark_size;
    const char *strings;   /* `text` or its copy, where the keys and strings of its nodes are */
    TextPlace *milestones; /* made by the first look-up */
} JsonSource;

/* Refuses broken UTF-16. */
JsonSource json_source_decode(Job *job, const char *bytes, size_t size);
/* For what should be JSON: it also refuses a file of a known other format, by name. */
JsonSource json_source_read(Job *job, const char *bytes, size_t size);

/* Where `offset` of source->text lies. After the first call it takes constant time, however long the lines are. */
TextPlace json_source_place(Job *job, JsonSource *source, size_t offset);

_Noreturn void json_source_refuse(Job *job, JsonSource *source, size_t offset, int status, const char *detail);
