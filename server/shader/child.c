#include "shader/child.h"

#include "base/macros.h"
#include "shader/cxx_heap.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <unistd.h>

/* The socket lies above the standard streams, so that nothing is printed into it. */
enum { SOCKET = STDERR_FILENO + 1, KIBIBYTE = 1024, ROOM_FOR_STACK = 1 << 20 };

/* Tells of the time limit and of the parent's death. In a fork, ThreadSanitizer holds back all but faults' signals. */
enum { NOTICE = SIGSYS };

typedef void NewHandler(void);
NewHandler *cxx_set_new_handler(NewHandler *handler) __asm__("_ZSt15set_new_handlerPFvvE");

static pid_t first_parent;
static timer_t timer;
static int statm;
static int retries;         /* of `new`, by the order in hand */
static rlim_t allowed_size; /* of the process, by the order in hand; 0 if that is not known */

static _Noreturn void end_as(Ending ending)
{
    send(SOCKET, &(Outcome){(uint8_t)ending}, sizeof(Outcome), MSG_NOSIGNAL);
    _exit(EXIT_FAILURE);
}

/* 0 without /proc. */
static rlim_t process_size(void)
{
    char text[64] = "";
    return pread(statm, text, sizeof text - 1, 0) > 0 ? strtoull(text, NULL, 10) * (rlim_t)sysconf(_SC_PAGESIZE) : 0;
}

static void limit_size(rlim_t size)
{
    struct rlimit limit;
    if (getrlimit(RLIMIT_AS, &limit) != 0)
        return;
    limit.rlim_cur = MINIMUM(size, limit.rlim_max);
    setrlimit(RLIMIT_AS, &limit);
}

/* Only for a process that is about to end, since it lifts the limit and keeps the memory. */
static bool machine_has_room(size_t size)
{
    limit_size(RLIM_INFINITY);
    return mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0) != MAP_FAILED;
}

/* The work is to blame only if the machine would have given it the rest of its allowance. */
static _Noreturn void on_lack_of_memory(void)
{
    rlim_t size = process_size();
    bool is_to_blame = allowed_size && (size >= allowed_size || machine_has_room(allowed_size - size));
    end_as(is_to_blame ? ENDING_EXHAUSTED : ENDING_INTERRUPTED);
}

/* A shortage of the machine's may have passed by the time that it is looked into, so `new` tries again first. */
static void on_failed_new(void)
{
    enum { MOST_RETRIES = 3 };
    if (retries++ >= MOST_RETRIES)
        on_lack_of_memory();
}

static void end_if_orphaned(void)
{
    if (getppid() != first_parent)
        _exit(EXIT_FAILURE);
}

static void on_signal(int number, siginfo_t *info, void *context)
{
    (void)context;
    if (number == SIGABRT && errno == ENOMEM)
        on_lack_of_memory();
    if (number != NOTICE) /* a stack that the machine does not let grow gives a fault too */
        end_as(machine_has_room(ROOM_FOR_STACK) ? ENDING_CRASHED : ENDING_INTERRUPTED);
    if (info->si_code == SI_TIMER)
        end_as(ENDING_EXHAUSTED);
    /* The notice also comes when only the thread that forked has ended, which is why it is not SIGKILL. */
    end_if_orphaned();
}

static void catch_signals(void)
{
    static const int numbers[] = {NOTICE, SIGABRT, SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGTRAP};
    static char spare_stack[1 << 16]; /* for when the stack has overflowed */
    sigaltstack(&(stack_t){.ss_sp = spare_stack, .ss_size = sizeof spare_stack}, NULL);
    sigset_t blocked;
    sigfillset(&blocked);
    for (size_t i = 0; i < COUNT_OF(numbers); i++) {
        struct sigaction action = {.sa_sigaction = on_signal, .sa_flags = SA_SIGINFO | SA_ONSTACK | SA_RESTART};
        sigaction(numbers[i], &action, NULL);
        sigdelset(&blocked, numbers[i]);
    }
    sigprocmask(SIG_SETMASK, &blocked, NULL);
}

static void ask_for_notices(pid_t parent)
{
    first_parent = parent;
    catch_signals();
    struct sigevent event = {.sigev_notify = SIGEV_SIGNAL, .sigev_signo = NOTICE};
    if (prctl(PR_SET_PDEATHSIG, NOTICE) != 0 || timer_create(CLOCK_THREAD_CPUTIME_ID, &event, &timer) != 0)
        _exit(EXIT_FAILURE);
    end_if_orphaned(); /* it may have died before that */
}

/* A copy of a socket would keep a connection open that the parent has closed. */
static void keep_only(int socket)
{
    if (dup2(socket, SOCKET) < 0)
        _exit(EXIT_FAILURE);
    for (int file = 0; file < SOCKET; file++)
        close(file);
    closefrom(SOCKET + 1);
}

/* Without /proc the size of the process is not known, and only the time limit holds. */
static void limit_memory(size_t more)
{
    rlim_t size = process_size();
    allowed_size = size ? size + more : 0;
    if (allowed_size)
        limit_size(allowed_size);
}

/* 0 lifts the limit. */
static void limit_time(Nanoseconds span)
{
    timer_settime(timer, 0, &(struct itimerspec){.it_value = clock_timespec(span)}, NULL);
}

static long peak_memory(void)
{
    struct rusage usage = {0};
    getrusage(RUSAGE_SELF, &usage);
    return usage.ru_maxrss * KIBIBYTE;
}

static void receive(void *bytes, size_t size)
{
    for (size_t done = 0; done < size;) {
        ssize_t got = recv(SOCKET, (char *)bytes + done, size - done, 0);
        if (got <= 0)
            _exit(EXIT_SUCCESS);
        done += (size_t)got;
    }
}

static void reply(Outcome outcome, void *result, size_t size)
{
    struct iovec parts[] = {{&outcome, sizeof outcome}, {result, size}};
    struct msghdr message = {.msg_iov = parts, .msg_iovlen = COUNT_OF(parts)};
    if (sendmsg(SOCKET, &message, MSG_NOSIGNAL) != (ssize_t)(sizeof outcome + size))
        _exit(EXIT_FAILURE);
}

static void carry_out(const Order *order, long most_memory)
{
    void *input = malloc(MAXIMUM(order->input_size, 1));
    void *result = calloc(1, MAXIMUM(order->result_size, 1));
    if (!input || !result)
        _exit(EXIT_FAILURE);
    receive(input, order->input_size);
    limit_memory(order->memory);
    limit_time(order->processor_time);
    errno = retries = 0;
    bool is_sound = order->work((Bytes){input, order->input_size}, result);
    limit_time(0);
    reply((Outcome){ENDING_RETURNED, is_sound && peak_memory() <= most_memory}, result, order->result_size);
    free(input);
    free(result);
    cxx_heap_tidy();
}

void child_serve(int socket, pid_t parent)
{
    keep_only(socket);
    ask_for_notices(parent);
    /* Left to itself, a failed `new` looks like any other uncaught exception. */
    cxx_set_new_handler(on_failed_new);
    cxx_heap_open();
    statm = open("/proc/self/statm", O_RDONLY);
    long most_memory = peak_memory() + CHILD_MOST_GROWTH;
    for (;;) {
        Order order;
        receive(&order, sizeof order);
        carry_out(&order, most_memory);
    }
}
