/* The workers, the log, the metrics, and signals. */
#include "decode/json_lines.h"
#include "support/descriptions.h"
#include "support/wire.h"

#include <fcntl.h>
#include <signal.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define OLD_TOKEN "Authorization: Bearer old-sesame"
#define NEW_TOKEN "Authorization: Bearer new-sesame"

static long status_of(Job *job, const Daemon *daemon, HttpCall call)
{
    return daemon_call(job, daemon, call).status;
}

static void await_unready(Job *job, const Daemon *daemon)
{
    while (status_of(job, daemon, (HttpCall){"/readyz"}) == STATUS_OK)
        clock_sleep(10 * MILLISECOND);
}

static void interrupt(Daemon *daemon)
{
    kill(daemon->process, SIGINT);
    assert_int_equal(process_wait(daemon->process), 128 + SIGINT);
    curl_easy_cleanup(daemon->curl);
}

JOB_TEST(small_requests_pass_a_full_queue_on_the_same_thread)
{
    Daemon daemon = daemon_start(ARGUMENTS("--threads=1", "--queue=1", "--max-seconds=600", ENDLESS_WORK), NULL);
    const char *preview = endless_preview(job);
    int running = wire_post(job, &daemon, "/v1/preview", preview, SIZE_MAX);
    daemon_await_metric(job, &daemon, NULL, "vkvet_workers_busy 1");
    int waiting = wire_post(job, &daemon, "/v1/preview", preview, SIZE_MAX);
    daemon_await_metric(job, &daemon, NULL, "vkvet_queue_length 1");
    HttpAnswer refused = daemon_refuses(job, &daemon, (HttpCall){"/v1/preview", preview}, STATUS_UNAVAILABLE,
                                        "limit of 1 requests, which --queue");
    assert_contains(refused.headers, "Retry-After: 1\r\n");
    HttpAnswer small = daemon_call(job, &daemon, (HttpCall){"/v1/validate", VALID_STATE});
    assert_int_equal(small.status, STATUS_OK);
    assert_int_equal(small.new_connections, 0);
    daemon_await_metric(job, &daemon, NULL, "vkvet_worker_requests_total 2");
    assert_false(wire_has_news(running, 0) || wire_has_news(waiting, 0));
    kill(daemon.process, SIGTERM);
    await_unready(job, &daemon);
    interrupt(&daemon);
}

JOB_TEST(a_small_request_that_proves_slow_moves_to_a_worker_and_loses_nothing)
{
    Daemon daemon = daemon_start(NULL, NULL);
    const char *line = job_printf(job, "{" MULTISAMPLE_TYPE ", \"devices\": [%s{}]}\n", repeated(job, "{},", 63));
    const char *report = daemon_call(job, &daemon, (HttpCall){"/v1/batch", line}).body;
    assert_contains(report, "{\"valid\":false");
    assert_string_equal(daemon_call(job, &daemon, (HttpCall){"/v1/batch", repeated(job, line, 100)}).body,
                        repeated(job, report, 100));
    assert_null(strstr(daemon_call(job, &daemon, (HttpCall){"/metrics"}).body, "\nvkvet_worker_requests_total 0\n"));
    daemon_stop(&daemon, SIGTERM);
}

JOB_TEST(sigterm_turns_readiness_off_and_finishes_what_is_under_way)
{
    Daemon daemon = daemon_start(NULL, NULL);
    const char *large = job_printf(job, "%-*s", 1 << 20, FAULTY_STATE);
    int upload = wire_post(job, &daemon, "/v1/validate", large, strlen(large) - 1);
    daemon_await_metric(job, &daemon, NULL, "vkvet_requests_in_flight 2");
    kill(daemon.process, SIGTERM);
    await_unready(job, &daemon);
    while (status_of(job, &daemon, (HttpCall){"/v1/validate", VALID_STATE}) == STATUS_OK)
        clock_sleep(10 * MILLISECOND);
    daemon_refuses(job, &daemon, (HttpCall){"/v1/validate", VALID_STATE}, STATUS_UNAVAILABLE, "stopping");
    assert_int_equal(status_of(job, &daemon, (HttpCall){"/healthz"}), STATUS_OK);
    wire_send(upload, " ");
    const char *reply = wire_reply(job, upload);
    assert_contains(reply, FAULTY_STATE_RULE);
    assert_contains(reply, "Connection: close\r\n");
    daemon_stop(&daemon, 0);
}

