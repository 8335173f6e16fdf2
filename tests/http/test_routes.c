#include "decode/json_syntax.h"
#include "support/daemon.h"
#include "support/descriptions.h"

#include <signal.h>
#include <string.h>

enum { BODY_LIMIT = 200000 };

static Daemon daemon_under_test;

static int start(void **state)
{
    (void)state;
    daemon_under_test = daemon_start(ARGUMENTS("--max-body", "200000", "--threads", "2"), NULL);
    return 0;
}

static HttpAnswer call(Job *job, HttpCall request)
{
    return daemon_call(job, &daemon_under_test, request);
}

static const char *text_at(const json_t *object, const char *key)
{
    assert_true(json_is_string(json_object_get(object, key)));
    return json_string_value(json_object_get(object, key));
}

static const json_t *first_of(HttpAnswer answer, const char *key)
{
    assert_int_equal(answer.status, STATUS_OK);
    return json_array_get(json_object_get(answer.json, key), 0);
}

static HttpAnswer assert_problem(Job *job, HttpCall request, int status, const char *cause)
{
    return daemon_refuses(job, &daemon_under_test, request, status, cause);
}

JOB_TEST(a_readable_description_gets_a_report)
{
    HttpAnswer valid = call(job, (HttpCall){"/v1/validate", VALID_STATE});
    assert_contains(valid.headers, "Content-Type: application/json\r\n");
    assert_true(json_is_true(json_object_get(valid.json, "valid")));
    HttpAnswer faulty = call(job, (HttpCall){"/v1/validate", FAULTY_STATE});
    assert_true(json_is_false(json_object_get(faulty.json, "valid")));
    assert_string_equal(text_at(first_of(faulty, "findings"), "id"), FAULTY_STATE_RULE);
    assert_string_equal(text_at(first_of(faulty, "findings"), "path"), "/minSampleShading");
}

JOB_TEST(any_plain_way_of_sending_gives_the_same_report)
{
    static const char *const headers[] = {"Content-Type: application/json; charset=utf-8",
                                          "Content-Type:", "Transfer-Encoding: chunked", "Expect: 100-continue",
                                          "Content-Encoding: identity"};
    const char *as_a_form = call(job, (HttpCall){"/v1/validate?x=1", FAULTY_STATE}).body;
    for (size_t i = 0; i < COUNT_OF(headers); i++)
        assert_string_equal(call(job, (HttpCall){"/v1/validate", FAULTY_STATE, ARGUMENTS(headers[i])}).body, as_a_form);
    assert_string_equal(call(job, (HttpCall){"/v1/validate", "\xEF\xBB\xBF// note\r\n" FAULTY_STATE}).body, as_a_form);
}

JOB_TEST(accept_chooses_between_the_report_and_the_picture)
{
    static const struct {
        const char *header;
        bool is_png;
    } choices[] = {
        {"Accept:", false},
        {"Accept: */*", false},
        {"Accept: image/png", true},
        {"Accept: IMAGE/*", true},
        {"Accept: image/png, */*", true},
        {"Accept: image/png;q=0", false},
        {"Accept: image/pngx", false},
        {"Accept: application/json, image/png", false},
        {"Accept: application/json; q=0.5,image/png ;x=y; q=0.6", true},
        {"Accept: ;;,,;q=", false},
    };
    for (size_t i = 0; i < COUNT_OF(choices); i++) {
        HttpAnswer answer = call(job, (HttpCall){"/v1/preview", VALID_STATE, ARGUMENTS(choices[i].header)});
        assert_contains(answer.headers, choices[i].is_png ? "image/png" : "application/json");
        if (choices[i].is_png)
            assert_memory_equal(answer.body, PNG_SIGNATURE, strlen(PNG_SIGNATURE));
        else
            assert_string_equal(text_at(first_of(answer, "images"), "view"), "resolved");
    }
}

