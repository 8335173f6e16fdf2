/* What single instructions do that a device may not allow. */
#include "shader/needs.h"
#include "shader/reflector.h"
#include "shader/tools.h"

#include <spirv/unified1/GLSL.std.450.h>

/* The words of an OpTypeImage. */
enum { IMAGE_SAMPLED = 7, IMAGE_FORMAT = 8 };
enum { LOOSE_MATH = SpvFPFastMathModeNotNaNMask | SpvFPFastMathModeNotInfMask | SpvFPFastMathModeNSZMask };

typedef struct Scan {
    Reflector *reflector;
    const Module *module;
    Uses *uses;
    const uint32_t *instruction;
} Scan;

static const Id *operand(const Scan *scan, uint32_t index)
{
    return module_operand(scan->module, scan->instruction, index);
}

static bool operand_is(const Scan *scan, uint32_t index, uint64_t value)
{
    return operand(scan, index)->is_known && operand(scan, index)->value == value;
}

static const char *instruction_name(const Scan *scan)
{
    uint32_t opcode = opcode_of(scan->instruction);
    const Id *variable = opcode == SpvOpVariable ? operand(scan, 2) : NULL;
    if (variable && variable->origin.variable)
        return variable_name(scan->reflector, variable->origin.variable);
    /* Older versions of SPIRV-Tools have no name for these. */
    if (opcode == OP_TYPE_COOPERATIVE_MATRIX || opcode == OP_TYPE_COOPERATIVE_VECTOR)
        return opcode == OP_TYPE_COOPERATIVE_MATRIX ? "OpTypeCooperativeMatrixKHR" : "OpTypeCooperativeVectorNV";
    if (opcode == OP_COLOR_ATTACHMENT_READ)
        return "OpColorAttachmentReadEXT";
    if (opcode == OP_DEPTH_ATTACHMENT_READ || opcode == OP_STENCIL_ATTACHMENT_READ)
        return opcode == OP_DEPTH_ATTACHMENT_READ ? "OpDepthAttachmentReadEXT" : "OpStencilAttachmentReadEXT";
    return job_printf(scan->reflector->kept, "Op%s", spvOpcodeString(opcode));
}

static void note_if(const Scan *scan, bool does, Use use)
{
    if (does && !scan->uses->by[use])
        scan->uses->by[use] = instruction_name(scan);
}

/* `first` is the use for 16 bits, which those for 32 and 64 follow. */
static void note_float(const Scan *scan, const Type *type, Use first)
{
    for (unsigned i = 0; i < 3 && type->scalar == SCALAR_FLOAT; i++)
        note_if(scan, type->width == 16U << i, first + i);
}

static void measure(const Scan *scan, Measure which, double value)
{
    Span *span = &scan->uses->spans[which];
    *span = span->is_set ? (Span){true, MINIMUM(span->least, value), MAXIMUM(span->most, value)}
                         : (Span){true, value, value};
}

static void measure_operand(const Scan *scan, Measure which, uint32_t index)
{
    if (operand(scan, index)->is_known)
        measure(scan, which, (uint32_t)operand(scan, index)->value);
}

static void note_memory_scope(const Scan *scan, uint32_t index)
{
    note_if(scan, operand_is(scan, index, SpvScopeDevice), USE_DEVICE_SCOPE);
    note_if(scan, operand_is(scan, index, SpvScopeQueueFamily), USE_QUEUE_FAMILY_SCOPE);
}

const Id *atomic_pointer(const Module *module, const uint32_t *instruction)
{
    uint32_t opcode = opcode_of(instruction);
    bool is_atomic = (opcode >= SpvOpAtomicLoad && opcode <= SpvOpAtomicXor) || opcode == SpvOpAtomicFMinEXT ||
                     opcode == SpvOpAtomicFMaxEXT || opcode == SpvOpAtomicFAddEXT;
    return is_atomic ? module_operand(module, instruction, opcode == SpvOpAtomicStore ? 1 : 3) : NULL;
}

