#pragma once

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))
#define MINIMUM(a, b) ((a) < (b) ? (a) : (b))
#define MAXIMUM(a, b) ((a) > (b) ? (a) : (b))
/* Keeps a function that few requests reach out of its hot callers. */
#define COLD __attribute__((cold, noinline))
/* For a function that mostly folds away, since an argument is a constant, or that is the body of a hot loop. */
#define ALWAYS_INLINE inline __attribute__((always_inline))
#define PRINTF_LIKE(format_index, first_argument) __attribute__((format(printf, format_index, first_argument)))

/* Visits each set bit of `mask` as a uint64_t, lowest first. */
#define FOR_EACH_BIT(bit, mask)                                                                                        \
    for (uint64_t bit##_rest = (mask), (bit) = bit##_rest & (0 - bit##_rest); (bit) != 0;                              \
         bit##_rest ^= (bit), (bit) = bit##_rest & (0 - bit##_rest))
