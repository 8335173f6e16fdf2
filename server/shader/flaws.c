/* The flaws of single instructions and of entry points. Those of Offset decorations are in flaws_offsets.c. */
#include "shader/reflector.h"

#include <stdarg.h>

void flaw_note(Reflector *reflector, Flaw flaw, const char *format, ...)
{
    if (reflector->flaws[flaw])
        return;
    va_list arguments;
    va_start(arguments, format);
    reflector->flaws[flaw] = job_vprintf(reflector->kept, format, arguments);
    va_end(arguments);
}

static void examine_undefined(Reflector *reflector, const uint32_t *instruction)
{
    static const struct {
        uint32_t opcode;
        const char *text;
    } descriptors[] = {
        {SpvOpTypeImage, "an image"},
        {SpvOpTypeSampler, "a sampler"},
        {SpvOpTypeSampledImage, "a sampled image"},
        {SpvOpTypeAccelerationStructureKHR, "an acceleration structure"},
        {SpvOpTypeTensorARM, "a tensor"},
    };
    const Type *type = module_operand(reflector->module, instruction, 1)->type;
    for (size_t i = 0; i < COUNT_OF(descriptors); i++)
        if (descriptors[i].opcode == type->opcode)
            flaw_note(reflector, FLAW_UNDEFINED_DESCRIPTOR, "makes %%%u with OpUndef, but %s may not be undefined",
                      word_of(instruction, 2), descriptors[i].text);
}

/* The output variable that an instruction stores to, or NULL. */
static Variable *stored_output(const Module *module, const uint32_t *instruction)
{
    if (opcode_of(instruction) != SpvOpStore)
        return NULL;
    Variable *variable = module_operand(module, instruction, 1)->origin.variable;
    return variable && variable->storage == SpvStorageClassOutput ? variable : NULL;
}

static uint32_t built_in_at(Origin origin)
{
    const Type *block = type_without_arrays(origin.variable->type);
    const Decorations *decorations = origin.variable->id->decorations;
    if (block->fields && origin.part && (uint32_t)__builtin_ctzll(origin.part) < block->count)
        decorations = &block->fields[__builtin_ctzll(origin.part)].decorations;
    return decor_or(decorations, DECOR_BUILT_IN, NOT_DECORATED);
}

static void examine_shading_rate(Reflector *reflector, const uint32_t *store)
{
    enum {
        VERTICAL = SpvFragmentShadingRateVertical2PixelsMask | SpvFragmentShadingRateVertical4PixelsMask,
        HORIZONTAL = SpvFragmentShadingRateHorizontal2PixelsMask | SpvFragmentShadingRateHorizontal4PixelsMask,
    };
    const Id *value = module_operand(reflector->module, store, 2);
    if (!value->is_known ||
        built_in_at(module_operand(reflector->module, store, 1)->origin) != SpvBuiltInPrimitiveShadingRateKHR)
        return;
    uint32_t rate = (uint32_t)value->value;
    if ((rate & VERTICAL) == VERTICAL)
        flaw_note(reflector, FLAW_TWO_VERTICAL_RATES,
                  "writes %u to PrimitiveShadingRateKHR, which is both Vertical2Pixels and Vertical4Pixels", rate);
    if ((rate & HORIZONTAL) == HORIZONTAL)
        flaw_note(reflector, FLAW_TWO_HORIZONTAL_RATES,
                  "writes %u to PrimitiveShadingRateKHR, which is both Horizontal2Pixels and Horizontal4Pixels", rate);
    if (rate > (VERTICAL | HORIZONTAL))
        flaw_note(reflector, FLAW_UNKNOWN_RATE,
                  "writes %u to PrimitiveShadingRateKHR, but a rate has only the four lowest bits", rate);
}

void flaws_in_instruction(Reflector *reflector, const uint32_t *instruction)
{
    if (opcode_of(instruction) == SpvOpUndef)
        examine_undefined(reflector, instruction);
    else if (stored_output(reflector->module, instruction))
        examine_shading_rate(reflector, instruction);
}

/* Only up to the first branch or call is the order of the instructions the order in which they run. */
static void examine_mesh_start(Reflector *reflector, const Id *function)
{
    Module *module = reflector->module;
    const uint32_t *end = module->code.words + module->code.count;
    bool has_label = false;
    for (const uint32_t *at = function->definition; at && at < end; at += length_of(at)) {
        uint32_t opcode = opcode_of(at);
        module_spend(module, 1);
        if (opcode == SpvOpSetMeshOutputsEXT || opcode == SpvOpFunctionCall || opcode == SpvOpFunctionEnd ||
            (opcode == SpvOpLabel && has_label))
            return;
        has_label |= opcode == SpvOpLabel;
        Variable *output = stored_output(module, at);
        if (output)
            flaw_note(reflector, FLAW_EARLY_MESH_OUTPUT, "writes the output %s before any OpSetMeshOutputsEXT",
                      variable_name(reflector, output));
    }
}

/* The level for vertices or primitives does not count, in any stage that has one. */
static void examine_component(Reflector *reflector, const EntryPoint *entry, Variable *variable)
{
    const Type *type = variable_is_arrayed(entry, variable) ? variable->type->element : variable->type;
    if (!decor_has(variable->id->decorations, DECOR_COMPONENT) || !type_is_array(type) || !type_is_array(type->element))
        return;
    if (variable->storage == SpvStorageClassInput && entry->model != SpvExecutionModelTessellationControl &&
        entry->model != SpvExecutionModelGeometry)
        flaw_note(reflector, FLAW_NESTED_INPUT_COMPONENT, "gives a Component to the input %s, an array of arrays",
                  variable_name(reflector, variable));
    if (variable->storage == SpvStorageClassOutput && entry->model != SpvExecutionModelMeshNV)
        flaw_note(reflector, FLAW_NESTED_OUTPUT_COMPONENT, "gives a Component to the output %s, an array of arrays",
                  variable_name(reflector, variable));
}

static void examine_interpolation(Reflector *reflector, const Interface *inputs)
{
    for (uint32_t i = 1; i < inputs->slot_count; i++) {
        const Slot *slot = &inputs->slots[i];
        if (slot->location == slot[-1].location && slot->interpolation != slot[-1].interpolation)
            flaw_note(reflector, FLAW_MIXED_INTERPOLATION,
                      "has the inputs %s and %s at location %u, but interpolates them differently", slot[-1].name,
                      slot->name, slot->location);
    }
}

void flaws_in_entry(Reflector *reflector, const EntryPoint *entry, const uint32_t *instruction)
{
    if (entry->model == SpvExecutionModelMeshEXT)
        examine_mesh_start(reflector, module_operand(reflector->module, instruction, 2));
    if (entry->model == SpvExecutionModelFragment)
        examine_interpolation(reflector, &entry->inputs);
    for (uint32_t i = interface_word(instruction); i < length_of(instruction); i++) {
        Variable *variable = module_id(reflector->module, instruction[i])->origin.variable;
        if (variable)
            examine_component(reflector, entry, variable);
    }
}
