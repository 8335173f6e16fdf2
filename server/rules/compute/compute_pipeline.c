/* VkComputePipelineCreateInfo and what extends it, but for the rules that every kind of pipeline has. */
#include "rules/check.h"

static VkPipelineCreateFlags2 compute_flags(const VkComputePipelineCreateInfo *info, Place *place)
{
    return pipeline_flags(&(Object){.info = info}, place);
}

static void check_ray_tracing_flags(Check *c, const VkComputePipelineCreateInfo *info)
{
    static const struct {
        VkPipelineCreateFlags2 flag;
        Rule rule;
    } forbidden[] = {
        {VK_PIPELINE_CREATE_RAY_TRACING_NO_NULL_ANY_HIT_SHADERS_BIT_KHR, VU(03365)},
        {VK_PIPELINE_CREATE_RAY_TRACING_NO_NULL_CLOSEST_HIT_SHADERS_BIT_KHR, VU(03366)},
        {VK_PIPELINE_CREATE_RAY_TRACING_NO_NULL_MISS_SHADERS_BIT_KHR, VU(03367)},
        {VK_PIPELINE_CREATE_RAY_TRACING_NO_NULL_INTERSECTION_SHADERS_BIT_KHR, VU(03368)},
        {VK_PIPELINE_CREATE_RAY_TRACING_SKIP_TRIANGLES_BIT_KHR, VU(03369)},
        {VK_PIPELINE_CREATE_RAY_TRACING_SKIP_AABBS_BIT_KHR, VU(03370)},
        {VK_PIPELINE_CREATE_RAY_TRACING_SHADER_GROUP_HANDLE_CAPTURE_REPLAY_BIT_KHR, VU(03576)},
        {VK_PIPELINE_CREATE_RAY_TRACING_ALLOW_MOTION_BIT_NV, VU(04945)},
        {VK_PIPELINE_CREATE_RAY_TRACING_OPACITY_MICROMAP_BIT_KHR, VU(07367)},
        {VK_PIPELINE_CREATE_RAY_TRACING_DISPLACEMENT_MICROMAP_BIT_NV, VU(07996)},
    };
    Place place;
    VkPipelineCreateFlags2 flags = compute_flags(info, &place);
    for (size_t i = 0; flags && i < COUNT_OF(forbidden); i++)
        if (flags & forbidden[i].flag)
            fail_at(c, forbidden[i].rule, place, "Compute pipeline %s has %s, which is for ray tracing pipelines.",
                    name_of(c, c->object), ENUM_TEXT(c, VkPipelineCreateFlags, forbidden[i].flag));
}
RULES_FOR(VkComputePipelineCreateInfo, check_ray_tracing_flags);

static void check_flag_features(Check *c, const VkComputePipelineCreateInfo *info)
{
    static const ValueNeed needs[] = {
        {VK_PIPELINE_CREATE_INDIRECT_BINDABLE_BIT_NV, VU(09007), {FEATURE(deviceGeneratedComputePipelines)}},
        {VK_PIPELINE_CREATE_LIBRARY_BIT_KHR, VU(09177), {FEATURE(shaderEnqueue)}},
        {VK_PIPELINE_CREATE_2_INDIRECT_BINDABLE_BIT_EXT, VU(11007), {FEATURE(deviceGeneratedCommands)}},
        /* NV's extension has a feature of the same name. */
        {VK_PIPELINE_CREATE_2_INDIRECT_BINDABLE_BIT_EXT, VU(11007), {EXTENSION(VK_EXT_device_generated_commands)}},
    };
    Place place;
    if (compute_flags(info, &place))
        need_for_flags_at(c, place, needs, COUNT_OF(needs));
}
RULES_FOR(VkComputePipelineCreateInfo, check_flag_features);

