/* The client behind a proxy that fails, and before a daemon with a private CA. */
#include "support/client.h"
#include "support/descriptions.h"

#include <arpa/inet.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#define PAGE(status) "HTTP/1.1 " #status " X\r\nConnection: close\r\nContent-Length: 6\r\n\r\n<html>"

static const char reset[] = "reset", silence[] = "";
static const char cut_short[] = "HTTP/1.1 200 OK\r\nContent-Length: 99\r\n\r\n{\"valid\": true, \"findings\": []}";
static const char valid[] = "HTTP/1.1 200 OK\r\nConnection: close\r\n\r\n{\"valid\": true, \"findings\": []}";

/* It gives `failure` to the first `times` requests that hold `marker`, and a valid report to all others. */
typedef struct Proxy {
    const char *failure, *marker;
    int times;
} Proxy;

/* Each body in these tests ends with the brace that closes it, and a request for a tunnel has none. */
static void read_request(int connection, char *request, size_t room)
{
    int depth = 0;
    for (size_t size = 0; size + 1 < room && read(connection, request + size, 1) == 1; size++) {
        depth += (request[size] == '{') - (request[size] == '}');
        if ((request[size] == '}' && depth == 0) || (*request == 'C' && strstr(request, "\r\n\r\n")))
            return;
    }
}

static _Noreturn void serve(int port, Proxy proxy)
{
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    for (FILE *log = fopen("requests", "w");;) {
        char request[2048] = "";
        int connection = accept(port, NULL, NULL);
        read_request(connection, request, sizeof request);
        const char *reply = strstr(request, proxy.marker) && proxy.times-- > 0 ? proxy.failure : valid;
        fputc(reply == valid ? '.' : 'x', log);
        fflush(log);
        if (reply == reset)
            setsockopt(connection, SOL_SOCKET, SO_LINGER, &(struct linger){1, 0}, sizeof(struct linger));
        else
            dprintf(connection, "%s", reply);
        close(connection);
    }
}

static pid_t start_proxy(Job *job, Proxy proxy, const char **address_text)
{
    struct sockaddr_in address = {.sin_family = AF_INET, .sin_addr.s_addr = htonl(INADDR_LOOPBACK)};
    int port = socket(AF_INET, SOCK_STREAM, 0);
    assert_int_equal(bind(port, (struct sockaddr *)&address, sizeof address) | listen(port, 4) |
                         getsockname(port, (struct sockaddr *)&address, &(socklen_t){sizeof address}),
                     0);
    *address_text = job_printf(job, "127.0.0.1:%d", ntohs(address.sin_port));
    pid_t process = fork();
    assert_true(process >= 0);
    if (process == 0)
        serve(port, proxy);
    close(port);
    return process;
}

/* `requests` has an x for each that must have failed and a dot for each other. */
static void stop_proxy(Job *job, pid_t process, const char *requests)
{
    kill(process, SIGKILL);
    assert_int_equal(waitpid(process, NULL, 0), process);
    assert_string_equal(scratch_read(job, "requests", &(size_t){0}), requests);
}

static Finished check_three_files(Job *job, Proxy proxy, const char *requests)
{
    scratch_write_text("plain.json", VALID_STATE);
    scratch_write_text("marked.json", "{\"objects\": {\"marked\": " VALID_STATE "}}");
    const char *address = NULL;
    pid_t process = start_proxy(job, proxy, &address);
    Finished finished = process_run(job, (Launch){"vkvet", ARGUMENTS("check", "plain.json", "marked.json", "plain.json",
                                                                     "-j1", "--retries=2", "--server", address)});
    stop_proxy(job, process, requests);
    return finished;
}

JOB_TEST(a_passing_failure_is_tried_again)
{
    const char *const failures[] = {PAGE(502), PAGE(504), PAGE(500), PAGE(408), PAGE(522), reset, silence, cut_short};
    for (size_t i = 0; i < COUNT_OF(failures); i++) {
        Finished finished = check_three_files(job, (Proxy){failures[i], "marked", 1}, ".x..");
        assert_string_equal(finished.err, "");
        assert_int_equal(finished.status, 0);
    }
}

