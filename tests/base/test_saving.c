#include "base/saving.h"
#include "support/mounts.h"
#include "support/process.h"

#include <errno.h>
#include <fcntl.h>
#include <linux/posix_acl.h>
#include <linux/posix_acl_xattr.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <sys/xattr.h>
#include <unistd.h>

enum { NOBODY = 65534, SOMEBODY = 4321, MOST_BYTES_A_WRITE = 4 };

/* While it is watched, the disk takes a few bytes at a time, and a range of its calls fails. */
static struct Disk {
    bool is_watched;
    int calls, first_failure, last_failure;
    int signal_at;
    int flushed_files, flushed_folders;
} disk;

ssize_t real_write(int descriptor, const void *bytes, size_t size) __asm__("__real_write");
ssize_t watched_write(int descriptor, const void *bytes, size_t size) __asm__("__wrap_write");
int real_fsync(int descriptor) __asm__("__real_fsync");
int watched_fsync(int descriptor) __asm__("__wrap_fsync");

static bool disk_fails(void)
{
    disk.calls++;
    if (disk.calls == disk.signal_at)
        raise(SIGTERM);
    errno = EIO;
    return disk.calls >= disk.first_failure && disk.calls <= disk.last_failure;
}

ssize_t watched_write(int descriptor, const void *bytes, size_t size)
{
    if (!disk.is_watched)
        return real_write(descriptor, bytes, size);
    return disk_fails() ? -1 : real_write(descriptor, bytes, MINIMUM(size, (size_t)MOST_BYTES_A_WRITE));
}

int watched_fsync(int descriptor)
{
    struct stat status;
    if (!disk.is_watched || fstat(descriptor, &status) != 0)
        return real_fsync(descriptor);
    *(S_ISDIR(status.st_mode) ? &disk.flushed_folders : &disk.flushed_files) += 1;
    return disk_fails() ? -1 : 0;
}

static Bytes bytes_of(const char *text)
{
    return (Bytes){text, strlen(text)};
}

static const char *save(const char *path, const char *text)
{
    return file_save(path, bytes_of(text), (SaveOptions){0});
}

static const char *save_watched(const char *path, const char *text, struct Disk behaviour)
{
    disk = behaviour;
    disk.is_watched = true;
    const char *reason = save(path, text);
    disk.is_watched = false;
    return reason;
}

static const char *content(Job *job, const char *path)
{
    return scratch_read(job, path, &(size_t){0});
}

static struct stat status_of(const char *path)
{
    struct stat status;
    assert_int_equal(lstat(path, &status), 0);
    return status;
}

static void assert_nothing_left(Job *job, const char *folder)
{
    FolderNames names;
    assert_null(folder_list(job, folder, &names));
    for (size_t i = 0; i < names.count; i++)
        assert_null(strstr(names.items[i], ".vkvet-"));
}

JOB_TEST(a_new_file_follows_the_umask_and_is_flushed_with_its_folder)
{
    mode_t before = umask(027);
    assert_null(save_watched("new", "some text", (struct Disk){0}));
    umask(before);
    assert_string_equal(content(job, "new"), "some text");
    assert_int_equal(status_of("new").st_mode & ALLPERMS, 0640);
    assert_int_equal(disk.flushed_files, 1);
    assert_int_equal(disk.flushed_folders, 1);
    assert_null(save(repeated(job, "n", 255), ""));
    assert_string_equal(save("none/new", ""), "No such file or directory");
    assert_string_equal(save(".", ""), "Is a directory");
}

JOB_TEST(owner_group_and_mode_stay)
{
    scratch_write_text("owned", "old");
    if (geteuid() == 0)
        assert_int_equal(chown("owned", SOMEBODY, NOBODY), 0);
    assert_int_equal(chmod("owned", 04751), 0);
    struct stat before = status_of("owned");
    assert_null(save("owned", "new"));
    struct stat after = status_of("owned");
    assert_string_equal(content(job, "owned"), "new");
    assert_int_not_equal(after.st_ino, before.st_ino);
    assert_int_equal(after.st_uid, before.st_uid);
    assert_int_equal(after.st_gid, before.st_gid);
    assert_int_equal(after.st_mode, before.st_mode);
}

