#include "registry/types.h"
#include "support/daemon.h"
#include "support/descriptions.h"

#include <signal.h>
#include <string.h>
#include <sys/stat.h>

static void assert_refused(Job *job, const char *const *arguments, const char *variable, int status, const char *cause)
{
    Launch launch = {"vkvetd", arguments, ARGUMENTS("VKVET_LISTEN=127.0.0.1:0", variable)};
    Finished finished = process_run(job, launch);
    assert_int_equal(finished.status, status);
    assert_contains(finished.err, cause);
    assert_string_equal(finished.out, "");
}

JOB_TEST(help_and_version_are_printed)
{
    Finished help = process_run(job, (Launch){"vkvetd", ARGUMENTS("--help")});
    assert_int_equal(help.status, 0);
    assert_contains(help.out, "--listen HOST:PORT, or VKVET_LISTEN");
    assert_string_equal(process_run(job, (Launch){"vkvetd", ARGUMENTS("--version")}).out,
                        "vkvetd " VKVET_VERSION " (Vulkan registry " REGISTRY_VERSION ")\n");
}

JOB_TEST(faulty_settings_are_named)
{
    assert_refused(job, ARGUMENTS("--port", "1"), NULL, 2, "no flag \"--port\"");
    assert_refused(job, ARGUMENTS("--profiles"), NULL, 2, "--profiles needs a value");
    assert_refused(job, ARGUMENTS("--threads=0"), NULL, 2, "--threads takes a whole number from 1");
    assert_refused(job, ARGUMENTS("--max-body", "-1"), NULL, 2, "not \"-1\"");
    assert_refused(job, NULL, "VKVET_THREADS=2x", 2, "VKVET_THREADS takes");
    assert_refused(job, ARGUMENTS("--listen", "127.0.0.1"), NULL, 1, "Expected HOST:PORT");
    assert_refused(job, ARGUMENTS("--listen", "127.0.0.1:65536"), NULL, 1, "Expected HOST:PORT");
    assert_refused(job, ARGUMENTS("--listen", ":0"), NULL, 1, "Expected HOST:PORT");
    assert_refused(job, ARGUMENTS("--profiles", "no-such-folder"), NULL, 1, "no-such-folder");
}

JOB_TEST(a_taken_port_is_named_and_is_free_again_after_a_stop)
{
    Daemon first = daemon_start(NULL, NULL);
    const char *const *same_address = ARGUMENTS("--listen", first.url + strlen("http://"));
    assert_int_equal(daemon_call(job, &first, (HttpCall){"/healthz"}).status, STATUS_OK);
    assert_refused(job, same_address, NULL, 1, "already in use");
    daemon_stop(&first, SIGINT);
    Daemon second = daemon_start(same_address, NULL);
    assert_string_equal(second.url, first.url);
    daemon_stop(&second, SIGTERM);
}

JOB_TEST(variables_apply_and_flags_win_over_them)
{
    assert_int_equal(mkdir("profiles", S_IRWXU), 0);
    scratch_write_text("profiles/studio.json", STUDIO_PROFILE);
    Daemon daemon = daemon_start(ARGUMENTS("--max-body=4", "--threads", "1"),
                                 ARGUMENTS("VKVET_PROFILES=profiles", "VKVET_MAX_BODY=9", "VKVET_THREADS=none"));
    assert_contains(daemon_call(job, &daemon, (HttpCall){"/v1/profiles"}).body, "VP_STUDIO_handheld");
    assert_contains(daemon_call(job, &daemon, (HttpCall){"/v1/validate", "{   }"}).body, "limit of 4 bytes");
    daemon_stop(&daemon, SIGTERM);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(help_and_version_are_printed),
        cmocka_unit_test(faulty_settings_are_named),
        cmocka_unit_test(a_taken_port_is_named_and_is_free_again_after_a_stop),
        cmocka_unit_test(variables_apply_and_flags_win_over_them),
    };
    scratch_enter();
    int failures = cmocka_run_group_tests(tests, NULL, NULL);
    scratch_leave();
    return failures;
}
