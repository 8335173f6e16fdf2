/* Clients that are slow, or unclear on where a body ends: the places where libmicrohttpd needs help. */
#include "support/descriptions.h"
#include "support/wire.h"

#include <signal.h>
#include <string.h>
#include <sys/socket.h>

#define POST "POST /v1/validate HTTP/1.1\r\nHost: localhost\r\n"
#define NEXT_REQUEST "GET /healthz HTTP/1.1\r\nHost: localhost\r\n\r\n"

static int begin(Job *job, const Daemon *daemon, const char *text)
{
    int wire = wire_open(job, daemon);
    assert_true(wire_send(wire, text));
    return wire;
}

static void assert_reply(Job *job, int wire, const char *status_line, const char *cause)
{
    const char *reply = wire_reply(job, wire);
    assert_contains(reply, status_line);
    assert_contains(reply, cause);
}

JOB_TEST(a_body_with_two_ends_is_refused_and_nothing_after_it_is_read)
{
    static const struct {
        const char *rest, *cause;
    } cases[] = {
        {"Content-Length: 4\r\nTransfer-Encoding: chunked\r\n\r\n2\r\n{}\r\n0\r\n\r\n", "not both"},
        {"Content-Length: 2\r\nContent-Length: 44\r\n\r\n{}", "Content-Length once"},
        {"Transfer-Encoding: chunked\r\nTransfer-Encoding: identity\r\n\r\n0\r\n\r\n", "chunked, once"},
        {"Host: other.test\r\nContent-Length: 2\r\n\r\n{}", "Host once"},
        {"Transfer-Encoding: gzip\r\n\r\n{}", "Transfer-Encoding"},
    };
    Daemon daemon = daemon_start(NULL, NULL);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        int wire = begin(job, &daemon, job_printf(job, POST "%s" NEXT_REQUEST, cases[i].rest));
        assert_reply(job, wire, "HTTP/1.1 400", cases[i].cause);
        assert_string_equal(wire_reply(job, wire), "");
    }
    daemon_stop(&daemon, SIGTERM);
}

JOB_TEST(a_body_over_the_limit_is_refused_before_it_ends)
{
    enum { CHUNK = 0x10000, MOST_CHUNKS = 2000 };
    Daemon daemon = daemon_start(ARGUMENTS("--max-body=100K", "--max-seconds=2"), NULL);
    const char *chunk = job_printf(job, "%x\r\n%*s\r\n", CHUNK, CHUNK, "");
    int endless = begin(job, &daemon, POST "Transfer-Encoding: chunked\r\n\r\n");
    for (int i = 0; i < MOST_CHUNKS && !wire_has_news(endless, 0); i++)
        assert_true(wire_send(endless, chunk));
    assert_reply(job, endless, "HTTP/1.1 413", "limit of 102400 bytes");
    wire_send(endless, "0\r\n\r\n" NEXT_REQUEST);
    assert_string_equal(wire_reply(job, endless), "");
    assert_reply(job, begin(job, &daemon, POST "Content-Length: 999999999999\r\n\r\n"), "HTTP/1.1 413",
                 "Connection: close");
    assert_reply(job, begin(job, &daemon, POST "Content-Length: 200000\r\nExpect: 100-continue\r\n\r\n"),
                 "HTTP/1.1 413", "--max-body");
    daemon_stop(&daemon, SIGTERM);
}

JOB_TEST(a_request_that_is_never_idle_still_runs_out_of_time)
{
    Daemon daemon = daemon_start(ARGUMENTS("--max-seconds=1"), NULL);
    int silent = wire_open(job, &daemon);
    int stalled = wire_post(job, &daemon, "/v1/validate", VALID_STATE, 5);
    int slow[] = {begin(job, &daemon, POST "Content-Length: 9999\r\n\r\n"), begin(job, &daemon, POST "X-Slow: ")};
    for (int turn = 0; turn < 600 && !(wire_has_news(slow[0], 0) && wire_has_news(slow[1], 0)); turn++)
        for (size_t i = 0; i < COUNT_OF(slow); i++)
            if (!wire_has_news(slow[i], 50))
                wire_send(slow[i], "x");
    assert_reply(job, slow[0], "HTTP/1.1 408", "limit of 1 s, which --max-seconds");
    assert_reply(job, slow[1], "HTTP/1.1 408", "--max-seconds");
    assert_reply(job, stalled, "HTTP/1.1 408", "--max-seconds");
    assert_string_equal(wire_reply(job, silent), "");
    daemon_stop(&daemon, SIGTERM);
}

JOB_TEST(a_reply_that_is_not_read_is_given_up)
{
    Daemon daemon = daemon_start(ARGUMENTS("--max-seconds=1"), NULL);
    int deaf = begin(job, &daemon, repeated(job, "GET /v1/schema.json HTTP/1.1\r\nHost: localhost\r\n\r\n", 200));
    assert_true(wire_has_news(deaf, 60000));
    daemon_await_metric(job, &daemon, NULL, "vkvet_connections 1");
    daemon_await_metric(job, &daemon, NULL, "vkvet_request_memory_bytes 0");
    daemon_stop(&daemon, SIGTERM);
}

JOB_TEST(a_client_that_leaves_in_mid_upload_is_noticed_and_one_that_has_finished_is_answered)
{
    Daemon daemon = daemon_start(ARGUMENTS("--max-seconds=600", "--idle-seconds=600"), NULL);
    kill(daemon.process, SIGSTOP);
    int left = wire_post(job, &daemon, "/v1/validate", VALID_STATE, 5);
    int finished = wire_post(job, &daemon, "/v1/validate", VALID_STATE, SIZE_MAX);
    shutdown(left, SHUT_WR);
    shutdown(finished, SHUT_WR);
    kill(daemon.process, SIGCONT);
    assert_string_equal(wire_reply(job, left), "");
    assert_reply(job, finished, "HTTP/1.1 200", "valid");
    daemon_stop(&daemon, SIGTERM);
}

JOB_TEST(a_pause_in_a_request_is_named)
{
    Daemon daemon = daemon_start(ARGUMENTS("--idle-seconds=1"), NULL);
    assert_reply(job, wire_post(job, &daemon, "/v1/validate", VALID_STATE, 5), "HTTP/1.1 408", "--idle-seconds");
    daemon_stop(&daemon, SIGTERM);
}

/* Quiescing such a pool is what may abort libmicrohttpd 0.9.75. */
JOB_TEST(a_pool_of_threads_stops_cleanly_while_clients_connect)
{
    for (int round = 0; round < 3; round++) {
        Daemon daemon = daemon_start(ARGUMENTS("--threads=8"), NULL);
        for (int i = 0; i < 50; i++)
            begin(job, &daemon, NEXT_REQUEST);
        daemon_stop(&daemon, SIGTERM);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_body_with_two_ends_is_refused_and_nothing_after_it_is_read),
        cmocka_unit_test(a_body_over_the_limit_is_refused_before_it_ends),
        cmocka_unit_test(a_request_that_is_never_idle_still_runs_out_of_time),
        cmocka_unit_test(a_reply_that_is_not_read_is_given_up),
        cmocka_unit_test(a_client_that_leaves_in_mid_upload_is_noticed_and_one_that_has_finished_is_answered),
        cmocka_unit_test(a_pause_in_a_request_is_named),
        cmocka_unit_test(a_pool_of_threads_stops_cleanly_while_clients_connect),
    };
    scratch_enter();
    int failures = cmocka_run_group_tests(tests, NULL, NULL);
    scratch_leave();
    return failures;
}
