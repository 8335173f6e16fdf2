#include "decode/json_patching.h"

#include "decode/json_text.h"

#include <stdlib.h>
#include <string.h>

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
    return node_splice(job, container, child ? (size_t)(child - container->children) : index, !inserts,
                       value ? &placed : NULL);
}

const JsonNode *json_patch_apply(Job *job, const JsonNode *document, const Patch *patch)
{
    for (; document && patch; patch = patch->next) {
        if (*patch->path != '/' || (patch->operation == PATCH_REMOVE) != !patch->value)
            return NULL;
        document = apply_step(job, document, job_printf(job, "%s", patch->path + 1), patch->operation == PATCH_ADD,
                              json_text_reread(job, patch->value));
    }
    return document;
}
