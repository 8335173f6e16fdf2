#include "cli/inputs/shader_files.h"

#include "base/base64.h"
#include "base/side_job.h"
#include "cli/outputs/terminal.h"

#include <string.h>

static const char module_type[] = "VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO";

typedef struct Inliner {
    Job *job;
    const char *description_path;
    Job *scratch; /* for one file at a time, so that only its base64 is kept; NULL until there is one */
} Inliner;

typedef struct Inlining {
    const Inliner *inliner;
    const JsonNode *json; /* what names the file, and then what takes its place */
    const Trail *trail;
} Inlining;

bool shader_file_is_spirv(Bytes code)
{
    return code.size >= 4 &&
           (memcmp(code.data, "\x03\x02\x23\x07", 4) == 0 || memcmp(code.data, "\x07\x23\x02\x03", 4) == 0);
}

/* The base64 is in `keeper`, and all else in `job`. */
static const char *read_file(Job *job, Job *keeper, const char *description_path, const char *name, const char **reason)
{
    const char *path = path_beside(job, description_path, name), *shown = terminal_escape(job, path);
    Bytes code = {0};
    const char *cause = file_read_regular(job, path, &code);
    /* This also keeps somebody else's description from sending any other file to a server. */
    if (!cause && shader_file_is_spirv(code))
        return base64_encode(keeper, code.data, code.size);
    *reason =
        cause ? job_printf(job, "Cannot read the shader \"%s\": %s.", shown, cause)
              : job_printf(job, "\"%s\" does not begin with SPIR-V's magic number. Name the compiled shader.", shown);
    return NULL;
}

const char *shader_file_read(Job *job, const char *description_path, const char *name, const char **reason)
{
    return read_file(job, job, description_path, name, reason);
}

const JsonNode *shader_file_describe(Job *job, Bytes code)
{
    const JsonNode members[] = {node_named("sType", node_of_string(module_type)),
                                node_named("pCode", node_of_string(base64_encode(job, code.data, code.size)))};
    return node_of_children(job, NODE_OBJECT, members, COUNT_OF(members));
}

static JsonNode read_code(Job *scratch, const Inlining *inlining)
{
    const Inliner *inliner = inlining->inliner;
    const Trail *trail = &(Trail){inlining->trail, "file"};
    const char *name = node_string(node_get(inlining->json, "file"));
    if (!name || !*name)
        job_refuse(scratch, trail, "Expected the path of a SPIR-V file in a string.");
    const char *reason = NULL, *code = read_file(scratch, inliner->job, inliner->description_path, name, &reason);
    if (!code)
        job_refuse(scratch, trail, "%s", reason);
    return node_of_string(code);
}

static void inline_code(Job *scratch, void *context)
{
    Inlining *inlining = context;
    if (inlining->json->size != 1)
        job_refuse(scratch, inlining->trail, "Expected {\"file\": PATH} with no other member.");
    JsonNode *code = JOB_NEW(inlining->inliner->job, JsonNode);
    *code = read_code(scratch, inlining);
    inlining->json = code;
}

static void inline_module(Job *scratch, void *context)
{
    Inlining *inlining = context;
    if (node_given(inlining->json, "pCode"))
        job_refuse(scratch, &(Trail){inlining->trail, "file"}, "Give \"file\" or \"pCode\", not both.");
    const JsonNode *module = node_with(scratch, inlining->json, "pCode", read_code(scratch, inlining));
    module = node_with(scratch, module, "sType", node_of_string(module_type));
    inlining->json = node_without(inlining->inliner->job, module, "file");
}

static const JsonNode *replace(Inliner *inliner, const JsonNode *json, const Trail *trail,
                               void (*work)(Job *scratch, void *inlining))
{
    if (!inliner->scratch)
        inliner->scratch = side_job_make(inliner->job);
    Inlining inlining = {inliner, json, trail};
    side_job_run(inliner->job, inliner->scratch, work, &inlining);
    job_release(inliner->scratch);
    return inlining.json;
}

static bool is_member(const Trail *trail, const char *key)
{
    return trail && trail->key && strcmp(trail->key, key) == 0;
}

static bool is_entry(const Trail *trail)
{
    return trail && is_member(trail->parent, "objects") && !trail->parent->parent;
}

static bool is_module(const JsonNode *json, const Trail *trail)
{
    const JsonNode *type = node_given(json, "sType");
    if (!type)
        return is_entry(trail);
    return node_is(type, NODE_STRING) && strcmp(type->text, module_type) == 0;
}

static const JsonNode *visit(Inliner *inliner, const JsonNode *json, const Trail *trail)
{
    bool names_file = node_get(json, "file");
    if (names_file && is_member(trail, "pCode") && !is_entry(trail))
        return replace(inliner, json, trail, inline_code);
    if (names_file && is_module(json, trail))
        json = replace(inliner, json, trail, inline_module);
    JsonNode *copy = NULL;
    for (size_t i = 0; i < node_child_count(json); i++) {
        const JsonNode *child = &json->children[i], *result = visit(inliner, child, &(Trail){trail, child->key, i});
        if (result == child)
            continue;
        copy = copy ? copy : node_of_children(inliner->job, json->kind, json->children, json->size);
        ((JsonNode *)copy->children)[i] = node_named(child->key, *result);
    }
    return copy ? copy : json;
}

const JsonNode *shader_files_inline(Job *job, const JsonNode *description, const char *description_path)
{
    return visit(&(Inliner){job, description_path}, description, NULL);
}
