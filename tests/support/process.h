/* Runs the project's own programs, and keeps scratch files for them. */
#pragma once

#include "support/testing.h"

#include <sys/types.h>

/* A list of strings that ends in NULL. */
#define ARGUMENTS(...) ((const char *const[]){__VA_ARGS__, NULL})

typedef struct Launch {
    const char *program;          /* in the build folder */
    const char *const *arguments; /* may be NULL */
    const char *const *variables; /* NAME=VALUE; may be NULL. The caller's own VKVET_… ones are not passed on */
    const char *input;            /* may be NULL */
    bool is_on_terminal;          /* for standard output, which must then be short */
} Launch;

typedef struct Finished {
    int status;
    const char *out, *err;
    size_t out_size;
} Finished;

/* The process dies with the test, if not before. */
pid_t process_start(const Launch *launch, int in, int out, int err);
/* Its exit status. The test fails if a signal killed it. */
int process_wait(pid_t process);
Finished process_run(Job *job, Launch launch);

/* Makes an empty folder the working one, until scratch_leave() removes it. */
void scratch_enter(void);
void scratch_leave(void);
void scratch_write(const char *path, const void *bytes, size_t size);
void scratch_write_text(const char *path, const char *text);
/* Ends in a NUL that `size` does not count. */
const char *scratch_read(Job *job, const char *path, size_t *size);
