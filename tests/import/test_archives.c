/* What an archive gives beside its pipelines, and how far a damaged one is read. */
#include "import/importing.h"
#include "support/archives.h"

#include <inttypes.h>

static const char *names_in(Job *job, const json_t *lines)
{
    const char *names = "";
    for (size_t i = 0; i < json_array_size(lines); i++) {
        const char *name =
            json_string_value(json_object_get(json_object_get(json_array_get(lines, i), "imported"), "pipeline"));
        assert_non_null(name);
        const char *hash = strrchr(name, '-') + 1;
        names = job_printf(job, "%s%s%.*s%s", names, i ? " " : "", (int)(hash - name), name, hash + strspn(hash, "0"));
    }
    return names;
}

JOB_TEST(what_nothing_names_follows_the_pipelines_and_is_checked)
{
    Buffer *archive = archive_sample(job, 0);
    archive_add(job, archive, TAG_SAMPLER, "samplers", 9, "{'anisotropyEnable': 1, 'maxAnisotropy': 99}");
    archive_add(job, archive, TAG_RAY_TRACING, "raytracingPipelines", 8, "{'layout': 'a'}");
    archive_add(job, archive, TAG_SAMPLER, "samplers", 1, "{}");
    archive_add(job, archive, TAG_SET_LAYOUT, "setLayouts", 2,
                "{'bindings': [{'descriptorCount': 1, 'immutableSamplers': ['1']}]}");
    archive_add(job, archive, TAG_PIPELINE_LAYOUT, "pipelineLayouts", 3, "{'setLayouts': ['2']}");
    archive_add(job, archive, TAG_RENDER_PASS, "renderPasses2", 0xB, "{}"); /* the hash of the shader that is named */
    archive_add(job, archive, TAG_COMPUTE, "computePipelines", 7, "{" SAMPLE_COMPUTE "}");
    const json_t *lines = import_archive(job, archive);
    assert_string_equal(names_in(job, lines), "compute-7 ray-tracing-8 sampler-9 layout-3 render-pass-b");
    assert_non_null(finding_in(validate(job, json_array_get(lines, 2)), "01071"));
    assert_json_has(job, json_array_get(lines, 3), "'sampler-0000000000000001':{");
}

JOB_TEST(a_file_without_pipelines_gives_its_objects)
{
    assert_string_equal(names_in(job, import_archive(job, archive_sample(job, 0))), "layout-a shader-b");
    assert_non_null(
        finding_in(validate(job, import_text(job, "{'version': 6, 'samplers': {'1': {'minLod': 2}}}")), "01973"));
}

JOB_TEST(a_ray_tracing_pipeline_brings_its_groups_and_libraries)
{
    const json_t *description = import_text(
        job, "{'version': 6, 'raytracingPipelines': {'1': {'libraryInfo': {'libraries': ['2']}, 'dynamicState': "
             "{'dynamicState': [0]}, 'groups': [{'type': 0, 'generalShader': 4294967295}]}, '2': {'flags': 2048}}}");
    assert_json_has(job, description, "'pLibraryInfo':{'pLibraries':['ray-tracing-0000000000000002']}");
    assert_json_has(job, description, "'pGroups':[{'type':'VK_RAY_TRACING_SHADER_GROUP_TYPE_GENERAL_KHR'");
    assert_json_has(job, validate(job, description), "'valid':");
}

static Buffer *with_tail(Job *job, Buffer *archive, int byte, size_t size)
{
    buffer_append(archive, memset(job_alloc(job, size, 1), byte, size), size);
    return archive;
}

JOB_TEST(bytes_after_the_last_entry_are_named)
{
    static const size_t sizes[] = {1, 55, 56, 57, 4096};
    static const int bytes[] = {0, 0xEE, 'z'};
    for (size_t i = 0; i < COUNT_OF(sizes) * COUNT_OF(bytes); i++) {
        size_t size = sizes[i % COUNT_OF(sizes)];
        const json_t *lines =
            import_archive(job, with_tail(job, archive_sample(job, 2), bytes[i / COUNT_OF(sizes)], size));
        assert_string_equal(names_in(job, lines), "compute-100 compute-101");
        assert_json_has(job, json_object_get(validate(job, json_array_get(lines, 0)), "unchecked"),
                        job_printf(job, " %zu bytes", size));
    }
}

