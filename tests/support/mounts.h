/* Small disks and bind mounts that only this process and its children see. Without the privilege, the test is skipped.
 */
#pragma once

#include "support/testing.h"

/* Makes the folder, as a disk of 64 KiB. */
void mount_small_disk(const char *folder);
/* Uses up the disk's free space with a file called `path`. */
void fill_disk(const char *path);
/* Makes `path` another name of the file `source`, as a container's volume does. */
void mount_file(const char *source, const char *path);
void unmount(const char *path);

/* Skipping leaves by longjmp, so this is for use outside a job. */
void skip_unless_mounting(void);

/* As JOB_TEST, for a test that mounts. */
#define MOUNTING_TEST(name)                                                                                            \
    static void name##_mounting(void **state);                                                                         \
    static void name(void **state)                                                                                     \
    {                                                                                                                  \
        skip_unless_mounting();                                                                                        \
        name##_mounting(state);                                                                                        \
    }                                                                                                                  \
    JOB_TEST(name##_mounting)
