#include "support/descriptions.h"
#include "support/wire.h"

#include <signal.h>
#include <stdlib.h>
#include <string.h>

#define FARM "Authorization: Bearer farm-0123456789"
#define DESK "Authorization: Bearer desk/+.~_9876=="
#define STRANGER "Origin: https://stranger.test"
#define TOOLS "Origin: https://tools.test:8443"
#define PREFLIGHT "Access-Control-Request-Method: POST"

static HttpCall validation(const char *const *headers)
{
    return (HttpCall){"/v1/validate", VALID_STATE, headers};
}

static HttpAnswer assert_served(Job *job, const Daemon *daemon, HttpCall call)
{
    HttpAnswer answer = daemon_call(job, daemon, call);
    if (answer.status / 100 != 2)
        fail_msg("%s with %s: %s", call.path, call.headers ? call.headers[0] : "nothing", answer.body);
    return answer;
}

static Daemon start_with_tokens(const char *const *arguments)
{
    scratch_write_text("tokens", "\xEF\xBB\xBF# the studio\r\nfarm-0123456789 # builds\r\n\r\n  desk/+.~_9876==");
    return daemon_start(arguments, ARGUMENTS("VKVET_TOKENS=tokens"));
}

JOB_TEST(only_a_whole_known_token_is_let_in)
{
    static const char *const wrong[] = {"Bearer",
                                        "Bearer farm-012345678",
                                        "Bearer farm-01234567890",
                                        "Bearer FARM-0123456789",
                                        "Bearer farm-0123456789 x",
                                        "Bearer #",
                                        "Bearer builds",
                                        "Basic farm-0123456789",
                                        "farm-0123456789"};
    Daemon daemon = start_with_tokens(NULL);
    assert_contains(daemon_refuses(job, &daemon, validation(NULL), 401, "needs a token").headers,
                    "WWW-Authenticate: Bearer realm=\"vkvet\"\r\n");
    for (size_t i = 0; i < COUNT_OF(wrong); i++)
        daemon_refuses(job, &daemon, validation(ARGUMENTS(job_printf(job, "Authorization: %s", wrong[i]))), 401,
                       "no token that this daemon knows");
    assert_served(job, &daemon, validation(ARGUMENTS(FARM)));
    assert_served(job, &daemon, validation(ARGUMENTS(DESK)));
    assert_served(job, &daemon, validation(ARGUMENTS("authorization: bearer  farm-0123456789")));
    daemon_stop(&daemon, SIGTERM);
}

JOB_TEST(the_editor_and_the_probes_need_no_token_and_all_else_does)
{
    static const char *const open[] = {"/",       "/editor/index.html", "/healthz",
                                       "/readyz", "/v1/schema.json",    "/v1/openapi.json"};
    static const char *const guarded[] = {"/v1/preview",     "/v1/batch",    "/v1/import", "/v1/rules",
                                          "/v1/rules/00786", "/v1/profiles", "/metrics",   "/none"};
    Daemon daemon = start_with_tokens(NULL);
    for (size_t i = 0; i < COUNT_OF(open); i++) {
        assert_served(job, &daemon, (HttpCall){open[i]});
        daemon_refuses(job, &daemon, (HttpCall){open[i], "{}", .method = "GET"}, STATUS_TOO_LARGE, "no body");
    }
    for (size_t i = 0; i < COUNT_OF(guarded); i++)
        daemon_refuses(job, &daemon, (HttpCall){guarded[i]}, 401, "token");
    daemon_refuses(job, &daemon, (HttpCall){"/v1/batch", repeated(job, "{}\n", 1 << 20), ARGUMENTS("Expect:")}, 401,
                   "token");
    daemon_stop(&daemon, SIGTERM);
}

JOB_TEST(without_tokens_a_foreign_host_is_refused)
{
    static const char *const own[] = {"localhost",   "LOCALHOST:1", "localhost.:1", "a.localhost",
                                      "127.0.0.1:1", "127.9.9.9",   "[::1]:1",      "vet.test:443"};
    static const char *const foreign[] = {"stranger.test",
                                          "localhost.stranger.test",
                                          "127.0.0.1.stranger.test:1",
                                          "notlocalhost",
                                          "192.0.2.1",
                                          "a.vet.test",
                                          "vet.tes"};
    Daemon daemon = daemon_start(ARGUMENTS("--allow-hosts", "other.test, vet.test"), NULL);
    for (size_t i = 0; i < COUNT_OF(own); i++)
        assert_served(job, &daemon, validation(ARGUMENTS(job_printf(job, "Host: %s", own[i]))));
    for (size_t i = 0; i < COUNT_OF(foreign); i++)
        daemon_refuses(job, &daemon, validation(ARGUMENTS(job_printf(job, "Host: %s", foreign[i]))), 403,
                       "--allow-hosts");
    daemon_stop(&daemon, SIGTERM);
}

