/* The descriptors, push constants and shared memory that an entry point uses. */
#include "shader/reflector.h"

/* The words of an OpTypeImage. */
enum { IMAGE_DIMENSION = 3, IMAGE_MULTISAMPLED = 6, IMAGE_SAMPLED = 7 };

static ResourceKind image_kind(const Variable *variable, const Type *image, bool has_sampler)
{
    uint32_t dimension = word_of(image->instruction, IMAGE_DIMENSION);
    bool is_storage = word_of(image->instruction, IMAGE_SAMPLED) == 2;
    if (decor_has(variable->id->decorations, DECOR_WEIGHT_TEXTURE))
        return RESOURCE_WEIGHT_IMAGE;
    if (decor_has(variable->id->decorations, DECOR_BLOCK_MATCH_TEXTURE))
        return RESOURCE_BLOCK_MATCH_IMAGE;
    if (dimension == SpvDimSubpassData)
        return RESOURCE_INPUT_ATTACHMENT;
    if (dimension == SpvDimBuffer)
        return is_storage ? RESOURCE_STORAGE_TEXELS : RESOURCE_UNIFORM_TEXELS;
    if (has_sampler)
        return RESOURCE_COMBINED_IMAGE;
    return is_storage ? RESOURCE_STORAGE_IMAGE : RESOURCE_SAMPLED_IMAGE;
}

/* &no_type if it is none. */
static const Type *image_of(const Type *type)
{
    const Type *image = type->opcode == SpvOpTypeSampledImage ? type->element : type;
    return image->opcode == SpvOpTypeImage ? image : &no_type;
}

ResourceKind resource_kind(const Variable *variable)
{
    const Type *type = type_without_arrays(variable->type);
    if (variable->storage == SpvStorageClassStorageBuffer)
        return RESOURCE_STORAGE_BUFFER;
    if (variable->storage == SpvStorageClassUniform)
        return decor_has(type->decorations, DECOR_BUFFER_BLOCK) ? RESOURCE_STORAGE_BUFFER : RESOURCE_UNIFORM_BUFFER;
    if (variable->storage != SpvStorageClassUniformConstant)
        return RESOURCE_UNKNOWN;
    if (image_of(type)->opcode)
        return image_kind(variable, image_of(type), type->opcode == SpvOpTypeSampledImage);
    if (type->opcode == SpvOpTypeAccelerationStructureKHR)
        return RESOURCE_ACCELERATION_STRUCTURE;
    return type->opcode == SpvOpTypeSampler ? RESOURCE_SAMPLER : RESOURCE_UNKNOWN;
}

static Resource resource_of(Reflector *reflector, Variable *variable)
{
    const Decorations *decorations = variable->id->decorations;
    const Type *type = variable->type;
    uint64_t count = 1;
    for (; type_is_array(type); type = type->element)
        count = size_capped(count * type->count);
    const Type *image = image_of(type);
    ResourceKind kind = resource_kind(variable);
    bool is_storage =
        kind == RESOURCE_STORAGE_BUFFER || kind == RESOURCE_STORAGE_IMAGE || kind == RESOURCE_STORAGE_TEXELS;
    return (Resource){
        .name = variable_name(reflector, variable),
        .kind = kind,
        .set = decorations->values[DECOR_SET],
        .binding = decorations->values[DECOR_BINDING],
        .count = (uint32_t)count,
        .is_array = type != variable->type,
        .is_writable = is_storage && !decor_has(decorations, DECOR_NON_WRITABLE) && !type->is_read_only,
        .is_written = is_storage && variable->access.written,
        .is_multisampled = image->opcode && word_of(image->instruction, IMAGE_MULTISAMPLED),
        .scalar = image->element->scalar,
        .attachment_index = decor_or(decorations, DECOR_ATTACHMENT_INDEX, NOT_DECORATED),
        .read_elements = variable->access.read,
    };
}

/* Blocks lie over one another. Other variables lie side by side, in any order and with or without padding. */
static void add_shared(EntryPoint *entry, const Type *type)
{
    if (decor_has(type->decorations, DECOR_BLOCK)) {
        entry->shared_size = entry->padded_shared_size = MAXIMUM(entry->shared_size, type->end);
        return;
    }
    uint64_t start = (entry->padded_shared_size + type->alignment - 1) / type->alignment * type->alignment;
    entry->shared_size += type->packed_size;
    entry->padded_shared_size = start + type->padded_size;
}

/*
 * From SPIR-V 1.4 on an entry point lists its resources, and the specification counts that as static use. Compilers
 * list unused ones too, and applications leave those out of their layouts, so only the call tree counts here.
 */
void resources_reflect(Reflector *reflector, EntryPoint *entry)
{
    Resource *resources = NULL;
    for (uint32_t i = 0; i < reflector->used_count; i++) {
        Variable *variable = reflector->used[i];
        const Type *type = variable->type;
        const Decorations *decorations = variable->id->decorations;
        module_spend(reflector->module, type->depth);
        if (decor_has(decorations, DECOR_SET) && decor_has(decorations, DECOR_BINDING)) {
            Resource resource = resource_of(reflector, variable);
            *JOB_APPEND(reflector->kept, resources, entry->resource_count) = resource;
            entry->has_unknown_length |= type->opcode == SpvOpTypeArray && type->count == 0;
            continue;
        }
        if (variable->storage == SpvStorageClassPushConstant)
            entry->push = (PushBlock){variable_name(reflector, variable), type->start, type->end};
        else if (variable->storage == SpvStorageClassWorkgroup)
            add_shared(entry, type);
        else if (variable->storage == SpvStorageClassTaskPayloadWorkgroupEXT)
            entry->payload_size += type->packed_size;
        else
            continue;
        entry->has_unknown_length |= (type->holds & HOLDS_UNKNOWN_LENGTH) != 0;
    }
    entry->resources = resources;
}
