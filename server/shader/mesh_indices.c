/* The constants by which a mesh shader names its primitives and vertices. */
#include "shader/reflector.h"

static bool is_index_list(const Id *id)
{
    return is_primitive_index(decor_or(id->decorations, DECOR_BUILT_IN, NOT_DECORATED));
}

static void measure_index(Uses *uses, Measure which, const Id *index)
{
    if (index->is_known)
        span_add(&uses->spans[which], (uint32_t)index->value);
}

static void measure_chain(const Module *module, Uses *uses, const uint32_t *chain)
{
    const Id *base = module_operand(module, chain, 3);
    if (type_storage(base->type) != SpvStorageClassOutput)
        return;
    if (decor_has(base->decorations, DECOR_PER_PRIMITIVE))
        measure_index(uses, MEASURE_PRIMITIVE_INDEX, module_operand(module, chain, 4));
    if (is_index_list(base))
        measure_index(uses, MEASURE_LISTED_PRIMITIVE, module_operand(module, chain, 4));
}

static void measure_store(const Module *module, Uses *uses, const uint32_t *store)
{
    enum { TRIANGLE_VERTICES = 3 };
    const Variable *variable = module_operand(module, store, 1)->origin.variable;
    if (!variable || !is_index_list(variable->id))
        return;
    const Id *value = module_operand(module, store, 2);
    measure_index(uses, MEASURE_LISTED_VERTEX, value);
    for (uint32_t i = 0; value->type->opcode == SpvOpTypeVector && i < TRIANGLE_VERTICES; i++)
        measure_index(uses, MEASURE_LISTED_VERTEX, constant_part(module, value, i));
}

void mesh_indices_measure(const Module *module, Uses *uses, const uint32_t *instruction)
{
    if (opcode_of(instruction) == SpvOpAccessChain)
        measure_chain(module, uses, instruction);
    else if (opcode_of(instruction) == SpvOpStore)
        measure_store(module, uses, instruction);
}
