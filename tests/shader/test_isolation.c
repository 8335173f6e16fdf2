#include "shader/isolation.h"
#include "support/testing.h"

#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

static const Allowance allowance = {100, 64 << 20};

static void add_one(const void *input, void *result)
{
    *(int *)result = *(const int *)input + 1;
}

static void raise_signal(const void *input, void *result)
{
    *(int *)result = 1;
    (void)raise(*(const int *)input);
}

static void spin(const void *input, void *result)
{
    while (input)
        ++*(volatile unsigned *)result;
}

/* As C++ code ends when it is denied memory. */
static void take_too_much(const void *input, void *result)
{
    (void)input;
    (void)result;
    if (mmap(NULL, 2 * allowance.memory, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0) == MAP_FAILED)
        abort();
}

static void test_file(const void *input, void *result)
{
    *(int *)result = fcntl(*(const int *)input, F_GETFD);
}

static int run(void (*work)(const void *, void *), int input, Ending ending)
{
    int result = 0;
    assert_int_equal(isolation_run(work, &input, &result, sizeof result, allowance), ending);
    return result;
}

static void a_result_comes_back(void **state)
{
    (void)state;
    assert_int_equal(run(add_one, 6, ENDING_RETURNED), 7);
}

static void a_crash_gives_no_result(void **state)
{
    (void)state;
    assert_int_equal(run(raise_signal, SIGSEGV, ENDING_CRASHED), 0);
    assert_int_equal(run(raise_signal, SIGABRT, ENDING_CRASHED), 0);
}

static void being_killed_is_no_crash(void **state)
{
    (void)state;
    run(raise_signal, SIGKILL, ENDING_INTERRUPTED);
}

static void time_and_memory_are_bounded(void **state)
{
    (void)state;
    run(spin, 0, ENDING_EXHAUSTED);
    run(take_too_much, 0, ENDING_EXHAUSTED);
}

static void the_child_holds_no_file(void **state)
{
    (void)state;
    int ends[2];
    assert_int_equal(pipe(ends), 0);
    assert_true(run(test_file, ends[1], ENDING_RETURNED) < 0);
    close(ends[0]);
    close(ends[1]);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_result_comes_back),      cmocka_unit_test(a_crash_gives_no_result),
        cmocka_unit_test(being_killed_is_no_crash), cmocka_unit_test(time_and_memory_are_bounded),
        cmocka_unit_test(the_child_holds_no_file),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
