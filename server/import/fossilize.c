#include "import/fossilize.h"

#include "base/base64.h"
#include "decode/scalars.h"
#include "import/translate.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

typedef struct Digger {
    Translator translator; /* first, so that the dialect's functions find the digger */
    const Fossils *fossils;
    const Fossil **queue; /* all that the pipeline names; a queue, since a file may chain them without end */
    size_t queued;
} Digger;

static const struct {
    StructId type;
    const char *key, *member;
} renamings[] = {
    {STRUCT_VkPipelineDynamicStateCreateInfo, "dynamicState", "pDynamicStates"},
    {STRUCT_VkPipelineVertexInputStateCreateInfo, "attributes", "pVertexAttributeDescriptions"},
    {STRUCT_VkPipelineVertexInputStateCreateInfo, "bindings", "pVertexBindingDescriptions"},
};

static const struct {
    HandleId handle;
    FossilTag tag;
} referents[] = {
    {HANDLE_VkSampler, TAG_SAMPLER},
    {HANDLE_VkDescriptorSetLayout, TAG_SET_LAYOUT},
    {HANDLE_VkPipelineLayout, TAG_PIPELINE_LAYOUT},
    {HANDLE_VkShaderModule, TAG_SHADER},
    {HANDLE_VkRenderPass, TAG_RENDER_PASS},
    {HANDLE_VkPipeline, TAG_COMPUTE},
    {HANDLE_VkPipeline, TAG_GRAPHICS},
};

/* Fossilize drops a pointer's "p": stages for pStages. */
static const Member *find_member(const StructType *type, const char *key)
{
    enum { LONGEST_NAME = 128 };
    for (size_t i = 0; i < COUNT_OF(renamings); i++)
        if (renamings[i].type == type->id && strcmp(renamings[i].key, key) == 0)
            return struct_member(type, renamings[i].member);
    const Member *member = struct_member(type, key);
    if (member || !*key)
        return member;
    char name[LONGEST_NAME];
    snprintf(name, sizeof name, "p%c%s", toupper((unsigned char)*key), key + 1);
    return struct_member(type, name);
}

static const char *enqueue(Digger *digger, const Fossil *fossil)
{
    Job *job = digger->translator.job;
    const char *name = fossil_name(job, fossil);
    if (!json_object_get(digger->translator.objects, name)) {
        json_object_set_new(digger->translator.objects, name, json_null());
        *JOB_APPEND(job, digger->queue, digger->queued) = fossil;
    }
    return name;
}

/* State can be checked without a shader's code, but not without any other object. */
static const char *stand_in_for(Translator *translator, const Fossil *wanted, const Trail *trail)
{
    const char *name = fossil_name(translator->job, wanted);
    if (wanted->tag != TAG_SHADER)
        job_refuse(translator->job, trail, "The file has no entry for %s, which this names.", name);
    translator_omit(translator, trail, "The file has no entry for %s.", name);
    translate_object(translator, name, STRUCT_VkShaderModuleCreateInfo, &(JsonNode){.kind = NODE_OBJECT});
    return name;
}

static const char *resolve(Translator *translator, HandleId type, const JsonNode *handle, const Trail *trail)
{
    Digger *digger = (Digger *)translator;
    if (type == HANDLE_VkSamplerYcbcrConversion) /* named by hoist_conversion() */
        return node_string(handle);
    Fossil wanted = {0};
    if (!node_is(handle, NODE_STRING) || !fossil_hash_read(handle->text, handle->size, &wanted.hash))
        refuse_type(translator->job, handle, trail, "a hash of 16 hexadecimal digits");
    if (wanted.hash == 0)
        return NULL;
    for (size_t i = 0; i < COUNT_OF(referents); i++) {
        if (referents[i].handle != type)
            continue;
        wanted.tag = referents[i].tag;
        const Fossil *fossil = fossils_find(digger->fossils, wanted.tag, wanted.hash);
        if (fossil)
            return enqueue(digger, fossil);
    }
    if (wanted.tag == TAG_APPLICATION)
        job_refuse(translator->job, trail, "Fossilize records no %s.", handle_names[type]);
    return stand_in_for(translator, &wanted, trail);
}

