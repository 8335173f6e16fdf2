#include "device/devices.h"

JOB_TEST(the_default_allows_all_that_makes_sense)
{
    const Device *device = device_of(job, "null");
    assert_string_equal(device->name, "generous");
    assert_true(device_has(device, VERSION(1, 0)) && device_has(device, VERSION(1, 4)));
    assert_true(device_has(device, FIRST_EXTENSION) && device_has(device, CAPABILITY_COUNT - 1));
    assert_false(device_has(device, EXTENSION(VK_KHR_portability_subset)));
    assert_int_equal(device->limits->maxViewports, 16);
    assert_int_equal(device->limits->minSubgroupSize, 4);
    assert_int_equal(device->limits->framebufferIntegerColorSampleCounts, 127);
    assert_int_equal(device->limits->minVertexInputBindingStrideAlignment, 1);
    assert_true(device->limits->variableSampleLocations);
    assert_true(optimal_has(device, VK_FORMAT_R8_UNORM, FORMAT_BIT(COLOR_ATTACHMENT_BLEND)));
    assert_false(optimal_has(device, VK_FORMAT_R8_UINT, FORMAT_BIT(COLOR_ATTACHMENT_BLEND)));
    assert_false(optimal_has(device, VK_FORMAT_R8_UNORM, FORMAT_BIT(DEPTH_STENCIL_ATTACHMENT)));
    assert_false(optimal_has(device, VK_FORMAT_D32_SFLOAT, FORMAT_BIT(COLOR_ATTACHMENT)));
    assert_false(optimal_has(device, VK_FORMAT_BC7_SRGB_BLOCK, FORMAT_BIT(COLOR_ATTACHMENT)));
    assert_int_equal(device_format(device, VK_FORMAT_UNDEFINED)->optimal, 0);
}

JOB_TEST(excuses_count_only_where_they_are_used_or_listed)
{
    const Device *plain = device_of(job, "{}");
    assert_false(device_has(plain, EXTENSION(VK_AMD_mixed_attachment_samples)));
    assert_false(device_has(plain, EXTENSION(VK_NV_framebuffer_mixed_samples)));
    assert_false(device_has(plain, FEATURE(multisampledRenderToSingleSampled)));
    Asked asked = {"{}", .used = {.mixed_nv = true, .render_to_single_sampled = true}};
    ask(job, &asked);
    assert_false(device_has(asked.device, EXTENSION(VK_AMD_mixed_attachment_samples)));
    assert_true(device_has(asked.device, EXTENSION(VK_NV_framebuffer_mixed_samples)));
    assert_true(device_has(asked.device, FEATURE(multisampledRenderToSingleSampled)));
    assert_true(device_has(device_of(job, "{'extensions': ['VK_AMD_mixed_attachment_samples']}"),
                           EXTENSION(VK_AMD_mixed_attachment_samples)));
}

JOB_TEST(features_have_many_spellings)
{
    static const char *const spellings[] = {
        "['dynamicRendering']", "{'dynamicRendering': true, 'alphaToOne': false}",
        "{'VkPhysicalDeviceVulkan13Features': {'dynamicRendering': true}}",
        "{'VkPhysicalDeviceDynamicRenderingFeaturesKHR': {'dynamicRendering': 'VK_TRUE'}, "
        "'VkPhysicalDeviceFeatures2': {'features': {'alphaToOne': 0}}}"};
    for (size_t i = 0; i < COUNT_OF(spellings); i++) {
        const Device *device = device_of(job, job_printf(job, "{'features': %s}", spellings[i]));
        assert_true(device_has(device, FEATURE(dynamicRendering)));
        assert_false(device_has(device, FEATURE(alphaToOne)));
    }
}

JOB_TEST(versions_have_many_spellings)
{
    static const char *const spellings[] = {"'1.2'", "'1.2.131'", "'VK_API_VERSION_1_2'", "1.2", "4202627"};
    for (size_t i = 0; i < COUNT_OF(spellings); i++) {
        const Device *device = device_of(job, job_printf(job, "{'apiVersion': %s}", spellings[i]));
        assert_int_equal(device->api_version, VK_API_VERSION_1_2);
        assert_true(device_has(device, VERSION(1, 1)));
        assert_false(device_has(device, VERSION(1, 3)));
    }
    assert_int_equal(device_of(job, "{'apiVersion': 1.0}")->api_version, VK_API_VERSION_1_0);
}

