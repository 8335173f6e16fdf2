/* Static use: which global variables an entry point's call tree touches, and how. */
#include "shader/reflector.h"

#include <spirv/unified1/GLSL.std.450.h>

#define ALL_PARTS_MASK UINT64_MAX

typedef enum Touch { TOUCH_USE, TOUCH_READ, TOUCH_WRITE, TOUCH_ESCAPE } Touch;

typedef struct Walk {
    Reflector *reflector;
    uint32_t *pending; /* functions that were called, of which `done` were walked */
    size_t pending_count, done;
    uint32_t merge; /* the label that ends the outermost branch or loop, while inside one */
    bool may_be_skipped;
} Walk;

static bool is_access_chain(uint32_t opcode)
{
    return opcode == SpvOpAccessChain || opcode == SpvOpInBoundsAccessChain;
}

/* The index that picks a part is the first, but in an array of structs the second. */
static Origin follow_chain(const Module *module, Origin origin, const uint32_t *chain)
{
    const Type *type = origin.variable->type;
    uint32_t picking = type_is_array(type) && type->element->opcode == SpvOpTypeStruct;
    for (uint32_t i = 4; i < length_of(chain) && origin.depth <= picking; i++) {
        const Id *index = module_id(module, chain[i]);
        if (origin.depth++ == picking && index->is_known)
            origin.part = part_bit(index->value);
    }
    return origin;
}

void access_trace(Module *module, Id *id, void *context)
{
    (void)context;
    const uint32_t *instruction = id->definition;
    uint32_t opcode = opcode_of(instruction);
    Origin base = module_operand(module, instruction, 3)->origin;
    if (opcode == SpvOpVariable && word_of(instruction, 3) != SpvStorageClassFunction) {
        id->origin.variable = JOB_NEW(module->job, Variable);
        *id->origin.variable = (Variable){id, id->type->element, word_of(instruction, 3)};
    } else if (base.variable && is_access_chain(opcode)) {
        id->origin = follow_chain(module, base, instruction);
    } else if (opcode == SpvOpCopyObject || opcode == SpvOpImageTexelPointer || opcode == SpvOpPtrAccessChain ||
               opcode == OP_RAW_ACCESS_CHAIN || (opcode == SpvOpLoad && id->type->opcode == SpvOpTypeImage)) {
        id->origin = base;
    }
}

static void touch(Walk *walk, const Id *id, Touch how)
{
    Reflector *reflector = walk->reflector;
    Variable *variable = id->origin.variable;
    if (!variable)
        return;
    if (variable->visit != reflector->visit) {
        variable->visit = reflector->visit;
        variable->access = (Access){0};
        *JOB_APPEND(reflector->module->job, reflector->used, reflector->used_count) = variable;
    }
    uint64_t parts = id->origin.part ? id->origin.part : ALL_PARTS_MASK;
    Access *access = &variable->access;
    access->used |= parts;
    if (how == TOUCH_READ)
        access->read |= type_is_array(variable->type) ? id->origin.part : 1;
    if (how == TOUCH_WRITE || how == TOUCH_ESCAPE)
        access->maybe_written |= parts;
    if (how == TOUCH_WRITE)
        access->written |= parts;
    if (how == TOUCH_WRITE && !walk->merge && !walk->may_be_skipped)
        access->always_written |= parts;
}

static void touch_words(Walk *walk, const uint32_t *instruction, uint32_t first, uint32_t last, Touch how)
{
    for (uint32_t i = first; i <= last && i < length_of(instruction); i++)
        touch(walk, module_id(walk->reflector->module, instruction[i]), how);
}

static void touch_extended(Walk *walk, const uint32_t *instruction)
{
    if (!is_glsl_instruction(walk->reflector->module, instruction))
        return;
    bool writes = word_of(instruction, 4) == GLSLstd450Modf || word_of(instruction, 4) == GLSLstd450Frexp;
    touch_words(walk, instruction, 5, UINT16_MAX, writes ? TOUCH_WRITE : TOUCH_USE);
}

