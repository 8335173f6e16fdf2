/* For each struct, what the walk must look at. Most members hold a plain value, of which no implicit rule says
 * anything. */
#pragma once

#include "rules/engine/catalogue.h"

/* A test of a member, or of its count. It is only a shortcut: it may fail for a value that is right. */
typedef struct Watch {
    uint32_t offset, second_offset; /* of the two halves of 64 bits, which are joined; else the same */
    uint32_t lowest, span;
    uint32_t forbidden_bits, single_bit; /* the second is all ones if at most one bit may be set */
    const Member *member;
} Watch;

typedef struct Plan {
    const Watch *watches, *watches_end; /* in the members' order; a member that has none needs no look */
    unsigned gap_count;                 /* see catalogue_gap_count() */
    bool is_made;
} Plan;

/* By StructId. */
const Plan *plans_of_structs(void);

static inline bool watch_passes(const Watch *watch, const char *base)
{
    uint32_t value = bytes_load_4(base + watch->offset) | bytes_load_4(base + watch->second_offset);
    return value - watch->lowest <= watch->span &&
           !(value & (watch->forbidden_bits | ((value - 1) & watch->single_bit)));
}