static const JsonNode *pick_pair(Job *job, const JsonNode *json, const char *first, const char *second)
{
    return COMPOSE(job, NULL, {first, node_get(json, first)}, {second, node_get(json, second)});
}

/* A sampler's chain holds the conversion's create info in place of its handle. */
static const JsonNode *hoist_conversion(Translator *translator, const StructType **type, const JsonNode *json)
{
    Job *job = translator->job;
    const char *name = job_printf(job, "conversion-%zu", json_object_size(translator->objects));
    translate_object(translator, name, (*type)->id, json);
    *type = &struct_types[STRUCT_VkSamplerYcbcrConversionInfo];
    return COMPOSE(job, NULL, {"sType", &(JsonNode){.kind = NODE_INTEGER, .integer = (*type)->stype}},
                   {"conversion", translate_make_string(job, name)});
}

/* Fossilize drops the list where the state is dynamic, though the application had to give one. */
static const JsonNode *restore_write_enables(Job *job, const JsonNode *json)
{
    enum { MOST_ATTACHMENTS = 256 };
    int64_t count = node_integer(node_get(json, "attachmentCount"));
    if (node_get(json, "colorWriteEnables") || count <= 0 || count > MOST_ATTACHMENTS)
        return json;
    JsonNode list = {.kind = NODE_LIST}, *enables = node_make_children(job, &list, (size_t)count);
    for (int64_t i = 0; i < count; i++)
        enables[i] = (JsonNode){.kind = NODE_TRUE};
    return COMPOSE(job, json, {"colorWriteEnables", &list});
}

static const JsonNode *reshape_list(Job *job, const StructType *type, const JsonNode *list)
{
    if (type->id == STRUCT_VkClearColorValue)
        return COMPOSE(job, NULL, {"uint32", list});
    if (type->id == STRUCT_VkMutableDescriptorTypeListEXT)
        return COMPOSE(job, NULL, {"pDescriptorTypes", list});
    if (type->id == STRUCT_VkComponentMapping && node_length(list) == 4)
        return COMPOSE(job, NULL, {"r", node_at(list, 0)}, {"g", node_at(list, 1)}, {"b", node_at(list, 2)},
                       {"a", node_at(list, 3)});
    return list;
}

static const JsonNode *reshape(Translator *translator, const StructType **type, const JsonNode *json,
                               const Trail *trail)
{
    Job *job = translator->job;
    if (node_is(json, NODE_LIST))
        return reshape_list(job, *type, json);
    if ((*type)->id == STRUCT_VkRect2D && node_get(json, "width"))
        return COMPOSE(job, NULL, {"offset", pick_pair(job, json, "x", "y")},
                       {"extent", pick_pair(job, json, "width", "height")});
    if ((*type)->id == STRUCT_VkSamplerYcbcrConversionCreateInfo && !trail->key)
        return hoist_conversion(translator, type, json);
    if ((*type)->id == STRUCT_VkPipelineColorWriteCreateInfoEXT)
        return restore_write_enables(job, json);
    return json;
}

static const Dialect dialect = {"fossilize", find_member, resolve, reshape};

/* Each word is seven bits to a byte, lowest first; the top bit says that another byte follows. */
static bool unpack_words(const uint8_t *in, size_t in_size, uint8_t *out, size_t out_size)
{
    const uint8_t *end = in + in_size;
    for (size_t i = 0; i < out_size; i += 4) {
        uint32_t word = 0;
        unsigned shift = 0;
        do {
            if (in == end || shift >= 32)
                return false;
            word |= (uint32_t)(*in & 0x7F) << shift;
            shift += 7;
        } while (*in++ & 0x80);
        for (unsigned byte = 0; byte < 4; byte++)
            out[i + byte] = (uint8_t)(word >> (8 * byte));
    }
    return in == end;
}

