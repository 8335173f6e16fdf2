#include "base/gzip.h"
#include "decode/json_lines.h"
#include "service/service.h"
#include "support/daemon.h"

#include <signal.h>
#include <stdlib.h>
#include <string.h>

enum { BODY_LIMIT = 400000 };

#define LAYOUT "{\"sType\": \"VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO\"}"
#define FAULTY_LAYOUT "{\"sType\": \"VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO\", \"setLayoutCount\": 1}"

static Daemon daemon_under_test;

static int start(void **state)
{
    (void)state;
    daemon_under_test = daemon_start(ARGUMENTS("--max-body", "400000"), NULL);
    return 0;
}

static HttpAnswer call(Job *job, HttpCall request)
{
    return daemon_call(job, &daemon_under_test, request);
}

JOB_TEST(each_line_is_answered_in_order)
{
    static const char *const expected[] = {"{\"valid\":true", "\"line\":3,\"column\":2",
                                           "\"path\":\"/object\",\"line\":4", "{\"valid\":false"};
    HttpAnswer answer =
        call(job, (HttpCall){"/v1/batch", "\xEF\xBB\xBF" LAYOUT "\r\n \r\n{]\n{\"object\": 1}\r" FAULTY_LAYOUT});
    assert_int_equal(answer.status, STATUS_OK);
    assert_contains(answer.headers, JSON_LINES_TYPE);
    JsonLines lines = {answer.body, answer.size};
    for (size_t i = 0; i < COUNT_OF(expected); i++) {
        assert_true(json_lines_next(&lines));
        assert_contains(job_printf(job, "%.*s", (int)lines.size, lines.text), expected[i]);
    }
    assert_int_equal(lines.rest_size, 0);
}

JOB_TEST(a_batch_has_between_one_line_and_the_limit)
{
    assert_int_equal(call(job, (HttpCall){"/v1/batch", "\n\n"}).status, STATUS_BAD_REQUEST);
    assert_contains(call(job, (HttpCall){"/v1/batch", repeated(job, "{}\n", 100001)}).body, "100001 lines");
}

JOB_TEST(lines_beyond_a_full_reply_are_told_so)
{
    enum { LINES = 600, NAME_LENGTH = 4000 };
    Service *service = service_open(&(ServiceOptions){.request_memory = 4 << 20}, &(char *){NULL});
    const char *body = repeated(job, job_printf(job, "{\"%0*d\": 1}\n", NAME_LENGTH, 0), LINES);
    Reply reply = service_batch(service, body, strlen(body));
    service_close(service);
    job_defer(job, free, reply.body);
    assert_contains(reply.body, "Send it again.\",\"line\":600}\n");
}

static HttpAnswer send_gzip(Job *job, const char *text, size_t members, size_t cut)
{
    Buffer *packed = buffer_in_job(job);
    for (size_t i = 0; i < members; i++)
        assert_true(gzip_deflate(text, strlen(text), packed));
    return call(job,
                (HttpCall){"/v1/batch", packed->bytes, ARGUMENTS("Content-Encoding: gzip"), NULL, packed->size - cut});
}

JOB_TEST(a_gzip_body_is_inflated_up_to_the_limit)
{
    assert_string_equal(send_gzip(job, LAYOUT "\n", 2, 0).body,
                        call(job, (HttpCall){"/v1/batch", LAYOUT "\n" LAYOUT}).body);
    assert_int_equal(send_gzip(job, LAYOUT, 1, 1).status, STATUS_BAD_REQUEST);
    assert_int_equal(send_gzip(job, job_printf(job, "%*s", BODY_LIMIT, LAYOUT), 1, 0).status, STATUS_OK);
    assert_int_equal(send_gzip(job, job_printf(job, "%*s", BODY_LIMIT + 1, LAYOUT), 1, 0).status, STATUS_TOO_LARGE);
}

JOB_TEST(a_reply_is_compressed_only_where_that_is_allowed)
{
    const char *body = repeated(job, LAYOUT "\n", 50);
    HttpAnswer plain = call(job, (HttpCall){"/v1/batch", body, ARGUMENTS("Accept-Encoding: gzip;q=0, *")});
    HttpAnswer packed = call(job, (HttpCall){"/v1/batch", body, ARGUMENTS("Accept-Encoding: br, GZIP")});
    assert_contains(packed.headers, "Content-Encoding: gzip\r\n");
    Buffer *inflated = buffer_in_job(job);
    assert_int_equal(gzip_inflate(packed.body, packed.size, SIZE_MAX, inflated), GZIP_DONE);
    assert_string_equal(inflated->bytes, plain.body);
}

static void the_daemon_then_exits_cleanly(void **state)
{
    (void)state;
    daemon_stop(&daemon_under_test, SIGTERM);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_line_is_answered_in_order),
        cmocka_unit_test(a_batch_has_between_one_line_and_the_limit),
        cmocka_unit_test(lines_beyond_a_full_reply_are_told_so),
        cmocka_unit_test(a_gzip_body_is_inflated_up_to_the_limit),
        cmocka_unit_test(a_reply_is_compressed_only_where_that_is_allowed),
        cmocka_unit_test(the_daemon_then_exits_cleanly),
    };
    return cmocka_run_group_tests(tests, start, NULL);
}
