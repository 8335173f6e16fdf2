#include "base/gzip.h"

#include <limits.h>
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

bool gzip_deflate(const void *bytes, size_t size, Buffer *out)
{
    z_stream stream = {.next_in = bytes, .avail_in = (uInt)size};
    if (size > UINT_MAX ||
        deflateInit2(&stream, Z_BEST_SPEED, Z_DEFLATED, GZIP_WINDOW, MEMORY_LEVEL, Z_DEFAULT_STRATEGY) != Z_OK)
        return false;
    int status = Z_OK;
    while (status == Z_OK) {
        Bytef piece[PIECE_SIZE];
        stream.next_out = piece;
        stream.avail_out = sizeof piece;
        status = deflate(&stream, Z_FINISH);
        if (!buffer_append(out, piece, sizeof piece - stream.avail_out))
            status = Z_MEM_ERROR;
    }
    deflateEnd(&stream);
    return status == Z_STREAM_END;
}
