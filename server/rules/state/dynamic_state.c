/* What must be enabled for each vkCmdSet… to be recorded at all, and the list of a pipeline's dynamic states. */
#include "rules/state/common.h"
#include "rules/state/list_index.h"

typedef struct CommandNeed {
    Rule rule;
    Capability any_of[4];
} CommandNeed;

/* clang-format off */
#define EXTENDED_1 {VU(08971), {VERSION(1, 3), FEATURE(extendedDynamicState), FEATURE(shaderObject)}}
#define EXTENDED_2 {VU(08970), {VERSION(1, 3), FEATURE(extendedDynamicState2), FEATURE(shaderObject)}}
#define OPTIONAL_2(name) {VU(09422), {FEATURE(extendedDynamicState2##name), FEATURE(shaderObject)}}
#define EXTENDED_3(name) {VU(09423), {FEATURE(extendedDynamicState3##name), FEATURE(shaderObject)}}
/* clang-format on */

/* The feature for setting the state dynamically. */
static const CommandNeed dynamic_needs[STRUCT_COUNT] = {
    [STRUCT_CmdBindVertexBuffers2] = EXTENDED_1,
    [STRUCT_CmdSetCullMode] = EXTENDED_1,
    [STRUCT_CmdSetDepthBoundsTestEnable] = EXTENDED_1,
    [STRUCT_CmdSetDepthCompareOp] = EXTENDED_1,
    [STRUCT_CmdSetDepthTestEnable] = EXTENDED_1,
    [STRUCT_CmdSetDepthWriteEnable] = EXTENDED_1,
    [STRUCT_CmdSetFrontFace] = EXTENDED_1,
    [STRUCT_CmdSetPrimitiveTopology] = EXTENDED_1,
    [STRUCT_CmdSetScissorWithCount] = EXTENDED_1,
    [STRUCT_CmdSetStencilOp] = EXTENDED_1,
    [STRUCT_CmdSetStencilTestEnable] = EXTENDED_1,
    [STRUCT_CmdSetViewportWithCount] = EXTENDED_1,
    [STRUCT_CmdSetDepthBiasEnable] = EXTENDED_2,
    [STRUCT_CmdSetPrimitiveRestartEnable] = EXTENDED_2,
    [STRUCT_CmdSetRasterizerDiscardEnable] = EXTENDED_2,
    [STRUCT_CmdSetLogicOpEXT] = OPTIONAL_2(LogicOp),
    [STRUCT_CmdSetPatchControlPointsEXT] = OPTIONAL_2(PatchControlPoints),
    [STRUCT_CmdSetAlphaToCoverageEnableEXT] = EXTENDED_3(AlphaToCoverageEnable),
    [STRUCT_CmdSetAlphaToOneEnableEXT] = EXTENDED_3(AlphaToOneEnable),
    [STRUCT_CmdSetColorBlendAdvancedEXT] = EXTENDED_3(ColorBlendAdvanced),
    [STRUCT_CmdSetColorBlendEnableEXT] = EXTENDED_3(ColorBlendEnable),
    [STRUCT_CmdSetColorBlendEquationEXT] = EXTENDED_3(ColorBlendEquation),
    [STRUCT_CmdSetColorWriteMaskEXT] = EXTENDED_3(ColorWriteMask),
    [STRUCT_CmdSetConservativeRasterizationModeEXT] = EXTENDED_3(ConservativeRasterizationMode),
    [STRUCT_CmdSetCoverageModulationModeNV] = EXTENDED_3(CoverageModulationMode),
    [STRUCT_CmdSetCoverageModulationTableEnableNV] = EXTENDED_3(CoverageModulationTableEnable),
    [STRUCT_CmdSetCoverageModulationTableNV] = EXTENDED_3(CoverageModulationTable),
    [STRUCT_CmdSetCoverageReductionModeNV] = EXTENDED_3(CoverageReductionMode),
    [STRUCT_CmdSetCoverageToColorEnableNV] = EXTENDED_3(CoverageToColorEnable),
    [STRUCT_CmdSetCoverageToColorLocationNV] = EXTENDED_3(CoverageToColorLocation),
    [STRUCT_CmdSetDepthClampEnableEXT] = EXTENDED_3(DepthClampEnable),
    [STRUCT_CmdSetDepthClipEnableEXT] = EXTENDED_3(DepthClipEnable),
    [STRUCT_CmdSetDepthClipNegativeOneToOneEXT] = EXTENDED_3(DepthClipNegativeOneToOne),
    [STRUCT_CmdSetExtraPrimitiveOverestimationSizeEXT] = EXTENDED_3(ExtraPrimitiveOverestimationSize),
    [STRUCT_CmdSetLineRasterizationModeEXT] = EXTENDED_3(LineRasterizationMode),
    [STRUCT_CmdSetLineStippleEnableEXT] = EXTENDED_3(LineStippleEnable),
    [STRUCT_CmdSetLogicOpEnableEXT] = EXTENDED_3(LogicOpEnable),
    [STRUCT_CmdSetPolygonModeEXT] = EXTENDED_3(PolygonMode),
    [STRUCT_CmdSetProvokingVertexModeEXT] = EXTENDED_3(ProvokingVertexMode),
    [STRUCT_CmdSetRasterizationSamplesEXT] = EXTENDED_3(RasterizationSamples),
    [STRUCT_CmdSetRasterizationStreamEXT] = EXTENDED_3(RasterizationStream),
    [STRUCT_CmdSetRepresentativeFragmentTestEnableNV] = EXTENDED_3(RepresentativeFragmentTestEnable),
    [STRUCT_CmdSetSampleLocationsEnableEXT] = EXTENDED_3(SampleLocationsEnable),
    [STRUCT_CmdSetSampleMaskEXT] = EXTENDED_3(SampleMask),
    [STRUCT_CmdSetShadingRateImageEnableNV] = EXTENDED_3(ShadingRateImageEnable),
    [STRUCT_CmdSetTessellationDomainOriginEXT] = EXTENDED_3(TessellationDomainOrigin),
    [STRUCT_CmdSetViewportSwizzleNV] = EXTENDED_3(ViewportSwizzle),
    [STRUCT_CmdSetViewportWScalingEnableNV] = EXTENDED_3(ViewportWScalingEnable),
    [STRUCT_CmdSetVertexInputEXT] = {VU(08546), {FEATURE(vertexInputDynamicState), FEATURE(shaderObject)}},
    [STRUCT_CmdSetAttachmentFeedbackLoopEnableEXT] = {VU(08862), {FEATURE(attachmentFeedbackLoopDynamicState)}},
};

