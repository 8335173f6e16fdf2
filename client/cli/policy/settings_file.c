#include "cli/policy/settings_file.h"

#include "cli/inputs/document.h"
#include "decode/scalars.h"

typedef struct SettingsFile {
    Document document;
    void (*read)(Job *job, const json_t *json, void *context);
    void *context;
} SettingsFile;

static void load(Job *job, void *context)
{
    SettingsFile *file = context;
    Document *document = &file->document;
    const char *reason = file_read_regular(job, document->path, &document->written);
    if (reason)
        file_refuse(job, reason);
    document->json = json_text_parse(job, document->written.data, document->written.size);
    if (!json_is_object(document->json))
        refuse_type(job, node_from_jansson(job, document->json), NULL, "an object");
    if (file->read)
        file->read(job, document->json, file->context);
}

json_t *settings_file_read(Job *job, const char *path, void (*read)(Job *job, const json_t *json, void *context),
                           void *context)
{
    SettingsFile file = {{job, path, path}, read, context};
    if (job_try(job, load, &file))
        return file.document.json;
    Problem problem = job->problem;
    TextPlace place =
        problem.path ? document_locate(&file.document, problem.path) : (TextPlace){problem.line, problem.column};
    const char *where = place.line ? job_printf(job, ":%d:%d", place.line, place.column) : "";
    job_fail(job, (Problem){.detail = job_printf(job, "%s%s: %s", path, where, problem.detail)});
}
