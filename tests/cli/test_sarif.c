/* What GitHub's code scanning needs of a log. */
#include "base/gzip.h"
#include "support/client.h"
#include "support/descriptions.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define FAULTY_LINE "{" MULTISAMPLE_TYPE ", \"rasterizationSamples\": 4, \"minSampleShading\": 2}"
#define ADVISED_LINE "{" MULTISAMPLE_TYPE ", \"rasterizationSamples\": 4, \"pSampleMask\": [0]}"

/* `path` has keys and indices between dots, and starts at the log's run. */
static const json_t *at(Job *job, const json_t *run, const char *path)
{
    for (char *rest = job_printf(job, "%s", path), *step; (step = strsep(&rest, "."));)
        run = json_is_array(run) ? json_array_get(run, strtoul(step, NULL, 10)) : json_object_get(run, step);
    return run;
}

static const char *text_at(Job *job, const json_t *run, const char *path)
{
    const char *text = json_string_value(at(job, run, path));
    if (!text || !*text)
        fail_msg("no text at %s", path);
    return text;
}

static const json_t *run_of(Job *job, Finished finished)
{
    const json_t *run = at(job, json_loads(finished.out, JSON_REJECT_DUPLICATES, NULL), "runs.0");
    assert_non_null(run);
    return run;
}

static Finished check(Job *job, const char *path)
{
    return process_run(job, (Launch){"vkvet", ARGUMENTS("check", "--format=sarif", path)});
}

static const json_t *check_text(Job *job, const char *path, const char *text)
{
    scratch_write_text(path, text);
    return run_of(job, check(job, path));
}

JOB_TEST(every_rule_has_its_three_texts_and_every_place_a_whole_region)
{
    scratch_write_text("two.json", "{\"objects\": {\"a\": " FAULTY_STATE ",\n\"b\": " ADVISED_LINE "}}");
    scratch_write("cut.spv", "\x03\x02\x23\x07\0\0\1\0", 8);
    const json_t *run = run_of(job, CLIENT_RUN(job, 1, "check", "--format=sarif", "two.json", "cut.spv"));
    const json_t *rules = at(job, run, "tool.driver.rules");
    assert_true(json_array_size(rules) >= 3);
    for (size_t i = 0; i < json_array_size(rules); i++) {
        const json_t *rule = json_array_get(rules, i);
        text_at(job, rule, "shortDescription.text");
        text_at(job, rule, "fullDescription.text");
        assert_contains(text_at(job, rule, "help.text"), text_at(job, rule, "id"));
    }
    assert_contains(text_at(job, rules, "0.shortDescription.text"), "minSampleShading");
    assert_string_equal(json_dumps(at(job, run, "results.0.locations.0.physicalLocation.region"), 0),
                        "{\"startLine\": 3, \"startColumn\": 3, \"endLine\": 3, \"endColumn\": 21}");
    assert_int_equal(json_integer_value(at(job, run, "results.2.locations.0.physicalLocation.region.startLine")), 1);
}

JOB_TEST(a_long_rule_is_titled_by_its_demand)
{
    const json_t *run = run_of(job, check(job, SOURCE_DIR "/examples/sample-count-mismatch.json"));
    const char *title = text_at(job, run, "tool.driver.rules.0.shortDescription.text");
    assert_contains(title, " must ");
    assert_true(strlen(title) < strlen(text_at(job, run, "tool.driver.rules.0.fullDescription.text")));
}

static const char *fingerprint(Job *job, const json_t *run, int index)
{
    return text_at(job, run, job_printf(job, "results.%d.partialFingerprints.primaryLocationLineHash", index));
}

JOB_TEST(fingerprints_differ_and_survive_moved_lines)
{
    const json_t *old = check_text(job, "a.json", "{\"objects\": {\"a\": " FAULTY_LINE ", \"b\": " FAULTY_LINE "}}");
    const json_t *moved =
        check_text(job, "a.json", "\n{\"objects\": {\n\"b\": " FAULTY_STATE ",\n\"a\": " FAULTY_STATE "}}");
    assert_string_not_equal(fingerprint(job, old, 0), fingerprint(job, old, 1));
    assert_string_equal(fingerprint(job, old, 0), fingerprint(job, moved, 1));
    assert_string_equal(fingerprint(job, old, 1), fingerprint(job, moved, 0));

    old = check_text(job, "a.jsonl", FAULTY_LINE "\n" FAULTY_LINE);
    moved = check_text(job, "a.jsonl",
                       "{\"minSampleShading\": 3, \"rasterizationSamples\": 2, " MULTISAMPLE_TYPE "}\n" FAULTY_LINE
                       "\r\n" FAULTY_LINE "\n");
    assert_string_not_equal(fingerprint(job, old, 0), fingerprint(job, old, 1));
    assert_string_equal(fingerprint(job, old, 0), fingerprint(job, moved, 1));
    assert_string_equal(fingerprint(job, old, 1), fingerprint(job, moved, 2));
}

