/* Edits of a description's device, and of Vulkan Profiles documents. */
#include "fuzz/mutate/edits.h"
#include "fuzz/mutate/values.h"
#include "registry/capabilities.h"

#include <string.h>

static const char *const built_in_profiles[] = {
    "generous",   "vulkan-1.0", "vulkan-1.1",          "vulkan-1.2",
    "vulkan-1.3", "vulkan-1.4", "VP_KHR_roadmap_2022", "VP_KHR_roadmap_2024"};

static const char *random_capability(Mutator *m, Capability first, Capability end)
{
    return capability_infos[first + random_below(m, end - first)].name;
}

/* None, a few, or about half. */
static json_t *random_capabilities(Mutator *m, Capability first, Capability end)
{
    json_t *names = json_array();
    for (size_t rest = one_in(m, 16) ? (end - first) / 2 : random_below(m, 8); rest > 0; rest--)
        json_array_append_new(names, json_string(random_capability(m, first, end)));
    return names;
}

/* A format that the document uses, if it has one. */
static const char *random_format(Mutator *m, const Sites *sites)
{
    const EnumType *formats = &enum_types[ENUM_VkFormat];
    const char *chosen = formats->values[random_below(m, formats->value_count)].name;
    for (size_t i = 0, seen = 0; i < sites->count; i++) {
        const char *name = json_string_value(json_object_get(sites->items[i].json, "format"));
        if (name && one_in(m, ++seen))
            chosen = name;
    }
    return chosen;
}

static json_t *random_format_support(Mutator *m)
{
    static const char *const keys[] = {"linearTilingFeatures", "optimalTilingFeatures", "bufferFeatures"};
    const char *key = RANDOM_OF(m, keys);
    return json_pack("{so}", key, random_flags(m, ENUM_VkFormatFeatureFlagBits));
}

static void override_limits(Mutator *m, json_t *properties)
{
    for (size_t rest = 1 + random_below(m, 32); rest > 0; rest--) {
        const Member *limit = limit_member((LimitId)random_below(m, LIMIT_COUNT));
        json_object_set_new(properties, limit->name, random_member(m, limit));
    }
}

static void override_format(Mutator *m, const Sites *sites, json_t *formats)
{
    json_t *support = random_format_support(m);
    if (one_in(m, 2))
        json_object_set_new(support, "sampleCounts", random_flags(m, ENUM_VkSampleCountFlagBits));
    json_object_set_new(formats, random_format(m, sites), support);
}

void edit_device(Mutator *m, const Sites *sites)
{
    json_t *device = random_element(m, json_object_get(sites->root, "devices"));
    device = json_is_object(device) ? device : object_in(sites->root, "device");
    switch (random_below(m, 9)) {
    case 0:
        json_object_set_new(device, "profile", json_string(RANDOM_OF(m, built_in_profiles)));
        break;
    case 1:
        json_object_set_new(device, "apiVersion", json_sprintf("1.%zu", random_below(m, 5)));
        break;
    case 2:
        json_object_set_new(device, "extensions", random_capabilities(m, FIRST_EXTENSION, FIRST_FEATURE));
        break;
    case 3:
        json_object_set_new(device, "features", random_capabilities(m, FIRST_FEATURE, CAPABILITY_COUNT));
        break;
    case 4:
        override_format(m, sites, object_in(device, "formats"));
        break;
    case 5:
        if (one_in(m, 4)) {
            json_array_append_new(list_in(sites->root, "devices"), json_deep_copy(device));
            json_object_del(sites->root, "device");
        }
        break;
    default:
        override_limits(m, object_in(device, "properties"));
    }
}

static const char *random_name(Mutator *m, json_t *root, const char *group)
{
    const char *name = random_key(m, json_object_get(root, group));
    return name && !one_in(m, 8) ? name : random_text(m);
}

static json_t *random_entry(Mutator *m, json_t *root, const char *group)
{
    return object_in(object_in(root, group), random_name(m, root, group));
}

static void add_device_struct(Mutator *m, json_t *group, const char *word)
{
    for (;;) {
        const Named *named = &struct_names[random_below(m, struct_names_count)];
        if (strncmp(named->name, "VkPhysicalDevice", strlen("VkPhysicalDevice")) == 0 && strstr(named->name, word)) {
            json_object_set_new(group, named->name, random_struct(m, &struct_types[named->value]));
            json_object_del(json_object_get(group, named->name), "sType");
            return;
        }
    }
}

static void edit_capabilities(Mutator *m, const Sites *sites)
{
    json_t *block = random_entry(m, sites->root, "capabilities");
    switch (random_below(m, 4)) {
    case 0:
        add_device_struct(m, object_in(block, "features"), "Features");
        break;
    case 1:
        add_device_struct(m, object_in(block, "properties"), "Properties");
        break;
    case 2:
        json_object_set_new(object_in(block, "extensions"), random_capability(m, FIRST_EXTENSION, FIRST_FEATURE),
                            json_integer(1));
        break;
    default:
        json_object_set_new(object_in(object_in(block, "formats"), random_format(m, sites)), "VkFormatProperties",
                            random_format_support(m));
    }
}

static void edit_references(Mutator *m, const Sites *sites)
{
    json_t *profile = random_entry(m, sites->root, "profiles");
    const char *block = random_name(m, sites->root, "capabilities");
    const char *parent = one_in(m, 2) ? RANDOM_OF(m, built_in_profiles) : random_name(m, sites->root, "profiles");
    if (!json_object_get(profile, "api-version") || one_in(m, 4))
        json_object_set_new(profile, "api-version", json_sprintf("1.%zu.0", random_below(m, 7)));
    if (one_in(m, 3))
        insert_anywhere(m, list_in(profile, "profiles"), json_string(parent));
    else if (one_in(m, 2))
        insert_anywhere(m, list_in(profile, "capabilities"), json_string(block));
    else
        insert_anywhere(m, list_in(profile, "capabilities"),
                        json_pack("[ss]", block, random_name(m, sites->root, "capabilities")));
}

void edit_profiles(Mutator *m, const Sites *sites)
{
    static const Edit edits[] = {{edit_member, 12}, {edit_capabilities, 16}, {edit_references, 5},
                                 {edit_remove, 4},  {edit_list, 2},          {edit_scalar, 2},
                                 {edit_junk, 2},    {edit_borrow_by_key, 2}, {0}};
    edits_apply(m, sites->root, edits);
}