JOB_TEST(reading_goes_on_where_the_stated_sizes_lead)
{
    enum { HEADER_SIZE = 56 };
    Buffer *archive = with_tail(job, archive_sample(job, 1), 0, (size_t)2 * HEADER_SIZE);
    size_t spoilt = archive->size;
    archive_add(job, archive, TAG_COMPUTE, "computePipelines", 1, "{" SAMPLE_COMPUTE "}");
    archive_add(job, archive, TAG_COMPUTE, "computePipelines", 2, "{" SAMPLE_COMPUTE "}");
    archive->bytes[spoilt] = '?';
    const json_t *lines = import_archive(job, archive);
    assert_string_equal(names_in(job, lines), "compute-100 compute-2");
    assert_json_has(job, json_array_get(lines, 0), "no entry begins at byte");
}

JOB_TEST(a_damaged_entry_that_no_pipeline_needs_is_unchecked)
{
    Buffer *archive = archive_sample(job, 1);
    archive_add(job, archive, TAG_SAMPLER, "samplers", 2, "{'flags': 0}");
    archive->bytes[archive->size - 1] ^= 1;
    const json_t *report = validate(job, json_array_get(import_archive(job, archive), 1));
    assert_json_has(job, report, "'valid':true");
    assert_json_has(job, json_object_get(report, "unchecked"), "Its checksum is wrong.");
}

static const char *fail_after_the_index(const void *archive, size_t offset, size_t size, void *out)
{
    enum { HEADER_SIZE = 56 };
    memcpy(out, ((const Buffer *)archive)->bytes + offset, size);
    return offset > 0 && size != HEADER_SIZE ? "Input/output error" : NULL;
}

static void describe_first(Job *job, void *file)
{
    import_describe(job, import_open_archive(job, *(const ImportFile *)file, NULL), 0, NULL);
}

JOB_TEST(a_failing_disk_is_no_omission)
{
    Buffer *sampler = archive_begin(job);
    archive_add(job, sampler, TAG_SAMPLER, "samplers", 2, "{}");
    const Buffer *archives[] = {sampler, archive_sample(job, 1)};
    for (size_t i = 0; i < COUNT_OF(archives); i++) {
        assert_false(job_try(job, describe_first, &(ImportFile){fail_after_the_index, archives[i], archives[i]->size}));
        assert_int_equal(job->problem.status, STATUS_UNAVAILABLE);
        assert_contains(job->problem.detail, "Input/output error");
    }
}

JOB_TEST(a_shader_is_unpacked_once_for_all_pipelines)
{
    Buffer *archive = archive_sample(job, 1);
    size_t shader_end = archive_sample(job, 0)->size;
    const Import *import = import_open(job, archive->bytes, archive->size);
    const char *first = json_dumps(import_describe(job, import, 0, NULL), 0);
    archive->bytes[shader_end - 1] ^= 1;
    assert_string_equal(json_dumps(import_describe(job, import, 0, NULL), 0), first);
    assert_json_has(job, import_archive(job, archive), "Its checksum is wrong.");
}

JOB_TEST(a_whitelist_holds_nothing_to_check)
{
    Buffer *archive = archive_begin(job);
    archive_add_payload(job, archive, TAG_GRAPHICS, 2, "", NULL);
    archive_add_payload(job, archive, TAG_SHADER, 4, "12345678", NULL);
    assert_json_has(job, import_archive(job, archive), "as in a whitelist, are not imported; the file has 2.");
}