static void check_stage(Check *c, const VkComputePipelineCreateInfo *info)
{
    /* Subpass shading has a stage of its own, which its extension creates through this struct. */
    bool is_subpass_shading = info->stage.stage == VK_SHADER_STAGE_SUBPASS_SHADING_BIT_HUAWEI &&
                              CHAINED(info, VkSubpassShadingPipelineCreateInfoHUAWEI);
    if (info->stage.stage != VK_SHADER_STAGE_COMPUTE_BIT && !is_subpass_shading)
        fail(c, VU(00701), &info->stage.stage, "%s, but must be VK_SHADER_STAGE_COMPUTE_BIT.",
             says(c, &info->stage.stage));
    const VkPipelineCreationFeedbackCreateInfo *feedback = CHAINED(info, VkPipelineCreationFeedbackCreateInfo);
    if (feedback && feedback->pipelineStageCreationFeedbackCount > 1)
        fail(c, VU(06566), &feedback->pipelineStageCreationFeedbackCount,
             "%s, but must be 0 or 1, since a compute pipeline has one stage.",
             says(c, &feedback->pipelineStageCreationFeedbackCount));
}
RULES_FOR(VkComputePipelineCreateInfo, check_stage);

static void check_layout(Check *c, const VkComputePipelineCreateInfo *info)
{
    const VkPipelineLayoutCreateInfo *layout = pipeline_layout_info(info->layout);
    if (!layout || !(layout->flags & VK_PIPELINE_LAYOUT_CREATE_INDEPENDENT_SETS_BIT_EXT))
        return;
    fail(c, VU(12396), &info->layout,
         "%s, which has VK_PIPELINE_LAYOUT_CREATE_INDEPENDENT_SETS_BIT_EXT. A compute pipeline's layout must not have "
         "it.",
         says(c, &info->layout));
    relate(c, &layout->flags);
}
RULES_FOR(VkComputePipelineCreateInfo, check_layout);

static void check_indirect_binding(Check *c, const VkComputePipelineCreateInfo *info)
{
    Place place;
    bool is_bindable = compute_flags(info, &place) & VK_PIPELINE_CREATE_INDIRECT_BINDABLE_BIT_NV;
    const VkComputePipelineIndirectBufferInfoNV *buffer = CHAINED(info, VkComputePipelineIndirectBufferInfoNV);
    if (is_bindable && !buffer)
        fail_at(c, VU(09008), place,
                "%s has VK_PIPELINE_CREATE_INDIRECT_BINDABLE_BIT_NV, so its chain needs a "
                "VkComputePipelineIndirectBufferInfoNV.",
                name_of(c, c->object));
    if (buffer && !is_bindable) {
        fail(c, VU(09010), buffer, "%s, so its flags need VK_PIPELINE_CREATE_INDIRECT_BINDABLE_BIT_NV.",
             says(c, buffer));
        relate_at(c, place);
    }
}
RULES_FOR(VkComputePipelineCreateInfo, check_indirect_binding);

static void check_indirect_buffer(Check *c, const VkComputePipelineIndirectBufferInfoNV *buffer)
{
    need(c, VU(09009), buffer, FEATURE(deviceGeneratedComputePipelines));
    if (buffer->pipelineDeviceAddressCaptureReplay != 0)
        need(c, VU(09014), &buffer->pipelineDeviceAddressCaptureReplay, FEATURE(deviceGeneratedComputeCaptureReplay));
}
RULES_FOR(VkComputePipelineIndirectBufferInfoNV, check_indirect_buffer);

RULES_OUT_OF_SCOPE("Buffers, memory and their addresses are not described.", 09011, 09012, 09013, 09015, 09016, 09017);

static void check_subpass_shading(Check *c, const VkSubpassShadingPipelineCreateInfoHUAWEI *info)
{
    const RenderPass *pass = render_pass_of(info->renderPass);
    if (!pass)
        return;
    const VkSubpassDescription2 *subpass = LIST_AT(pass->info->pSubpasses, info->subpass);
    if (subpass && subpass->pipelineBindPoint == VK_PIPELINE_BIND_POINT_SUBPASS_SHADING_HUAWEI)
        return;
    fail(c, VU(04946), &info->subpass, "%s, but %s has no such subpass for %s.", says(c, &info->subpass),
         name_of(c, pass->object), ENUM_TEXT(c, VkPipelineBindPoint, VK_PIPELINE_BIND_POINT_SUBPASS_SHADING_HUAWEI));
    if (subpass)
        relate(c, &subpass->pipelineBindPoint);
}
RULES_FOR(VkSubpassShadingPipelineCreateInfoHUAWEI, check_subpass_shading);

RULES_OUT_OF_SCOPE("Queues are not described.", 09661);
RULES_OUT_OF_SCOPE("Pipeline caches and threads are not described.", 02873);
