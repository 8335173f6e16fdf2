#include "support/client.h"

#include <signal.h>

static Daemon daemon_for_clients;

int client_run_tests(const struct CMUnitTest *tests, size_t count)
{
    scratch_enter();
    daemon_for_clients = daemon_start(NULL, NULL);
    int failures = _cmocka_run_group_tests("client", tests, count, NULL, NULL);
    daemon_stop(&daemon_for_clients, SIGTERM);
    scratch_leave();
    return failures;
}

const char *client_daemon_url(void)
{
    return daemon_for_clients.url;
}

Finished client_run_with_input(Job *job, int status, const char *const *arguments, const char *input)
{
    const char *server = job_printf(job, "VKVET_SERVER=%s", daemon_for_clients.url);
    Finished local = process_run(job, (Launch){"vkvet", arguments, NULL, input});
    Finished remote = process_run(job, (Launch){"vkvet", arguments, ARGUMENTS(server), input});
    if (local.status != status || remote.status != status)
        fail_msg("status %d in process and %d through the daemon: %s%s", local.status, remote.status, local.out,
                 local.err);
    assert_string_equal(local.err, remote.err);
    assert_int_equal(local.out_size, remote.out_size);
    assert_memory_equal(local.out, remote.out, local.out_size);
    return local;
}
