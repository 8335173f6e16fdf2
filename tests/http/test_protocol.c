/* What RFC 9110 and RFC 9112 ask of a server, in requests that libcurl would not send. */
#include "base/gzip.h"
#include "support/descriptions.h"
#include "support/wire.h"

#include <signal.h>
#include <string.h>
#include <time.h>

#define HOST "Host: localhost\r\n"
#define HEALTH "GET /healthz HTTP/1.1\r\n"
#define POST "POST /v1/validate HTTP/1.1\r\n" HOST
#define CHUNKS "\r\n2\r\n{}\r\n0\r\n"

typedef struct Case {
    const char *head; /* without the empty line that ends it */
    int status;
    const char *part; /* of the reply; may be NULL */
} Case;

static const char *ask(Job *job, const Daemon *daemon, const char *request)
{
    int wire = wire_open(job, daemon);
    assert_true(wire_send(wire, request));
    return wire_reply(job, wire);
}

static void check_cases(Job *job, const char *const *flags, const Case *cases, size_t count)
{
    Daemon daemon = daemon_start(flags, NULL);
    for (const Case *each = cases; each < cases + count; each++) {
        const char *reply = ask(job, &daemon, job_printf(job, "%s\r\n", each->head));
        if (strstr(reply, job_printf(job, "HTTP/1.1 %d ", each->status)) != reply ||
            (each->part && !strstr(reply, each->part)))
            fail_msg("%s\ngot\n%s", each->head, reply);
    }
    daemon_stop(&daemon, SIGTERM);
}

JOB_TEST(a_target_may_be_a_whole_uri_whose_host_replaces_the_header)
{
    static const Case cases[] = {
        {"GET http://localhost/healthz HTTP/1.1\r\n" HOST, 200, "\"ok\""},
        {"GET HTTP://[::1]:1/%68ealthz?a=/b HTTP/1.1\r\n" HOST, 200, "\"ok\""},
        {"GET http://localhost/healthz HTTP/1.0\r\n", 200, "\"ok\""},
        {"GET http://localhost/v1/rules/00786 HTTP/1.1\r\n" HOST, 200, "00786"},
        {"GET http://localhost HTTP/1.1\r\n" HOST, 200, "text/html"},
        {"GET http://localhost?/healthz HTTP/1.1\r\n" HOST, 200, "text/html"},
        {"GET http://localhost/nothing HTTP/1.1\r\n" HOST, 404, "nothing at \\\"/nothing"},
        {"GET http://localhost/healthz HTTP/1.1\r\nHost: stranger.test\r\n", 200},
        {"GET http://stranger.test/healthz HTTP/1.1\r\n" HOST, 403, "--allow-hosts"},
        {"GET http://stranger.test/healthz HTTP/1.0\r\n", 403, "--allow-hosts"},
        {"GET http://localhost/healthz HTTP/1.1\r\nHost: stranger.test\r\nOrigin: http://stranger.test\r\n", 403},
        {"GET http://localhost/healthz HTTP/1.1\r\nHost: stranger.test\r\nOrigin: http://localhost\r\n", 200},
        {"GET http://user@localhost/healthz HTTP/1.1\r\n" HOST, 400, "target"},
        {"GET http://localhost%2Fhealthz HTTP/1.1\r\n" HOST, 400, "target"},
        {"GET http:///healthz HTTP/1.1\r\n" HOST, 400, "target"},
        {"GET %68ttp://localhost/healthz HTTP/1.1\r\n" HOST, 404},
        {"GET https://localhost/healthz HTTP/1.1\r\n" HOST, 421, "serves http, not https"},
        {"GET ftp://localhost/healthz HTTP/1.1\r\n" HOST, 421, "not ftp"},
        {"OPTIONS * HTTP/1.1\r\n" HOST, 204},
        {"GET * HTTP/1.1\r\n" HOST, 404},
    };
    check_cases(job, NULL, cases, COUNT_OF(cases));
}

