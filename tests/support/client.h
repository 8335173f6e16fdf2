/* Runs the real client, in a scratch folder and beside a daemon. */
#pragma once

#include "support/daemon.h"

/* Runs the tests between the daemon's start and its stop, and returns the number that failed. */
int client_run_tests(const struct CMUnitTest *tests, size_t count);
const char *client_daemon_url(void);

/* Runs it in process and against the daemon, and asserts the same output and `status` from both. */
Finished client_run_with_input(Job *job, int status, const char *const *arguments, const char *input);
#define CLIENT_RUN(job, status, ...) client_run_with_input(job, status, ARGUMENTS(__VA_ARGS__), NULL)
