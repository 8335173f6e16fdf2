/* What is newer than the registry is unchecked; what may be a typing mistake is refused. */
#include "registry/capabilities.h"
#include "support/testing.h"
#include "support/validate.h"

#include <string.h>

#define SHADING_WITH_CHAIN(chain)                                                                                      \
    "'sType': 'VK_STRUCTURE_TYPE_PIPELINE_MULTISAMPLE_STATE_CREATE_INFO', 'rasterizationSamples': 4, 'pNext': " chain
#define COVERAGE_TO_NOWHERE "{'sType': 'VK_STRUCTURE_TYPE_PIPELINE_COVERAGE_TO_COLOR_STATE_CREATE_INFO_NV', 'flags': 1}"

static const char *text_of(const json_t *json, const char *key)
{
    const char *text = json_string_value(json_object_get(json, key));
    return text ? text : "(none)";
}

static const json_t *assert_unchecked(Job *job, const char *request, const char *path, const char *name)
{
    const json_t *report = validate(job, json_of(job, request));
    const json_t *entry = json_array_get(json_object_get(report, "unchecked"), 0);
    if (!entry)
        fail_msg("%s: %s", request, json_dumps(report, 0));
    assert_string_equal(text_of(entry, "path"), path);
    assert_contains(text_of(entry, "reason"), name);
    assert_contains(text_of(entry, "reason"), REGISTRY_VERSION);
    return report;
}

static void assert_refused(Job *job, const char *request, const char *part)
{
    const json_t *problem = validate(job, json_of(job, request));
    if (json_integer_value(json_object_get(problem, "status")) != STATUS_UNREADABLE)
        fail_msg("%s: %s", request, json_dumps(problem, 0));
    assert_contains(text_of(problem, "detail"), part);
}

static const char *enabling(Job *job, const char *key, const char *name)
{
    return job_printf(job, "{'device': {'%s': ['%s']}}", key, name);
}

JOB_TEST(a_newer_extension_or_feature_is_unchecked)
{
    static const char *const names[][2] = {{"extensions", "VK_EXT_holographic_resolve"},
                                           {"extensions", "VK_ACME_sample_weights"},
                                           {"extensions", "VK_EXT_sample_locations2"},
                                           {"features", "holographicResolve"},
                                           {"features", "variableMultisampleRate2"}};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        const json_t *report = assert_unchecked(job, enabling(job, names[i][0], names[i][1]),
                                                job_printf(job, "/device/%s/0", names[i][0]), names[i][1]);
        assert_true(json_is_true(json_object_get(report, "valid")));
    }
    assert_unchecked(job, "{'device': {'features': {'VkPhysicalDeviceHologramFeaturesEXT': {'hologram': true}}}}",
                     "/device/features/VkPhysicalDeviceHologramFeaturesEXT", "Hologram");
}

JOB_TEST(the_next_maintenance_extension_is_newer)
{
    const char *name = NULL;
    for (unsigned issue = 1; !name || extension_by_name(name); issue++)
        name = job_printf(job, "VK_KHR_maintenance%u", issue);
    assert_unchecked(job, enabling(job, "extensions", name), "/device/extensions/0", name);
}

JOB_TEST(what_may_be_a_typing_mistake_is_refused_with_the_version)
{
    static const char *const names[][2] = {{"extensions", "VK_KHR_swapchian"},
                                           {"extensions", "VK_NV_sample_locations"},
                                           {"extensions", "VK_KHR_maintenance55"},
                                           {"extensions", "VK_KHR_SWAPCHAIN"},
                                           {"extensions", "holographic_resolve"},
                                           {"extensions", "sampleRateShading"},
                                           {"extensions", "VK_KHR_swapchain, VK_KHR_multiview"},
                                           {"extensions", ""},
                                           {"features", "samplerRateShading"},
                                           {"features", "anisotropy"},
                                           {"features", "VK_KHR_swapchain"},
                                           {"features", "sample rate shading on"}};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        assert_refused(job, enabling(job, names[i][0], names[i][1]), REGISTRY_VERSION);
    assert_refused(job, enabling(job, "features", "maxViewports"), "is a limit");
    assert_refused(
        job,
        "{" SHADING_WITH_CHAIN("{'sType': 'VK_STRUCTURE_TYPE_PIPELINE_SAMPLE_LOCATION_STATE_CREATE_INFO_EXT'}") "}",
        REGISTRY_VERSION);
    assert_refused(
        job, "{" SHADING_WITH_CHAIN("{'sType': 'VK_STRUCTURE_TYPE_PIPELINE_SAMPLE_LOCATIONS_STATE_CREATE_INFO'}") "}",
        REGISTRY_VERSION);
    assert_refused(job, "{" SHADING_WITH_CHAIN("null") ", 'holograms': 1}", REGISTRY_VERSION);
    assert_refused(job, "{" SHADING_WITH_CHAIN("null") ", 'flags': 'VK_HOLOGRAM_BIT'}", REGISTRY_VERSION);
    assert_refused(job, "{'commandBuffers': {'b': {'commands': [{'command': 'vkCmdHologram'}]}}}", REGISTRY_VERSION);
}

JOB_TEST(a_capture_has_no_typing_mistakes)
{
    assert_unchecked(job, "{'device': {'recorded': {'features': {'samplerRateShading': true}}}}",
                     "/device/recorded/features/samplerRateShading", "samplerRateShading");
    assert_unchecked(job,
                     "{'imported': {}, " SHADING_WITH_CHAIN(
                         "{'sType': 'VK_STRUCTURE_TYPE_PIPELINE_SAMPLE_LOCATIONS_STATE_CREATE_INFO_NV'}") "}",
                     "/pNext", "STATE_CREATE_INFO_NV");
}

JOB_TEST(the_rest_of_a_chain_is_checked_without_a_newer_struct)
{
    const json_t *report = assert_unchecked(
        job,
        "{" SHADING_WITH_CHAIN("[{'sType': 'VK_STRUCTURE_TYPE_PIPELINE_HOLOGRAM_STATE_CREATE_INFO_EXT', 'layers': "
                               "[1]}, " COVERAGE_TO_NOWHERE "]") "}",
        "/pNext/0", "HOLOGRAM");
    assert_string_equal(text_of(finding_in(report, "zerobitmask"), "path"), "/pNext/1/flags");
    report = assert_unchecked(
        job, "{" SHADING_WITH_CHAIN("{'sType': 1008000000, 'layers': 2, 'pNext': " COVERAGE_TO_NOWHERE "}") "}",
        "/pNext", "1008000000");
    assert_string_equal(text_of(finding_in(report, "zerobitmask"), "path"), "/pNext/pNext/flags");
    assert_null(finding_in(report, "pNext-pNext"));
}

JOB_TEST(a_number_that_no_extension_could_have_is_an_error)
{
    assert_non_null(
        finding_in(validate(job, json_of(job, "{" SHADING_WITH_CHAIN("{'sType': '0xcccccccc'}") "}")), "pNext-pNext"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_newer_extension_or_feature_is_unchecked),
        cmocka_unit_test(the_next_maintenance_extension_is_newer),
        cmocka_unit_test(what_may_be_a_typing_mistake_is_refused_with_the_version),
        cmocka_unit_test(a_capture_has_no_typing_mistakes),
        cmocka_unit_test(the_rest_of_a_chain_is_checked_without_a_newer_struct),
        cmocka_unit_test(a_number_that_no_extension_could_have_is_an_error),
    };
    return cmocka_run_group_tests(tests, validate_open, validate_close);
}
