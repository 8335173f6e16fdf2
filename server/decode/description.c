#include "decode/description.h"

#include "base/text.h"
#include "decode/scalars.h"
#include "decode/structs.h"

#include <stdlib.h>
#include <string.h>

static const struct {
    StructId type;
    HandleId handle;
} create_infos[] = {
    {STRUCT_VkShaderModuleCreateInfo, HANDLE_VkShaderModule},
    {STRUCT_VkImageCreateInfo, HANDLE_VkImage},
    {STRUCT_VkImageViewCreateInfo, HANDLE_VkImageView},
    {STRUCT_VkPipelineLayoutCreateInfo, HANDLE_VkPipelineLayout},
    {STRUCT_VkGraphicsPipelineCreateInfo, HANDLE_VkPipeline},
    {STRUCT_VkComputePipelineCreateInfo, HANDLE_VkPipeline},
    {STRUCT_VkRayTracingPipelineCreateInfoKHR, HANDLE_VkPipeline},
    {STRUCT_VkRayTracingPipelineCreateInfoNV, HANDLE_VkPipeline},
    {STRUCT_VkDescriptorSetLayoutCreateInfo, HANDLE_VkDescriptorSetLayout},
    {STRUCT_VkRenderPassCreateInfo, HANDLE_VkRenderPass},
    {STRUCT_VkRenderPassCreateInfo2, HANDLE_VkRenderPass},
    {STRUCT_VkFramebufferCreateInfo, HANDLE_VkFramebuffer},
    {STRUCT_VkSamplerCreateInfo, HANDLE_VkSampler},
    {STRUCT_VkSamplerYcbcrConversionCreateInfo, HANDLE_VkSamplerYcbcrConversion},
};

static const char *const request_keys[] = {"objects", "commandBuffers", "$schema",  "device", "devices",
                                           "ignore",  "preview",        "imported", NULL};
/* A body that is itself one struct may have the rest beside its members. */
static const char *const *const lone_struct_keys = &request_keys[2];

typedef struct Entry {
    Object object; /* first, so that entries sort by its name */
    const json_t *json;
    enum { WAITING, DECODING, DECODED } progress;
    unsigned depth; /* of the longest run of references from it */
} Entry;

typedef struct Entries {
    Entry *as_sent;
    Entry **by_name;
    size_t count;
} Entries;

typedef struct Reader {
    Decoder decoder; /* first, so that the resolver finds the reader */
    Description *description;
    Entries objects, command_buffers;
    Entry *current;
    unsigned nesting;
} Reader;

static void decode_entry(Reader *reader, Entry *entry);

static HandleId handle_made_by(const StructType *type)
{
    for (size_t i = 0; i < COUNT_OF(create_infos); i++)
        if (create_infos[i].type == type->id)
            return create_infos[i].handle;
    return HANDLE_NONE;
}

bool handle_is_described(HandleId handle)
{
    for (size_t i = 0; i < COUNT_OF(create_infos); i++)
        if (create_infos[i].handle == handle)
            return true;
    return handle == HANDLE_VkCommandBuffer;
}

static int compare_entries(const void *a, const void *b)
{
    return strcmp((*(Entry *const *)a)->object.name, (*(Entry *const *)b)->object.name);
}

static Entry *find_entry(const Entries *entries, const char *name)
{
    const Entry *key = &(Entry){.object.name = name};
    Entry **found =
        entries->count ? bsearch(&key, entries->by_name, entries->count, sizeof key, compare_entries) : NULL;
    return found ? *found : NULL;
}

static _Noreturn void refuse_unknown_name(Job *job, const Entries *entries, HandleId handle, const char *name,
                                          const Trail *trail)
{
    Nearest nearest = {name};
    for (size_t i = 0; i < entries->count; i++)
        if (entries->as_sent[i].object.handle == handle)
            nearest_offer(&nearest, entries->as_sent[i].object.name);
    job_refuse(job, trail, "There is no %s named %s in %s.%s", handle_names[handle], text_quote(job, name),
               handle == HANDLE_VkCommandBuffer ? "commandBuffers" : "objects", nearest_hint(job, &nearest));
}

static _Noreturn void refuse_depth(Job *job, const Trail *trail)
{
    job_refuse(job, trail,
               "Objects name one another more than %zu deep here, the limit that vkvetd's --max-references sets.",
               job_limits(job)->references);
}