static void extended_attributes_stay_and_none_is_inherited(void **state)
{
    (void)state;
    const struct {
        struct posix_acl_xattr_header header;
        struct posix_acl_xattr_entry entries[5];
    } list = {{POSIX_ACL_XATTR_VERSION},
              {{ACL_USER_OBJ, 6}, {ACL_USER, 4, getuid()}, {ACL_GROUP_OBJ}, {ACL_MASK, 4}, {ACL_OTHER}}};
    static const char access_list[] = "system.posix_acl_access";
    assert_int_equal(mkdir("team", S_IRWXU), 0);
    scratch_write_text("team/plain", "old");
    scratch_write_text("shared", "old");
    if (setxattr("shared", "user.origin", "studio", 6, 0) != 0 ||
        setxattr("shared", access_list, &list, sizeof list, 0) != 0)
        skip();
    assert_int_equal(setxattr("team", "system.posix_acl_default", &list, sizeof list, 0), 0);
    assert_null(save("shared", "new"));
    assert_null(save("team/plain", "new"));
    char value[8] = "";
    assert_int_equal(getxattr("shared", "user.origin", value, sizeof value), 6);
    assert_string_equal(value, "studio");
    assert_int_equal(getxattr("shared", access_list, NULL, 0), sizeof list);
    assert_int_equal(getxattr("team/plain", access_list, NULL, 0), -1);
}

JOB_TEST(links_stay)
{
    assert_false(mkdir("links", S_IRWXU) || symlink("second", "links/first") || symlink("../real", "links/second") ||
                 symlink("loop", "loop"));
    assert_null(save("links/first", "made through two links"));
    assert_int_equal(link("real", "twin"), 0);
    static const char *const texts[] = {"short", "a good deal longer than before", "", "again"};
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        assert_null(save("links/first", texts[i]));
        assert_string_equal(content(job, "twin"), texts[i]);
    }
    assert_true(S_ISLNK(status_of("links/first").st_mode) && S_ISLNK(status_of("links/second").st_mode));
    assert_contains(save("loop", ""), "symbolic links");
    assert_nothing_left(job, ".");
}

JOB_TEST(pipes_devices_and_descriptors_are_written_to)
{
    assert_int_equal(mkfifo("pipe", S_IRWXU), 0);
    scratch_write_text("held", "old text");
    int ends[] = {open("pipe", O_RDONLY | O_NONBLOCK), open("held", O_RDONLY)};
    const char *paths[] = {"pipe", job_printf(job, "/dev/fd/%d", ends[1])};
    for (size_t i = 0; i < COUNT_OF(ends); i++) {
        char got[16] = "";
        assert_null(save(paths[i], "new"));
        assert_int_equal(read(ends[i], got, sizeof got - 1), 3);
        assert_string_equal(got, "new");
        close(ends[i]);
    }
    assert_null(save("/dev/null", "new"));
    assert_string_equal(save("/dev/full", "new"), "No space left on device");
}

/* Root may write anywhere, so it acts as another user. */
static const char *save_as_user(const char *path, const char *text)
{
    bool is_root = geteuid() == 0;
    assert_true(!is_root || seteuid(NOBODY) == 0);
    const char *reason = save(path, text);
    assert_true(!is_root || seteuid(0) == 0);
    return reason;
}

JOB_TEST(the_file_decides_who_may_write_and_not_its_folder)
{
    assert_false(mkdir("closed", S_IRWXU) || mkdir("open", S_IRWXU));
    scratch_write_text("closed/file", "old");
    scratch_write_text("open/file", "old");
    scratch_write_text("open/locked", "old");
    assert_false(chmod("closed/file", 0666) || chmod("open/file", 0666) || chmod("open/locked", 0444) ||
                 chmod("closed", 0555) || chmod("open", 0777) || chmod(".", 0755));
    const char *reason = save_as_user("closed/file", "new");
    assert_int_equal(chmod("closed", S_IRWXU), 0);
    assert_null(reason);
    assert_string_equal(content(job, "closed/file"), "new");
    assert_null(save_as_user("open/file", "new"));
    assert_string_equal(content(job, "open/file"), "new");
    assert_int_equal(status_of("open/file").st_uid, geteuid());
    assert_string_equal(save_as_user("open/locked", "new"), "Permission denied");
    assert_nothing_left(job, "open");
}

JOB_TEST(a_limit_on_the_size_of_files_loses_nothing)
{
    scratch_write_text("limited", "old");
    struct rlimit usual;
    assert_false(getrlimit(RLIMIT_FSIZE, &usual) || setrlimit(RLIMIT_FSIZE, &(struct rlimit){4, usual.rlim_max}));
    const char *reason = save("limited", "too long");
    assert_int_equal(setrlimit(RLIMIT_FSIZE, &usual), 0);
    assert_string_equal(reason, "File too large");
    assert_string_equal(content(job, "limited"), "old");
}

