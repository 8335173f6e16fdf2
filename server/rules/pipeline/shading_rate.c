/* A graphics pipeline's static fragment shading rate, as a size or as an enum. */
#include "rules/pipeline/parts.h"

enum { LARGEST_FRAGMENT_SIZE = 4 };

static void check_fragment_side(Check *c, const uint32_t *side, Rule nonzero, Rule power_of_two, Rule largest)
{
    if (*side == 0)
        fail(c, nonzero, side, "%s, but must be at least 1.", says(c, side));
    if (*side == 0 || (*side & (*side - 1)))
        fail(c, power_of_two, side, "%s, but must be a power of two.", says(c, side));
    if (*side > LARGEST_FRAGMENT_SIZE)
        fail(c, largest, side, "%s, but must be at most %d.", says(c, side), LARGEST_FRAGMENT_SIZE);
    if (*side != 1)
        need(c, VU(04500), side, FEATURE(pipelineFragmentShadingRate));
}

typedef struct CombinerRules {
    Rule valid[2], feature[2], trivial;
} CombinerRules;

static void check_combiners(Check *c, const VkFragmentShadingRateCombinerOpKHR ops[2], CombinerRules rules)
{
    static const Capability features[] = {FEATURE(primitiveFragmentShadingRate),
                                          FEATURE(attachmentFragmentShadingRate)};
    for (size_t i = 0; i < COUNT_OF(features); i++) {
        if (ops[i] == VK_FRAGMENT_SHADING_RATE_COMBINER_OP_KEEP_KHR)
            continue;
        need_valid_enum(c, rules.valid[i], &ops[i], VkFragmentShadingRateCombinerOpKHR);
        need(c, rules.feature[i], &ops[i], features[i]);
        if (ops[i] != VK_FRAGMENT_SHADING_RATE_COMBINER_OP_REPLACE_KHR &&
            !limit_is_true(c, LIMIT(fragmentShadingRateNonTrivialCombinerOps)))
            fail(c, rules.trivial, &ops[i], "%s, but anything except KEEP and REPLACE needs %s.", says(c, &ops[i]),
                 limit_text(c, LIMIT(fragmentShadingRateNonTrivialCombinerOps), 0));
    }
}

static void check_rate_as_size(Check *c, const VkPipelineFragmentShadingRateStateCreateInfoKHR *rate)
{
    check_fragment_side(c, &rate->fragmentSize.width, VU(04494), VU(04496), VU(04498));
    check_fragment_side(c, &rate->fragmentSize.height, VU(04495), VU(04497), VU(04499));
    check_combiners(c, rate->combinerOps, (CombinerRules){{VU(06567), VU(06568)}, {VU(04501), VU(04502)}, VU(04506)});
}

static void check_rate_as_enum(Check *c, const VkPipelineFragmentShadingRateEnumStateCreateInfoNV *rate)
{
    static const ValueNeed rate_needs[] = {
        {VK_FRAGMENT_SHADING_RATE_2_INVOCATIONS_PER_PIXEL_NV, VU(04574), {FEATURE(supersampleFragmentShadingRates)}},
        {VK_FRAGMENT_SHADING_RATE_4_INVOCATIONS_PER_PIXEL_NV, VU(04574), {FEATURE(supersampleFragmentShadingRates)}},
        {VK_FRAGMENT_SHADING_RATE_8_INVOCATIONS_PER_PIXEL_NV, VU(04574), {FEATURE(supersampleFragmentShadingRates)}},
        {VK_FRAGMENT_SHADING_RATE_16_INVOCATIONS_PER_PIXEL_NV, VU(04574), {FEATURE(supersampleFragmentShadingRates)}},
        {VK_FRAGMENT_SHADING_RATE_NO_INVOCATIONS_NV, VU(04575), {FEATURE(noInvocationFragmentShadingRates)}},
    };
    need_valid_enum(c, VU(06569), &rate->shadingRateType, VkFragmentShadingRateTypeNV);
    need_valid_enum(c, VU(06570), &rate->shadingRate, VkFragmentShadingRateNV);
    if (rate->shadingRateType != VK_FRAGMENT_SHADING_RATE_TYPE_FRAGMENT_SIZE_NV)
        need(c, VU(04569), &rate->shadingRateType, FEATURE(fragmentShadingRateEnums));
    if (rate->shadingRate != VK_FRAGMENT_SHADING_RATE_1_INVOCATION_PER_PIXEL_NV)
        need(c, VU(04570), &rate->shadingRate, FEATURE(pipelineFragmentShadingRate));
    need_for_value(c, &rate->shadingRate, rate_needs);
    check_combiners(c, rate->combinerOps, (CombinerRules){{VU(06571), VU(06572)}, {VU(04571), VU(04572)}, VU(04573)});
}

static void check_static_shading_rate(Check *c, const GraphicsPipeline *p)
{
    if (pipeline_is_dynamic(p, DYNAMIC(FRAGMENT_SHADING_RATE_KHR)))
        return;
    const VkPipelineFragmentShadingRateStateCreateInfoKHR *as_size =
        CHAINED(p->info, VkPipelineFragmentShadingRateStateCreateInfoKHR);
    if (as_size && (p->own_parts & SHADER_PARTS))
        check_rate_as_size(c, as_size);
    const VkPipelineFragmentShadingRateEnumStateCreateInfoNV *as_enum =
        CHAINED(p->info, VkPipelineFragmentShadingRateEnumStateCreateInfoNV);
    if (as_enum && (p->own_parts & PART_FRAGMENT_SHADER))
        check_rate_as_enum(c, as_enum);
}
RULES_FOR(GraphicsPipeline, check_static_shading_rate);
