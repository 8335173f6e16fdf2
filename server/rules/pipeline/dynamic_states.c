/* Which state a graphics pipeline may make dynamic. */
#include "rules/pipeline/parts.h"

static const ValueNeed state_needs[] = {
    {DYNAMIC(CULL_MODE), VU(03378), {VERSION(1, 3), FEATURE(extendedDynamicState)}},
    {DYNAMIC(FRONT_FACE), VU(03378), {VERSION(1, 3), FEATURE(extendedDynamicState)}},
    {DYNAMIC(PRIMITIVE_TOPOLOGY), VU(03378), {VERSION(1, 3), FEATURE(extendedDynamicState)}},
    {DYNAMIC(VIEWPORT_WITH_COUNT), VU(03378), {VERSION(1, 3), FEATURE(extendedDynamicState)}},
    {DYNAMIC(SCISSOR_WITH_COUNT), VU(03378), {VERSION(1, 3), FEATURE(extendedDynamicState)}},
    {DYNAMIC(VERTEX_INPUT_BINDING_STRIDE), VU(03378), {VERSION(1, 3), FEATURE(extendedDynamicState)}},
    {DYNAMIC(DEPTH_TEST_ENABLE), VU(03378), {VERSION(1, 3), FEATURE(extendedDynamicState)}},
    {DYNAMIC(DEPTH_WRITE_ENABLE), VU(03378), {VERSION(1, 3), FEATURE(extendedDynamicState)}},
    {DYNAMIC(DEPTH_COMPARE_OP), VU(03378), {VERSION(1, 3), FEATURE(extendedDynamicState)}},
    {DYNAMIC(DEPTH_BOUNDS_TEST_ENABLE), VU(03378), {VERSION(1, 3), FEATURE(extendedDynamicState)}},
    {DYNAMIC(STENCIL_TEST_ENABLE), VU(03378), {VERSION(1, 3), FEATURE(extendedDynamicState)}},
    {DYNAMIC(STENCIL_OP), VU(03378), {VERSION(1, 3), FEATURE(extendedDynamicState)}},
    {DYNAMIC(DEPTH_BIAS_ENABLE), VU(04868), {VERSION(1, 3), FEATURE(extendedDynamicState2)}},
    {DYNAMIC(PRIMITIVE_RESTART_ENABLE), VU(04868), {VERSION(1, 3), FEATURE(extendedDynamicState2)}},
    {DYNAMIC(RASTERIZER_DISCARD_ENABLE), VU(04868), {VERSION(1, 3), FEATURE(extendedDynamicState2)}},
    {DYNAMIC(LOGIC_OP_EXT), VU(04869), {FEATURE(extendedDynamicState2LogicOp)}},
    {DYNAMIC(PATCH_CONTROL_POINTS_EXT), VU(04870), {FEATURE(extendedDynamicState2PatchControlPoints)}},
    {DYNAMIC(COLOR_WRITE_ENABLE_EXT), VU(04800), {FEATURE(colorWriteEnable)}},
    {DYNAMIC(TESSELLATION_DOMAIN_ORIGIN_EXT), VU(07370), {FEATURE(extendedDynamicState3TessellationDomainOrigin)}},
    {DYNAMIC(DEPTH_CLAMP_ENABLE_EXT), VU(07371), {FEATURE(extendedDynamicState3DepthClampEnable)}},
    {DYNAMIC(POLYGON_MODE_EXT), VU(07372), {FEATURE(extendedDynamicState3PolygonMode)}},
    {DYNAMIC(RASTERIZATION_SAMPLES_EXT), VU(07373), {FEATURE(extendedDynamicState3RasterizationSamples)}},
    {DYNAMIC(SAMPLE_MASK_EXT), VU(07374), {FEATURE(extendedDynamicState3SampleMask)}},
    {DYNAMIC(ALPHA_TO_COVERAGE_ENABLE_EXT), VU(07375), {FEATURE(extendedDynamicState3AlphaToCoverageEnable)}},
    {DYNAMIC(ALPHA_TO_ONE_ENABLE_EXT), VU(07376), {FEATURE(extendedDynamicState3AlphaToOneEnable)}},
    {DYNAMIC(LOGIC_OP_ENABLE_EXT), VU(07377), {FEATURE(extendedDynamicState3LogicOpEnable)}},
    {DYNAMIC(COLOR_BLEND_ENABLE_EXT), VU(07378), {FEATURE(extendedDynamicState3ColorBlendEnable)}},
    {DYNAMIC(COLOR_BLEND_EQUATION_EXT), VU(07379), {FEATURE(extendedDynamicState3ColorBlendEquation)}},
    {DYNAMIC(COLOR_WRITE_MASK_EXT), VU(07380), {FEATURE(extendedDynamicState3ColorWriteMask)}},
    {DYNAMIC(RASTERIZATION_STREAM_EXT), VU(07381), {FEATURE(extendedDynamicState3RasterizationStream)}},
    {DYNAMIC(CONSERVATIVE_RASTERIZATION_MODE_EXT),
     VU(07382),
     {FEATURE(extendedDynamicState3ConservativeRasterizationMode)}},
    {DYNAMIC(EXTRA_PRIMITIVE_OVERESTIMATION_SIZE_EXT),
     VU(07383),
     {FEATURE(extendedDynamicState3ExtraPrimitiveOverestimationSize)}},
    {DYNAMIC(DEPTH_CLIP_ENABLE_EXT), VU(07384), {FEATURE(extendedDynamicState3DepthClipEnable)}},
    {DYNAMIC(SAMPLE_LOCATIONS_ENABLE_EXT), VU(07385), {FEATURE(extendedDynamicState3SampleLocationsEnable)}},
    {DYNAMIC(COLOR_BLEND_ADVANCED_EXT), VU(07386), {FEATURE(extendedDynamicState3ColorBlendAdvanced)}},
    {DYNAMIC(PROVOKING_VERTEX_MODE_EXT), VU(07387), {FEATURE(extendedDynamicState3ProvokingVertexMode)}},
    {DYNAMIC(LINE_RASTERIZATION_MODE_EXT), VU(07388), {FEATURE(extendedDynamicState3LineRasterizationMode)}},
    {DYNAMIC(LINE_STIPPLE_ENABLE_EXT), VU(07389), {FEATURE(extendedDynamicState3LineStippleEnable)}},
    {DYNAMIC(DEPTH_CLIP_NEGATIVE_ONE_TO_ONE_EXT), VU(07390), {FEATURE(extendedDynamicState3DepthClipNegativeOneToOne)}},
    {DYNAMIC(VIEWPORT_W_SCALING_ENABLE_NV), VU(07391), {FEATURE(extendedDynamicState3ViewportWScalingEnable)}},
    {DYNAMIC(VIEWPORT_SWIZZLE_NV), VU(07392), {FEATURE(extendedDynamicState3ViewportSwizzle)}},
    {DYNAMIC(COVERAGE_TO_COLOR_ENABLE_NV), VU(07393), {FEATURE(extendedDynamicState3CoverageToColorEnable)}},
    {DYNAMIC(COVERAGE_TO_COLOR_LOCATION_NV), VU(07394), {FEATURE(extendedDynamicState3CoverageToColorLocation)}},
    {DYNAMIC(COVERAGE_MODULATION_MODE_NV), VU(07395), {FEATURE(extendedDynamicState3CoverageModulationMode)}},
    {DYNAMIC(COVERAGE_MODULATION_TABLE_ENABLE_NV),
     VU(07396),
     {FEATURE(extendedDynamicState3CoverageModulationTableEnable)}},
    {DYNAMIC(COVERAGE_MODULATION_TABLE_NV), VU(07397), {FEATURE(extendedDynamicState3CoverageModulationTable)}},
    {DYNAMIC(COVERAGE_REDUCTION_MODE_NV), VU(07398), {FEATURE(extendedDynamicState3CoverageReductionMode)}},
    {DYNAMIC(REPRESENTATIVE_FRAGMENT_TEST_ENABLE_NV),
     VU(07399),
     {FEATURE(extendedDynamicState3RepresentativeFragmentTestEnable)}},
    {DYNAMIC(SHADING_RATE_IMAGE_ENABLE_NV), VU(07400), {FEATURE(extendedDynamicState3ShadingRateImageEnable)}},
};

