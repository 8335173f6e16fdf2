#include "base/base64.h"
#include "base/gzip.h"
#include "shader/samples.h"
#include "support/descriptions.h"
#include "support/wire.h"

#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <unistd.h>

#define LAYOUT "{\"sType\": \"VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO\"}"
#define DRAW "{\"command\": \"vkCmdDraw\"}"

static HttpAnswer assert_reported(Job *job, const Daemon *daemon, const char *body)
{
    HttpAnswer answer = daemon_call(job, daemon, (HttpCall){"/v1/validate", body});
    assert_contains(answer.body, "{\"valid\":");
    return answer;
}

static void assert_over(Job *job, const Daemon *daemon, const char *body, const char *cause)
{
    daemon_refuses(job, daemon, (HttpCall){"/v1/validate", body}, STATUS_TOO_LARGE, cause);
}

static const char *draws(Job *job, size_t count, const char *more)
{
    return job_printf(job, "{\"commandBuffers\": {\"a\": {\"commands\": [%s" DRAW "]}}%s}",
                      repeated(job, DRAW ",", count - 1), more);
}

static const char *empty_objects(Job *job, size_t bytes)
{
    return job_printf(job, "[%s{}]", repeated(job, "{},", bytes / 3));
}

/* Each level names the one below twice, in the place of each @. */
static const char *doubling(Job *job, const char *group, const char *bottom, const char *level, int depth)
{
    const char *first = strchr(level, '@'), *second = strrchr(level, '@');
    const char *text = job_printf(job, "\"0\": %s", bottom);
    for (int i = 0; i < depth; i++)
        text = job_printf(job, "%s, \"%d\": %.*s%d%.*s%d%s", text, i + 1, (int)(first - level), level, i,
                          (int)(second - first - 1), first + 1, i, second + 1);
    return job_printf(job, "{\"%s\": {%s}}", group, text);
}

static const char *doubling_secondaries(Job *job, int depth)
{
    return doubling(
        job, "commandBuffers", "{\"level\": 1, \"commands\": [" DRAW "]}",
        "{\"level\": 1, \"commands\": [{\"command\": \"vkCmdExecuteCommands\", \"pCommandBuffers\": [\"@\", \"@\"]}]}",
        depth);
}

static const char *doubling_libraries(Job *job, int depth)
{
#define LIBRARY                                                                                                        \
    "{\"sType\": \"VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO\", \"flags\": "                                     \
    "\"VK_PIPELINE_CREATE_LIBRARY_BIT_KHR\""
    return doubling(job, "objects", LIBRARY "}",
                    LIBRARY ", \"pNext\": {\"sType\": \"VK_STRUCTURE_TYPE_PIPELINE_LIBRARY_CREATE_INFO_KHR\", "
                            "\"pLibraries\": [\"@\", \"@\"]}}",
                    depth);
}

JOB_TEST(counts_and_depths_are_limited_exactly)
{
    Daemon daemon = daemon_start(
        ARGUMENTS("--max-nesting=7", "--max-objects=4", "--max-commands=5", "--max-findings=2", "--max-references=2"),
        NULL);
    daemon_refuses(job, &daemon, (HttpCall){"/v1/validate", "[[[[[[1]]]]]]"}, STATUS_UNREADABLE, "object");
    assert_over(job, &daemon, "[[[{\"a\": [[[1]]]}]]]", "limit of 7, which vkvetd's --max-nesting");
    assert_reported(job, &daemon,
                    "{\"objects\": {\"a\": " LAYOUT ", \"b\": " LAYOUT
                    "}, \"commandBuffers\": {\"c\": {}, \"d\": {}}}");
    assert_over(job, &daemon,
                "{\"objects\": {\"a\": 1, \"b\": 1, \"c\": 1}, \"commandBuffers\": {\"c\": {}, \"d\": {}}}",
                "limit of 4, which vkvetd's --max-objects");
    const json_t *report = assert_reported(job, &daemon, draws(job, 5, "")).json;
    assert_int_equal(json_array_size(json_object_get(report, "findings")), 2);
    assert_true(json_integer_value(json_object_get(json_object_get(report, "cut"), "findings")) > 0);
    assert_over(job, &daemon, draws(job, 6, ""), "6 commands, more than the limit of 5, which vkvetd's --max-commands");
    assert_reported(job, &daemon, doubling_secondaries(job, 2));
    daemon_refuses(job, &daemon, (HttpCall){"/v1/validate", doubling_secondaries(job, 3)}, STATUS_UNREADABLE,
                   "--max-references");
    daemon_stop(&daemon, SIGTERM);
}

