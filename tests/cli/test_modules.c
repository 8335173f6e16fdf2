/* Files of SPIR-V, given to `vkvet check` with no description. */
#include "support/client.h"
#include "support/shaders.h"

#include <sys/resource.h>
#include <sys/stat.h>

static Code code_with(Job *job, const char *key, const char *text)
{
    return shader_compile(job, json_pack("{ss ss}", "model", "GLCompute", key, text));
}

static Code sound_code(Job *job)
{
    return code_with(job, "needs", "OpCapability Float64");
}

static Code faulty_code(Job *job)
{
    return code_with(job, "globals", "%bad = OpTypeVector %float 1");
}

static void write_code(const char *path, Code code)
{
    scratch_write(path, code.words, code.count * sizeof *code.words);
}

JOB_TEST(a_module_is_known_by_its_content_and_in_a_folder_by_its_name)
{
    assert_int_equal(mkdir("shaders", S_IRWXU), 0);
    write_code("shaders/good.comp.spv", sound_code(job));
    write_code("shaders/bad.SPV", faulty_code(job));
    write_code("shaders/good.bin", sound_code(job));
    assert_string_equal(CLIENT_RUN(job, 0, "check", "shaders/good.bin").out, "shaders/good.bin: valid\n");
    const char *out = CLIENT_RUN(job, 1, "check", "shaders").out;
    assert_contains(out, "shaders/bad.SPV: error: This module is not valid");
    assert_null(strstr(out, "note:"));
    assert_contains(out, "2 files: 1 valid, 1 with errors");
}

JOB_TEST(every_format_has_the_finding_without_a_line)
{
    static const char *const formats[] = {"json", "sarif", "junit"};
    write_code("bad.spv", faulty_code(job));
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        const char *out = CLIENT_RUN(job, 1, "check", "--format", formats[i], "bad.spv").out;
        assert_contains(out, "bad.spv");
        assert_contains(out, "VUID-VkShaderModuleCreateInfo-pCode-08737");
        assert_null(strstr(out, "\"line\""));
        if (strcmp(formats[i], "sarif") == 0) /* GitHub requires a region */
            assert_contains(out, "{\"startLine\":1,\"startColumn\":1,\"endLine\":1,\"endColumn\":1}");
    }
}

JOB_TEST(devices_and_baselines_apply_and_no_fix_touches_the_code)
{
    Code code = sound_code(job);
    write_code("wide.spv", code);
    scratch_write_text("plain.json", "{\"features\": {\"shaderFloat64\": false}}");
    assert_contains(CLIENT_RUN(job, 0, "check", "--requires", "wide.spv").out, "shaderFloat64");
    assert_contains(CLIENT_RUN(job, 1, "check", "-d", "plain.json", "--fix", "wide.spv").out, "08740");
    size_t size = 0;
    assert_memory_equal(scratch_read(job, "wide.spv", &size), code.words, code.count * sizeof *code.words);
    CLIENT_RUN(job, 0, "check", "-d", "plain.json", "--write-baseline", "known.json", "wide.spv");
    CLIENT_RUN(job, 0, "check", "-d", "plain.json", "--baseline", "known.json", "wide.spv");
}

static const char *check_bytes(Job *job, int status, const void *bytes, size_t size)
{
    scratch_write("odd.spv", bytes, size);
    Finished finished = CLIENT_RUN(job, status, "check", "odd.spv");
    return status == 2 ? finished.err : finished.out;
}

JOB_TEST(a_damaged_file_is_told_as_such)
{
    Code code = sound_code(job);
    size_t size = code.count * sizeof *code.words;
    assert_contains(check_bytes(job, 1, code.words, size - 1), "words of 4");
    assert_contains(check_bytes(job, 1, code.words, size - 4), "Missing OpFunctionEnd");
    assert_contains(check_bytes(job, 1, code.words, 24), "claims 2 words, and 1 are left");
    assert_contains(check_bytes(job, 2, "", 0), "odd.spv: error: The file is empty.");
    assert_contains(check_bytes(job, 2, "#version 460\n", 13), "This is GLSL source");
    assert_contains(check_bytes(job, 2, "damaged", 7), "does not begin with SPIR-V's magic number");
    uint32_t *swapped = JOB_NEW_ARRAY(job, uint32_t, code.count);
    for (size_t i = 0; i < code.count; i++)
        swapped[i] = __builtin_bswap32(code.words[i]);
    assert_contains(check_bytes(job, 1, swapped, size), "must be swapped");
}

JOB_TEST(a_machine_that_cannot_validate_gives_no_verdict)
{
    write_code("bad.spv", faulty_code(job));
    struct rlimit usual;
    assert_int_equal(getrlimit(RLIMIT_SIGPENDING, &usual), 0);
    assert_int_equal(setrlimit(RLIMIT_SIGPENDING, &(struct rlimit){0, usual.rlim_max}), 0);
    Finished finished = process_run(job, (Launch){"vkvet", ARGUMENTS("check", "bad.spv")});
    assert_int_equal(setrlimit(RLIMIT_SIGPENDING, &usual), 0);
    assert_int_equal(finished.status, 2);
    assert_contains(finished.err, "bad.spv: error: The machine could not run the shader validator");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_module_is_known_by_its_content_and_in_a_folder_by_its_name),
        cmocka_unit_test(every_format_has_the_finding_without_a_line),
        cmocka_unit_test(devices_and_baselines_apply_and_no_fix_touches_the_code),
        cmocka_unit_test(a_damaged_file_is_told_as_such),
        cmocka_unit_test(a_machine_that_cannot_validate_gives_no_verdict),
    };
    return client_run_tests(tests, COUNT_OF(tests));
}
