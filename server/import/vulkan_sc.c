#include "import/vulkan_sc.h"

#include "base/text.h"
#include "decode/scalars.h"
#include "import/translate.h"
#include "registry/capabilities.h"

#include <string.h>

enum { MOST_FILES = 255 };

typedef struct Converter {
    Translator translator; /* first, so that the dialect's functions find the converter */
    const JsonNode *state;
    const Trail *state_trail; /* in the file */
    const ShaderFinder *shaders;
    bool is_file_used[MOST_FILES]; /* for each of ShaderFileNames */
    json_t *origins;               /* for each object, its pointer in the file */
} Converter;

/* A member of the pipeline's state. A list has entries with names; any other handle just means the one object. */
typedef struct Part {
    const char *key, *name;
    HandleId handle;
    StructId type;
    bool is_list;
} Part;

static const Part parts[] = {
    {"YcbcrSamplers", "conversion", HANDLE_VkSamplerYcbcrConversion, STRUCT_VkSamplerYcbcrConversionCreateInfo, true},
    {"ImmutableSamplers", "sampler", HANDLE_VkSampler, STRUCT_VkSamplerCreateInfo, true},
    {"DescriptorSetLayouts", "set-layout", HANDLE_VkDescriptorSetLayout, STRUCT_VkDescriptorSetLayoutCreateInfo, true},
    {"PipelineLayout", "layout", HANDLE_VkPipelineLayout, STRUCT_VkPipelineLayoutCreateInfo},
    {"Renderpass", "render-pass", HANDLE_VkRenderPass, STRUCT_VkRenderPassCreateInfo},
    {"Renderpass2", "render-pass", HANDLE_VkRenderPass, STRUCT_VkRenderPassCreateInfo2},
    {"GraphicsPipeline", "pipeline", HANDLE_NONE, STRUCT_VkGraphicsPipelineCreateInfo},
    {"ComputePipeline", "pipeline", HANDLE_NONE, STRUCT_VkComputePipelineCreateInfo},
};

static const char graphics_key[] = "GraphicsPipelineState", compute_key[] = "ComputePipelineState";

bool vulkan_sc_recognise(const JsonNode *json)
{
    return node_get(json, graphics_key) || node_get(json, compute_key);
}

static const char *name_entry(Job *job, const Part *part, const JsonNode *handle, const Trail *trail)
{
    if (node_is_number(handle))
        return job_printf(job, "%s-%.0f", part->name, node_number(handle));
    if (!node_is(handle, NODE_STRING))
        refuse_type(job, handle, trail, "a handle's name or number");
    return job_printf(job, "%s-%s", part->name, handle->text);
}

static const char *resolve(Translator *translator, HandleId type, const JsonNode *handle, const Trail *trail)
{
    for (const Part *part = parts; part < parts + COUNT_OF(parts); part++) {
        if (part->handle != type)
            continue;
        if (!part->is_list)
            return json_object_get(translator->objects, part->name) ? part->name : NULL;
        if (translate_is_null(handle) || (node_is(handle, NODE_STRING) && handle->size == 0))
            return NULL;
        const char *name = name_entry(translator->job, part, handle, trail);
        bool is_zero = strcmp(name + strlen(part->name), "-0") == 0;
        return is_zero && !json_object_get(translator->objects, name) ? NULL : name;
    }
    const char *base = type == HANDLE_VkPipeline && !translate_is_null(handle) ? node_string(handle) : NULL;
    if ((base && *base && strcmp(base, "0") != 0) || (type == HANDLE_VkPipeline && node_number(handle) != 0))
        translator_omit(translator, trail->parent,
                        "A pipeline that this names was not imported: the file holds only one.");
    return NULL; /* a module comes from ShaderFileNames, and Vulkan SC has no base pipelines */
}

static const Dialect dialect = {"vulkan-sc", struct_member, resolve};

static void add_object(Converter *converter, const char *name, StructId type, const JsonNode *json, const Trail *origin)
{
    Job *job = converter->translator.job;
    if (json_object_get(converter->origins, name))
        job_refuse(job, origin, "This is a second %s.", text_quote(job, name));
    if (!node_is(json, NODE_OBJECT))
        refuse_type(job, json, origin, "an object");
    json_object_set_new(converter->origins, name, json_string(trail_pointer(job, origin)));
    translate_object(&converter->translator, name, type, json);
}