static Rule rule_against_mesh_shading(VkDynamicState state)
{
    switch (state) {
    case DYNAMIC(PRIMITIVE_TOPOLOGY):
    case DYNAMIC(VERTEX_INPUT_BINDING_STRIDE):
        return VU(07065);
    case DYNAMIC(PRIMITIVE_RESTART_ENABLE):
    case DYNAMIC(PATCH_CONTROL_POINTS_EXT):
        return VU(07066);
    case DYNAMIC(VERTEX_INPUT_EXT):
        return VU(07067);
    default:
        return NO_RULE;
    }
}

static void check_pre_rasterization_state(Check *c, const GraphicsPipeline *p, const VkDynamicState *state)
{
    Rule mesh_rule = p->stage_mask & VK_SHADER_STAGE_MESH_BIT_EXT ? rule_against_mesh_shading(*state) : NO_RULE;
    if (mesh_rule)
        fail(c, mesh_rule, state, "%s, which a pipeline with a mesh shader must not have.", says(c, state));
    if (*state == DYNAMIC(VERTEX_INPUT_EXT))
        need(c, VU(04807), state, FEATURE(vertexInputDynamicState));
    if (*state == DYNAMIC(VIEWPORT) && pipeline_is_dynamic(p, DYNAMIC(VIEWPORT_WITH_COUNT)))
        fail(c, VU(04132), state, "%s, but VK_DYNAMIC_STATE_VIEWPORT_WITH_COUNT is set too. Keep one.", says(c, state));
    if (*state == DYNAMIC(SCISSOR) && pipeline_is_dynamic(p, DYNAMIC(SCISSOR_WITH_COUNT)))
        fail(c, VU(04133), state, "%s, but VK_DYNAMIC_STATE_SCISSOR_WITH_COUNT is set too. Keep one.", says(c, state));
    if (*state == DYNAMIC(CONSERVATIVE_RASTERIZATION_MODE_EXT) &&
        !pipeline_is_dynamic(p, DYNAMIC(EXTRA_PRIMITIVE_OVERESTIMATION_SIZE_EXT)) &&
        !CHAINED(p->own.rasterization, VkPipelineRasterizationConservativeStateCreateInfoEXT))
        fail(c, VU(09639), state,
             "%s, so the overestimation size must be dynamic too, or be given by a "
             "VkPipelineRasterizationConservativeStateCreateInfoEXT.",
             says(c, state));
}