/* Only these words can name a global variable or something that was derived from one. */
static void touch_operands(Walk *walk, const uint32_t *instruction)
{
    static const struct {
        uint16_t opcode, first, last;
        Touch how;
    } rows[] = {
        {SpvOpLoad, 3, 3, TOUCH_USE},
        {SpvOpStore, 1, 1, TOUCH_WRITE},
        {SpvOpStore, 2, 2, TOUCH_ESCAPE},
        {SpvOpCopyMemory, 1, 1, TOUCH_WRITE},
        {SpvOpCopyMemory, 2, 2, TOUCH_USE},
        {SpvOpAccessChain, 2, 2, TOUCH_USE},
        {SpvOpInBoundsAccessChain, 2, 2, TOUCH_USE},
        {SpvOpPtrAccessChain, 3, 3, TOUCH_USE},
        {OP_RAW_ACCESS_CHAIN, 3, 3, TOUCH_USE},
        {SpvOpArrayLength, 3, 3, TOUCH_USE},
        {SpvOpCopyObject, 3, 3, TOUCH_USE},
        {SpvOpImageTexelPointer, 3, 3, TOUCH_USE},
        {SpvOpImageRead, 3, 3, TOUCH_READ},
        {SpvOpImageWrite, 1, 1, TOUCH_WRITE},
        {SpvOpFunctionCall, 4, UINT16_MAX, TOUCH_ESCAPE},
        {SpvOpSelect, 4, 5, TOUCH_ESCAPE},
        {SpvOpPhi, 3, UINT16_MAX, TOUCH_ESCAPE},
        {SpvOpReturnValue, 1, 1, TOUCH_ESCAPE},
        {SpvOpEmitMeshTasksEXT, 4, 4, TOUCH_USE},
        {SpvOpCooperativeMatrixLoadNV, 3, 3, TOUCH_USE},
        {SpvOpCooperativeMatrixStoreNV, 1, 1, TOUCH_WRITE},
        {OP_COOPERATIVE_MATRIX_LOAD, 3, 3, TOUCH_USE},
        {OP_COOPERATIVE_MATRIX_STORE, 1, 1, TOUCH_WRITE},
    };
    uint32_t opcode = opcode_of(instruction);
    for (size_t i = 0; i < COUNT_OF(rows); i++)
        if (rows[i].opcode == opcode)
            touch_words(walk, instruction, rows[i].first, rows[i].last, rows[i].how);
    const Id *pointer = atomic_pointer(walk->reflector->module, instruction);
    if (pointer)
        touch(walk, pointer, opcode == SpvOpAtomicLoad ? TOUCH_USE : TOUCH_WRITE);
    if (opcode == SpvOpExtInst)
        touch_extended(walk, instruction);
}

static void call(Walk *walk, uint32_t function)
{
    Module *module = walk->reflector->module;
    const Id *id = module_id(module, function);
    if (id_opcode(id) != SpvOpFunction || id->visit == walk->reflector->visit)
        return;
    module_result(module, id->definition)->visit = walk->reflector->visit;
    *JOB_APPEND(module->job, walk->pending, walk->pending_count) = function;
}

static void follow_control(Walk *walk, const uint32_t *instruction)
{
    uint32_t opcode = opcode_of(instruction);
    if (opcode == SpvOpFunctionCall)
        call(walk, word_of(instruction, 3));
    else if ((opcode == SpvOpSelectionMerge || opcode == SpvOpLoopMerge) && !walk->merge)
        walk->merge = word_of(instruction, 1);
    else if (opcode == SpvOpLabel && word_of(instruction, 1) == walk->merge)
        walk->merge = 0;
    else if (opcode == SpvOpReturn || opcode == SpvOpFunctionEnd)
        walk->may_be_skipped = true;
}

void access_walk(Reflector *reflector, uint32_t function, Uses *uses)
{
    Module *module = reflector->module;
    const uint32_t *end = module->code.words + module->code.count;
    Walk walk = {reflector};
    reflector->visit++;
    reflector->used = NULL;
    reflector->used_count = 0;
    for (call(&walk, function); walk.done < walk.pending_count; walk.done++) {
        const uint32_t *instruction = module_id(module, walk.pending[walk.done])->definition;
        for (bool is_last = false; instruction < end && !is_last; instruction += length_of(instruction)) {
            module_spend(module, length_of(instruction));
            touch_operands(&walk, instruction);
            follow_control(&walk, instruction);
            uses_note(reflector, uses, instruction);
            is_last = opcode_of(instruction) == SpvOpFunctionEnd;
        }
    }
}
