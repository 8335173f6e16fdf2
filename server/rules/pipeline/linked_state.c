/* State that several parts of a linked pipeline each define, and on which they must agree. */
#include "rules/pipeline/parts.h"

#include "model/compatibility.h"

static void report_clash(Check *c, Rule rule, const Meeting *meeting, Difference difference, const char *text)
{
    fail_at(c, rule, meeting_place(c->pipeline, meeting, difference.first, difference.second),
            "%s and %s are linked, so they must agree: %s.", name_of(c, meeting->first->object),
            name_of(c, meeting->second->object), text);
    if (meeting->first != c->pipeline)
        relate_at(c, difference.first);
    if (meeting->second != c->pipeline)
        relate_at(c, difference.second);
}

/* Either value may stand in for that of a struct which was left out, and then has no place. */
static void need_agreement(Check *c, Rule rule, const Meeting *meeting, const char *member, const uint32_t *first,
                           const uint32_t *second)
{
    if (*first != *second)
        report_clash(c, rule, meeting, (Difference){PLACE(first), PLACE(second)},
                     job_printf(c->job, "%s is %u in the first and %u in the second", member, *first, *second));
}

static void check_linked_passes(Check *c, const Meeting *meeting)
{
    const VkRenderPass *first = &meeting->first->info->renderPass;
    const VkRenderPass *second = &meeting->second->info->renderPass;
    Difference handles = {PLACE(first), PLACE(second)};
    Rule own_rule = c->pipeline->info->renderPass ? VU(06624) : VU(06625);
    Rule rule = meeting->is_own ? own_rule : VU(06628);
    const PassDifference *difference = render_pass_difference(c->job, render_pass_of(*first), render_pass_of(*second));
    if (!*first != !*second)
        report_clash(c, rule, meeting, handles, difference_text(c, handles));
    if (difference)
        report_clash(c, rule, meeting, handles,
                     job_printf(c->job, "their render passes are not compatible, since %s", difference->text));
}

static void check_linked_rendering(Check *c, const Meeting *meeting)
{
    const VkGraphicsPipelineCreateInfo *first = meeting->first->info;
    const VkGraphicsPipelineCreateInfo *second = meeting->second->info;
    check_linked_passes(c, meeting);
    need_agreement(c, meeting->is_own ? VU(06684) : VU(06623), meeting, "subpass", &first->subpass, &second->subpass);
}

static void check_rendering_of_pair(Check *c, const GraphicsPipeline *p, unsigned first_part, unsigned second_part)
{
    Meeting meeting;
    if (parts_are_linked(p, first_part, second_part, &meeting))
        check_linked_rendering(c, &meeting);
}

static void check_rendering_of_each_pair(Check *c, const GraphicsPipeline *p)
{
    check_rendering_of_pair(c, p, PART_PRE_RASTERIZATION, PART_FRAGMENT_SHADER);
    check_rendering_of_pair(c, p, PART_FRAGMENT_SHADER, PART_FRAGMENT_OUTPUT);
    if (p->fragment_shader_part != p->pre_rasterization_part && p->fragment_shader_part != p->fragment_output_part)
        check_rendering_of_pair(c, p, PART_PRE_RASTERIZATION, PART_FRAGMENT_OUTPUT);
}

static void check_linked_multisampling(Check *c, const GraphicsPipeline *p, const Meeting *meeting)
{
    const VkPipelineMultisampleStateCreateInfo *const *shader = &meeting->first->info->pMultisampleState;
    const VkPipelineMultisampleStateCreateInfo *const *output = &meeting->second->info->pMultisampleState;
    Difference difference = {PLACE(shader), PLACE(output)};
    if (structs_are_identical(STRUCT_VkPipelineMultisampleStateCreateInfo, *shader, *output, &difference))
        return;
    /* By where the pipeline's own state is: in neither part, the fragment shader's, or the output's. */
    static const Rule if_shader_has_one[] = {VU(06635), VU(06633), VU(06634)};
    static const Rule if_output_shades_samples[] = {VU(06636), VU(09567), VU(06637)};
    size_t own = meeting->second == p ? 2 : meeting->first == p;
    if (*shader)
        report_clash(c, if_shader_has_one[own], meeting, difference, difference_text(c, difference));
    if (*output && (*output)->sampleShadingEnable)
        report_clash(c, if_output_shades_samples[own], meeting, difference, difference_text(c, difference));
}

