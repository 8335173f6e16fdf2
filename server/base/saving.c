#include "base/saving.h"

#include "base/bytes.h"
#include "base/file_attributes.h"
#include "base/interruptions.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <linux/magic.h>
#include <poll.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/vfs.h>
#include <unistd.h>

/* Functions here that return an int give 0 or a value of errno. */

enum { MOST_LINKS = 40, MOST_NAMES_TRIED = 100, PRIVATE_MODE = 0600, PUBLIC_MODE = 0666, LARGEST_BACKUP = 1 << 30 };

typedef struct Target {
    char path[PATH_MAX];   /* once all symbolic links are followed */
    char folder[PATH_MAX]; /* ends in a slash */
    const char *name;
    bool is_descriptor; /* it was named as in /dev/fd/3, whose holder would not see a new file */
    File file;          /* closed unless it exists */
    struct stat status;
} Target;

/* A new file under a name of its own: a draft or a backup. */
typedef struct Spare {
    char path[PATH_MAX];
    int descriptor;
} Spare;

static int error_unless(bool has_succeeded)
{
    return has_succeeded ? 0 : errno;
}

static const char *reason_for(int error)
{
    return error ? strerror(error) : NULL;
}

static PRINTF_LIKE(1, 2) const char *reason_printf(const char *format, ...)
{
    static _Thread_local char text[PATH_MAX + 256];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    return text;
}

/* `done` counts what was written, even after a failure. */
static int write_counting(int descriptor, Bytes bytes, size_t *done)
{
    for (*done = 0; *done < bytes.size;) {
        ssize_t count = write(descriptor, bytes.data + *done, bytes.size - *done);
        if (count > 0)
            *done += (size_t)count;
        else if (count == 0)
            return ENOSPC;
        else if (errno == EAGAIN ? poll(&(struct pollfd){descriptor, POLLOUT}, 1, -1) < 0 && errno != EINTR
                                 : errno != EINTR)
            return errno;
    }
    return 0;
}

static int write_all(int descriptor, Bytes bytes)
{
    return write_counting(descriptor, bytes, &(size_t){0});
}

static int write_at(int descriptor, size_t offset, Bytes bytes, size_t *done)
{
    return lseek(descriptor, (off_t)offset, SEEK_SET) < 0 ? errno : write_counting(descriptor, bytes, done);
}

/* Some file systems have nothing to flush, and say so with EINVAL. */
static int flush(int descriptor)
{
    return error_unless(fsync(descriptor) == 0 || errno == EINVAL);
}

/* One that may be written to but not read cannot be opened for this. */
static int flush_folder(const char *folder)
{
    int descriptor = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (descriptor < 0)
        return errno == EACCES ? 0 : errno;
    int error = flush(descriptor);
    close(descriptor);
    return error;
}

static int close_after(int descriptor, int error)
{
    return close(descriptor) == 0 || error ? error : errno;
}

