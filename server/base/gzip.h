/* gzip (RFC 1952), from memory to memory. */
#pragma once

#include "base/buffer.h"

typedef enum GzipOutcome { GZIP_DONE, GZIP_BROKEN, GZIP_TOO_LARGE, GZIP_NO_MEMORY } GzipOutcome;

enum { GZIP_SMALLEST_WORTHWHILE = 1024 };

bool gzip_has_magic(const void *bytes, size_t size);

/* Appends what one or more members hold to `out`, and stops before that exceeds `limit` bytes. */
GzipOutcome gzip_inflate(const void *bytes, size_t size, size_t limit, Buffer *out);

/* Deflates a text that comes in pieces. NULL and false are for lack of memory, and for a piece of 4 GiB or more. */
typedef struct Deflater Deflater;
Deflater *gzip_open(void);
bool gzip_add(Deflater *deflater, const void *bytes, size_t size, Buffer *out);
bool gzip_finish(Deflater *deflater, Buffer *out);
/* Takes NULL. */
void gzip_close(void *deflater);

/* All at once. False for lack of memory, and for 4 GiB or more. */
bool gzip_deflate(const void *bytes, size_t size, Buffer *out);
