#include "base/json_patch.h"

#include <stdlib.h>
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

/* Takes the next name off a pointer that has lost its leading slash. */
static const char *next_name(char **pointer)
{
    char *name = strsep(pointer, "/");
    char *out = name;
    for (const char *in = name; *in; in++) {
        if (in[0] == '~' && in[1])
            *out++ = *++in == '1' ? '/' : '~';
        else
            *out++ = *in;
    }
    *out = '\0';
    return name;
}

/* A copy of `container` without `removed` children from `index` on, and with `added`, unless NULL, in their place. */
static const JsonNode *splice(Job *job, const JsonNode *container, size_t index, size_t removed, const JsonNode *added)
{
    JsonNode *copy = memcpy(JOB_NEW(job, JsonNode), container, sizeof *container);
    JsonNode *child = node_make_children(job, copy, container->size - removed + (added != NULL));
    memcpy(child, container->children, index * sizeof *child);
    child += index;
    if (added)
        *child++ = *added;
    memcpy(child, container->children + index + removed, (container->size - index - removed) * sizeof *child);
    node_index(copy);
    return copy;
}

/* A NULL `value` removes. */
static const JsonNode *apply_step(Job *job, const JsonNode *container, char *pointer, bool adds, const JsonNode *value)
{
    bool is_list = container->kind == NODE_LIST;
    if (!is_list && container->kind != NODE_OBJECT)
        return NULL;
    const char *name = next_name(&pointer);
    size_t index = !is_list || strcmp(name, "-") == 0 ? container->size : strtoul(name, NULL, 10);
    const JsonNode *child = is_list ? node_at(container, index) : node_get(container, name);
    if (!child && (pointer || !adds || index > container->size))
        return NULL;
    if (pointer)
        value = apply_step(job, child, pointer, adds, value);
    if (pointer && !value)
        return NULL;
    JsonNode placed = value ? *value : (JsonNode){0};
    node_set_key(&placed, is_list ? NULL : name, strlen(name));
    bool inserts = !child || (is_list && adds && !pointer);
    return splice(job, container, child ? (size_t)(child - container->children) : index, !inserts,
                  value ? &placed : NULL);
}

const JsonNode *json_patch_apply(Job *job, const JsonNode *document, const Patch *patch)
{
    for (; document && patch; patch = patch->next) {
        if (*patch->path != '/' || (patch->operation == PATCH_REMOVE) != !patch->value)
            return NULL;
        document = apply_step(job, document, job_printf(job, "%s", patch->path + 1), patch->operation == PATCH_ADD,
                              node_from_jansson(job, patch->value));
    }
    return document;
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
