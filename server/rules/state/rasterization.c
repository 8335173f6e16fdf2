/* Rasterisation state but for lines: polygons, streams, conservative rasterisation, provoking vertex, depth bias. */
#include "rules/state/common.h"

static void check_polygon_mode(Check *c, const VkPolygonMode *mode)
{
    if (*mode == VK_POLYGON_MODE_FILL_RECTANGLE_NV)
        need(c, VU(01414, 07425), mode, EXTENSION(VK_NV_fill_rectangle));
    else if (*mode != VK_POLYGON_MODE_FILL)
        need(c, VU(01507, 07424), mode, FEATURE(fillModeNonSolid));
}

static void check_rasterization(Check *c, const VkPipelineRasterizationStateCreateInfo *state)
{
    if (state->depthClampEnable && IS_STATIC(c, DEPTH_CLAMP_ENABLE_EXT))
        need(c, VU(00782), &state->depthClampEnable, FEATURE(depthClamp));
    if (!IS_STATIC(c, POLYGON_MODE_EXT))
        return;
    check_polygon_mode(c, &state->polygonMode);
    if (state->polygonMode == VK_POLYGON_MODE_POINT && !state->rasterizerDiscardEnable)
        need_if_subset(c, VU(04458), &state->polygonMode, FEATURE(pointPolygons));
}
RULES_FOR(VkPipelineRasterizationStateCreateInfo, check_rasterization);

static void check_set_polygon_mode(Check *c, const CmdSetPolygonModeEXT *set)
{
    check_polygon_mode(c, &set->polygonMode);
}
RULES_FOR(CmdSetPolygonModeEXT, check_set_polygon_mode);

static void check_set_depth_clamp(Check *c, const CmdSetDepthClampEnableEXT *set)
{
    if (set->depthClampEnable)
        need(c, VU(07449), &set->depthClampEnable, FEATURE(depthClamp));
}
RULES_FOR(CmdSetDepthClampEnableEXT, check_set_depth_clamp);

static void check_overestimation(Check *c, const float *size)
{
    if (IS_STATIC(c, EXTRA_PRIMITIVE_OVERESTIMATION_SIZE_EXT))
        need_up_to_limit(c, VU(01769, 07428), size, 0, LIMIT(maxExtraPrimitiveOverestimationSize));
}

static void check_conservative(Check *c, const VkPipelineRasterizationConservativeStateCreateInfoEXT *conservative)
{
    check_overestimation(c, &conservative->extraPrimitiveOverestimationSize);
}
RULES_FOR(VkPipelineRasterizationConservativeStateCreateInfoEXT, check_conservative);

static void check_set_overestimation(Check *c, const CmdSetExtraPrimitiveOverestimationSizeEXT *set)
{
    check_overestimation(c, &set->extraPrimitiveOverestimationSize);
}
RULES_FOR(CmdSetExtraPrimitiveOverestimationSizeEXT, check_set_overestimation);

static void check_stream(Check *c, const uint32_t *stream)
{
    need_below(c, VU(02325, 07412), stream, LIMIT(maxTransformFeedbackStreams));
    if (*stream != 0)
        need_property(c, VU(02326, 07413), stream, LIMIT(transformFeedbackRasterizationStreamSelect));
}

static void check_stream_state(Check *c, const VkPipelineRasterizationStateStreamCreateInfoEXT *state)
{
    need(c, VU(02324), state, FEATURE(geometryStreams));
    if (IS_STATIC(c, RASTERIZATION_STREAM_EXT))
        check_stream(c, &state->rasterizationStream);
}
RULES_FOR(VkPipelineRasterizationStateStreamCreateInfoEXT, check_stream_state);

static void check_set_stream(Check *c, const CmdSetRasterizationStreamEXT *set)
{
    check_stream(c, &set->rasterizationStream);
}
RULES_FOR(CmdSetRasterizationStreamEXT, check_set_stream);

static void check_provoking_vertex(Check *c, const VkProvokingVertexModeEXT *mode)
{
    if (*mode == VK_PROVOKING_VERTEX_MODE_LAST_VERTEX_EXT && IS_STATIC(c, PROVOKING_VERTEX_MODE_EXT))
        need(c, VU(04883, 07447), mode, FEATURE(provokingVertexLast));
}

static void check_provoking_state(Check *c, const VkPipelineRasterizationProvokingVertexStateCreateInfoEXT *state)
{
    check_provoking_vertex(c, &state->provokingVertexMode);
}
RULES_FOR(VkPipelineRasterizationProvokingVertexStateCreateInfoEXT, check_provoking_state);

static void check_set_provoking_vertex(Check *c, const CmdSetProvokingVertexModeEXT *set)
{
    check_provoking_vertex(c, &set->provokingVertexMode);
}
RULES_FOR(CmdSetProvokingVertexModeEXT, check_set_provoking_vertex);

static void check_bias_representation(Check *c, const VkDepthBiasRepresentationInfoEXT *info)
{
    static const ValueNeed needs[] = {
        {VK_DEPTH_BIAS_REPRESENTATION_LEAST_REPRESENTABLE_VALUE_FORCE_UNORM_EXT,
         VU(08947),
         {FEATURE(leastRepresentableValueForceUnormRepresentation)}},
        {VK_DEPTH_BIAS_REPRESENTATION_FLOAT_EXT, VU(08948), {FEATURE(floatRepresentation)}},
    };
    if (!IS_STATIC(c, DEPTH_BIAS))
        return;
    need_for_value(c, &info->depthBiasRepresentation, needs);
    if (info->depthBiasExact)
        need(c, VU(08949), &info->depthBiasExact, FEATURE(depthBiasExact));
}
RULES_FOR(VkDepthBiasRepresentationInfoEXT, check_bias_representation);

static void check_set_bias(Check *c, const CmdSetDepthBias *set)
{
    if (set->depthBiasClamp != 0.0F)
        need(c, VU(00790), &set->depthBiasClamp, FEATURE(depthBiasClamp));
}
RULES_FOR(CmdSetDepthBias, check_set_bias);

static void check_bias_info(Check *c, const VkDepthBiasInfoEXT *info)
{
    if (info->depthBiasClamp != 0.0F)
        need(c, VU(08950), &info->depthBiasClamp, FEATURE(depthBiasClamp));
}
RULES_FOR(VkDepthBiasInfoEXT, check_bias_info);
