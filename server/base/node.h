/*
 * JSON that is only read. It takes a fraction of the time and memory of jansson's values, which serve wherever JSON is
 * built or changed. Nodes live in a job. Every question may be asked of NULL.
 */
#pragma once

#include "base/bytes.h"
#include "base/job.h"

#include <jansson.h>

typedef enum NodeKind {
    NODE_NULL,
    NODE_FALSE,
    NODE_TRUE,
    NODE_INTEGER,
    NODE_REAL,
    NODE_STRING,
    NODE_LIST,
    NODE_OBJECT
} NodeKind;

/* Keys and strings are valid UTF-8, and their only NUL follows them. */
typedef struct JsonNode {
    const char *key; /* NULL unless it is a member of an object */
    union {
        int64_t integer;
        double real;
        const char *text;
        const struct JsonNode *children; /* as written */
    };
    uint32_t size;       /* a string's bytes, or the number of children */
    uint32_t start, end; /* of the value in the text, if it was read from one */
    uint16_t key_size;   /* UINT16_MAX for any longer key too */
    uint8_t kind;
} JsonNode;

static inline bool node_is(const JsonNode *node, NodeKind kind)
{
    return node && node->kind == kind;
}

static inline bool node_is_boolean(const JsonNode *node)
{
    return node_is(node, NODE_FALSE) || node_is(node, NODE_TRUE);
}

static inline bool node_is_number(const JsonNode *node)
{
    return node_is(node, NODE_INTEGER) || node_is(node, NODE_REAL);
}

/* Each of these gives NULL or 0 for a node of another kind. */

static inline const char *node_string(const JsonNode *node)
{
    return node_is(node, NODE_STRING) ? node->text : NULL;
}

static inline int64_t node_integer(const JsonNode *node)
{
    return node_is(node, NODE_INTEGER) ? node->integer : 0;
}

static inline double node_number(const JsonNode *node)
{
    return node_is(node, NODE_REAL) ? node->real : (double)node_integer(node);
}

static inline size_t node_length(const JsonNode *list)
{
    return node_is(list, NODE_LIST) ? list->size : 0;
}

static inline size_t node_member_count(const JsonNode *object)
{
    return node_is(object, NODE_OBJECT) ? object->size : 0;
}

static inline size_t node_child_count(const JsonNode *container)
{
    return node_length(container) + node_member_count(container);
}

static inline const JsonNode *node_at(const JsonNode *list, size_t index)
{
    return index < node_length(list) ? &list->children[index] : NULL;
}

/* An object with more members has a hash table after them. */
enum { NODE_MOST_UNINDEXED = 64 };

const JsonNode *node_get_indexed(const JsonNode *object, const char *key, size_t key_size);

static ALWAYS_INLINE const JsonNode *node_get_sized(const JsonNode *object, const char *key, size_t key_size)
{
    size_t count = node_member_count(object);
    if (count > NODE_MOST_UNINDEXED || (count && key_size >= UINT16_MAX))
        return node_get_indexed(object, key, key_size);
    for (size_t i = 0; i < count; i++)
        if (object->children[i].key_size == key_size && bytes_equal(object->children[i].key, key, key_size))
            return &object->children[i];
    return NULL;
}

static ALWAYS_INLINE const JsonNode *node_get(const JsonNode *object, const char *key)
{
    return node_get_sized(object, key, strlen(key));
}

/* NULL also for a member that is null. */
static ALWAYS_INLINE const JsonNode *node_given(const JsonNode *object, const char *key)
{
    const JsonNode *member = node_get(object, key);
    return node_is(member, NODE_NULL) ? NULL : member;
}

/* `member` points to each member of an object in turn. */
#define FOR_EACH_NODE(member, object)                                                                                  \
    for (const JsonNode *(member) = node_member_count(object) ? (object)->children : NULL,                             \
                        *member##_end = (member) ? (member) + (object)->size : NULL;                                   \
         (member) != member##_end; (member)++)

/* The value at `trail`, or NULL. *reached, unless `reached` is NULL, is as much of the trail as exists. */
const JsonNode *node_follow(const JsonNode *root, const Trail *trail, const Trail **reached);

/* Making nodes */

static inline void node_set_key(JsonNode *node, const char *key, size_t key_size)
{
    node->key = key;
    node->key_size = (uint16_t)MINIMUM(key_size, (size_t)UINT16_MAX);
}

static inline bool node_has_index(const JsonNode *container)
{
    return container->kind == NODE_OBJECT && container->size > NODE_MOST_UNINDEXED;
}

/* A power of two, at least twice the members. */
static inline size_t node_slot_count(const JsonNode *object)
{
    return (size_t)2 << (32 - __builtin_clz(object->size - 1));
}

static inline size_t node_children_memory(const JsonNode *container)
{
    size_t index_size = node_has_index(container) ? node_slot_count(container) * sizeof(uint32_t) : 0;
    return container->size * sizeof(JsonNode) + index_size;
}

/* Gives a list or an object room for `count` children. Once an object's are there, it needs node_index(). */
static inline JsonNode *node_make_children(Job *job, JsonNode *container, size_t count)
{
    container->size = (uint32_t)count;
    JsonNode *children = job_take(job, node_children_memory(container));
    container->children = children;
    return children;
}

/* Returns the first member whose key an earlier one has, if the object is large enough to have an index. */
const JsonNode *node_index(const JsonNode *object);

static inline JsonNode node_of_string(const char *text)
{
    return (JsonNode){.kind = NODE_STRING, .text = text, .size = (uint32_t)strlen(text)};
}

/* `value` as a member of that name, or with NULL as an element. */
static inline JsonNode node_named(const char *key, JsonNode value)
{
    node_set_key(&value, key, key ? strlen(key) : 0);
    return value;
}

/* A list or an object with a copy of `children`, whose keys must differ. */
JsonNode *node_of_children(Job *job, NodeKind kind, const JsonNode *children, size_t count);

/* Changed copies. Each copies one level, and shares all below it with the original, which stays as it is. */

/* Without `removed` children from `index` on, and with `added`, unless NULL, in their place. */
JsonNode *node_splice(Job *job, const JsonNode *container, size_t index, size_t removed, const JsonNode *added);
/* With the members of `changes`, each in place of its namesake or else at the end. NULL counts as {}. */
const JsonNode *node_merge(Job *job, const JsonNode *object, const JsonNode *changes);
/* The same for one member. */
const JsonNode *node_with(Job *job, const JsonNode *object, const char *key, JsonNode value);
/* The object itself if it has no such member. */
const JsonNode *node_without(Job *job, const JsonNode *object, const char *key);

/* Charges the job what making these nodes would have cost it, without their strings. */
void node_count_borrowed(Job *job, const JsonNode *node);

/* For JSON that is to be changed. Takes NULL. */
json_t *node_to_jansson(const JsonNode *node);
