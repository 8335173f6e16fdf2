/* What the client writes: baselines, fixed descriptions, pictures and standard output. */
#include "support/archives.h"
#include "support/client.h"
#include "support/descriptions.h"
#include "support/mounts.h"

#include <fcntl.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#define BASELINE_OPENING "{\"version\": 1, \"findings\": ["
#define ENTRY(file) "{\"file\": \"" file "\", \"id\": \"" FAULTY_STATE_RULE "\", \"path\": \"/minSampleShading\"}"

static const char *content(Job *job, const char *path)
{
    return scratch_read(job, path, &(size_t){0});
}

/* In process only, for a command that cannot be run twice. */
static Finished run_once(Job *job, int status, const char *const *arguments)
{
    Finished finished = process_run(job, (Launch){"vkvet", arguments});
    if (finished.status != status)
        fail_msg("status %d: %s%s", finished.status, finished.out, finished.err);
    return finished;
}

JOB_TEST(a_baseline_replaces_only_a_baseline)
{
    static const char *const others[] = {VALID_STATE,
                                         STUDIO_PROFILE,
                                         "{}",
                                         "{\"objects\": ",
                                         "\x03\x02\x23\x07",
                                         "{\"version\": 2, \"findings\": []}",
                                         "{\"valid\": true, \"findings\": []}"};
    scratch_write_text("b.json", FAULTY_STATE);
    for (size_t i = 0; i < COUNT_OF(others); i++) {
        scratch_write_text("a.json", others[i]);
        Finished refused = CLIENT_RUN(job, 2, "check", "--write-baseline", "a.json", "b.json");
        assert_contains(refused.err, "Cannot write \"a.json\": It exists and is no baseline.");
        assert_string_equal(refused.out, "");
        assert_string_equal(content(job, "a.json"), others[i]);
    }
    static const char *const baselines[] = {"", "// ours\n{\"findings\": [],\n \"version\": 1}",
                                            BASELINE_OPENING "\n<<<<<<< HEAD\n"};
    for (size_t i = 0; i < COUNT_OF(baselines); i++) {
        scratch_write_text("a.json", baselines[i]);
        CLIENT_RUN(job, 0, "check", "--write-baseline", "a.json", "b.json");
        assert_string_equal(content(job, "a.json"), BASELINE_OPENING "\n  " ENTRY("b.json") "\n]}\n");
    }
    assert_contains(CLIENT_RUN(job, 0, "check", "--write-baseline", "-", "b.json").out, ENTRY("b.json"));
    assert_contains(CLIENT_RUN(job, 0, "check", "--write-baseline", "/dev/stdout", "b.json").out, "b.json\", \"id");
}

JOB_TEST(a_picture_replaces_no_description_and_no_input)
{
    scratch_write_text("first.json", FAULTY_STATE);
    scratch_write_text("second.json", VALID_STATE);
    assert_contains(CLIENT_RUN(job, 2, "preview", "--size=4", "-o", "first.json", "second.json").err, "is no PNG file");
    assert_string_equal(content(job, "first.json"), FAULTY_STATE);
    scratch_write("shader.spv", sample_shader, sizeof sample_shader);
    scratch_write_text("shaded.json",
                       "{\"objects\": {\"state\": " VALID_STATE ", \"code\": {\"file\": \"shader.spv\"}}}");
    assert_int_equal(link("shader.spv", "out.coverage.png"), 0);
    assert_contains(
        CLIENT_RUN(job, 2, "preview", "shaded.json", "--size=4", "-o", "out.png", "--view=resolved", "--view=coverage")
            .err,
        "Cannot write \"out.coverage.png\": It is one of this run's inputs.");
    assert_memory_equal(content(job, "shader.spv"), sample_shader, sizeof sample_shader);
    scratch_write_text("pointer.png", "version https://git-lfs.github.com/spec/v1\n");
    static const char *const pictures[] = {"pointer.png", "picture", "/dev/stdout"};
    for (size_t i = 0; i < COUNT_OF(pictures); i++) {
        Finished drawn = CLIENT_RUN(job, 0, "preview", "second.json", "--size=4", "-o", pictures[i]);
        assert_memory_equal(*pictures[i] == '/' ? drawn.out : content(job, pictures[i]), PNG_SIGNATURE,
                            strlen(PNG_SIGNATURE));
        assert_contains(*pictures[i] == '/' ? drawn.err : drawn.out, "wrote");
    }
}

