/* How an errand ends, and what that means for the next. */
#include "shader/child.h"
#include "shader/errands.h"

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>

enum { SHORT_MILLISECONDS = 100, LARGE_INPUT = 4 << 20 };

static bool add_bytes(Bytes input, void *result)
{
    for (size_t i = 0; i < input.size; i++)
        *(int *)result += ((const uint8_t *)input.data)[i];
    return true;
}

static bool raise_signal(Bytes input, void *result)
{
    (void)result;
    return raise(number_in(input)) == 0;
}

static bool spin(Bytes input, void *result)
{
    while (input.data)
        ++*(volatile unsigned *)result;
    return true;
}

static bool work_for_milliseconds(Bytes input, void *result)
{
    Nanoseconds end = clock_read(CLOCK_THREAD_CPUTIME_ID) + number_in(input) * MILLISECOND;
    while (clock_read(CLOCK_THREAD_CPUTIME_ID) < end)
        continue;
    return tell_process(input, result);
}

static void *map(size_t size)
{
    void *memory = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (memory == MAP_FAILED)
        abort();
    return memory;
}

static bool reserve(Bytes input, void *result)
{
    map((size_t)number_in(input));
    return tell_process(input, result);
}

static bool fill(Bytes input, void *result)
{
    memset(map((size_t)number_in(input)), 1, (size_t)number_in(input));
    return tell_process(input, result);
}

static bool lose_trust(Bytes input, void *result)
{
    return !tell_process(input, result);
}

static bool crash_if_used(Bytes input, void *result)
{
    static bool is_used;
    if (is_used)
        abort();
    is_used = true;
    return tell_process(input, result);
}

static bool test_file(Bytes input, void *result)
{
    *(int *)result = fcntl(number_in(input), F_GETFD);
    return true;
}

static Errand short_errand(IsolatedWork *work, const int *input)
{
    Errand errand = errand_of(work, input);
    errand.allowance.milliseconds = SHORT_MILLISECONDS;
    return errand;
}

static void assert_replaces_process(Errand errand, Ending ending)
{
    pid_t before = next_process();
    run_errand(errand, ending);
    assert_true(is_gone(before));
    assert_int_not_equal(next_process(), before);
}

JOB_TEST(one_process_takes_errands_of_any_size)
{
    pid_t process = next_process();
    Errand errand = errand_of(add_bytes, &(int){7});
    assert_int_equal(run_errand(errand, ENDING_RETURNED), 7);
    errand.body = (Bytes){memset(job_alloc(job, LARGE_INPUT, 1), 1, LARGE_INPUT), LARGE_INPUT};
    assert_int_equal(run_errand(errand, ENDING_RETURNED), 7 + LARGE_INPUT);
    assert_int_equal(next_process(), process);
}

JOB_TEST(a_crash_ends_only_its_errand)
{
    (void)job;
    assert_replaces_process(errand_of(raise_signal, &(int){SIGSEGV}), ENDING_CRASHED);
    assert_replaces_process(errand_of(raise_signal, &(int){SIGABRT}), ENDING_CRASHED);
    assert_replaces_process(errand_of(raise_signal, &(int){SIGKILL}), ENDING_INTERRUPTED);
}

JOB_TEST(time_and_memory_are_bounded)
{
    (void)job;
    assert_replaces_process(short_errand(spin, &(int){0}), ENDING_EXHAUSTED);
    Errand greedy = errand_of(reserve, &(int){2 * ERRAND_MEMORY});
    assert_int_not_equal(isolation_run(&greedy, &(int){0}), ENDING_RETURNED);
}

/* A sanitizer ends the process in its own operator new, or hides errno from signal handlers. */
#ifndef IS_SANITIZED
void *cxx_new(size_t size) __asm__("_Znwm");

static bool allocate_as_cxx(Bytes input, void *result)
{
    (void)result;
    return cxx_new((size_t)number_in(input)) != NULL;
}

JOB_TEST(a_failed_allocation_is_no_crash)
{
    (void)job;
    assert_replaces_process(errand_of(allocate_as_cxx, &(int){2 * ERRAND_MEMORY}), ENDING_EXHAUSTED);
    assert_replaces_process(errand_of(reserve, &(int){2 * ERRAND_MEMORY}), ENDING_EXHAUSTED);
}

