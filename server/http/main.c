#include "http/server.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

enum { EXIT_INTERRUPTED = 128 + SIGINT };

/* Long enough to read the requests that had arrived before the signal. */
static const Nanoseconds shortest_drain = 50 * MILLISECOND;
static const Nanoseconds tending_interval = 200 * MILLISECOND, stopping_interval = 10 * MILLISECOND;

/* Threads inherit the mask, so only the main thread ever sees these signals, and only when it asks. */
static sigset_t hold_signals(void)
{
    sigset_t signals;
    sigemptyset(&signals);
    sigaddset(&signals, SIGTERM);
    sigaddset(&signals, SIGINT);
    sigaddset(&signals, SIGHUP);
    pthread_sigmask(SIG_BLOCK, &signals, NULL);
    signal(SIGPIPE, SIG_IGN);
    return signals;
}

/* Returns the signal to stop, if one came within `span`; else 0. */
static int attend(Server *server, const sigset_t *signals, Nanoseconds span)
{
    struct timespec timeout = clock_timespec(span);
    int received = sigtimedwait(signals, NULL, &timeout);
    if (received == SIGHUP)
        server_reload(server);
    server_tend(server);
    return received == SIGTERM || received == SIGINT ? received : 0;
}

static void stop_gently(Server *server, const sigset_t *signals)
{
    Nanoseconds closing_time =
        clock_now() + MAXIMUM((Nanoseconds)server->settings->drain_seconds * SECOND, shortest_drain);
    server->phase = PHASE_DRAINING;
    log_event(&server->log, "info", "stop", "Finishing the requests under way. SIGINT now ends them at once.");
    while (server->phase != PHASE_CLOSING || server->under_way > 0) {
        if (attend(server, signals, stopping_interval) == SIGINT)
            _exit(EXIT_INTERRUPTED);
        if (clock_now() >= closing_time)
            server->phase = PHASE_CLOSING;
    }
}

int main(int argc, char **argv)
{
    static Server server;
    Settings settings = settings_read(argc, argv);
    sigset_t signals = hold_signals();
    Failure failure;
    bool has_started = server_start(&server, &settings, &failure);
    if (has_started) {
        printf("vkvetd: listening on %s://%s\n", settings.tls_key ? "https" : "http", server.listener.address);
        fflush(stdout);
        while (!attend(&server, &signals, tending_interval))
            continue;
        stop_gently(&server, &signals);
    } else {
        fprintf(stderr, "vkvetd: %s\n", failure.text);
    }
    server_release(&server);
    return has_started ? EXIT_SUCCESS : EXIT_FAILURE;
}