JOB_TEST(a_draining_daemon_still_serves)
{
    Daemon daemon = daemon_start(ARGUMENTS("--drain-seconds=600"), NULL);
    kill(daemon.process, SIGTERM);
    await_unready(job, &daemon);
    clock_sleep(200 * MILLISECOND);
    assert_int_equal(status_of(job, &daemon, (HttpCall){"/v1/validate", VALID_STATE}), STATUS_OK);
    interrupt(&daemon);
}

static void reload(Job *job, const Daemon *daemon, const char *token, int count)
{
    kill(daemon->process, SIGHUP);
    daemon_await_metric(job, daemon, token, job_printf(job, "vkvet_reloads_total %d", count));
}

JOB_TEST(sighup_takes_good_files_and_keeps_the_old_for_faulty_ones)
{
    HttpCall list_profiles = {"/v1/profiles", NULL, ARGUMENTS(NEW_TOKEN)};
    assert_int_equal(mkdir("profiles", S_IRWXU), 0);
    scratch_write_text("tokens", "old-sesame\n");
    Daemon daemon = daemon_start(ARGUMENTS("--tokens=tokens", "--profiles=profiles", "--log=reload.log"), NULL);
    scratch_write_text("tokens", "old-sesame\nnew-sesame\n");
    scratch_write_text("profiles/studio.json", STUDIO_PROFILE);
    reload(job, &daemon, OLD_TOKEN, 1);
    assert_contains(daemon_call(job, &daemon, list_profiles).body, "VP_STUDIO_handheld");

    scratch_write_text("tokens", "new-sesame\n");
    scratch_write_text("profiles/studio.json", "{\"profiles\": ");
    reload(job, &daemon, NEW_TOKEN, 2);
    assert_contains(daemon_call(job, &daemon, list_profiles).body, "VP_STUDIO_handheld");
    assert_int_equal(status_of(job, &daemon, (HttpCall){"/v1/profiles", NULL, ARGUMENTS(OLD_TOKEN)}), 401);

    scratch_write_text("tokens", "");
    reload(job, &daemon, NEW_TOKEN, 3);
    assert_int_equal(status_of(job, &daemon, (HttpCall){"/v1/profiles"}), 401);
    daemon_await_metric(job, &daemon, NEW_TOKEN, "vkvet_reload_failures_total 2");
    daemon_stop(&daemon, SIGTERM);
    const char *log = scratch_read(job, "reload.log", &(size_t){0});
    assert_contains(log, "The old profiles stay. profiles/studio.json");
    assert_contains(log, "The old tokens stay. tokens has no token.");
    assert_null(strstr(log, "sesame"));
}

static json_t *logged_requests(Job *job, const char *path)
{
    json_t *requests = json_array();
    JsonLines lines = {0};
    lines.rest = scratch_read(job, path, &lines.rest_size);
    while (json_lines_next(&lines)) {
        json_t *line = json_loadb(lines.text, lines.size, 0, NULL);
        assert_non_null(json_object_get(line, "time"));
        if (json_object_get(line, "id"))
            json_array_append_new(requests, line);
    }
    return requests;
}

JOB_TEST(each_request_is_one_json_line_with_no_body_and_no_secret)
{
    scratch_write_text("tokens", "\nold-sesame\n");
    Daemon daemon = daemon_start(ARGUMENTS("--tokens=tokens", "--log=requests.log"), NULL);
    HttpAnswer first = daemon_call(
        job, &daemon,
        (HttpCall){"/v1/validate?key=sesame", "{\"sesame\": 1}", ARGUMENTS(OLD_TOKEN, "X-Request-Id: a\"b")});
    HttpAnswer second = daemon_call(
        job, &daemon, (HttpCall){"/%22%5c%0a%1b%ff%c3%a9", NULL, ARGUMENTS(NEW_TOKEN, "X-Request-Id: job-7")});
    daemon_call(job, &daemon, (HttpCall){job_printf(job, "/%s", repeated(job, "%01", 5000))});
    daemon_stop(&daemon, SIGTERM);
    assert_null(strstr(scratch_read(job, "requests.log", &(size_t){0}), "sesame"));
    json_t *requests = logged_requests(job, "requests.log");
    assert_int_equal(json_array_size(requests), 3);
    const char *id = NULL, *path = NULL, *client = NULL;
    int status = 0, token_line = 0, received = 0, sent = 0;
    assert_int_equal(json_unpack(json_array_get(requests, 0), "{ss ss ss si si si si}", "id", &id, "path", &path,
                                 "client", &client, "status", &status, "tokenLine", &token_line, "received", &received,
                                 "sent", &sent),
                     0);
    assert_string_equal(job_printf(job, "%s %s %d %d %d", client, path, status, token_line, received),
                        "127.0.0.1 /v1/validate 422 2 13");
    assert_int_equal(sent, first.size);
    assert_int_equal(strspn(id, "0123456789abcdef"), 20);
    assert_contains(first.headers, job_printf(job, "X-Request-Id: %s\r\n", id));
    assert_int_equal(json_unpack(json_array_get(requests, 1), "{ss ss}", "id", &id, "path", &path), 0);
    assert_string_equal(id, "job-7");
    assert_contains(second.headers, "X-Request-Id: job-7\r\n");
    assert_string_equal(path, "/\"\\\n\x1b\uFFFDé");
}