static void note_atomic(const Scan *scan, const Type *pointer)
{
    note_memory_scope(scan, opcode_of(scan->instruction) == SpvOpAtomicStore ? 2 : 4);
    if (pointer->opcode != SpvOpTypePointer)
        return;
    const Type *type = pointer->element;
    uint32_t storage = word_of(pointer->instruction, 2);
    bool is_float = type->scalar == SCALAR_FLOAT;
    bool is_int64 = type->opcode == SpvOpTypeInt && type->width == 64;
    bool is_buffer = storage == SpvStorageClassStorageBuffer;
    note_if(scan, is_int64 && (is_buffer || storage == SpvStorageClassUniform), USE_BUFFER_INT64_ATOMIC);
    note_if(scan, is_int64 && storage == SpvStorageClassWorkgroup, USE_SHARED_INT64_ATOMIC);
    note_if(scan, is_int64 && storage == SpvStorageClassImage, USE_IMAGE_INT64_ATOMIC);
    note_if(scan, is_float && is_buffer, USE_BUFFER_FLOAT_ATOMIC);
    note_if(scan, is_float && storage == SpvStorageClassWorkgroup, USE_SHARED_FLOAT_ATOMIC);
    note_if(scan, is_float && type->width == 32 && storage == SpvStorageClassImage, USE_IMAGE_FLOAT_ATOMIC);
    if (type->opcode == SpvOpTypeVector)
        note_if(scan, is_float && type->width == 16, USE_FLOAT16_VECTOR_ATOMIC);
    else
        note_float(scan, type, USE_FLOAT16_ATOMIC);
}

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

/* An offset is a scalar, a vector, or an array of four vectors. It is signed, whatever its type says. */
static void measure_offsets(const Scan *scan, Measure which, const Id *id, unsigned levels)
{
    if (id->is_known)
        measure(scan, which, (double)(int64_t)type_value(&(Type){.scalar = SCALAR_SINT, id->type->width}, id->value));
    for (uint32_t i = 0; levels && id_opcode(id) == SpvOpConstantComposite && i < 4; i++)
        measure_offsets(scan, which, module_operand(scan->module, id->definition, 3 + i), levels - 1);
}

/* `at` is the word with the mask of image operands. Their values follow in the order of its bits. */
static void note_image_operands(const Scan *scan, uint32_t at, bool is_gather)
{
    enum { OFFSETS = SpvImageOperandsConstOffsetMask | SpvImageOperandsOffsetMask | SpvImageOperandsConstOffsetsMask };
    uint32_t mask = word_of(scan->instruction, at);
    note_if(scan, (mask & SpvImageOperandsOffsetMask) && !is_gather, USE_VARIABLE_OFFSET);
    FOR_EACH_BIT(bit, mask) {
        at += bit == SpvImageOperandsGradMask ? 2 : 1;
        if (bit & OFFSETS)
            measure_offsets(scan, is_gather ? MEASURE_GATHER_OFFSET : MEASURE_TEXEL_OFFSET, operand(scan, at), 2);
    }
}

/* `opcode` is that of the instruction's form that is not sparse. */
static void note_sampling(const Scan *scan, uint32_t opcode)
{
    bool is_gather = opcode == SpvOpImageGather || opcode == SpvOpImageDrefGather;
    bool has_reference = opcode == SpvOpImageSampleDrefImplicitLod || opcode == SpvOpImageSampleDrefExplicitLod ||
                         opcode == SpvOpImageSampleProjDrefImplicitLod || opcode == SpvOpImageSampleProjDrefExplicitLod;
    note_image_operands(scan, is_gather || has_reference ? 6 : 5, is_gather);
}

static void note_image_write(const Scan *scan)
{
    const Type *image = operand(scan, 1)->type;
    const Type *texel = operand(scan, 3)->type;
    uint32_t format = image->opcode == SpvOpTypeImage ? word_of(image->instruction, IMAGE_FORMAT) : 0;
    if (format < spirv_format_components_count && texel->opcode)
        note_if(scan, texel->count < spirv_format_components[format], USE_SHORT_TEXEL);
}

static void note_small_types(const Scan *scan, const Type *type, Use first)
{
    note_if(scan, type->holds & HOLDS_8_BIT, first);
    note_if(scan, type->holds & HOLDS_16_BIT, first + 1);
}

static void note_image_variable(const Scan *scan, const Variable *variable)
{
    const Decorations *decorations = variable->id->decorations;
    const Type *image = type_without_arrays(variable->type);
    if (resource_kind(variable) == RESOURCE_INPUT_ATTACHMENT) {
        bool lacks_index = !decor_has(decorations, DECOR_ATTACHMENT_INDEX);
        note_if(scan, lacks_index, USE_INPUT_WITHOUT_INDEX);
        note_if(scan, lacks_index && variable->type->opcode == SpvOpTypeArray, USE_INPUT_ARRAY_WITHOUT_INDEX);
    } else if (image->opcode == SpvOpTypeImage && word_of(image->instruction, IMAGE_SAMPLED) == 2 &&
               word_of(image->instruction, IMAGE_FORMAT) == SpvImageFormatUnknown) {
        note_if(scan, !decor_has(decorations, DECOR_NON_WRITABLE), USE_FORMATLESS_WRITABLE);
        note_if(scan, !decor_has(decorations, DECOR_NON_READABLE), USE_FORMATLESS_READABLE);
    }
}

