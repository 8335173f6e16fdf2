/* Which shader stages a graphics pipeline has. */
#include "rules/pipeline/parts.h"

static void check_stage_list(Check *c, const GraphicsPipeline *p)
{
    const VkGraphicsPipelineCreateInfo *info = p->info;
    if (!(p->declared_parts & SHADER_PARTS) && info->stageCount != 0)
        fail(c, VU(09587), &info->stageCount, "%s, but must be 0, since the pipeline defines no shader state itself.",
             says(c, &info->stageCount));
    /* The text also asks this of fragment shader state, but a pipeline needs no fragment shader. */
    bool needs_stage = p->own_parts & PART_PRE_RASTERIZATION;
    if (info->pStages || !(p->own_parts & SHADER_PARTS) || (!needs_stage && info->stageCount == 0))
        return;
    const char *name = name_of(c, p->object);
    fail(c, names_its_parts(p) ? VU(06640) : VU(06600), &info->pStages, "%s defines shader state, but has no pStages.",
         name);
    if (info->stageCount == 0)
        fail(c, names_its_parts(p) ? VU(06644) : VU(09530), &info->stageCount,
             "%s defines %s, so stageCount must be at least 1.", name, part_text(PART_PRE_RASTERIZATION));
}

static void check_stage_belongs(Check *c, const GraphicsPipeline *p, const VkShaderStageFlagBits *stage)
{
    VkShaderStageFlags bit = *stage;
    bool is_graphics = (bit & GRAPHICS_STAGES) && !(bit & (bit - 1));
    if (!(p->own_parts & PART_PRE_RASTERIZATION)) {
        if (is_graphics && bit != VK_SHADER_STAGE_FRAGMENT_BIT)
            fail(c, VU(06895), stage, "%s, but the pipeline does not define %s.", says(c, stage),
                 part_text(PART_PRE_RASTERIZATION));
    } else if (!is_graphics) {
        fail(c, VU(06896), stage, "%s, which is no stage of a graphics pipeline.", says(c, stage));
    } else if (bit == VK_SHADER_STAGE_FRAGMENT_BIT && !(p->own_parts & PART_FRAGMENT_SHADER)) {
        fail(c, VU(06894), stage, "%s, but the pipeline %s.", says(c, stage),
             p->discards ? "discards every primitive before rasterisation"
                         : "does not define the fragment shader state");
    }
}

static void check_each_stage(Check *c, const GraphicsPipeline *p)
{
    VkShaderStageFlags seen = 0;
    FOR_EACH(stage, p->own_parts & SHADER_PARTS ? p->info->pStages : NULL) {
        VkShaderStageFlags bit = stage->stage;
        check_stage_belongs(c, p, &stage->stage);
        if (bit & (bit - 1))
            continue;
        if (seen & bit)
            fail(c, VU(06897), &stage->stage, "%s, but an earlier element has that stage too.", says(c, &stage->stage));
        seen |= bit;
    }
}

static void check_stage_combination(Check *c, const GraphicsPipeline *p)
{
    const VkPipelineShaderStageCreateInfo *const *list = &p->info->pStages;
    VkShaderStageFlags stages = stages_named(*list);
    if (!(stages & (VK_SHADER_STAGE_VERTEX_BIT | VK_SHADER_STAGE_MESH_BIT_EXT)))
        fail(c, VU(02096), list, "%s has neither a vertex nor a mesh shader.", name_of(c, p->object));
    if ((stages & MESH_STAGES) && (stages & PRIMITIVE_STAGES))
        fail(c, VU(02095), list, "%s mixes mesh shading (%s) with primitive shading (%s).", name_of(c, p->object),
             ENUM_TEXT(c, VkShaderStageFlags, stages & MESH_STAGES),
             ENUM_TEXT(c, VkShaderStageFlags, stages & PRIMITIVE_STAGES));
    if ((stages & TESSELLATION_STAGES) == VK_SHADER_STAGE_TESSELLATION_CONTROL_BIT)
        fail(c, VU(00729), list, "%s has a tessellation control shader, but no evaluation shader.",
             name_of(c, p->object));
    if ((stages & TESSELLATION_STAGES) == VK_SHADER_STAGE_TESSELLATION_EVALUATION_BIT)
        fail(c, VU(00730), list, "%s has a tessellation evaluation shader, but no control shader.",
             name_of(c, p->object));
    if ((p->flags & VK_PIPELINE_CREATE_2_EXECUTION_GRAPH_BIT_AMDX) &&
        (stages & (VK_SHADER_STAGE_VERTEX_BIT | VK_SHADER_STAGE_TASK_BIT_EXT)))
        fail(c, VU(10190), list, "%s is a node of an execution graph, which must have no vertex or task shader.",
             name_of(c, p->object));
}

static void check_graphics_stages(Check *c, const GraphicsPipeline *p)
{
    check_stage_list(c, p);
    check_each_stage(c, p);
    if ((p->own_parts & PART_PRE_RASTERIZATION) && p->info->pStages)
        check_stage_combination(c, p);
}
RULES_FOR(GraphicsPipeline, check_graphics_stages);
