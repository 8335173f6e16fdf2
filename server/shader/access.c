/* Static use: which global variables an entry point's call tree touches, and how. */
#include "shader/reflector.h"

#include <spirv/unified1/GLSL.std.450.h>

#define ALL_PARTS_MASK UINT64_MAX

typedef enum Touch { TOUCH_USE, TOUCH_READ, TOUCH_WRITE, TOUCH_ESCAPE, TOUCH_MEASURE } Touch;

typedef struct Walk {
    Reflector *reflector;
    uint32_t *pending; /* functions that were called, of which `done` were walked */
    size_t pending_count, done;
    uint32_t merge; /* the label that ends the outermost branch or loop, while inside one */
    bool may_be_skipped;
} Walk;

static bool is_certain(const Walk *walk)
{
    return !walk->merge && !walk->may_be_skipped;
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
    access->is_always_used |= is_certain(walk);
    access->is_length_queried |= how == TOUCH_MEASURE;
    access->sampling.has_dynamic_index |= id->origin.is_dynamic;
    access->sampling.escapes |= how == TOUCH_ESCAPE;
    if (how == TOUCH_READ)
        access->read |= type_is_array(variable->type) ? id->origin.part : 1;
    if (how == TOUCH_WRITE || how == TOUCH_ESCAPE)
        access->maybe_written |= parts;
    if (how == TOUCH_WRITE)
        access->written |= parts;
    if (how == TOUCH_WRITE && is_certain(walk))
        access->always_written |= parts;
}

static void touch_words(Walk *walk, const uint32_t *instruction, uint32_t first, uint32_t last, Touch how)
{
    for (uint32_t i = first; i <= last && i < length_of(instruction); i++)
        touch(walk, module_id(walk->reflector->module, instruction[i]), how);
}

/* Instructions of other sets, such as debug information, name a variable without using it. */
static void touch_extended(Walk *walk, const uint32_t *instruction)
{
    const Module *module = walk->reflector->module;
    uint32_t number = word_of(instruction, 4);
    if (is_of_set(module, instruction, "GLSL.std.450"))
        touch_words(walk, instruction, 5, UINT16_MAX,
                    number == GLSLstd450Modf || number == GLSLstd450Frexp ? TOUCH_WRITE : TOUCH_USE);
    else if (is_of_set(module, instruction, "SPV_AMD_shader_explicit_vertex_parameter"))
        touch_words(walk, instruction, 5, 5, TOUCH_USE);
}

/* Only these words can name a global variable or something that was derived from one. */
static const struct {
    uint16_t opcode, first, last;
    Touch how;
} touches[] = {
    {SpvOpLoad, 3, 3, TOUCH_USE},
    {SpvOpStore, 1, 1, TOUCH_WRITE},
    {SpvOpStore, 2, 2, TOUCH_ESCAPE},
    {SpvOpCopyMemory, 1, 1, TOUCH_WRITE},
    {SpvOpCopyMemory, 2, 2, TOUCH_USE},
    {SpvOpCopyMemorySized, 1, 1, TOUCH_WRITE},
    {SpvOpCopyMemorySized, 2, 2, TOUCH_USE},
    {SpvOpAccessChain, 2, 2, TOUCH_USE},
    {SpvOpInBoundsAccessChain, 2, 2, TOUCH_USE},
    {SpvOpPtrAccessChain, 3, 3, TOUCH_USE},
    {SpvOpRawAccessChainNV, 3, 3, TOUCH_USE},
    {SpvOpUntypedAccessChainKHR, 2, 2, TOUCH_USE},
    {SpvOpUntypedInBoundsAccessChainKHR, 2, 2, TOUCH_USE},
    {SpvOpUntypedPtrAccessChainKHR, 4, 4, TOUCH_USE},
    {SpvOpArrayLength, 3, 3, TOUCH_MEASURE},
    {SpvOpUntypedArrayLengthKHR, 4, 4, TOUCH_MEASURE},
    {SpvOpCopyObject, 3, 3, TOUCH_USE},
    {SpvOpBitcast, 3, 3, TOUCH_USE},
    {SpvOpPtrEqual, 3, 4, TOUCH_USE},
    {SpvOpPtrNotEqual, 3, 4, TOUCH_USE},
    {SpvOpPtrDiff, 3, 4, TOUCH_USE},
    {SpvOpBufferPointerEXT, 3, 3, TOUCH_USE},
    {SpvOpImageTexelPointer, 3, 3, TOUCH_USE},
    {SpvOpUntypedImageTexelPointerEXT, 4, 4, TOUCH_USE},
    {SpvOpImageRead, 3, 3, TOUCH_READ},
    {SpvOpImageWrite, 1, 1, TOUCH_WRITE},
    {SpvOpTensorWriteARM, 1, 1, TOUCH_WRITE},
    {SpvOpFunctionCall, 4, UINT16_MAX, TOUCH_ESCAPE},
    {SpvOpSelect, 4, 5, TOUCH_ESCAPE},
    {SpvOpPhi, 3, UINT16_MAX, TOUCH_ESCAPE},
    {SpvOpReturnValue, 1, 1, TOUCH_ESCAPE},
    {SpvOpEmitMeshTasksEXT, 4, 4, TOUCH_USE},
    {SpvOpCooperativeMatrixLoadNV, 3, 3, TOUCH_USE},
    {SpvOpCooperativeMatrixStoreNV, 1, 1, TOUCH_WRITE},
    {SpvOpCooperativeMatrixLoadKHR, 3, 3, TOUCH_USE},
    {SpvOpCooperativeMatrixStoreKHR, 1, 1, TOUCH_WRITE},
    {SpvOpCooperativeMatrixLoadTensorNV, 3, 3, TOUCH_USE},
    {SpvOpCooperativeMatrixStoreTensorNV, 1, 1, TOUCH_WRITE},
    {SpvOpCooperativeMatrixPerElementOpEXT, 5, UINT16_MAX, TOUCH_ESCAPE},
    {SpvOpCooperativeVectorLoadNV, 3, 3, TOUCH_USE},
    {SpvOpCooperativeVectorStoreNV, 1, 1, TOUCH_WRITE},
    {SpvOpCooperativeVectorMatrixMulNV, 5, 5, TOUCH_USE},
    {SpvOpCooperativeVectorMatrixMulAddNV, 5, 8, TOUCH_USE},
    {SpvOpCooperativeVectorOuterProductAccumulateNV, 1, 1, TOUCH_WRITE},
    {SpvOpCooperativeVectorReduceSumAccumulateNV, 1, 1, TOUCH_WRITE},
};