JOB_TEST(nested_secondaries_and_libraries_are_never_expanded)
{
    Daemon daemon = daemon_start(ARGUMENTS("--max-work=20"), NULL);
    assert_reported(job, &daemon, doubling_secondaries(job, 100));
    assert_reported(job, &daemon, doubling_libraries(job, 100));
    daemon_refuses(job, &daemon, (HttpCall){"/v1/validate", doubling_libraries(job, 129)}, STATUS_UNREADABLE,
                   "128 deep");
    daemon_stop(&daemon, SIGTERM);
}

JOB_TEST(work_is_limited_over_all_devices_and_for_each_line)
{
    Daemon daemon = daemon_start(ARGUMENTS("--max-work=1", "--max-preview-work=1"), NULL);
    const char *on_one = draws(job, 100, "");
    const char *on_many = draws(job, 100, job_printf(job, ", \"devices\": [%s{}]", repeated(job, "{},", 63)));
    assert_reported(job, &daemon, on_one);
    assert_over(job, &daemon, on_many, "limit of 1 million steps, which vkvetd's --max-work");
    const char *lines =
        daemon_call(job, &daemon, (HttpCall){"/v1/batch", job_printf(job, "%s\n" LAYOUT, on_many)}).body;
    assert_contains(lines, "\"line\":1}\n{\"valid\":true");
    assert_int_equal(daemon_call(job, &daemon, (HttpCall){"/v1/preview", VALID_STATE}).status, STATUS_OK);
    daemon_refuses(job, &daemon, (HttpCall){"/v1/preview", endless_preview(job)}, STATUS_TOO_LARGE,
                   "--max-preview-work");
    daemon_stop(&daemon, SIGTERM);
}

JOB_TEST(slow_work_ends_at_the_deadline)
{
    Daemon daemon = daemon_start(ARGUMENTS("--max-seconds=1", "--workers=2", ENDLESS_WORK), NULL);
    int preview = wire_post(job, &daemon, "/v1/preview", endless_preview(job), SIZE_MAX);
    const char *line =
        draws(job, 300,
              job_printf(job, ", \"devices\": [%s{}], \"ignore\": [\"/commandBuffers\"]", repeated(job, "{},", 63)));
    HttpAnswer batch = daemon_call(
        job, &daemon,
        (HttpCall){"/v1/batch", job_printf(job, LAYOUT "\n%s", repeated(job, job_printf(job, "%s\n", line), 500))});
    assert_int_equal(batch.status, STATUS_OK);
    assert_memory_equal(batch.body, "{\"valid\":true", strlen("{\"valid\":true"));
    assert_contains(batch.body, "--max-seconds sets. Send this line again.\",\"line\":501}\n");
    const char *reply = wire_reply(job, preview);
    assert_contains(reply, "HTTP/1.1 503");
    assert_contains(reply, "limit of 1 s, which --max-seconds");
    daemon_stop(&daemon, SIGTERM);
}

static const char *module_of(Job *job, Code code)
{
    return job_printf(job, "{\"sType\": \"VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO\", \"pCode\": \"%s\"}",
                      base64_encode(job, code.words, code.count * sizeof *code.words));
}

/* Had the first validation run to its own limit, its verdict would be cached and the second request would get it. */
JOB_TEST(a_shader_is_not_validated_beyond_the_deadline)
{
    Daemon daemon = daemon_start(ARGUMENTS("--max-seconds=1", "--workers=1"), NULL);
    HttpCall call = {"/v1/validate", module_of(job, stalling_code(job))};
    for (int i = 0; i < 2; i++)
        daemon_refuses(job, &daemon, call, STATUS_UNAVAILABLE, "limit of 1 s, which --max-seconds");
    assert_contains(assert_reported(job, &daemon, module_of(job, key_of_width(job, 1).code)).body, "\"unchecked\":[]");
    daemon_stop(&daemon, SIGTERM);
}

JOB_TEST(one_request_has_a_limit_on_memory)
{
    Daemon daemon = daemon_start(ARGUMENTS("--max-memory=8M", "--max-body=1M"), NULL);
    assert_over(job, &daemon, empty_objects(job, 500000), "limit of 8388608 bytes, which vkvetd's --max-memory");
    Buffer *packed = buffer_in_job(job);
    assert_true(gzip_deflate(repeated(job, " ", 2 << 20), 2 << 20, packed));
    daemon_refuses(job, &daemon,
                   (HttpCall){"/v1/validate", packed->bytes, ARGUMENTS("Content-Encoding: gzip"), NULL, packed->size},
                   STATUS_TOO_LARGE, "inflates beyond the limit of 1048576 bytes");
    assert_reported(job, &daemon, VALID_STATE);
    daemon_await_metric(job, &daemon, NULL, "vkvet_request_memory_bytes 0");
    daemon_stop(&daemon, SIGTERM);
}

