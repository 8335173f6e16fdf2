/* The fuzz targets' checks of a reply must themselves be able to fail. */
#include "fuzz/targets/replies.h"
#include "support/testing.h"
#include "support/validate.h"

#include <string.h>

static void check(Job *job, void *body)
{
    static const char request[] = "{\"objects\": {\"a/b\": [0]}}";
    reply_check(job, (Reply){STATUS_OK, "application/json", strdup(body), strlen(body)},
                (Bytes){request, sizeof request - 1});
}

static const char *fault_of(Job *job, const char *body)
{
    return job_try(job, check, (void *)body) ? "none" : job->problem.detail;
}

static const char *fault_with(Job *job, const char *changes)
{
    json_t *finding =
        json_of(job, "{'severity': 'warning', 'id': 'vkvet-x', 'path': '/objects/a~1b/0', 'message': 'So.'}");
    json_object_update(finding, json_of(job, changes));
    return fault_of(job, json_dumps(json_pack("{sb s[o] s[]}", "valid", true, "findings", finding, "unchecked"), 0));
}

JOB_TEST(each_kind_of_fault_is_seen)
{
    assert_string_equal(fault_with(job, "{}"), "none");
    assert_contains(fault_of(job, "{\"valid\": \"\xff\"}"), "no JSON object");
    assert_contains(fault_with(job, "{'path': '/objects/a~1b/1'}"), "leads nowhere");
    assert_contains(fault_with(job, "{'related': ['/objects/a/b']}"), "leads nowhere");
    assert_contains(fault_with(job, "{'message': 'It is (null).'}"), "null pointer");
    assert_contains(fault_with(job, "{'message': 'It is cut o'}"), "no end");
    assert_contains(fault_with(job, "{'severity': 'error'}"), "contradicts");
    assert_contains(fault_with(job, "{'id': 'VUID-None-00000'}"), "no rule");
    assert_contains(fault_with(job, "{'fix': [{'op': 'remove', 'path': '/device/profile'}]}"), "does not apply");
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(each_kind_of_fault_is_seen)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
