/* The descriptors, push constants and shared memory that an entry point uses. */
#include "shader/reflector.h"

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

ResourceKind resource_kind(const Variable *variable)
{
    const Type *type = type_without_arrays(variable->type);
    if (variable->storage == SpvStorageClassStorageBuffer)
        return RESOURCE_STORAGE_BUFFER;
    if (variable->storage == SpvStorageClassUniform)
        return decor_has(type->decorations, DECOR_BUFFER_BLOCK) ? RESOURCE_STORAGE_BUFFER : RESOURCE_UNIFORM_BUFFER;
    if (variable->storage != SpvStorageClassUniformConstant && variable->storage != SpvStorageClassTileAttachmentQCOM)
        return RESOURCE_UNKNOWN;
    if (type_image(type)->opcode)
        return image_kind(variable, type_image(type), type->opcode == SpvOpTypeSampledImage);
    if (type->opcode == SpvOpTypeAccelerationStructureKHR)
        return RESOURCE_ACCELERATION_STRUCTURE;
    if (type->opcode == SpvOpTypeTensorARM)
        return RESOURCE_TENSOR;
    return type->opcode == SpvOpTypeSampler ? RESOURCE_SAMPLER : RESOURCE_UNKNOWN;
}

#define MAPPED(name) VK_SPIRV_RESOURCE_TYPE_##name##_BIT_EXT

/* Where a variable is read-only by its nature or its members but is not declared so, either bit selects it. */
static VkSpirvResourceTypeFlagsEXT mapping_types(const Variable *variable, const Type *type, ResourceKind kind)
{
    bool is_read_only = decor_has(variable->id->decorations, DECOR_NON_WRITABLE);
    if (type->opcode == SpvOpTypeSampledImage)
        return MAPPED(COMBINED_SAMPLED_IMAGE);
    if (type->opcode == SpvOpTypeImage && word_of(type->instruction, IMAGE_SAMPLED) != 2)
        return MAPPED(SAMPLED_IMAGE);
    if (type->opcode == SpvOpTypeImage)
        return is_read_only
                   ? MAPPED(READ_ONLY_IMAGE)
                   : MAPPED(READ_WRITE_IMAGE) | (kind == RESOURCE_INPUT_ATTACHMENT ? MAPPED(READ_ONLY_IMAGE) : 0);
    switch (kind) {
    case RESOURCE_SAMPLER:
        return MAPPED(SAMPLER);
    case RESOURCE_UNIFORM_BUFFER:
        return MAPPED(UNIFORM_BUFFER);
    case RESOURCE_STORAGE_BUFFER:
        return is_read_only
                   ? MAPPED(READ_ONLY_STORAGE_BUFFER)
                   : MAPPED(READ_WRITE_STORAGE_BUFFER) | (type->is_read_only ? MAPPED(READ_ONLY_STORAGE_BUFFER) : 0);
    case RESOURCE_ACCELERATION_STRUCTURE:
        return MAPPED(ACCELERATION_STRUCTURE);
    case RESOURCE_TENSOR:
        return VK_SPIRV_RESOURCE_TYPE_TENSOR_BIT_ARM;
    default:
        return 0;
    }
}

static Resource resource_of(Reflector *reflector, Variable *variable)
{
    const Decorations *decorations = variable->id->decorations;
    const Type *type = variable->type;
    uint64_t count = 1;
    for (; type_is_array(type); type = type->element)
        count = size_capped(count * type->count);
    const Type *image = type_image(type);
    ResourceKind kind = resource_kind(variable);
    bool is_storage = kind == RESOURCE_STORAGE_BUFFER || kind == RESOURCE_STORAGE_IMAGE ||
                      kind == RESOURCE_STORAGE_TEXELS || kind == RESOURCE_TENSOR;
    return (Resource){
        .name = variable_name(reflector, variable),
        .kind = kind,
        .set = decorations->values[DECOR_SET],
        .binding = decorations->values[DECOR_BINDING],
        .count = (uint32_t)count,
        .is_array = type != variable->type,
        .is_writable = is_storage && !decor_has(decorations, DECOR_NON_WRITABLE) && !type->is_read_only,
        .is_written = is_storage && variable->access.written,
        .mapping_types = mapping_types(variable, type, kind),
        .size = type->end,
        .is_length_queried = variable->access.is_length_queried,
        .is_multisampled = image->opcode && word_of(image->instruction, IMAGE_MULTISAMPLED),
        .scalar = image->element->scalar,
        .attachment_index = decor_or(decorations, DECOR_ATTACHMENT_INDEX, NOT_DECORATED),
        .read_elements = variable->access.read,
        .sampling = variable->access.sampling,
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

static void add_push_block(Reflector *reflector, EntryPoint *entry, Variable *variable)
{
    enum { OWN_BITS = 63 };
    const Type *type = variable->type;
    const Decorations *decorations = variable->id->decorations;
    /* Banks are laid out by the commands that fill them. */
    if (entry->push.name || decor_or(decorations, DECOR_BANK, 0) || decor_or(decorations, DECOR_BANK_OFFSET, 0)) {
        entry->unknown_name = variable_name(reflector, variable);
        return;
    }
    PushMember *used = NULL;
    entry->push = (PushBlock){variable_name(reflector, variable), type->start, type->end};
    for (uint32_t i = 0; type->fields && i < MINIMUM(type->count, (uint32_t)OWN_BITS); i++) {
        uint64_t start = decor_or(&type->fields[i].decorations, DECOR_OFFSET, 0);
        module_spend(reflector->module, type->depth);
        if (variable->access.used & part_bit(i))
            *JOB_APPEND(reflector->kept, used, entry->push.used_count) =
                (PushMember){start, start + field_extent(&type->fields[i])};
    }
    entry->push.used = used;
}

/* A variable that has no descriptor. */
static void add_memory(Reflector *reflector, EntryPoint *entry, Variable *variable)
{
    const Type *type = variable->type;
    if (variable->storage == SpvStorageClassPushConstant) {
        add_push_block(reflector, entry, variable);
    } else if (variable->storage == SpvStorageClassWorkgroup) {
        add_shared(entry, type);
    } else if (variable->storage == SpvStorageClassTaskPayloadWorkgroupEXT) {
        entry->payload_size += type->packed_size;
        entry->always_uses_payload |= variable->access.is_always_used;
    } else {
        return;
    }
    entry->has_unknown_length |= (type->holds & HOLDS_UNKNOWN_LENGTH) != 0;
    if (type->holds & HOLDS_UNKNOWN_TYPE)
        entry->unknown_name = variable_name(reflector, variable);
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
            if (resource.kind == RESOURCE_UNKNOWN)
                entry->unknown_name = resource.name;
        } else {
            add_memory(reflector, entry, variable);
        }
        uint32_t built_in = decor_or(decorations, DECOR_BUILT_IN, NOT_DECORATED);
        if (built_in == SpvBuiltInSamplerHeapEXT || built_in == SpvBuiltInResourceHeapEXT)
            entry->uses.by[built_in == SpvBuiltInSamplerHeapEXT ? USE_SAMPLER_HEAP : USE_RESOURCE_HEAP] =
                variable_name(reflector, variable);
    }
    entry->resources = resources;
}