static size_t size_at(const JsonNode *json, const char *key)
{
    return (size_t)node_integer(node_get(json, key));
}

static const JsonNode *unpack_shader(Job *job, const char *name, FossilContent content)
{
    if (!node_get(content.json, "varintSize"))
        return content.json;
    size_t offset = size_at(content.json, "varintOffset"), packed = size_at(content.json, "varintSize");
    size_t size = size_at(content.json, "codeSize");
    bool fits = content.tail && offset <= content.tail_size && packed <= content.tail_size - offset && size % 4 == 0 &&
                size / 4 <= packed;
    uint8_t *code = fits ? job_alloc(job, size + 1, 1) : NULL;
    if (!code || !unpack_words(content.tail + offset, packed, code, size))
        job_refuse(job, &(Trail){&(Trail){NULL, "objects"}, name}, "The code of %s does not match its sizes.", name);
    return COMPOSE(job, NULL, {"flags", node_get(content.json, "flags")},
                   {"pCode", translate_make_string(job, base64_encode(job, code, size))});
}

static void dig_up(Digger *digger, const Fossil *fossil)
{
    Job *job = digger->translator.job;
    const char *name = fossil_name(job, fossil);
    FossilContent content = fossils_load(job, digger->fossils, fossil);
    translate_object(&digger->translator, name, content.type,
                     fossil->tag == TAG_SHADER ? unpack_shader(job, name, content) : content.json);
}

static void carry_application(Job *job, void *context)
{
    Digger *digger = context;
    const JsonNode *json = fossils_load(job, digger->fossils, digger->fossils->entries).json;
    const JsonNode *application = node_get(json, "applicationInfo");
    json_t *recorded = json_object(), *features = json_object();
    if (node_member_count(application) > 0) {
        uint32_t newest = VK_API_VERSION_MINOR(VK_HEADER_VERSION_COMPLETE);
        uint32_t minor = VK_API_VERSION_MINOR((uint32_t)size_at(application, "apiVersion"));
        json_object_set_new(recorded, "apiVersion", json_sprintf("1.%u", MINIMUM(minor, newest)));
        json_object_set_new(digger->translator.imported, "application", node_to_jansson(application));
    }
    /* What was left out of features that then prove unreadable goes with them: its place is not in the description. */
    Translator attempt = digger->translator;
    attempt.omitted = json_copy(attempt.omitted);
    translate_features(&attempt, node_get(json, "physicalDeviceFeatures"), features);
    digger->translator = attempt;
    json_object_set_new(recorded, "features", features);
    json_object_set_new(digger->translator.device, "recorded", recorded);
}

static void note_application(Digger *digger)
{
    static const char consequence[] = "The recorded version and features were not imported.";
    Job *job = digger->translator.job;
    const Fossils *fossils = digger->fossils;
    if (fossils->entries[0].tag != TAG_APPLICATION)
        return;
    if (fossils->entries[1].tag == TAG_APPLICATION) /* there is a pipeline too, so this entry exists */
        translator_omit(&digger->translator, NULL, "The file is of several applications. %s", consequence);
    else if (!job_try(job, carry_application, digger))
        translator_omit(&digger->translator, NULL, "%s %s", job->problem.detail, consequence);
}

json_t *fossilize_describe(Job *job, const Fossils *fossils, size_t index)
{
    Digger digger = {translator_make(job, &dialect), fossils};
    json_object_set_new(digger.translator.imported, "pipeline",
                        json_string(enqueue(&digger, fossils->pipelines[index])));
    for (size_t i = 0; index == 0 && i < fossils->omission_count; i++)
        translator_omit(&digger.translator, NULL, "%s", fossils->omissions[i]);
    note_application(&digger);
    for (size_t i = 0; i < digger.queued; i++)
        dig_up(&digger, digger.queue[i]);
    return translator_finish(&digger.translator);
}