static const JsonNode *list_at(Job *job, const JsonNode *holder, const Trail *trail)
{
    const JsonNode *list = node_get(holder, trail->key);
    if (!translate_is_null(list) && !node_is(list, NODE_LIST))
        refuse_type(job, list, trail, "a list");
    return list;
}

static void add_list(Converter *converter, const Part *part, const Trail *trail)
{
    Job *job = converter->translator.job;
    const JsonNode *list = list_at(job, converter->state, trail);
    for (size_t i = 0; i < node_length(list); i++) {
        const JsonNode *entries = node_at(list, i);
        if (!node_is(entries, NODE_OBJECT))
            refuse_type(job, entries, &(Trail){trail, NULL, i}, "an object that gives a struct its name");
        FOR_EACH_NODE(json, entries)
            add_object(converter, job_printf(job, "%s-%s", part->name, json->key), part->type, json,
                       &(Trail){&(Trail){trail, NULL, i}, json->key});
    }
}

static void add_parts(Converter *converter)
{
    for (const Part *part = parts; part < parts + COUNT_OF(parts); part++) {
        const Trail *trail = &(Trail){converter->state_trail, part->key};
        const JsonNode *json = node_get(converter->state, part->key);
        if (part->is_list)
            add_list(converter, part, trail);
        else if (!translate_is_null(json))
            add_object(converter, part->name, part->type, json, trail);
    }
}

static const char *find_code(Converter *converter, const char *file, const char *name)
{
    Job *job = converter->translator.job;
    const ShaderFinder *shaders = converter->shaders;
    const char *reason =
        job_printf(job, "The shader %s is a file, which only vkvet check reads.", text_quote(job, file));
    const char *code = shaders ? shaders->find(job, shaders->context, file, &reason) : NULL;
    if (!code)
        translator_omit(&converter->translator, &(Trail){&(Trail){NULL, "objects"}, name}, "%s", reason);
    return code;
}

static uint64_t stage_of(Job *job, const JsonNode *json, const Trail *trail)
{
    const JsonNode *stage = node_get(json, "stage");
    return !translate_is_null(stage)
               ? scalar_decode_enum(job, ENUM_VkShaderStageFlagBits, stage, &(Trail){trail, "stage"})
               : 0;
}

/* `stage` is in the description, at `trail`; `written` is the same in the file. */
static void add_shader(Converter *converter, json_t *stage, const JsonNode *written, size_t index, const Trail *trail)
{
    Job *job = converter->translator.job;
    const Trail *list_trail = &(Trail){converter->state_trail, "ShaderFileNames"};
    const JsonNode *files = list_at(job, converter->state, list_trail);
    if (MAXIMUM(index + 1, node_length(files)) > MOST_FILES)
        job_refuse(job, list_trail, "The format allows %d shaders.", MOST_FILES);
    size_t at = 0;
    while (at < node_length(files) &&
           stage_of(job, node_at(files, at), &(Trail){list_trail, NULL, at}) != stage_of(job, written, trail))
        at++;
    if (at < node_length(files))
        converter->is_file_used[at] = true;
    const char *name = job_printf(job, "shader-%zu", index);
    const char *file = node_string(node_get(node_at(files, at), "filename"));
    if (!file)
        translator_omit(&converter->translator, trail, "ShaderFileNames has no file for this stage.");
    add_object(
        converter, name, STRUCT_VkShaderModuleCreateInfo,
        COMPOSE(job, NULL, {"pCode", translate_make_string(job, file ? find_code(converter, file, name) : NULL)}),
        &(Trail){list_trail, NULL, at});
    json_object_set_new(stage, "module", json_string(name));
}

static void add_shaders(Converter *converter)
{
    const Trail *trail = &(Trail){&(Trail){NULL, "objects"}, "pipeline"};
    const json_t *pipeline = json_object_get(converter->translator.objects, "pipeline");
    const json_t *stages = json_object_get(pipeline, "pStages");
    if (!pipeline)
        job_refuse(converter->translator.job, converter->state_trail,
                   "Expected a GraphicsPipeline or a ComputePipeline.");
    if (json_object_get(pipeline, "stage"))
        add_shader(converter, json_object_get(pipeline, "stage"),
                   node_get(node_get(converter->state, "ComputePipeline"), "stage"), 0, &(Trail){trail, "stage"});
    const JsonNode *written = node_get(node_get(converter->state, "GraphicsPipeline"), "pStages");
    for (size_t i = 0; i < json_array_size(stages); i++)
        add_shader(converter, json_array_get(stages, i), node_at(written, i), i,
                   &(Trail){&(Trail){trail, "pStages"}, NULL, i});
}

