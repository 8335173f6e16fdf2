/*
 * Every fuzz target on seeded mutants, and on the inputs in found/, each of which once showed a fault.
 * An argument names the one target to run.
 */
#include "fuzz/targets/seeds.h"
#include "properties/mutants.h"

#include <stdlib.h>
#include <string.h>

static Service *service;

static void mutants_get_sound_replies(void **state)
{
    mutants_run(*state, service, 500);
}

JOB_TEST(what_was_found_stays_mended)
{
    size_t count = 0;
    for (const Target *const *target = targets; *target; target++) {
        Seeds inputs = {0};
        seeds_add_any_files(job, &inputs, job_printf(job, SOURCE_DIR "/tests/properties/found/%s-*", (*target)->name));
        for (size_t i = 0; i < inputs.count; i++)
            assert_string_equal(target_run(*target, service, inputs.items[i]).fault, "");
        count += inputs.count;
    }
    assert_true(count > 0);
}

int main(int argc, char **argv)
{
    char *error = NULL;
    service = service_open(&(ServiceOptions){.threads = 1}, &error);
    free(error);
    if (!service)
        return EXIT_FAILURE;
    const struct CMUnitTest found[] = {cmocka_unit_test(what_was_found_stays_mended)};
    int failures = cmocka_run_group_tests(found, NULL, NULL);
    for (const Target *const *target = targets; *target; target++) {
        const struct CMUnitTest tests[] = {cmocka_unit_test_prestate(mutants_get_sound_replies, (void *)*target)};
        if (argc < 2 || strcmp(argv[1], (*target)->name) == 0)
            failures += cmocka_run_group_tests_name((*target)->name, tests, NULL, NULL);
    }
    service_close(service);
    return failures;
}
