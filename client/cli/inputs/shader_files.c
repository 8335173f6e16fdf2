#include "cli/inputs/shader_files.h"

#include "base/base64.h"
#include "cli/outputs/terminal.h"

#include <string.h>

static const char module_type[] = "VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO";

typedef struct Inliner {
    Job *job;
    const char *description_path;
    bool has_inlined;
} Inliner;

bool shader_file_is_spirv(Bytes code)
{
    return code.size >= 4 &&
           (memcmp(code.data, "\x03\x02\x23\x07", 4) == 0 || memcmp(code.data, "\x07\x23\x02\x03", 4) == 0);
}

const char *shader_file_read(Job *job, const char *description_path, const char *name, const char **reason)
{
    const char *path = path_beside(job, description_path, name), *shown = terminal_escape(job, path);
    Bytes code = {0};
    const char *cause = file_read_regular(job, path, &code);
    /* This also keeps somebody else's description from sending any other file to a server. */
    if (!cause && shader_file_is_spirv(code))
        return base64_encode(job, code.data, code.size);
    *reason =
        cause ? job_printf(job, "Cannot read the shader \"%s\": %s.", shown, cause)
              : job_printf(job, "\"%s\" does not begin with SPIR-V's magic number. Name the compiled shader.", shown);
    return NULL;
}

json_t *shader_file_describe(Job *job, Bytes code)
{
    return json_pack("{ss so}", "sType", module_type, "pCode",
                     json_string_nocheck(base64_encode(job, code.data, code.size)));
}

static json_t *read_code(Inliner *inliner, const json_t *holder, const Trail *holder_trail)
{
    Job *job = inliner->job;
    const Trail *trail = &(Trail){holder_trail, "file"};
    const char *name = json_string_value(json_object_get(holder, "file"));
    if (!name || !*name)
        job_refuse(job, trail, "Expected the path of a SPIR-V file in a string.");
    const char *reason = NULL, *code = shader_file_read(job, inliner->description_path, name, &reason);
    if (!code)
        job_refuse(job, trail, "%s", reason);
    inliner->has_inlined = true;
    return json_string_nocheck(code);
}

static void inline_module(Inliner *inliner, json_t *module, const Trail *trail)
{
    const json_t *code = json_object_get(module, "pCode");
    if (code && !json_is_null(code))
        job_refuse(inliner->job, &(Trail){trail, "file"}, "Give \"file\" or \"pCode\", not both.");
    json_object_set_new(module, "pCode", read_code(inliner, module, trail));
    json_object_set_new(module, "sType", json_string(module_type));
    json_object_del(module, "file");
}

static bool is_member(const Trail *trail, const char *key)
{
    return trail && trail->key && strcmp(trail->key, key) == 0;
}

static bool is_entry(const Trail *trail)
{
    return trail && is_member(trail->parent, "objects") && !trail->parent->parent;
}

static bool is_module(const json_t *json, const Trail *trail)
{
    const json_t *type = json_object_get(json, "sType");
    if (!type || json_is_null(type))
        return is_entry(trail);
    return json_is_string(type) && strcmp(json_string_value(type), module_type) == 0;
}

static void visit(Inliner *inliner, json_t *json, const Trail *trail)
{
    if (json_object_get(json, "file") && is_module(json, trail))
        inline_module(inliner, json, trail);
    for (size_t i = 0; i < json_array_size(json); i++)
        visit(inliner, json_array_get(json, i), &(Trail){trail, NULL, i});
    for (void *member = json_object_iter(json); member; member = json_object_iter_next(json, member)) {
        json_t *value = json_object_iter_value(member);
        const Trail *step = &(Trail){trail, json_object_iter_key(member)};
        if (!is_member(step, "pCode") || is_entry(step) || !json_object_get(value, "file"))
            visit(inliner, value, step);
        else if (json_object_size(value) == 1)
            json_object_iter_set_new(json, member, read_code(inliner, value, step));
        else
            job_refuse(inliner->job, step, "Expected {\"file\": PATH} with no other member.");
    }
}

bool shader_files_inline(Job *job, json_t *description, const char *description_path)
{
    Inliner inliner = {job, description_path};
    visit(&inliner, description, NULL);
    return inliner.has_inlined;
}
