#include "fuzz/mutate/sites.h"

#include "decode/description.h"

#include <string.h>

const StructType *stype_struct(const json_t *json)
{
    const json_t *stype = json_object_get(json, "sType");
    if (json_is_integer(stype))
        return struct_by_stype((VkStructureType)json_integer_value(stype));
    const Named *named = json_is_string(stype) ? enum_by_name(ENUM_VkStructureType, json_string_value(stype)) : NULL;
    return named ? struct_by_stype((VkStructureType)named->value) : NULL;
}

static const StructType *own_type(const json_t *json)
{
    const char *command = json_string_value(json_object_get(json, "command"));
    return command ? struct_by_name(command) : stype_struct(json);
}

static const StructType *key_type(const StructType *parent, const char *key)
{
    if (!parent)
        return struct_by_name(strcmp(key, "pBeginInfo") == 0 ? "VkCommandBufferBeginInfo" : key);
    const Member *member = struct_member(parent, key);
    return member && member->kind == KIND_STRUCT ? &struct_types[member->target] : NULL;
}

static void collect(Job *job, Sites *sites, json_t *json, const StructType *type)
{
    if (json_is_array(json)) {
        *JOB_APPEND(job, sites->items, sites->count) = (Site){json, NULL};
        for (size_t i = 0; i < json_array_size(json); i++)
            collect(job, sites, json_array_get(json, i), type);
    } else if (json_is_object(json)) {
        type = type ? type : own_type(json);
        *JOB_APPEND(job, sites->items, sites->count) = (Site){json, type};
        const char *key;
        json_t *value;
        json_object_foreach(json, key, value)
            if (json_is_object(value) || json_is_array(value))
                collect(job, sites, value, key_type(type, key));
    }
}

Sites sites_find(Job *job, json_t *root)
{
    Sites sites = {root};
    collect(job, &sites, root, NULL);
    return sites;
}

const Site *sites_random_struct(Mutator *m, const Sites *sites, const StructType *type)
{
    const Site *chosen = NULL;
    for (size_t i = 0, seen = 0; i < sites->count; i++) {
        const Site *site = &sites->items[i];
        if (site->type && site->type->member_count > 0 && (!type || site->type == type) && one_in(m, ++seen))
            chosen = site;
    }
    return chosen;
}

/* VkPipeline is made by VkGraphicsPipelineCreateInfo, VkRenderPass by VkRenderPassCreateInfo2. */
static bool creates(const json_t *object, HandleId handle)
{
    if (handle == HANDLE_VkCommandBuffer)
        return object != NULL;
    const StructType *type = stype_struct(object);
    const char *noun = handle_names[handle] + strlen("Vk");
    const char *found = type ? strstr(type->name, noun) : NULL;
    return found && strncmp(found + strlen(noun), "CreateInfo", strlen("CreateInfo")) == 0;
}

static json_t *bound_handle(Mutator *m, json_t *root, HandleId handle, json_t *name)
{
    json_t *group = json_object_get(root, handle == HANDLE_VkCommandBuffer ? "commandBuffers" : "objects");
    if (!json_is_string(name) || creates(json_object_get(group, json_string_value(name)), handle))
        return name;
    const char *key, *chosen = NULL;
    json_t *object;
    size_t seen = 0;
    json_object_foreach(group, key, object)
        if (creates(object, handle) && one_in(m, ++seen))
            chosen = key;
    return chosen ? json_string(chosen) : json_null();
}

static void bind_handles(Mutator *m, json_t *root, json_t *holder, const Member *member, json_t *value)
{
    if (!json_is_array(value))
        json_object_set(holder, member->name, bound_handle(m, root, member->target, value));
    for (size_t i = 0; i < json_array_size(value); i++)
        json_array_set(value, i, bound_handle(m, root, member->target, json_array_get(value, i)));
}

/* Gives the list's length to the other lists of its count, and leaves the count out. */
static void settle_count(Mutator *m, const Site *site, const Member *member, size_t length)
{
    const Member *members = site->type->members;
    json_object_del(site->json, members[member->count_member].name);
    for (const Member *other = members; other < members + site->type->member_count; other++) {
        json_t *list = other->count_member == member->count_member ? json_object_get(site->json, other->name) : NULL;
        while (json_array_size(list) > length)
            json_array_remove(list, length);
        while (json_array_size(list) > 0 && json_array_size(list) < length)
            json_array_append_new(list, json_deep_copy(random_element(m, list)));
    }
}

static void repair_struct(Mutator *m, json_t *root, const Site *site)
{
    for (size_t i = 0; i < site->type->member_count; i++) {
        const Member *member = &site->type->members[i];
        bool is_handle = member->kind == KIND_HANDLE && handle_is_described(member->target);
        json_t *value = is_handle || member->count_member >= 0 ? json_object_get(site->json, member->name) : NULL;
        size_t length = json_array_size(value) + json_string_length(value);
        if (member->count_member >= 0 && length > 0)
            settle_count(m, site, member, length);
        if (is_handle && value)
            bind_handles(m, root, site->json, member, value);
    }
}

void sites_repair(Mutator *m, const Sites *sites)
{
    for (size_t i = 0; i < sites->count; i++)
        if (sites->items[i].type)
            repair_struct(m, sites->root, &sites->items[i]);
}
