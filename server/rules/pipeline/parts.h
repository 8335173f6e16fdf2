/* What the rules of graphics pipelines share: who defines which part, and where two parts meet. */
#pragma once

#include "model/identical.h"
#include "rules/check.h"

enum {
    SHADER_PARTS = PART_PRE_RASTERIZATION | PART_FRAGMENT_SHADER,
    RENDERING_PARTS = SHADER_PARTS | PART_FRAGMENT_OUTPUT,
    TESSELLATION_STAGES = VK_SHADER_STAGE_TESSELLATION_CONTROL_BIT | VK_SHADER_STAGE_TESSELLATION_EVALUATION_BIT,
    PRIMITIVE_STAGES = VK_SHADER_STAGE_VERTEX_BIT | TESSELLATION_STAGES | VK_SHADER_STAGE_GEOMETRY_BIT,
    MESH_STAGES = VK_SHADER_STAGE_TASK_BIT_EXT | VK_SHADER_STAGE_MESH_BIT_EXT,
    PRE_RASTERIZATION_STAGES = PRIMITIVE_STAGES | MESH_STAGES,
    GRAPHICS_STAGES = PRE_RASTERIZATION_STAGES | VK_SHADER_STAGE_FRAGMENT_BIT,
};

/*
 * The two create infos that define two parts. A rule about both is checked once, by the pipeline that brings them
 * together, so that a library's fault is not repeated by all that link it.
 */
typedef struct Meeting {
    const GraphicsPipeline *first, *second;
    bool is_own; /* one of them is the pipeline being checked */
} Meeting;

/* False if a part is missing, or both come in one library. `first` and `second` may both be `p`. */
bool parts_meet(const GraphicsPipeline *p, unsigned first_part, unsigned second_part, Meeting *meeting);
/* The same, but false if one create info defines both. */
bool parts_are_linked(const GraphicsPipeline *p, unsigned first_part, unsigned second_part, Meeting *meeting);

/* Where a clash between two linked parts is reported: the pipeline's own side, or else its list of libraries. */
Place meeting_place(const GraphicsPipeline *p, const Meeting *meeting, Place first, Place second);

/* "the fragment shader state" */
const char *part_text(unsigned part);

/* `pBindings[0].stageFlags of "a" is …, but pBindings[0].stageFlags of "b" is …` */
const char *difference_text(const Check *c, Difference difference);

/* It names its parts with VkGraphicsPipelineLibraryCreateInfoEXT. */
static inline bool names_its_parts(const GraphicsPipeline *p)
{
    return CHAINED(p->info, VkGraphicsPipelineLibraryCreateInfoEXT) != NULL;
}

/* It has every part that it needs to be bound, of its own or linked. */
bool has_complete_state(const GraphicsPipeline *p);

/* The pipeline's own VkPipelineRenderingCreateInfo; all zero if it has none, or has a render pass. */
const VkPipelineRenderingCreateInfo *own_rendering(const GraphicsPipeline *p);

/* A count equals the number of colour formats that `output` declares for dynamic rendering. */
void need_color_count(Check *c, Rule rule, const uint32_t *count, const GraphicsPipeline *output);

/* NULL unless the pipeline names a render pass itself, and a subpass that it has. */
static inline const VkSubpassDescription2 *own_subpass(const GraphicsPipeline *p)
{
    return p->info->renderPass ? p->subpass : NULL;
}

/* NULL for no layout, and for one with more sets than any device has, which is then noted as unchecked. */
const VkPipelineLayoutCreateInfo *layout_to_search(Check *c, const VkPipelineLayout *layout);

/* The stages that a list of them names; a value that is not one bit adds none. */
VkShaderStageFlags stages_named(const VkPipelineShaderStageCreateInfo *stages);

#define ARE_DYNAMIC(p, ...)                                                                                            \
    are_dynamic(p, (const VkDynamicState[]){__VA_ARGS__},                                                              \
                sizeof((const VkDynamicState[]){__VA_ARGS__}) / sizeof(VkDynamicState))
bool are_dynamic(const GraphicsPipeline *p, const VkDynamicState *states, size_t count);

/* Dynamic state replaces every member of pColorBlendState. */
bool blend_state_is_dynamic(const GraphicsPipeline *p);

/* `p` defines the fragment output state. */
bool resolves_to_external_format(const GraphicsPipeline *p);

/* The name of the lowest bit that `flags` has. */
const char *pipeline_flag_text(const Check *c, VkPipelineCreateFlags2 flags);