JOB_TEST(there_is_one_well_formed_host)
{
    static const Case cases[] = {
        {HEALTH, 400},
        {"GET /healthz HTTP/1.0\r\n", 200},
        {HEALTH HOST HOST, 400},
        {HEALTH "Host: localhost \t\r\n", 200},
        {HEALTH "Host: localhost:\r\n", 200},
        {HEALTH "Host: vet.test\r\n", 200},
        {HEALTH "Host: [2001:DB8::0:1]:80\r\n", 200},
        {HEALTH "Host:\r\n", 403},
        {HEALTH "Host: localhost:1@stranger.test\r\n", 400, "NAME:PORT"},
        {HEALTH "Host: localhost:65536\r\n", 400},
        {HEALTH "Host: stranger.test/.localhost\r\n", 400},
        {HEALTH "Host: [::1\r\n", 400},
        {HEALTH "Host: [::1]x\r\n", 400},
        {HEALTH "Host: :1\r\n", 400},
    };
    check_cases(job, ARGUMENTS("--allow-hosts=VET.test.,[2001:db8:0::1]"), cases, COUNT_OF(cases));
}

JOB_TEST(lines_that_a_proxy_could_read_otherwise_are_refused)
{
    static const Case cases[] = {
        {POST "Content-Length : 2\r\n", 400},
        {POST "X-Note: a\rContent-Length: 2\r\n", 400},
        {POST "Transfer-Encoding: chunked\r\nTransfer-Encoding: chunked\r\n" CHUNKS, 400, "chunked, once"},
        {POST "Transfer-Encoding: gzip, chunked\r\n" CHUNKS, 501, "Connection: close"},
        {POST "Transfer-Encoding: gzip\r\nTransfer-Encoding: chunked\r\n" CHUNKS, 501},
        {"POST /v1/validate HTTP/1.0\r\nTransfer-Encoding: chunked\r\n" CHUNKS, 400},
        {POST "Transfer-Encoding: Chunked\r\n" CHUNKS, 200},
    };
    check_cases(job, NULL, cases, COUNT_OF(cases));
}

/* A server may refuse a folded line or unfold it, but not lose it. */
JOB_TEST(a_folded_line_is_not_lost)
{
    Daemon daemon = daemon_start(NULL, NULL);
    const char *reply = ask(job, &daemon, HEALTH HOST "Origin:\r\n http://stranger.test\r\n\r\n");
    assert_true(strstr(reply, "HTTP/1.1 400") == reply || strstr(reply, "HTTP/1.1 403") == reply);
    daemon_stop(&daemon, SIGTERM);
}

JOB_TEST(an_origin_matches_in_any_spelling_and_no_other_port_or_scheme)
{
    static const Case cases[] = {
        {HEALTH HOST "Origin: https://a.test\r\n", 200, "Allow-Origin: https://a.test\r\n"},
        {HEALTH HOST "Origin: http://b.test \r\n", 200, "Allow-Origin: http://b.test\r\n"},
        {HEALTH HOST "Origin: https://c.test:443\r\n", 200},
        {HEALTH HOST "Origin: http://[2001:db8::1]:81\r\n", 200},
        {HEALTH HOST "Origin: app://d\r\n", 200},
        {HEALTH HOST "Origin: http://a.test\r\n", 403},
        {HEALTH HOST "Origin: http://a.test:443\r\n", 403},
        {HEALTH HOST "Origin: https://a.test:80\r\n", 403},
        {HEALTH HOST "Origin: https://a.test/\r\n", 403},
        {HEALTH "Host: localhost:443\r\nOrigin: https://localhost\r\n", 200},
        {HEALTH "Host: localhost:80\r\nOrigin: http://localhost\r\n", 200},
        {HEALTH "Host: localhost:80\r\nOrigin: https://localhost\r\n", 403},
        {HEALTH HOST "Origin: app://localhost\r\n", 403},
        {"OPTIONS * HTTP/1.1\r\n" HOST "Origin: https://a.test\r\nAccess-Control-Request-Method: GET\r\n", 204},
    };
    check_cases(job,
                ARGUMENTS("--allow-origins",
                          "https://a.test:443,HTTP://B.test:80,https://c.test,http://[2001:db8:0::1]:081,app://d"),
                cases, COUNT_OF(cases));
}

JOB_TEST(an_origin_that_could_never_match_is_refused_at_the_start)
{
    static const char *const faulty[] = {"https://a.test:https", "https://a.test:65536", "https://me@a.test",
                                         "https://a.test?", "https://*.test"};
    for (size_t i = 0; i < COUNT_OF(faulty); i++) {
        Finished run = process_run(job, (Launch){"vkvetd", ARGUMENTS("--allow-origins", faulty[i], "--rate-burst=1")});
        assert_int_equal(run.status, 2);
        assert_contains(run.err, faulty[i]);
    }
}

