#include "base/node.h"

/* A slot holds one more than a member's position. Gives the key's, or the empty one where it would be. */
static uint32_t *find_slot(const JsonNode *object, const char *key, size_t key_size)
{
    uint32_t *slots = (uint32_t *)(object->children + object->size);
    size_t mask = node_slot_count(object) - 1;
    for (size_t at = bytes_hash(0, key, key_size);; at++) {
        uint32_t *slot = &slots[at & mask];
        if (!*slot || strcmp(object->children[*slot - 1].key, key) == 0)
            return slot;
    }
}

const JsonNode *node_get_indexed(const JsonNode *object, const char *key, size_t key_size)
{
    if (node_has_index(object)) {
        uint32_t slot = *find_slot(object, key, key_size);
        return slot ? &object->children[slot - 1] : NULL;
    }
    FOR_EACH_NODE(member, object)
        if (strcmp(member->key, key) == 0)
            return member;
    return NULL;
}

const JsonNode *node_index(const JsonNode *object)
{
    if (!node_has_index(object))
        return NULL;
    memset((void *)(object->children + object->size), 0, node_slot_count(object) * sizeof(uint32_t));
    FOR_EACH_NODE(member, object) {
        uint32_t *slot =
            find_slot(object, member->key, member->key_size < UINT16_MAX ? member->key_size : strlen(member->key));
        if (*slot)
            return member;
        *slot = (uint32_t)(member - object->children) + 1;
    }
    return NULL;
}

const JsonNode *node_follow(const JsonNode *root, const Trail *trail, const Trail **reached)
{
    if (reached)
        *reached = NULL;
    if (!trail)
        return root;
    const JsonNode *node = trail->node;
    if (!node) {
        const JsonNode *parent = node_follow(root, trail->parent, reached);
        node = trail->key ? node_get(parent, trail->key) : node_at(parent, trail->index);
    }
    if (node && reached)
        *reached = trail;
    return node;
}

static JsonNode convert(Job *job, const json_t *json);

static JsonNode convert_list(Job *job, const json_t *json)
{
    JsonNode list = {.kind = NODE_LIST};
    JsonNode *children = node_make_children(job, &list, json_array_size(json));
    for (size_t i = 0; i < list.size; i++)
        children[i] = convert(job, json_array_get(json, i));
    return list;
}

static JsonNode convert_object(Job *job, const json_t *json)
{
    JsonNode object = {.kind = NODE_OBJECT};
    JsonNode *member = node_make_children(job, &object, json_object_size(json));
    const char *key;
    json_t *value;
    json_object_foreach((json_t *)json, key, value) {
        *member = convert(job, value);
        node_set_key(member++, key, strlen(key));
    }
    node_index(&object);
    return object;
}

static JsonNode convert(Job *job, const json_t *json)
{
    switch (json_typeof(json)) {
    case JSON_OBJECT:
        return convert_object(job, json);
    case JSON_ARRAY:
        return convert_list(job, json);
    case JSON_STRING:
        return (JsonNode){
            .kind = NODE_STRING, .text = json_string_value(json), .size = (uint32_t)json_string_length(json)};
    case JSON_INTEGER:
        return (JsonNode){.kind = NODE_INTEGER, .integer = json_integer_value(json)};
    case JSON_REAL:
        return (JsonNode){.kind = NODE_REAL, .real = json_real_value(json)};
    default:
        return (JsonNode){.kind = json_is_null(json) ? NODE_NULL : json_is_true(json) ? NODE_TRUE : NODE_FALSE};
    }
}

const JsonNode *node_from_jansson(Job *job, const json_t *json)
{
    JsonNode *node = json ? JOB_NEW(job, JsonNode) : NULL;
    if (node)
        *node = convert(job, json);
    return node;
}

static json_t *container_to_jansson(const JsonNode *node)
{
    json_t *json = node->kind == NODE_LIST ? json_array() : json_object();
    for (size_t i = 0; i < node_length(node); i++)
        json_array_append_new(json, node_to_jansson(node_at(node, i)));
    FOR_EACH_NODE(member, node)
        json_object_set_new_nocheck(json, member->key, node_to_jansson(member));
    return json;
}

json_t *node_to_jansson(const JsonNode *node)
{
    if (!node)
        return NULL;
    switch (node->kind) {
    case NODE_NULL:
        return json_null();
    case NODE_FALSE:
    case NODE_TRUE:
        return json_boolean(node->kind == NODE_TRUE);
    case NODE_INTEGER:
        return json_integer(node->integer);
    case NODE_REAL:
        return json_real(node->real);
    case NODE_STRING:
        return json_stringn_nocheck(node->text, node->size);
    default:
        return container_to_jansson(node);
    }
}
