#include "base/interruptions.h"

#include "base/macros.h"

#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <unistd.h>

enum { NOT_HELD = -1 };

static const int signals[] = {SIGHUP, SIGINT, SIGQUIT, SIGPIPE, SIGTERM};

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static bool is_caught[COUNT_OF(signals)];
static atomic_int pending = NOT_HELD; /* while they are held, 0 or the first signal that came */

/* It may still be on its way on another thread when the hold ends. */
static void put_off(int number)
{
    int before = 0;
    if (!atomic_compare_exchange_strong(&pending, &before, number) && before == NOT_HELD)
        kill(getpid(), number);
}

void interruptions_hold(void)
{
    pthread_mutex_lock(&lock);
    pending = 0;
    for (size_t i = 0; i < COUNT_OF(signals); i++) {
        struct sigaction usual, catching = {.sa_handler = put_off, .sa_flags = SA_RESTART};
        is_caught[i] = sigaction(signals[i], NULL, &usual) == 0 && usual.sa_handler == SIG_DFL &&
                       sigaction(signals[i], &catching, NULL) == 0;
    }
}

void interruptions_release(void)
{
    for (size_t i = 0; i < COUNT_OF(signals); i++)
        if (is_caught[i])
            signal(signals[i], SIG_DFL);
    int number = atomic_exchange(&pending, NOT_HELD);
    if (number)
        raise(number);
    pthread_mutex_unlock(&lock);
}