JOB_TEST(whatever_is_not_read_is_named)
{
    static const char *const pairs[][2] = {
        {"'samplers': {'1': {}}, 'tensors': {}", "\\'tensors\\' was not imported"},
        {"'samplers': {'1': {}, '01': {}}", "A second sampler-0000000000000001"},
        {"'renderPasses': {'1': {}}, 'renderPasses2': {'1': {}}", "A second render-pass-0000000000000001"},
        {"'samplers': {'1': {}}, 'applicationInfo': 3", "an object for applicationInfo"},
        {"'samplers': {'1': {}}, 'physicalDeviceFeatures': {'pNext': [3]}", "it is no struct"},
        {"'pipelineLayouts': {'1': {'pushConstantRanges': [{}], 'pPushConstantRanges': [{}]}}", "given twice"},
        {"'graphicsPipelines': {'1': {'viewportState': {'scissors': [{'width': 1, 'depth': 1}]}}}",
         "\\'depth\\' was not imported"},
    };
    for (size_t i = 0; i < COUNT_OF(pairs); i++) {
        const json_t *description = import_text(job, job_printf(job, "{'version': 6, %s}", pairs[i][0]));
        assert_json_has(job, json_object_get(validate(job, description), "unchecked"), pairs[i][1]);
    }
    Buffer *archive = archive_begin(job);
    archive_add_payload(job, archive, TAG_APPLICATION, 1, "{'version': 6, 'applicationInfo': {}, 'driver': 1}", NULL);
    archive_add_payload(job, archive, TAG_SHADER, 2,
                        "{'version': 6, 'samplers': {'5': {}}, 'shaderModules': {'0000000000000002': "
                        "{'varintSize': 0, 'language': 1}, '6': {}}}",
                        buffer_in_job(job));
    const json_t *omitted =
        json_object_get(json_object_get(json_array_get(import_archive(job, archive), 0), "imported"), "omitted");
    static const char *const keys[] = {"driver", "5", "6", "language"};
    assert_int_equal(json_array_size(omitted), COUNT_OF(keys));
    for (size_t i = 0; i < COUNT_OF(keys); i++)
        assert_json_has(job, omitted, job_printf(job, "\\'%s\\'", keys[i]));
}

static const json_t *check_compute(Job *job, const char *members)
{
    Buffer *archive = archive_sample(job, 0);
    archive_add(job, archive, TAG_COMPUTE, "computePipelines", 1,
                job_printf(job, "{'basePipelineIndex': -1, %s}", members));
    return validate(job, json_array_get(import_archive(job, archive), 0));
}

static const json_t *check_flags_2(Job *job, uint64_t flags)
{
    return check_compute(
        job,
        job_printf(job,
                   SAMPLE_COMPUTE ", 'basePipelineHandle': '0', 'pNext': [{'sType': 1000470005, 'flags': %" PRIu64 "}]",
                   flags));
}

JOB_TEST(what_fossilize_strips_from_flags_is_no_fault)
{
    assert_json_has(job, check_flags_2(job, 0), "'valid':true,'findings':[]");
    const json_t *derivative = check_flags_2(job, VK_PIPELINE_CREATE_2_DERIVATIVE_BIT);
    assert_json_has(job, derivative, "'valid':true,'findings':[]");
    assert_json_has(job, derivative, "did not record the base");
    assert_json_has(job, check_compute(job, SAMPLE_COMPUTE ", 'flags': 4"), "'valid':false");
}

JOB_TEST(a_pipeline_on_descriptor_heaps_has_mappings_and_no_layout)
{
    static const char form[] =
        "'layout': '0', 'pNext': [{'sType': 1000470005, 'flags': 68719476736}], 'stage': {'stage': 32, 'name': 'main', "
        "'module': 'b', 'pNext': [{'sType': 1000135006, 'mappings': [{'bindingCount': 1, 'resourceMask': 1, 'source': "
        "0, "
        "'sourceData': {'constantOffset': {'heapOffset': 0, 'embeddedSampler': {'minLod': %d, 'maxLod': 1}}}}]}]}";
    assert_json_has(job, check_compute(job, job_printf(job, form, 0)), "'valid':true,'findings':[],'unchecked':[]");
    assert_non_null(finding_in(check_compute(job, job_printf(job, form, 2)), "01973"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(what_nothing_names_follows_the_pipelines_and_is_checked),
        cmocka_unit_test(a_file_without_pipelines_gives_its_objects),
        cmocka_unit_test(a_ray_tracing_pipeline_brings_its_groups_and_libraries),
        cmocka_unit_test(bytes_after_the_last_entry_are_named),
        cmocka_unit_test(reading_goes_on_where_the_stated_sizes_lead),
        cmocka_unit_test(a_damaged_entry_that_no_pipeline_needs_is_unchecked),
        cmocka_unit_test(a_failing_disk_is_no_omission),
        cmocka_unit_test(a_shader_is_unpacked_once_for_all_pipelines),
        cmocka_unit_test(a_whitelist_holds_nothing_to_check),
        cmocka_unit_test(whatever_is_not_read_is_named),
        cmocka_unit_test(what_fossilize_strips_from_flags_is_no_fault),
        cmocka_unit_test(a_pipeline_on_descriptor_heaps_has_mappings_and_no_layout),
    };
    return cmocka_run_group_tests(tests, validate_open, validate_close);
}