static const ValueNeed *needs_by_state[DYNAMIC_STATE_COUNT + 1];

/* No state has two rows. */
__attribute__((constructor)) static void index_state_needs(void)
{
    for (const ValueNeed *row = state_needs; row < state_needs + COUNT_OF(state_needs); row++)
        needs_by_state[dynamic_state_index((VkDynamicState)row->value)] = row;
}

static void note_extension_revision(Check *c, const VkDynamicState *state)
{
    if (*state == DYNAMIC(EXCLUSIVE_SCISSOR_ENABLE_NV) || *state == DYNAMIC(DISCARD_RECTANGLE_ENABLE_EXT) ||
        *state == DYNAMIC(DISCARD_RECTANGLE_MODE_EXT))
        unchecked(c, state, "%s needs revision 2 of its extension, and revisions are not checked.", value_of(c, state));
}
RULES_UNCHECKED("The revisions of a device's extensions are not read.", 07854, 07855, 07856);

static void check_dynamic_states_allowed(Check *c, const GraphicsPipeline *p)
{
    FOR_EACH(state, p->info->pDynamicState ? p->info->pDynamicState->pDynamicStates : NULL) {
        const ValueNeed *row = needs_by_state[dynamic_state_index(*state)];
        if (row)
            need_any_at(c, row->rule, PLACE(state), row->any_of);
        note_extension_revision(c, state);
        if (*state == DYNAMIC(RAY_TRACING_PIPELINE_STACK_SIZE_KHR))
            fail(c, VU(03578), state, "%s, which is not for graphics pipelines.", says(c, state));
        if (p->own_parts & PART_PRE_RASTERIZATION)
            check_pre_rasterization_state(c, p, state);
    }
}
RULES_FOR(GraphicsPipeline, check_dynamic_states_allowed);
