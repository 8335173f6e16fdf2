#include "base/json_patch.h"

#include <stdlib.h>
#include <string.h>

const json_t *json_follow(const json_t *document, const Trail *trail, const Trail **reached)
{
    if (reached)
        *reached = NULL;
    if (!trail)
        return document;
    const json_t *parent = json_follow(document, trail->parent, reached);
    const json_t *value = trail->key ? json_object_get(parent, trail->key) : json_array_get(parent, trail->index);
    if (value && reached)
        *reached = trail;
    return value;
}

static json_t *make_step(Job *job, const char *operation, const Trail *trail, json_t *value)
{
    return json_pack("{ss ss so*}", "op", operation, "path", trail_pointer(job, trail), "value", value);
}

json_t *json_patch_set(Job *job, const json_t *document, const Trail *trail, json_t *value)
{
    if (json_follow(document, trail, NULL))
        return make_step(job, "replace", trail, value);
    const json_t *parent = json_follow(document, trail->parent, NULL);
    if (parent && !json_is_null(parent))
        return make_step(job, "add", trail, value);
    return json_patch_set(job, document, trail->parent,
                          trail->key ? json_pack("{so}", trail->key, value) : json_pack("[o]", value));
}

json_t *json_patch_append(Job *job, const json_t *document, const Trail *trail, json_t *value)
{
    if (json_is_array(json_follow(document, trail, NULL)))
        return make_step(job, "add", &(Trail){trail, "-"}, value);
    return json_patch_set(job, document, trail, json_pack("[o]", value));
}

json_t *json_patch_remove(Job *job, const Trail *trail)
{
    return make_step(job, "remove", trail, NULL);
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

static int change_list(json_t *list, size_t index, const char *operation, json_t *value)
{
    if (strcmp(operation, "remove") == 0)
        return json_array_remove(list, index);
    return strcmp(operation, "add") == 0 ? json_array_insert(list, index, value) : json_array_set(list, index, value);
}

static json_t *apply_step(const json_t *original, char *pointer, const char *operation, json_t *value)
{
    json_t *copy = json_copy((json_t *)original);
    const char *name = next_name(&pointer);
    size_t index = strcmp(name, "-") == 0 ? json_array_size(copy) : strtoul(name, NULL, 10);
    const json_t *child = json_is_array(copy) ? json_array_get(copy, index) : json_object_get(copy, name);
    if (!child && (pointer || strcmp(operation, "add") != 0))
        return NULL;
    if (pointer) {
        value = apply_step(child, pointer, operation, value);
        operation = "replace";
    }
    if (json_is_array(copy))
        return change_list(copy, index, operation, value) == 0 ? copy : NULL;
    bool removes = strcmp(operation, "remove") == 0;
    return (removes ? json_object_del(copy, name) : json_object_set(copy, name, value)) == 0 ? copy : NULL;
}

json_t *json_patch_apply(Job *job, const json_t *document, const json_t *patch)
{
    json_t *result = (json_t *)document;
    for (size_t i = 0; result && i < json_array_size(patch); i++) {
        const json_t *step = json_array_get(patch, i);
        const char *path = json_string_value(json_object_get(step, "path"));
        const char *operation = json_string_value(json_object_get(step, "op"));
        if (!path || !operation || *path != '/')
            return NULL;
        result = apply_step(result, job_printf(job, "%s", path + 1), operation, json_object_get(step, "value"));
    }
    return result;
}