/* Writing beyond this limit would raise SIGXFSZ, which ends the process. */
static bool exceeds_size_limit(size_t size)
{
    struct rlimit limit;
    return getrlimit(RLIMIT_FSIZE, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY && size > limit.rlim_cur;
}

static int target_name(Target *target, const char *folder, const char *path)
{
    if (snprintf(target->path, PATH_MAX, "%s%s", *path == '/' ? "" : folder, path) >= PATH_MAX)
        return ENAMETOOLONG;
    const char *slash = strrchr(target->path, '/');
    target->name = slash ? slash + 1 : target->path;
    *stpncpy(target->folder, slash ? target->path : "./", slash ? (size_t)(target->name - target->path) : 2) = '\0';
    return 0;
}

/* Unlike realpath(), this also reaches a file that is still to be made. */
static int target_follow_links(Target *target)
{
    for (int i = 0; i < MOST_LINKS; i++) {
        char link[PATH_MAX];
        ssize_t length = readlink(target->path, link, sizeof link - 1);
        if (length < 0)
            return errno == EINVAL || errno == ENOENT ? 0 : errno;
        link[length] = '\0';
        struct statfs system;
        target->is_descriptor = statfs(target->folder, &system) == 0 && system.f_type == PROC_SUPER_MAGIC;
        int error = target->is_descriptor ? 0 : target_name(target, target->folder, link);
        if (error || target->is_descriptor)
            return error;
    }
    return ELOOP;
}

/* Opening it for writing also refuses a read-only file, which a rename would replace all the same. */
static int target_open(Target *target)
{
    int descriptor = open(target->path, O_RDWR | O_CLOEXEC | O_NOCTTY);
    if (descriptor < 0)
        return errno == ENOENT ? 0 : errno;
    int error = error_unless(fstat(descriptor, &target->status) == 0);
    target->file = (File){descriptor, true, .size = (size_t)target->status.st_size};
    return error;
}

static int spare_create(Spare *spare, const char *folder, const char *name, const char *kind, mode_t mode)
{
    static atomic_uint made;
    const char *slash = folder[strlen(folder) - 1] == '/' ? "" : "/";
    for (int i = 0; i < MOST_NAMES_TRIED; i++) {
        unsigned tag = (unsigned)bytes_mix(made++, (uint64_t)getpid());
        if (snprintf(spare->path, PATH_MAX, "%s%s.vkvet-%s-%08x-%.100s", folder, slash, kind, tag, name) >= PATH_MAX)
            return ENAMETOOLONG;
        spare->descriptor = open(spare->path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
        if (spare->descriptor >= 0 || errno != EEXIST)
            return error_unless(spare->descriptor >= 0);
    }
    return EEXIST;
}

static int replace_by_draft(const Target *target, Bytes bytes)
{
    Spare draft;
    bool exists = target->file.is_open;
    int error = spare_create(&draft, target->folder, target->name, "draft", exists ? PRIVATE_MODE : PUBLIC_MODE);
    if (error)
        return error;
    error = write_all(draft.descriptor, bytes);
    if (!error && exists)
        error = file_attributes_copy(target->file.descriptor, draft.descriptor);
    if (!error)
        error = flush(draft.descriptor);
    error = close_after(draft.descriptor, error);
    if (!error)
        error = error_unless(rename(draft.path, target->path) == 0);
    if (error)
        unlink(draft.path);
    return error;
}

static int back_up_in(Spare *backup, const char *folder, const char *name, Bytes old)
{
    int error = exceeds_size_limit(old.size) ? EFBIG : spare_create(backup, folder, name, "backup", PRIVATE_MODE);
    if (error)
        return error;
    error = write_all(backup->descriptor, old);
    error = close_after(backup->descriptor, error ? error : flush(backup->descriptor));
    if (!error)
        error = flush_folder(folder);
    if (error)
        unlink(backup->path);
    return error;
}

/* A container whose root is read-only may have no writable folder but /dev/shm. */
static const char *back_up(Spare *backup, const Target *target, Bytes old)
{
    const char *temporary = getenv("TMPDIR");
    const char *const folders[] = {target->folder, temporary ? temporary : "", "/var/tmp", "/tmp", "/dev/shm"};
    int first_error = 0;
    for (size_t i = 0; i < COUNT_OF(folders); i++) {
        if (!*folders[i])
            continue;
        int error = back_up_in(backup, folders[i], target->name, old);
        if (!error)
            return NULL;
        first_error = first_error ? first_error : error;
    }
    return reason_printf("It must be rewritten in place, but no backup can be made in TMPDIR or beside it: %s",
                         strerror(first_error));
}

/* What lies beyond the old end goes first, so a full disk usually shows before any old byte is touched. */
static int overwrite(int descriptor, size_t old_size, Bytes bytes, size_t *touched)
{
    int error = 0;
    if (bytes.size > old_size)
        error = write_at(descriptor, old_size, (Bytes){bytes.data + old_size, bytes.size - old_size}, &(size_t){0});
    if (!error)
        error = write_at(descriptor, 0, (Bytes){bytes.data, MINIMUM(bytes.size, old_size)}, touched);
    if (error)
        return error;
    *touched = old_size;
    return ftruncate(descriptor, (off_t)bytes.size) == 0 ? flush(descriptor) : errno;
}

static int restore(int descriptor, Bytes old, size_t touched)
{
    int error = error_unless(ftruncate(descriptor, (off_t)old.size) == 0);
    if (!error)
        error = write_at(descriptor, 0, (Bytes){old.data, touched}, &(size_t){0});
    return error ? error : flush(descriptor);
}

static const char *write_in_place(const Target *target, Bytes old, Bytes bytes)
{
    Spare backup;
    const char *reason = old.size ? back_up(&backup, target, old) : NULL;
    if (reason)
        return reason;
    int descriptor = target->file.descriptor;
    size_t touched = 0;
    int error = overwrite(descriptor, old.size, bytes, &touched);
    if (error && restore(descriptor, old, touched) != 0 && old.size)
        return reason_printf("%s. The file could not be restored either; what it held is in \"%s\"", strerror(error),
                             backup.path);
    /* Writing clears these bits. Only the owner can set them again, and the content is saved either way. */
    if (target->status.st_mode & (S_ISUID | S_ISGID))
        (void)fchmod(descriptor, target->status.st_mode & ALLPERMS);
    if (old.size)
        unlink(backup.path);
    return reason_for(error);
}

/* A disk that fails the draft is not trusted with the only copy. A file that is mounted by itself is on another. */
static bool is_fault_of_disk(const Target *target, int error)
{
    struct stat folder;
    return (error == ENOSPC || error == EDQUOT || error == EIO) &&
           (stat(target->folder, &folder) != 0 || folder.st_dev == target->status.st_dev);
}

static bool holds(const Buffer *buffer, Bytes bytes)
{
    return buffer->size == bytes.size && (bytes.size == 0 || memcmp(buffer->bytes, bytes.data, bytes.size) == 0);
}

static const char *save_target(Target *target, Bytes bytes, Bytes expected, Buffer *old)
{
    bool exists = target->file.is_open;
    if (expected.data) {
        const char *reason = exists ? file_read_rest(&target->file, LARGEST_BACKUP, old) : strerror(ENOENT);
        /* A run may reach one file by two names, and then has the same change for both. */
        if (reason || holds(old, bytes))
            return reason;
        if (!holds(old, expected))
            return "It has changed since it was read";
    }
    if (!exists || (target->status.st_nlink == 1 && !target->is_descriptor)) {
        int error = replace_by_draft(target, bytes);
        if (error && (!exists || is_fault_of_disk(target, error)))
            return strerror(error);
        if (!error) {
            error = flush_folder(target->folder);
            return error ? reason_printf("It is written, but may not have reached the disk: %s", strerror(error))
                         : NULL;
        }
    }
    const char *reason = file_read_rest(&target->file, LARGEST_BACKUP, old);
    return reason ? reason : write_in_place(target, (Bytes){old->bytes, old->size}, bytes);
}

static const char *save_regular(const char *path, Bytes bytes, Bytes expected)
{
    Target target = {0};
    int error = exceeds_size_limit(bytes.size) ? EFBIG : target_name(&target, "", path);
    if (error)
        return strerror(error);
    Buffer old = {0};
    interruptions_hold();
    error = target_follow_links(&target);
    if (!error)
        error = target_open(&target);
    const char *reason = error ? strerror(error) : save_target(&target, bytes, expected, &old);
    file_close(&target.file);
    interruptions_release();
    buffer_release(&old);
    return reason;
}

static int write_to_device(const char *path, Bytes bytes)
{
    int descriptor = open(path, O_WRONLY | O_CLOEXEC | O_NOCTTY);
    return descriptor < 0 ? errno : close_after(descriptor, write_all(descriptor, bytes));
}

bool file_is_standard_output(const char *path)
{
    static const char *const names[] = {"-", "/dev/stdout", "/dev/fd/1", "/proc/self/fd/1"};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (strcmp(path, names[i]) == 0)
            return true;
    return false;
}

const char *file_save(const char *path, Bytes bytes, SaveOptions options)
{
    bool is_output = file_is_standard_output(path);
    if (!options.is_update && file_is_input(is_output ? "/proc/self/fd/1" : path))
        return "It is one of this run's inputs";
    if (is_output)
        return reason_for(fflush(stdout) == 0 ? write_all(STDOUT_FILENO, bytes) : errno);
    struct stat status;
    int error = error_unless(stat(path, &status) == 0);
    if (error && error != ENOENT)
        return strerror(error);
    if (error || S_ISREG(status.st_mode))
        return save_regular(path, bytes, options.expected);
    return options.expected.data ? "It is not a regular file" : reason_for(write_to_device(path, bytes));
}
