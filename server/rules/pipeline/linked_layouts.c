/* The layouts of a linked pipeline's two shader parts: against each other, and against the layout of the whole. */
#include "rules/pipeline/parts.h"

typedef struct Side {
    const GraphicsPipeline *pipeline;
    const VkPipelineLayoutCreateInfo *layout;
    VkShaderStageFlags stages;
} Side;

typedef struct LayoutPair {
    Side first, second; /* the first is the pipeline's own, if either is */
    bool is_own;
    Place place;
} LayoutPair;

static bool has_independent_sets(const VkPipelineLayoutCreateInfo *layout)
{
    return layout->flags & VK_PIPELINE_LAYOUT_CREATE_INDEPENDENT_SETS_BIT_EXT;
}

static bool has_bindings_for(VkDescriptorSetLayout set, VkShaderStageFlags stages)
{
    FOR_EACH(binding, set ? set_layout_info(set)->pBindings : NULL)
        if (binding->descriptorCount != 0 && (binding->stageFlags & stages))
            return true;
    return false;
}

static bool sets_are_identical(const VkDescriptorSetLayout *first, const VkDescriptorSetLayout *second,
                               Difference *difference)
{
    *difference = (Difference){PLACE(first), PLACE(second)};
    return structs_are_identical(STRUCT_VkDescriptorSetLayoutCreateInfo, set_layout_info(*first),
                                 set_layout_info(*second), difference);
}

static const VkPushConstantRange *range_for(const VkPipelineLayoutCreateInfo *layout, VkShaderStageFlags stage)
{
    FOR_EACH(range, layout->pPushConstantRanges)
        if (range->stageFlags & stage)
            return range;
    return NULL;
}

/* NULL if each graphics stage has the same range in both, in whatever order. */
static const char *push_constant_clash(const Check *c, VkPipelineLayout first, VkPipelineLayout second)
{
    FOR_EACH_BIT(stage, first == second ? 0 : GRAPHICS_STAGES) {
        const VkPushConstantRange *a = range_for(pipeline_layout_info(first), (VkShaderStageFlags)stage);
        const VkPushConstantRange *b = range_for(pipeline_layout_info(second), (VkShaderStageFlags)stage);
        Difference difference;
        if (!a != !b)
            return job_printf(c->job, "%s has push constants for %s, and %s has none", name_of(c, a ? first : second),
                              ENUM_TEXT(c, VkShaderStageFlags, stage), name_of(c, a ? second : first));
        if (!structs_are_identical(STRUCT_VkPushConstantRange, a, b, &difference))
            return difference_text(c, difference);
    }
    return NULL;
}

static void report_pair(Check *c, const LayoutPair *pair, Rule own_rule, Rule library_rule, const char *demand,
                        const char *fault)
{
    fail_at(c, pair->is_own ? own_rule : library_rule, pair->place, "%s and %s are linked, so %s: %s.",
            name_of(c, pair->first.pipeline->object), name_of(c, pair->second.pipeline->object), demand, fault);
    if (!pair->is_own)
        relate(c, &pair->first.pipeline->info->layout);
    relate(c, &pair->second.pipeline->info->layout);
}

static void check_whole_layouts(Check *c, const LayoutPair *pair)
{
    bool first_is_independent = has_independent_sets(pair->first.layout);
    bool second_is_independent = has_independent_sets(pair->second.layout);
    Difference difference;
    if ((!first_is_independent || (!pair->is_own && !second_is_independent)) &&
        !structs_are_identical(STRUCT_VkPipelineLayoutCreateInfo, pair->first.layout, pair->second.layout, &difference))
        report_pair(c, pair, VU(06612), VU(06613), "their layouts must be identical, or both have independent sets",
                    difference_text(c, difference));
    if (first_is_independent != second_is_independent && (first_is_independent || !pair->is_own))
        report_pair(
            c, pair, VU(06614), VU(06615), "both layouts or neither must have independent sets",
            difference_text(c, (Difference){PLACE(&pair->first.layout->flags), PLACE(&pair->second.layout->flags)}));
    if (!pair->first.layout->pPushConstantRanges || !pair->second.layout->pPushConstantRanges)
        return;
    const char *clash = push_constant_clash(c, pair->first.pipeline->info->layout, pair->second.pipeline->info->layout);
    if (clash)
        report_pair(c, pair, VU(06620), VU(06621), "their push constants must be identical", clash);
}