/* `count` objects that each have `members`, and then `more`. */
static void write_many(Job *job, const char *path, size_t count, const char *members, const char *more)
{
    Buffer *text = buffer_in_job(job);
    for (size_t i = 0; i < count; i++) {
        const char *object = job_printf(job, "%s\"state %zu\": {" MULTISAMPLE_TYPE ", %s}", i ? ",\n" : "", i, members);
        assert_true(buffer_append(text, object, strlen(object)));
    }
    scratch_write_text(path, job_printf(job, "{\"objects\": {%s%s}}", text->bytes, more));
}

static const char one_error[] = "\"rasterizationSamples\": 4, \"minSampleShading\": 2";

JOB_TEST(a_baseline_holds_more_findings_than_a_report)
{
    write_many(job, "many.json", 1100, one_error, "");
    CLIENT_RUN(job, 0, "check", "many.json", "--write-baseline", "many.known");
    assert_contains(CLIENT_RUN(job, 0, "check", "many.json", "--baseline", "many.known").out, "1100 in the baseline");
    write_many(job, "many.json", 1100, one_error, ", \"zulu\": " FAULTY_STATE);
    assert_contains(CLIENT_RUN(job, 1, "check", "many.json", "--baseline", "many.known", "--format=json").out,
                    "/objects/zulu/");
    write_many(job, "many.json", 1099, one_error, ", \"zulu\": " FAULTY_STATE);
    CLIENT_RUN(job, 1, "check", "many.json", "--baseline", "many.known");
}

JOB_TEST(a_daemon_with_a_low_limit_still_gives_every_finding)
{
    static const char members[] = "\"rasterizationSamples\": 4, \"minSampleShading\": 2, \"alphaToOneEnable\": true, "
                                  "\"sampleShadingEnable\": true, \"flags\": 1, \"pSampleMask\": [0]";
    write_many(job, "mixed.json", 5, members, "");
    run_once(job, 0,
             ARGUMENTS("check", "mixed.json", "-d", "generous", "-d", "vulkan-1.0", "--write-baseline=mixed.known"));
    for (int limit = 1; limit <= 3; limit++) {
        Daemon daemon = daemon_start(ARGUMENTS(job_printf(job, "--max-findings=%d", limit)), NULL);
        const char *const *arguments =
            ARGUMENTS("check", "mixed.json", "-d", "generous", "-d", "vulkan-1.0", "--baseline=mixed.known",
                      "--fail-on=performance", "--server", daemon.url);
        write_many(job, "mixed.json", 5, members, "");
        assert_string_equal(run_once(job, 0, arguments).err, "");
        write_many(job, "mixed.json", 5, members,
                   ", \"zulu\": {" MULTISAMPLE_TYPE ", \"rasterizationSamples\": 4, \"pSampleMask\": [0]}");
        run_once(job, 1, arguments);
        daemon_stop(&daemon, SIGTERM);
    }
}

JOB_TEST(findings_of_the_device_and_of_one_rule_at_one_path_are_all_counted)
{
    scratch_write_text(
        "twice.json",
        "{\"device\": {\"extensions\": [\"VK_KHR_maintenance1\", \"VK_KHR_maintenance2\", \"VK_KHR_maintenance3\"]}, "
        "\"objects\": {\"video\": {\"sType\": \"VK_STRUCTURE_TYPE_SAMPLER_YCBCR_CONVERSION_CREATE_INFO\", \"format\": "
        "\"VK_FORMAT_G8_B8R8_2PLANE_420_UNORM\"}}}");
    run_once(job, 0, ARGUMENTS("check", "twice.json", "-d", "vulkan-1.0", "--write-baseline=local.known"));
    const char *first = strstr(content(job, "local.known"), "xChromaOffset-01651");
    assert_true(first && strstr(first + 1, "xChromaOffset-01651"));
    Daemon daemon = daemon_start(ARGUMENTS("--max-findings=1"), NULL);
    run_once(
        job, 0,
        ARGUMENTS("check", "twice.json", "-d", "vulkan-1.0", "--write-baseline=remote.known", "--server", daemon.url));
    daemon_stop(&daemon, SIGTERM);
    assert_string_equal(
        run_once(job, 0, ARGUMENTS("check", "twice.json", "-d", "vulkan-1.0", "--baseline=remote.known")).err, "");
}

