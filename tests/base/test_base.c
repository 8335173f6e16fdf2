#include "base/text.h"
#include "support/testing.h"

#include <jansson.h>
#include <string.h>

static void fill_with_json(Job *job, void *context)
{
    (void)job;
    json_t *list = json_array();
    for (int *made = context; *made < 1000000; ++*made)
        json_array_append_new(list, json_object());
}

static void jansson_stops_at_the_memory_limit(void **state)
{
    (void)state;
    Job job = job_make(100000);
    int made = 0;
    assert_false(job_try(&job, fill_with_json, &made));
    assert_int_equal(job.problem.status, STATUS_TOO_LARGE);
    assert_in_range(made, 100, 1000);
    job_release(&job);
}

static void count_release(void *resource)
{
    ++*(int *)resource;
}

static void defer_then_refuse(Job *job, void *context)
{
    job_defer(job, count_release, context);
    job_refuse(job, trail_index(job, trail_key(job, NULL, "a/b~c"), 12), "No %d.", 7);
}

static void a_refusal_names_its_place_and_releases_what_was_deferred(void **state)
{
    (void)state;
    Job job = job_make(TEST_MEMORY_LIMIT);
    int released = 0;
    assert_false(job_try(&job, defer_then_refuse, &released));
    assert_string_equal(job.problem.path, "/a~1b~0c/12");
    assert_string_equal(job.problem.detail, "No 7.");
    job_release(&job);
    assert_int_equal(released, 1);
}

JOB_TEST(appending_keeps_earlier_items)
{
    int *items = NULL;
    size_t count = 0;
    for (int i = 0; i < 100; i++)
        *JOB_APPEND(job, items, count) = i;
    for (int i = 0; i < 100; i++)
        assert_int_equal(items[i], i);
}

JOB_TEST(memory_on_huge_pages_is_whole_and_apart)
{
    enum { COUNT = 12 };
    char *blocks[COUNT];
    for (size_t i = 0; i < COUNT; i++)
        blocks[i] = memset(job_alloc(job, 1, 1 + i * 700001), (int)i, 1 + i * 700001);
    for (size_t i = 0; i < COUNT; i++)
        assert_true(blocks[i][0] == (char)i && blocks[i][i * 700001] == (char)i);
}

JOB_TEST(a_long_name_is_cut_between_characters)
{
    const char *name = "x";
    for (int i = 0; i < 100; i++)
        name = job_printf(job, "%sé", name);
    const char *quoted = text_quote(job, name);
    assert_non_null(json_string(quoted));
    assert_contains(quoted, "é…\"");
}

JOB_TEST(lists_read_as_prose)
{
    const char *items[] = {"1", "2", "4"};
    assert_string_equal(text_join(job, items, 1, "and"), "1");
    assert_string_equal(text_join(job, items, 3, "or"), "1, 2 or 4");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(jansson_stops_at_the_memory_limit),
        cmocka_unit_test(a_refusal_names_its_place_and_releases_what_was_deferred),
        cmocka_unit_test(appending_keeps_earlier_items),
        cmocka_unit_test(memory_on_huge_pages_is_whole_and_apart),
        cmocka_unit_test(a_long_name_is_cut_between_characters),
        cmocka_unit_test(lists_read_as_prose),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