static const void *resolve_handle(Decoder *decoder, HandleId handle, const json_t *json, const Trail *trail)
{
    Reader *reader = (Reader *)decoder;
    Job *job = decoder->job;
    const char *name = json_string_value(json);
    if ((json_is_number(json) && json_number_value(json) == 0) || (name && strcmp(name, "VK_NULL_HANDLE") == 0))
        return NULL;
    if (!name)
        refuse_type(job, json, trail, job_printf(job, "the name of a %s", handle_names[handle]));
    if (!handle_is_described(handle)) {
        Object *stand_in = JOB_NEW(job, Object);
        *stand_in = (Object){.name = name, .handle = handle};
        return stand_in;
    }
    const Entries *entries = handle == HANDLE_VkCommandBuffer ? &reader->command_buffers : &reader->objects;
    Entry *entry = find_entry(entries, name);
    if (!entry)
        refuse_unknown_name(job, entries, handle, name, trail);
    if (entry->object.handle != handle)
        job_refuse(job, trail, "Expected a %s, but %s is a %s.", handle_names[handle], text_quote(job, name),
                   entry->object.type->name);
    if (entry->progress == DECODING)
        job_refuse(job, trail, "%s leads back to itself here: a cycle.", text_quote(job, name));
    if (reader->nesting > job_limits(job)->references)
        refuse_depth(job, trail);
    decode_entry(reader, entry);
    reader->current->depth = MAXIMUM(reader->current->depth, entry->depth + 1);
    if (reader->current->depth > job_limits(job)->references)
        refuse_depth(job, trail);
    return &entry->object;
}

static const StructType *command_type(Job *job, const char *name, const Trail *trail)
{
    const StructType *type = struct_by_name(name);
    if (type && type->id == STRUCT_CmdBeginCommandBuffer)
        job_refuse(job, trail, "A command buffer is begun by its pBeginInfo, not by a command.");
    if (type && (type->traits & STRUCT_IS_COMMAND))
        return type;
    Nearest nearest = {name};
    for (size_t i = 0; i < struct_names_count; i++)
        if (struct_types[struct_names[i].value].traits & STRUCT_IS_COMMAND)
            nearest_offer(&nearest, struct_names[i].name);
    job_refuse(job, trail, "%s is no command that a command buffer records.%s", text_quote(job, name),
               nearest_hint(job, &nearest));
}

static Command decode_command(Decoder *decoder, const json_t *json, const Trail *trail)
{
    static const char *const other_keys[] = {"command", "commandBuffer", NULL};
    const char *name = json_string_value(json_object_get(json, "command"));
    if (!name)
        job_refuse(decoder->job, trail, "Expected an object with a command's name, as {\"command\": \"vkCmdDraw\"}.");
    const StructType *type = command_type(decoder->job, name, &(Trail){trail, "command"});
    return (Command){type, name, struct_decode(decoder, type, json, trail, other_keys)};
}

static const json_t *member_or_null(const json_t *json, const char *key)
{
    const json_t *value = json_object_get(json, key);
    return json_is_null(value) ? NULL : value;
}

static void decode_begin(Decoder *decoder, const json_t *json, const Trail *trail, CommandBuffer *buffer)
{
    static const char *const keys[] = {"level", "commands", "pBeginInfo", NULL};
    Job *job = decoder->job;
    refuse_unknown_keys(job, json, trail, keys);
    const json_t *level = member_or_null(json, "level");
    const Trail *level_trail = &(Trail){trail, "level"};
    if (level)
        buffer->level = (VkCommandBufferLevel)scalar_decode_enum(job, ENUM_VkCommandBufferLevel, level, level_trail);
    if (!enum_by_value(ENUM_VkCommandBufferLevel, buffer->level))
        refuse_type(job, level, level_trail, "a value of VkCommandBufferLevel");
    const StructType *type = &struct_types[STRUCT_CmdBeginCommandBuffer];
    CmdBeginCommandBuffer *begin = struct_decode(decoder, type, json, trail, keys);
    if (!begin->pBeginInfo)
        begin->pBeginInfo = struct_decode(decoder, &struct_types[STRUCT_VkCommandBufferBeginInfo], NULL,
                                          trail_key(job, trail, "pBeginInfo"), NULL);
    buffer->begin = (Command){type, type->name, begin};
    buffer->begin_info = begin->pBeginInfo;
}

static const CommandBuffer *decode_command_buffer(Decoder *decoder, const json_t *json, const Trail *trail)
{
    Job *job = decoder->job;
    CommandBuffer *buffer = JOB_NEW(job, CommandBuffer);
    decode_begin(decoder, json, trail, buffer);
    const json_t *list = member_or_null(json, "commands");
    const Trail *list_trail = trail_key(job, trail, "commands");
    if (list && !json_is_array(list))
        refuse_type(job, list, list_trail, "a list");
    Command *commands = list_new(job, json_array_size(list), sizeof *commands);
    for (size_t i = 0; i < json_array_size(list); i++)
        commands[i] = decode_command(decoder, json_array_get(list, i), trail_index(job, list_trail, i));
    buffer->commands = commands;
    return buffer;
}

