/* What variables hold, and how instructions reach memory. */
#include "shader/scan.h"

const Id *atomic_pointer(const Module *module, const uint32_t *instruction)
{
    uint32_t opcode = opcode_of(instruction);
    bool is_atomic = (opcode >= SpvOpAtomicLoad && opcode <= SpvOpAtomicXor) || opcode == SpvOpAtomicFMinEXT ||
                     opcode == SpvOpAtomicFMaxEXT || opcode == SpvOpAtomicFAddEXT;
    return is_atomic ? module_operand(module, instruction, opcode == SpvOpAtomicStore ? 1 : 3) : NULL;
}

static void note_atomic(const Scan *scan, const Type *pointer)
{
    bool is_store = opcode_of(scan->instruction) == SpvOpAtomicStore;
    note_memory_scope(scan, is_store ? 2 : 4);
    const Type *type = operand(scan, is_store ? 4 : 1)->type; /* an untyped pointer does not tell */
    uint32_t storage = type_storage(pointer);
    bool is_float = type->scalar == SCALAR_FLOAT;
    bool is_int64 = type->opcode == SpvOpTypeInt && type->width == 64;
    bool is_buffer = storage == SpvStorageClassStorageBuffer;
    note_if(scan, is_int64 && (is_buffer || storage == SpvStorageClassUniform), USE_BUFFER_INT64_ATOMIC);
    note_if(scan, is_int64 && storage == SpvStorageClassWorkgroup, USE_SHARED_INT64_ATOMIC);
    note_if(scan, is_int64 && storage == SpvStorageClassImage, USE_IMAGE_INT64_ATOMIC);
    note_if(scan, is_float && is_buffer, USE_BUFFER_FLOAT_ATOMIC);
    note_if(scan, is_float && storage == SpvStorageClassWorkgroup, USE_SHARED_FLOAT_ATOMIC);
    note_if(scan, is_float && type->width == 32 && storage == SpvStorageClassImage, USE_IMAGE_FLOAT_ATOMIC);
    if (type->count > 1)
        note_if(scan, is_float && type->width == 16, USE_FLOAT16_VECTOR_ATOMIC);
    else
        note_float(scan, type, USE_FLOAT16_ATOMIC);
}

/* MEMORY_COUNT for memory of another kind. `variable` may be NULL, and is then taken to be a Block. */
static Memory memory_of(uint32_t storage, const Variable *variable)
{
    bool is_block = !variable || decor_has(type_without_arrays(variable->type)->decorations, DECOR_BLOCK);
    switch (storage) {
    case SpvStorageClassStorageBuffer:
    case SpvStorageClassShaderRecordBufferKHR:
    case SpvStorageClassPhysicalStorageBuffer:
        return MEMORY_BUFFER;
    case SpvStorageClassPushConstant:
        return MEMORY_PUSH;
    case SpvStorageClassUniform:
        return is_block ? MEMORY_UNIFORM : MEMORY_COUNT;
    case SpvStorageClassWorkgroup:
        return is_block ? MEMORY_SHARED_BLOCK : MEMORY_COUNT;
    default:
        return MEMORY_COUNT;
    }
}

/* `size` is that of a load or a store, and 0 for a declaration. */
static void note_small_values(const Scan *scan, Memory memory, const Type *type, uint64_t size)
{
    for (unsigned i = 0; i < 2 && memory != MEMORY_COUNT; i++) {
        SmallValues *values = i ? &scan->uses->halves[memory] : &scan->uses->bytes[memory];
        if (type->holds & (i ? HOLDS_16_BIT : HOLDS_INT8)) {
            note_in(scan, true, &values->by);
            values->access_sizes |= (uint8_t)size;
        }
    }
}

static void note_access(const Scan *scan, const Id *pointer, const Type *type)
{
    if (!(type->holds & (HOLDS_INT8 | HOLDS_16_BIT)))
        return;
    const Variable *variable = pointer->origin.variable;
    uint32_t storage = type_storage(pointer->type);
    bool may_be_no_block = storage == SpvStorageClassUniform || storage == SpvStorageClassWorkgroup;
    if (!variable && may_be_no_block && pointer->type->opcode == SpvOpTypePointer)
        return;
    module_spend(scan->reflector->module, variable ? variable->type->depth : 0);
    note_small_values(scan, memory_of(storage, variable), type, type->packed_size);
}

static void note_copy(const Scan *scan)
{
    const Type *target = operand(scan, 1)->type->element;
    const Type *type = target->opcode ? target : operand(scan, 2)->type->element;
    note_access(scan, operand(scan, 1), type);
    note_access(scan, operand(scan, 2), type);
}

static bool ends_unsized(const Type *block)
{
    return block->fields && block->count && block->fields[block->count - 1].type->opcode == SpvOpTypeRuntimeArray;
}

static void note_variable(const Scan *scan, const Variable *variable)
{
    const Type *type = variable->type;
    module_spend(scan->reflector->module, type->depth);
    Memory memory = memory_of(variable->storage, variable);
    bool is_interface = variable->storage == SpvStorageClassInput || variable->storage == SpvStorageClassOutput;
    note_small_values(scan, memory, type, 0);
    note_if(scan, memory == MEMORY_UNIFORM && ends_unsized(type_without_arrays(type)), USE_UNSIZED_UNIFORM);
    note_if(scan, is_interface && (type->holds & (HOLDS_INT8 | HOLDS_FLOAT8)), USE_INTERFACE_8_BIT);
    note_if(scan, is_interface && (type->holds & HOLDS_16_BIT), USE_INTERFACE_16_BIT);
    note_if(scan, variable->storage == SpvStorageClassWorkgroup && variable->is_initialized, USE_INITIALIZED_SHARED);
}

/* The validator is given the alignments of all other descriptors. */
static void note_member_offset(const Scan *scan, const Id *offset)
{
    const Type *type = operand(scan, 1)->type;
    uint32_t member = word_of(scan->instruction, 2);
    if (!type->fields || member >= type->count || type->fields[member].type->opcode != SpvOpTypeTensorARM)
        return;
    note_if(scan, !offset->is_known, USE_UNKNOWN_TENSOR_OFFSET);
    if (offset->is_known && offset->value)
        measure(scan, MEASURE_TENSOR_ALIGNMENT, (double)(offset->value & (0 - offset->value)));
}

void note_memory(const Scan *scan, uint32_t opcode)
{
    const Id *atomic = atomic_pointer(scan->module, scan->instruction);
    const Variable *variable = declared_variable(scan);
    if (atomic)
        note_atomic(scan, atomic->type);
    else if (variable)
        note_variable(scan, variable);
    else if (opcode == SpvOpLoad)
        note_access(scan, operand(scan, 3), operand(scan, 1)->type);
    else if (opcode == SpvOpStore)
        note_access(scan, operand(scan, 1), operand(scan, 2)->type);
    else if (opcode == SpvOpCopyMemory)
        note_copy(scan);
    else if (opcode == SpvOpTypePointer && word_of(scan->instruction, 2) == SpvStorageClassPhysicalStorageBuffer)
        note_small_values(scan, MEMORY_BUFFER, operand(scan, 3)->type, 0);
    else if (opcode == SpvOpMemberDecorate && word_of(scan->instruction, 3) == SpvDecorationOffset)
        note_member_offset(scan, &(Id){.is_known = true, .value = word_of(scan->instruction, 4)});
    else if (opcode == SpvOpMemberDecorateIdEXT && word_of(scan->instruction, 3) == SpvDecorationOffsetIdEXT)
        note_member_offset(scan, operand(scan, 4));
}
