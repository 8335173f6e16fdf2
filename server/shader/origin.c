/* The global variable, and the part of it, that a pointer or a loaded descriptor comes from. */
#include "shader/reflector.h"

/* A depth at which no index picks a part any more. */
enum { PAST_PARTS = 2 };

static Origin declare(const Module *module, const Id *id)
{
    const uint32_t *instruction = id->definition;
    bool is_untyped = opcode_of(instruction) == SpvOpUntypedVariableKHR;
    if (word_of(instruction, 3) == SpvStorageClassFunction)
        return (Origin){0};
    Variable *variable = JOB_NEW(module->job, Variable);
    *variable = (Variable){id, is_untyped ? module_operand(module, instruction, 4)->type : id->type->element,
                           word_of(instruction, 3), word_of(instruction, is_untyped ? 5 : 4) != 0};
    return (Origin){variable};
}

/* `base` is the word that the indices follow. The one that picks a part is the first, but in an array of structs the
 * second. */
static Origin follow_chain(const Module *module, const uint32_t *chain, uint32_t base)
{
    Origin origin = module_operand(module, chain, base)->origin;
    if (!origin.variable)
        return origin;
    const Type *type = origin.variable->type;
    uint32_t picking = type_is_array(type) && type->element->opcode == SpvOpTypeStruct;
    for (uint32_t i = base + 1; i < length_of(chain) && origin.depth <= picking; i++) {
        const Id *index = module_id(module, chain[i]);
        if (origin.depth++ != picking)
            continue;
        origin.part = index->is_known ? part_bit(index->value) : 0;
        origin.is_dynamic = !index->is_constant;
    }
    return origin;
}

/* Memory that is seen as another type has other parts than its variable. */
static Origin reinterpret(Origin origin)
{
    origin.depth = PAST_PARTS;
    return origin;
}

static Origin follow_untyped_chain(const Module *module, const uint32_t *chain)
{
    Origin base = module_operand(module, chain, 4)->origin;
    bool keeps_type = base.variable && base.depth == 0 && base.variable->type == module_operand(module, chain, 3)->type;
    return keeps_type ? follow_chain(module, chain, 4) : reinterpret(base);
}

static bool is_followed_when_loaded(const Type *type)
{
    return type->opcode == SpvOpTypeImage || type->opcode == SpvOpTypeSampledImage ||
           type->opcode == SpvOpTypeTensorARM;
}

static Origin origin_of(const Module *module, const Id *id)
{
    const uint32_t *instruction = id->definition;
    switch (opcode_of(instruction)) {
    case SpvOpVariable:
    case SpvOpUntypedVariableKHR:
        return declare(module, id);
    case SpvOpAccessChain:
    case SpvOpInBoundsAccessChain:
        return follow_chain(module, instruction, 3);
    case SpvOpUntypedAccessChainKHR:
    case SpvOpUntypedInBoundsAccessChainKHR:
        return follow_untyped_chain(module, instruction);
    case SpvOpUntypedPtrAccessChainKHR:
    case SpvOpUntypedImageTexelPointerEXT:
        return reinterpret(module_operand(module, instruction, 4)->origin);
    case SpvOpBitcast:
    case SpvOpBufferPointerEXT:
        return reinterpret(module_operand(module, instruction, 3)->origin);
    case SpvOpLoad:
        return is_followed_when_loaded(id->type) ? module_operand(module, instruction, 3)->origin : (Origin){0};
    case SpvOpCopyObject:
    case SpvOpImageTexelPointer:
    case SpvOpPtrAccessChain:
    case SpvOpRawAccessChainNV:
    case SpvOpSampledImage:
    case SpvOpImage:
        return module_operand(module, instruction, 3)->origin;
    default:
        return (Origin){0};
    }
}

void origin_trace(Module *module, Id *id, void *context)
{
    (void)context;
    id->origin = origin_of(module, id);
}
