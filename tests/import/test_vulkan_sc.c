#include "import/importing.h"

#define LAYOUTS                                                                                                        \
    "'DescriptorSetLayouts': [{'7': {'pNext': 'NULL', 'flags': '0', 'bindingCount': 0, 'pBindings': 'NULL'}}],"        \
    "'PipelineLayout': {'setLayoutCount': 1, 'pSetLayouts': [7]}"

static json_t *import_compute(Job *job, const char *pipeline, const char *state, const char *file)
{
    return import_text(
        job,
        job_printf(job,
                   "{'ComputePipelineState': {" LAYOUTS ", 'ComputePipeline': {'layout': 5, 'basePipelineHandle': '',"
                   "'stage': {'stage': 'VK_SHADER_STAGE_COMPUTE_BIT', 'module': '', 'pName': 'NULL'} %s},"
                   "'ShaderFileNames': [{'stage': 32, 'filename': 'a.spv'}] %s} %s}",
                   pipeline, state, file));
}

JOB_TEST(its_habits_become_a_valid_description)
{
    const json_t *description = import_compute(job, "", "", ", 'EnabledExtensions': [], 'PipelineUUID': []");
    assert_json_has(job, description, "'device':{'apiVersion':'1.2','extensions':[]}");
    assert_json_has(job, description, "'pSetLayouts':['set-layout-7']");
    assert_json_has(job, description, "'pName':'NULL','module':'shader-0'");
    const json_t *report = validate(job, description);
    assert_json_has(job, report, "'valid':true,'findings':[]");
    assert_json_has(job, report, "a.spv\\' is a file, which only vkvet check reads");
}

JOB_TEST(a_graphics_pipeline_finds_its_pass_and_each_stage_its_file)
{
    const json_t *description = import_text(
        job, "{'GraphicsPipelineState': {'Renderpass2': {}, 'GraphicsPipeline': {'renderPass': 0, 'pStages': ["
             "{'stage': 1, 'pSpecializationInfo': {'pData': [1, 2, 3]}}, {'stage': 16}]},"
             "'ShaderFileNames': [{'stage': 'VK_SHADER_STAGE_FRAGMENT_BIT', 'filename': 'b.spv'}]}}");
    assert_json_has(job, description, "'renderPass':'render-pass'");
    assert_json_has(job, description, "'pData':'AQID'");
    assert_json_has(job, description, "pStages/0','reason':'ShaderFileNames has no file");
    assert_json_has(job, description, "shader-1','reason':'The shader \\'b.spv");
}

JOB_TEST(what_only_vulkan_sc_has_is_named)
{
    const json_t *description =
        import_compute(job, ", 'pNext': {'sType': 'VK_STRUCTURE_TYPE_PIPELINE_OFFLINE_CREATE_INFO', 'pNext': 'NULL'}",
                       ", 'PhysicalDeviceFeatures': {'features': {'logicOp': 'VK_FALSE', 'wideLines': 'VK_TRUE'},"
                       "'pNext': {'multiview': 1, 'shaderAtomicInstructions': 'VK_TRUE'}}, 'Extra': 1",
                       ", 'EnabledExtensions': ['VK_KHR_object_refresh', 'VK_EXT_robustness2']");
    assert_json_has(job, description, "'extensions':['VK_EXT_robustness2'],'features':['wideLines','multiview']");
    static const char *const names[] = {"OFFLINE_CREATE_INFO", "shaderAtomicInstructions", "Extra", "object_refresh"};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        assert_json_has(job, json_object_get(validate(job, description), "unchecked"), names[i]);
}

JOB_TEST(whatever_else_is_not_read_is_named)
{
    const json_t *description = import_text(
        job,
        "{'ShaderFileNames': [], 'PipelineLayout': {}, 'ComputePipelineState': {'EnabledExtensions': [],"
        "'PipelineLayout': {'sType': 'VK_STRUCTURE_TYPE_SAMPLER_CREATE_INFO'}, 'PhysicalDeviceFeatures': 'all',"
        "'ComputePipeline': {'basePipelineHandle': 'parent', 'stage': {'stage': 32}},"
        "'ShaderFileNames': [{'stage': 32, 'filename': 'a.spv', 'entry': 'main'}, {'stage': 32, 'filename': 'b.spv'},"
        "{'stage': 1}]}}");
    static const char *const parts[] = {"\\'ShaderFileNames\\' was not",
                                        "\\'PipelineLayout\\' was not",
                                        "\\'EnabledExtensions\\' was not",
                                        "SAMPLER_CREATE_INFO\\' was not",
                                        "it is no struct",
                                        "A pipeline that this names",
                                        "\\'entry\\' of ShaderFileNames[0]",
                                        "ShaderFileNames[1], \\'b.spv\\', was not",
                                        "ShaderFileNames[2] was not"};
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        assert_json_has(job, json_object_get(validate(job, description), "unchecked"), parts[i]);
}

JOB_TEST(faulty_files_are_refused_with_a_place)
{
    assert_json_has(job, import_text(job, "{'ComputePipelineState': 1}"), "'path':'/ComputePipelineState'");
    assert_json_has(job, import_compute(job, "", "", ", 'GraphicsPipelineState': {}"), "not both");
    assert_json_has(job, import_compute(job, "", ", 'GraphicsPipeline': {}", ""), "a second");
    assert_json_has(job, import_compute(job, "", ", 'ImmutableSamplers': [1]", ""), "/ImmutableSamplers/0'");
    assert_json_has(job, import_compute(job, "", "", ", 'EnabledExtensions': [1]"), "'path':'/EnabledExtensions/0'");
    assert_json_has(job, import_compute(job, ", 'pNext': 3", "", ""), "a struct with an sType");
    assert_json_has(job, validate(job, import_compute(job, ", 'flags': 'VK_PIPELINE_CREATE_DERIVATIV_BIT'", "", "")),
                    "Did you mean");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(its_habits_become_a_valid_description),
        cmocka_unit_test(a_graphics_pipeline_finds_its_pass_and_each_stage_its_file),
        cmocka_unit_test(what_only_vulkan_sc_has_is_named),
        cmocka_unit_test(whatever_else_is_not_read_is_named),
        cmocka_unit_test(faulty_files_are_refused_with_a_place),
    };
    return cmocka_run_group_tests(tests, validate_open, validate_close);
}
