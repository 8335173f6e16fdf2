/* Cooperative matrices and vectors, long vectors and tensors. */
#include "shader/scan.h"

static void note_cooperative_matrix(const Scan *scan)
{
    note_if(scan, true, USE_MATRIX);
    note_if(scan, operand_is(scan, 3, SpvScopeSubgroup), USE_SUBGROUP_MATRIX);
    note_if(scan, operand_is(scan, 3, SpvScopeWorkgroup), USE_WORKGROUP_MATRIX);
    measure_operand(scan, MEASURE_MATRIX_SIDE, 4);
    measure_operand(scan, MEASURE_MATRIX_SIDE, 5);
}

/* In a module with both capabilities, only the instructions that take a vector show that it is cooperative. */
static void note_vector(const Scan *scan, uint32_t opcode)
{
    enum { LONGEST_PLAIN = 4 };
    uint32_t count = operand(scan, 1)->type->count;
    if (count > LONGEST_PLAIN)
        measure(scan, MEASURE_LONG_COMPONENTS, count);
    if (opcode == SpvOpTypeVectorIdEXT && scan->reflector->has_cooperative_vectors &&
        !scan->reflector->has_long_vectors) {
        note_if(scan, true, USE_COOPERATIVE_VECTOR);
        measure(scan, MEASURE_COOPERATIVE_COMPONENTS, count);
    }
}

static void note_type(const Scan *scan, uint32_t opcode)
{
    if (opcode == SpvOpTypeCooperativeMatrixKHR) {
        note_cooperative_matrix(scan);
    } else if (opcode == SpvOpTypeCooperativeMatrixNV) {
        note_if(scan, true, USE_MATRIX_NV);
    } else if (opcode == SpvOpTypeVector || opcode == SpvOpTypeVectorIdEXT) {
        note_vector(scan, opcode);
    } else if (opcode == SpvOpTypeTensorARM) {
        note_if(scan, true, USE_TENSOR);
        note_if(scan, !word_of(scan->instruction, 3), USE_UNRANKED_TENSOR);
        note_if(scan, word_of(scan->instruction, 4), USE_SHAPED_TENSOR);
    }
}

/* A type is declared for the whole module, and belongs to the entry points that make a value of it. */
static void note_result_type(const Scan *scan)
{
    const Id *result = module_result(scan->module, scan->instruction);
    if (!result || !result->type->instruction)
        return;
    Scan declaration = *scan;
    declaration.instruction = result->type->instruction;
    note_type(&declaration, result->type->opcode);
}

static void note_tensor_access(const Scan *scan, const Type *data)
{
    measure(scan, MEASURE_TENSOR_ELEMENTS, type_is_array(data) ? data->count : 0);
    measure(scan, MEASURE_TENSOR_BYTES, data->scalar == SCALAR_BOOL ? data->count : (double)data->packed_size);
}

static void note_cooperative_vector(const Scan *scan, const Type *vector, uint32_t offset_at, Use if_wide)
{
    note_if(scan, true, USE_COOPERATIVE_VECTOR);
    note_if(scan, operand(scan, offset_at)->type->width == 64, if_wide);
    measure(scan, MEASURE_COOPERATIVE_COMPONENTS, vector->count);
}

static void note_vector_product(const Scan *scan, bool has_bias)
{
    uint32_t layout = has_bias ? 13 : 10;
    bool is_float8 =
        operand_is(scan, 7, SpvComponentTypeFloatE4M3NV) || operand_is(scan, 7, SpvComponentTypeFloatE5M2NV);
    note_cooperative_vector(scan, operand(scan, 1)->type, 6, USE_64_BIT_MATRIX_OFFSET);
    note_cooperative_vector(scan, operand(scan, 3)->type, has_bias ? 9 : 6, USE_64_BIT_MATRIX_OFFSET);
    note_if(scan,
            is_float8 && (operand_is(scan, layout, SpvCooperativeVectorMatrixLayoutRowMajorNV) ||
                          operand_is(scan, layout, SpvCooperativeVectorMatrixLayoutColumnMajorNV)),
            USE_FLOAT8_IN_PLAIN_LAYOUT);
}

