/*
 * The rules of "Offset and Stride Assignment" in which the layouts differ. Where SPIRV-Tools is more lenient than the
 * specification, so is this, and whatever it does not understand is taken to fit.
 */
#include "shader/layouts.h"

#include "shader/module.h"

enum { MOST_MEMORY = 32 << 20, VEC4_SIZE = 16, STEPS_FOR_A_TYPE = 64 };

typedef struct Rules {
    Module *module;
    bool is_relaxed, is_extended;
} Rules;

typedef struct Prediction {
    Code code;
    uint8_t allowed, needed;
} Prediction;

static uint64_t rounded_up(uint64_t size, uint64_t alignment)
{
    return (size + alignment - 1) / alignment * alignment;
}

static uint64_t scalar_size(const Type *type)
{
    return MAXIMUM(type->width / 8, 1);
}

static uint64_t vector_alignment(const Type *type, uint32_t count)
{
    return scalar_size(type) * (count > 2 ? 4 : MAXIMUM(count, 1));
}

static bool is_vector(const Type *type)
{
    return type->opcode == SpvOpTypeVector;
}

static uint64_t field_alignment(const Rules *rules, const Field *field);

/* `field` is the member that is of this type, or is an array of it. */
static uint64_t alignment_of(const Rules *rules, const Type *type, const Field *field)
{
    module_spend(rules->module, STEPS_FOR_A_TYPE);
    uint64_t alignment = 1;
    if (type_is_array(type)) {
        alignment = alignment_of(rules, type->element, field);
    } else if (type->opcode == SpvOpTypeStruct) {
        for (uint32_t i = 0; i < type->count; i++) {
            uint64_t part = field_alignment(rules, &type->fields[i]);
            alignment = MAXIMUM(alignment, part);
        }
    } else if (type->opcode == SpvOpTypeMatrix) {
        bool is_row_major = decor_has(&field->decorations, DECOR_ROW_MAJOR);
        alignment = vector_alignment(type, is_row_major ? type->count : type->element->count);
    } else {
        return vector_alignment(type, is_vector(type) ? type->count : 1);
    }
    return rules->is_extended ? rounded_up(alignment, VEC4_SIZE) : alignment;
}

static uint64_t field_alignment(const Rules *rules, const Field *field)
{
    return rules->is_relaxed && is_vector(field->type) ? scalar_size(field->type)
                                                       : alignment_of(rules, field->type, field);
}

static bool straddles(uint64_t offset, uint64_t size)
{
    return offset % VEC4_SIZE != 0 && offset % VEC4_SIZE + size > VEC4_SIZE;
}

static bool fits(const Rules *rules, const Type *type, const Field *field, uint64_t offset);

/* Only an element's offset within 16 bytes matters, and that soon repeats. */
static bool array_fits(const Rules *rules, const Type *type, const Field *field, uint64_t offset)
{
    uint64_t stride = decor_or(type->decorations, DECOR_ARRAY_STRIDE, 0);
    if (stride == UINT32_MAX)
        return true;
    if (stride % alignment_of(rules, type, field) != 0)
        return false;
    for (uint64_t i = 0; i == 0 || (i < type->count && i * stride % VEC4_SIZE != 0); i++)
        if (!fits(rules, type->element, field, offset + i * stride))
            return false;
    return true;
}

static uint64_t offset_of(const Field *field)
{
    return decor_or(&field->decorations, DECOR_OFFSET, 0);
}

/* No member may lie in the padding that ends a struct or an array. */
static bool has_clear_padding(const Rules *rules, const Type *parent, const Field *field, uint64_t alignment)
{
    bool is_padded = field->type->opcode == SpvOpTypeStruct || field->type->opcode == SpvOpTypeArray;
    if (!is_padded || field->type->holds & (HOLDS_UNKNOWN_LENGTH | HOLDS_UNKNOWN_TYPE))
        return true;
    uint64_t end = offset_of(field) + field_extent(field), padded_end = rounded_up(end, alignment);
    module_spend(rules->module, parent->count);
    for (const Field *other = parent->fields; other < parent->fields + parent->count; other++)
        if (other != field && offset_of(other) >= end && offset_of(other) < padded_end)
            return false;
    return true;
}

