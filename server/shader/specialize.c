#include "shader/specialize.h"

#include "shader/module.h"

#include <stdlib.h>

enum { FIRST_ARGUMENT = 4, WORD_BITS = 32 };

typedef struct Values {
    const SpecValue *items;
    size_t count;
} Values;

static uint64_t as_unsigned(const Id *id)
{
    return type_value(&(Type){.scalar = SCALAR_UINT, .width = id->type->width}, id->value);
}

static int64_t as_signed(const Id *id)
{
    return (int64_t)type_value(&(Type){.scalar = SCALAR_SINT, .width = id->type->width}, id->value);
}

/* Each fold_ function is false for another operation, and where SPIR-V leaves the result undefined. */

static bool fold_division(uint32_t operation, const Id *left, const Id *right, uint64_t *result)
{
    int64_t a = as_signed(left);
    int64_t b = as_signed(right);
    if (b == 0 || (a == INT64_MIN && b == -1))
        return false;
    int64_t remainder = a % b;
    const uint64_t results[][2] = {
        {SpvOpUDiv, as_unsigned(left) / as_unsigned(right)},
        {SpvOpUMod, as_unsigned(left) % as_unsigned(right)},
        {SpvOpSDiv, (uint64_t)(a / b)},
        {SpvOpSRem, (uint64_t)remainder},
        {SpvOpSMod, (uint64_t)(remainder != 0 && (remainder < 0) != (b < 0) ? remainder + b : remainder)},
    };
    for (size_t i = 0; i < COUNT_OF(results); i++)
        if (results[i][0] == operation)
            return *result = results[i][1], true;
    return false;
}

static bool fold_shift(uint32_t operation, const Id *left, const Id *right, uint64_t *result)
{
    uint64_t by = as_unsigned(right);
    if (by >= left->type->width || operation < SpvOpShiftRightLogical || operation > SpvOpShiftLeftLogical)
        return false;
    *result = operation == SpvOpShiftLeftLogical    ? left->value << by
              : operation == SpvOpShiftRightLogical ? as_unsigned(left) >> by
                                                    : (uint64_t)(as_signed(left) >> by);
    return true;
}

static bool fold_arithmetic(uint32_t operation, const Id *left, const Id *right, uint64_t *result)
{
    uint64_t a = as_unsigned(left);
    uint64_t b = as_unsigned(right);
    int64_t signed_a = as_signed(left);
    int64_t signed_b = as_signed(right);
    const uint64_t results[][2] = {
        {SpvOpUConvert, a},
        {SpvOpSConvert, (uint64_t)signed_a},
        {SpvOpSNegate, 0 - a},
        {SpvOpNot, ~a},
        {SpvOpLogicalNot, !a},
        {SpvOpIAdd, a + b},
        {SpvOpISub, a - b},
        {SpvOpIMul, a * b},
        {SpvOpBitwiseOr, a | b},
        {SpvOpBitwiseXor, a ^ b},
        {SpvOpBitwiseAnd, a & b},
        {SpvOpLogicalOr, a || b},
        {SpvOpLogicalAnd, a && b},
        {SpvOpLogicalEqual, a == b},
        {SpvOpLogicalNotEqual, a != b},
        {SpvOpIEqual, a == b},
        {SpvOpINotEqual, a != b},
        {SpvOpULessThan, a < b},
        {SpvOpULessThanEqual, a <= b},
        {SpvOpUGreaterThan, a > b},
        {SpvOpUGreaterThanEqual, a >= b},
        {SpvOpSLessThan, signed_a < signed_b},
        {SpvOpSLessThanEqual, signed_a <= signed_b},
        {SpvOpSGreaterThan, signed_a > signed_b},
        {SpvOpSGreaterThanEqual, signed_a >= signed_b},
    };
    for (size_t i = 0; i < COUNT_OF(results); i++)
        if (results[i][0] == operation)
            return *result = results[i][1], true;
    return fold_shift(operation, left, right, result) || fold_division(operation, left, right, result);
}

static const Id *extract(const Module *module, const uint32_t *instruction)
{
    const Id *part = module_operand(module, instruction, FIRST_ARGUMENT);
    for (uint32_t i = FIRST_ARGUMENT + 1; i < length_of(instruction); i++)
        part = constant_part(module, part, instruction[i]);
    return part;
}

