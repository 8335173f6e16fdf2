#include "cli/inputs/document.h"

#include "cli/inputs/folders.h"
#include "cli/inputs/shader_files.h"

#include <string.h>

Document document_make(Job *job, const char *path)
{
    return (Document){job, path, file_is_standard_stream(path) ? "<stdin>" : path};
}

static const char *find_shader(Job *job, const void *description_path, const char *name, const char **reason)
{
    return shader_file_read(job, description_path, name, reason);
}

/* The content decides. A name that promises SPIR-V only spares the user a complaint about JSON. */
static bool load_module(Document *document)
{
    Bytes bytes = document->written;
    if (document->line || !shader_file_is_spirv(bytes)) {
        if (path_has_ending(document->path, ".spv") && (bytes.size == 0 || bytes.data[0] != '{'))
            job_fail(document->job, (Problem){.detail = bytes.size ? "The file does not begin with SPIR-V's magic "
                                                                     "number. It is damaged, or no compiled shader."
                                                                   : "The file is empty."});
        return false;
    }
    document->json = shader_file_describe(document->job, bytes);
    document->written = (Bytes){0};
    document->is_module = document->is_changed = true;
    return true;
}

void document_load(Document *document)
{
    Job *job = document->job;
    if (document->problem.detail)
        job_fail(job, document->problem);
    if (document->skipped)
        return;
    if (document->import) {
        document->json =
            import_describe(job, document->import, document->index, &(ShaderFinder){find_shader, document->path});
        document->is_changed = true;
        return;
    }
    const char *reason = document->written.data ? NULL : file_read(job, document->path, &document->written);
    if (reason)
        file_refuse(job, reason);
    if (load_module(document))
        return;
    document->json = json_text_parse(job, document->written.data, document->written.size);
    document->is_changed = shader_files_inline(job, document->json, document->path);
}

bool document_is_description(const Document *document)
{
    static const char *const keys[] = {"objects", "commandBuffers", "sType", "preview"};
    for (size_t i = 0; i < COUNT_OF(keys); i++)
        if (json_object_get(document->json, keys[i]))
            return true;
    return false;
}

Bytes document_request(const Document *document)
{
    if (!document->is_changed)
        return document->written;
    const char *text = json_dumps(document->json, JSON_COMPACT);
    return (Bytes){text, strlen(text)};
}

const char *pointer_below(const char *pointer, const char *prefix)
{
    size_t length = strlen(prefix);
    bool is_below = strncmp(pointer, prefix, length) == 0 && (pointer[length] == '/' || pointer[length] == '\0');
    return is_below ? pointer + length : NULL;
}

static const char *pointer_before_import(const Document *document, const char *pointer)
{
    json_t *origins = json_object_get(json_object_get(document->json, "imported"), "origins"), *origin = NULL;
    const char *name = NULL;
    json_object_foreach(origins, name, origin) {
        const char *rest =
            pointer_below(pointer, trail_pointer(document->job, &(Trail){&(Trail){NULL, "objects"}, name}));
        if (rest)
            return job_printf(document->job, "%s%s", json_string_value(origin), rest);
    }
    return pointer;
}

TextPlace document_locate(Document *document, const char *pointer)
{
    if (!document->written.data)
        return (TextPlace){0};
    if (!document->outline)
        document->outline = json_text_outline(document->job, document->written.data, document->written.size);
    if (document->import)
        pointer = pointer_before_import(document, pointer);
    TextPlace place = json_text_locate(document->job, document->outline, pointer).key;
    place.line = document->line ? document->line : place.line;
    return place;
}
