#pragma once

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))
#define MINIMUM(a, b) ((a) < (b) ? (a) : (b))
#define MAXIMUM(a, b) ((a) > (b) ? (a) : (b))
#define PRINTF_LIKE(format_index, first_argument) __attribute__((format(printf, format_index, first_argument)))

/* Visits each set bit of `mask` as a uint64_t, lowest first. */
#define FOR_EACH_BIT(bit, mask)                                                                                        \
    for (uint64_t bit##_rest = (mask), (bit) = bit##_rest & (0 - bit##_rest); (bit) != 0;                              \
         bit##_rest ^= (bit), (bit) = bit##_rest & (0 - bit##_rest))