static void decode_entry(Reader *reader, Entry *entry)
{
    if (entry->progress == DECODED)
        return;
    Decoder *decoder = &reader->decoder;
    Object *object = &entry->object;
    const Block *outer_block = decoder->block;
    Entry *outer_entry = reader->current;
    decoder->block = NULL;
    reader->current = entry;
    reader->nesting++;
    entry->progress = DECODING;
    if (object->type)
        object->info =
            struct_decode(decoder, object->type, entry->json, object->trail, object->trail ? NULL : lone_struct_keys);
    else
        object->info = decode_command_buffer(decoder, entry->json, object->trail);
    entry->progress = DECODED;
    reader->nesting--;
    reader->current = outer_entry;
    decoder->block = outer_block;
    reader->description->objects[reader->description->object_count++] = object;
}

static Entry make_entry(Job *job, const char *name, const json_t *json, const Trail *trail, bool is_command_buffer)
{
    const StructType *type = is_command_buffer ? NULL : struct_type_decode(job, json, trail);
    return (Entry){{name, type ? handle_made_by(type) : HANDLE_VkCommandBuffer, type, NULL, trail}, json};
}

static Entries list_entries(Job *job, const json_t *request, const char *key, bool are_command_buffers)
{
    json_t *group = (json_t *)member_or_null(request, key);
    const Trail *trail = trail_key(job, NULL, key);
    if (group && !json_is_object(group))
        refuse_type(job, group, trail, "an object that gives each entry a name");
    size_t size = json_object_size(group);
    Entries entries = {JOB_NEW_ARRAY(job, Entry, size), JOB_NEW_ARRAY(job, Entry *, size), 0};
    for (void *item = json_object_iter(group); item; item = json_object_iter_next(group, item), entries.count++) {
        const char *name = json_object_iter_key(item);
        entries.as_sent[entries.count] =
            make_entry(job, name, json_object_iter_value(item), trail_key(job, trail, name), are_command_buffers);
        entries.by_name[entries.count] = &entries.as_sent[entries.count];
    }
    qsort(entries.by_name, entries.count, sizeof *entries.by_name, compare_entries);
    return entries;
}

static Entries lone_struct_entry(Job *job, const json_t *json)
{
    Entries entries = {JOB_NEW(job, Entry), JOB_NEW(job, Entry *), 1};
    *entries.as_sent = make_entry(job, "", json, NULL, false);
    entries.as_sent->object.name = entries.as_sent->object.type->name;
    *entries.by_name = entries.as_sent;
    return entries;
}

static void limit_count(Job *job, const char *key, size_t count, const char *things, size_t limit, const char *flag)
{
    if (count > limit)
        job_exceed(job, &(Trail){NULL, key}, flag,
                   job_printf(job, "There are %zu %s, more than the limit of %zu", count, things, limit));
}

static void limit_counts(Job *job, const json_t *request)
{
    const RequestLimits *limits = job_limits(job);
    json_t *buffers = json_object_get(request, "commandBuffers");
    size_t objects = json_object_size(json_object_get(request, "objects"));
    limit_count(job, objects ? "objects" : "commandBuffers", objects + json_object_size(buffers),
                "objects and command buffers", limits->objects, "--max-objects");
    size_t commands = 0;
    for (void *item = json_object_iter(buffers); item; item = json_object_iter_next(buffers, item))
        commands += json_array_size(json_object_get(json_object_iter_value(item), "commands"));
    limit_count(job, "commandBuffers", commands, "commands", limits->commands, "--max-commands");
}

Description *description_decode(Job *job, const json_t *json)
{
    Description *description = JOB_NEW(job, Description);
    description->places = (Places){job, json};
    description->device = member_or_null(json, "device");
    description->devices = member_or_null(json, "devices");
    description->ignore = member_or_null(json, "ignore");
    description->preview = member_or_null(json, "preview");
    Reader reader = {{job, &description->places, false, resolve_handle}, description};
    if (json_object_get(json, "sType")) {
        reader.objects = lone_struct_entry(job, json);
    } else {
        refuse_unknown_keys(job, json, NULL, request_keys);
        limit_counts(job, json);
        reader.objects = list_entries(job, json, "objects", false);
        reader.command_buffers = list_entries(job, json, "commandBuffers", true);
    }
    description->objects = JOB_NEW_ARRAY(job, Object *, reader.objects.count + reader.command_buffers.count);
    for (size_t i = 0; i < reader.objects.count; i++)
        decode_entry(&reader, &reader.objects.as_sent[i]);
    for (size_t i = 0; i < reader.command_buffers.count; i++)
        decode_entry(&reader, &reader.command_buffers.as_sent[i]);
    return description;
}

const Object *description_find(const Description *description, const char *name, bool is_command_buffer)
{
    for (size_t i = 0; i < description->object_count; i++) {
        const Object *object = description->objects[i];
        if ((object->handle == HANDLE_VkCommandBuffer) == is_command_buffer && strcmp(object->name, name) == 0)
            return object;
    }
    return NULL;
}
