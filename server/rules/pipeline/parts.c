#include "rules/pipeline/parts.h"

static const GraphicsPipeline *part_holder(const GraphicsPipeline *p, unsigned part)
{
    switch (part) {
    case PART_VERTEX_INPUT:
        return p->vertex_input_part;
    case PART_PRE_RASTERIZATION:
        return p->pre_rasterization_part;
    case PART_FRAGMENT_SHADER:
        return p->fragment_shader_part;
    default:
        return p->fragment_output_part;
    }
}

bool parts_meet(const GraphicsPipeline *p, unsigned first_part, unsigned second_part, Meeting *meeting)
{
    const GraphicsPipeline *first = part_holder(p, first_part);
    const GraphicsPipeline *second = part_holder(p, second_part);
    *meeting = (Meeting){first, second, first == p || second == p};
    FOR_EACH(handle, p->libraries) {
        const GraphicsPipeline *library = graphics_pipeline_of(*handle);
        if (library && part_holder(library, first_part) == first && part_holder(library, second_part) == second)
            return false;
    }
    return first && second;
}

bool parts_are_linked(const GraphicsPipeline *p, unsigned first_part, unsigned second_part, Meeting *meeting)
{
    return p->libraries && parts_meet(p, first_part, second_part, meeting) && meeting->first != meeting->second;
}

Place meeting_place(const GraphicsPipeline *p, const Meeting *meeting, Place first, Place second)
{
    if (meeting->is_own)
        return meeting->first == p ? first : second;
    return PLACE(&CHAINED(p->info, VkPipelineLibraryCreateInfoKHR)->pLibraries);
}

const char *part_text(unsigned part)
{
    if (part & PART_VERTEX_INPUT)
        return "the vertex input state";
    if (part & PART_PRE_RASTERIZATION)
        return "the pre-rasterisation shader state";
    return part & PART_FRAGMENT_SHADER ? "the fragment shader state" : "the fragment output state";
}

const char *difference_text(const Check *c, Difference difference)
{
    if (difference.first.size == 0 || difference.second.size == 0) {
        bool is_first = difference.first.size == 0;
        return job_printf(c->job, "%s, and %s has none", says_at(c, is_first ? difference.first : difference.second),
                          label_at(c, is_first ? difference.second : difference.first));
    }
    return job_printf(c->job, "%s, but %s", says_at(c, difference.first), says_at(c, difference.second));
}

bool has_complete_state(const GraphicsPipeline *p)
{
    return p->pre_rasterization_part && (p->vertex_input_part || !(p->stage_mask & VK_SHADER_STAGE_VERTEX_BIT)) &&
           (p->discards || (p->fragment_shader_part && p->fragment_output_part));
}

const VkPipelineRenderingCreateInfo *own_rendering(const GraphicsPipeline *p)
{
    static const VkPipelineRenderingCreateInfo left_out;
    const VkPipelineRenderingCreateInfo *rendering = CHAINED(p->info, VkPipelineRenderingCreateInfo);
    return rendering && !p->info->renderPass ? rendering : &left_out;
}

void need_color_count(Check *c, Rule rule, const uint32_t *count, const GraphicsPipeline *output)
{
    const uint32_t *wanted = &own_rendering(output)->colorAttachmentCount;
    if (*count == *wanted)
        return;
    fail(c, rule, count, "%s, but must be %u, the number of colour attachment formats that %s declares.",
         says(c, count), *wanted, name_of(c, output->object));
    relate(c, wanted);
}

const VkPipelineLayoutCreateInfo *layout_to_search(Check *c, const VkPipelineLayout *layout)
{
    /* One set layout may stand in every set, so the work would grow with the square of the request. */
    enum { MOST_SETS = 64 };
    const VkPipelineLayoutCreateInfo *info = pipeline_layout_info(*layout);
    if (!info || list_length(info->pSetLayouts) <= MOST_SETS)
        return info;
    unchecked(c, layout, "A layout of more than %d sets is not checked against its pipeline.", MOST_SETS);
    return NULL;
}

VkShaderStageFlags stages_named(const VkPipelineShaderStageCreateInfo *stages)
{
    VkShaderStageFlags named = 0;
    FOR_EACH(stage, stages) {
        VkShaderStageFlags bit = stage->stage;
        named |= bit & (bit - 1) ? 0 : bit;
    }
    return named;
}

bool are_dynamic(const GraphicsPipeline *p, const VkDynamicState *states, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (!pipeline_is_dynamic(p, states[i]))
            return false;
    return true;
}

bool blend_state_is_dynamic(const GraphicsPipeline *p)
{
    return ARE_DYNAMIC(p, DYNAMIC(LOGIC_OP_ENABLE_EXT), DYNAMIC(LOGIC_OP_EXT), DYNAMIC(COLOR_BLEND_ENABLE_EXT),
                       DYNAMIC(COLOR_BLEND_EQUATION_EXT), DYNAMIC(COLOR_WRITE_MASK_EXT), DYNAMIC(BLEND_CONSTANTS));
}

const char *pipeline_flag_text(const Check *c, VkPipelineCreateFlags2 flags)
{
    uint64_t bit = flags & (0 - flags);
    return enum_by_value(ENUM_VkPipelineCreateFlags, bit) ? ENUM_TEXT(c, VkPipelineCreateFlags, bit)
                                                          : ENUM_TEXT(c, VkPipelineCreateFlags2, bit);
}
