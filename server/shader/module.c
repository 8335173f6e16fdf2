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

Module *module_make(Job *job, Code code)
{
    Module *module = JOB_NEW(job, Module);
    uint32_t bound = code.words[HEADER_BOUND];
    *module = (Module){job, code, JOB_NEW_ARRAY(job, Id **, bound / IDS_A_PAGE + 1), bound};
    return module;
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

uint32_t result_word(const uint32_t *instruction)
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

Id *module_id_to_change(Module *module, uint32_t id)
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

bool is_of_set(const Module *module, const uint32_t *instruction, const char *name)
{
    const Id *set = module_operand(module, instruction, 3);
    return id_opcode(set) == SpvOpExtInstImport &&
           length_of(set->definition) == 3 + strlen(name) / sizeof *instruction &&
           strcmp(string_of(set->definition, 2), name) == 0;
}