static bool has_header(Job *job, const Daemon *daemon, const char *const *headers, const char *line)
{
    HttpAnswer answer = daemon_call(job, daemon, (HttpCall){"/v1/preview", VALID_STATE, headers});
    assert_int_equal(answer.status, STATUS_OK);
    return strstr(answer.headers, line) != NULL;
}

JOB_TEST(the_lines_of_a_list_count_together)
{
    static const char png[] = "Content-Type: image/png", gzip[] = "Content-Encoding: gzip";
    Daemon daemon = daemon_start(NULL, NULL);
    assert_true(has_header(job, &daemon, ARGUMENTS("Accept: text/html", "Accept: a/b ", "accept: image/png"), png));
    assert_false(has_header(job, &daemon, ARGUMENTS("Accept: image/png;q=0.5", "Accept: application/json"), png));
    assert_false(has_header(job, &daemon, ARGUMENTS("Accept: text/html;a=\"\\\", image/png, \""), png));
    assert_true(has_header(job, &daemon, ARGUMENTS("Accept: image/png;a=\";q=0,\""), png));
    assert_true(has_header(job, &daemon, ARGUMENTS("Accept-Encoding: br", "Accept-Encoding: x-gzip"), gzip));
    assert_false(has_header(job, &daemon, ARGUMENTS("Accept-Encoding: *", "Accept-Encoding: gzip;q=0"), gzip));
    assert_false(has_header(job, &daemon, ARGUMENTS("Accept-Encoding: gzip;q=0.5, identity"), gzip));
    daemon_stop(&daemon, SIGTERM);
}

JOB_TEST(a_content_encoding_is_a_list_and_its_refusal_names_what_is_taken)
{
    Daemon daemon = daemon_start(NULL, NULL);
    Buffer *packed = buffer_in_job(job);
    assert_true(gzip_deflate(VALID_STATE, strlen(VALID_STATE), packed));
    HttpCall call = {"/v1/validate", packed->bytes, ARGUMENTS("Content-Encoding: identity", "Content-Encoding: gzip, "),
                     NULL, packed->size};
    assert_int_equal(daemon_call(job, &daemon, call).status, STATUS_OK);
    call.headers = ARGUMENTS("Content-Encoding: gzip", "Content-Encoding: gzip");
    assert_contains(daemon_refuses(job, &daemon, call, 415, "gzip").headers, "\nAccept-Encoding: gzip\r\n");
    call.headers = ARGUMENTS("Content-Type: multipart/form-data");
    assert_null(strstr(daemon_refuses(job, &daemon, call, 415, "form").headers, "\nAccept-Encoding"));
    daemon_stop(&daemon, SIGTERM);
}

static void assert_dated_since(const char *reply, time_t start)
{
    for (time_t moment = start; moment <= time(NULL); moment++) {
        char line[64];
        strftime(line, sizeof line, "\r\nDate: %a, %d %b %Y %T GMT\r\n", gmtime(&moment));
        if (strstr(reply, line))
            return;
    }
    fail_msg("The date is missing or wrong in %s", reply);
}

JOB_TEST(a_reply_in_mid_request_has_the_date)
{
    static const Case cases[] = {
        {POST "Content-Length: 999999999\r\n\r\n", 413},
        {"POST /nothing HTTP/1.1\r\n" HOST "Content-Length: 9999999\r\n\r\n", 404},
        {POST "Content-Length: 9\r\n\r\n{", 408},
        {POST, 408},
    };
    Daemon daemon = daemon_start(ARGUMENTS("--idle-seconds=1"), ARGUMENTS("TZ=EAST-9"));
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        time_t start = time(NULL);
        const char *reply = ask(job, &daemon, cases[i].head);
        assert_contains(reply, job_printf(job, "HTTP/1.1 %d ", cases[i].status));
        assert_dated_since(reply, start);
    }
    daemon_stop(&daemon, SIGTERM);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_target_may_be_a_whole_uri_whose_host_replaces_the_header),
        cmocka_unit_test(there_is_one_well_formed_host),
        cmocka_unit_test(lines_that_a_proxy_could_read_otherwise_are_refused),
        cmocka_unit_test(a_folded_line_is_not_lost),
        cmocka_unit_test(an_origin_matches_in_any_spelling_and_no_other_port_or_scheme),
        cmocka_unit_test(an_origin_that_could_never_match_is_refused_at_the_start),
        cmocka_unit_test(the_lines_of_a_list_count_together),
        cmocka_unit_test(a_content_encoding_is_a_list_and_its_refusal_names_what_is_taken),
        cmocka_unit_test(a_reply_in_mid_request_has_the_date),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
