/* View masks. */
#pragma once

#include "rules/check.h"

/* The index of the most significant bit; the mask must not be 0. */
static inline uint32_t last_view_of(uint32_t view_mask)
{
    return 31 - (uint32_t)__builtin_clz(view_mask);
}

/* A mask that is not 0 needs the multiview feature, and stays below maxMultiviewViewCount. */
void need_view_mask(Check *c, Rule feature, Rule limit, const uint32_t *view_mask);
