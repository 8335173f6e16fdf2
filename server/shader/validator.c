#include "shader/validator.h"

#include "registry/rules.h"
#include "shader/isolation.h"
#include "shader/module.h"
#include "shader/needs.h"
#include "shader/tools.h"

#include <stdio.h>
#include <stdlib.h>

enum { LONGEST_DETAIL = 1000, LONGEST_PROBE = 64, VERSION_1_0 = 0x10000, MINOR_VERSION_MASK = 0xFF00 };

enum { LEAST_MILLISECONDS = 1000, MOST_MILLISECONDS = 5000, WORDS_PER_MILLISECOND = 32, MOST_MEMORY = 1 << 30 };

typedef struct Question {
    Code code;
    Environment environment;
} Question;

typedef struct Answer {
    Validity verdict;
    uint8_t needed_layouts;
    char detail[LONGEST_DETAIL + 2];
} Answer;

/* All that follows, up to shader_validate(), runs in a child process that ends at once, and so frees nothing. */

static spv_target_env target_of(Environment environment)
{
    if (environment.vulkan_minor >= 2)
        return environment.vulkan_minor == 2 ? SPV_ENV_VULKAN_1_2 : SPV_ENV_VULKAN_1_3; /* 1.4 takes the same code */
    if (environment.vulkan_minor == 1)
        return environment.has_spirv_1_4 ? SPV_ENV_VULKAN_1_1_SPIRV_1_4 : SPV_ENV_VULKAN_1_1;
    return SPV_ENV_VULKAN_1_0;
}

static spv_validator_options options_of(Environment environment)
{
    spv_validator_options options = spvValidatorOptionsCreate();
    spvValidatorOptionsSetRelaxBlockLayout(options, environment.layouts & LAYOUT_RELAXED);
    spvValidatorOptionsSetUniformBufferStandardLayout(options, environment.layouts & LAYOUT_STANDARD_UNIFORM);
    spvValidatorOptionsSetScalarBlockLayout(options, environment.layouts & LAYOUT_SCALAR);
    spvValidatorOptionsSetWorkgroupScalarBlockLayout(options, environment.layouts & LAYOUT_SCALAR_WORKGROUP);
    spvValidatorOptionsSetAllowLocalSizeId(options, environment.has_local_size_id);
#ifdef HAS_OFFSET_OPTION
    spvValidatorOptionsSetAllowOffsetTextureOperand(options, true); /* a rule of vkvet's own decides */
#endif
    return options;
}

static bool knows_header(spv_context context, uint32_t version, const uint32_t *instruction)
{
    const uint32_t words[] = {SpvMagicNumber, version, 0, 1, 0, instruction[0], instruction[1]};
    spv_diagnostic diagnostic = NULL;
    return spvBinaryParse(context, NULL, words, COUNT_OF(words), NULL, NULL, &diagnostic) == SPV_SUCCESS;
}

/* The validator only warns of an extension that it does not know, so ask it about a module that has nothing else. */
static bool knows_extension(spv_context context, const uint32_t *instruction)
{
    const uint32_t start[] = {SpvMagicNumber,
                              VERSION_1_0,
                              0,
                              1,
                              0,
                              2 << SpvWordCountShift | SpvOpCapability,
                              SpvCapabilityShader,
                              2 << SpvWordCountShift | SpvOpCapability,
                              SpvCapabilityLinkage};
    const uint32_t end[] = {3 << SpvWordCountShift | SpvOpMemoryModel, SpvAddressingModelLogical,
                            SpvMemoryModelGLSL450};
    uint32_t words[COUNT_OF(start) + LONGEST_PROBE + COUNT_OF(end)];
    size_t length = length_of(instruction);
    if (length > LONGEST_PROBE)
        return true;
    memcpy(words, start, sizeof start);
    memcpy(words + COUNT_OF(start), instruction, length * sizeof *words);
    memcpy(words + COUNT_OF(start) + length, end, sizeof end);
    spv_diagnostic diagnostic = NULL;
    spvValidateBinary(context, words, COUNT_OF(start) + length + COUNT_OF(end), &diagnostic);
    return !diagnostic || !strstr(diagnostic->error, "unrecognized extension");
}

