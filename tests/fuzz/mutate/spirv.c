#include "fuzz/mutate/spirv.h"

#include "base/base64.h"
#include "fuzz/mutate/edits.h"
#include "shader/module.h"

enum { WORD = sizeof(uint32_t), LAST_CORE_OPCODE = 403, FIRST_VENDOR_NUMBER = 4160, LAST_VENDOR_NUMBER = 6150 };

Bytes spirv_from_json(Job *job, const json_t *text)
{
    uint8_t *bytes = job_alloc(job, json_string_length(text) + WORD, 1);
    size_t size = 0;
    bool is_read =
        json_is_string(text) && base64_decode(json_string_value(text), json_string_length(text), bytes, &size);
    return (Bytes){(const char *)bytes, is_read ? size : 0};
}

static uint32_t word_at(Bytes code, size_t index)
{
    uint32_t word = 0;
    if ((index + 1) * WORD <= code.size)
        memcpy(&word, code.data + index * WORD, WORD);
    return word;
}

static Bytes with_word(Mutator *m, Bytes code, size_t index, uint32_t word)
{
    return bytes_splice(m->job, code, index * WORD, WORD, (Bytes){(const char *)&word, WORD});
}

/* In words. The length is 0 if the code has no instruction. */
typedef struct Instruction {
    size_t start, length;
} Instruction;

/* One with the opcode, unless that is SpvOpNop. */
static Instruction random_instruction(Mutator *m, Bytes code, uint32_t opcode)
{
    Instruction chosen = {HEADER_WORDS, 0};
    for (size_t at = HEADER_WORDS, length = 0, seen = 0;; at += length) {
        length = word_at(code, at) >> SpvWordCountShift;
        if (length == 0 || (at + length) * WORD > code.size)
            return chosen;
        if ((opcode == SpvOpNop || (word_at(code, at) & SpvOpCodeMask) == opcode) && one_in(m, ++seen))
            chosen = (Instruction){at, length};
    }
}

static Bytes bytes_of(Bytes code, Instruction instruction)
{
    return (Bytes){code.data + instruction.start * WORD, instruction.length * WORD};
}

/* An id, a small number, a vendor's enumerant, or an edge. */
static uint32_t random_operand(Mutator *m, Bytes code)
{
    switch (random_below(m, 8)) {
    case 0:
        return FIRST_VENDOR_NUMBER + (uint32_t)random_below(m, LAST_VENDOR_NUMBER - FIRST_VENDOR_NUMBER);
    case 1:
        return (UINT32_C(1) << random_below(m, 32)) - (uint32_t)random_below(m, 2);
    case 2:
        return UINT32_MAX - (uint32_t)random_below(m, 2);
    case 3:
    case 4:
        return (uint32_t)random_below(m, one_in(m, 2) ? 5 : 66);
    default:
        return (uint32_t)random_below(m, word_at(code, HEADER_BOUND));
    }
}

static Bytes resized(Mutator *m, Bytes code, Instruction at)
{
    uint32_t first = word_at(code, at.start), operand = random_operand(m, code), step = 1U << SpvWordCountShift;
    size_t end = (at.start + at.length) * WORD;
    if (at.length > 1 && one_in(m, 2))
        return bytes_splice(m->job, with_word(m, code, at.start, first - step), end - WORD, WORD, (Bytes){"", 0});
    return bytes_splice(m->job, with_word(m, code, at.start, first + step), end, 0, (Bytes){(char *)&operand, WORD});
}

/* Beside one of its kind, where the module's layout allows it. */
static Bytes with_borrowed(Mutator *m, Bytes code, Bytes donor, Instruction anywhere)
{
    Instruction from = random_instruction(m, donor, SpvOpNop);
    if (from.length == 0)
        return code;
    Instruction beside = random_instruction(m, code, word_at(donor, from.start) & SpvOpCodeMask);
    return bytes_splice(m->job, code, (beside.length ? beside : anywhere).start * WORD, 0, bytes_of(donor, from));
}

Bytes spirv_mutate(Mutator *m, Bytes code, Bytes donor)
{
    static const uint32_t telling[] = {SpvOpDecorate, SpvOpMemberDecorate, SpvOpConstant, SpvOpExecutionMode};
    Instruction at = random_instruction(m, code, one_in(m, 3) ? RANDOM_OF(m, telling) : SpvOpNop);
    at = at.length ? at : random_instruction(m, code, SpvOpNop);
    if (at.length == 0)
        return donor;
    uint32_t length_bits = word_at(code, at.start) & ~(uint32_t)SpvOpCodeMask;
    uint32_t opcode =
        one_in(m, 4) ? random_operand(m, code) & SpvOpCodeMask : (uint32_t)random_below(m, LAST_CORE_OPCODE);
    switch (random_below(m, 16)) {
    case 0:
        return bytes_splice(m->job, code, at.start * WORD, at.length * WORD, (Bytes){"", 0});
    case 1:
        return with_borrowed(m, code, code, at);
    case 2:
    case 3:
        return with_borrowed(m, code, donor, at);
    case 4:
        return resized(m, code, at);
    case 5:
    case 6:
        return with_word(m, code, at.start, length_bits | opcode);
    case 7:
        return one_in(m, 2) ? bytes_damage(m, code)
                            : with_word(m, code, random_below(m, HEADER_WORDS), random_operand(m, code));
    default:
        if (at.length == 1)
            return code;
        size_t operand = one_in(m, 3) ? at.length - 1 : 1 + random_below(m, at.length - 1);
        return with_word(m, code, at.start + operand, random_operand(m, code));
    }
}

void edit_code(Mutator *m, const Sites *sites)
{
    const Site *site = sites_random_struct(m, sites, &struct_types[STRUCT_VkShaderModuleCreateInfo]);
    Bytes code = spirv_from_json(m->job, site ? json_object_get(site->json, "pCode") : NULL);
    if (!site || code.size == 0)
        return;
    code = spirv_mutate(m, code, code);
    json_object_set_new(site->json, "pCode", json_string(base64_encode(m->job, code.data, code.size)));
}
