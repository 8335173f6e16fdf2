#include "shader/isolation.h"

#include "base/macros.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

/* On a busy machine the child may wait this many times as long as it works. */
enum { PATIENCE = 10, MILLISECONDS = 1000 };

typedef struct Shared {
    Ending ending;
    max_align_t result[];
} Shared;

static volatile Shared *shared_in_child;

/* A failed allocation ends in an exception that nothing catches, and so in SIGABRT. */
static void on_signal(int number)
{
    if (number == SIGPROF || (number == SIGABRT && errno == ENOMEM))
        shared_in_child->ending = ENDING_EXHAUSTED;
    else if (number != SIGALRM)
        shared_in_child->ending = ENDING_CRASHED;
    _exit(EXIT_FAILURE);
}

static void catch_signals(void)
{
    static const int numbers[] = {SIGPROF, SIGALRM, SIGABRT, SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGTRAP};
    static char spare_stack[1 << 16]; /* for when the stack has overflowed */
    sigaltstack(&(stack_t){.ss_sp = spare_stack, .ss_size = sizeof spare_stack}, NULL);
    sigset_t blocked;
    sigfillset(&blocked);
    for (size_t i = 0; i < COUNT_OF(numbers); i++) {
        sigaction(numbers[i], &(struct sigaction){.sa_handler = on_signal, .sa_flags = SA_ONSTACK}, NULL);
        sigdelset(&blocked, numbers[i]);
    }
    sigprocmask(SIG_SETMASK, &blocked, NULL);
}

/* Without /proc the size of the process is not known, and only the time limit holds. */
static void limit_memory(size_t more)
{
    char text[64] = "";
    int file = open("/proc/self/statm", O_RDONLY);
    if (file < 0 || read(file, text, sizeof text - 1) <= 0)
        return;
    rlim_t size = strtoull(text, NULL, 10) * (rlim_t)sysconf(_SC_PAGESIZE) + more;
    setrlimit(RLIMIT_AS, &(struct rlimit){size, size});
}

static void confine(Allowance allowance)
{
    catch_signals();
    limit_memory(allowance.memory);
    /* A copy of a socket would keep a connection open that the caller has closed. */
    closefrom(0);
    struct timeval time = {allowance.milliseconds / MILLISECONDS,
                           (suseconds_t)(allowance.milliseconds % MILLISECONDS) * MILLISECONDS};
    setitimer(ITIMER_PROF, &(struct itimerval){.it_value = time}, NULL);
    alarm(PATIENCE * ((unsigned)time.tv_sec + 1));
    errno = 0;
}

Ending isolation_run(void (*work)(const void *input, void *result), const void *input, void *result, size_t size,
                     Allowance allowance)
{
    Shared *shared = mmap(NULL, sizeof *shared + size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (shared == MAP_FAILED)
        return ENDING_INTERRUPTED;
    shared->ending = ENDING_INTERRUPTED;
    pid_t child = fork();
    if (child == 0) {
        shared_in_child = shared;
        confine(allowance);
        work(input, shared->result);
        shared_in_child->ending = ENDING_RETURNED;
        _exit(EXIT_SUCCESS);
    }
    while (child > 0 && waitpid(child, NULL, 0) < 0 && errno == EINTR)
        continue;
    Ending ending = shared->ending;
    if (ending == ENDING_RETURNED)
        memcpy(result, shared->result, size);
    munmap(shared, sizeof *shared + size);
    return ending;
}
