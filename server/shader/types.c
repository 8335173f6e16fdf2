/* Each type's sizes, worked out once from those of its parts, so that no nesting costs more than its text. */
#include "shader/module.h"

/* SPIR-V's limit on nested structs; it also bounds the recursion over a type. */
enum { DEEPEST_TYPE = 255, BOOL_WIDTH = 32, POINTER_WIDTH = 64, WIDEST = 64, LOCATION_BITS = 128 };

static uint64_t aligned(uint64_t size, uint64_t alignment)
{
    return size_capped((size + alignment - 1) / alignment * alignment);
}

const Type *type_without_arrays(const Type *type)
{
    while (type_is_array(type))
        type = type->element;
    return type;
}

const Type *type_image(const Type *type)
{
    const Type *image = type->opcode == SpvOpTypeSampledImage ? type->element : type;
    return image->opcode == SpvOpTypeImage ? image : &no_type;
}

uint32_t type_storage(const Type *pointer)
{
    bool is_pointer = pointer->opcode == SpvOpTypePointer || pointer->opcode == SpvOpTypeUntypedPointerKHR;
    return is_pointer ? word_of(pointer->instruction, 2) : SpvStorageClassMax;
}

static unsigned scalar_holds(Scalar scalar, uint32_t width)
{
    if (width == 8)
        return scalar == SCALAR_FLOAT ? HOLDS_FLOAT8 : HOLDS_INT8;
    return width == 16 ? HOLDS_16_BIT : width == 32 ? HOLDS_32_BIT : width == 64 ? HOLDS_64_BIT : 0;
}

static void build_scalar(Type *type, Scalar scalar, uint32_t width)
{
    type->scalar = scalar;
    type->width = MINIMUM(width, WIDEST);
    type->count = 1;
    type->holds = scalar_holds(scalar, width);
    type->locations = 1;
    type->packed_size = type->padded_size = type->width / 8;
    type->alignment = MAXIMUM(type->packed_size, 1);
}

static void build_sequence(Type *type, const Type *element, uint32_t count)
{
    type->element = element;
    type->scalar = element->scalar;
    type->width = element->width;
    type->has_encoding = element->has_encoding;
    type->count = count;
    type->holds = element->holds | (count == 0 ? HOLDS_UNKNOWN_LENGTH : 0);
    type->depth = element->depth + 1;
    type->locations = size_capped(element->locations * count);
    type->packed_size = size_capped(element->packed_size * count);
    type->padded_size = size_capped(aligned(element->padded_size, element->alignment) * count);
    type->alignment = element->alignment;
}

static void build_vector(Type *type, const Type *element, uint32_t count)
{
    build_sequence(type, element, count);
    type->locations = MAXIMUM(((uint64_t)count * type->width + LOCATION_BITS - 1) / LOCATION_BITS, 1);
    type->alignment = size_capped(element->alignment * (count > 2 ? 4 : 2));
}

uint64_t field_extent(const Field *field)
{
    uint64_t extent = 0;
    const Type *type = field->type;
    for (; type_is_array(type); type = type->element)
        if (type->count)
            extent += size_capped((uint64_t)(type->count - 1) * decor_or(type->decorations, DECOR_ARRAY_STRIDE, 0));
    if (type->opcode != SpvOpTypeMatrix || type->count == 0 || type->element->count == 0)
        return extent + (type->opcode == SpvOpTypeStruct ? type->end : type->packed_size);
    bool is_row_major = decor_has(&field->decorations, DECOR_ROW_MAJOR);
    uint64_t vectors = is_row_major ? type->element->count : type->count;
    uint64_t scalars = is_row_major ? type->count : type->element->count;
    return extent + size_capped((vectors - 1) * decor_or(&field->decorations, DECOR_MATRIX_STRIDE, 0)) +
           scalars * type->width / 8;
}

static void add_field(Type *type, const Field *field)
{
    const Type *part = field->type;
    uint64_t offset = decor_or(&field->decorations, DECOR_OFFSET, 0);
    type->holds |= part->holds;
    type->depth = MAXIMUM(type->depth, part->depth + 1);
    type->is_read_only &= decor_has(&field->decorations, DECOR_NON_WRITABLE);
    type->locations = size_capped(type->locations + part->locations);
    type->packed_size = size_capped(type->packed_size + part->packed_size);
    type->padded_size = size_capped(aligned(type->padded_size, part->alignment) + part->padded_size);
    type->alignment = MAXIMUM(type->alignment, part->alignment);
    type->start = MINIMUM(type->start, offset);
    uint64_t end = size_capped(offset + field_extent(field));
    type->end = MAXIMUM(type->end, end);
}

