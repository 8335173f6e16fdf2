#include "http/failure.h"

#include "base/files.h"

#include <stdio.h>

enum { LARGEST_FILE = 1 << 20 };

bool failure_set(Failure *failure, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(failure->text, sizeof failure->text, format, arguments);
    va_end(arguments);
    return false;
}

bool failure_read_file(Failure *failure, const char *flag, const char *path, Buffer *out)
{
    const char *reason = file_read_whole(path, ANY_FILE, LARGEST_FILE, out);
    return !reason || failure_set(failure, "Cannot read %s %s: %s.", flag, path, reason);
}
