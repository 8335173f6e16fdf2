/* The client's cache of passed shaders. A run that is allowed no timer can start no validator, which shows a hit. */
#include "shader/samples.h"
#include "support/process.h"

#include <fcntl.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#define TABLE "cache/passed-shaders"

enum { VALID = 0, INVALID = 1, TROUBLE = 2, RECORD_SIZE = 64, KEY_SIZE = 32, MOST_SIZE = 16 << 20, NOBODY = 65534 };

static const char *const in_cache[] = {"VKVET_CACHE_DIR=cache", NULL};
static const char *const check_good[] = {"check", "--format=json", "good.spv", NULL};

static void write_code(const char *path, Code code)
{
    scratch_write(path, code.words, code.count * sizeof *code.words);
}

static Finished run(Job *job, int status, const char *const *arguments, const char *const *variables)
{
    Finished finished = process_run(job, (Launch){"vkvet", arguments, variables});
    if (finished.status != status)
        fail_msg("The status is %d, not %d:\n%s%s", finished.status, status, finished.out, finished.err);
    return finished;
}

static Finished run_limited(Job *job, int resource, rlim_t most, const char *const *arguments,
                            const char *const *variables)
{
    struct rlimit before;
    assert_int_equal(getrlimit(resource, &before), 0);
    assert_int_equal(setrlimit(resource, &(struct rlimit){most, before.rlim_max}), 0);
    Finished finished = process_run(job, (Launch){"vkvet", arguments, variables});
    assert_int_equal(setrlimit(resource, &before), 0);
    return finished;
}

static bool is_remembered(Job *job, const char *const *arguments)
{
    return run_limited(job, RLIMIT_SIGPENDING, 0, arguments, in_cache).status != TROUBLE;
}

/* Leaves a cache that knows only good.spv, which needs a layout, and returns its report. */
static const char *fill(Job *job)
{
    (void)remove(TABLE);
    write_code("good.spv", code_with_block(job, "layout(binding = 0, scalar) buffer B { float a; vec4 b; };"));
    return run(job, VALID, check_good, in_cache).out;
}

static void assert_only_costs_time(Job *job, const char *report)
{
    assert_false(is_remembered(job, check_good));
    Finished finished = run(job, VALID, check_good, in_cache);
    assert_string_equal(finished.out, report);
    assert_string_equal(finished.err, "");
}

JOB_TEST(a_second_run_needs_no_validator_and_says_the_same)
{
    const char *report = fill(job);
    assert_contains(report, "scalarBlockLayout");
    assert_string_equal(run_limited(job, RLIMIT_SIGPENDING, 0, check_good, in_cache).out, report);
    struct stat status;
    assert_int_equal(stat(TABLE, &status), 0);
    assert_int_equal(status.st_mode & (S_IRWXG | S_IRWXO), 0);
    assert_in_range(status.st_size, 1, MOST_SIZE);
}

JOB_TEST(no_cache_neither_reads_nor_writes)
{
    const char *const *arguments = ARGUMENTS("check", "--no-cache", "good.spv");
    fill(job);
    assert_false(is_remembered(job, arguments));
    run(job, VALID, arguments, ARGUMENTS("VKVET_CACHE_DIR=untouched"));
    assert_int_not_equal(access("untouched", F_OK), 0);
}

JOB_TEST(a_pass_holds_only_for_its_code_and_its_device)
{
    fill(job);
    run(job, INVALID, ARGUMENTS("check", "-d", "vulkan-1.0", "good.spv"), in_cache);
    write_code("good.spv", code_with_block(job, "layout(binding = 1, scalar) buffer B { float a; vec4 b; };"));
    assert_false(is_remembered(job, check_good));
}

static void write_pipeline(Job *job, const char *length)
{
    scratch_write_text(
        "pipeline.json",
        job_printf(job,
                   "{\"objects\": {\"shader\": {\"sType\": \"VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO\","
                   "\"pCode\": {\"file\": \"sized.spv\"}},"
                   "\"layout\": {\"sType\": \"VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO\"},"
                   "\"pipeline\": {\"sType\": \"VK_STRUCTURE_TYPE_COMPUTE_PIPELINE_CREATE_INFO\","
                   "\"layout\": \"layout\", \"stage\": {\"stage\": \"VK_SHADER_STAGE_COMPUTE_BIT\","
                   "\"module\": \"shader\", \"pName\": \"main\", \"pSpecializationInfo\": {"
                   "\"pMapEntries\": [{\"constantID\": 0, \"offset\": 0, \"size\": 4}], \"pData\": \"%s\"}}}}}",
                   length));
}

