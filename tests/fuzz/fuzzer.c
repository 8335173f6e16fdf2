/* libFuzzer's entry points. VKVET_FUZZ_TARGET names the target; tests/fuzz/run builds and starts this. */
#include "fuzz/targets/targets.h"
#include "support/testing.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/time.h>
#include <unistd.h>

/* Of the processor, under the sanitizers. libFuzzer's own limit is by the clock, which a busy machine exceeds. */
enum { SLOW_SECONDS = 3 };

int LLVMFuzzerInitialize(const int *argc, char ***argv);
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t room, unsigned choices);

static const Target *target;
static const Service *service;
static Job keeper;
static Seeds seeds;

static void report_slowness(int signal_number)
{
    static const char text[] = "FAULT: The input is slow.\n";
    (void)signal_number;
    (void)!write(STDERR_FILENO, text, sizeof text - 1);
    abort();
}

static void allow_seconds(time_t seconds)
{
    setitimer(ITIMER_PROF, &(struct itimerval){.it_value.tv_sec = seconds}, NULL);
}

static void write_seeds(const char *folder)
{
    for (size_t i = 0; i < seeds.count; i++) {
        FILE *file = fopen(job_printf(&keeper, "%s/seed-%zu", folder, i), "wb");
        if (!file || fwrite(seeds.items[i].data, 1, seeds.items[i].size, file) < seeds.items[i].size || fclose(file)) {
            perror(folder);
            exit(EXIT_FAILURE);
        }
    }
}

static _Noreturn void refuse_target(void)
{
    fputs("VKVET_FUZZ_TARGET must be one of:", stderr);
    for (const Target *const *each = targets; *each; each++)
        fprintf(stderr, " %s", (*each)->name);
    fputs("\n", stderr);
    exit(2);
}

int LLVMFuzzerInitialize(const int *argc, char ***argv)
{
    (void)argc;
    (void)argv;
    const char *name = getenv("VKVET_FUZZ_TARGET"), *seed_folder = getenv("VKVET_FUZZ_SEEDS");
    target = name ? target_by_name(name) : NULL;
    if (!target)
        refuse_target();
    char *error = NULL;
    service = service_open(&(ServiceOptions){.threads = 1}, &error);
    if (!service)
        fail_msg("%s", error);
    keeper = job_make(TEST_MEMORY_LIMIT);
    seeds = target_seeds(&keeper, target);
    if (seed_folder)
        write_seeds(seed_folder);
    sigaction(SIGPROF, &(struct sigaction){.sa_handler = report_slowness}, NULL);
    return 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    allow_seconds(SLOW_SECONDS);
    Outcome outcome = target_run(target, service, (Bytes){(const char *)data, size});
    allow_seconds(0);
    if (outcome.fault[0]) {
        fprintf(stderr, "FAULT: %s\n", outcome.fault);
        abort();
    }
    return 0;
}

size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t room, unsigned choices)
{
    return target_mutate(target, &seeds, choices, (char *)data, size, MINIMUM(room, target->largest_input));
}