static bool fold(const Module *module, const uint32_t *instruction, uint64_t *result)
{
    uint32_t operation = word_of(instruction, 3);
    const Id *first = module_operand(module, instruction, FIRST_ARGUMENT);
    const Id *second = module_operand(module, instruction, FIRST_ARGUMENT + 1);
    if (operation == SpvOpCompositeExtract || (operation == SpvOpSelect && first->is_known)) {
        const Id *chosen = operation == SpvOpCompositeExtract
                               ? extract(module, instruction)
                               : module_operand(module, instruction, FIRST_ARGUMENT + (first->value ? 1 : 2));
        *result = chosen->value;
        return chosen->is_known;
    }
    bool is_unary = length_of(instruction) == FIRST_ARGUMENT + 1;
    return first->is_known && (is_unary || second->is_known) && fold_arithmetic(operation, first, second, result);
}

static int compare_id(const void *key, const void *value)
{
    uint64_t id = *(const uint32_t *)key;
    return (id > ((const SpecValue *)value)->id) - (id < ((const SpecValue *)value)->id);
}

static bool is_scalar(const Type *type)
{
    return type->opcode == SpvOpTypeBool || type->opcode == SpvOpTypeInt || type->opcode == SpvOpTypeFloat;
}

static bool is_plain_spec_constant(uint32_t opcode)
{
    return opcode >= SpvOpSpecConstantTrue && opcode <= SpvOpSpecConstant;
}

static void give_value(Module *module, Id *id, void *context)
{
    const Values *values = context;
    if (!is_scalar(id->type))
        return;
    if (is_plain_spec_constant(id_opcode(id))) {
        const SpecValue *given = values->count && decor_has(id->decorations, DECOR_SPEC_ID)
                                     ? bsearch(&id->decorations->values[DECOR_SPEC_ID], values->items, values->count,
                                               sizeof *given, compare_id)
                                     : NULL;
        id->is_known = true;
        id->value = given ? given->bits : id->value;
    } else if (id_opcode(id) == SpvOpSpecConstantOp) {
        id->is_known = fold(module, id->definition, &id->value);
    }
    id->value = id->type->scalar == SCALAR_BOOL ? id->value != 0 : type_value(id->type, id->value);
}

/* Returns how many words it wrote: at most two more than the definition has. */
static uint32_t write_constant(const Id *id, uint32_t *out)
{
    bool is_bool = id->type->scalar == SCALAR_BOOL;
    uint32_t length = is_bool ? 3 : id->type->width > WORD_BITS ? 5 : 4;
    uint32_t opcode = !is_bool ? SpvOpConstant : id->value ? SpvOpConstantTrue : SpvOpConstantFalse;
    const uint32_t words[] = {length << SpvWordCountShift | opcode, id->definition[1], id->definition[2],
                              (uint32_t)id->value, (uint32_t)(id->value >> WORD_BITS)};
    memcpy(out, words, length * sizeof *out);
    return length;
}

static bool is_fixed(const Id *id)
{
    return id->is_known || id_opcode(id) == SpvOpConstantComposite ||
           id_opcode(id) == SpvOpConstantCompositeReplicateEXT;
}

/* Makes the copy at `out` the definition of a composite, and a fixed one if all its parts are. */
static void fix_composite(const Module *module, Id *id, uint32_t *out)
{
    for (uint32_t i = 3; i < length_of(out); i++)
        if (!is_fixed(module_id(module, out[i])))
            return;
    bool is_replicated = opcode_of(out) == SpvOpSpecConstantCompositeReplicateEXT;
    *out = length_of(out) << SpvWordCountShift |
           (is_replicated ? SpvOpConstantCompositeReplicateEXT : SpvOpConstantComposite);
    id->definition = out;
}

Code shader_specialize(Job *job, Code code, const SpecValue *values, size_t count)
{
    const Module *module = module_index(job, code, give_value, &(Values){values, count});
    uint32_t *words = memcpy(JOB_NEW_ARRAY(job, uint32_t, 2 * code.count), code.words, HEADER_WORDS * sizeof *words);
    uint32_t *out = words + HEADER_WORDS;
    FOR_EACH_INSTRUCTION(instruction, code) {
        uint32_t opcode = opcode_of(instruction);
        Id *id = module_result(module, instruction);
        if (opcode == SpvOpDecorate && word_of(instruction, 2) == SpvDecorationSpecId)
            continue;
        if (id && id->is_known && (is_plain_spec_constant(opcode) || opcode == SpvOpSpecConstantOp)) {
            out += write_constant(id, out);
            continue;
        }
        memcpy(out, instruction, length_of(instruction) * sizeof *out);
        if (id && (opcode == SpvOpSpecConstantComposite || opcode == SpvOpSpecConstantCompositeReplicateEXT))
            fix_composite(module, id, out);
        out += length_of(instruction);
    }
    return (Code){words, (size_t)(out - words)};
}
