#include "shader/examination.h"

#include "shader/novelty.h"
#include "shader/tools.h"

#include <stdio.h>

enum { COMMON_LAYOUTS = LAYOUT_STANDARD_UNIFORM | LAYOUT_RELAXED };

_Static_assert(sizeof(Environment) % sizeof(uint32_t) == 0, "the code that follows it must be aligned");

typedef struct Examination {
    Code code;
    Environment environment;
    Answer *answer;
    unsigned failures; /* a bit for each set of layouts that did not do */
} Examination;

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
    spvValidatorOptionsSetAllowOffsetTextureOperand(options, true); /* a rule of vkvet's own decides */
    return options;
}

/* A failure leaves its message in the answer. Names for ids take a pass of their own, which only a message is worth. */
static spv_result_t validate(Code code, Environment environment, bool has_names, Answer *answer)
{
    spv_context context = spvContextCreate(target_of(environment));
    spv_validator_options options = options_of(environment);
    spv_diagnostic diagnostic = NULL;
    spvValidatorOptionsSetFriendlyNames(options, has_names);
    spv_result_t result =
        spvValidateWithOptions(context, options, &(spv_const_binary_t){code.words, code.count}, &diagnostic);
    const char *complaint = diagnostic ? diagnostic->error : "It gives no reason";
    (void)snprintf(answer->detail, sizeof answer->detail, "%s", result == SPV_SUCCESS ? "" : complaint);
    spvDiagnosticDestroy(diagnostic);
    spvValidatorOptionsDestroy(options);
    spvContextDestroy(context);
    return result;
}

static bool has_wrong_version(const Examination *exam)
{
    Code header = {exam->code.words, HEADER_WORDS};
    return header.words[HEADER_VERSION] != VERSION_1_0 &&
           validate(header, exam->environment, false, exam->answer) == SPV_ERROR_WRONG_VERSION;
}

static bool is_valid_with(Examination *exam, unsigned layouts)
{
    bool implies_relaxed = exam->code.words[HEADER_VERSION] != VERSION_1_0;
    unsigned set = 1U << (implies_relaxed ? layouts | LAYOUT_RELAXED : layouts);
    if (exam->failures & set)
        return false;
    if (validate(exam->code, environment_reduce(exam->environment, exam->code, layouts), false, exam->answer) ==
        SPV_SUCCESS)
        return true;
    exam->failures |= set;
    return false;
}

/* `layouts` are known to do. */
static uint8_t fewest_layouts(Examination *exam, uint8_t layouts)
{
    FOR_EACH_BIT(layout, layouts)
        if (is_valid_with(exam, layouts & ~layout))
            layouts &= ~layout;
    return layouts;
}

/* The usual answers, which take fewer passes than leaving out each layout in turn. 0 if neither will do. */
static uint8_t guess_layouts(Examination *exam)
{
    uint8_t allowed = exam->environment.layouts;
    if (is_valid_with(exam, allowed & COMMON_LAYOUTS))
        return fewest_layouts(exam, allowed & COMMON_LAYOUTS);
    return is_valid_with(exam, allowed & LAYOUT_SCALAR) ? LAYOUT_SCALAR : 0;
}

/* Most code needs no special layout, and takes one pass. Its message only decides what is tried next. */
static bool is_valid(Examination *exam)
{
    Answer *answer = exam->answer;
    answer->is_plain = is_valid_with(exam, 0);
    if (!answer->is_plain && strstr(answer->detail, "layout rules"))
        answer->needed_layouts = guess_layouts(exam);
    if (answer->is_plain || answer->needed_layouts)
        return true;
    if (validate(exam->code, exam->environment, true, answer) != SPV_SUCCESS)
        return false;
    answer->needed_layouts = fewest_layouts(exam, exam->environment.layouts);
    return true;
}

/* Damaged code may corrupt the validator's memory without crashing it, so no other module follows one of those. */
bool examine_module(Bytes input, void *result)
{
    const Environment *environment = input.start;
    Code code = {(const uint32_t *)(environment + 1), (input.size - sizeof *environment) / sizeof(uint32_t)};
    Answer *answer = result;
    Examination exam = {code, *environment, answer};
    if (novelty_find(code, answer->detail, sizeof answer->detail)) {
        answer->verdict = VERDICT_TOO_NEW;
    } else if (has_wrong_version(&exam)) {
        answer->verdict = VERDICT_INVALID;
    } else if (is_valid(&exam)) {
        answer->detail[0] = '\0';
    } else {
        answer->verdict = VERDICT_INVALID;
        return false;
    }
    return true;
}