JOB_TEST(rules_profiles_and_probes_are_served)
{
    assert_contains(call(job, (HttpCall){"/v1/rules"}).body,
                    "{\"id\":\"" FAULTY_STATE_RULE "\",\"status\":\"checked\"");
    HttpAnswer by_id = call(job, (HttpCall){"/v1/rules/" FAULTY_STATE_RULE});
    assert_contains(text_at(first_of(by_id, "rules"), "spec"), "minSampleShading");
    assert_string_equal(call(job, (HttpCall){"/v1/rules/0078%36"}).body, by_id.body);
    assert_contains(call(job, (HttpCall){"/v1/profiles"}).body, "\"generous\"");
    assert_string_equal(text_at(call(job, (HttpCall){"/healthz"}).json, "status"), "ok");
    assert_int_equal(call(job, (HttpCall){"/readyz", .method = "HEAD"}).status, STATUS_OK);
}

JOB_TEST(unknown_paths_and_methods_are_problems)
{
    assert_problem(job, (HttpCall){"/v1/validat", "{}"}, 404, "/v1/validate, /v1/preview");
    assert_problem(job, (HttpCall){"/v1/validate/more", "{}"}, 404, "nothing at \"/v1/validate/more\"");
    assert_problem(job, (HttpCall){"/healthz%00x"}, 404, "nothing at");
    assert_problem(job, (HttpCall){"/%ff%0d%0a"}, 404, "nothing at");
    assert_problem(job, (HttpCall){"/v1/rules/"}, 404, "/v1/rules/{id}");
    assert_problem(job, (HttpCall){"/v1/rules/VUID-none"}, 404, "no rule \"VUID-none\"");
    assert_problem(job, (HttpCall){"/v1/rules/%ff"}, 404, "no rule");
    assert_contains(assert_problem(job, (HttpCall){"/v1/validate"}, 405, "POST").headers, "Allow: POST\r\n");
    assert_contains(assert_problem(job, (HttpCall){"/healthz", "{}"}, 405, "GET").headers, "Allow: GET, HEAD\r\n");
    assert_problem(job, (HttpCall){"/healthz", .method = "GE"}, 405, "GET");
}

JOB_TEST(unreadable_bodies_are_problems_with_a_place)
{
    HttpAnswer broken = assert_problem(job, (HttpCall){"/v1/validate", "{\n  \"é\": \xFF}"}, 400, "UTF-8");
    assert_int_equal(json_integer_value(json_object_get(broken.json, "line")), 2);
    assert_int_equal(json_integer_value(json_object_get(broken.json, "column")), 8);
    HttpAnswer unknown = assert_problem(job, (HttpCall){"/v1/preview", "{\"object\": {}}"}, 422, "\"objects\"");
    assert_string_equal(text_at(unknown.json, "path"), "/object");
    assert_problem(job, (HttpCall){"/v1/validate", ""}, 400, "empty");
    assert_problem(job, (HttpCall){"/v1/validate", "{}\0", .size = 3}, 400, "NUL");
    assert_problem(job, (HttpCall){"/v1/validate", "{\"a\": 1\0}", .size = 9}, 400, "NUL");
    assert_problem(job, (HttpCall){"/v1/validate", "{\"a\": \"\\é\"}"}, 400, "escape");
    assert_problem(job, (HttpCall){"/v1/validate", "null"}, 422, "object");
    assert_problem(job, (HttpCall){"/v1/validate", "{}", ARGUMENTS("Content-Encoding: br")}, 415, "Content-Encoding");
    assert_problem(job, (HttpCall){"/v1/validate", "{}", ARGUMENTS("Content-Type: multipart/form-data")}, 415, "form");
    assert_problem(job, (HttpCall){"/v1/validate", "{}", ARGUMENTS("Transfer-Encoding: chunked", "Content-Length: 2")},
                   400, "not both");
}