static const char *uri_of(Job *job, const char *path)
{
    return text_at(job, run_of(job, check(job, path)), "results.0.locations.0.physicalLocation.artifactLocation.uri");
}

JOB_TEST(uris_start_at_the_root_of_the_checkout)
{
    char *scratch = getcwd(job_alloc(job, 4096, 1), 4096);
    assert_int_equal(mkdir("game", S_IRWXU) | mkdir("game/art", S_IRWXU) | mkdir("game/build", S_IRWXU), 0);
    scratch_write_text("game/.git", "gitdir: elsewhere");
    scratch_write_text("game/art/a b.json", FAULTY_STATE);
    scratch_write_text("outside.json", FAULTY_STATE);
    assert_int_equal(
        chdir("game/build") | symlink("../art/a b.json", "link.json") | symlink("../../outside.json", "out.json"), 0);
    const char *const spellings[] = {"../art/a b.json", "../art", "link.json",
                                     job_printf(job, "%s/game//art/./a b.json", scratch)};
    for (size_t i = 0; i < COUNT_OF(spellings); i++)
        assert_string_equal(uri_of(job, spellings[i]), "art/a%20b.json");
    assert_string_equal(uri_of(job, "out.json"), "build/out.json");
    assert_contains(uri_of(job, "../../outside.json"), "file:///");
    assert_contains(check(job, "none/none.json").out, "\"uri\":\"build/none/none.json\"");
    assert_int_equal(chdir(scratch), 0);
}

/* A line with `count` objects, whose names have `name_length` letters that compress badly. */
static void write_line(FILE *file, const char *object, int count, int name_length)
{
    static uint32_t noise = 1;
    for (int i = 0; i < count; i++) {
        fprintf(file, "%s\"%d", i ? ", " : "{\"objects\": {", i);
        for (int letter = 0; letter < name_length; letter++) {
            noise = noise * 1664525 + 1013904223;
            fputc('0' + (int)(noise >> 16) % 43, file);
        }
        fprintf(file, "\": %s", object);
    }
    fputs("}}\n", file);
}

JOB_TEST(errors_are_kept_first_at_the_cap_and_the_cut_is_said)
{
    FILE *file = fopen("many.jsonl", "w");
    for (int i = 0; i < 25; i++)
        write_line(file, ADVISED_LINE, 1000, 0);
    write_line(file, FAULTY_LINE, 3, 0);
    assert_int_equal(fclose(file), 0);
    Finished finished = check(job, "many.jsonl");
    const json_t *run = run_of(job, finished);
    assert_int_equal(finished.status, 1);
    assert_int_equal(json_array_size(at(job, run, "results")), 25000);
    assert_string_equal(text_at(job, run, "results.24996.level"), "warning");
    assert_string_equal(text_at(job, run, "results.24997.level"), "error");
    assert_contains(text_at(job, run, "invocations.0.toolExecutionNotifications.0.message.text"),
                    "0 errors, 3 warnings");
    assert_contains(finished.err, "0 errors, 3 warnings");
}

JOB_TEST(a_log_fits_the_largest_upload)
{
    FILE *file = fopen("long.jsonl", "w");
    for (int i = 0; i < 16; i++)
        write_line(file, FAULTY_LINE, 100, 10000);
    assert_int_equal(fclose(file), 0);
    Finished finished = check(job, "long.jsonl");
    Buffer *packed = buffer_in_job(job);
    assert_true(gzip_deflate(finished.out, finished.out_size, packed));
    assert_in_range(packed->size, 9000000, 10000000);
    assert_contains(finished.err, "The SARIF results are cut");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_rule_has_its_three_texts_and_every_place_a_whole_region),
        cmocka_unit_test(a_long_rule_is_titled_by_its_demand),
        cmocka_unit_test(fingerprints_differ_and_survive_moved_lines),
        cmocka_unit_test(uris_start_at_the_root_of_the_checkout),
        cmocka_unit_test(errors_are_kept_first_at_the_cap_and_the_cut_is_said),
        cmocka_unit_test(a_log_fits_the_largest_upload),
    };
    return client_run_tests(tests, COUNT_OF(tests));
}
