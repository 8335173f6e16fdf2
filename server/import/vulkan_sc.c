#include "import/vulkan_sc.h"

#include "base/text.h"
#include "decode/scalars.h"
#include "import/translate.h"
#include "registry/capabilities.h"

#include <string.h>

typedef struct Converter {
    Translator translator; /* first, so that the dialect's functions find the converter */
    const json_t *state;
    const Trail *state_trail; /* in the file */
    const ShaderFinder *shaders;
    json_t *origins; /* for each object, its pointer in the file */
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

bool vulkan_sc_recognise(const json_t *json)
{
    return json_object_get(json, graphics_key) || json_object_get(json, compute_key);
}

static const char *name_entry(Job *job, const Part *part, const json_t *handle, const Trail *trail)
{
    if (json_is_number(handle))
        return job_printf(job, "%s-%.0f", part->name, json_number_value(handle));
    if (!json_is_string(handle))
        refuse_type(job, node_from_jansson(job, handle), trail, "a handle's name or number");
    return job_printf(job, "%s-%s", part->name, json_string_value(handle));
}

static const char *resolve(Translator *translator, HandleId type, const json_t *handle, const Trail *trail)
{
    for (const Part *part = parts; part < parts + COUNT_OF(parts); part++) {
        if (part->handle != type)
            continue;
        if (!part->is_list)
            return json_object_get(translator->objects, part->name) ? part->name : NULL;
        if (translate_is_null(handle) || (json_is_string(handle) && json_string_length(handle) == 0))
            return NULL;
        const char *name = name_entry(translator->job, part, handle, trail);
        bool is_zero = strcmp(name + strlen(part->name), "-0") == 0;
        return is_zero && !json_object_get(translator->objects, name) ? NULL : name;
    }
    return NULL; /* a module comes from ShaderFileNames, and Vulkan SC has no base pipelines */
}

static const Dialect dialect = {"vulkan-sc", struct_member, resolve};

static void add_object(Converter *converter, const char *name, StructId type, const json_t *json, const Trail *origin)
{
    Job *job = converter->translator.job;
    if (json_object_get(converter->origins, name))
        job_refuse(job, origin, "This is a second %s.", text_quote(job, name));
    if (!json_is_object(json))
        refuse_type(job, node_from_jansson(job, json), origin, "an object");
    json_object_set_new(converter->origins, name, json_string(trail_pointer(job, origin)));
    translate_object(&converter->translator, name, type, json);
}

static const json_t *list_at(Job *job, const json_t *holder, const Trail *trail)
{
    const json_t *list = json_object_get(holder, trail->key);
    if (!translate_is_null(list) && !json_is_array(list))
        refuse_type(job, node_from_jansson(job, list), trail, "a list");
    return list;
}

static void add_list(Converter *converter, const Part *part, const Trail *trail)
{
    Job *job = converter->translator.job;
    const json_t *list = list_at(job, converter->state, trail);
    for (size_t i = 0; i < json_array_size(list); i++) {
        json_t *entries = json_array_get(list, i), *json = NULL;
        const char *key = NULL;
        if (!json_is_object(entries))
            refuse_type(job, node_from_jansson(job, entries), &(Trail){trail, NULL, i},
                        "an object that gives a struct its name");
        json_object_foreach(entries, key, json)
            add_object(converter, job_printf(job, "%s-%s", part->name, key), part->type, json,
                       &(Trail){&(Trail){trail, NULL, i}, key});
    }
}

static void add_parts(Converter *converter)
{
    for (const Part *part = parts; part < parts + COUNT_OF(parts); part++) {
        const Trail *trail = &(Trail){converter->state_trail, part->key};
        const json_t *json = json_object_get(converter->state, part->key);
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

static uint64_t stage_of(Job *job, const json_t *json, const Trail *trail)
{
    const json_t *stage = json_object_get(json, "stage");
    return stage ? scalar_decode_enum(job, ENUM_VkShaderStageFlagBits, node_from_jansson(job, stage),
                                      &(Trail){trail, "stage"})
                 : 0;
}

/* `trail` leads to the stage in the description. */
static void add_shader(Converter *converter, json_t *stage, size_t index, const Trail *trail)
{
    enum { MOST_FILES = 255 };
    Job *job = converter->translator.job;
    const Trail *list_trail = &(Trail){converter->state_trail, "ShaderFileNames"};
    const json_t *files = list_at(job, converter->state, list_trail);
    if (MAXIMUM(index + 1, json_array_size(files)) > MOST_FILES)
        job_refuse(job, list_trail, "The format allows %d shaders.", MOST_FILES);
    size_t at = 0;
    while (at < json_array_size(files) &&
           stage_of(job, json_array_get(files, at), &(Trail){list_trail, NULL, at}) != stage_of(job, stage, trail))
        at++;
    const char *name = job_printf(job, "shader-%zu", index);
    const char *file = json_string_value(json_object_get(json_array_get(files, at), "filename"));
    if (!file)
        translator_omit(&converter->translator, trail, "ShaderFileNames has no file for this stage.");
    add_object(converter, name, STRUCT_VkShaderModuleCreateInfo,
               json_pack("{ss*}", "pCode", file ? find_code(converter, file, name) : NULL),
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
        add_shader(converter, json_object_get(pipeline, "stage"), 0, &(Trail){trail, "stage"});
    for (size_t i = 0; i < json_array_size(stages); i++)
        add_shader(converter, json_array_get(stages, i), i, &(Trail){&(Trail){trail, "pStages"}, NULL, i});
}

static void add_extensions(Translator *translator, const json_t *json)
{
    const Trail *trail = &(Trail){NULL, "EnabledExtensions"};
    const json_t *names = list_at(translator->job, json, trail);
    json_t *known = json_array();
    for (size_t i = 0; i < json_array_size(names); i++) {
        const char *name = json_string_value(json_array_get(names, i));
        if (!name)
            refuse_type(translator->job, node_from_jansson(translator->job, json_array_get(names, i)),
                        &(Trail){trail, NULL, i}, "an extension's name");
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

static void add_features(Translator *translator, const json_t *json)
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

static void name_unread_members(Translator *translator, const json_t *json, const json_t *state)
{
    const char *const read[] = {graphics_key,   compute_key, "EnabledExtensions",     "ShaderFileNames",
                                "PipelineUUID", "$schema",   "PhysicalDeviceFeatures"};
    json_t *rest = json_copy((json_t *)json), *value = NULL;
    const char *key = NULL;
    json_object_update(rest, (json_t *)state);
    for (size_t i = 0; i < COUNT_OF(read); i++)
        json_object_del(rest, read[i]);
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        if (json_object_get(state, parts[i].key))
            json_object_del(rest, parts[i].key);
    json_object_foreach(rest, key, value)
        translator_omit(translator, NULL, "%s was not imported.", text_quote(translator->job, key));
}

json_t *vulkan_sc_describe(Job *job, const json_t *json, const ShaderFinder *shaders)
{
    const Trail *trail = &(Trail){NULL, json_object_get(json, graphics_key) ? graphics_key : compute_key};
    if (json_object_get(json, graphics_key) && json_object_get(json, compute_key))
        job_refuse(job, trail, "A file holds one pipeline: %s or %s, not both.", graphics_key, compute_key);
    Converter converter = {translator_make(job, &dialect), json_object_get(json, trail->key), trail, shaders,
                           json_object()};
    Translator *translator = &converter.translator;
    translator_omit(translator, NULL, "It is checked as Vulkan 1.2, without the rules that Vulkan SC adds.");
    json_object_set_new(translator->device, "apiVersion", json_string("1.2"));
    add_parts(&converter);
    add_shaders(&converter);
    add_extensions(translator, json);
    add_features(translator, json_object_get(converter.state, "PhysicalDeviceFeatures"));
    name_unread_members(translator, json, converter.state);
    json_object_set_new(translator->imported, "origins", converter.origins);
    return translator_finish(translator);
}