static void note_variable(const Scan *scan, const Variable *variable)
{
    uint32_t storage = variable->storage;
    module_spend(scan->reflector->module, variable->type->depth);
    if (storage == SpvStorageClassStorageBuffer || storage == SpvStorageClassShaderRecordBufferKHR)
        note_small_types(scan, variable->type, USE_BUFFER_8_BIT);
    else if (resource_kind(variable) == RESOURCE_UNIFORM_BUFFER)
        note_small_types(scan, variable->type, USE_UNIFORM_8_BIT);
    else if (storage == SpvStorageClassPushConstant)
        note_small_types(scan, variable->type, USE_PUSH_8_BIT);
    else if (storage == SpvStorageClassInput || storage == SpvStorageClassOutput)
        note_if(scan, variable->type->holds & HOLDS_16_BIT, USE_INTERFACE_16_BIT);
    else if (storage == SpvStorageClassWorkgroup)
        note_if(scan, word_of(scan->instruction, 4), USE_INITIALIZED_SHARED);
    else if (storage == SpvStorageClassUniformConstant)
        note_image_variable(scan, variable);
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
    if (word_of(scan->instruction, 2) == MODE_FAST_MATH_DEFAULT && flags->is_known &&
        (flags->value & LOOSE_MATH) != LOOSE_MATH)
        note_float(scan, operand(scan, 3)->type, USE_FAST_MATH_DEFAULT_16);
}

static void note_ray_flags(const Scan *scan, const Id *flags)
{
    enum {
        SKIPS = SpvRayFlagsSkipTrianglesKHRMask | SpvRayFlagsSkipAABBsKHRMask,
        CULLS = SpvRayFlagsSkipTrianglesKHRMask | SpvRayFlagsCullBackFacingTrianglesKHRMask |
                SpvRayFlagsCullFrontFacingTrianglesKHRMask,
        OPACITY = SpvRayFlagsOpaqueKHRMask | SpvRayFlagsNoOpaqueKHRMask | SpvRayFlagsCullOpaqueKHRMask |
                  SpvRayFlagsCullNoOpaqueKHRMask,
    };
    uint64_t bits = flags->is_known ? flags->value : 0;
    note_if(scan, __builtin_popcountll(bits & SKIPS) > 1, USE_RAY_QUERY_SKIPS_ALL);
    note_if(scan, __builtin_popcountll(bits & CULLS) > 1, USE_RAY_QUERY_CULLS_TWICE);
    note_if(scan, __builtin_popcountll(bits & OPACITY) > 1, USE_RAY_QUERY_OPACITY_TWICE);
}

static void note_tasks(const Scan *scan)
{
    double product = 1;
    for (unsigned axis = 0; axis < 3; axis++) {
        measure_operand(scan, MEASURE_TASKS_X + axis, 1 + axis);
        product *= operand(scan, 1 + axis)->is_known ? (uint32_t)operand(scan, 1 + axis)->value : 0;
    }
    measure(scan, MEASURE_TASKS, product);
}

static void note_cooperative_matrix(const Scan *scan)
{
    note_if(scan, true, USE_MATRIX);
    note_if(scan, operand_is(scan, 3, SpvScopeSubgroup), USE_SUBGROUP_MATRIX);
    note_if(scan, operand_is(scan, 3, SpvScopeWorkgroup), USE_WORKGROUP_MATRIX);
    measure_operand(scan, MEASURE_MATRIX_SIDE, 4);
    measure_operand(scan, MEASURE_MATRIX_SIDE, 5);
}

