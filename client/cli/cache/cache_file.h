/* Where a file of the user's cache is, and whether it can be trusted. */
#pragma once

#include "base/job.h"

typedef struct CacheFile {
    const char *folder; /* NULL if the environment names none */
    const char *name;
} CacheFile;

/* By VKVET_CACHE_DIR, XDG_CACHE_HOME or HOME. */
CacheFile cache_file_locate(Job *job, const char *name);

/* Each gives a descriptor, or -1 unless it is a plain file that only this user can have written. */
int cache_file_open_to_read(const CacheFile *file);
/* Reads too, and makes the file and its folders. `size` is the most that it will grow to. */
int cache_file_open_to_write(const CacheFile *file, size_t size);
