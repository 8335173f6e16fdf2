#include "rules/engine/requires.h"

#include "rules/engine/needs.h"

#include <math.h>

static void add_with_older_versions(CapabilitySet *set, Capability capability)
{
    capability_set_add(set, capability);
    while (capability > VERSION(1, 0) && capability < FIRST_EXTENSION)
        capability_set_add(set, --capability);
}

static bool meets(const CapabilitySet *set, const Choice *choice)
{
    for (const Capability *option = choice->any_of; *option; option++)
        if (capability_set_has(set, *option))
            return true;
    return false;
}

static bool meets_all(const CapabilitySet *set, const Needs *needs)
{
    for (size_t i = 0; i < needs->choice_count; i++)
        if (!meets(set, &needs->choices[i]))
            return false;
    return true;
}

static void note_providers(Needs *needs, const Device *device, Job *job, const CapabilitySet *features)
{
    FOR_EACH_CAPABILITY(feature, features, FIRST_FEATURE, CAPABILITY_COUNT) {
        const Capability *providers = capability_infos[feature].providers;
        Capability implier = device_implier(device, feature);
        /* Before Vulkan 1.2, the only way to some features is the extension that they once were. */
        if (providers && !needs_note(needs, device, job, providers) && implier)
            capability_set_add(&needs->capabilities, implier);
    }
}

/* Takes the first option of each open choice. */
static void choose(const Needs *needs, CapabilitySet *chosen)
{
    for (size_t word = 0; word < COUNT_OF(chosen->words); word++)
        chosen->words[word] |= needs->capabilities.words[word];
    for (Capability version = VERSION(1, 0); version < FIRST_EXTENSION; version++)
        if (capability_set_has(chosen, version))
            add_with_older_versions(chosen, version);
    for (size_t i = 0; i < needs->choice_count; i++)
        if (!meets(chosen, &needs->choices[i]))
            add_with_older_versions(chosen, needs->choices[i].any_of[0]);
}

/* A later choice may have made an earlier one needless. */
static void prune(const Needs *needs, CapabilitySet *chosen, Capability first, Capability end)
{
    for (size_t i = 0; i < needs->choice_count; i++) {
        Capability option = needs->choices[i].any_of[0];
        if (option < first || option >= end || capability_set_has(&needs->capabilities, option) ||
            !capability_set_has(chosen, option))
            continue;
        capability_set_remove(chosen, option);
        if (!meets_all(chosen, needs))
            capability_set_add(chosen, option);
    }
}

void needs_settle(Needs *needs, const Device *device, Job *job)
{
    CapabilitySet chosen = {0};
    FOR_EACH_CAPABILITY(capability, &needs->conditional, FIRST_EXTENSION, CAPABILITY_COUNT)
        if (capability_set_has(&needs->capabilities, needs->causes[capability]))
            capability_set_add(&needs->capabilities, capability);
    note_providers(needs, device, job, &needs->capabilities);
    choose(needs, &chosen);
    prune(needs, &chosen, FIRST_FEATURE, CAPABILITY_COUNT);
    note_providers(needs, device, job, &chosen);
    choose(needs, &chosen);
    prune(needs, &chosen, FIRST_EXTENSION, FIRST_FEATURE);
    FOR_EACH_CAPABILITY(feature, &chosen, FIRST_FEATURE, CAPABILITY_COUNT)
        if (capability_set_has(&chosen, device_implier(device, feature)))
            capability_set_remove(&chosen, feature);
    needs->capabilities = chosen;
    needs->choice_count = 0;
}

static json_t *capability_names(const CapabilitySet *set, Capability first, Capability end)
{
    json_t *names = json_array();
    FOR_EACH_CAPABILITY(capability, set, first, end)
        json_array_append_new(names, json_string_nocheck(capability_infos[capability].name));
    return names;
}

