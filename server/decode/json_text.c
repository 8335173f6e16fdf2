#include "decode/json_text.h"

#include "decode/json_syntax.h"

#include <stdlib.h>
#include <string.h>

struct JsonOutline {
    JsonSource source;
    JsonNode root;
};

static bool is_deeper(json_t *json, size_t depth)
{
    if (depth == 0)
        return true;
    for (size_t i = 0; i < json_array_size(json); i++)
        if (is_deeper(json_array_get(json, i), depth - 1))
            return true;
    for (void *item = json_object_iter(json); item; item = json_object_iter_next(json, item))
        if (is_deeper(json_object_iter_value(item), depth - 1))
            return true;
    return false;
}

json_t *json_text_parse(Job *job, const char *text, size_t size)
{
    JsonSource source = json_source_read(job, text, size);
    json_error_t outcome;
    json_t *json = json_loadb(source.text, source.size, JSON_REJECT_DUPLICATES, &outcome);
    size_t deepest = job_limits(job)->nesting;
    /* jansson drops a NUL that follows a number or a literal, and then its count of bytes falls short. */
    if (json && (size_t)outcome.position == source.size && (deepest == JSON_DEEPEST || !is_deeper(json, deepest)))
        return json;
    JsonNode root;
    return json_syntax_read(job, &source, &root);
}

JsonOutline *json_text_outline(Job *job, const char *text, size_t size)
{
    JsonOutline *outline = JOB_NEW(job, JsonOutline);
    outline->source = json_source_read(job, text, size);
    json_syntax_read(job, &outline->source, &outline->root);
    return outline;
}

static JsonNode *find_element(const JsonNode *list, const char *step)
{
    size_t digits = strspn(step, "0123456789");
    if (digits == 0 || step[digits] || (digits > 1 && *step == '0'))
        return NULL;
    unsigned long long index = strtoull(step, NULL, 10);
    return index < list->child_count ? &list->children[index] : NULL;
}

static JsonNode *find_member(JsonNode *object, const char *key)
{
    if (!object->index_of_key) {
        object->index_of_key = json_object();
        for (size_t i = 0; i < object->child_count; i++)
            json_object_set_new_nocheck(object->index_of_key, object->children[i].key, json_integer((json_int_t)i));
    }
    const json_t *index = json_object_get(object->index_of_key, key);
    return index ? &object->children[json_integer_value(index)] : NULL;
}

/* Unescapes the step that follows the slash at `pointer` into `step`, and returns the rest. */
static const char *read_step(const char *pointer, char *step)
{
    for (pointer++; *pointer && *pointer != '/'; pointer++) {
        if (pointer[0] == '~' && (pointer[1] == '0' || pointer[1] == '1'))
            *step++ = *++pointer == '0' ? '~' : '/';
        else
            *step++ = *pointer;
    }
    *step = '\0';
    return pointer;
}

/* Follows as much of the pointer as exists, and leaves the rest in *unfollowed. */
static JsonNode *follow(Job *job, JsonOutline *outline, const char *pointer, const char **unfollowed)
{
    char *step = job_alloc(job, strlen(pointer) + 1, 1);
    JsonNode *node = &outline->root;
    while (*pointer == '/') {
        const char *rest = read_step(pointer, step);
        JsonNode *child = node->is_list ? find_element(node, step) : find_member(node, step);
        if (!child)
            break;
        node = child;
        pointer = rest;
    }
    *unfollowed = pointer;
    return node;
}

const JsonNode *json_text_node(Job *job, JsonOutline *outline, const char *pointer)
{
    const JsonNode *node = follow(job, outline, pointer, &pointer);
    return *pointer ? NULL : node;
}

JsonSpan json_text_locate(Job *job, JsonOutline *outline, const char *pointer)
{
    const JsonNode *node = follow(job, outline, pointer, &pointer);
    JsonSource *source = &outline->source;
    return (JsonSpan){json_source_place(job, source, node->key_start), json_source_place(job, source, node->start),
                      json_source_place(job, source, node->end), *pointer == '\0'};
}
