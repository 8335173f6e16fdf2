/* The modules of the rule cases, damaged from a seed. An argument multiplies the number of tries. */
#include "base/base64.h"
#include "preview/seeded.h"
#include "shader/module.h"
#include "shader/samples.h"
#include "support/archives.h"
#include "support/json_patch.h"
#include "support/rule_cases.h"

#include <stdlib.h>

enum { REFLECTED_PER_MODULE = 20 };

typedef struct Tally {
    uint64_t random;
    unsigned checked, rejected, reflected;
} Tally;

static unsigned repeats = 1;
static Profiles *profiles;

static uint32_t below(Tally *tally, size_t end)
{
    return (uint32_t)(seeded_fraction(&tally->random) * (double)end);
}

/* Mostly an operand, so that the stream of instructions stays whole and the damage goes deep. */
static Code damage(Job *job, Tally *tally, Code code)
{
    static const uint32_t edges[] = {0, 1, 64, UINT16_MAX, LARGEST_ID_BOUND + 1, INT32_MAX, UINT32_MAX};
    uint32_t *words = memcpy(JOB_NEW_ARRAY(job, uint32_t, code.count), code.words, code.count * sizeof *words);
    for (uint32_t left = 1 + below(tally, 3); left; left--) {
        uint32_t *word = &words[1 + below(tally, code.count - 1)];
        uint32_t other = code.words[below(tally, code.count)];
        uint32_t way = below(tally, 8);
        if (way == 0)
            *word ^= 1U << below(tally, 32);
        else if (length_of(word))
            *word = (*word & ~SpvOpCodeMask) | opcode_of(&other);
        else
            *word = way == 1 ? edges[below(tally, COUNT_OF(edges))] : below(tally, code.words[HEADER_BOUND] + 1);
    }
    return (Code){words, below(tally, 16) ? code.count : 1 + below(tally, code.count)};
}

static void reflect_both_ways(Job *job, void *context)
{
    const Code *code = context;
    assert_non_null(shader_reflect(job, job, *code));
    Code fixed = shader_specialize(job, *code, (SpecValue[]){{0, 0}, {1, UINT64_MAX}}, 2);
    assert_null(code_fault(job, fixed));
    assert_non_null(shader_reflect(job, job, fixed));
}

/* False if it ran into a limit, which is the only other way that it may end. */
static bool reflects(Code code)
{
    Job job = job_make(TEST_MEMORY_LIMIT);
    bool is_done = job_try(&job, reflect_both_ways, &code);
    assert_true(is_done || job.problem.status == STATUS_TOO_LARGE);
    job_release(&job);
    return is_done;
}

static json_t *text_of(Job *job, Code code)
{
    return json_string(base64_encode(job, code.words, code.count * sizeof *code.words));
}

static void damage_module(Job *job, Tally *tally, const json_t *rule_case, const char *path, Code code)
{
    for (unsigned i = 0; i < REFLECTED_PER_MODULE * repeats; i++) {
        Code damaged = damage(job, tally, code);
        if (!code_fault(job, damaged))
            tally->reflected += reflects(damaged);
    }
    json_t *description = rule_case_description(job, rule_case);
    for (unsigned i = 0; i < repeats; i++) {
        Code damaged = damage(job, tally, code);
        json_apply_patch(job, description, json_pack("{so}", path, text_of(job, damaged)));
        Report report = rule_case_check(job, profiles, rule_case, description);
        assert_true(report.error_count > 0 || !code_fault(job, damaged));
        for (size_t k = 0; k < report.finding_count; k++)
            assert_non_null(json_string(report.findings[k]->message));
        tally->checked++;
        tally->rejected += report.error_count > 0;
    }
}

static void damage_case(Job *job, const json_t *rule_case, void *tally)
{
    const char *path = NULL;
    json_t *source = NULL;
    json_object_foreach(json_object_get(rule_case, "patch"), path, source)
        if (strstr(path, "/pCode") && json_is_object(source))
            damage_module(job, tally, rule_case, path, shader_compile(job, source));
}

static void damaged_modules_get_reports(void **state)
{
    (void)state;
    Tally tally = {.random = 1};
    assert_int_equal(rule_cases_visit("shader/", damage_case, &tally), 0);
    print_message("%u reflected; %u checked in their pipelines, %u with an error\n", tally.reflected, tally.checked,
                  tally.rejected);
    assert_true(tally.reflected > 1000 && tally.rejected > tally.checked / 2);
}

JOB_TEST(reflection_is_bounded_on_types_that_double)
{
    const Interface *outputs =
        &shader_reflect(job, job, nested_output(job, "OpTypeVector %float 4", 60))->entries->outputs;
    assert_true(outputs->is_partial);
    assert_true(outputs->location_end >= UINT32_MAX);
    assert_false(reflects(nested_output(job, "OpTypeStruct", 60)));
    assert_false(reflects(nested_output(job, "OpTypeVector %float 4", 300)));
}

JOB_TEST(validation_is_cut_short_on_types_that_double)
{
    Validation validation = shader_validate(job, nested_output(job, "OpTypeVector %float 4", 60), VULKAN_1_3, 0);
    assert_int_equal(validation.verdict, VERDICT_EXHAUSTED);
}

JOB_TEST(an_oversized_module_is_unchecked)
{
    Code code = {JOB_NEW_ARRAY(job, uint32_t, LARGEST_MODULE / 4 + 1), LARGEST_MODULE / 4 + 1};
    *(uint32_t *)code.words = SpvMagicNumber;
    json_t *description = json_pack("{s{s{ss so}}}", "objects", "huge", "sType",
                                    "VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO", "pCode", text_of(job, code));
    Report report = rule_case_check(job, profiles, NULL, description);
    assert_int_equal(report.unchecked_count, 1);
    assert_contains(report.unchecked->reason, "at most 8 MiB");
}

JOB_TEST(a_high_id_bound_takes_little_memory)
{
    uint32_t words[COUNT_OF(sample_shader)];
    memcpy(words, sample_shader, sizeof words);
    words[HEADER_BOUND] = LARGEST_ID_BOUND;
    size_t before = job->arena.reserved;
    assert_int_equal(shader_reflect(job, job, (Code){words, COUNT_OF(words)})->entry_count, 1);
    assert_in_range(job->arena.reserved - before, 0, 1 << 20);
}

int main(int argc, char **argv)
{
    repeats = argc > 1 ? (unsigned)strtoul(argv[1], NULL, 10) : 1;
    char *error = NULL;
    profiles = profiles_load(NULL, &error);
    free(error);
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(damaged_modules_get_reports),
        cmocka_unit_test(reflection_is_bounded_on_types_that_double),
        cmocka_unit_test(validation_is_cut_short_on_types_that_double),
        cmocka_unit_test(a_high_id_bound_takes_little_memory),
        cmocka_unit_test(an_oversized_module_is_unchecked),
    };
    int failures = cmocka_run_group_tests(tests, NULL, NULL);
    profiles_free(profiles);
    return failures;
}