JOB_TEST(a_pass_holds_only_for_its_specialisation)
{
    const char *const *arguments = ARGUMENTS("check", "pipeline.json");
    write_code("sized.spv", compute_code(job, "OpExecutionMode %main LocalSize 1 1 1", "OpDecorate %n SpecId 0",
                                         "%n = OpSpecConstant %uint 1\n%array = OpTypeArray %float %n"));
    write_pipeline(job, "AgAAAA==");
    run(job, VALID, arguments, in_cache);
    assert_true(is_remembered(job, arguments));
    write_pipeline(job, "AAAAAA==");
    run(job, INVALID, arguments, in_cache);
}

JOB_TEST(nothing_but_a_pass_is_stored)
{
    write_code("bad.spv", compute_code(job, "OpExecutionMode %main LocalSize 1 1 1", "", "%v = OpTypeVector %float 1"));
    write_code("slow.spv", nested_output(job, "OpTypeVector %float 4", 60));
    fill(job);
    assert_int_equal(remove(TABLE), 0);
    run(job, INVALID, ARGUMENTS("check", "bad.spv"), in_cache);
    assert_contains(process_run(job, (Launch){"vkvet", ARGUMENTS("check", "slow.spv"), in_cache}).out, "too-complex");
    assert_false(is_remembered(job, check_good));
    assert_int_not_equal(access(TABLE, F_OK), 0);
}

static off_t first_record(int file)
{
    static const char empty[RECORD_SIZE];
    char record[RECORD_SIZE];
    off_t at = lseek(file, 0, SEEK_END);
    while (at >= 0 && (pread(file, record, sizeof record, at) <= 0 || memcmp(record, empty, sizeof record) == 0))
        at -= RECORD_SIZE;
    return at;
}

JOB_TEST(a_damaged_record_is_not_believed_and_is_replaced)
{
    static const off_t places[] = {5, KEY_SIZE, KEY_SIZE + 1, RECORD_SIZE - 1};
    for (size_t i = 0; i <= COUNT_OF(places); i++) {
        const char *report = fill(job);
        int file = open(TABLE, O_RDWR);
        assert_true(file >= 0);
        off_t at = first_record(file);
        if (i < COUNT_OF(places)) {
            char byte = 0;
            assert_int_equal(pread(file, &byte, 1, at + places[i]), 1);
            assert_int_equal(pwrite(file, &(char){(char)(byte ^ 1)}, 1, at + places[i]), 1);
        } else {
            assert_int_equal(ftruncate(file, at + KEY_SIZE + 4), 0);
        }
        close(file);
        assert_only_costs_time(job, report);
        assert_true(is_remembered(job, check_good));
    }
}

JOB_TEST(a_cache_that_others_can_write_is_not_believed)
{
    const char *report = fill(job);
    assert_int_equal(chmod(TABLE, 0620), 0);
    assert_only_costs_time(job, report);
    fill(job);
    assert_int_equal(chmod("cache", 0777), 0);
    assert_only_costs_time(job, report);
    assert_int_equal(chmod("cache", 0700), 0);
}

JOB_TEST(another_users_cache_is_not_believed)
{
    const char *report = fill(job);
    if (geteuid() == NOBODY || chown(TABLE, NOBODY, (gid_t)-1) != 0) {
        print_message("Skipped: only root can give a file away.\n");
        return;
    }
    assert_only_costs_time(job, report);
    fill(job);
    assert_int_equal(chown("cache", NOBODY, (gid_t)-1), 0);
    assert_only_costs_time(job, report);
    assert_int_equal(chown("cache", geteuid(), (gid_t)-1), 0);
}