static void add_extensions(Translator *translator, const JsonNode *json)
{
    const Trail *trail = &(Trail){NULL, "EnabledExtensions"};
    const JsonNode *names = list_at(translator->job, json, trail);
    json_t *known = json_array();
    for (size_t i = 0; i < node_length(names); i++) {
        const char *name = node_string(node_at(names, i));
        if (!name)
            refuse_type(translator->job, node_at(names, i), &(Trail){trail, NULL, i}, "an extension's name");
        if (extension_by_name(name))
            json_array_append_new(known, json_string(name));
        else
            translator_omit(translator, &(Trail){NULL, "device"},
                            "The extension %s was not imported: Vulkan %s does not have it.",
                            text_quote(translator->job, name), REGISTRY_VERSION);
    }
    if (names)
        json_object_set_new(translator->device, "extensions", known);
}

static void add_features(Translator *translator, const JsonNode *json)
{
    if (translate_is_null(json))
        return;
    json_t *features = json_object(), *enabled = json_array(), *is_on = NULL;
    const char *name = NULL;
    translate_features(translator, json, features);
    json_object_foreach(features, name, is_on)
        if (json_is_true(is_on))
            json_array_append_new(enabled, json_string(name));
    json_object_set_new(translator->device, "features", enabled);
}

static bool is_part(const char *key)
{
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        if (strcmp(parts[i].key, key) == 0)
            return true;
    return false;
}

/* PipelineUUID only identifies the pipeline. */
static void name_unread_members(Translator *translator, const JsonNode *json, const JsonNode *state)
{
    const char *const of_file[] = {graphics_key, compute_key, "EnabledExtensions", "PipelineUUID", "$schema", NULL};
    const char *const of_state[] = {"ShaderFileNames", "PhysicalDeviceFeatures", NULL};
    FOR_EACH_NODE(member, json)
        if (!is_key_among(member->key, of_file))
            translator_omit(translator, NULL, "%s was not imported.", text_quote(translator->job, member->key));
    FOR_EACH_NODE(member, state)
        if (!is_key_among(member->key, of_state) && !is_part(member->key))
            translator_omit(translator, NULL, "%s was not imported.", text_quote(translator->job, member->key));
}

static void name_unread_files(Converter *converter)
{
    Translator *translator = &converter->translator;
    const JsonNode *files =
        list_at(translator->job, converter->state, &(Trail){converter->state_trail, "ShaderFileNames"});
    for (size_t i = 0; i < node_length(files); i++) {
        if (i >= MOST_FILES || !converter->is_file_used[i]) {
            const char *file = node_string(node_get(node_at(files, i), "filename"));
            translator_omit(
                translator, NULL, "ShaderFileNames[%zu]%s%s was not imported: no stage of the pipeline takes it.", i,
                file ? ", " : "", file ? job_printf(translator->job, "%s,", text_quote(translator->job, file)) : "");
            continue;
        }
        FOR_EACH_NODE(member, node_at(files, i))
            if (!is_key_among(member->key, (const char *[]){"stage", "filename", NULL}))
                translator_omit(translator, NULL, "%s of ShaderFileNames[%zu] was not imported.",
                                text_quote(translator->job, member->key), i);
    }
}

json_t *vulkan_sc_describe(Job *job, const JsonNode *json, const ShaderFinder *shaders)
{
    const Trail *trail = &(Trail){NULL, node_get(json, graphics_key) ? graphics_key : compute_key};
    if (node_get(json, graphics_key) && node_get(json, compute_key))
        job_refuse(job, trail, "A file holds one pipeline: %s or %s, not both.", graphics_key, compute_key);
    Converter converter = {translator_make(job, &dialect), node_get(json, trail->key), trail, shaders,
                           .origins = json_object()};
    Translator *translator = &converter.translator;
    translator_omit(translator, NULL, "It is checked as Vulkan 1.2, without the rules that Vulkan SC adds.");
    json_object_set_new(translator->device, "apiVersion", json_string("1.2"));
    add_parts(&converter);
    add_shaders(&converter);
    add_extensions(translator, json);
    add_features(translator, node_get(converter.state, "PhysicalDeviceFeatures"));
    name_unread_members(translator, json, converter.state);
    name_unread_files(&converter);
    json_object_set_new(translator->imported, "origins", converter.origins);
    return translator_finish(translator);
}
