/* Small text tools for messages and encodings. Results live in the job. */
#pragma once

#include "base/job.h"

/* A user's text in double quotes, cut to a length that suits a message. */
const char *text_quote(Job *job, const char *text);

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

char *base64_encode(Job *job, const void *data, size_t size);
/* `out` needs room for length / 4 * 3 + 2 bytes. False, with the offending offset in *size, if `text` is not base64. */
bool base64_decode(const char *text, size_t length, uint8_t *out, size_t *size);