JOB_TEST(a_path_in_a_request_is_not_opened)
{
    const char *module =
        "{\"sType\": \"VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO\", \"pCode\": {\"file\": \"a.spv\"}}";
    HttpAnswer answer = assert_problem(job, (HttpCall){"/v1/validate", module}, 422, "base64");
    assert_string_equal(text_at(answer.json, "path"), "/pCode");
}

JOB_TEST(the_body_limit_is_exact_however_the_body_is_sent)
{
    static const char *const headers[] = {"Expect:", "Expect: 100-continue", "Transfer-Encoding: chunked"};
    const char *body = job_printf(job, "%-*s", BODY_LIMIT + 1, VALID_STATE);
    for (size_t i = 0; i < COUNT_OF(headers); i++) {
        HttpCall request = {"/v1/validate", body, ARGUMENTS(headers[i])};
        assert_problem(job, request, 413, "limit of 200000 bytes");
        request.size = BODY_LIMIT;
        assert_int_equal(call(job, request).status, STATUS_OK);
    }
}

JOB_TEST(one_connection_outlasts_every_kind_of_reply)
{
    const HttpCall requests[] = {
        {"/v1/validate", VALID_STATE},  {"/v1/validate", "{"}, {"/none", "{}"}, {"/healthz", "{}"},
        {"/healthz", .method = "HEAD"}, {"/healthz"}};
    call(job, (HttpCall){"/healthz"});
    for (size_t i = 0; i < COUNT_OF(requests); i++)
        assert_int_equal(call(job, requests[i]).new_connections, 0);
}

static const char *nested(Job *job, const char *before, const char *opening, const char *closing, size_t depth)
{
    char *text = job_alloc(job, strlen(before) + depth * (strlen(opening) + strlen(closing)) + sizeof "null", 1);
    char *end = stpcpy(text, before);
    for (size_t i = 0; i < depth; i++)
        end = stpcpy(end, opening);
    end = stpcpy(end, "null");
    for (size_t i = 0; i < depth; i++)
        end = stpcpy(end, closing);
    return text;
}

JOB_TEST(the_deepest_input_fits_the_stack)
{
    static const char *const beginnings[] = {"", "/* for the second reader */"};
    static const char link[] = "{" MULTISAMPLE_TYPE ",\"pNext\":";
    for (size_t i = 0; i < COUNT_OF(beginnings); i++) {
        const char *chain = nested(job, beginnings[i], link, "}", DEEPEST_NESTING - 1);
        HttpAnswer answer = call(job, (HttpCall){"/v1/validate", chain});
        assert_true(json_is_false(json_object_get(answer.json, "valid")) || json_object_get(answer.json, "path"));
        assert_problem(job, (HttpCall){"/v1/validate", nested(job, beginnings[i], "[", "]", DEEPEST_NESTING)}, 413,
                       "2048");
    }
}

/* A test of its own, since cmocka does not count a failure in a group's teardown. */
static void the_daemon_then_exits_cleanly(void **state)
{
    (void)state;
    daemon_stop(&daemon_under_test, SIGTERM);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_readable_description_gets_a_report),
        cmocka_unit_test(any_plain_way_of_sending_gives_the_same_report),
        cmocka_unit_test(accept_chooses_between_the_report_and_the_picture),
        cmocka_unit_test(rules_profiles_and_probes_are_served),
        cmocka_unit_test(unknown_paths_and_methods_are_problems),
        cmocka_unit_test(unreadable_bodies_are_problems_with_a_place),
        cmocka_unit_test(a_path_in_a_request_is_not_opened),
        cmocka_unit_test(the_body_limit_is_exact_however_the_body_is_sent),
        cmocka_unit_test(one_connection_outlasts_every_kind_of_reply),
        cmocka_unit_test(the_deepest_input_fits_the_stack),
        cmocka_unit_test(the_daemon_then_exits_cleanly),
    };
    return cmocka_run_group_tests(tests, start, NULL);
}