static size_t bytes_held(Job *job, const Daemon *daemon)
{
    static const char name[] = "\nvkvet_request_memory_bytes ";
    return strtoul(strstr(daemon_call(job, daemon, (HttpCall){"/metrics"}).body, name) + strlen(name), NULL, 10);
}

JOB_TEST(all_requests_share_a_limit_that_leaves_room_for_small_ones)
{
    Daemon daemon = daemon_start(ARGUMENTS("--max-total-memory=16M"), NULL);
    const char *large = job_printf(job, "%-*s", 5 << 20, VALID_STATE);
    int upload = wire_post(job, &daemon, "/v1/validate", large, strlen(large) - 1);
    int abandoned = wire_post(job, &daemon, "/v1/validate", large, strlen(large) - 1);
    while (bytes_held(job, &daemon) < 2 * (strlen(large) + 1))
        clock_sleep(10 * MILLISECOND);
    assert_int_equal(bytes_held(job, &daemon), 2 * (strlen(large) + 1));
    HttpAnswer crowded_out =
        daemon_refuses(job, &daemon, (HttpCall){"/v1/validate", large}, STATUS_UNAVAILABLE, "limit of 16777216 bytes");
    assert_contains(crowded_out.headers, "Retry-After: 1\r\n");
    assert_over(job, &daemon, job_printf(job, "%-*s", 14 << 20, VALID_STATE), "--max-total-memory");
    assert_reported(job, &daemon, VALID_STATE);
    shutdown(abandoned, SHUT_RDWR);
    daemon_await_metric(job, &daemon, NULL, "vkvet_requests_in_flight 2");
    wire_send(upload, " ");
    assert_contains(wire_reply(job, upload), "HTTP/1.1 200");
    daemon_await_metric(job, &daemon, NULL, "vkvet_request_memory_bytes 0");
    assert_reported(job, &daemon, large);
    daemon_stop(&daemon, SIGTERM);
}

JOB_TEST(a_request_that_could_never_fit_the_shared_limit_is_not_told_to_try_again)
{
    Daemon daemon = daemon_start(ARGUMENTS("--max-total-memory=4M"), NULL);
    const char *large = job_printf(job, "%-*s", 4 << 20, VALID_STATE);
    Buffer *packed = buffer_in_job(job);
    assert_true(gzip_deflate(large, strlen(large), packed));
    const HttpCall calls[] = {
        {"/v1/validate", large},
        {"/v1/validate", large, ARGUMENTS("Transfer-Encoding: chunked")},
        {"/v1/validate", packed->bytes, ARGUMENTS("Content-Encoding: gzip"), NULL, packed->size},
        {"/v1/validate", empty_objects(job, 1000000)},
        /* Its body fits, and so do its nodes, but not both. */
        {"/v1/validate", job_printf(job, "%-*s", 3300 << 10, empty_objects(job, 60000))},
        {"/v1/preview",
         "{" MULTISAMPLE_TYPE ", \"rasterizationSamples\": 1, \"preview\": {\"width\": 2048, \"height\": 2048}}"},
        {"/v1/batch", repeated(job, "x\n", 50000)},
    };
    for (size_t i = 0; i < COUNT_OF(calls); i++)
        assert_null(strstr(daemon_refuses(job, &daemon, calls[i], STATUS_TOO_LARGE, "--max-total-memory").headers,
                           "Retry-After"));
    assert_contains(daemon_call(job, &daemon, (HttpCall){"/v1/batch", empty_objects(job, 1000000)}).body,
                    "\"status\":413");
    daemon_await_metric(job, &daemon, NULL, "vkvet_request_memory_bytes 0");
    assert_reported(job, &daemon, job_printf(job, "%-*s", 1 << 20, VALID_STATE));
    daemon_stop(&daemon, SIGTERM);
}

/* A sanitizer maps terabytes, and ends the process when it cannot. */
#ifndef IS_SANITIZED
static void cap_memory(Job *job, pid_t process, size_t more)
{
    rlim_t size = strtoull(scratch_read(job, job_printf(job, "/proc/%d/statm", process), &(size_t){0}), NULL, 10) *
                      (rlim_t)sysconf(_SC_PAGESIZE) +
                  more;
    assert_int_equal(prlimit(process, RLIMIT_AS, &(struct rlimit){size, size}, NULL), 0);
}

