/* The lives of isolated processes, among threads and forks. What never ends is left to the test's timeout. */
#include "shader/errands.h"

#include <pthread.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/prctl.h>

enum { THREADS = 4, ROUNDS = 200 };

typedef struct Caller {
    pthread_t thread;
    int number, rounds, right;
    pid_t processes[ROUNDS];
} Caller;

static bool echo(Bytes input, void *result)
{
    ((int *)result)[1] = number_in(input);
    return tell_process(input, result);
}

static void *call(void *context)
{
    Caller *caller = context;
    for (int i = 0; i < caller->rounds; i++) {
        int input = caller->number * ROUNDS + i;
        int result[2] = {0};
        Errand errand = errand_of(echo, &input);
        errand.result_size = sizeof result;
        caller->right += isolation_run(&errand, result) == ENDING_RETURNED && result[1] == input;
        caller->processes[i] = result[0];
    }
    return NULL;
}

static size_t count_processes(const Caller *callers)
{
    pid_t seen[THREADS * ROUNDS];
    size_t count = 0;
    for (size_t i = 0; i < COUNT_OF(seen); i++) {
        seen[count] = callers[i / ROUNDS].processes[i % ROUNDS];
        size_t first = 0;
        while (seen[first] != seen[count])
            first++;
        count += first == count;
    }
    return count;
}

JOB_TEST(threads_get_their_own_results_from_no_more_processes_than_they_are)
{
    Caller *callers = JOB_NEW_ARRAY(job, Caller, THREADS);
    for (int i = 0; i < THREADS; i++) {
        callers[i] = (Caller){.number = i, .rounds = ROUNDS};
        assert_int_equal(pthread_create(&callers[i].thread, NULL, call, &callers[i]), 0);
    }
    for (int i = 0; i < THREADS; i++) {
        pthread_join(callers[i].thread, NULL);
        assert_int_equal(callers[i].right, ROUNDS);
    }
    assert_in_range(count_processes(callers), 1, THREADS);
}

JOB_TEST(a_process_outlives_the_thread_that_started_it)
{
    Caller *caller = JOB_NEW(job, Caller);
    caller->rounds = 1;
    assert_int_equal(pthread_create(&caller->thread, NULL, call, caller), 0);
    pthread_join(caller->thread, NULL);
    for (int i = 0; i < ROUNDS; i++)
        assert_int_equal(next_process(), caller->processes[0]);
}

JOB_TEST(an_old_process_is_reaped_without_a_further_call)
{
    (void)job;
    for (Nanoseconds lifetime = 0; lifetime <= 100 * MILLISECOND; lifetime += 50 * MILLISECOND) {
        Errand errand = errand_of(tell_process, &(int){0});
        errand.lifetime = lifetime;
        for (pid_t process = run_errand(errand, ENDING_RETURNED); !is_gone(process);)
            clock_sleep(MILLISECOND);
    }
}

static bool tell_parent(Bytes input, void *result)
{
    (void)input;
    *(int *)result = getppid();
    return true;
}

JOB_TEST(a_fork_of_the_program_has_processes_of_its_own)
{
    (void)job;
    pid_t process = next_process();
    pid_t copy = fork();
    if (copy == 0) {
        int parent = 0;
        Errand errand = errand_of(tell_parent, &parent);
        _exit(isolation_run(&errand, &parent) != ENDING_RETURNED || parent != getpid());
    }
    int status = -1;
    assert_int_equal(waitpid(copy, &status, 0), copy);
    assert_int_equal(status, 0);
    assert_int_equal(next_process(), process);
}

static volatile pid_t *announced;

static bool announce_and_stall(Bytes input, void *result)
{
    *announced = getpid();
    while (*announced)
        clock_sleep(MILLISECOND);
    return tell_process(input, result);
}

JOB_TEST(a_busy_process_ends_when_its_parent_is_killed)
{
    (void)job;
    announced = mmap(NULL, sizeof *announced, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    assert_int_equal(prctl(PR_SET_CHILD_SUBREAPER, 1), 0); /* the orphan comes here */
    pid_t parent = fork();
    if (parent == 0) {
        Errand errand = errand_of(announce_and_stall, &(int){0});
        _exit(isolation_run(&errand, &(int){0}));
    }
    assert_true(parent > 0);
    while (!*announced)
        clock_sleep(MILLISECOND);
    assert_int_equal(kill(parent, SIGKILL), 0);
    assert_int_equal(waitpid(parent, NULL, 0), parent);
    assert_int_equal(waitpid(*announced, NULL, 0), *announced);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        ERRAND_TEST(a_process_outlives_the_thread_that_started_it),
        ERRAND_TEST(threads_get_their_own_results_from_no_more_processes_than_they_are),
        ERRAND_TEST(an_old_process_is_reaped_without_a_further_call),
        ERRAND_TEST(a_fork_of_the_program_has_processes_of_its_own),
        ERRAND_TEST(a_busy_process_ends_when_its_parent_is_killed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
