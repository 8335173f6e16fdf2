/* The flags of a graphics pipeline, but for the rules that every kind of pipeline has. */
#include "rules/pipeline/parts.h"

static void check_foreign_flags(Check *c, const GraphicsPipeline *p)
{
    static const struct {
        VkPipelineCreateFlags2 flag;
        Rule rule;
    } foreign[] = {
        {VK_PIPELINE_CREATE_DISPATCH_BASE_BIT, VU(00764)},
        {VK_PIPELINE_CREATE_RAY_TRACING_NO_NULL_ANY_HIT_SHADERS_BIT_KHR, VU(03372)},
        {VK_PIPELINE_CREATE_RAY_TRACING_NO_NULL_CLOSEST_HIT_SHADERS_BIT_KHR, VU(03373)},
        {VK_PIPELINE_CREATE_RAY_TRACING_NO_NULL_MISS_SHADERS_BIT_KHR, VU(03374)},
        {VK_PIPELINE_CREATE_RAY_TRACING_NO_NULL_INTERSECTION_SHADERS_BIT_KHR, VU(03375)},
        {VK_PIPELINE_CREATE_RAY_TRACING_SKIP_TRIANGLES_BIT_KHR, VU(03376)},
        {VK_PIPELINE_CREATE_RAY_TRACING_SKIP_AABBS_BIT_KHR, VU(03377)},
        {VK_PIPELINE_CREATE_RAY_TRACING_SHADER_GROUP_HANDLE_CAPTURE_REPLAY_BIT_KHR, VU(03577)},
        {VK_PIPELINE_CREATE_RAY_TRACING_ALLOW_MOTION_BIT_NV, VU(04947)},
        {VK_PIPELINE_CREATE_RAY_TRACING_OPACITY_MICROMAP_BIT_KHR, VU(07401)},
        {VK_PIPELINE_CREATE_RAY_TRACING_DISPLACEMENT_MICROMAP_BIT_NV, VU(07997)},
    };
    for (size_t i = 0; i < COUNT_OF(foreign); i++)
        if (p->flags & foreign[i].flag)
            fail_at(c, foreign[i].rule, p->flags_place, "%s has %s, which is not for graphics pipelines.",
                    label_at(c, p->flags_place), pipeline_flag_text(c, foreign[i].flag));
}

static void check_flag_features(Check *c, const GraphicsPipeline *p)
{
    /* Two extensions each have a feature named deviceGeneratedCommands, so those flags have a row for each half. */
    static const ValueNeed needs[] = {
        {VK_PIPELINE_CREATE_INDIRECT_BINDABLE_BIT_NV, VU(02877), {FEATURE(deviceGeneratedCommands)}},
        {VK_PIPELINE_CREATE_INDIRECT_BINDABLE_BIT_NV, VU(02877), {EXTENSION(VK_NV_device_generated_commands)}},
        {VK_PIPELINE_CREATE_2_INDIRECT_BINDABLE_BIT_EXT, VU(11000), {FEATURE(deviceGeneratedCommands)}},
        {VK_PIPELINE_CREATE_2_INDIRECT_BINDABLE_BIT_EXT, VU(11000), {EXTENSION(VK_EXT_device_generated_commands)}},
        {VK_PIPELINE_CREATE_LIBRARY_BIT_KHR, VU(06606), {FEATURE(graphicsPipelineLibrary), FEATURE(shaderMeshEnqueue)}},
    };
    need_for_flags_at(c, p->flags_place, needs, COUNT_OF(needs));
}

static bool has_every_part(const GraphicsPipeline *p)
{
    /* A whole pipeline's create info, to which the library flag was added. */
    bool is_whole = !names_its_parts(p) && !p->libraries && p->info->pStages && p->info->pRasterizationState;
    return is_whole || (p->declared_parts | p->linked_parts) == ALL_PARTS;
}

static void check_library_flags(Check *c, const GraphicsPipeline *p)
{
    bool is_library = p->flags & VK_PIPELINE_CREATE_LIBRARY_BIT_KHR;
    if (is_library && has_every_part(p) && !relies_on(c, FEATURE(shaderMeshEnqueue)))
        fail_at(c, VU(06608), p->flags_place,
                "%s has all four parts of a pipeline, so it must not have VK_PIPELINE_CREATE_LIBRARY_BIT_KHR.",
                name_of(c, p->object));
    if (!is_library && (p->flags & VK_PIPELINE_CREATE_RETAIN_LINK_TIME_OPTIMIZATION_INFO_BIT_EXT))
        fail_at(c, VU(09245), p->flags_place,
                "%s has VK_PIPELINE_CREATE_RETAIN_LINK_TIME_OPTIMIZATION_INFO_BIT_EXT, which needs "
                "VK_PIPELINE_CREATE_LIBRARY_BIT_KHR as well.",
                label_at(c, p->flags_place));
}

static void check_graphics_flags(Check *c, const GraphicsPipeline *p)
{
    if (!p->flags)
        return;
    check_foreign_flags(c, p);
    check_flag_features(c, p);
    check_library_flags(c, p);
}
RULES_FOR(GraphicsPipeline, check_graphics_flags);
