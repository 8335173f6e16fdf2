#include "cli/backend/request.h"

#include "base/gzip.h"
#include "base/json_writer.h"

enum { SMALLEST_COMPRESSED = 16 << 10, PIECE_SIZE = 16 << 10 };

typedef struct Body {
    Job *job;
    Buffer *bytes;
    Deflater *deflater; /* NULL for plain text */
} Body;

static bool is_as_written(Request request)
{
    const Document *document = request.document;
    return document->outline && request.json == document->outline->root;
}

static void pour_written(const Document *document, Drain drain)
{
    char piece[PIECE_SIZE];
    for (size_t at = 0; at < document->written.size; at += sizeof piece) {
        size_t size = MINIMUM(document->written.size - at, sizeof piece);
        memcpy(piece, document->written.data + at, size);
        if (document->outline->source.encoding == ENCODING_UTF8)
            json_syntax_restore(&document->outline->source, piece, size);
        drain.take(drain.context, piece, size);
    }
}

static void count_piece(void *total, const char *bytes, size_t size)
{
    (void)bytes;
    *(size_t *)total += size;
}

size_t request_size(Job *job, Request request)
{
    if (is_as_written(request))
        return request.document->written.size;
    size_t total = 0;
    writer_pour(job, request.json, (Drain){count_piece, &total});
    return total;
}

static void add_piece(void *context, const char *bytes, size_t size)
{
    Body *body = context;
    if (!(body->deflater ? gzip_add(body->deflater, bytes, size, body->bytes)
                         : buffer_append(body->bytes, bytes, size)))
        job_fail_for_memory(body->job, SHORTAGE_MACHINE);
}

Bytes request_body(Job *job, Request request)
{
    Body body = {job, buffer_in_job(job)};
    if (request_size(job, request) >= SMALLEST_COMPRESSED) {
        body.deflater = gzip_open();
        if (!body.deflater)
            job_fail_for_memory(job, SHORTAGE_MACHINE);
        job_defer(job, gzip_close, body.deflater);
    }
    if (is_as_written(request))
        pour_written(request.document, (Drain){add_piece, &body});
    else
        writer_pour(job, request.json, (Drain){add_piece, &body});
    if (body.deflater && !gzip_finish(body.deflater, body.bytes))
        job_fail_for_memory(job, SHORTAGE_MACHINE);
    return (Bytes){body.bytes->bytes, body.bytes->size};
}
