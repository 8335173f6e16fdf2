#include "shader/validator.h"

#include "registry/rules.h"
#include "shader/examination.h"
#include "shader/module.h"
#include "shader/tools.h"

#include <stdlib.h>

enum { LEAST_MILLISECONDS = 1000, MOST_MILLISECONDS = 5000, WORDS_PER_MILLISECOND = 32, MOST_MEMORY = 1 << 30 };

/* Long enough for the fork to cost next to nothing, and short because the fork pins the caller's memory. */
static const Nanoseconds process_lifetime = 3 * SECOND;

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

/* A process that has read hostile code is not trusted to end a string. */
static Validation read_answer(Job *job, Answer *answer)
{
    if (answer->verdict > VERDICT_TOO_NEW)
        return (Validation){VERDICT_CRASHED};
    answer->detail[sizeof answer->detail - 1] = '\0';
    join_lines(answer->detail);
    const char *detail = module_text(job, answer->detail, LONGEST_DETAIL);
    if (answer->verdict == VERDICT_INVALID && cites_retired_rule(detail))
        return (Validation){VERDICT_TOO_NEW, job_printf(job, "that Vulkan has since dropped this rule: %s", detail)};
    return (Validation){answer->verdict, detail, answer->needed_layouts, answer->is_plain};
}

Validation shader_validate(Job *job, Code code, Environment environment, Nanoseconds deadline)
{
    size_t milliseconds = MINIMUM(LEAST_MILLISECONDS + code.count / WORDS_PER_MILLISECOND, MOST_MILLISECONDS);
    Answer answer;
    Errand errand = {.work = examine_module,
                     .head = {&environment, sizeof environment},
                     .body = {code.words, code.count * sizeof *code.words},
                     .result_size = sizeof answer,
                     .allowance = {(unsigned)milliseconds, MOST_MEMORY},
                     .deadline = deadline,
                     .lifetime = process_lifetime};
    Ending ending = isolation_run(&errand, &answer);
    if (ending == ENDING_RETURNED)
        return read_answer(job, &answer);
    return (Validation){ending == ENDING_CRASHED     ? VERDICT_CRASHED
                        : ending == ENDING_EXHAUSTED ? VERDICT_EXHAUSTED
                                                     : VERDICT_INTERRUPTED};
}

/* From Vulkan 1.1 on the relaxed layout cannot be switched off, so only code that 1.0 takes can do without it. */
Environment environment_reduce(Environment environment, Code code, unsigned layouts)
{
    if (!(layouts & LAYOUT_RELAXED) && code.words[HEADER_VERSION] == VERSION_1_0)
        environment = (Environment){0}; /* SPIR-V 1.0 has no LocalSizeId */
    environment.layouts = (uint8_t)layouts;
    return environment;
}

const char *validator_version(void)
{
    return spvSoftwareVersionString();
}