/* The feature for the state itself, whatever its value. */
static const CommandNeed state_needs[STRUCT_COUNT] = {
    [STRUCT_CmdSetColorWriteEnableEXT] = {VU(04803), {FEATURE(colorWriteEnable)}},
    [STRUCT_CmdSetDepthClipEnableEXT] = {VU(07451), {FEATURE(depthClipEnable)}},
    [STRUCT_CmdSetDepthClipNegativeOneToOneEXT] = {VU(07453), {FEATURE(depthClipControl)}},
    [STRUCT_CmdSetExclusiveScissorNV] = {VU(02031), {FEATURE(exclusiveScissor)}},
    [STRUCT_CmdSetFragmentShadingRateEnumNV] = {VU(04579), {FEATURE(fragmentShadingRateEnums)}},
    [STRUCT_CmdSetRasterizationStreamEXT] = {VU(07411), {FEATURE(transformFeedback)}},
    [STRUCT_CmdSetViewportShadingRatePaletteNV] = {VU(02064), {FEATURE(shadingRateImage)}},
};

static void need_for_command(Check *c, const Command *command, const CommandNeed *needs)
{
    const CommandNeed *row = &needs[command->type->id];
    if (row->rule)
        need_any_at(c, row->rule, command_place(command), row->any_of);
}

static void check_command_features(Check *c, const Command *command)
{
    need_for_command(c, command, dynamic_needs);
    need_for_command(c, command, state_needs);
}
RULES_FOR(Command, check_command_features);

static void need_second_revision(Check *c, Rule rule, Capability capability, Capability extension)
{
    if (need_any_at(c, rule, command_place(c->command), ANY_OF(capability)))
        note_extension_revision(c, extension);
}

static void check_late_commands(Check *c, const Command *command)
{
    const Capability rectangles = EXTENSION(VK_EXT_discard_rectangles);
    if (COMMAND_AS(command, CmdSetDiscardRectangleEnableEXT) || COMMAND_AS(command, CmdSetDiscardRectangleModeEXT))
        need_second_revision(c, VU(07851, 07852), rectangles, rectangles);
    if (COMMAND_AS(command, CmdSetExclusiveScissorEnableNV))
        need_second_revision(c, VU(07853), FEATURE(exclusiveScissor), EXTENSION(VK_NV_scissor_exclusive));
}
RULES_FOR(Command, check_late_commands);

static void check_set_alpha_to_one(Check *c, const CmdSetAlphaToOneEnableEXT *set)
{
    if (set->alphaToOneEnable)
        need(c, VU(07607), &set->alphaToOneEnable, FEATURE(alphaToOne));
}
RULES_FOR(CmdSetAlphaToOneEnableEXT, check_set_alpha_to_one);

static void check_set_feedback_loop(Check *c, const CmdSetAttachmentFeedbackLoopEnableEXT *set)
{
    const VkImageAspectFlags allowed =
        VK_IMAGE_ASPECT_COLOR_BIT | VK_IMAGE_ASPECT_DEPTH_BIT | VK_IMAGE_ASPECT_STENCIL_BIT;
    if (set->aspectMask & ~allowed)
        fail(c, VU(08863), &set->aspectMask, "%s, but may have only the colour, depth and stencil aspects.",
             says(c, &set->aspectMask));
    if (set->aspectMask != VK_IMAGE_ASPECT_NONE)
        need(c, VU(08864), &set->aspectMask, FEATURE(attachmentFeedbackLoopLayout));
}
RULES_FOR(CmdSetAttachmentFeedbackLoopEnableEXT, check_set_feedback_loop);

static void check_distinct_states(Check *c, const VkPipelineDynamicStateCreateInfo *info)
{
    DynamicSet seen = {0};
    bool may_repeat = false;
    FOR_EACH(state, info->pDynamicStates) {
        bool *is_seen = &seen.has[dynamic_state_index(*state)];
        may_repeat |= *is_seen;
        *is_seen = true;
    }
    if (!may_repeat)
        return;
    const size_t size = sizeof *info->pDynamicStates;
    ListIndex states = list_index_build(c->job, info->pDynamicStates, size, 0, size);
    need_distinct_keys(c, VU(01442), &states);
}
RULES_FOR(VkPipelineDynamicStateCreateInfo, check_distinct_states);