static void check_linked_view_masks(Check *c, const Meeting *meeting)
{
    if (!meeting->first->info->renderPass && !meeting->second->info->renderPass)
        need_agreement(c, meeting->is_own ? VU(06626) : VU(06627), meeting, "viewMask",
                       &own_rendering(meeting->first)->viewMask, &own_rendering(meeting->second)->viewMask);
}

static const VkMultiviewPerViewAttributesInfoNVX *per_view_attributes(const GraphicsPipeline *p)
{
    static const VkMultiviewPerViewAttributesInfoNVX left_out;
    const VkMultiviewPerViewAttributesInfoNVX *info = CHAINED(p->info, VkMultiviewPerViewAttributesInfoNVX);
    return info ? info : &left_out;
}

static void check_linked_per_view_attributes(Check *c, const Meeting *meeting)
{
    const VkMultiviewPerViewAttributesInfoNVX *first = per_view_attributes(meeting->first);
    const VkMultiviewPerViewAttributesInfoNVX *second = per_view_attributes(meeting->second);
    need_agreement(c, meeting->is_own ? VU(06596) : VU(06597), meeting, "perViewAttributes", &first->perViewAttributes,
                   &second->perViewAttributes);
    need_agreement(c, meeting->is_own ? VU(06598) : VU(06599), meeting, "perViewAttributesPositionXOnly",
                   &first->perViewAttributesPositionXOnly, &second->perViewAttributesPositionXOnly);
}

static const VkPipelineFragmentShadingRateStateCreateInfoKHR *shading_rate(const GraphicsPipeline *p)
{
    static const VkPipelineFragmentShadingRateStateCreateInfoKHR left_out = {.fragmentSize = {1, 1}};
    const VkPipelineFragmentShadingRateStateCreateInfoKHR *rate =
        CHAINED(p->info, VkPipelineFragmentShadingRateStateCreateInfoKHR);
    return rate ? rate : &left_out;
}

static void check_linked_shading_rates(Check *c, const GraphicsPipeline *p, const Meeting *meeting)
{
    if (pipeline_is_dynamic(p, DYNAMIC(FRAGMENT_SHADING_RATE_KHR)))
        return;
    const VkPipelineFragmentShadingRateStateCreateInfoKHR *first = shading_rate(meeting->first);
    const VkPipelineFragmentShadingRateStateCreateInfoKHR *second = shading_rate(meeting->second);
    Rule rule = meeting->is_own ? VU(06638) : VU(06639);
    need_agreement(c, rule, meeting, "fragmentSize.width", &first->fragmentSize.width, &second->fragmentSize.width);
    need_agreement(c, rule, meeting, "fragmentSize.height", &first->fragmentSize.height, &second->fragmentSize.height);
    need_agreement(c, rule, meeting, "combinerOps[0]", &first->combinerOps[0], &second->combinerOps[0]);
    need_agreement(c, rule, meeting, "combinerOps[1]", &first->combinerOps[1], &second->combinerOps[1]);
}

static void check_linked_state(Check *c, const GraphicsPipeline *p)
{
    check_rendering_of_each_pair(c, p);
    Meeting meeting;
    if (parts_are_linked(p, PART_FRAGMENT_SHADER, PART_FRAGMENT_OUTPUT, &meeting))
        check_linked_multisampling(c, p, &meeting);
    if (parts_are_linked(p, PART_PRE_RASTERIZATION, PART_FRAGMENT_SHADER, &meeting)) {
        check_linked_view_masks(c, &meeting);
        check_linked_per_view_attributes(c, &meeting);
        check_linked_shading_rates(c, p, &meeting);
    }
}
RULES_FOR(GraphicsPipeline, check_linked_state);
