#include "faults/injector/board.h"

#include <dirent.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <sys/vfs.h>
#include <sys/xattr.h>
#include <unistd.h>

// clang-format off
FAILS_OR_FALLS_SHORT(read, (int file, void *bytes, size_t size), (file, bytes, size), EIO, EINTR, WOULD_BLOCK);
FAILS_OR_FALLS_SHORT(pread, (int file, void *bytes, size_t size, off_t at), (file, bytes, size, at), EIO, EINTR);
FAILS_OR_FALLS_SHORT(write, (int file, const void *bytes, size_t size), (file, bytes, size),
                     ENOSPC, EIO, EINTR, WOULD_BLOCK);
FAILS_OR_FALLS_SHORT(pwrite, (int file, const void *bytes, size_t size, off_t at), (file, bytes, size, at),
                     ENOSPC, EIO, EINTR);
FAILS(fsync, int, (int file), (file), -1, EIO, ENOSPC);
FAILS(ftruncate, int, (int file, off_t size), (file, size), -1, EIO);
FAILS(dup, int, (int file), (file), -1, EMFILE);
FAILS(dup2, int, (int file, int copy), (file, copy), -1, EMFILE);

FAILS(stat, int, (const char *path, struct stat *status), (path, status), -1, EIO, ENOMEM);
FAILS(lstat, int, (const char *path, struct stat *status), (path, status), -1, EIO, ENOMEM);
FAILS(fstat, int, (int file, struct stat *status), (file, status), -1, EIO);
FAILS(statfs, int, (const char *path, struct statfs *status), (path, status), -1, EIO);
FAILS(access, int, (const char *path, int mode), (path, mode), -1, EIO, ENOMEM);
FAILS(realpath, char *, (const char *path, char *resolved), (path, resolved), NULL, EIO, ENOMEM);
FAILS(readlink, ssize_t, (const char *path, char *text, size_t size), (path, text, size), -1, EIO, ENOMEM);
FAILS(getcwd, char *, (char *path, size_t size), (path, size), NULL, ENOMEM);

FAILS(opendir, DIR *, (const char *path), (path), NULL, EMFILE, ENOMEM, EIO);
FAILS(readdir, struct dirent *, (DIR *folder), (folder), NULL, EIO);
FAILS(mkdir, int, (const char *path, mode_t mode), (path, mode), -1, ENOSPC);
FAILS(rename, int, (const char *from, const char *to), (from, to), -1, ENOSPC, EIO, EBUSY);
FAILS(unlink, int, (const char *path), (path), -1, EIO);

FAILS(fchmod, int, (int file, mode_t mode), (file, mode), -1, EIO, EPERM);
FAILS(fchown, int, (int file, uid_t user, gid_t group), (file, user, group), -1, EDQUOT, EPERM);
FAILS(flistxattr, ssize_t, (int file, char *names, size_t size), (file, names, size), -1, EIO);
FAILS(fgetxattr, ssize_t, (int file, const char *name, void *value, size_t size), (file, name, value, size), -1, EIO);
FAILS(fsetxattr, int, (int file, const char *name, const void *value, size_t size, int flags),
      (file, name, value, size, flags), -1, ENOSPC, EPERM);
FAILS(fremovexattr, int, (int file, const char *name), (file, name), -1, EIO);
// clang-format on

static mode_t mode_argument(int flags, va_list arguments)
{
    return flags & O_CREAT ? va_arg(arguments, mode_t) : 0;
}

WRAP(open, int, (const char *path, int flags, ...))
{
    va_list arguments;
    va_start(arguments, flags);
    mode_t mode = mode_argument(flags, arguments);
    va_end(arguments);
    return FAILURE_OF(open, EMFILE, EIO, ENOMEM, flags & O_CREAT ? ENOSPC : 0) ? -1 : real_open(path, flags, mode);
}

WRAP(openat, int, (int folder, const char *path, int flags, ...))
{
    va_list arguments;
    va_start(arguments, flags);
    mode_t mode = mode_argument(flags, arguments);
    va_end(arguments);
    return FAILURE_OF(openat, EMFILE, EIO, flags & O_CREAT ? ENOSPC : 0) ? -1 : real_openat(folder, path, flags, mode);
}

/* Only the commands that make a descriptor can fail. */
WRAP(fcntl, int, (int file, int command, ...))
{
    va_list arguments;
    va_start(arguments, command);
    void *argument = va_arg(arguments, void *);
    va_end(arguments);
    bool is_copy = command == F_DUPFD || command == F_DUPFD_CLOEXEC;
    return FAILURE_OF(fcntl, is_copy ? EMFILE : 0) ? -1 : real_fcntl(file, command, argument);
}

/* Linux frees the descriptor even when it reports an error. */
WRAP(close, int, (int file))
{
    int result = real_close(file);
    return FAILURE_OF(close, EIO) ? -1 : result;
}
