#include "cli/cache/cache_file.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

static bool is_absolute(const char *path)
{
    return path && *path == '/';
}

/* Under sudo a home may be another's, who would be left with a ~/.cache that only root can use. */
static bool is_own(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && status.st_uid == geteuid();
}

CacheFile cache_file_locate(Job *job, const char *name)
{
    const char *chosen = getenv("VKVET_CACHE_DIR"), *caches = getenv("XDG_CACHE_HOME"), *home = getenv("HOME");
    if (chosen && *chosen)
        return (CacheFile){job_printf(job, "%s", chosen), name};
    if (is_absolute(caches))
        return (CacheFile){job_printf(job, "%s/vkvet", caches), name};
    return (CacheFile){is_absolute(home) && is_own(home) ? job_printf(job, "%s/.cache/vkvet", home) : NULL, name};
}

/* Whoever can write to the folder could put another of the user's files under that name, by renaming or linking. */
static bool is_trusted(int file, bool is_folder)
{
    struct stat status;
    if (fstat(file, &status) != 0 || status.st_uid != geteuid() || status.st_mode & S_IWOTH)
        return false;
    return is_folder || (S_ISREG(status.st_mode) && status.st_nlink == 1 && !(status.st_mode & S_IWGRP));
}

static int keep_if_trusted(int file, bool is_folder)
{
    if (file < 0 || is_trusted(file, is_folder))
        return file;
    close(file);
    return -1;
}

static int open_file(const CacheFile *file, int flags)
{
    int folder = keep_if_trusted(open(file->folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC), true);
    if (folder < 0)
        return -1;
    int opened = openat(folder, file->name, flags | O_NOFOLLOW | O_NONBLOCK | O_NOCTTY | O_CLOEXEC, S_IRUSR | S_IWUSR);
    close(folder);
    return keep_if_trusted(opened, false);
}

int cache_file_open_to_read(const CacheFile *file)
{
    return open_file(file, O_RDONLY);
}

/* Its failures show when the folder is opened. */
static void make_folders(const char *folder)
{
    char path[PATH_MAX];
    if (mkdir(folder, S_IRWXU) == 0 || errno != ENOENT || snprintf(path, sizeof path, "%s/", folder) >= PATH_MAX)
        return;
    for (char *slash = path; (slash = strchr(slash + 1, '/'));) {
        *slash = '\0';
        (void)mkdir(path, S_IRWXU);
        *slash = '/';
    }
}

int cache_file_open_to_write(const CacheFile *file, size_t size)
{
    struct rlimit limit; /* a write beyond it would end the program with SIGXFSZ */
    if (getrlimit(RLIMIT_FSIZE, &limit) != 0 || limit.rlim_cur < size)
        return -1;
    make_folders(file->folder);
    return open_file(file, O_RDWR | O_CREAT);
}
