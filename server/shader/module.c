#define SPV_ENABLE_UTILITY_CODE
#include "shader/module.h"

#include "base/utf8.h"

/* The header has only an inline definition. */
extern inline void SpvHasResultAndType(SpvOp opcode, bool *hasResult, bool *hasResultType); // NOLINT

enum { MOST_STEPS = 1 << 24, BYTE_BITS = 8, IDS_A_PAGE = 512 };

static const Decorations no_decorations;
const Type no_type = {.decorations = &no_decorations, .element = &no_type, .holds = HOLDS_UNKNOWN_TYPE, .alignment = 1};
static const Id no_id = {.type = &no_type, .decorations = &no_decorations};

const char *code_fault(Job *job, Code code)
{
    if (code.count < HEADER_WORDS)
        return job_printf(job, "it ends after %zu of its header's %d words", code.count, HEADER_WORDS);
    if (code.words[HEADER_BOUND] > LARGEST_ID_BOUND)
        return job_printf(job, "its id bound is %u, and SPIR-V allows %d", code.words[HEADER_BOUND], LARGEST_ID_BOUND);
    for (size_t at = HEADER_WORDS; at < code.count; at += length_of(&code.words[at])) {
        uint32_t length = length_of(&code.words[at]);
        if (length == 0 || length > code.count - at)
            return job_printf(job, "the instruction at word %zu claims %u words, and %zu are left", at, length,
                              code.count - at);
    }
    return NULL;
}

void module_spend(Module *module, uint64_t steps)
{
    module->steps += steps;
    if (module->steps > MOST_STEPS)
        job_fail(module->job, (Problem){STATUS_TOO_LARGE, "it takes too many steps"});
}

const char *module_text(Job *job, const char *text, size_t longest)
{
    size_t size = strnlen(text, longest);
    char *clean = job_alloc(job, size + sizeof "...", 1);
    for (size_t at = 0; at < size;) {
        uint32_t character = 0;
        size_t length = utf8_read(text + at, size - at, &character);
        if (length && character >= ' ' && (character < 0x7F || character > 0x9F))
            memcpy(clean + at, text + at, length);
        else
            memset(clean + at, '?', length = MAXIMUM(length, 1));
        at += length;
    }
    if (text[size])
        memcpy(clean + size, "...", sizeof "...");
    return clean;
}

static Id *id_if_named(const Module *module, uint32_t id)
{
    Id **page = id < module->bound ? module->pages[id / IDS_A_PAGE] : NULL;
    return page ? page[id % IDS_A_PAGE] : NULL;
}

const Id *module_id(const Module *module, uint32_t id)
{
    const Id *named = id_if_named(module, id);
    return named ? named : &no_id;
}

const Id *module_operand(const Module *module, const uint32_t *instruction, uint32_t index)
{
    return module_id(module, word_of(instruction, index));
}

/* The word that holds the result's id; 0 if there is none. The word before it, if that is not 0, holds the type. */
static uint32_t result_word(const uint32_t *instruction)
{
    bool has_result = false;
    bool has_type = false;
    SpvHasResultAndType((SpvOp)opcode_of(instruction), &has_result, &has_type);
    return (uint32_t)has_result + has_type;
}

Id *module_result(const Module *module, const uint32_t *instruction)
{
    uint32_t word = result_word(instruction);
    uint32_t id = word ? word_of(instruction, word) : 0;
    return module_id(module, id)->definition == instruction ? id_if_named(module, id) : NULL;
}

/* NULL for an id that is out of range. */
static Id *id_to_change(Module *module, uint32_t id)
{
    if (id == 0 || id >= module->bound)
        return NULL;
    if (!module->pages[id / IDS_A_PAGE])
        module->pages[id / IDS_A_PAGE] = JOB_NEW_ARRAY(module->job, Id *, IDS_A_PAGE);
    Id **slot = &module->pages[id / IDS_A_PAGE][id % IDS_A_PAGE];
    if (!*slot) {
        *slot = JOB_NEW(module->job, Id);
        **slot = no_id;
    }
    return *slot;
}

