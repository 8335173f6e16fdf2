#include "base/files.h"
#include "support/process.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MEBIBYTE = 1 << 20 };

static int entries_until_failure = -1;

struct dirent *real_readdir(DIR *folder) __asm__("__real_readdir");
struct dirent *failing_readdir(DIR *folder) __asm__("__wrap_readdir");

struct dirent *failing_readdir(DIR *folder)
{
    if (entries_until_failure < 0 || entries_until_failure-- > 0)
        return real_readdir(folder);
    errno = EIO;
    return NULL;
}

JOB_TEST(a_whole_file_takes_its_own_size)
{
    const char *text = repeated(job, "x", MEBIBYTE + 1);
    scratch_write_text("large", text);
    Buffer *whole = buffer_in_job(job);
    assert_null(file_read_whole("large", ANY_FILE, (size_t)2 * MEBIBYTE, whole));
    assert_string_equal(whole->bytes, text);
    assert_in_range(whole->room, MEBIBYTE, MEBIBYTE + MEBIBYTE / 100);
}

JOB_TEST(files_that_state_no_size_are_read_to_their_end)
{
    Buffer *empty = buffer_in_job(job), *status = buffer_in_job(job);
    scratch_write_text("empty", "");
    assert_null(file_read_whole("empty", ONLY_REGULAR_FILE, MEBIBYTE, empty));
    assert_string_equal(empty->bytes, "");
    assert_null(file_read_whole("/proc/self/status", ONLY_REGULAR_FILE, MEBIBYTE, status));
    assert_contains(status->bytes, "\nPid:");
}

JOB_TEST(each_failure_has_its_reason)
{
    scratch_write_text("limit", repeated(job, "x", MEBIBYTE));
    assert_null(file_read_whole("limit", ANY_FILE, MEBIBYTE, buffer_in_job(job)));
    assert_false(truncate("limit", MEBIBYTE + 1) || mkfifo("pipe", S_IRWXU));
    static const struct {
        const char *path;
        FileChoice choice;
        const char *reason;
    } faults[] = {
        {"limit", ANY_FILE, "It is larger than 1 MiB"},
        {"/dev/zero", ANY_FILE, "It is larger than 1 MiB"},
        {"pipe", ONLY_REGULAR_FILE, "It is not a regular file"},
        {".", ANY_FILE, "Is a directory"},
        {"-", ANY_FILE, "No such file or directory"},
        {"/proc/self/mem", ANY_FILE, "Input/output error"},
    };
    for (size_t i = 0; i < COUNT_OF(faults); i++)
        assert_string_equal(file_read_whole(faults[i].path, faults[i].choice, MEBIBYTE, buffer_in_job(job)),
                            faults[i].reason);
}

JOB_TEST(pieces_and_offsets_count_from_where_standard_input_stands)
{
    scratch_write_text("digits", "0123456789");
    int saved = dup(STDIN_FILENO), digits = open("digits", O_RDONLY);
    assert_int_equal(lseek(digits, 2, SEEK_SET), 2);
    assert_int_equal(dup2(digits, STDIN_FILENO), STDIN_FILENO);
    File file;
    assert_null(file_open(&file, "-", ANY_FILE_OR_STDIN));
    assert_false(dup2(saved, STDIN_FILENO) || close(saved) || close(digits));
    assert_int_equal(file.size, 8);
    Buffer *held = buffer_in_job(job);
    char part[4] = "";
    assert_null(file_read_piece(&file, 3, held));
    assert_null(file_read_at(&file, 5, 3, part));
    assert_string_equal(part, "789");
    assert_false(file.has_ended);
    assert_null(file_read_piece(&file, 100, held));
    assert_string_equal(held->bytes, "23456789");
    assert_true(file.has_ended);
    assert_int_equal(truncate("digits", 9), 0);
    assert_contains(file_read_at(&file, 5, 3, part), "It ends sooner");
    file_close(&file);
}

JOB_TEST(a_folder_is_listed_whole_or_not_at_all)
{
    assert_int_equal(mkdir("folder", S_IRWXU), 0);
    static const char *const sorted[] = {".hidden", "B", "a"};
    for (size_t i = 0; i < COUNT_OF(sorted); i++)
        scratch_write_text(job_printf(job, "folder/%s", sorted[i]), "");
    FolderNames names;
    assert_null(folder_list(job, "folder", &names));
    assert_int_equal(names.count, COUNT_OF(sorted));
    for (size_t i = 0; i < COUNT_OF(sorted); i++)
        assert_string_equal(names.items[i], sorted[i]);
    entries_until_failure = 4;
    assert_string_equal(folder_list(job, "folder", &names), "Input/output error");
    assert_int_equal(names.count, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_whole_file_takes_its_own_size),
        cmocka_unit_test(files_that_state_no_size_are_read_to_their_end),
        cmocka_unit_test(each_failure_has_its_reason),
        cmocka_unit_test(pieces_and_offsets_count_from_where_standard_input_stands),
        cmocka_unit_test(a_folder_is_listed_whole_or_not_at_all),
    };
    scratch_enter();
    int failures = cmocka_run_group_tests(tests, NULL, NULL);
    scratch_leave();
    return failures;
}