JOB_TEST(a_request_that_always_fails_fails_alone)
{
    static const struct {
        const char *failure, *requests, *cause;
    } cases[] = {
        {PAGE(413), ".x.", "HTTP status 413. The request is larger than a proxy"},
        {"HTTP/1.1 413 X\r\nContent-Length: 99\r\n\r\n<", ".x.", "HTTP status 413."},
        {"HTTP/1.1 413 X\r\n\r\n{\"detail\": \"It can never fit.\"}", ".x.", "error: It can never fit.\n"},
        {"HTTP/1.1 503 X\r\n\r\n{\"detail\": \"It took too long.\"}", ".xxx..", "It took too long."},
        {PAGE(504), ".xxx..", "HTTP status 504."},
        {reset, ".xxx..", "reset by peer"},
        {PAGE(403), ".x..", "HTTP status 403."},
        {PAGE(200), ".x..", "not as vkvetd does"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Finished finished = check_three_files(job, (Proxy){cases[i].failure, "marked", 99}, cases[i].requests);
        assert_int_equal(finished.status, 2);
        assert_ptr_equal(strstr(finished.err, "marked.json: error: "), finished.err);
        assert_contains(finished.err, cases[i].cause);
        assert_contains(finished.out, "3 files: 2 valid, 0 with errors, 1 could not be checked\n");
    }
}

JOB_TEST(a_daemon_that_is_away_behind_its_proxy_ends_the_run)
{
    assert_contains(check_three_files(job, (Proxy){PAGE(502), "", 99}, "xxxx").err, "2 of 3 files not yet tried");
    assert_contains(check_three_files(job, (Proxy){PAGE(404), "", 99}, "xx").err, "2 of 3 files not yet tried");
    assert_contains(check_three_files(job, (Proxy){PAGE(401), "", 99}, "x").err, "2 of 3 files not yet tried");
}

static Finished check_through_tunnel(Job *job, const char *proxy)
{
    return process_run(job,
                       (Launch){"vkvet", ARGUMENTS("check", "-", "--retries=1", "--server=https://vkvetd.invalid"),
                                ARGUMENTS(job_printf(job, "https_proxy=%s", proxy), "no_proxy=", "NO_PROXY="), "{}"});
}

JOB_TEST(a_tunnel_that_fails_is_tried_again_and_a_proxys_password_is_never_shown)
{
    const char *address = NULL;
    pid_t process = start_proxy(job, (Proxy){PAGE(502), "CONNECT", 99}, &address);
    Finished finished = check_through_tunnel(job, address);
    stop_proxy(job, process, "xxx");
    assert_contains(finished.err, "HTTP status 502.");
    finished = check_through_tunnel(job, "odd://user:secret@127.0.0.1:1");
    assert_int_equal(finished.status, 2);
    assert_null(strstr(finished.err, "secret"));
}

/* Its complaint, which is "" if it passed. */
static const char *check_at(Job *job, const char *url, const char *flag, const char *variable, const char *other)
{
    const char *const *variables = ARGUMENTS("CURL_CA_BUNDLE=", "SSL_CERT_FILE=", "SSL_CERT_DIR=", variable, other);
    Finished finished =
        process_run(job, (Launch){"vkvet", ARGUMENTS("check", "-", "--server", url, flag), variables, VALID_STATE});
    assert_int_equal(finished.status, *finished.err ? 2 : 0);
    return finished.err;
}

JOB_TEST(a_private_ca_is_trusted_as_curl_would)
{
    assert_int_equal(system("make() { openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 1 "
                            "\"$@\" 2>/dev/null; } && mkdir cas && make -subj /CN=ca -keyout ca.key -out cas/ca.pem && "
                            "make -subj /CN=other -keyout other.key -out other.pem && "
                            "make -subj /CN=vkvetd -addext subjectAltName=IP:127.0.0.1 -CA cas/ca.pem -CAkey ca.key "
                            "-keyout key.pem -out certificate.pem && openssl rehash cas"),
                     0);
    Daemon daemon = daemon_start(ARGUMENTS("--tls-certificate=certificate.pem", "--tls-key=key.pem"), NULL);
    const char *url = daemon.url, *untrusted = check_at(job, url, NULL, NULL, NULL);
    assert_contains(untrusted, "unable to get local issuer certificate");
    assert_contains(untrusted, "--ca-file");
    assert_string_equal(check_at(job, url, "--ca-file=cas/ca.pem", "CURL_CA_BUNDLE=other.pem", NULL), "");
    assert_string_equal(check_at(job, url, NULL, "CURL_CA_BUNDLE=cas/ca.pem", "SSL_CERT_FILE=other.pem"), "");
    assert_string_equal(check_at(job, url, NULL, "SSL_CERT_FILE=cas/ca.pem", NULL), "");
    assert_string_equal(check_at(job, url, NULL, "SSL_CERT_DIR=cas", "SSL_CERT_FILE=other.pem"), "");
    assert_contains(check_at(job, url, NULL, "CURL_CA_BUNDLE=other.pem", "SSL_CERT_DIR=cas"),
                    "came from CURL_CA_BUNDLE");
    assert_contains(check_at(job, url, "--ca-file=none.pem", NULL, NULL), "none.pem");
    const char *other_name = job_printf(job, "https://localhost%s", strrchr(url, ':'));
    assert_contains(check_at(job, other_name, "--ca-file=cas/ca.pem", NULL, NULL), "subject name");
    assert_string_equal(check_at(job, client_daemon_url(), NULL, "SSL_CERT_FILE=none.pem", NULL), "");
    daemon_stop(&daemon, SIGTERM);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_passing_failure_is_tried_again),
        cmocka_unit_test(a_request_that_always_fails_fails_alone),
        cmocka_unit_test(a_daemon_that_is_away_behind_its_proxy_ends_the_run),
        cmocka_unit_test(a_tunnel_that_fails_is_tried_again_and_a_proxys_password_is_never_shown),
        cmocka_unit_test(a_private_ca_is_trusted_as_curl_would),
    };
    return client_run_tests(tests, COUNT_OF(tests));
}