/* `lacking` has no layout for the set, so the layout that `other` has must be of no concern to its stages. */
static void check_left_out_set(Check *c, const LayoutPair *pair, Rule own_rule, const Side *lacking, const Side *other,
                               uint32_t set)
{
    if (has_bindings_for(other->layout->pSetLayouts[set], lacking->stages))
        report_pair(c, pair, own_rule, VU(06758), "each layout must have every set that its stages can reach",
                    job_printf(c->job, "%s, but %s has bindings for those stages",
                               says(c, &lacking->layout->pSetLayouts[set]),
                               name_of(c, other->layout->pSetLayouts[set])));
}

static void check_shared_set(Check *c, const LayoutPair *pair, uint32_t set)
{
    const VkDescriptorSetLayout *first = &pair->first.layout->pSetLayouts[set];
    const VkDescriptorSetLayout *second = &pair->second.layout->pSetLayouts[set];
    Difference difference;
    if (sets_are_identical(first, second, &difference))
        return;
    const char *fault = difference_text(c, difference);
    if (has_independent_sets(pair->first.layout) || (!pair->is_own && has_independent_sets(pair->second.layout)))
        report_pair(c, pair, VU(06616), VU(06617),
                    job_printf(c->job, "set %u must be identical in both layouts, or left out of one", set), fault);
    if (has_bindings_for(*first, pair->first.stages) && has_bindings_for(*second, pair->second.stages))
        report_pair(c, pair, VU(06618), VU(06619),
                    job_printf(c->job, "set %u, which the shaders of both can reach, must be identical", set), fault);
}

static void check_set_pair(Check *c, const LayoutPair *pair, uint32_t set)
{
    bool in_first = pair->first.layout->pSetLayouts[set] != VK_NULL_HANDLE;
    bool in_second = pair->second.layout->pSetLayouts[set] != VK_NULL_HANDLE;
    if (in_first && in_second)
        check_shared_set(c, pair, set);
    else if (in_second)
        check_left_out_set(c, pair, VU(06756), &pair->first, &pair->second, set);
    else if (in_first)
        check_left_out_set(c, pair, VU(06757), &pair->second, &pair->first, set);
    else if (!has_independent_sets(pair->first.layout) && !has_independent_sets(pair->second.layout))
        report_pair(c, pair, VU(06679), VU(06681),
                    "one of their layouts must define each set, unless the sets are independent",
                    job_printf(c->job, "set %u is VK_NULL_HANDLE in both", set));
}

static void check_layouts_of_parts(Check *c, const GraphicsPipeline *p)
{
    Meeting meeting;
    if (pipeline_uses_heaps(p) || !parts_are_linked(p, PART_PRE_RASTERIZATION, PART_FRAGMENT_SHADER, &meeting))
        return;
    Side pre = {meeting.first, layout_to_search(c, &meeting.first->info->layout), PRE_RASTERIZATION_STAGES};
    Side fragment = {meeting.second, layout_to_search(c, &meeting.second->info->layout), VK_SHADER_STAGE_FRAGMENT_BIT};
    if (!pre.layout || !fragment.layout)
        return;
    Place own = PLACE(&p->info->layout);
    LayoutPair pair = {meeting.second == p ? fragment : pre, meeting.second == p ? pre : fragment, meeting.is_own,
                       meeting_place(p, &meeting, own, own)};
    check_whole_layouts(c, &pair);
    uint32_t shared = MINIMUM(list_length(pre.layout->pSetLayouts), list_length(fragment.layout->pSetLayouts));
    for (uint32_t set = 0; set < shared; set++)
        check_set_pair(c, &pair, set);
}
RULES_FOR(GraphicsPipeline, check_layouts_of_parts);