JOB_TEST(without_tokens_only_its_own_pages_and_listed_ones_may_call)
{
    static const char *const foreign[] = {STRANGER,
                                          "Origin: null",
                                          "Origin: http://127.0.0.1:1",
                                          "Origin: https://tools.test",
                                          "Origin: https://tools.test:84430",
                                          "Origin: h"};
    Daemon daemon = daemon_start(ARGUMENTS("--allow-origins", "http://a.test,https://tools.test:8443"), NULL);
    assert_served(job, &daemon, validation(ARGUMENTS(job_printf(job, "Origin: %s", daemon.url))));
    for (size_t i = 0; i < COUNT_OF(foreign); i++)
        assert_null(
            strstr(daemon_refuses(job, &daemon, validation(ARGUMENTS(foreign[i])), 403, "--allow-origins").headers,
                   "Access-Control"));
    HttpAnswer listed = assert_served(job, &daemon, validation(ARGUMENTS(TOOLS)));
    assert_contains(listed.headers, "Access-Control-Allow-Origin: https://tools.test:8443\r\n");
    assert_contains(listed.headers, "Vary: Accept, Accept-Encoding, Origin\r\n");
    daemon_stop(&daemon, SIGTERM);
}

JOB_TEST(with_tokens_any_host_serves_but_only_listed_origins_get_cors)
{
    Daemon daemon = start_with_tokens(ARGUMENTS("--allow-origins=https://tools.test:8443"));
    assert_null(strstr(assert_served(job, &daemon, validation(ARGUMENTS(FARM, "Host: vet.test", STRANGER))).headers,
                       "Access-Control"));
    HttpAnswer preflight =
        assert_served(job, &daemon, (HttpCall){"/v1/validate", NULL, ARGUMENTS(TOOLS, PREFLIGHT), "OPTIONS"});
    assert_contains(preflight.headers, "Access-Control-Allow-Methods: POST\r\n");
    assert_contains(preflight.headers, "Access-Control-Allow-Headers: Authorization, Content-Type");
    daemon_refuses(job, &daemon, (HttpCall){"/v1/validate", NULL, ARGUMENTS(STRANGER, PREFLIGHT), "OPTIONS"}, 403,
                   "Origin");
    assert_contains(daemon_refuses(job, &daemon, validation(ARGUMENTS(TOOLS, PREFLIGHT)), 401, "token").headers,
                    "Access-Control-Allow-Origin");
    daemon_stop(&daemon, SIGTERM);
}

JOB_TEST(each_client_has_a_rate_of_its_own)
{
    enum { BURST = 3, MOST_TRIES = 100 };
    Daemon daemon = start_with_tokens(ARGUMENTS("--rate-limit=1", "--rate-burst=3"));
    const char *const *clients[] = {NULL, ARGUMENTS(FARM), ARGUMENTS(DESK)};
    for (size_t i = 0; i < COUNT_OF(clients); i++) {
        Nanoseconds start = clock_now();
        int admitted = 0;
        HttpAnswer answer;
        while ((answer = daemon_call(job, &daemon, validation(clients[i]))).status != 429 && admitted < MOST_TRIES)
            admitted++;
        assert_in_range(admitted, BURST, BURST + (clock_now() - start) / SECOND);
        assert_contains(answer.body, "limit of 1 requests a second, which --rate-limit");
        assert_contains(answer.headers, "Retry-After: 1\r\n");
    }
    assert_served(job, &daemon, (HttpCall){"/readyz"});
    clock_sleep(SECOND);
    assert_served(job, &daemon, validation(ARGUMENTS(DESK)));
    daemon_stop(&daemon, SIGTERM);
}

JOB_TEST(tls_carries_reports_and_early_refusals)
{
    assert_int_equal(
        system("openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 1 -subj /CN=vkvetd "
               "-addext subjectAltName=IP:127.0.0.1 -keyout key.pem -out certificate.pem 2>/dev/null"),
        0);
    Daemon daemon =
        daemon_start(ARGUMENTS("--tls-certificate=certificate.pem", "--tls-key=key.pem", "--max-body=1M"), NULL);
    daemon.certificate = "certificate.pem";
    assert_contains(daemon.url, "https://127.0.0.1:");
    assert_served(job, &daemon, validation(ARGUMENTS(job_printf(job, "Origin: %s", daemon.url))));
    assert_served(job, &daemon, (HttpCall){"/v1/validate", job_printf(job, "%-*s", 1 << 20, VALID_STATE)});
    daemon_refuses(
        job, &daemon,
        (HttpCall){"/v1/validate", job_printf(job, "%*s", 8 << 20, ""), ARGUMENTS("Transfer-Encoding: chunked")},
        STATUS_TOO_LARGE, "--max-body");
    assert_null(strstr(wire_reply(job, wire_post(job, &daemon, "/v1/validate", VALID_STATE, SIZE_MAX)), "HTTP/1.1"));
    daemon_stop(&daemon, SIGTERM);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(only_a_whole_known_token_is_let_in),
        cmocka_unit_test(the_editor_and_the_probes_need_no_token_and_all_else_does),
        cmocka_unit_test(without_tokens_a_foreign_host_is_refused),
        cmocka_unit_test(without_tokens_only_its_own_pages_and_listed_ones_may_call),
        cmocka_unit_test(with_tokens_any_host_serves_but_only_listed_origins_get_cors),
        cmocka_unit_test(each_client_has_a_rate_of_its_own),
        cmocka_unit_test(tls_carries_reports_and_early_refusals),
    };
    scratch_enter();
    int failures = cmocka_run_group_tests(tests, NULL, NULL);
    scratch_leave();
    return failures;
}