JOB_TEST(a_lower_version_enables_only_features_that_it_can_name)
{
    const Device *device = device_of(job, "{'apiVersion': '1.1', 'extensions': ['VK_KHR_synchronization2']}");
    assert_true(device_has(device, FEATURE(alphaToOne)) && device_has(device, FEATURE(multiview)));
    assert_true(device_has(device, FEATURE(synchronization2)));
    assert_false(device_has(device, FEATURE(dynamicRendering)));
    assert_false(device_has(device, FEATURE(samplerMirrorClampToEdge)));
}

JOB_TEST(an_extension_enables_the_feature_that_replaced_it)
{
    const Device *device = device_of(job, "{'extensions': ['VK_KHR_sampler_mirror_clamp_to_edge'], 'features': []}");
    assert_true(device_has(device, FEATURE(samplerMirrorClampToEdge)));
    assert_false(device_has(device, FEATURE(drawIndirectCount)));
}

JOB_TEST(enabling_what_the_profile_lacks_is_a_finding)
{
    static const char *const expected[][2] = {{"vkvet-version-unsupported", "/device/apiVersion"},
                                              {"vkvet-extension-unsupported", "/device/extensions/1"},
                                              {"vkvet-feature-unsupported", "/device/features/1"}};
    Asked asked = {"{'profile': 'vulkan-1.1', 'apiVersion': '1.3', 'features': ['multiview', 'alphaToOne'],"
                   " 'extensions': ['VK_KHR_surface', 'VK_EXT_sample_locations']}"};
    ask(job, &asked);
    assert_int_equal(asked.report.error_count, COUNT_OF(expected));
    for (size_t i = 0; i < COUNT_OF(expected); i++) {
        assert_string_equal(asked.report.findings[i]->id, expected[i][0]);
        assert_string_equal(asked.report.findings[i]->path, expected[i][1]);
    }
    assert_contains(asked.report.findings[2]->message, "the alphaToOne feature, which \"vulkan-1.1\" does not");
    assert_true(device_has(asked.device, FEATURE(alphaToOne)));
}

JOB_TEST(a_portability_device_needs_its_extension)
{
    const char *profile = "'profile': {'profiles': {'p': {'api-version': '1.2.0', 'capabilities': ['a']}},"
                          " 'capabilities': {'a': {'extensions': {'VK_KHR_portability_subset': 1}}}}";
    assert_true(device_has(device_of(job, job_printf(job, "{%s}", profile)), EXTENSION(VK_KHR_portability_subset)));
    Asked asked = {job_printf(job, "{%s, 'extensions': []}", profile)};
    ask(job, &asked);
    assert_int_equal(asked.report.finding_count, 1);
    assert_string_equal(asked.report.findings[0]->id, "vkvet-portability-subset-missing");
}

JOB_TEST(overrides_change_one_request_only)
{
    const Profiles *profiles = load(job, NULL);
    const Device *device = device_among(
        job, profiles,
        "{'properties': {'maxViewports': 1, 'VkPhysicalDeviceProperties': {'limits': {'maxColorAttachments': 2}},"
        "  'VkPhysicalDeviceMeshShaderPropertiesNV': {'maxMeshOutputVertices': 3}},"
        " 'formats': {'VK_FORMAT_R8_UNORM': {'optimalTilingFeatures': [], 'sampleCounts': [1, "
        "'VK_SAMPLE_COUNT_8_BIT']},"
        "  'VK_FORMAT_R8_UINT': {'VkFormatProperties': {'bufferFeatures': ['VK_FORMAT_FEATURE_VERTEX_BUFFER_BIT']},"
        "   'VkFormatProperties3': {'bufferFeatures': ['VK_FORMAT_FEATURE_2_STORAGE_READ_WITHOUT_FORMAT_BIT']}}}}");
    assert_int_equal(device->limits->maxViewports, 1);
    assert_int_equal(device->limits->maxColorAttachments, 2);
    assert_int_equal(device->limits->maxMeshOutputVerticesNV, 3);
    assert_int_equal(device->limits->maxMeshOutputVertices, 256);
    assert_int_equal(device_format(device, VK_FORMAT_R8_UNORM)->optimal, 0);
    assert_int_not_equal(device_format(device, VK_FORMAT_R8_UNORM)->linear, 0);
    assert_int_equal(device_format(device, VK_FORMAT_R8_UNORM)->sample_counts, 9);
    assert_int_equal(device_format(device, VK_FORMAT_R8_UINT)->buffer,
                     FORMAT_BIT(VERTEX_BUFFER) | FORMAT_BIT(STORAGE_READ_WITHOUT_FORMAT));
    const Device *next = device_among(job, profiles, "{}");
    assert_int_equal(next->limits->maxViewports, 16);
    assert_int_equal(device_format(next, VK_FORMAT_R8_UNORM)->sample_counts, 0);
    assert_ptr_equal(next->formats, device_among(job, profiles, "{'features': []}")->formats);
}