MOUNTING_TEST(a_full_disk_loses_nothing)
{
    mount_small_disk("full");
    scratch_write_text("full/single", "old");
    scratch_write_text("full/linked", "old");
    assert_int_equal(link("full/linked", "full/twin"), 0);
    fill_disk("full/filling");
    static const char *const paths[] = {"full/single", "full/linked", "full/new"};
    for (size_t i = 0; i < COUNT_OF(paths); i++)
        assert_string_equal(save(paths[i], repeated(job, "new", 10000)), "No space left on device");
    assert_string_equal(content(job, "full/single"), "old");
    assert_string_equal(content(job, "full/twin"), "old");
    assert_int_not_equal(access("full/new", F_OK), 0);
    scratch_write_text("volume", "old");
    mount_file("volume", "full/mounted");
    assert_null(save("full/mounted", "it is on another disk"));
    assert_string_equal(content(job, "volume"), "it is on another disk");
    assert_nothing_left(job, "full");
    unmount("full/mounted");
    unmount("full");
}

static const char old_text[] = "what it held";
static const char *const new_texts[] = {"shorter", "something much longer"};

static void make_twins(void)
{
    unlink("other");
    scratch_write_text("one", old_text);
    assert_int_equal(link("one", "other"), 0);
}

JOB_TEST(whichever_call_fails_the_file_is_whole)
{
    for (int variant = 0; variant < 4; variant++) {
        const char *text = new_texts[variant % 2];
        for (int call = 1; call == 1 || disk.calls >= call - 1; call++) {
            make_twins();
            if (variant >= 2)
                assert_int_equal(unlink("other"), 0);
            const char *reason = save_watched("one", text, (struct Disk){.first_failure = call, .last_failure = call});
            assert_string_equal(content(job, "one"), !reason || strstr(reason, "It is written") ? text : old_text);
            assert_nothing_left(job, ".");
        }
    }
}

JOB_TEST(a_disk_that_dies_leaves_a_backup_and_its_name)
{
    size_t backups = 0;
    for (size_t i = 0; i < COUNT_OF(new_texts); i++) {
        for (int call = 1;; call++) {
            make_twins();
            const char *reason =
                save_watched("one", new_texts[i], (struct Disk){.first_failure = call, .last_failure = INT32_MAX});
            if (!reason)
                break;
            const char *quote = strchr(reason, '"');
            const char *kept = quote ? job_printf(job, "%.*s", (int)strlen(quote) - 2, quote + 1) : "one";
            assert_string_equal(content(job, kept), old_text);
            backups += quote && unlink(kept) == 0;
        }
    }
    assert_true(backups > 0);
    assert_nothing_left(job, ".");
}

JOB_TEST(a_signal_waits_until_the_file_is_whole)
{
    make_twins();
    assert_null(save_watched("one", new_texts[1], (struct Disk){0}));
    make_twins();
    pid_t child = fork();
    if (child == 0) {
        save_watched("one", new_texts[1], (struct Disk){.signal_at = disk.calls - 2});
        _exit(0);
    }
    int status = 0;
    assert_int_equal(waitpid(child, &status, 0), child);
    assert_true(WIFSIGNALED(status) && WTERMSIG(status) == SIGTERM);
    assert_string_equal(content(job, "other"), new_texts[1]);
    assert_nothing_left(job, ".");
}

JOB_TEST(an_input_is_only_updated_and_only_if_nobody_else_did)
{
    scratch_write_text("input", "old");
    assert_int_equal(symlink("input", "alias"), 0);
    files_remember_inputs();
    assert_null(file_read_whole("input", ANY_FILE, 1 << 20, buffer_in_job(job)));
    assert_string_equal(save("alias", "new"), "It is one of this run's inputs");
    SaveOptions update = {.is_update = true, .expected = bytes_of("old")};
    assert_null(file_save("input", bytes_of("new"), update));
    assert_null(file_save("alias", bytes_of("new"), update));
    assert_string_equal(file_save("input", bytes_of("other"), update), "It has changed since it was read");
    assert_string_equal(content(job, "input"), "new");
    assert_string_equal(file_save("/dev/null", bytes_of("new"), update), "It is not a regular file");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_new_file_follows_the_umask_and_is_flushed_with_its_folder),
        cmocka_unit_test(owner_group_and_mode_stay),
        cmocka_unit_test(extended_attributes_stay_and_none_is_inherited),
        cmocka_unit_test(links_stay),
        cmocka_unit_test(pipes_devices_and_descriptors_are_written_to),
        cmocka_unit_test(the_file_decides_who_may_write_and_not_its_folder),
        cmocka_unit_test(a_limit_on_the_size_of_files_loses_nothing),
        cmocka_unit_test(a_full_disk_loses_nothing),
        cmocka_unit_test(whichever_call_fails_the_file_is_whole),
        cmocka_unit_test(a_disk_that_dies_leaves_a_backup_and_its_name),
        cmocka_unit_test(a_signal_waits_until_the_file_is_whole),
        cmocka_unit_test(an_input_is_only_updated_and_only_if_nobody_else_did),
    };
    scratch_enter();
    int failures = cmocka_run_group_tests(tests, NULL, NULL);
    scratch_leave();
    return failures;
}
