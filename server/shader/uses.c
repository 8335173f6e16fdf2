/* What single instructions do that a device may not allow. */
#include "shader/scan.h"

#include <spirv/unified1/GLSL.std.450.h>

enum { LOOSE_MATH = SpvFPFastMathModeNotNaNMask | SpvFPFastMathModeNotInfMask | SpvFPFastMathModeNSZMask };

static bool is_extended_type(const Type *type)
{
    bool is_integer = type->scalar == SCALAR_SINT || type->scalar == SCALAR_UINT;
    return (is_integer && type->width != 32) || (type->scalar == SCALAR_FLOAT && type->width == 16);
}

static void note_group_operation(const Scan *scan, uint32_t opcode)
{
    note_if(scan, operand_is(scan, 3, SpvScopeSubgroup), USE_SUBGROUP_OPERATION);
    note_if(scan, opcode == SpvOpGroupNonUniformQuadBroadcast || opcode == SpvOpGroupNonUniformQuadSwap,
            USE_QUAD_OPERATION);
    note_if(scan, is_extended_type(operand(scan, opcode == SpvOpGroupNonUniformAllEqual ? 4 : 1)->type),
            USE_EXTENDED_SUBGROUP_TYPE);
    bool is_variable = !operand(scan, 5)->is_constant;
    note_if(scan, opcode == SpvOpGroupNonUniformBroadcast && is_variable, USE_VARIABLE_BROADCAST);
    note_if(scan, opcode == SpvOpGroupNonUniformQuadBroadcast && is_variable, USE_VARIABLE_QUAD_BROADCAST);
    note_if(scan, opcode == SpvOpGroupNonUniformRotateKHR && word_of(scan->instruction, 6), USE_CLUSTERED_ROTATE);
}

static void note_decoration(const Scan *scan, uint32_t at)
{
    uint32_t decoration = word_of(scan->instruction, at);
    uint32_t value = word_of(scan->instruction, at + 1);
    const Id *target = operand(scan, 1);
    if (decoration == SpvDecorationStream || decoration == SpvDecorationXfbStride)
        measure(scan, decoration == SpvDecorationStream ? MEASURE_STREAM : MEASURE_XFB_STRIDE, value);
    bool is_loose = (value & SpvFPFastMathModeFastMask) || (value & LOOSE_MATH) == LOOSE_MATH;
    if (decoration != SpvDecorationFPFastMathMode || is_loose || !target->definition)
        return;
    note_float(scan, target->type, USE_FAST_MATH_16);
    uint32_t first_argument = id_opcode(target) == SpvOpExtInst ? 5 : 3;
    note_float(scan, module_operand(scan->module, target->definition, first_argument)->type, USE_FAST_MATH_16);
}

static void note_fast_math_default(const Scan *scan)
{
    const Id *flags = operand(scan, 4);
    if (word_of(scan->instruction, 2) == SpvExecutionModeFPFastMathDefault && flags->is_known &&
        (flags->value & LOOSE_MATH) != LOOSE_MATH)
        note_float(scan, operand(scan, 3)->type, USE_FAST_MATH_DEFAULT_16);
}

static void note_tasks(const Scan *scan)
{
    double product = 1;
    for (unsigned axis = 0; axis < 3; axis++) {
        measure_operand(scan, MEASURE_TASKS_X + axis, 1 + axis);
        product *= operand(scan, 1 + axis)->is_known ? (uint32_t)operand(scan, 1 + axis)->value : 0;
    }
    measure(scan, MEASURE_TASKS, product);
    note_if(scan, word_of(scan->instruction, 4), USE_PASSED_PAYLOAD);
}

static void note_mesh_outputs(const Scan *scan)
{
    note_if(scan, true, USE_MESH_OUTPUTS);
    note_if(scan, !operand(scan, 1)->is_known, USE_VARIABLE_VERTEX_COUNT);
    note_if(scan, !operand(scan, 2)->is_known, USE_VARIABLE_PRIMITIVE_COUNT);
    measure_operand(scan, MEASURE_MESH_VERTICES, 1);
    measure_operand(scan, MEASURE_MESH_PRIMITIVES, 2);
}

/* No loop control has a higher bit, so its literal comes last. */
static void note_wait_queues(const Scan *scan)
{
    if (word_of(scan->instruction, 3) & SpvLoopControlMultipleWaitQueuesQCOMMask)
        measure(scan, MEASURE_WAIT_QUEUES, word_of(scan->instruction, length_of(scan->instruction) - 1));
}

