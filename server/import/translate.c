#include "import/translate.h"

#include "base/base64.h"
#include "base/text.h"
#include "decode/newer_names.h"
#include "decode/scalars.h"
#include "registry/capabilities.h"

#include <string.h>

enum { DEEPEST_STRUCT = 64, MOST_OMISSIONS = 100 };

static json_t *translate_struct(Translator *translator, const StructType *type, const json_t *json, const Trail *trail);

Translator translator_make(Job *job, const Dialect *dialect)
{
    return (Translator){
        job,          dialect,     json_object(), json_object(), json_pack("{ss}", "format", dialect->format),
        json_array(), json_array()};
}

static json_t *unless_empty(json_t *json)
{
    return json_array_size(json) + json_object_size(json) > 0 ? json : NULL;
}

static void add_omission(Translator *translator, const Trail *trail, const char *reason)
{
    json_array_append_new(translator->omitted,
                          json_pack("{ss ss}", "path", trail_pointer(translator->job, trail), "reason", reason));
}

json_t *translator_finish(Translator *translator)
{
    if (translator->unnamed_omissions)
        add_omission(translator, NULL,
                     job_printf(translator->job, "%zu more things were not imported.", translator->unnamed_omissions));
    json_object_set_new(translator->imported, "omitted", translator->omitted);
    return json_pack("{so so* so* so}", "imported", translator->imported, "device", unless_empty(translator->device),
                     "ignore", unless_empty(translator->ignore), "objects", translator->objects);
}

void translator_omit(Translator *translator, const Trail *trail, const char *format, ...)
{
    if (json_array_size(translator->omitted) == MOST_OMISSIONS) {
        translator->unnamed_omissions++;
        return;
    }
    va_list arguments;
    va_start(arguments, format);
    const char *reason = job_vprintf(translator->job, format, arguments);
    va_end(arguments);
    add_omission(translator, trail, reason);
}

bool translate_is_null(const json_t *json)
{
    return !json || json_is_null(json) || (json_is_string(json) && strcmp(json_string_value(json), "NULL") == 0);
}

static void flatten_into(json_t *links, const json_t *chain)
{
    for (size_t i = 0; i < json_array_size(chain); i++)
        flatten_into(links, json_array_get(chain, i));
    if (json_is_array(chain) || translate_is_null(chain))
        return;
    json_t *link = json_copy((json_t *)chain);
    json_object_del(link, "pNext");
    json_array_append_new(links, link);
    flatten_into(links, json_object_get(chain, "pNext"));
}

json_t *translate_flatten_chain(const json_t *chain)
{
    json_t *links = json_array();
    flatten_into(links, chain);
    return links;
}

const StructType *translate_link_type(Translator *translator, const json_t *link, const Trail *trail)
{
    Job *job = translator->job;
    const json_t *stype = json_object_get(link, "sType");
    if (!json_is_string(stype) && !json_is_number(stype))
        job_refuse(job, trail, "Each entry of a chain must be a struct with an sType.");
    const char *name = json_string_value(stype);
    const Named *named = name ? enum_by_name(ENUM_VkStructureType, name) : NULL;
    uint64_t value = named ? named->value : VK_STRUCTURE_TYPE_MAX_ENUM;
    if (!name)
        value = scalar_decode_enum(job, ENUM_VkStructureType, node_from_jansson(job, stype), trail);
    const StructType *type = struct_by_stype((VkStructureType)value);
    if (!type)
        translator_omit(translator, trail, "A struct with the sType %s was not imported: Vulkan %s does not have it.",
                        name ? text_quote(job, name) : enum_text(job, ENUM_VkStructureType, value), REGISTRY_VERSION);
    return type;
}

static json_t *translate_chain(Translator *translator, const json_t *chain, const Trail *trail)
{
    const json_t *links = translate_flatten_chain(chain);
    json_t *out = json_array();
    for (size_t i = 0; i < json_array_size(links); i++) {
        const json_t *link = json_array_get(links, i);
        const StructType *type = translate_link_type(translator, link, trail->parent);
        if (type)
            json_array_append_new(
                out, translate_struct(translator, type, link, &(Trail){trail, NULL, json_array_size(out)}));
    }
    return unless_empty(out);
}

static bool may_be_newer(EnumId type, uint64_t value)
{
    if (enum_by_value(type, value))
        return false;
    if (!enum_types[type].is_flags)
        return enum_value_may_be_newer(value);
    FOR_EACH_BIT(bit, value)
        if (!enum_by_value(type, bit))
            return true;
    return false;
}

/* A capture may be newer than the registry. Calling its values invalid would be a false alarm, so they are muted. */
static json_t *translate_enum(Translator *translator, const Member *member, const json_t *json, const Trail *trail)
{
    Job *job = translator->job;
    uint64_t value = (uint64_t)json_integer_value(json);
    if (json_integer_value(json) < 0 || (value == 0 && enum_types[member->target].is_flags))
        return json_integer(json_integer_value(json));
    const char *text = enum_text(job, member->target, value);
    if (!may_be_newer(member->target, value))
        return value <= UINT32_MAX || enum_types[member->target].is_flags ? json_string(text) : json_deep_copy(json);
    translator_omit(translator, trail, "Vulkan %s does not know all of %s in %s, so findings here are muted.",
                    REGISTRY_VERSION, text, member->name);
    json_array_append_new(translator->ignore, json_string(trail_pointer(job, trail)));
    return json_deep_copy(json);
}