static void build_struct(Module *module, Type *type, const Id *id)
{
    type->count = length_of(id->definition) - 2;
    Field *fields = JOB_NEW_ARRAY(module->job, Field, type->count);
    for (const Note *note = id->notes; note; note = note->next) {
        if (note->member >= type->count)
            continue;
        if (opcode_of(note->instruction) == SpvOpMemberName)
            fields[note->member].name = string_of(note->instruction, 3);
        decorations_add(&fields[note->member].decorations, note);
    }
    type->fields = fields;
    type->is_read_only = true;
    type->start = type->count ? UINT32_MAX : 0;
    for (uint32_t i = 0; i < type->count; i++) {
        fields[i].type = module_operand(module, id->definition, 2 + i)->type;
        module_spend(module, fields[i].type->depth);
        add_field(type, &fields[i]);
    }
    type->padded_size = aligned(type->padded_size, type->alignment);
}

static uint32_t array_length(const Id *length)
{
    return length->is_known ? (uint32_t)size_capped(length->value) : 0;
}

/* False for an instruction that defines no type. */
static bool fill(Module *module, Type *type, const Id *id)
{
    const uint32_t *instruction = id->definition;
    const Type *first = module_operand(module, instruction, 2)->type;
    switch (type->opcode) {
    case SpvOpTypeBool:
        build_scalar(type, SCALAR_BOOL, BOOL_WIDTH);
        return true;
    case SpvOpTypeInt:
        build_scalar(type, word_of(instruction, 3) ? SCALAR_SINT : SCALAR_UINT, word_of(instruction, 2));
        return true;
    case SpvOpTypeFloat:
        build_scalar(type, SCALAR_FLOAT, word_of(instruction, 2));
        type->has_encoding = length_of(instruction) > 3;
        return true;
    case SpvOpTypePointer:
    case SpvOpTypeUntypedPointerKHR:
        build_scalar(type, SCALAR_NONE, POINTER_WIDTH);
        type->element = module_operand(module, instruction, 3)->type;
        return true;
    case SpvOpTypeVector:
        build_vector(type, first, word_of(instruction, 3));
        return true;
    case SpvOpTypeVectorIdEXT:
        build_vector(type, first, array_length(module_operand(module, instruction, 3)));
        return true;
    case SpvOpTypeMatrix:
        build_sequence(type, first, word_of(instruction, 3));
        return true;
    case SpvOpTypeArray:
    case SpvOpTypeRuntimeArray:
        build_sequence(type, first, array_length(module_operand(module, instruction, 3)));
        return true;
    case SpvOpTypeStruct:
        build_struct(module, type, id);
        return true;
    case SpvOpTypeImage:
    case SpvOpTypeSampledImage:
    case SpvOpTypeTensorARM:
        type->element = first;
        return true;
    case SpvOpTypeCooperativeMatrixKHR:
    case SpvOpTypeCooperativeMatrixNV:
        type->holds = HOLDS_UNKNOWN_TYPE; /* its size is the device's choice */
        return true;
    default:
        return type->opcode == SpvOpTypeSampler || type->opcode == SpvOpTypeAccelerationStructureKHR ||
               type->opcode == SpvOpTypeBufferEXT;
    }
}

const Type *type_forward(Module *module, const uint32_t *instruction)
{
    Type *type = JOB_NEW(module->job, Type);
    *type = (Type){SpvOpTypePointer, instruction, .decorations = no_type.decorations, .element = &no_type};
    build_scalar(type, SCALAR_NONE, POINTER_WIDTH);
    return type;
}

const Type *type_build(Module *module, const Id *id)
{
    Type type = {id_opcode(id), id->definition, id->name, id->decorations, .element = &no_type, .alignment = 1};
    if (!fill(module, &type, id))
        return NULL;
    if (type.depth > DEEPEST_TYPE)
        job_fail(module->job, (Problem){STATUS_TOO_LARGE, "its types nest more than 255 deep"});
    return memcpy(JOB_NEW(module->job, Type), &type, sizeof type);
}
