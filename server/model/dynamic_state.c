#include "model/dynamic_state.h"

enum {
    VERTEX = PART_VERTEX_INPUT,
    PRE = PART_PRE_RASTERIZATION,
    SHADER = PART_FRAGMENT_SHADER,
    OUTPUT = PART_FRAGMENT_OUTPUT,
    SHADING_RATE = PRE | SHADER,
    MULTISAMPLE = SHADER | OUTPUT,
};

#define RANGE(Holder, first, last) STRUCT_##Holder, offsetof(Holder, first), offsetof(Holder, last)
#define ONE(Holder, member) RANGE(Holder, member, member)

const DynamicStateInfo dynamic_state_infos[] = {
    {DYNAMIC(PRIMITIVE_RESTART_ENABLE), VERTEX, STRUCT_CmdSetPrimitiveRestartEnable,
     ONE(VkPipelineInputAssemblyStateCreateInfo, primitiveRestartEnable)},
    {DYNAMIC(PRIMITIVE_TOPOLOGY), VERTEX, STRUCT_CmdSetPrimitiveTopology,
     ONE(VkPipelineInputAssemblyStateCreateInfo, topology)},
    {DYNAMIC(VERTEX_INPUT_EXT), VERTEX, STRUCT_CmdSetVertexInputEXT},
    {DYNAMIC(VERTEX_INPUT_BINDING_STRIDE), VERTEX, STRUCT_CmdBindVertexBuffers2,
     ONE(VkVertexInputBindingDescription, stride)},

    {DYNAMIC(VIEWPORT), PRE, STRUCT_CmdSetViewport, ONE(VkPipelineViewportStateCreateInfo, pViewports)},
    {DYNAMIC(SCISSOR), PRE, STRUCT_CmdSetScissor, ONE(VkPipelineViewportStateCreateInfo, pScissors)},
    {DYNAMIC(VIEWPORT_WITH_COUNT), PRE, STRUCT_CmdSetViewportWithCount,
     RANGE(VkPipelineViewportStateCreateInfo, viewportCount, pViewports)},
    {DYNAMIC(SCISSOR_WITH_COUNT), PRE, STRUCT_CmdSetScissorWithCount,
     RANGE(VkPipelineViewportStateCreateInfo, scissorCount, pScissors)},
    {DYNAMIC(LINE_WIDTH), PRE, STRUCT_CmdSetLineWidth, ONE(VkPipelineRasterizationStateCreateInfo, lineWidth)},
    {DYNAMIC(DEPTH_BIAS), PRE, STRUCT_CmdSetDepthBias,
     RANGE(VkPipelineRasterizationStateCreateInfo, depthBiasConstantFactor, depthBiasSlopeFactor)},
    {DYNAMIC(DEPTH_BIAS), PRE, STRUCT_CmdSetDepthBias2EXT,
     RANGE(VkDepthBiasRepresentationInfoEXT, depthBiasRepresentation, depthBiasExact)},
    {DYNAMIC(CULL_MODE), PRE, STRUCT_CmdSetCullMode, ONE(VkPipelineRasterizationStateCreateInfo, cullMode)},
    {DYNAMIC(FRONT_FACE), PRE, STRUCT_CmdSetFrontFace, ONE(VkPipelineRasterizationStateCreateInfo, frontFace)},
    {DYNAMIC(RASTERIZER_DISCARD_ENABLE), PRE, STRUCT_CmdSetRasterizerDiscardEnable,
     ONE(VkPipelineRasterizationStateCreateInfo, rasterizerDiscardEnable)},
    {DYNAMIC(DEPTH_BIAS_ENABLE), PRE, STRUCT_CmdSetDepthBiasEnable,
     ONE(VkPipelineRasterizationStateCreateInfo, depthBiasEnable)},
    {DYNAMIC(DEPTH_CLAMP_ENABLE_EXT), PRE, STRUCT_CmdSetDepthClampEnableEXT,
     ONE(VkPipelineRasterizationStateCreateInfo, depthClampEnable)},
    {DYNAMIC(POLYGON_MODE_EXT), PRE, STRUCT_CmdSetPolygonModeEXT,
     ONE(VkPipelineRasterizationStateCreateInfo, polygonMode)},
    {DYNAMIC(PATCH_CONTROL_POINTS_EXT), PRE, STRUCT_CmdSetPatchControlPointsEXT,
     ONE(VkPipelineTessellationStateCreateInfo, patchControlPoints)},
    {DYNAMIC(TESSELLATION_DOMAIN_ORIGIN_EXT), PRE, STRUCT_CmdSetTessellationDomainOriginEXT,
     ONE(VkPipelineTessellationDomainOriginStateCreateInfo, domainOrigin)},
    {DYNAMIC(LINE_STIPPLE), PRE, STRUCT_CmdSetLineStipple,
     RANGE(VkPipelineRasterizationLineStateCreateInfo, lineStippleFactor, lineStipplePattern)},
    {DYNAMIC(LINE_RASTERIZATION_MODE_EXT), PRE, STRUCT_CmdSetLineRasterizationModeEXT,
     ONE(VkPipelineRasterizationLineStateCreateInfo, lineRasterizationMode)},
    {DYNAMIC(LINE_STIPPLE_ENABLE_EXT), PRE, STRUCT_CmdSetLineStippleEnableEXT,
     ONE(VkPipelineRasterizationLineStateCreateInfo, stippledLineEnable)},
    {DYNAMIC(RASTERIZATION_STREAM_EXT), PRE, STRUCT_CmdSetRasterizationStreamEXT,
     ONE(VkPipelineRasterizationStateStreamCreateInfoEXT, rasterizationStream)},
    {DYNAMIC(CONSERVATIVE_RASTERIZATION_MODE_EXT), PRE, STRUCT_CmdSetConservativeRasterizationModeEXT,
     ONE(VkPipelineRasterizationConservativeStateCreateInfoEXT, conservativeRasterizationMode)},
    {DYNAMIC(EXTRA_PRIMITIVE_OVERESTIMATION_SIZE_EXT), PRE, STRUCT_CmdSetExtraPrimitiveOverestimationSizeEXT,
     ONE(VkPipelineRasterizationConservativeStateCreateInfoEXT, extraPrimitiveOverestimationSize)},
    {DYNAMIC(DEPTH_CLIP_ENABLE_EXT), PRE, STRUCT_CmdSetDepthClipEnableEXT,
     ONE(VkPipelineRasterizationDepthClipStateCreateInfoEXT, depthClipEnable)},
    {DYNAMIC(PROVOKING_VERTEX_MODE_EXT), PRE, STRUCT_CmdSetProvokingVertexModeEXT,
     ONE(VkPipelineRasterizationProvokingVertexStateCreateInfoEXT, provokingVertexMode)},
    {DYNAMIC(DEPTH_CLIP_NEGATIVE_ONE_TO_ONE_EXT), PRE, STRUCT_CmdSetDepthClipNegativeOneToOneEXT,
     ONE(VkPipelineViewportDepthClipControlCreateInfoEXT, negativeOneToOne)},
    {DYNAMIC(DEPTH_CLAMP_RANGE_EXT), PRE, STRUCT_CmdSetDepthClampRangeEXT,
     RANGE(VkPipelineViewportDepthClampControlCreateInfoEXT, depthClampMode, pDepthClampRange)},
    {DYNAMIC(DISCARD_RECTANGLE_EXT), PRE, STRUCT_CmdSetDiscardRectangleEXT,
     ONE(VkPipelineDiscardRectangleStateCreateInfoEXT, pDiscardRectangles)},
    {DYNAMIC(DISCARD_RECTANGLE_ENABLE_EXT), PRE, STRUCT_CmdSetDiscardRectangleEnableEXT},
    {DYNAMIC(DISCARD_RECTANGLE_MODE_EXT), PRE, STRUCT_CmdSetDiscardRectangleModeEXT,
     ONE(VkPipelineDiscardRectangleStateCreateInfoEXT, discardRectangleMode)},
    {DYNAMIC(VIEWPORT_W_SCALING_NV), PRE, STRUCT_CmdSetViewportWScalingNV,
     ONE(VkPipelineViewportWScalingStateCreateInfoNV, pViewportWScalings)},
    {DYNAMIC(VIEWPORT_W_SCALING_ENABLE_NV), PRE, STRUCT_CmdSetViewportWScalingEnableNV,
     ONE(VkPipelineViewportWScalingStateCreateInfoNV, viewportWScalingEnable)},
    {DYNAMIC(VIEWPORT_SWIZZLE_NV), PRE, STRUCT_CmdSetViewportSwizzleNV,
     RANGE(VkPipelineViewportSwizzleStateCreateInfoNV, viewportCount, pViewportSwizzles)},
    {DYNAMIC(EXCLUSIVE_SCISSOR_NV), PRE, STRUCT_CmdSetExclusiveScissorNV,
     ONE(VkPipelineViewportExclusiveScissorStateCreateInfoNV, pExclusiveScissors)},
    {DYNAMIC(EXCLUSIVE_SCISSOR_ENABLE_NV), PRE, STRUCT_CmdSetExclusiveScissorEnableNV},
    {DYNAMIC(SHADING_RATE_IMAGE_ENABLE_NV), PRE, STRUCT_CmdSetShadingRateImageEnableNV,
     ONE(VkPipelineViewportShadingRateImageStateCreateInfoNV, shadingRateImageEnable)},
    {DYNAMIC(VIEWPORT_SHADING_RATE_PALETTE_NV), PRE, STRUCT_CmdSetViewportShadingRatePaletteNV,
     ONE(VkPipelineViewportShadingRateImageStateCreateInfoNV, pShadingRatePalettes)},
    {DYNAMIC(VIEWPORT_COARSE_SAMPLE_ORDER_NV), PRE, STRUCT_CmdSetCoarseSampleOrderNV,
     RANGE(VkPipelineViewportCoarseSampleOrderStateCreateInfoNV, sampleOrderType, pCustomSampleOrders)},

    {DYNAMIC(FRAGMENT_SHADING_RATE_KHR), SHADING_RATE, STRUCT_CmdSetFragmentShadingRateKHR,
     RANGE(VkPipelineFragmentShadingRateStateCreateInfoKHR, fragmentSize, combinerOps)},
    {DYNAMIC(FRAGMENT_SHADING_RATE_KHR), SHADING_RATE, STRUCT_CmdSetFragmentShadingRateEnumNV,
     RANGE(VkPipelineFragmentShadingRateEnumStateCreateInfoNV, shadingRateType, combinerOps)},

    {DYNAMIC(DEPTH_TEST_ENABLE), SHADER, STRUCT_CmdSetDepthTestEnable,
     ONE(VkPipelineDepthStencilStateCreateInfo, depthTestEnable)},
    {DYNAMIC(DEPTH_WRITE_ENABLE), SHADER, STRUCT_CmdSetDepthWriteEnable,
     ONE(VkPipelineDepthStencilStateCreateInfo, depthWriteEnable)},
    {DYNAMIC(DEPTH_COMPARE_OP), SHADER, STRUCT_CmdSetDepthCompareOp,
     ONE(VkPipelineDepthStencilStateCreateInfo, depthCompareOp)},
    {DYNAMIC(DEPTH_BOUNDS_TEST_ENABLE), SHADER, STRUCT_CmdSetDepthBoundsTestEnable,
     ONE(VkPipelineDepthStencilStateCreateInfo, depthBoundsTestEnable)},
    {DYNAMIC(DEPTH_BOUNDS), SHADER, STRUCT_CmdSetDepthBounds,
     RANGE(VkPipelineDepthStencilStateCreateInfo, minDepthBounds, maxDepthBounds)},
    {DYNAMIC(STENCIL_TEST_ENABLE), SHADER, STRUCT_CmdSetStencilTestEnable,
     ONE(VkPipelineDepthStencilStateCreateInfo, stencilTestEnable)},
    {DYNAMIC(STENCIL_OP), SHADER, STRUCT_CmdSetStencilOp, RANGE(VkStencilOpState, failOp, compareOp)},
    {DYNAMIC(STENCIL_COMPARE_MASK), SHADER, STRUCT_CmdSetStencilCompareMask, ONE(VkStencilOpState, compareMask)},
    {DYNAMIC(STENCIL_WRITE_MASK), SHADER, STRUCT_CmdSetStencilWriteMask, ONE(VkStencilOpState, writeMask)},
    {DYNAMIC(STENCIL_REFERENCE), SHADER, STRUCT_CmdSetStencilReference, ONE(VkStencilOpState, reference)},
    {DYNAMIC(REPRESENTATIVE_FRAGMENT_TEST_ENABLE_NV), SHADER, STRUCT_CmdSetRepresentativeFragmentTestEnableNV,
     ONE(VkPipelineRepresentativeFragmentTestStateCreateInfoNV, representativeFragmentTestEnable)},

    {DYNAMIC(RASTERIZATION_SAMPLES_EXT), MULTISAMPLE, STRUCT_CmdSetRasterizationSamplesEXT,
     ONE(VkPipelineMultisampleStateCreateInfo, rasterizationSamples)},
    {DYNAMIC(SAMPLE_MASK_EXT), MULTISAMPLE, STRUCT_CmdSetSampleMaskEXT,
     ONE(VkPipelineMultisampleStateCreateInfo, pSampleMask)},
    {DYNAMIC(ALPHA_TO_COVERAGE_ENABLE_EXT), MULTISAMPLE, STRUCT_CmdSetAlphaToCoverageEnableEXT,
     ONE(VkPipelineMultisampleStateCreateInfo, alphaToCoverageEnable)},
    {DYNAMIC(ALPHA_TO_ONE_ENABLE_EXT), MULTISAMPLE, STRUCT_CmdSetAlphaToOneEnableEXT,
     ONE(VkPipelineMultisampleStateCreateInfo, alphaToOneEnable)},
    {DYNAMIC(SAMPLE_LOCATIONS_EXT), MULTISAMPLE, STRUCT_CmdSetSampleLocationsEXT,
     ONE(VkPipelineSampleLocationsStateCreateInfoEXT, sampleLocationsInfo)},
    {DYNAMIC(SAMPLE_LOCATIONS_ENABLE_EXT), MULTISAMPLE, STRUCT_CmdSetSampleLocationsEnableEXT,
     ONE(VkPipelineSampleLocationsStateCreateInfoEXT, sampleLocationsEnable)},
    {DYNAMIC(COVERAGE_TO_COLOR_ENABLE_NV), MULTISAMPLE, STRUCT_CmdSetCoverageToColorEnableNV,
     ONE(VkPipelineCoverageToColorStateCreateInfoNV, coverageToColorEnable)},
    {DYNAMIC(COVERAGE_TO_COLOR_LOCATION_NV), MULTISAMPLE, STRUCT_CmdSetCoverageToColorLocationNV,
     ONE(VkPipelineCoverageToColorStateCreateInfoNV, coverageToColorLocation)},
    {DYNAMIC(COVERAGE_MODULATION_MODE_NV), MULTISAMPLE, STRUCT_CmdSetCoverageModulationModeNV,
     ONE(VkPipelineCoverageModulationStateCreateInfoNV, coverageModulationMode)},
    {DYNAMIC(COVERAGE_MODULATION_TABLE_ENABLE_NV), MULTISAMPLE, STRUCT_CmdSetCoverageModulationTableEnableNV,
     ONE(VkPipelineCoverageModulationStateCreateInfoNV, coverageModulationTableEnable)},
    {DYNAMIC(COVERAGE_MODULATION_TABLE_NV), MULTISAMPLE, STRUCT_CmdSetCoverageModulationTableNV,
     RANGE(VkPipelineCoverageModulationStateCreateInfoNV, coverageModulationTableCount, pCoverageModulationTable)},
    {DYNAMIC(COVERAGE_REDUCTION_MODE_NV), MULTISAMPLE, STRUCT_CmdSetCoverageReductionModeNV,
     ONE(VkPipelineCoverageReductionStateCreateInfoNV, coverageReductionMode)},

    {DYNAMIC(LOGIC_OP_ENABLE_EXT), OUTPUT, STRUCT_CmdSetLogicOpEnableEXT,
     ONE(VkPipelineColorBlendStateCreateInfo, logicOpEnable)},
    {DYNAMIC(LOGIC_OP_EXT), OUTPUT, STRUCT_CmdSetLogicOpEXT, ONE(VkPipelineColorBlendStateCreateInfo, logicOp)},
    {DYNAMIC(BLEND_CONSTANTS), OUTPUT, STRUCT_CmdSetBlendConstants,
     ONE(VkPipelineColorBlendStateCreateInfo, blendConstants)},
    {DYNAMIC(COLOR_BLEND_ENABLE_EXT), OUTPUT, STRUCT_CmdSetColorBlendEnableEXT,
     ONE(VkPipelineColorBlendAttachmentState, blendEnable)},
    {DYNAMIC(COLOR_BLEND_EQUATION_EXT), OUTPUT, STRUCT_CmdSetColorBlendEquationEXT,
     RANGE(VkPipelineColorBlendAttachmentState, srcColorBlendFactor, alphaBlendOp)},
    {DYNAMIC(COLOR_WRITE_MASK_EXT), OUTPUT, STRUCT_CmdSetColorWriteMaskEXT,
     ONE(VkPipelineColorBlendAttachmentState, colorWriteMask)},
    {DYNAMIC(COLOR_BLEND_ADVANCED_EXT), OUTPUT, STRUCT_CmdSetColorBlendAdvancedEXT,
     RANGE(VkPipelineColorBlendAdvancedStateCreateInfoEXT, srcPremultiplied, blendOverlap)},
    {DYNAMIC(COLOR_BLEND_ADVANCED_EXT), OUTPUT, STRUCT_CmdSetColorBlendAdvancedEXT,
     ONE(VkPipelineColorBlendAttachmentState, colorBlendOp)},
    {DYNAMIC(COLOR_WRITE_ENABLE_EXT), OUTPUT, STRUCT_CmdSetColorWriteEnableEXT,
     ONE(VkPipelineColorWriteCreateInfoEXT, pColorWriteEnables)},
    {DYNAMIC(ATTACHMENT_FEEDBACK_LOOP_ENABLE_EXT), OUTPUT, STRUCT_CmdSetAttachmentFeedbackLoopEnableEXT},
};

const size_t dynamic_state_info_count = COUNT_OF(dynamic_state_infos);

const DynamicStateInfo *dynamic_state_main_rows[DYNAMIC_STATE_COUNT + 1];
static const DynamicStateInfo *by_command[STRUCT_COUNT];
static DynamicStateRows by_holder[STRUCT_COUNT];

__attribute__((constructor)) static void index_dynamic_states(void)
{
    for (size_t i = COUNT_OF(dynamic_state_infos); i-- > 0;) {
        dynamic_state_main_rows[dynamic_state_index(dynamic_state_infos[i].state)] = &dynamic_state_infos[i];
        by_command[dynamic_state_infos[i].command] = &dynamic_state_infos[i];
        DynamicStateRows *rows = &by_holder[dynamic_state_infos[i].holder];
        *rows = (DynamicStateRows){&dynamic_state_infos[i], rows->end ? rows->end : &dynamic_state_infos[i + 1]};
    }
}

DynamicStateRows dynamic_states_held_by(StructId holder)
{
    return by_holder[holder];
}

const DynamicStateInfo *dynamic_state_set_by(StructId command)
{
    return by_command[command];
}