JOB_TEST(a_log_that_nobody_reads_holds_nothing_up)
{
    assert_int_equal(mkfifo("stuck.log", S_IRWXU), 0);
    int reader = open("stuck.log", O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    Daemon daemon = daemon_start(ARGUMENTS("--log=stuck.log"), NULL);
    HttpCall long_line = {job_printf(job, "/%s", repeated(job, "%01", 200)), NULL, ARGUMENTS("Host: stranger.test")};
    for (int i = 0; i < 3500; i++)
        assert_int_equal(status_of(job, &daemon, long_line), 403);
    assert_null(strstr(daemon_call(job, &daemon, (HttpCall){"/metrics"}).body, "\nvkvet_log_lines_lost_total 0\n"));
    daemon_stop(&daemon, SIGTERM);
    close(reader);
}

JOB_TEST(metrics_count_by_route_and_status)
{
    Daemon daemon = daemon_start(NULL, NULL);
    const HttpCall calls[] = {
        {"/v1/validate", "{}"}, {"/v1/validate", "{} "}, {"/v1/validate", "{"}, {"/v1/rules/none"}, {"/any%22thing"}};
    for (size_t i = 0; i < COUNT_OF(calls); i++)
        daemon_call(job, &daemon, calls[i]);
    HttpAnswer metrics = daemon_call(job, &daemon, (HttpCall){"/metrics"});
    assert_contains(metrics.headers, "Content-Type: text/plain; version=0.0.4");
    static const char *const lines[] = {
        "# TYPE vkvet_requests_total counter",
        "vkvet_requests_total{route=\"/v1/validate\",status=\"200\"} 2",
        "vkvet_requests_total{route=\"/v1/validate\",status=\"400\"} 1",
        "vkvet_requests_total{route=\"/v1/rules/{id}\",status=\"404\"} 1",
        "vkvet_requests_total{route=\"other\",status=\"404\"} 1",
        "vkvet_request_duration_seconds_bucket{route=\"/v1/validate\",le=\"+Inf\"} 3",
        "vkvet_request_duration_seconds_count{route=\"/v1/validate\"} 3",
        "vkvet_body_bytes_total{route=\"/v1/validate\",direction=\"received\"} 6",
        "vkvet_ready 1",
    };
    for (size_t i = 0; i < COUNT_OF(lines); i++)
        assert_contains(metrics.body, job_printf(job, "\n%s\n", lines[i]));
    daemon_stop(&daemon, SIGTERM);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(small_requests_pass_a_full_queue_on_the_same_thread),
        cmocka_unit_test(a_small_request_that_proves_slow_moves_to_a_worker_and_loses_nothing),
        cmocka_unit_test(sigterm_turns_readiness_off_and_finishes_what_is_under_way),
        cmocka_unit_test(a_draining_daemon_still_serves),
        cmocka_unit_test(sighup_takes_good_files_and_keeps_the_old_for_faulty_ones),
        cmocka_unit_test(each_request_is_one_json_line_with_no_body_and_no_secret),
        cmocka_unit_test(a_log_that_nobody_reads_holds_nothing_up),
        cmocka_unit_test(metrics_count_by_route_and_status),
    };
    scratch_enter();
    int failures = cmocka_run_group_tests(tests, NULL, NULL);
    scratch_leave();
    return failures;
}
