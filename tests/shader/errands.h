/* Small errands for the tests of isolation. Each takes an int and gives one. */
#pragma once

#include "shader/children.h"
#include "shader/isolation.h"
#include "support/testing.h"

#include <errno.h>
#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

#define AN_HOUR (3600 * SECOND)

enum { ERRAND_MEMORY = 256 << 20, AN_HOUR_IN_MILLISECONDS = 3600000 };

/* No limit of time ends it, however slow the machine is. */
static inline Errand errand_of(IsolatedWork *work, const int *input)
{
    return (Errand){work, .head = {(const char *)input, sizeof *input}, .result_size = sizeof(int),
                    .allowance = {AN_HOUR_IN_MILLISECONDS, ERRAND_MEMORY}, .lifetime = AN_HOUR};
}

static inline int run_errand(Errand errand, Ending ending)
{
    int result = 0;
    assert_int_equal(isolation_run(&errand, &result), ending);
    return result;
}

static inline int run(IsolatedWork *work, int input, Ending ending)
{
    return run_errand(errand_of(work, &input), ending);
}

static inline int number_in(Bytes input)
{
    return *(const int *)input.data;
}

static inline bool tell_process(Bytes input, void *result)
{
    (void)input;
    *(int *)result = getpid();
    return true;
}

static inline pid_t next_process(void)
{
    return run(tell_process, 0, ENDING_RETURNED);
}

/* Not even as a zombie. */
static inline bool is_gone(pid_t process)
{
    return kill(process, 0) != 0 && errno == ESRCH;
}

static inline int end_children(void **state)
{
    (void)state;
    children_end_idle();
    return waitpid(-1, NULL, WNOHANG) < 0 && errno == ECHILD ? 0 : -1;
}

/* It starts without a child, and must leave none that the pool does not know. */
#define ERRAND_TEST(name) cmocka_unit_test_teardown(name, end_children)