static json_t *bit_names(Job *job, EnumId type, uint64_t bits)
{
    json_t *names = json_array();
    FOR_EACH_BIT(bit, bits)
        json_array_append_new(names, json_string_nocheck(enum_text(job, type, bit)));
    return names;
}

static json_t *number_json(Job *job, const Member *member, double value)
{
    if (member->kind == KIND_BOOL)
        return json_boolean(value != 0);
    if (member->kind == KIND_FLAGS || member->kind == KIND_BIT)
        return bit_names(job, member->target, (uint64_t)value);
    if (member->kind == KIND_FLOAT && (value != floor(value) || fabs(value) >= 0x1p53))
        return json_real(value);
    return json_integer((json_int_t)fmin(ceil(value), 0x1p62));
}

static json_t *limit_json(Job *job, const LimitNeed *need)
{
    const Member *member = limit_member(need->limit);
    if (member->kind != KIND_STRUCT && member->shape == SHAPE_VALUE)
        return number_json(job, member, need->values[0]);
    const StructType *type = member->kind == KIND_STRUCT ? &struct_types[member->target] : NULL;
    size_t count = limit_element_count(need->limit);
    json_t *json = type ? json_object() : json_array();
    for (size_t i = 0; i < count; i++) {
        if (type)
            json_object_set_new_nocheck(json, type->members[i].name,
                                        number_json(job, &type->members[i], need->values[i]));
        else
            json_array_append_new(json, number_json(job, member, need->values[i]));
    }
    return json;
}

static json_t *format_json(Job *job, const FormatNeed *need)
{
    static const char *const keys[] = {[FORMAT_OPTIMAL] = "optimalTilingFeatures",
                                       [FORMAT_LINEAR] = "linearTilingFeatures",
                                       [FORMAT_BUFFER] = "bufferFeatures"};
    json_t *json = json_object();
    for (size_t use = 0; use < COUNT_OF(keys); use++) {
        /* The older names are the better known, and serve where they reach. */
        EnumId type = need->features[use] >> 31 ? ENUM_VkFormatFeatureFlags2 : ENUM_VkFormatFeatureFlags;
        if (need->features[use])
            json_object_set_new_nocheck(json, keys[use], bit_names(job, type, need->features[use]));
    }
    if (need->sample_counts)
        json_object_set_new_nocheck(json, "sampleCounts", bit_names(job, ENUM_VkSampleCountFlags, need->sample_counts));
    return json;
}

json_t *needs_to_json(Job *job, const Needs *needs)
{
    int minor = 0;
    while (VERSION(1, 0) + minor + 1 < FIRST_EXTENSION &&
           capability_set_has(&needs->capabilities, VERSION(1, 0) + minor + 1))
        minor++;
    json_t *limits = json_object();
    for (const LimitNeed *need = needs->limits; need && need < needs->limits + needs->limit_count; need++)
        if (need->values[0] != 0 || need->values[1] != 0 || need->values[2] != 0 || need->is_upper_bound[0])
            json_object_set_new_nocheck(limits, limit_member(need->limit)->name, limit_json(job, need));
    json_t *formats = json_object();
    for (const FormatNeed *need = needs->formats; need && need < needs->formats + needs->format_count; need++)
        json_object_set_new_nocheck(formats, enum_text(job, ENUM_VkFormat, need->format), format_json(job, need));
    json_t *json = json_object();
    json_object_set_new_nocheck(json, "apiVersion", json_string_nocheck((char[]){'1', '.', (char)('0' + minor), '\0'}));
    json_object_set_new_nocheck(json, "extensions",
                                capability_names(&needs->capabilities, FIRST_EXTENSION, FIRST_FEATURE));
    json_object_set_new_nocheck(json, "features",
                                capability_names(&needs->capabilities, FIRST_FEATURE, CAPABILITY_COUNT));
    json_object_set_new_nocheck(json, "limits", limits);
    json_object_set_new_nocheck(json, "formats", formats);
    return json;
}