static bool is_float_of(const Type *type, uint32_t width)
{
    return type->scalar == SCALAR_FLOAT && type->width == width;
}

static bool accumulates_in_buffer(const Scan *scan)
{
    uint32_t storage = type_storage(operand(scan, 1)->type);
    return storage == SpvStorageClassStorageBuffer || storage == SpvStorageClassPhysicalStorageBuffer;
}

static void note_vector_sum(const Scan *scan)
{
    const Type *vector = operand(scan, 3)->type;
    note_cooperative_vector(scan, vector, 2, USE_64_BIT_VECTOR_OFFSET);
    note_if(scan, is_float_of(vector, 16), USE_VECTOR_SUM_16);
    note_if(scan, is_float_of(vector, 32), USE_VECTOR_SUM_32);
    note_if(scan, !accumulates_in_buffer(scan) || !(is_float_of(vector, 16) || is_float_of(vector, 32)),
            USE_ODD_VECTOR_SUM);
}

static void note_outer_product(const Scan *scan)
{
    enum { LAYOUT = 5, INTERPRETATION = 6 };
    bool is_16 = operand_is(scan, INTERPRETATION, SpvComponentTypeFloat16NV);
    bool is_32 = operand_is(scan, INTERPRETATION, SpvComponentTypeFloat32NV);
    bool has_odd_matrix = (operand(scan, INTERPRETATION)->is_known && !is_16 && !is_32) ||
                          (operand(scan, LAYOUT)->is_known &&
                           !operand_is(scan, LAYOUT, SpvCooperativeVectorMatrixLayoutTrainingOptimalNV));
    bool has_halves = is_float_of(operand(scan, 3)->type, 16) && is_float_of(operand(scan, 4)->type, 16);
    note_cooperative_vector(scan, operand(scan, 3)->type, 2, USE_64_BIT_VECTOR_OFFSET);
    note_if(scan, is_16, USE_OUTER_PRODUCT_16);
    note_if(scan, is_32, USE_OUTER_PRODUCT_32);
    note_if(scan, has_odd_matrix || !has_halves || !accumulates_in_buffer(scan), USE_ODD_OUTER_PRODUCT);
}

static void note_sub_array(const Scan *scan)
{
    uint32_t length = operand(scan, 1)->type->count;
    const Id *start = operand(scan, 4);
    note_if(scan, length && start->is_known && start->value % length, USE_UNALIGNED_SUB_ARRAY);
}

void note_matrices(const Scan *scan, uint32_t opcode)
{
    note_result_type(scan);
    switch (opcode) {
    case SpvOpTensorReadARM:
    case SpvOpTensorWriteARM:
        note_tensor_access(scan, operand(scan, opcode == SpvOpTensorReadARM ? 1 : 3)->type);
        break;
    case SpvOpCooperativeVectorMatrixMulNV:
    case SpvOpCooperativeVectorMatrixMulAddNV:
        note_vector_product(scan, opcode == SpvOpCooperativeVectorMatrixMulAddNV);
        break;
    case SpvOpCooperativeVectorLoadNV:
        note_cooperative_vector(scan, operand(scan, 1)->type, 4, USE_64_BIT_VECTOR_OFFSET);
        break;
    case SpvOpCooperativeVectorStoreNV:
        note_cooperative_vector(scan, operand(scan, 3)->type, 2, USE_64_BIT_VECTOR_OFFSET);
        break;
    case SpvOpCooperativeVectorReduceSumAccumulateNV:
        note_vector_sum(scan);
        break;
    case SpvOpCooperativeVectorOuterProductAccumulateNV:
        note_outer_product(scan);
        break;
    case SpvOpExtractSubArrayQCOM:
        note_sub_array(scan);
        break;
    default:
        break;
    }
}