static void add_note(Module *module, uint32_t target, const uint32_t *instruction, uint32_t member)
{
    Id *id = id_to_change(module, target);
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

void decorations_add(Decorations *decorations, const Note *note)
{
    static const uint32_t numbers[DECOR_COUNT] = {
        [DECOR_LOCATION] = SpvDecorationLocation,
        [DECOR_COMPONENT] = SpvDecorationComponent,
        [DECOR_INDEX] = SpvDecorationIndex,
        [DECOR_SET] = SpvDecorationDescriptorSet,
        [DECOR_BINDING] = SpvDecorationBinding,
        [DECOR_BUILT_IN] = SpvDecorationBuiltIn,
        [DECOR_ATTACHMENT_INDEX] = SpvDecorationInputAttachmentIndex,
        [DECOR_SPEC_ID] = SpvDecorationSpecId,
        [DECOR_OFFSET] = SpvDecorationOffset,
        [DECOR_ARRAY_STRIDE] = SpvDecorationArrayStride,
        [DECOR_MATRIX_STRIDE] = SpvDecorationMatrixStride,
        [DECOR_XFB_BUFFER] = SpvDecorationXfbBuffer,
        [DECOR_XFB_STRIDE] = SpvDecorationXfbStride,
        [DECOR_STREAM] = SpvDecorationStream,
        [DECOR_FAST_MATH] = SpvDecorationFPFastMathMode,
        [DECOR_BANK] = SpvDecorationBankNV,
        [DECOR_BANK_OFFSET] = SpvDecorationMemberOffsetNV,
        [DECOR_BLOCK] = SpvDecorationBlock,
        [DECOR_BUFFER_BLOCK] = SpvDecorationBufferBlock,
        [DECOR_ROW_MAJOR] = SpvDecorationRowMajor,
        [DECOR_PATCH] = SpvDecorationPatch,
        [DECOR_SAMPLE] = SpvDecorationSample,
        [DECOR_CENTROID] = SpvDecorationCentroid,
        [DECOR_FLAT] = SpvDecorationFlat,
        [DECOR_NO_PERSPECTIVE] = SpvDecorationNoPerspective,
        [DECOR_PER_PRIMITIVE] = SpvDecorationPerPrimitiveEXT,
        [DECOR_PER_VERTEX] = SpvDecorationPerVertexKHR,
        [DECOR_PER_VIEW] = SpvDecorationPerViewNV,
        [DECOR_PER_TASK] = SpvDecorationPerTaskNV,
        [DECOR_NON_WRITABLE] = SpvDecorationNonWritable,
        [DECOR_NON_READABLE] = SpvDecorationNonReadable,
        [DECOR_WEIGHT_TEXTURE] = SpvDecorationWeightTextureQCOM,
        [DECOR_BLOCK_MATCH_TEXTURE] = SpvDecorationBlockMatchTextureQCOM,
    };
    uint32_t opcode = opcode_of(note->instruction);
    if (opcode != SpvOpDecorate && opcode != SpvOpMemberDecorate)
        return;
    uint32_t at = opcode == SpvOpDecorate ? 2 : 3;
    for (unsigned i = 0; i < DECOR_COUNT; i++) {
        if (numbers[i] != word_of(note->instruction, at))
            continue;
        decorations->present |= UINT64_C(1) << i;
        if (i < DECOR_FIRST_FLAG)
            decorations->values[i] = word_of(note->instruction, at + 1);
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

uint64_t type_value(const Type *type, uint64_t bits)
{
    if (type->width == 0 || type->width >= sizeof bits * BYTE_BITS)
        return bits;
    uint64_t sign = UINT64_C(1) << (type->width - 1);
    bits &= 2 * sign - 1;
    return type->scalar == SCALAR_SINT ? (bits ^ sign) - sign : bits;
}

const Id *constant_part(const Module *module, const Id *composite, uint32_t index)
{
    uint32_t opcode = id_opcode(composite);
    if (opcode == SpvOpConstantCompositeReplicateEXT || opcode == SpvOpSpecConstantCompositeReplicateEXT)
        return module_operand(module, composite->definition, 3);
    bool has_parts = opcode == SpvOpConstantComposite || opcode == SpvOpSpecConstantComposite;
    return has_parts && index < UINT16_MAX ? module_operand(module, composite->definition, 3 + index) : &no_id;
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
    Id *id = word ? id_to_change(module, word_of(instruction, word)) : NULL;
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
    Id *id = id_to_change(module, word_of(instruction, 1));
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
    Module *module = JOB_NEW(job, Module);
    uint32_t bound = code.words[HEADER_BOUND];
    *module = (Module){job, code, JOB_NEW_ARRAY(job, Id **, bound / IDS_A_PAGE + 1), bound};
    FOR_EACH_INSTRUCTION(instruction, code) {
        annotate(module, instruction);
        Id *id = define(module, instruction);
        if (id && on_definition)
            on_definition(module, id, context);
    }
    return module;
}