/* New opcodes and operands always come with a new version, capability or extension. Without one they are damage. */
static bool finds_novelty(Code code, Answer *answer)
{
    spv_context context = spvContextCreate(SPV_ENV_UNIVERSAL_1_6);
    const uint32_t shader[] = {2 << SpvWordCountShift | SpvOpCapability, SpvCapabilityShader};
    uint32_t version = code.words[HEADER_VERSION];
    if ((version & ~(uint32_t)MINOR_VERSION_MASK) == VERSION_1_0 && !knows_header(context, version, shader))
        return snprintf(answer->detail, sizeof answer->detail, "SPIR-V 1.%u", (version & MINOR_VERSION_MASK) >> 8);
    FOR_EACH_INSTRUCTION(instruction, code)
    {
        if (*instruction == *shader && !knows_header(context, VERSION_1_0, instruction)) {
            const SpirvNeed *need = spirv_capability(instruction[1]);
            return need ? snprintf(answer->detail, sizeof answer->detail, "the capability %s", need->name)
                        : snprintf(answer->detail, sizeof answer->detail, "capability %u", instruction[1]);
        }
        if (opcode_of(instruction) == SpvOpExtension && !knows_extension(context, instruction))
            return snprintf(answer->detail, sizeof answer->detail, "the extension %s", string_of(instruction, 1));
    }
    return false;
}

/* NULL if the code is valid. Names for its ids take a pass of their own, which only a message is worth. */
static const char *complaint_about(Code code, Environment environment, bool has_names)
{
    spv_validator_options options = options_of(environment);
    spv_const_binary_t binary = {code.words, code.count};
    spv_diagnostic diagnostic = NULL;
    spvValidatorOptionsSetFriendlyNames(options, has_names);
    if (spvValidateWithOptions(spvContextCreate(target_of(environment)), options, &binary, &diagnostic) == SPV_SUCCESS)
        return NULL;
    return diagnostic ? diagnostic->error : "It gives no reason";
}

/* From Vulkan 1.1 on the relaxed layout cannot be switched off, so only code that 1.0 takes can do without it. */
static bool is_valid_with(const Question *question, unsigned layouts)
{
    Environment environment = question->environment;
    environment.layouts = (uint8_t)layouts;
    if (!(layouts & LAYOUT_RELAXED) && question->code.words[HEADER_VERSION] == VERSION_1_0)
        environment.vulkan_minor = 0;
    return !complaint_about(question->code, environment, false);
}

static uint8_t fewest_layouts(const Question *question)
{
    uint8_t layouts = question->environment.layouts;
    FOR_EACH_BIT(layout, layouts)
        if (is_valid_with(question, layouts & ~layout))
            layouts &= ~layout;
    return layouts;
}

/* Most code needs no special layout, and takes one pass. */
static void answer_question(const void *input, void *result)
{
    const Question *question = input;
    Answer *answer = result;
    if (finds_novelty(question->code, answer)) {
        answer->verdict = VERDICT_TOO_NEW;
        return;
    }
    if (is_valid_with(question, 0))
        return;
    const char *complaint = complaint_about(question->code, question->environment, true);
    if (!complaint) {
        answer->needed_layouts = fewest_layouts(question);
        return;
    }
    answer->verdict = VERDICT_INVALID;
    (void)snprintf(answer->detail, sizeof answer->detail, "%s", complaint);
}

/* Makes one line of the message and the instruction that it quotes, without a full stop. */
static void join_lines(char *text)
{
    char *out = text;
    for (const char *in = text; *in; in++)
        if (*in != '\n' && *in != ' ')
            *out++ = *in;
        else if (out > text && out[-1] != ' ')
            *out++ = ' ';
    while (out > text && (out[-1] == ' ' || out[-1] == '.'))
        out--;
    *out = '\0';
}

/* The validator puts a rule's id first, as in "[VUID-StandaloneSpirv-None-04633] …". */
static bool cites_retired_rule(const char *message)
{
    enum { DIGITS = 5 };
    const char *end = strncmp(message, "[VUID-", strlen("[VUID-")) == 0 ? strchr(message, ']') : NULL;
    return end && strspn(end - DIGITS, "0123456789") == DIGITS &&
           spec_rules_numbered((uint32_t)strtoul(end - DIGITS, NULL, 10)).count == 0;
}

Validation shader_validate(Job *job, Code code, Environment environment)
{
    Answer answer = {0};
    Allowance allowance = {
        (unsigned)MINIMUM(LEAST_MILLISECONDS + code.count / WORDS_PER_MILLISECOND, MOST_MILLISECONDS), MOST_MEMORY};
    Ending ending = isolation_run(answer_question, &(Question){code, environment}, &answer, sizeof answer, allowance);
    if (ending != ENDING_RETURNED)
        return (Validation){ending == ENDING_CRASHED     ? VERDICT_CRASHED
                            : ending == ENDING_EXHAUSTED ? VERDICT_EXHAUSTED
                                                         : VERDICT_INTERRUPTED};
    join_lines(answer.detail);
    const char *detail = module_text(job, answer.detail, LONGEST_DETAIL);
    if (answer.verdict == VERDICT_INVALID && cites_retired_rule(detail))
        return (Validation){VERDICT_TOO_NEW, job_printf(job, "that Vulkan has since dropped this rule: %s", detail)};
    return (Validation){answer.verdict, detail, answer.needed_layouts};
}

const char *validator_version(void)
{
    return spvSoftwareVersionString();
}