static bool struct_fits(const Rules *rules, const Type *type, uint64_t start)
{
    for (const Field *field = type->fields; field < type->fields + type->count; field++) {
        if (decor_or(&field->decorations, DECOR_OFFSET, UINT32_MAX) == UINT32_MAX)
            continue;
        uint64_t alignment = field_alignment(rules, field), offset = start + offset_of(field);
        if (offset % alignment != 0 || !fits(rules, field->type, field, offset) ||
            !has_clear_padding(rules, type, field, alignment) ||
            (rules->is_relaxed && is_vector(field->type) && straddles(offset, field->type->packed_size)))
            return false;
    }
    return true;
}

static bool fits(const Rules *rules, const Type *type, const Field *field, uint64_t offset)
{
    module_spend(rules->module, STEPS_FOR_A_TYPE);
    if (type->opcode == SpvOpTypeStruct)
        return struct_fits(rules, type, offset);
    if (type_is_array(type))
        return array_fits(rules, type, field, offset);
    return type->opcode != SpvOpTypeMatrix ||
           decor_or(&field->decorations, DECOR_MATRIX_STRIDE, 0) % alignment_of(rules, type, field) == 0;
}

/* The scalar layouts ask nothing that the others do not. */
static bool pointee_fits(Module *module, const Type *pointer, unsigned layouts)
{
    uint32_t storage = type_storage(pointer);
    bool is_descriptor = storage == SpvStorageClassUniform || storage == SpvStorageClassStorageBuffer;
    const Type *block = is_descriptor && type_is_array(pointer->element) ? pointer->element->element : pointer->element;
    bool is_shared = storage == SpvStorageClassWorkgroup && decor_has(block->decorations, DECOR_BLOCK);
    bool is_laid_out = is_descriptor || is_shared || storage == SpvStorageClassPushConstant ||
                       storage == SpvStorageClassPhysicalStorageBuffer;
    if (!is_laid_out || layouts & (is_shared ? LAYOUT_SCALAR_WORKGROUP : LAYOUT_SCALAR))
        return true;
    Rules rules = {module, layouts & LAYOUT_RELAXED || module->code.words[HEADER_VERSION] != VERSION_1_0,
                   storage == SpvStorageClassUniform && !decor_has(block->decorations, DECOR_BUFFER_BLOCK) &&
                       !(layouts & LAYOUT_STANDARD_UNIFORM)};
    return block->opcode != SpvOpTypeStruct || struct_fits(&rules, block, 0);
}

/* The types of the variables and of the buffer addresses, which are what leads to a block. */
typedef struct Pointers {
    const Type **items;
    size_t count;
} Pointers;

static void collect_pointer(Module *module, Id *id, void *context)
{
    Pointers *pointers = context;
    bool is_address =
        id->type->instruction != id->definition && type_storage(id->type) == SpvStorageClassPhysicalStorageBuffer;
    if (id_opcode(id) != SpvOpVariable && !is_address)
        return;
    module_spend(module, pointers->count);
    for (size_t i = 0; i < pointers->count; i++)
        if (pointers->items[i] == id->type)
            return;
    *JOB_APPEND(module->job, pointers->items, pointers->count) = id->type;
}

static bool all_fit(Module *module, Pointers pointers, unsigned layouts)
{
    for (size_t i = 0; i < pointers.count; i++)
        if (!pointee_fits(module, pointers.items[i], layouts))
            return false;
    return true;
}

/* The functions matter only if they may hold buffer addresses. */
static Code part_with_blocks(Code code)
{
    FOR_EACH_INSTRUCTION(instruction, code) {
        if (opcode_of(instruction) == SpvOpMemoryModel && word_of(instruction, 1) != SpvAddressingModelLogical)
            break;
        if (opcode_of(instruction) == SpvOpFunction)
            return (Code){code.words, (size_t)(instruction - code.words)};
    }
    return code;
}

static void predict(Job *job, void *context)
{
    Prediction *prediction = context;
    Pointers pointers = {0};
    Module *module = module_index(job, part_with_blocks(prediction->code), collect_pointer, &pointers);
    uint8_t layouts = prediction->allowed;
    if (all_fit(module, pointers, 0) || !all_fit(module, pointers, layouts))
        return;
    FOR_EACH_BIT(layout, prediction->allowed)
        if (all_fit(module, pointers, layouts & ~layout))
            layouts &= ~layout;
    prediction->needed = layouts;
}

uint8_t layouts_predict(Code code, uint8_t allowed)
{
    Prediction prediction = {code, allowed};
    Job job = job_make(MOST_MEMORY);
    if (allowed)
        job_try(&job, predict, &prediction);
    job_release(&job);
    return prediction.needed;
}
