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

JsonNode *node_of_children(Job *job, NodeKind kind, const JsonNode *children, size_t count)
{
    JsonNode *container = JOB_NEW(job, JsonNode);
    container->kind = (uint8_t)kind;
    JsonNode *copies = node_make_children(job, container, count);
    for (size_t i = 0; i < count; i++)
        copies[i] = children[i];
    node_index(container);
    return container;
}

JsonNode *node_splice(Job *job, const JsonNode *container, size_t index, size_t removed, const JsonNode *added)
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

const JsonNode *node_merge(Job *job, const JsonNode *object, const JsonNode *changes)
{
    size_t count = node_member_count(object);
    FOR_EACH_NODE(change, changes)
        count += !node_get(object, change->key);
    JsonNode *merged = JOB_NEW(job, JsonNode);
    merged->kind = NODE_OBJECT;
    JsonNode *next = node_make_children(job, merged, count);
    FOR_EACH_NODE(member, object) {
        const JsonNode *change = node_get(changes, member->key);
        *next++ = change ? *change : *member;
    }
    FOR_EACH_NODE(change, changes)
        if (!node_get(object, change->key))
            *next++ = *change;
    node_index(merged);
    return merged;
}

const JsonNode *node_with(Job *job, const JsonNode *object, const char *key, JsonNode value)
{
    JsonNode member = node_named(key, value);
    return node_merge(job, object, &(JsonNode){.kind = NODE_OBJECT, .children = &member, .size = 1});
}

const JsonNode *node_without(Job *job, const JsonNode *object, const char *key)
{
    const JsonNode *member = node_get(object, key);
    return member ? node_splice(job, object, (size_t)(member - object->children), 1, NULL) : object;
}

void node_count_borrowed(Job *job, const JsonNode *node)
{
    if (node->kind != NODE_LIST && node->kind != NODE_OBJECT)
        return;
    job_count_borrowed(job, node_children_memory(node));
    for (size_t i = 0; i < node->size; i++)
        node_count_borrowed(job, &node->children[i]);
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
