/* What every mutator works with: a repeatable stream of choices, and seeds to borrow from. */
#pragma once

#include "base/job.h"

#include <jansson.h>

typedef struct Bytes {
    const char *data;
    size_t size;
} Bytes;

typedef struct Seeds {
    Bytes *items;
    size_t count;
} Seeds;

typedef struct Mutator {
    Job *job;
    uint64_t state;
    const Seeds *seeds;
} Mutator;

/* SplitMix64. */
static inline uint64_t random_bits(Mutator *m)
{
    uint64_t bits = m->state += 0x9E3779B97F4A7C15U;
    bits = (bits ^ bits >> 30) * 0xBF58476D1CE4E5B9U;
    bits = (bits ^ bits >> 27) * 0x94D049BB133111EBU;
    return bits ^ bits >> 31;
}

/* 0 if `end` is. */
static inline size_t random_below(Mutator *m, size_t end)
{
    return end ? random_bits(m) % end : 0;
}

static inline bool one_in(Mutator *m, size_t count)
{
    return random_below(m, count) == 0;
}

#define RANDOM_OF(m, array) ((array)[random_below(m, COUNT_OF(array))])

static inline Bytes random_seed(Mutator *m)
{
    return m->seeds->items[random_below(m, m->seeds->count)];
}

/* Each is NULL for what is empty or of another type. */
json_t *random_element(Mutator *m, const json_t *list);
const char *random_key(Mutator *m, const json_t *object);

Bytes bytes_of_json(const json_t *json);
/* NULL unless the bytes are a JSON object. */
json_t *bytes_to_json(Bytes bytes);

/* `bytes` with `removed` of them at `offset` replaced. */
Bytes bytes_splice(Job *job, Bytes bytes, size_t offset, size_t removed, Bytes inserted);
/* Changes, cuts or repeats a few bytes, with no regard to structure. */
Bytes bytes_damage(Mutator *m, Bytes bytes);