static void touch_operands(Walk *walk, const uint32_t *instruction)
{
    uint32_t opcode = opcode_of(instruction);
    for (size_t i = 0; i < COUNT_OF(touches); i++)
        if (touches[i].opcode == opcode)
            touch_words(walk, instruction, touches[i].first, touches[i].last, touches[i].how);
    const Id *pointer = atomic_pointer(walk->reflector->module, instruction);
    if (pointer)
        touch(walk, pointer, opcode == SpvOpAtomicLoad ? TOUCH_USE : TOUCH_WRITE);
    if (opcode == SpvOpExtInst)
        touch_extended(walk, instruction);
}

static void touch_sampled_image(Walk *walk, const uint32_t *instruction)
{
    enum { OFFSETS = SpvImageOperandsConstOffsetMask | SpvImageOperandsOffsetMask };
    uint32_t opcode = opcode_of(instruction);
    const Id *image = module_operand(walk->reflector->module, instruction, 3);
    if (!is_image_opcode(opcode) || opcode == SpvOpImage || !image->origin.variable)
        return;
    touch(walk, image, TOUCH_USE);
    Sampling *sampling = &image->origin.variable->access.sampling;
    if (image->type->opcode != SpvOpTypeSampledImage)
        sampling->has_image_read |= opcode != SpvOpImageQueryLevels && opcode != SpvOpImageQuerySizeLod;
    else if (!is_sample_opcode(opcode))
        sampling->is_not_sampled = true;
    else if (image_operands_word(opcode))
        sampling->has_offset |= (word_of(instruction, image_operands_word(opcode)) & OFFSETS) != 0;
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

/* The functions that decode a tensor's elements follow its memory operands, which have words of their own. */
static void call_decoders(Walk *walk, const uint32_t *load)
{
    enum {
        MEMORY_OPERANDS = 6,
        WITH_A_WORD =
            SpvMemoryAccessAlignedMask | SpvMemoryAccessMakePointerAvailableMask | SpvMemoryAccessMakePointerVisibleMask
    };
    uint32_t mask_at = MEMORY_OPERANDS + 1 + (uint32_t)__builtin_popcount(word_of(load, MEMORY_OPERANDS) & WITH_A_WORD);
    for (uint32_t i = mask_at + 1; i < length_of(load); i++)
        call(walk, load[i]);
}

static void follow_control(Walk *walk, const uint32_t *instruction)
{
    uint32_t opcode = opcode_of(instruction);
    if (opcode == SpvOpFunctionCall)
        call(walk, word_of(instruction, 3));
    else if (opcode == SpvOpCooperativeMatrixPerElementOpEXT || opcode == SpvOpCooperativeMatrixReduceEXT)
        call(walk, word_of(instruction, opcode == SpvOpCooperativeMatrixReduceEXT ? 5 : 4));
    else if (opcode == SpvOpCooperativeMatrixLoadTensorNV)
        call_decoders(walk, instruction);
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
            touch_sampled_image(&walk, instruction);
            if (is_certain(&walk))
                mesh_indices_measure(module, uses, instruction);
            follow_control(&walk, instruction);
            uses_note(reflector, uses, instruction);
            is_last = opcode_of(instruction) == SpvOpFunctionEnd;
        }
    }
}
