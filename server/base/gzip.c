#include "base/gzip.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>
#define ZLIB_CONST
#include <zlib.h>

enum { GZIP_WINDOW = MAX_WBITS + 16, MEMORY_LEVEL = 8, PIECE_SIZE = 16384 };

bool gzip_has_magic(const void *bytes, size_t size)
{
    return size >= 2 && memcmp(bytes, "\x1F\x8B", 2) == 0;
}

static GzipOutcome inflate_members(z_stream *stream, size_t limit, Buffer *out)
{
    for (;;) {
        Bytef piece[PIECE_SIZE];
        stream->next_out = piece;
        stream->avail_out = sizeof piece;
        int status = inflate(stream, Z_NO_FLUSH);
        size_t size = sizeof piece - stream->avail_out;
        if (status != Z_OK && status != Z_STREAM_END)
            return status == Z_MEM_ERROR ? GZIP_NO_MEMORY : GZIP_BROKEN;
        if (out->size + size > limit)
            return GZIP_TOO_LARGE;
        if (!buffer_append(out, piece, size))
            return GZIP_NO_MEMORY;
        if (status == Z_STREAM_END && stream->avail_in == 0)
            return GZIP_DONE;
        if (status == Z_STREAM_END)
            inflateReset(stream);
    }
}

GzipOutcome gzip_inflate(const void *bytes, size_t size, size_t limit, Buffer *out)
{
    z_stream stream = {.next_in = bytes, .avail_in = (uInt)size};
    if (size > UINT_MAX)
        return GZIP_TOO_LARGE;
    if (inflateInit2(&stream, GZIP_WINDOW) != Z_OK)
        return GZIP_NO_MEMORY;
    GzipOutcome outcome = inflate_members(&stream, limit, out);
    inflateEnd(&stream);
    return outcome;
}

struct Deflater {
    z_stream stream;
};

Deflater *gzip_open(void)
{
    Deflater *deflater = calloc(1, sizeof *deflater);
    if (deflater && deflateInit2(&deflater->stream, Z_BEST_SPEED, Z_DEFLATED, GZIP_WINDOW, MEMORY_LEVEL,
                                 Z_DEFAULT_STRATEGY) == Z_OK)
        return deflater;
    free(deflater);
    return NULL;
}

/* zlib has done all that it can once it leaves room in its output. */
static bool deflate_pieces(z_stream *stream, int flush, Buffer *out)
{
    int status = Z_OK;
    do {
        Bytef piece[PIECE_SIZE];
        stream->next_out = piece;
        stream->avail_out = sizeof piece;
        status = deflate(stream, flush);
        if (status == Z_STREAM_ERROR || !buffer_append(out, piece, sizeof piece - stream->avail_out))
            return false;
    } while (status != Z_STREAM_END && stream->avail_out == 0);
    return flush != Z_FINISH || status == Z_STREAM_END;
}

bool gzip_add(Deflater *deflater, const void *bytes, size_t size, Buffer *out)
{
    deflater->stream.next_in = bytes;
    deflater->stream.avail_in = (uInt)size;
    return size <= UINT_MAX && deflate_pieces(&deflater->stream, Z_NO_FLUSH, out);
}

bool gzip_finish(Deflater *deflater, Buffer *out)
{
    return deflate_pieces(&deflater->stream, Z_FINISH, out);
}

void gzip_close(void *deflater)
{
    if (deflater)
        deflateEnd(&((Deflater *)deflater)->stream);
    free(deflater);
}

bool gzip_deflate(const void *bytes, size_t size, Buffer *out)
{
    Deflater *deflater = gzip_open();
    bool is_done = deflater && gzip_add(deflater, bytes, size, out) && gzip_finish(deflater, out);
    gzip_close(deflater);
    return is_done;
}
