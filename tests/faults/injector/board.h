/*
 * Decides which calls fail. The plan and the counts lie in a file that the program, its children and the test all
 * map. board.py has the same layout.
 */
#pragma once

#include <errno.h>
#include <stdbool.h>
#include <stdint.h>

/* A failure is a value of errno, or one of these. */
enum {
    SHORT = 200, /* only some of the bytes are moved */
    WOULD_BLOCK, /* EAGAIN from a descriptor, which passes, unlike that of fork() */
    OWN_LIMIT,   /* a job's memory is spent */
    POOL_LIMIT,  /* that of all jobs is */
    LOST_STDERR,
};

enum { MOST_FAILURES = 8 };

typedef struct Failures {
    uint8_t list[MOST_FAILURES]; /* ends at a 0 */
} Failures;

/* Until then every call passes. */
void board_open(const char *path);

/*
 * The failure that is planned for this visit, with errno set; else 0. `site` is the call's return address, or NULL to
 * count all calls of that name as one site.
 */
int board_visit(const char *call, const void *site, Failures failures);

#define FAILURE_OF(name, ...) board_visit(#name, __builtin_return_address(0), (Failures){{__VA_ARGS__}})

/* Begins wrap_NAME(), to which the linker sends the product's calls. part.cmake looks for WRAP and FAILS. */
#define WRAP(name, Result, parameters)                                                                                 \
    extern __typeof__(name) real_##name __asm__("__real_" #name), wrap_##name __asm__("__wrap_" #name);                \
    Result wrap_##name parameters

/* A call that does nothing when it fails, and gives `result`, which may depend on `failure`. */
#define FAILS(name, Result, parameters, arguments, result, ...)                                                        \
    WRAP(name, Result, parameters)                                                                                     \
    {                                                                                                                  \
        int failure = FAILURE_OF(name, __VA_ARGS__);                                                                   \
        return failure ? (result) : real_##name arguments;                                                             \
    }                                                                                                                  \
    extern int takes_a_semicolon

/* A call that moves `size` bytes, or only half of them. */
#define FAILS_OR_FALLS_SHORT(name, parameters, arguments, ...)                                                         \
    WRAP(name, ssize_t, parameters)                                                                                    \
    {                                                                                                                  \
        int failure = FAILURE_OF(name, SHORT, __VA_ARGS__);                                                            \
        if (failure == SHORT)                                                                                          \
            size -= size / 2;                                                                                          \
        return failure && failure != SHORT ? -1 : real_##name arguments;                                               \
    }                                                                                                                  \
    extern int takes_a_semicolon
