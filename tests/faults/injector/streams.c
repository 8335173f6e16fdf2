/* glibc's streams. What a failed call was to write is lost, and the stream's error flag is set. */
#include "faults/injector/board.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdio_ext.h>

/* The last that open_memstream() gave. When such a stream cannot grow, glibc sets no flag. */
static _Thread_local FILE *growing;

static int write_failure(FILE *stream)
{
    return stream == growing ? ENOMEM : stream == stderr ? LOST_STDERR : fileno(stream) >= 0 ? ENOSPC : 0;
}

static int spoil(FILE *stream)
{
    if (stream != growing)
        stream->_flags |= _IO_ERR_SEEN;
    return EOF;
}

// clang-format off
FAILS(fopen, FILE *, (const char *path, const char *mode), (path, mode), NULL, EMFILE, ENOMEM, EIO);
FAILS(fmemopen, FILE *, (void *bytes, size_t size, const char *mode), (bytes, size, mode), NULL, ENOMEM);
FAILS(fgets, char *, (char *text, int size, FILE *stream), (text, size, stream), (spoil(stream), NULL), EIO);
FAILS(getline, ssize_t, (char **text, size_t *size, FILE *stream), (text, size, stream),
      failure == EIO ? spoil(stream) : -1, EIO, ENOMEM);
FAILS(__getdelim, ssize_t, (char **text, size_t *size, int end, FILE *stream), (text, size, end, stream),
      failure == EIO ? spoil(stream) : -1, EIO, ENOMEM); /* what getline() is when it is inlined */
FAILS(fread, size_t, (void *bytes, size_t size, size_t count, FILE *stream), (bytes, size, count, stream),
      (spoil(stream), 0), EIO);

FAILS(fwrite, size_t, (const void *bytes, size_t size, size_t count, FILE *stream), (bytes, size, count, stream),
      (spoil(stream), 0), write_failure(stream));
FAILS(fputs, int, (const char *text, FILE *stream), (text, stream), spoil(stream), write_failure(stream));
FAILS(fputc, int, (int letter, FILE *stream), (letter, stream), spoil(stream), write_failure(stream));
FAILS(putc, int, (int letter, FILE *stream), (letter, stream), spoil(stream), write_failure(stream));
FAILS(puts, int, (const char *text), (text), spoil(stdout), ENOSPC);
FAILS(putchar, int, (int letter), (letter), spoil(stdout), ENOSPC);
FAILS(vfprintf, int, (FILE *stream, const char *format, va_list arguments), (stream, format, arguments),
      spoil(stream), write_failure(stream));
FAILS(fflush, int, (FILE *stream), (stream), (__fpurge(stream), spoil(stream)), write_failure(stream));
// clang-format on

WRAP(fprintf, int, (FILE * stream, const char *format, ...))
{
    va_list arguments;
    va_start(arguments, format);
    int result = FAILURE_OF(fprintf, write_failure(stream)) ? spoil(stream) : real_vfprintf(stream, format, arguments);
    va_end(arguments);
    return result;
}

WRAP(printf, int, (const char *format, ...))
{
    va_list arguments;
    va_start(arguments, format);
    int result = FAILURE_OF(printf, ENOSPC) ? spoil(stdout) : real_vfprintf(stdout, format, arguments);
    va_end(arguments);
    return result;
}

WRAP(open_memstream, FILE *, (char **text, size_t *size))
{
    return growing = FAILURE_OF(open_memstream, ENOMEM) ? NULL : real_open_memstream(text, size);
}

WRAP(fclose, int, (FILE * stream))
{
    bool has_failed = FAILURE_OF(fclose, stream == growing || !__fwritable(stream) ? 0 : write_failure(stream));
    if (stream == growing)
        growing = NULL;
    if (has_failed)
        __fpurge(stream);
    return real_fclose(stream) != 0 || has_failed ? EOF : 0;
}