static void note_declaration(const Scan *scan, uint32_t opcode)
{
    switch (opcode) {
    case SpvOpCapability:
        scan->reflector->has_cooperative_vectors |= word_of(scan->instruction, 1) == SpvCapabilityCooperativeVectorNV;
        scan->reflector->has_long_vectors |= word_of(scan->instruction, 1) == SpvCapabilityLongVectorEXT;
        break;
    case SpvOpDecorate:
    case SpvOpMemberDecorate:
        note_decoration(scan, opcode == SpvOpDecorate ? 2 : 3);
        break;
    case SpvOpExecutionModeId:
        note_fast_math_default(scan);
        break;
    case SpvOpConstantSizeOfEXT:
        note_if(scan, operand(scan, 1)->type->width == 64, USE_64_BIT_SIZE_OF);
        break;
    case SpvOpSpecConstantDataKHR:
        note_if(scan, decor_has(operand(scan, 2)->decorations, DECOR_SPEC_ID), USE_SPECIALIZED_DATA);
        break;
    default:
        break;
    }
}

static void note_arithmetic(const Scan *scan, uint32_t opcode)
{
    switch (opcode) {
    case SpvOpFmaKHR:
        note_float(scan, operand(scan, 1)->type, USE_FMA_16);
        break;
    case SpvOpBitFieldInsert:
    case SpvOpBitFieldSExtract:
    case SpvOpBitFieldUExtract:
    case SpvOpBitReverse:
    case SpvOpBitCount:
        note_if(scan, operand(scan, 3)->type->width && operand(scan, 3)->type->width != 32, USE_BITS_OF_OTHER_WIDTH);
        break;
    case SpvOpArrayLength:
    case SpvOpUntypedArrayLengthKHR:
        note_if(scan, operand(scan, 1)->type->width == 64, USE_64_BIT_ARRAY_LENGTH);
        break;
    case SpvOpExtInst:
        note_if(scan,
                word_of(scan->instruction, 4) == GLSLstd450InterpolateAtSample &&
                    is_of_set(scan->module, scan->instruction, "GLSL.std.450"),
                USE_INTERPOLATE_AT_SAMPLE);
        break;
    case SpvOpExtInstWithForwardRefsKHR:
        note_if(scan, true, USE_FORWARD_REFERENCES);
        break;
    default:
        break;
    }
}

static void note_execution(const Scan *scan, uint32_t opcode)
{
    switch (opcode) {
    case SpvOpControlBarrierArriveEXT:
    case SpvOpControlBarrierWaitEXT:
        note_if(scan, true, USE_SPLIT_BARRIER);
        note_memory_scope(scan, 2);
        break;
    case SpvOpControlBarrier:
    case SpvOpMemoryBarrier:
        note_memory_scope(scan, opcode == SpvOpControlBarrier ? 2 : 1);
        break;
    case SpvOpLoopMerge:
        note_wait_queues(scan);
        break;
    case SpvOpReadClockKHR:
        note_if(scan, operand_is(scan, 3, SpvScopeSubgroup), USE_SUBGROUP_CLOCK);
        note_if(scan, operand_is(scan, 3, SpvScopeDevice), USE_DEVICE_CLOCK);
        break;
    case SpvOpEmitStreamVertex:
    case SpvOpEndStreamPrimitive:
        measure_operand(scan, MEASURE_EMITTED_STREAM, 1);
        break;
    case SpvOpEmitVertex:
        measure(scan, MEASURE_EMITTED_STREAM, 0);
        break;
    case SpvOpSetMeshOutputsEXT:
        note_mesh_outputs(scan);
        break;
    case SpvOpEmitMeshTasksEXT:
        note_tasks(scan);
        break;
    default:
        if ((opcode >= SpvOpGroupNonUniformElect && opcode <= SpvOpGroupNonUniformQuadSwap) ||
            opcode == SpvOpGroupNonUniformRotateKHR)
            note_group_operation(scan, opcode);
    }
}

void uses_note(Reflector *reflector, Uses *uses, const uint32_t *instruction)
{
    const Scan scan = {reflector, reflector->module, uses, instruction};
    uint32_t opcode = opcode_of(instruction);
    note_declaration(&scan, opcode);
    note_arithmetic(&scan, opcode);
    note_execution(&scan, opcode);
    note_memory(&scan, opcode);
    note_images(&scan, opcode);
    note_matrices(&scan, opcode);
    note_rays(&scan, opcode);
}
