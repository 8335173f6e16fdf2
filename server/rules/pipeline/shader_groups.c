/* The shader groups of VK_NV_device_generated_commands. */
#include "rules/pipeline/parts.h"

#include <inttypes.h>

typedef VkGraphicsPipelineShaderGroupsCreateInfoNV ShaderGroups;

/* Compares members that the two types of struct name alike, and lay out alike but for their offsets. */
static bool have_identical_member(StructId first_type, const void *first, const void *pipeline_info, const char *name,
                                  Difference *difference)
{
    Member member = *struct_member(&struct_types[STRUCT_VkGraphicsPipelineCreateInfo], name);
    const char *second = (const char *)pipeline_info + member.offset;
    member.offset = 0;
    return members_are_identical(&member, (const char *)first + struct_member(&struct_types[first_type], name)->offset,
                                 second, difference);
}

static void check_first_group(Check *c, const GraphicsPipeline *p, const VkGraphicsShaderGroupCreateInfoNV *group)
{
    const char *const names[] = {"stageCount", "pStages", p->own.vertex_input ? "pVertexInputState" : NULL,
                                 p->own.tessellation ? "pTessellationState" : NULL};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        Difference difference;
        if (!names[i] ||
            have_identical_member(STRUCT_VkGraphicsShaderGroupCreateInfoNV, group, p->info, names[i], &difference))
            continue;
        fail(c, VU(02881), group, "The first shader group must match its pipeline: %s.",
             difference_text(c, difference));
        relate_at(c, difference.second);
        return;
    }
}

static void check_joined_pipeline(Check *c, const GraphicsPipeline *p, const VkPipeline *handle)
{
    static const char *const names[] = {
        "pInputAssemblyState", "pViewportState",   "pRasterizationState", "pMultisampleState",
        "pDepthStencilState",  "pColorBlendState", "pDynamicState",       "layout",
        "renderPass",          "subpass"};
    const GraphicsPipeline *other = graphics_pipeline_of(*handle);
    for (size_t i = 0; other && i < COUNT_OF(names); i++) {
        Difference difference;
        if (have_identical_member(STRUCT_VkGraphicsPipelineCreateInfo, other->info, p->info, names[i], &difference))
            continue;
        fail(c, VU(02886), handle, "%s takes shader groups from %s, so their other state must be identical: %s.",
             name_of(c, p->object), name_of(c, *handle), difference_text(c, difference));
        relate_at(c, difference.first);
        return;
    }
}

static void check_group_state(Check *c, const GraphicsPipeline *p, const VkGraphicsShaderGroupCreateInfoNV *group)
{
    VkShaderStageFlags stages = stages_named(group->pStages);
    need_nonzero(c, VU(02888), &group->stageCount);
    if (!(stages & (VK_SHADER_STAGE_VERTEX_BIT | VK_SHADER_STAGE_MESH_BIT_EXT)))
        fail(c, VU(02889), &group->pStages, "%s has neither a vertex nor a mesh shader.", label(c, &group->pStages));
    if ((stages & VK_SHADER_STAGE_VERTEX_BIT) && !group->pVertexInputState &&
        !pipeline_is_dynamic(p, DYNAMIC(VERTEX_INPUT_EXT)))
        fail(c, VU(02890), &group->pVertexInputState, "%s is missing, but the group has a vertex shader.",
             label(c, &group->pVertexInputState));
    if ((stages & TESSELLATION_STAGES) && !group->pTessellationState &&
        !pipeline_is_dynamic(p, DYNAMIC(PATCH_CONTROL_POINTS_EXT)))
        fail(c, VU(02891), &group->pTessellationState, "%s is missing, but the group has tessellation shaders.",
             label(c, &group->pTessellationState));
}

static void check_group_stages(Check *c, const VkGraphicsShaderGroupCreateInfoNV *group, VkShaderStageFlags first)
{
    VkShaderStageFlags stages = stages_named(group->pStages);
    if ((stages ^ first) & ~(VkShaderStageFlags)VK_SHADER_STAGE_TASK_BIT_EXT)
        fail(c, VU(02884), &group->pStages, "%s has %s, but the first group has %s.", label(c, &group->pStages),
             ENUM_TEXT(c, VkShaderStageFlags, stages), ENUM_TEXT(c, VkShaderStageFlags, first));
    if (((stages | first) & MESH_STAGES) && ((stages | first) & PRIMITIVE_STAGES))
        fail(c, VU(02885), &group->pStages, "%s mixes mesh shading and primitive shading among the groups.",
             label(c, &group->pStages));
}

static void check_group_counts(Check *c, const GraphicsPipeline *p, const ShaderGroups *groups)
{
    if (groups->groupCount == 0)
        fail(c, VU(06649), &groups->groupCount, "%s is complete, so it must have at least one shader group.",
             name_of(c, p->object));
    if (need_nonzero(c, VU(02879), &groups->groupCount))
        need_at_most(c, VU(02879), &groups->groupCount, LIMIT(maxGraphicsShaderGroupCount));
    uint64_t total = groups->groupCount;
    FOR_EACH(handle, groups->pPipelines) {
        const ShaderGroups *joined =
            CHAINED(*handle ? object_of(*handle)->info : NULL, VkGraphicsPipelineShaderGroupsCreateInfoNV);
        total += joined ? joined->groupCount : 0;
    }
    if (!within_limit(c, total, LIMIT(maxGraphicsShaderGroupCount)))
        fail(c, VU(02880), &groups->groupCount, "%s has %" PRIu64 " shader groups in all, more than %s.",
             name_of(c, p->object), total, limit_text(c, LIMIT(maxGraphicsShaderGroupCount), 0));
}

static void check_groups_of_complete_pipeline(Check *c, const GraphicsPipeline *p, const ShaderGroups *groups)
{
    check_group_counts(c, p, groups);
    VkShaderStageFlags first_stages = groups->pGroups ? stages_named(groups->pGroups->pStages) : 0;
    FOR_EACH(group, groups->pGroups) {
        check_group_state(c, p, group);
        if (INDEX_OF(group) == 0) {
            check_first_group(c, p, group);
            continue;
        }
        check_group_stages(c, group, first_stages);
        unchecked(c, group, "This shader group is not checked against the rest of the pipeline's state.");
    }
    FOR_EACH(handle, groups->pPipelines)
        check_joined_pipeline(c, p, handle);
}
RULES_UNCHECKED("Only the first group, which repeats the pipeline, is checked against the rest of its state.", 02882);

static void check_shader_groups(Check *c, const GraphicsPipeline *p)
{
    const ShaderGroups *groups = CHAINED(p->info, VkGraphicsPipelineShaderGroupsCreateInfoNV);
    if (!groups)
        return;
    need_any_at(c, VU(02887), (Place){groups, 0}, ANY_OF(FEATURE(deviceGeneratedCommands)));
    if (has_complete_state(p) && !p->libraries)
        check_groups_of_complete_pipeline(c, p, groups);
    else if (groups->groupCount != 0 || groups->pipelineCount != 0)
        fail_at(c, VU(06648), (Place){groups, 0}, "%s %s, so it must have no shader groups.", name_of(c, p->object),
                p->libraries ? "links libraries" : "is not complete");
}
RULES_FOR(GraphicsPipeline, check_shader_groups);
