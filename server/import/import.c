#include "import/import.h"

struct Import {
    size_t count;
    json_t *(*describe)(Job *job, const Import *import, size_t index);
};

const Import *import_open(Job *job, const char *bytes, size_t size)
{
    (void)bytes;
    job_fail(job, (Problem){STATUS_UNREADABLE, size ? "No importer knows this file's format." : "The file is empty."});
}

size_t import_count(const Import *import)
{
    return import->count;
}

json_t *import_describe(Job *job, const Import *import, size_t index)
{
    return import->describe(job, import, index);
}
