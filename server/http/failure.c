#include "http/failure.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

enum { LARGEST_FILE = 1 << 20 };

bool failure_set(Failure *failure, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(failure->text, sizeof failure->text, format, arguments);
    va_end(arguments);
    return false;
}

static const char *read_stream(FILE *file, Buffer *out)
{
    do {
        char piece[4096];
        if (!buffer_append(out, piece, fread(piece, 1, sizeof piece, file)))
            return strerror(ENOMEM);
        if (ferror(file))
            return strerror(errno);
    } while (!feof(file) && out->size <= LARGEST_FILE);
    return out->size > LARGEST_FILE ? "It is larger than 1 MiB" : NULL;
}

bool failure_read_file(Failure *failure, const char *flag, const char *path, Buffer *out)
{
    FILE *file = fopen(path, "re");
    const char *reason = file ? read_stream(file, out) : strerror(errno);
    if (file)
        fclose(file);
    return !reason || failure_set(failure, "Cannot read %s %s: %s.", flag, path, reason);
}
