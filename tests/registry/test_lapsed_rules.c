/* Runs on the table of a made-up newer registry, which advance.py writes. */
#include "rules/engine/explanation.h"
#include "support/rule_cases.h"
#include "support/testing.h"
#include "support/validate.h"

static const char *text_of(const json_t *json, const char *key)
{
    const char *text = json_dumps(json_object_get(json, key), JSON_ENCODE_ANY);
    return text ? text : "(none)";
}

static const json_t *report_of(Job *job, const char *rule_case)
{
    return validate(job, rule_case_description(job, json_of(job, rule_case)));
}

#define TWO_SAMPLES "'/objects/pipeline/pMultisampleState/rasterizationSamples': 2"

JOB_TEST(a_retired_rule_is_a_warning_under_its_old_id)
{
    const json_t *finding = finding_in(report_of(job, "{'base': 'pass-draw', 'patch': {" TWO_SAMPLES "}}"), "08644");
    assert_string_equal(text_of(finding, "id"), "\"VUID-vkCmdDraw-None-08644\"");
    assert_string_equal(text_of(finding, "severity"), "\"warning\"");
    assert_contains(text_of(finding, "message"), "has retired this rule");
    assert_contains(text_of(finding, "formerly"), "07284");
    assert_null(json_object_get(finding, "spec"));
}

JOB_TEST(so_is_a_retired_implicit_rule)
{
    const json_t *report = validate(
        job,
        json_of(job, "{'sType': 'VK_STRUCTURE_TYPE_PIPELINE_COVERAGE_TO_COLOR_STATE_CREATE_INFO_NV', 'flags': 1}"));
    assert_string_equal(text_of(report, "valid"), "true");
    assert_string_equal(text_of(finding_in(report, "flags-zerobitmask"), "severity"), "\"warning\"");
}

JOB_TEST(a_renamed_rule_stays_an_error_and_answers_to_its_old_id)
{
    const json_t *finding = finding_in(
        report_of(job,
                  "{'base': 'pass-pipeline', 'patch': {"
                  "'/device/extensions': ['VK_NV_framebuffer_mixed_samples'],"
                  "'/objects/pipeline/pMultisampleState': {'rasterizationSamples': 8, 'sampleShadingEnable': true}}}"),
        "Renamed-01415");
    assert_string_equal(text_of(finding, "severity"), "\"error\"");
    assert_string_equal(text_of(finding, "formerly"),
                        "[\"VUID-VkPipelineMultisampleStateCreateInfo-rasterizationSamples-01415\"]");
}

JOB_TEST(a_retired_rule_is_explained_as_such)
{
    const json_t *rules = json_object_get(catalogue_explain(job, "VUID-vkCmdDraw-None-08644"), "rules");
    assert_int_equal(json_array_size(rules), 1);
    assert_string_equal(text_of(json_array_get(rules, 0), "status"), "\"retired\"");
    assert_contains(text_of(json_array_get(rules, 0), "reason"), "as a warning");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_retired_rule_is_a_warning_under_its_old_id),
        cmocka_unit_test(so_is_a_retired_implicit_rule),
        cmocka_unit_test(a_renamed_rule_stays_an_error_and_answers_to_its_old_id),
        cmocka_unit_test(a_retired_rule_is_explained_as_such),
    };
    return cmocka_run_group_tests(tests, validate_open, validate_close);
}
