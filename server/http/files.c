#include "http/files.h"

#include <string.h>

enum { LOOKUP_MEMORY = 1 << 20 };

const char files_page_policy[] = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; "
                                 "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'; "
                                 "require-trusted-types-for 'script'";

static Reply copy_file(Job *job, const void *name)
{
    for (const EmbeddedFile *file = embedded_files; file < embedded_files + embedded_files_count; file++)
        if (strcmp(file->name, name) == 0)
            return reply_bytes(job, file->content_type, file->bytes, file->size);
    job_fail(job, (Problem){STATUS_NOT_FOUND, "The editor has no such file."});
}

Reply files_serve(const char *name)
{
    return reply_from_job(LOOKUP_MEMORY, copy_file, name);
}
