#include "cli/document.h"

#include "cli/shader_files.h"

#include <string.h>

Document document_make(Job *job, const char *path)
{
    return (Document){job, path, file_is_standard_stream(path) ? "<stdin>" : path};
}

void document_load(Document *document)
{
    Job *job = document->job;
    const char *reason = file_read(job, document->path, &document->written);
    if (reason)
        job_fail(job, (Problem){.detail = job_printf(job, "Cannot read the file: %s.", reason)});
    document->json = json_text_parse(job, document->written.data, document->written.size);
    document->is_changed = shader_files_inline(job, document->json, document->path);
}

Bytes document_request(const Document *document)
{
    if (!document->is_changed)
        return document->written;
    const char *text = json_dumps(document->json, JSON_COMPACT);
    return (Bytes){text, strlen(text)};
}

TextPlace document_locate(Document *document, const char *pointer)
{
    if (!document->outline)
        document->outline = json_text_outline(document->job, document->written.data, document->written.size);
    return json_text_locate(document->job, document->outline, pointer).key;
}
