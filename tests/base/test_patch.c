#include "decode/json_patching.h"
#include "decode/json_text.h"
#include "support/json_patch.h"
#include "support/testing.h"
#include "support/validate.h"

#define DOCUMENT "{'a': [1, 2], 'b/~': {'c': 3}}"

JOB_TEST(each_operation_does_as_rfc_6902_says)
{
    static const struct {
        const char *step, *result; /* NULL if it does not apply */
    } cases[] = {
        {"'op': 'add', 'path': '/a/0', 'value': 0", "{'a': [0, 1, 2], 'b/~': {'c': 3}}"},
        {"'op': 'add', 'path': '/a/2', 'value': 0", "{'a': [1, 2, 0], 'b/~': {'c': 3}}"},
        {"'op': 'add', 'path': '/a/-', 'value': []", "{'a': [1, 2, []], 'b/~': {'c': 3}}"},
        {"'op': 'add', 'path': '/b~1~0/c', 'value': null", "{'a': [1, 2], 'b/~': {'c': null}}"},
        {"'op': 'add', 'path': '/b~1~0/', 'value': 4", "{'a': [1, 2], 'b/~': {'c': 3, '': 4}}"},
        {"'op': 'replace', 'path': '/a/1', 'value': 'x'", "{'a': [1, 'x'], 'b/~': {'c': 3}}"},
        {"'op': 'remove', 'path': '/a/0'", "{'a': [2], 'b/~': {'c': 3}}"},
        {"'op': 'remove', 'path': '/a'", "{'b/~': {'c': 3}}"},
        {"'op': 'add', 'path': '/a/3', 'value': 0"},
        {"'op': 'add', 'path': '/a/0/x', 'value': 0"},
        {"'op': 'add', 'path': '/x/y', 'value': 0"},
        {"'op': 'add', 'path': '/x'"},
        {"'op': 'replace', 'path': '/x', 'value': 0"},
        {"'op': 'remove', 'path': '/a/2'"},
        {"'op': 'remove', 'path': '/b~1~0/x'"},
    };
    const json_t *document = json_of(job, DOCUMENT);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const json_t *result = json_with_fix(job, document, json_of(job, job_printf(job, "[{%s}]", cases[i].step)));
        if (cases[i].result ? !json_equal(result, json_of(job, cases[i].result)) : result != NULL)
            fail_msg("%s gave %s", cases[i].step, result ? json_dumps(result, 0) : "nothing");
    }
}

JOB_TEST(members_are_found_as_an_object_grows_into_its_index_and_out_again)
{
    const JsonNode *empty = json_text_read(job, "{}", 2), *object = empty;
    for (int count = 1; count <= 3 * NODE_MOST_UNINDEXED; count++) {
        object = json_patch_apply(job, object, &(Patch){PATCH_ADD, job_printf(job, "/%d", count), json_integer(count)});
        for (int i = 1; i <= count + 1; i++)
            assert_int_equal(node_integer(node_get(object, job_printf(job, "%d", i))), i <= count ? i : 0);
    }
    for (int first = 1; first < 3 * NODE_MOST_UNINDEXED; first++) {
        object = json_patch_apply(job, object, &(Patch){PATCH_REMOVE, job_printf(job, "/%d", first)});
        assert_null(node_get(object, job_printf(job, "%d", first)));
        assert_int_equal(node_integer(node_get(object, job_printf(job, "%d", first + 1))), first + 1);
    }
    assert_int_equal(node_member_count(empty), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_operation_does_as_rfc_6902_says),
        cmocka_unit_test(members_are_found_as_an_object_grows_into_its_index_and_out_again),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