JOB_TEST(under_a_memory_cap_a_failed_allocation_fails_one_request)
{
    Daemon daemon =
        daemon_start(ARGUMENTS("--threads=1", "--max-memory=8G", "--max-total-memory=8G", "--max-body=1G"), NULL);
    assert_reported(job, &daemon, job_printf(job, "%-*s", 1 << 20, VALID_STATE));
    cap_memory(job, daemon.process, 16 << 20);
    const HttpCall calls[] = {
        {"/v1/validate", empty_objects(job, 4 << 20)},
        {"/v1/validate", repeated(job, repeated(job, " ", 1 << 20), 100)},
        {"/v1/preview", "{" MULTISAMPLE_TYPE ", \"rasterizationSamples\": 1, \"preview\": {\"width\": 4096, "
                        "\"height\": 4096, \"views\": [\"side-by-side\"]}}"},
    };
    for (size_t i = 0; i < COUNT_OF(calls); i++) {
        daemon_refuses(job, &daemon, calls[i], STATUS_UNAVAILABLE, "The machine has no memory left");
        assert_reported(job, &daemon, VALID_STATE);
    }
    daemon_await_metric(job, &daemon, NULL, "vkvet_request_memory_bytes 0");
    daemon_stop(&daemon, SIGTERM);
}

JOB_TEST(under_a_memory_cap_the_stated_limits_come_first)
{
    Daemon daemon = daemon_start(ARGUMENTS("--threads=1", "--max-memory=32M", "--max-body=8M"), NULL);
    assert_reported(job, &daemon, job_printf(job, "%-*s", 1 << 20, VALID_STATE));
    cap_memory(job, daemon.process, 16 << 20);
    assert_over(job, &daemon, empty_objects(job, 4 << 20), "--max-memory");
    assert_over(job, &daemon, repeated(job, repeated(job, " ", 1 << 20), 100), "--max-body");
    assert_over(job, &daemon, repeated(job, "[", 1 << 20), "--max-nesting");
    assert_reported(job, &daemon, doubling_secondaries(job, 100));
    daemon_stop(&daemon, SIGTERM);
}
#endif

JOB_TEST(a_connection_over_the_limit_is_told_so)
{
    Daemon daemon = daemon_start(ARGUMENTS("--max-connections=2"), NULL);
    assert_reported(job, &daemon, VALID_STATE);
    int second = wire_post(job, &daemon, "/v1/validate", VALID_STATE, SIZE_MAX);
    assert_contains(wire_reply(job, second), "HTTP/1.1 200");
    int third = wire_post(job, &daemon, "/v1/validate", VALID_STATE, SIZE_MAX);
    assert_contains(wire_reply(job, third), "limit of 2 connections, which --max-connections");
    assert_string_equal(wire_reply(job, third), "");
    int probe = wire_open(job, &daemon);
    wire_send(probe, "GET /healthz HTTP/1.1\r\nHost: localhost\r\n\r\n");
    assert_contains(wire_reply(job, probe), "HTTP/1.1 200");
    shutdown(second, SHUT_RDWR);
    daemon_await_metric(job, &daemon, NULL, "vkvet_connections 1");
    assert_contains(wire_reply(job, wire_post(job, &daemon, "/v1/validate", VALID_STATE, SIZE_MAX)), "HTTP/1.1 200");
    daemon_stop(&daemon, SIGTERM);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(counts_and_depths_are_limited_exactly),
        cmocka_unit_test(nested_secondaries_and_libraries_are_never_expanded),
        cmocka_unit_test(work_is_limited_over_all_devices_and_for_each_line),
        cmocka_unit_test(slow_work_ends_at_the_deadline),
        cmocka_unit_test(a_shader_is_not_validated_beyond_the_deadline),
        cmocka_unit_test(one_request_has_a_limit_on_memory),
        cmocka_unit_test(all_requests_share_a_limit_that_leaves_room_for_small_ones),
        cmocka_unit_test(a_request_that_could_never_fit_the_shared_limit_is_not_told_to_try_again),
#ifndef IS_SANITIZED
        cmocka_unit_test(under_a_memory_cap_a_failed_allocation_fails_one_request),
        cmocka_unit_test(under_a_memory_cap_the_stated_limits_come_first),
#endif
        cmocka_unit_test(a_connection_over_the_limit_is_told_so),
    };
    scratch_enter();
    int failures = cmocka_run_group_tests(tests, NULL, NULL);
    scratch_leave();
    return failures;
}
