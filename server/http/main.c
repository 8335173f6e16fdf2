#include "http/server.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>

/* Threads inherit the mask, so only sigwait() ever sees these signals. */
static sigset_t hold_stop_signals(void)
{
    sigset_t signals;
    sigemptyset(&signals);
    sigaddset(&signals, SIGTERM);
    sigaddset(&signals, SIGINT);
    pthread_sigmask(SIG_BLOCK, &signals, NULL);
    signal(SIGPIPE, SIG_IGN);
    return signals;
}

static int serve(const Settings *settings, const Service *service, const sigset_t *stop_signals)
{
    Listener listener;
    Server server = {settings, service};
    const char *reason = listener_open(&listener, settings->listen);
    if (!reason && !server_start(&server, &listener))
        reason = "The HTTP threads did not start";
    if (reason) {
        fprintf(stderr, "vkvetd: Cannot listen on %s: %s.\n", settings->listen, reason);
        return EXIT_FAILURE;
    }
    printf("vkvetd: listening on http://%s\n", listener.address);
    fflush(stdout);
    sigwait(stop_signals, &(int){0});
    server_stop(&server);
    return EXIT_SUCCESS;
}

int main(int argc, char **argv)
{
    Settings settings = settings_read(argc, argv);
    sigset_t stop_signals = hold_stop_signals();
    char *error = NULL;
    Service *service = service_open(&(ServiceOptions){settings.profiles, (unsigned)settings.threads}, &error);
    if (!service) {
        fprintf(stderr, "vkvetd: %s\n", error ? error : "Out of memory.");
        free(error);
        return EXIT_FAILURE;
    }
    int status = serve(&settings, service, &stop_signals);
    service_close(service);
    return status;
}