static void check_no_set_left_out(Check *c, const GraphicsPipeline *p)
{
    const VkPipelineLayoutCreateInfo *layout = pipeline_uses_heaps(p) ? NULL : pipeline_layout_info(p->info->layout);
    FOR_EACH(set, layout && (p->declared_parts & PART_PRE_RASTERIZATION) ? layout->pSetLayouts : NULL) {
        if (*set)
            continue;
        if (p->declared_parts & PART_FRAGMENT_SHADER)
            fail(c, VU(06682), &p->info->layout, "%s defines all of its shaders, but %s.", name_of(c, p->object),
                 says(c, set));
        if (p->discards)
            fail(c, VU(06683), &p->info->layout, "%s discards every primitive and so has all of its shaders, but %s.",
                 name_of(c, p->object), says(c, set));
    }
}
RULES_FOR(GraphicsPipeline, check_no_set_left_out);

/* NULL if `whole` has all that `part` defines. */
static const char *layout_clash(Check *c, VkPipelineLayout whole, VkPipelineLayout part, bool compares_flags)
{
    const VkPipelineLayoutCreateInfo *layout = pipeline_layout_info(whole);
    const VkPipelineLayoutCreateInfo *wanted = pipeline_layout_info(part);
    if (!layout)
        return "it has none";
    if (compares_flags && has_independent_sets(layout) != has_independent_sets(wanted))
        return difference_text(c, (Difference){PLACE(&layout->flags), PLACE(&wanted->flags)});
    FOR_EACH(set, wanted->pSetLayouts) {
        const VkDescriptorSetLayout *own = LIST_AT(layout->pSetLayouts, INDEX_OF(set));
        Difference difference;
        if (!*set)
            continue;
        if (!own)
            return job_printf(c->job, "%s has no set %u", name_of(c, whole), INDEX_OF(set));
        if (!*own && has_independent_sets(wanted))
            unchecked(c, own, "Leaving out a set that a library defines is right only if no shader uses the set.");
        else if (!sets_are_identical(own, set, &difference))
            return difference_text(c, difference);
    }
    bool may_add_ranges = has_independent_sets(wanted) && !wanted->pPushConstantRanges;
    return may_add_ranges ? NULL : push_constant_clash(c, whole, part);
}

static Rule rule_for_whole_layout(Check *c, const GraphicsPipeline *p, const GraphicsPipeline *const parts[2])
{
    const VkPipelineLayoutCreateInfo *first = layout_to_search(c, &parts[0]->info->layout);
    const VkPipelineLayoutCreateInfo *second = layout_to_search(c, &parts[1]->info->layout);
    if (!first || !second || has_independent_sets(first) != has_independent_sets(second))
        return NO_RULE;
    if (!has_independent_sets(first))
        return VU(07827);
    return p->flags & VK_PIPELINE_CREATE_LINK_TIME_OPTIMIZATION_BIT_EXT ? VU(06729) : VU(06730);
}

static void check_layout_of_whole(Check *c, const GraphicsPipeline *p)
{
    if (p->declared_parts || pipeline_uses_heaps(p) || !has_complete_state(p))
        return;
    const GraphicsPipeline *const parts[] = {p->pre_rasterization_part,
                                             p->discards ? p->pre_rasterization_part : p->fragment_shader_part};
    Rule rule = rule_for_whole_layout(c, p, parts);
    for (size_t i = 0; rule && i < COUNT_OF(parts); i++) {
        const char *clash = layout_clash(c, p->info->layout, parts[i]->info->layout, rule != VU(06729));
        if (!clash)
            continue;
        fail(c, rule, &p->info->layout, "The layout of %s must be compatible with that of its library %s: %s.",
             name_of(c, p->object), name_of(c, parts[i]->object), clash);
        relate(c, &parts[i]->info->layout);
        return;
    }
}
RULES_FOR(GraphicsPipeline, check_layout_of_whole);
