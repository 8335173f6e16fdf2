/* A fragment shading rate's rules, which a pipeline and the two commands each have under numbers of their own. */
#pragma once

#include "rules/check.h"

typedef struct SideRules {
    Rule coarse, zero, uneven, large;
} SideRules;

/* The width or height of a fragment. */
void check_fragment_side(Check *c, const uint32_t *side, SideRules rules);

typedef struct CombinerRules {
    Rule primitive, attachment, non_trivial;
} CombinerRules;

/* `ops` are the two combiners. */
void check_rate_combiners(Check *c, const VkFragmentShadingRateCombinerOpKHR *ops, CombinerRules rules);

void check_named_rate(Check *c, const VkFragmentShadingRateNV *rate);
