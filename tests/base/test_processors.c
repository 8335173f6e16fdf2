#include "base/processors.h"
#include "support/daemon.h"

#include <glob.h>
#include <limits.h>
#include <sched.h>
#include <signal.h>
#include <string.h>
#include <sys/stat.h>

#define UNIFIED "30 20 0:26 / /cg rw shared:4 master:1 - cgroup2 cgroup2 rw,nsdelegate\n"
#define VERSION_1(top)                                                                                                 \
    "31 20 0:27 " top " /set rw - cgroup cgroup rw,cpuset\n"                                                           \
    "32 20 0:28 " top " /cpu rw - cgroup cgroup rw,cpu,cpuacct\n"

static void write_file(Job *job, const char *root, const char *name, const char *text)
{
    char *path = job_printf(job, "%s/%s", root, name);
    for (char *slash = strchr(path, '/'); slash; slash = strchr(slash + 1, '/'))
        mkdir(job_printf(job, "%.*s", (int)(slash - path), path), 0700);
    scratch_write_text(path, text);
}

/* The quota on a system of its own, whose `files` are paths and their texts in turn. */
static unsigned quota(Job *job, const char *groups, const char *mounts, const char *const *files)
{
    static unsigned count;
    const char *root = job_printf(job, "%u", count++);
    write_file(job, root, "proc/self/cgroup", groups);
    write_file(job, root, "proc/self/mountinfo", mounts);
    for (; *files; files += 2)
        write_file(job, root, files[0], files[1]);
    return processors_by_quota(root);
}

JOB_TEST(a_quota_is_rounded_up_to_whole_processors)
{
    static const struct {
        const char *text;
        unsigned count;
    } cases[] = {{"200000 100000\n", 2},     {"200001 100000\n", 3}, {"1000 100000\n", 1}, {"200000 50000\n", 4},
                 {"max 100000\n", UINT_MAX}, {"5 0\n", UINT_MAX},    {"", UINT_MAX}};
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_int_equal(quota(job, "0::/\n", UNIFIED, ARGUMENTS("cg/cpu.max", cases[i].text)), cases[i].count);
}

JOB_TEST(the_tightest_group_on_the_way_to_the_top_counts)
{
    assert_int_equal(quota(job, "0::/a/b:c/d\n", UNIFIED,
                           ARGUMENTS("cpu.max", "1 1", "cg/a/cpu.max", "3 1", "cg/a/b:c/cpu.max", "max 1",
                                     "cg/a/b:c/d/cpu.max", "8 1", "cg/a/other/cpu.max", "1 1")),
                     3);
    assert_int_equal(quota(job, "0::/a/b\n", UNIFIED, ARGUMENTS("cg/a/cpu.max", "3 1", "cg/a/b/cpu.max", "2 1")), 2);
}

JOB_TEST(version_1_is_read_beside_an_empty_version_2)
{
    assert_int_equal(quota(job, "3:cpuset:/x\n2:cpu,cpuacct:/a/b\n0::/\n", VERSION_1("/") UNIFIED,
                           ARGUMENTS("cpu/a/b/cpu.cfs_quota_us", "-1\n", "cpu/a/b/cpu.cfs_period_us", "100000\n",
                                     "cpu/a/cpu.cfs_quota_us", "250000\n", "cpu/a/cpu.cfs_period_us", "100000\n",
                                     "cpu/x/cpu.cfs_quota_us", "1", "cpu/x/cpu.cfs_period_us", "1",
                                     "set/a/cpu.cfs_quota_us", "1", "set/a/cpu.cfs_period_us", "1")),
                     3);
}

JOB_TEST(a_container_sees_its_own_group_at_the_top)
{
    const char *const *files = ARGUMENTS("cpu/cpu.cfs_quota_us", "4", "cpu/cpu.cfs_period_us", "1",
                                         "cpu/in/cpu.cfs_quota_us", "2", "cpu/in/cpu.cfs_period_us", "1");
    assert_int_equal(quota(job, "2:cpu:/box/one\n", VERSION_1("/box/one"), files), 4);
    assert_int_equal(quota(job, "2:cpu:/box/one/in\n", VERSION_1("/box/one"), files), 2);
    assert_int_equal(quota(job, "2:cpu:/a\\x2db c\n", VERSION_1("/a\\134x2db\\040c"), files), 4);
    assert_int_equal(quota(job, "2:cpu:/box/ones\n", VERSION_1("/box/one"), files), UINT_MAX);
    assert_int_equal(quota(job, "2:cpu:/../other\n", VERSION_1("/"), files), UINT_MAX);
}

JOB_TEST(what_cannot_be_read_is_no_quota)
{
    assert_int_equal(processors_by_quota("nowhere"), UINT_MAX);
    assert_int_equal(
        quota(job, "\n0\n0:\n0::/\n1:cpu:/", "\n - \n1 - cgroup2\n1 2 3 / - cgroup\n", ARGUMENTS("cpu.max", "1 1")),
        UINT_MAX);
}

static size_t daemon_threads(Job *job, const char *const *flags)
{
    Daemon daemon = daemon_start(flags, NULL);
    glob_t threads;
    assert_int_equal(glob(job_printf(job, "/proc/%d/task/*", daemon.process), 0, NULL, &threads), 0);
    size_t count = threads.gl_pathc;
    globfree(&threads);
    daemon_stop(&daemon, SIGTERM);
    return count;
}

JOB_TEST(the_daemon_keeps_to_its_affinity_mask)
{
    cpu_set_t before, one;
    assert_int_equal(sched_getaffinity(0, sizeof before, &before), 0);
    assert_int_equal(processors_available(), MINIMUM((unsigned)CPU_COUNT(&before), processors_by_quota("")));
    CPU_ZERO(&one);
    CPU_SET(sched_getcpu(), &one);
    assert_int_equal(sched_setaffinity(0, sizeof one, &one), 0);
    assert_int_equal(processors_available(), 1);
    assert_int_equal(daemon_threads(job, NULL), daemon_threads(job, ARGUMENTS("--threads=1")));
    assert_int_equal(sched_setaffinity(0, sizeof before, &before), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_quota_is_rounded_up_to_whole_processors),
        cmocka_unit_test(the_tightest_group_on_the_way_to_the_top_counts),
        cmocka_unit_test(version_1_is_read_beside_an_empty_version_2),
        cmocka_unit_test(a_container_sees_its_own_group_at_the_top),
        cmocka_unit_test(what_cannot_be_read_is_no_quota),
        cmocka_unit_test(the_daemon_keeps_to_its_affinity_mask),
    };
    scratch_enter();
    int failures = cmocka_run_group_tests(tests, NULL, NULL);
    scratch_leave();
    return failures;
}
