#include "import/fossilize.h"

#include "base/base64.h"
#include "base/text.h"
#include "decode/scalars.h"
#include "import/translate.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

typedef struct Digger {
    Translator translator; /* first, so that the dialect's functions find the digger */
    const Fossils *fossils;
    const Fossil **queue; /* all that the subject names; a queue, since a file may chain them without end */
    size_t queued;
    const JsonNode *current; /* the object being translated */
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
    {HANDLE_VkPipeline, TAG_RAY_TRACING},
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
    const Fossils *fossils = ((Digger *)translator)->fossils;
    const char *hint = fossils->json || fossils->base
                           ? ""
                           : " An archive such as game.1.foz leaves out what game.foz holds: "
                             "vkvet check finds that in the same folder, and fossilize-merge-db joins the two.";
    if (wanted->tag != TAG_SHADER)
        job_refuse(translator->job, trail, "The file has no entry for %s, which this names.%s", name, hint);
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

static const JsonNode *nest_rectangle(Job *job, const JsonNode *json)
{
    const JsonNode *offset = COMPOSE(job, NULL, {"x", node_get(json, "x")}, {"y", node_get(json, "y")});
    const JsonNode *extent =
        COMPOSE(job, NULL, {"width", node_get(json, "width")}, {"height", node_get(json, "height")});
    return COMPOSE(job, json, {"x"}, {"y"}, {"width"}, {"height"}, {"offset", offset}, {"extent", extent});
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

/* Fossilize clears a pipeline's own flags if it has these, and so takes it for no derivative and drops its base. */
static const JsonNode *forget_derivation(Digger *digger, const JsonNode *json, const Trail *trail)
{
    uint64_t flags = (uint64_t)node_integer(node_get(json, "flags")), hash = 0;
    const char *base = node_string(node_get(digger->current, "basePipelineHandle"));
    if (!(flags & VK_PIPELINE_CREATE_2_DERIVATIVE_BIT) || (base && fossil_hash_read(base, strlen(base), &hash) && hash))
        return json;
    translator_omit(&digger->translator, trail,
                    "Fossilize did not record the base of this derivative, so it is checked without "
                    "VK_PIPELINE_CREATE_2_DERIVATIVE_BIT.");
    JsonNode rest = {.kind = NODE_INTEGER, .integer = (int64_t)(flags & ~VK_PIPELINE_CREATE_2_DERIVATIVE_BIT)};
    return COMPOSE(digger->translator.job, json, {"flags", &rest});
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
        return nest_rectangle(job, json);
    if ((*type)->id == STRUCT_VkSamplerYcbcrConversionCreateInfo && !trail->key)
        return hoist_conversion(translator, type, json);
    if ((*type)->id == STRUCT_VkPipelineColorWriteCreateInfoEXT)
        return restore_write_enables(job, json);
    if ((*type)->id == STRUCT_VkPipelineCreateFlags2CreateInfo)
        return forget_derivation((Digger *)translator, json, trail);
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
    return COMPOSE(job, content.json, {"varintOffset"}, {"varintSize"}, {"codeSize"},
                   {"pCode", translate_make_string(job, base64_encode(job, code, size))});
}

static void name_stowaway(Translator *translator, const Fossil *fossil, const JsonNode *member)
{
    translator_omit(translator, NULL, "%s, in the entry %s, was not imported.",
                    text_quote(translator->job, member->key), fossil_name(translator->job, fossil));
}

/* An archive's entry is a whole text of Fossilize's JSON, of which only the object that its header names is read. */
static FossilContent load(Translator *translator, const Fossil *fossil)
{
    FossilContent content = fossil_load(translator->job, fossil);
    FOR_EACH_NODE(section, content.payload) {
        if (fossils_is_heading(section->key) && (fossil->tag == TAG_APPLICATION || section->kind != NODE_OBJECT))
            continue;
        if (section->kind != NODE_OBJECT)
            name_stowaway(translator, fossil, section);
        FOR_EACH_NODE(member, section)
            if (member != content.json)
                name_stowaway(translator, fossil, member);
    }
    return content;
}

static size_t count_omissions(const Translator *translator)
{
    return json_array_size(translator->omitted) + translator->unnamed_omissions;
}

/* Only an entry that is all as Fossilize writes it is kept, so its code alone gives the same object again. */
static void dig_up_shader(Translator *translator, const char *name, const Fossil *fossil)
{
    Job *job = translator->job;
    size_t slot = (size_t)(fossil - fossil->home->entries), omissions = count_omissions(translator);
    const char *code = kept_code_find(fossil->home->kept, slot);
    const JsonNode *json = code ? COMPOSE(job, NULL, {"flags", &(JsonNode){.kind = NODE_INTEGER}},
                                          {"pCode", translate_make_string(job, code)})
                                : unpack_shader(job, name, load(translator, fossil));
    translate_object(translator, name, STRUCT_VkShaderModuleCreateInfo, json);
    const JsonNode *flags = node_get(json, "flags");
    const char *unpacked = code ? NULL : node_string(node_get(json, "pCode"));
    if (unpacked && node_member_count(json) == 2 && node_is(flags, NODE_INTEGER) && flags->integer == 0 &&
        count_omissions(translator) == omissions)
        kept_code_keep(fossil->home->kept, slot, unpacked);
}

static void dig_up(Digger *digger, const Fossil *fossil)
{
    const char *name = fossil_name(digger->translator.job, fossil);
    if (fossil->tag == TAG_SHADER) {
        dig_up_shader(&digger->translator, name, fossil);
        return;
    }
    FossilContent content = load(&digger->translator, fossil);
    digger->current = content.json;
    translate_object(&digger->translator, name, content.type, content.json);
}

/* The first entry of the file or its base, if that is an application's. */
static const Fossil *find_application(const Fossils *fossils)
{
    if (fossils->count && fossils->entries[0].tag == TAG_APPLICATION)
        return fossils->entries;
    return fossils->base ? find_application(fossils->base) : NULL;
}

static void carry_application(Job *job, void *context)
{
    Digger *digger = context;
    const JsonNode *json = load(&digger->translator, find_application(digger->fossils)).json;
    const JsonNode *application = node_get(json, "applicationInfo");
    if (!translate_is_null(application) && !node_is(application, NODE_OBJECT))
        refuse_type(job, application, NULL, "an object for applicationInfo");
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
    const Fossil *first = find_application(digger->fossils);
    if (!first)
        return;
    if (first->home->count > 1 && first[1].tag == TAG_APPLICATION)
        translator_omit(&digger->translator, NULL, "The file is of several applications. %s", consequence);
    else if (!fossils_try(job, carry_application, digger))
        translator_omit(&digger->translator, NULL, "%s %s", job->problem.detail, consequence);
}

static Digger begin_digging(Job *job, const Fossil *subject, bool is_first)
{
    const Fossils *fossils = subject->home;
    Digger digger = {translator_make(job, &dialect), fossils};
    json_object_set_new(digger.translator.imported, "pipeline", json_string(fossil_name(job, subject)));
    for (size_t i = 0; is_first && i < fossils->omission_count; i++)
        translator_omit(&digger.translator, NULL, "%s", fossils->omissions[i]);
    return digger;
}

static void dig_up_queue(Job *job, void *context)
{
    (void)job;
    Digger *digger = context;
    note_application(digger);
    for (size_t i = 0; i < digger->queued; i++)
        dig_up(digger, digger->queue[i]);
}

json_t *fossilize_describe(Job *job, const Fossil *subject, bool is_first)
{
    Digger digger = begin_digging(job, subject, is_first);
    enqueue(&digger, subject);
    if (fossils_try(job, dig_up_queue, &digger))
        return translator_finish(&digger.translator);
    if (fossil_is_pipeline(subject))
        job_fail(job, job->problem);
    /* No pipeline needs it, and Fossilize too passes over what a crash has left of an entry. */
    const char *cause = job->problem.detail;
    digger = begin_digging(job, subject, is_first);
    translator_omit(&digger.translator, NULL, "%s, which no pipeline names, was not imported. %s",
                    fossil_name(job, subject), cause);
    return translator_finish(&digger.translator);
}