JOB_TEST(nothing_else_under_its_name_is_written_to)
{
    const char *report = fill(job);
    scratch_write_text("precious", "precious");
    for (int kind = 0; kind < 4; kind++) {
        assert_int_equal(remove(TABLE), 0);
        assert_int_equal(kind == 0   ? symlink("../precious", TABLE)
                         : kind == 1 ? link("precious", TABLE)
                         : kind == 2 ? mkfifo(TABLE, S_IRWXU)
                                     : mkdir(TABLE, S_IRWXU),
                         0);
        assert_only_costs_time(job, report);
    }
    size_t size = 0;
    assert_string_equal(scratch_read(job, "precious", &size), "precious");
    assert_int_equal(size, strlen("precious"));
}

JOB_TEST(a_cache_that_cannot_be_written_is_no_error)
{
    const char *report = fill(job);
    assert_string_equal(run(job, VALID, check_good, ARGUMENTS("VKVET_CACHE_DIR=good.spv/cache")).out, report);
    assert_int_equal(remove(TABLE), 0);
    assert_string_equal(run_limited(job, RLIMIT_FSIZE, strlen(report) + 1, check_good, in_cache).out, report);
}

JOB_TEST(the_folder_follows_the_environment)
{
    char *here = getcwd(NULL, 0);
    job_defer(job, free, here);
    const char *home = job_printf(job, "HOME=%s", here);
    fill(job);
    run(job, VALID, check_good, ARGUMENTS("VKVET_CACHE_DIR=", home, job_printf(job, "XDG_CACHE_HOME=%s/a/b", here)));
    assert_int_equal(access("a/b/vkvet/passed-shaders", F_OK), 0);
    assert_int_not_equal(access(".cache", F_OK), 0);
    run(job, VALID, check_good, ARGUMENTS("VKVET_CACHE_DIR=", home, "XDG_CACHE_HOME=relative"));
    assert_int_equal(access(".cache/vkvet/passed-shaders", F_OK), 0);
    assert_int_not_equal(access("relative", F_OK), 0);
}

JOB_TEST(several_clients_share_a_new_cache)
{
    enum { CLIENTS = 4, MODULES = 20 };
    fill(job);
    assert_true(remove(TABLE) == 0 && remove("cache") == 0 && mkdir("modules", S_IRWXU) == 0);
    for (unsigned i = 0; i < MODULES; i++)
        write_code(job_printf(job, "modules/%u.spv", i), key_of_width(job, i + 1).code);
    const Launch launch = {"vkvet", ARGUMENTS("check", "modules"), in_cache};
    int nothing = open("/dev/null", O_RDWR);
    assert_true(nothing >= 0);
    pid_t clients[CLIENTS];
    for (size_t i = 0; i < CLIENTS; i++)
        clients[i] = process_start(&launch, nothing, nothing, STDERR_FILENO);
    close(nothing);
    for (size_t i = 0; i < CLIENTS; i++)
        assert_int_equal(process_wait(clients[i]), VALID);
    /* Writers of one bucket may overtake each other, which a further run makes good. */
    run(job, VALID, ARGUMENTS("check", "-j", "1", "modules"), in_cache);
    assert_true(is_remembered(job, launch.arguments));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_second_run_needs_no_validator_and_says_the_same),
        cmocka_unit_test(no_cache_neither_reads_nor_writes),
        cmocka_unit_test(a_pass_holds_only_for_its_code_and_its_device),
        cmocka_unit_test(a_pass_holds_only_for_its_specialisation),
        cmocka_unit_test(nothing_but_a_pass_is_stored),
        cmocka_unit_test(a_damaged_record_is_not_believed_and_is_replaced),
        cmocka_unit_test(a_cache_that_others_can_write_is_not_believed),
        cmocka_unit_test(another_users_cache_is_not_believed),
        cmocka_unit_test(nothing_else_under_its_name_is_written_to),
        cmocka_unit_test(a_cache_that_cannot_be_written_is_no_error),
        cmocka_unit_test(the_folder_follows_the_environment),
        cmocka_unit_test(several_clients_share_a_new_cache),
    };
    scratch_enter();
    int failures = cmocka_run_group_tests(tests, NULL, NULL);
    scratch_leave();
    return failures;
}