JOB_TEST(faults_are_refused_with_their_place)
{
    static const char *const faults[][3] = {
        {"[]", "/device", "an object"},
        {"{'feature': []}", "/device/feature", "mean 'features'"},
        {"{'profile': 'vulkan1.2'}", "/device/profile", "mean 'vulkan-1.2'"},
        {"{'profile': 3}", "/device/profile", "Vulkan Profiles document"},
        {"{'profileName': 'generous'}", "/device/profileName", "chooses from a document"},
        {"{'apiVersion': '1.99'}", "/device/apiVersion", "a version from"},
        {"{'apiVersion': '1.2x'}", "/device/apiVersion", "a version from"},
        {"{'apiVersion': 2.5}", "/device/apiVersion", "a version from"},
        {"{'extensions': 'VK_KHR_swapchain'}", "/device/extensions", "a list of names"},
        {"{'extensions': ['VK_KHR_swapchian']}", "/device/extensions/0", "mean 'VK_KHR_swapchain'"},
        {"{'features': ['alphaToOn']}", "/device/features/0", "mean 'alphaToOne'"},
        {"{'features': [null]}", "/device/features/0", "a name"},
        {"{'features': {'VkPhysicalDeviceFeature': {}}}", "/device/features/VkPhysicalDeviceFeature",
         "mean 'VkPhysicalDeviceFeatures'"},
        {"{'features': {'VkPhysicalDeviceFeatures': {'multiview': true}}}",
         "/device/features/VkPhysicalDeviceFeatures/multiview", "no member of VkPhysicalDeviceFeatures"},
        {"{'properties': {'maxViewport': 1}}", "/device/properties/maxViewport", "mean 'maxViewports'"},
        {"{'properties': {'maxViewports': -1}}", "/device/properties/maxViewports", "a number from 0"},
        {"{'formats': {'VK_FORMAT_R8_UNROM': {}}}", "/device/formats/VK_FORMAT_R8_UNROM", "no format"},
        {"{'formats': {'VK_FORMAT_R8_UINT': {'samples': 1}}}", "/device/formats/VK_FORMAT_R8_UINT/samples",
         "no member"},
        {"{'formats': {'VK_FORMAT_R8_UINT': {'sampleCounts': []}}}", "/device/formats/VK_FORMAT_R8_UINT/sampleCounts",
         "one or more"},
        {"{'formats': {'VK_FORMAT_R8_UINT': {'sampleCounts': [1, 6]}}}",
         "/device/formats/VK_FORMAT_R8_UINT/sampleCounts/1", "one of the sample counts"},
    };
    for (size_t i = 0; i < COUNT_OF(faults); i++)
        assert_refused(job, faults[i][0], faults[i][1], faults[i][2]);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_default_allows_all_that_makes_sense),
        cmocka_unit_test(excuses_count_only_where_they_are_used_or_listed),
        cmocka_unit_test(features_have_many_spellings),
        cmocka_unit_test(versions_have_many_spellings),
        cmocka_unit_test(a_lower_version_enables_only_features_that_it_can_name),
        cmocka_unit_test(an_extension_enables_the_feature_that_replaced_it),
        cmocka_unit_test(enabling_what_the_profile_lacks_is_a_finding),
        cmocka_unit_test(a_portability_device_needs_its_extension),
        cmocka_unit_test(overrides_change_one_request_only),
        cmocka_unit_test(faults_are_refused_with_their_place),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
