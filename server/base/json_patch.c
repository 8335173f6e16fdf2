#include "base/json_patch.h"

#include <string.h>

const char *const patch_operation_names[] = {
    [PATCH_ADD] = "add", [PATCH_REMOVE] = "remove", [PATCH_REPLACE] = "replace"};

static Patch *make_step(Job *job, PatchOperation operation, const Trail *trail, json_t *value)
{
    Patch *step = JOB_NEW(job, Patch);
    *step = (Patch){operation, trail_pointer(job, trail), value};
    return step;
}

Patch *json_patch_set(Job *job, const JsonNode *document, const Trail *trail, json_t *value)
{
    if (node_follow(document, trail, NULL))
        return make_step(job, PATCH_REPLACE, trail, value);
    const JsonNode *parent = node_follow(document, trail->parent, NULL);
    if (parent && !node_is(parent, NODE_NULL))
        return make_step(job, PATCH_ADD, trail, value);
    return json_patch_set(job, document, trail->parent,
                          trail->key ? json_pack("{so}", trail->key, value) : json_pack("[o]", value));
}

Patch *json_patch_append(Job *job, const JsonNode *document, const Trail *trail, json_t *value)
{
    if (node_is(node_follow(document, trail, NULL), NODE_LIST))
        return make_step(job, PATCH_ADD, &(Trail){trail, "-"}, value);
    return json_patch_set(job, document, trail, json_pack("[o]", value));
}

Patch *json_patch_remove(Job *job, const Trail *trail)
{
    return make_step(job, PATCH_REMOVE, trail, NULL);
}

bool json_patch_equal(const Patch *a, const Patch *b)
{
    if (!a || !b)
        return a == b;
    return a->operation == b->operation && strcmp(a->path, b->path) == 0 &&
           (a->value == b->value || json_equal(a->value, b->value)) && json_patch_equal(a->next, b->next);
}

void json_patch_write(JsonWriter *out, const Patch *patch)
{
    writer_open(out, '[');
    for (; patch; patch = patch->next) {
        writer_open(out, '{');
        writer_key(out, "op");
        writer_name(out, patch_operation_names[patch->operation]);
        writer_string_member(out, "path", patch->path);
        if (patch->value) {
            writer_key(out, "value");
            writer_json(out, patch->value);
        }
        writer_close(out, '}');
    }
    writer_close(out, ']');
}
