#include "properties/mutants.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { GENERATIONS = 6 };

static void keep_input(const Target *target, size_t number, Bytes input, const char *fault)
{
    char path[sizeof BUILD_DIR + 64];
    snprintf(path, sizeof path, BUILD_DIR "/tests/fault-%s-%zu", target->name, number);
    print_error("%s: %s\n", path, fault);
    FILE *file = fopen(path, "wb");
    assert_non_null(file);
    assert_int_equal(fwrite(input.data, 1, input.size, file), input.size);
    assert_int_equal(fclose(file), 0);
}

void mutants_run(const Target *target, const Service *service, size_t usual_count)
{
    const char *wanted = getenv("VKVET_MUTANTS");
    size_t count = wanted ? strtoul(wanted, NULL, 10) : usual_count, read = 0, faults = 0;
    Job keeper = job_make(TEST_MEMORY_LIMIT);
    Seeds seeds = target_seeds(&keeper, target);
    Mutator m = {&keeper, count, &seeds};
    char *data = job_alloc(&keeper, target->largest_input, 1);
    Outcome outcome = {0};
    for (size_t i = 0, size = 0; i < count; i++) {
        if (!outcome.was_read || i % GENERATIONS == 0) {
            Bytes seed = random_seed(&m);
            size = MINIMUM(seed.size, target->largest_input);
            memcpy(data, seed.data, size);
        }
        size = target_mutate(target, &seeds, random_bits(&m), data, size, target->largest_input);
        outcome = target_run(target, service, (Bytes){data, size});
        if (outcome.fault[0])
            keep_input(target, i, (Bytes){data, size}, outcome.fault);
        read += outcome.was_read;
        faults += outcome.fault[0] != '\0';
    }
    job_release(&keeper);
    print_message("%s: %zu of %zu mutants were read\n", target->name, read, count);
    assert_int_equal(faults, 0);
    /* Otherwise the mutator has lost touch with the format, and tests only the refusals. */
    assert_true(read > count / 3);
}