static bool allocate_on_a_small_machine(Bytes input, void *result)
{
    struct rlimit limit;
    getrlimit(RLIMIT_AS, &limit);
    limit.rlim_max = limit.rlim_cur -= ERRAND_MEMORY * 3 / 4;
    setrlimit(RLIMIT_AS, &limit);
    return allocate_as_cxx(input, result);
}

JOB_TEST(memory_that_the_machine_lacks_is_not_blamed_on_the_work)
{
    (void)job;
    assert_replaces_process(errand_of(allocate_on_a_small_machine, &(int){ERRAND_MEMORY / 2}), ENDING_INTERRUPTED);
}
#endif

JOB_TEST(each_errand_has_the_whole_allowance)
{
    (void)job;
    pid_t process = next_process();
    for (int i = 0; i < 6; i++) {
        Errand errand = short_errand(work_for_milliseconds, &(int){SHORT_MILLISECONDS / 4});
        assert_int_equal(run_errand(errand, ENDING_RETURNED), process);
        assert_int_equal(run(reserve, ERRAND_MEMORY / 2, ENDING_RETURNED), process);
    }
}

JOB_TEST(a_process_that_grew_or_lost_trust_is_not_used_again)
{
    (void)job;
    assert_replaces_process(errand_of(fill, &(int){2 * CHILD_MOST_GROWTH}), ENDING_RETURNED);
    assert_replaces_process(errand_of(lose_trust, &(int){0}), ENDING_RETURNED);
}

JOB_TEST(an_errand_is_not_blamed_for_an_earlier_one)
{
    (void)job;
    pid_t first = run(crash_if_used, 0, ENDING_RETURNED);
    assert_int_not_equal(run(crash_if_used, 0, ENDING_RETURNED), first);
}

JOB_TEST(a_process_that_died_idle_costs_no_errand_and_raises_no_signal)
{
    (void)job;
    assert_true(signal(SIGPIPE, SIG_DFL) != SIG_ERR);
    pid_t first = next_process();
    assert_int_equal(kill(first, SIGKILL), 0);
    assert_int_equal(waitid(P_PID, (id_t)first, &(siginfo_t){0}, WEXITED | WNOWAIT), 0);
    assert_int_not_equal(next_process(), first);
    assert_true(is_gone(first));
}

JOB_TEST(the_deadline_ends_work_and_the_wait_to_send_it)
{
    Errand errand = errand_of(spin, &(int){0});
    errand.deadline = clock_now() + SHORT_MILLISECONDS * MILLISECOND;
    run_errand(errand, ENDING_OVERDUE);
    run_errand(errand, ENDING_OVERDUE);

    assert_int_equal(kill(next_process(), SIGSTOP), 0);
    errand.body = (Bytes){job_alloc(job, LARGE_INPUT, 1), LARGE_INPUT};
    errand.deadline = clock_now() + SHORT_MILLISECONDS * MILLISECOND;
    run_errand(errand, ENDING_OVERDUE);
}

JOB_TEST(the_child_holds_no_file)
{
    (void)job;
    int ends[2];
    assert_int_equal(pipe(ends), 0);
    assert_true(run(test_file, STDOUT_FILENO, ENDING_RETURNED) < 0);
    assert_true(run(test_file, STDERR_FILENO, ENDING_RETURNED) < 0);
    close(ends[1]);
    assert_int_equal(fcntl(ends[0], F_SETFL, O_NONBLOCK), 0);
    assert_int_equal(read(ends[0], &(char){0}, 1), 0);
    close(ends[0]);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        ERRAND_TEST(one_process_takes_errands_of_any_size),
        ERRAND_TEST(a_crash_ends_only_its_errand),
        ERRAND_TEST(time_and_memory_are_bounded),
#ifndef IS_SANITIZED
        ERRAND_TEST(a_failed_allocation_is_no_crash),
        ERRAND_TEST(memory_that_the_machine_lacks_is_not_blamed_on_the_work),
#endif
        ERRAND_TEST(each_errand_has_the_whole_allowance),
        ERRAND_TEST(a_process_that_grew_or_lost_trust_is_not_used_again),
        ERRAND_TEST(an_errand_is_not_blamed_for_an_earlier_one),
        ERRAND_TEST(a_process_that_died_idle_costs_no_errand_and_raises_no_signal),
        ERRAND_TEST(the_deadline_ends_work_and_the_wait_to_send_it),
        ERRAND_TEST(the_child_holds_no_file),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