static json_t *translate_byte_list(Job *job, const json_t *list, const Trail *trail)
{
    uint8_t *bytes = job_alloc(job, json_array_size(list) + 1, 1);
    for (size_t i = 0; i < json_array_size(list); i++)
        scalar_decode(job, &(Member){.kind = KIND_U8, .element_size = 1},
                      node_from_jansson(job, json_array_get(list, i)), trail, false, &bytes[i]);
    return json_string_nocheck(base64_encode(job, bytes, json_array_size(list)));
}

/* NULL for a value that is best left out. */
static json_t *translate_element(Translator *translator, const Member *member, const json_t *json, const Trail *trail)
{
    if (member->kind == KIND_HANDLE)
        return json_string(translator->dialect->resolve(translator, member->target, json, trail));
    if (translate_is_null(json) && member->kind != KIND_STRING)
        return NULL;
    if (member->kind == KIND_STRUCT)
        return translate_struct(translator, &struct_types[member->target], json, trail);
    if (member->kind == KIND_CHAIN)
        return translate_chain(translator, json, trail);
    if (member->kind == KIND_BYTES && json_is_array(json))
        return translate_byte_list(translator->job, json, trail);
    if (member->kind == KIND_STYPE && json_is_integer(json))
        return json_string(enum_text(translator->job, ENUM_VkStructureType, (uint32_t)json_integer_value(json)));
    if ((member->kind == KIND_ENUM || member->kind == KIND_BIT || member->kind == KIND_FLAGS) && json_is_integer(json))
        return translate_enum(translator, member, json, trail);
    return json_deep_copy(json);
}

static json_t *translate_member(Translator *translator, const Member *member, const json_t *json, const Trail *trail)
{
    if (member->shape == SHAPE_VALUE || member->shape == SHAPE_POINTER)
        return translate_element(translator, member, json, trail);
    if (!json_is_array(json))
        return translate_is_null(json) ? NULL : json_deep_copy(json);
    json_t *list = json_array();
    for (size_t i = 0; i < json_array_size(json); i++) {
        json_t *element = translate_element(translator, member, json_array_get(json, i), &(Trail){trail, NULL, i});
        json_array_append_new(list, element ? element : json_null());
    }
    return unless_empty(list);
}

static void translate_members(Translator *translator, const StructType *type, json_t *json, const Trail *trail,
                              json_t *out)
{
    const char *key = NULL;
    const json_t *value = NULL;
    json_object_foreach(json, key, value) {
        const Member *member = translator->dialect->find_member(type, key);
        if (!member) {
            translator_omit(translator, trail, "%s was not imported: %s has no such member.",
                            text_quote(translator->job, key), type->name);
            continue;
        }
        json_t *translated = translate_member(translator, member, value, &(Trail){trail, member->name});
        if (translated)
            json_object_set_new_nocheck(out, member->name, translated);
    }
}

static json_t *translate_struct(Translator *translator, const StructType *type, const json_t *json, const Trail *trail)
{
    if (++translator->depth > DEEPEST_STRUCT)
        job_refuse(translator->job, trail, "Structs nest more than %d deep here, the limit.", DEEPEST_STRUCT);
    if (translator->dialect->reshape)
        json = translator->dialect->reshape(translator, &type, json, trail);
    if (!json_is_object(json))
        refuse_type(translator->job, node_from_jansson(translator->job, json), trail,
                    job_printf(translator->job, "an object for %s", type->name));
    json_t *out = json_object();
    translate_members(translator, type, (json_t *)json, trail, out);
    translator->depth--;
    return out;
}

json_t *translate_object(Translator *translator, const char *name, StructId type, const json_t *json)
{
    json_t *object =
        json_pack("{ss}", "sType", enum_text(translator->job, ENUM_VkStructureType, struct_types[type].stype));
    json_object_set(translator->objects, name, object);
    const Trail *trail = &(Trail){&(Trail){NULL, "objects"}, name};
    json_object_update_missing(object, translate_struct(translator, &struct_types[type], json, trail));
    return object;
}

static void take_features(Translator *translator, json_t *json, const Trail *trail, json_t *features)
{
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach(json, key, value) {
        VkBool32 is_on = VK_FALSE;
        if (strcmp(key, "features") == 0) {
            take_features(translator, value, trail, features);
        } else if (feature_by_name(key)) {
            scalar_decode(translator->job, &(Member){.kind = KIND_BOOL, .element_size = sizeof is_on},
                          node_from_jansson(translator->job, value), &(Trail){trail, key}, false, &is_on);
            if (!json_is_true(json_object_get(features, key)))
                json_object_set_new(features, key, json_boolean(is_on));
        } else if (strcmp(key, "sType") != 0 && strcmp(key, "pNext") != 0) {
            translator_omit(translator, trail, "The feature %s was not imported: Vulkan %s does not have it.",
                            text_quote(translator->job, key), REGISTRY_VERSION);
        }
    }
}

void translate_features(Translator *translator, const json_t *json, json_t *features)
{
    const Trail *trail = &(Trail){NULL, "device"};
    const json_t *links = translate_flatten_chain(json);
    for (size_t i = 0; i < json_array_size(links); i++)
        take_features(translator, json_array_get(links, i), trail, features);
}
