#include "support/json_patch.h"

#include "decode/json_patching.h"
#include "decode/json_text.h"
#include "support/testing.h"

#include <stdlib.h>
#include <string.h>

static size_t index_in(const json_t *list, const char *step)
{
    return strcmp(step, "-") == 0 ? json_array_size(list) : strtoul(step, NULL, 10);
}

static int set_step(json_t *parent, const char *step, const json_t *value)
{
    if (!json_is_array(parent))
        return json_is_null(value) ? json_object_del(parent, step)
                                   : json_object_set_new(parent, step, json_deep_copy(value));
    size_t index = index_in(parent, step);
    if (json_is_null(value))
        return json_array_remove(parent, index);
    return index == json_array_size(parent) ? json_array_append_new(parent, json_deep_copy(value))
                                            : json_array_set_new(parent, index, json_deep_copy(value));
}

static json_t *enter(json_t *parent, const char *step, const char *rest)
{
    if (json_is_array(parent))
        return json_array_get(parent, index_in(parent, step));
    if (!json_object_get(parent, step))
        json_object_set_new(parent, step, *rest == '-' || *rest == '0' ? json_array() : json_object());
    return json_object_get(parent, step);
}

void json_apply_patch(Job *job, json_t *document, const json_t *patch)
{
    const char *pointer = NULL;
    json_t *value = NULL;
    json_object_foreach((json_t *)patch, pointer, value) {
        char *rest = job_printf(job, "%s", pointer + 1);
        json_t *parent = document;
        const char *step = strsep(&rest, "/");
        for (; rest; step = strsep(&rest, "/"))
            parent = enter(parent, step, rest);
        if (*pointer != '/' || set_step(parent, step, value) != 0)
            fail_msg("the patch cannot change %s", pointer);
    }
}

json_t *json_with_fix(Job *job, const json_t *document, const json_t *fix)
{
    const JsonNode *patched = json_text_reread(job, document);
    for (size_t i = 0; i < json_array_size(fix); i++) {
        Patch step = {0};
        const char *operation = "";
        if (json_unpack(json_array_get(fix, i), "{ss ss s?o}", "op", &operation, "path", &step.path, "value",
                        &step.value))
            return NULL;
        while (strcmp(patch_operation_names[step.operation], operation) != 0)
            if (++step.operation == PATCH_OPERATION_COUNT)
                return NULL;
        patched = json_patch_apply(job, patched, &step);
    }
    return node_to_jansson(patched);
}

json_t *json_read_file(const char *path)
{
    json_error_t error;
    json_t *json = json_load_file(path, JSON_REJECT_DUPLICATES, &error);
    if (!json)
        fail_msg("%s:%d: %s", path, error.line, error.text);
    return json;
}

json_t *description_base(Job *job, const char *name)
{
    json_t *base = json_read_file(job_printf(job, SOURCE_DIR "/tests/rules/bases/%s.json", name));
    const char *parent = json_string_value(json_object_get(base, "base"));
    if (!parent)
        return base;
    json_t *description = description_base(job, parent);
    json_apply_patch(job, description, json_object_get(base, "patch"));
    return description;
}
