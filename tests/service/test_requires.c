/*
 * `requires`, both ways: a device with just that accepts the description, and one with any feature or extension
 * less does not. Runs on the valid rule cases; given a folder of profiles and JSON Lines of recorded cases, on those.
 */
#include "support/json_patch.h"
#include "support/rule_cases.h"
#include "support/testing.h"
#include "support/validate.h"

#include <stdio.h>

static char **case_files;
static size_t tested;

static bool is_valid(const json_t *report)
{
    return json_is_true(json_object_get(report, "valid"));
}

static const char *first_error(Job *job, const json_t *report)
{
    const json_t *finding = NULL;
    size_t i = 0;
    json_array_foreach(json_object_get(report, "findings"), i, finding)
        if (json_equal(json_object_get(finding, "severity"), json_string("error")))
            return job_printf(job, "%s %s", json_string_value(json_object_get(finding, "id")),
                              json_string_value(json_object_get(finding, "message")));
    return json_string_value(json_object_get(report, "detail"));
}

static void need_each_entry(Job *job, json_t *description, const char *key)
{
    json_t *device = json_object_get(description, "device");
    json_t *whole = json_object_get(device, key);
    for (size_t i = 0; i < json_array_size(whole); i++) {
        json_t *less = json_copy(whole);
        json_array_remove(less, i);
        json_object_set_new(device, key, less);
        if (is_valid(validate(job, description)))
            job_refuse(job, NULL, "%s is not needed, of %s.", json_string_value(json_array_get(whole, i)),
                       json_dumps(whole, 0));
    }
    json_object_set_new(device, key, whole);
}

static void test_both_ways(Job *job, void *description)
{
    const json_t *report = validate(job, description);
    if (!is_valid(report))
        return;
    json_t *device = json_deep_copy(json_object_get(report, "requires"));
    json_object_set(device, "properties", json_object_get(device, "limits"));
    json_object_del(device, "limits");
    /* A case may put a limit below Vulkan's minimum, to make a feature necessary. */
    json_object_update_missing(json_object_get(device, "properties"),
                               json_object_get(json_object_get(description, "device"), "properties"));
    /* The poorest profile, so that whatever `requires` forgot is missing; the rules about its lack of support are
     * beside the point. */
    json_object_set_new(device, "profile", json_string("vulkan-1.0"));
    json_t *request = json_copy(description);
    json_object_set_new(request, "device", device);
    json_object_set_new(request, "ignore",
                        json_of(job, "['vkvet-version-unsupported', 'vkvet-extension-unsupported', "
                                     "'vkvet-feature-unsupported', '06930', '06931', '06932', '06933', '06934']"));
    report = validate(job, request);
    if (!is_valid(report))
        job_refuse(job, NULL, "Just what it requires is not enough: %s", first_error(job, report));
    need_each_entry(job, request, "extensions");
    need_each_entry(job, request, "features");
    tested++;
}

static void visit_rule_case(Job *job, const json_t *rule_case, void *context)
{
    (void)context;
    test_both_ways(job, rule_case_description(job, rule_case));
}

static void test_copy(Job *job, void *description)
{
    test_both_ways(job, json_deep_copy(description));
}

static size_t test_file(const char *path)
{
    FILE *file = fopen(path, "r");
    assert_non_null(file);
    size_t failures = 0;
    for (json_t *recorded; (recorded = json_loadf(file, JSON_DISABLE_EOF_CHECK, NULL)); json_decref(recorded)) {
        Job job = job_make(TEST_MEMORY_LIMIT);
        json_t *description = json_object_get(recorded, "description");
        if (json_array_size(json_object_get(recorded, "expect")) == 0 && !job_try(&job, test_copy, description)) {
            print_error("%s: %s\n", json_string_value(json_object_get(recorded, "id")), job.problem.detail);
            failures++;
        }
        job_release(&job);
    }
    fclose(file);
    return failures;
}

static void requires_is_enough_and_no_more(void **state)
{
    (void)state;
    size_t failures = case_files ? 0 : rule_cases_visit("", visit_rule_case, NULL);
    for (char **path = case_files; path && *path; path++)
        failures += test_file(*path);
    print_message("%zu valid descriptions hold both ways, %zu do not\n", tested, failures);
    assert_int_equal(failures, 0);
    assert_true(tested > 100);
}

JOB_TEST(requires_names_the_version_features_limits_and_formats)
{
    json_t *description = description_base(job, "rendering-draw");
    json_apply_patch(job, description, json_of(job, "{'/objects/pipeline/pMultisampleState/alphaToOneEnable': true}"));
    const json_t *needs = json_object_get(validate(job, description), "requires");
    assert_string_equal(json_string_value(json_object_get(needs, "apiVersion")), "1.3");
    assert_string_equal(json_dumps(json_object_get(needs, "extensions"), 0), "[]");
    assert_string_equal(json_dumps(json_object_get(needs, "features"), 0), "[\"alphaToOne\", \"dynamicRendering\"]");
    const json_t *limits = json_object_get(needs, "limits");
    assert_int_equal(json_integer_value(json_object_get(limits, "maxFramebufferWidth")), 64);
    assert_contains(json_dumps(json_object_get(limits, "framebufferColorSampleCounts"), 0), "VK_SAMPLE_COUNT_4_BIT");
    assert_contains(json_dumps(json_object_get(json_object_get(needs, "formats"), "VK_FORMAT_D32_SFLOAT_S8_UINT"), 0),
                    "VK_FORMAT_FEATURE_DEPTH_STENCIL_ATTACHMENT_BIT");
}

int main(int argc, char **argv)
{
    if (argc > 2) {
        validate_profile_folder = argv[1];
        case_files = argv + 2;
    }
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(requires_is_enough_and_no_more),
        cmocka_unit_test(requires_names_the_version_features_limits_and_formats),
    };
    return cmocka_run_group_tests(tests, validate_open, validate_close);
}