JOB_TEST(a_baseline_among_the_operands_is_skipped)
{
    scratch_write_text("faulty.json", FAULTY_STATE);
    CLIENT_RUN(job, 0, "check", "faulty.json", "--write-baseline", "known.json");
    CLIENT_RUN(job, 0, "check", "faulty.json", "known.json", "--write-baseline", "known.json");
    assert_contains(CLIENT_RUN(job, 0, "check", "faulty.json", "known.json", "--baseline", "./known.json").out,
                    "1 skipped");
}

JOB_TEST(a_baseline_stores_links_as_they_are_named)
{
    assert_false(mkdir("store", S_IRWXU) || mkdir("store/1", S_IRWXU) || mkdir("store/2", S_IRWXU) ||
                 mkdir("tree", S_IRWXU) || symlink("../store/1/x.json", "tree/file.json") ||
                 symlink("../store/1", "tree/folder") || symlink("tree", "checkout"));
    scratch_write_text("store/1/x.json", FAULTY_STATE);
    scratch_write_text("store/2/x.json", FAULTY_STATE);
    CLIENT_RUN(job, 0, "check", "tree", "checkout/./folder//x.json", "tree/folder/../2/x.json", "--write-baseline",
               "tree/.known");
    assert_string_equal(content(job, "tree/.known"), BASELINE_OPENING "\n  " ENTRY("file.json") ",\n  " ENTRY(
                                                         "folder/x.json") ",\n  " ENTRY("../store/2/x.json") "\n]}\n");
    assert_false(unlink("tree/file.json") || symlink("../store/2/x.json", "tree/file.json"));
    CLIENT_RUN(job, 0, "check", "checkout/file.json", "tree/folder/x.json", "--baseline", "checkout/.known");
    scratch_write_text("tree/.known", BASELINE_OPENING ENTRY("../store/2/x.json") "]}");
    CLIENT_RUN(job, 0, "check", "tree/file.json", "--baseline", "tree/.known");
    CLIENT_RUN(job, 1, "check", "tree/folder/x.json", "--baseline", "tree/.known");
}

static const char fixable[] = "{" MULTISAMPLE_TYPE ", \"rasterizationSamples\": 4, \"minSampleShading\": 2}";

JOB_TEST(a_fix_keeps_the_owner_and_the_links)
{
    scratch_write_text("owned.json", fixable);
    scratch_write_text("linked.json", fixable);
    uid_t owner = geteuid() == 0 ? 4321 : geteuid();
    assert_false(chown("owned.json", owner, getegid()) || chmod("owned.json", 0604) ||
                 link("linked.json", "twin.json"));
    run_once(job, 0, ARGUMENTS("check", "--fix", "owned.json", "linked.json"));
    struct stat status;
    assert_int_equal(stat("owned.json", &status), 0);
    assert_int_equal(status.st_uid, owner);
    assert_int_equal(status.st_mode & ALLPERMS, 0604);
    run_once(job, 0, ARGUMENTS("check", "owned.json", "twin.json"));
}

MOUNTING_TEST(a_fix_reaches_a_file_that_is_mounted_by_itself)
{
    scratch_write_text("host.json", fixable);
    mount_file("host.json", "guest.json");
    run_once(job, 0, ARGUMENTS("check", "--fix", "guest.json"));
    unmount("guest.json");
    run_once(job, 0, ARGUMENTS("check", "host.json"));
}

