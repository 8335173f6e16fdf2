/* module_index(): gives each id its definition, name, decorations, type and value. */
#include "shader/module.h"

static void add_note(Module *module, uint32_t target, const uint32_t *instruction, uint32_t member)
{
    Id *id = module_id_to_change(module, target);
    if (!id)
        return;
    Note *note = JOB_NEW(module->job, Note);
    *note = (Note){id->notes, instruction, member};
    id->notes = note;
}

static void apply_group(Module *module, const uint32_t *instruction, bool is_of_members)
{
    const Note *notes = module_operand(module, instruction, 1)->notes;
    for (uint32_t i = 2; i < length_of(instruction); i += 1U + is_of_members) {
        for (const Note *note = notes; note; note = note->next) {
            module_spend(module, 1);
            add_note(module, instruction[i], note->instruction,
                     is_of_members ? word_of(instruction, i + 1) : NOT_DECORATED);
        }
    }
}

static void read_notes(Module *module, Id *id)
{
    Decorations decorations = {0};
    for (const Note *note = id->notes; note; note = note->next) {
        if (opcode_of(note->instruction) == SpvOpName)
            id->name = string_of(note->instruction, 2);
        if (note->member == NOT_DECORATED)
            decorations_add(&decorations, note);
    }
    if (decorations.present)
        id->decorations = memcpy(JOB_NEW(module->job, Decorations), &decorations, sizeof decorations);
}

static void read_constant(Id *id)
{
    uint32_t opcode = id_opcode(id);
    id->is_constant = (opcode >= SpvOpConstantTrue && opcode <= SpvOpSpecConstantOp) ||
                      opcode == SpvOpConstantCompositeReplicateEXT ||
                      opcode == SpvOpSpecConstantCompositeReplicateEXT || opcode == SpvOpConstantSizeOfEXT;
    id->is_known = opcode == SpvOpConstantTrue || opcode == SpvOpConstantFalse || opcode == SpvOpConstant ||
                   opcode == SpvOpConstantNull;
    id->value = opcode == SpvOpConstantTrue || opcode == SpvOpSpecConstantTrue;
    if (opcode == SpvOpConstant || opcode == SpvOpSpecConstant)
        id->value = type_value(id->type, word_of(id->definition, 3) | (uint64_t)word_of(id->definition, 4) << 32);
}

/* NULL if the instruction defines nothing; of two definitions of one id the first counts. */
static Id *define(Module *module, const uint32_t *instruction)
{
    uint32_t word = result_word(instruction);
    Id *id = word ? module_id_to_change(module, word_of(instruction, word)) : NULL;
    if (!id || id->definition)
        return NULL;
    id->definition = instruction;
    read_notes(module, id);
    const Type *type = word == 2 ? module_operand(module, instruction, 1)->type : type_build(module, id);
    id->type = type ? type : &no_type;
    read_constant(id);
    return id;
}

static void declare_forward(Module *module, const uint32_t *instruction)
{
    Id *id = module_id_to_change(module, word_of(instruction, 1));
    if (id && !id->definition)
        id->type = type_forward(module, instruction);
}

static void annotate(Module *module, const uint32_t *instruction)
{
    switch (opcode_of(instruction)) {
    case SpvOpName:
    case SpvOpDecorate:
    case SpvOpExecutionMode:
    case SpvOpExecutionModeId:
        add_note(module, word_of(instruction, 1), instruction, NOT_DECORATED);
        break;
    case SpvOpMemberName:
    case SpvOpMemberDecorate:
        add_note(module, word_of(instruction, 1), instruction, word_of(instruction, 2));
        break;
    case SpvOpGroupDecorate:
    case SpvOpGroupMemberDecorate:
        apply_group(module, instruction, opcode_of(instruction) == SpvOpGroupMemberDecorate);
        break;
    case SpvOpTypeForwardPointer:
        declare_forward(module, instruction);
        break;
    default:
        break;
    }
}

Module *module_index(Job *job, Code code, void (*on_definition)(Module *module, Id *id, void *context), void *context)
{
    Module *module = module_make(job, code);
    FOR_EACH_INSTRUCTION(instruction, code) {
        annotate(module, instruction);
        Id *id = define(module, instruction);
        if (id && on_definition)
            on_definition(module, id, context);
    }
    return module;
}
