/* A graphics pipeline's static fragment shading rate, as a size or as an enum. */
#include "rules/state/shading_rate.h"
#include "rules/pipeline/parts.h"

static void check_rate_as_size(Check *c, const VkPipelineFragmentShadingRateStateCreateInfoKHR *rate)
{
    check_fragment_side(c, &rate->fragmentSize.width, (SideRules){VU(04500), VU(04494), VU(04496), VU(04498)});
    check_fragment_side(c, &rate->fragmentSize.height, (SideRules){VU(04500), VU(04495), VU(04497), VU(04499)});
    need_valid_enum(c, VU(06567), &rate->combinerOps[0], VkFragmentShadingRateCombinerOpKHR);
    need_valid_enum(c, VU(06568), &rate->combinerOps[1], VkFragmentShadingRateCombinerOpKHR);
    check_rate_combiners(c, rate->combinerOps, (CombinerRules){VU(04501), VU(04502), VU(04506)});
}

static void check_rate_as_enum(Check *c, const VkPipelineFragmentShadingRateEnumStateCreateInfoNV *rate)
{
    need_valid_enum(c, VU(06569), &rate->shadingRateType, VkFragmentShadingRateTypeNV);
    need_valid_enum(c, VU(06570), &rate->shadingRate, VkFragmentShadingRateNV);
    if (rate->shadingRateType != VK_FRAGMENT_SHADING_RATE_TYPE_FRAGMENT_SIZE_NV)
        need(c, VU(04569), &rate->shadingRateType, FEATURE(fragmentShadingRateEnums));
    check_named_rate(c, &rate->shadingRate);
    need_valid_enum(c, VU(06571), &rate->combinerOps[0], VkFragmentShadingRateCombinerOpKHR);
    need_valid_enum(c, VU(06572), &rate->combinerOps[1], VkFragmentShadingRateCombinerOpKHR);
    check_rate_combiners(c, rate->combinerOps, (CombinerRules){VU(04571), VU(04572), VU(04573)});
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