static void note_declaration(const Scan *scan, uint32_t opcode)
{
    if (opcode == SpvOpVariable && operand(scan, 2)->definition == scan->instruction &&
        operand(scan, 2)->origin.variable)
        note_variable(scan, operand(scan, 2)->origin.variable);
    else if (opcode == SpvOpTypePointer && word_of(scan->instruction, 2) == SpvStorageClassPhysicalStorageBuffer)
        note_small_types(scan, operand(scan, 3)->type, USE_BUFFER_8_BIT);
    else if (opcode == SpvOpDecorate || opcode == SpvOpMemberDecorate)
        note_decoration(scan, opcode == SpvOpDecorate ? 2 : 3);
    else if (opcode == SpvOpExecutionModeId)
        note_fast_math_default(scan);
    else if (opcode == OP_TYPE_COOPERATIVE_MATRIX)
        note_cooperative_matrix(scan);
    else if (opcode == OP_TYPE_COOPERATIVE_VECTOR)
        measure_operand(scan, MEASURE_VECTOR_COMPONENTS, 3);
    note_if(scan, opcode == OP_TYPE_COOPERATIVE_VECTOR, USE_COOPERATIVE_VECTOR);
    note_if(scan, opcode == SpvOpTypeCooperativeMatrixNV, USE_MATRIX_NV);
}

bool is_glsl_instruction(const Module *module, const uint32_t *instruction)
{
    const Id *set = module_operand(module, instruction, 3);
    return id_opcode(set) == SpvOpExtInstImport && length_of(set->definition) == 6 &&
           strcmp(string_of(set->definition, 2), "GLSL.std.450") == 0;
}

static void note_by_opcode(const Scan *scan, uint32_t opcode)
{
    switch (opcode) {
    case SpvOpControlBarrier:
    case SpvOpMemoryBarrier:
        note_memory_scope(scan, opcode == SpvOpControlBarrier ? 2 : 1);
        break;
    case SpvOpReadClockKHR:
        note_if(scan, operand_is(scan, 3, SpvScopeSubgroup), USE_SUBGROUP_CLOCK);
        note_if(scan, operand_is(scan, 3, SpvScopeDevice), USE_DEVICE_CLOCK);
        break;
    case SpvOpImageWrite:
        note_image_write(scan);
        break;
    case SpvOpExtInst:
        note_if(scan,
                word_of(scan->instruction, 4) == GLSLstd450InterpolateAtSample &&
                    is_glsl_instruction(scan->module, scan->instruction),
                USE_INTERPOLATE_AT_SAMPLE);
        break;
    case SpvOpEmitStreamVertex:
    case SpvOpEndStreamPrimitive:
        measure_operand(scan, MEASURE_EMITTED_STREAM, 1);
        break;
    case SpvOpEmitVertex:
        measure(scan, MEASURE_EMITTED_STREAM, 0);
        break;
    case SpvOpSetMeshOutputsEXT:
        note_if(scan, true, USE_MESH_OUTPUTS);
        measure_operand(scan, MEASURE_MESH_VERTICES, 1);
        measure_operand(scan, MEASURE_MESH_PRIMITIVES, 2);
        break;
    case SpvOpEmitMeshTasksEXT:
        note_tasks(scan);
        break;
    case SpvOpRayQueryInitializeKHR:
        note_ray_flags(scan, operand(scan, 3));
        break;
    case SpvOpTraceRayKHR:
    case SpvOpTraceRayMotionNV:
    case SpvOpReportIntersectionKHR:
    case SpvOpExecuteCallableKHR:
        note_if(scan, true, USE_REPACK);
        break;
    case OP_COLOR_ATTACHMENT_READ:
    case OP_DEPTH_ATTACHMENT_READ:
    case OP_STENCIL_ATTACHMENT_READ:
        note_if(scan, true, USE_COLOR_ATTACHMENT_READ + (opcode - OP_COLOR_ATTACHMENT_READ));
        break;
    default:
        note_declaration(scan, opcode);
    }
}

void uses_note(Reflector *reflector, Uses *uses, const uint32_t *instruction)
{
    const Scan scan = {reflector, reflector->module, uses, instruction};
    uint32_t opcode = opcode_of(instruction);
    const Id *pointer = atomic_pointer(scan.module, instruction);
    if (pointer)
        note_atomic(&scan, pointer->type);
    else if ((opcode >= SpvOpGroupNonUniformElect && opcode <= SpvOpGroupNonUniformQuadSwap) ||
             opcode == SpvOpGroupNonUniformRotateKHR)
        note_group_operation(&scan, opcode);
    else if (opcode >= SpvOpImageSampleImplicitLod && opcode <= SpvOpImageDrefGather)
        note_sampling(&scan, opcode);
    else if (opcode >= SpvOpImageSparseSampleImplicitLod && opcode <= SpvOpImageSparseDrefGather)
        note_sampling(&scan, opcode - SpvOpImageSparseSampleImplicitLod + SpvOpImageSampleImplicitLod);
    else
        note_by_opcode(&scan, opcode);
}
