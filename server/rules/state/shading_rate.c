/* vkCmdSetFragmentShadingRateKHR and vkCmdSetFragmentShadingRateEnumNV. */
#include "rules/state/common.h"

static void check_combiners(Check *c, const VkFragmentShadingRateCombinerOpKHR *ops)
{
    if (ops[0] != VK_FRAGMENT_SHADING_RATE_COMBINER_OP_KEEP_KHR)
        need(c, VU(04510, 04581), &ops[0], FEATURE(primitiveFragmentShadingRate));
    if (ops[1] != VK_FRAGMENT_SHADING_RATE_COMBINER_OP_KEEP_KHR)
        need(c, VU(04511, 04582), &ops[1], FEATURE(attachmentFragmentShadingRate));
    for (const VkFragmentShadingRateCombinerOpKHR *op = ops; op < ops + 2; op++)
        if (*op != VK_FRAGMENT_SHADING_RATE_COMBINER_OP_KEEP_KHR &&
            *op != VK_FRAGMENT_SHADING_RATE_COMBINER_OP_REPLACE_KHR)
            need_property(c, VU(04512, 04583), op, LIMIT(fragmentShadingRateNonTrivialCombinerOps));
}

static void need_any_shading_rate(Check *c)
{
    need_any_at(c, VU(04509, 04580), command_place(c->command),
                ANY_OF(FEATURE(pipelineFragmentShadingRate), FEATURE(primitiveFragmentShadingRate),
                       FEATURE(attachmentFragmentShadingRate)));
}

typedef struct SideRules {
    Rule coarse, zero, uneven, large;
} SideRules;

static void check_side(Check *c, const uint32_t *side, SideRules rules)
{
    if (*side != 1 && !relies_on(c, FEATURE(pipelineFragmentShadingRate)))
        fail(c, rules.coarse, side, "%s, but must be 1, since the pipelineFragmentShadingRate feature is not enabled.",
             says(c, side));
    need_nonzero(c, rules.zero, side);
    if (*side == 0 || (*side & (*side - 1)))
        fail(c, rules.uneven, side, "%s, but must be a power of two: 1, 2 or 4.", says(c, side));
    if (*side > 4)
        fail(c, rules.large, side, "%s, but must be at most 4.", says(c, side));
}

static void check_rate_by_size(Check *c, const CmdSetFragmentShadingRateKHR *set)
{
    need_any_shading_rate(c);
    check_combiners(c, set->combinerOps);
    if (set->pFragmentSize) {
        check_side(c, &set->pFragmentSize->width, (SideRules){VU(04507), VU(04513), VU(04515), VU(04517)});
        check_side(c, &set->pFragmentSize->height, (SideRules){VU(04508), VU(04514), VU(04516), VU(04518)});
    }
}
RULES_FOR(CmdSetFragmentShadingRateKHR, check_rate_by_size);

static void check_rate_by_enum(Check *c, const CmdSetFragmentShadingRateEnumNV *set)
{
    static const ValueNeed needs[] = {
        {VK_FRAGMENT_SHADING_RATE_2_INVOCATIONS_PER_PIXEL_NV, VU(04577), {FEATURE(supersampleFragmentShadingRates)}},
        {VK_FRAGMENT_SHADING_RATE_4_INVOCATIONS_PER_PIXEL_NV, VU(04577), {FEATURE(supersampleFragmentShadingRates)}},
        {VK_FRAGMENT_SHADING_RATE_8_INVOCATIONS_PER_PIXEL_NV, VU(04577), {FEATURE(supersampleFragmentShadingRates)}},
        {VK_FRAGMENT_SHADING_RATE_16_INVOCATIONS_PER_PIXEL_NV, VU(04577), {FEATURE(supersampleFragmentShadingRates)}},
        {VK_FRAGMENT_SHADING_RATE_NO_INVOCATIONS_NV, VU(04578), {FEATURE(noInvocationFragmentShadingRates)}},
    };
    need_any_shading_rate(c);
    check_combiners(c, set->combinerOps);
    need_for_value(c, &set->shadingRate, needs);
    if (set->shadingRate != VK_FRAGMENT_SHADING_RATE_1_INVOCATION_PER_PIXEL_NV)
        need(c, VU(04576), &set->shadingRate, FEATURE(pipelineFragmentShadingRate));
}
RULES_FOR(CmdSetFragmentShadingRateEnumNV, check_rate_by_enum);
