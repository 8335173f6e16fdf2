#include "cli/policy/settings_file.h"

#include "cli/inputs/files.h"
#include "decode/json_text.h"
#include "decode/scalars.h"

typedef struct SettingsFile {
    const char *path;
    void (*read)(Job *job, const JsonNode *json, void *context);
    void *context;
    JsonOutline *outline;
} SettingsFile;

static void load(Job *job, void *context)
{
    SettingsFile *file = context;
    Bytes text = {0};
    const char *reason = file_read_regular(job, file->path, &text);
    if (reason)
        file_refuse(job, reason);
    file->outline = json_text_outline(job, text.data, text.size);
    if (!node_is(file->outline->root, NODE_OBJECT))
        refuse_type(job, file->outline->root, NULL, "an object");
    if (file->read)
        file->read(job, file->outline->root, file->context);
}

const JsonNode *settings_read(Job *job, const char *path, void (*read)(Job *job, const JsonNode *json, void *context),
                              void *context)
{
    SettingsFile file = {path, read, context};
    if (job_try(job, load, &file))
        return file.outline->root;
    Problem problem = job->problem;
    TextPlace place = problem.path && file.outline ? json_text_locate(job, file.outline, problem.path).key
                                                   : (TextPlace){problem.line, problem.column};
    const char *where = place.line ? job_printf(job, ":%d:%d", place.line, place.column) : "";
    job_fail(job, (Problem){.detail = job_printf(job, "%s%s: %s", path, where, problem.detail)});
}