MOUNTING_TEST(a_full_disk_leaves_each_file_as_it_was)
{
    mount_small_disk("full");
    static const char baseline[] = BASELINE_OPENING "]}";
    scratch_write_text("full/known.json", baseline);
    scratch_write_text("full/a.json", fixable);
    scratch_write_text("full/a.png", PNG_SIGNATURE);
    fill_disk("full/filling");
    const char *const *commands[] = {ARGUMENTS("check", "full/a.json", "--write-baseline=full/known.json"),
                                     ARGUMENTS("check", "full/a.json", "--write-baseline=full/new.json"),
                                     ARGUMENTS("check", "full/a.json", "--fix"),
                                     ARGUMENTS("preview", "full/a.json", "--size=4", "-o", "full/a.png")};
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        assert_contains(run_once(job, 2, commands[i]).err, "No space left on device");
    assert_string_equal(content(job, "full/known.json"), baseline);
    assert_string_equal(content(job, "full/a.json"), fixable);
    assert_string_equal(content(job, "full/a.png"), PNG_SIGNATURE);
    assert_int_not_equal(access("full/new.json", F_OK), 0);
    unmount("full");
}

static void output_that_is_lost_gives_status_2(void **state)
{
    (void)state;
    scratch_write_text("valid.json", VALID_STATE);
    const char *const *commands[] = {ARGUMENTS("check", "valid.json"),
                                     ARGUMENTS("check", "valid.json", "--format=json"),
                                     ARGUMENTS("check", "valid.json", "--format=sarif"),
                                     ARGUMENTS("check", "valid.json", "--format=junit"),
                                     ARGUMENTS("preview", "valid.json", "--size=4", "-o", "-"),
                                     ARGUMENTS("rules"),
                                     ARGUMENTS("--help"),
                                     ARGUMENTS("--version")};
    int full = open("/dev/full", O_WRONLY), quiet = open("/dev/null", O_RDWR);
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        assert_int_equal(process_wait(process_start(&(Launch){"vkvet", commands[i]}, quiet, full, quiet)), 2);
    int file = open("limited.txt", O_WRONLY | O_CREAT, S_IRWXU);
    struct rlimit usual;
    assert_false(getrlimit(RLIMIT_FSIZE, &usual) || setrlimit(RLIMIT_FSIZE, &(struct rlimit){4, usual.rlim_max}));
    pid_t limited = process_start(&(Launch){"vkvet", commands[0]}, quiet, file, quiet);
    assert_int_equal(setrlimit(RLIMIT_FSIZE, &usual), 0);
    assert_int_equal(process_wait(limited), 2);
    assert_false(close(file) || close(full) || close(quiet));
}

JOB_TEST(a_folder_that_cannot_be_searched_to_its_end_is_no_success)
{
    const char *name = repeated(job, "d", 250);
    assert_int_equal(mkdir("deep", S_IRWXU), 0);
    scratch_write_text("deep/a.json", VALID_STATE);
    int home = open(".", O_RDONLY);
    assert_int_equal(chdir("deep"), 0);
    for (int depth = 0; depth < 18; depth++)
        assert_true(mkdir(name, S_IRWXU) == 0 && chdir(name) == 0);
    scratch_write_text("b.json", FAULTY_STATE);
    assert_true(fchdir(home) == 0 && close(home) == 0);
    assert_contains(CLIENT_RUN(job, 2, "check", "deep").err, "File name too long");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_baseline_replaces_only_a_baseline),
        cmocka_unit_test(a_picture_replaces_no_description_and_no_input),
        cmocka_unit_test(a_baseline_holds_more_findings_than_a_report),
        cmocka_unit_test(a_daemon_with_a_low_limit_still_gives_every_finding),
        cmocka_unit_test(findings_of_the_device_and_of_one_rule_at_one_path_are_all_counted),
        cmocka_unit_test(a_baseline_among_the_operands_is_skipped),
        cmocka_unit_test(a_baseline_stores_links_as_they_are_named),
        cmocka_unit_test(a_fix_keeps_the_owner_and_the_links),
        cmocka_unit_test(a_fix_reaches_a_file_that_is_mounted_by_itself),
        cmocka_unit_test(a_full_disk_leaves_each_file_as_it_was),
        cmocka_unit_test(output_that_is_lost_gives_status_2),
        cmocka_unit_test(a_folder_that_cannot_be_searched_to_its_end_is_no_success),
    };
    return client_run_tests(tests, COUNT_OF(tests));
}
