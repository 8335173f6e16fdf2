/* Small text tools for messages. Results live in the job. */
#pragma once

#include "base/job.h"

/* A user's text in double quotes, cut to a length that suits a message. */
const char *text_quote(Job *job, const char *text);

enum { MOST_DIGITS = 20 };

/* In decimal, with no NUL. Returns the end. */
static inline char *text_write_digits(char *out, uint64_t number)
{
    char *end = out + 1;
    for (uint64_t rest = number; rest >= 10; rest /= 10)
        end++;
    for (char *digit = end; digit > out; number /= 10)
        *--digit = (char)('0' + number % 10);
    return end;
}

/* "a", "a and b", "a, b and c" with `conjunction` "and". */
const char *text_join(Job *job, const char *const *items, size_t count, const char *conjunction);

/* Finds the candidate that a misspelt word most likely meant. */
typedef struct Nearest {
    const char *word;
    const char *best; /* NULL until something is offered */
    size_t distance;
} Nearest;

void nearest_offer(Nearest *nearest, const char *candidate);
/* " Did you mean "x"?", or "" when nothing was offered. */
const char *nearest_hint(Job *job, const Nearest *nearest);
