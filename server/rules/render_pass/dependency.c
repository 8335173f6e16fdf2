/* Subpass dependencies; their view rules are in multiview.c. */
#include "rules/render_pass/pass.h"
#include "rules/render_pass/stages.h"

enum {
    FRAMEBUFFER_SPACE = VK_PIPELINE_STAGE_FRAGMENT_SHADER_BIT | VK_PIPELINE_STAGE_EARLY_FRAGMENT_TESTS_BIT |
                        VK_PIPELINE_STAGE_LATE_FRAGMENT_TESTS_BIT | VK_PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT,
    /* These stand for whatever stages the subpass has. */
    ANY_PIPELINE = VK_PIPELINE_STAGE_TOP_OF_PIPE_BIT | VK_PIPELINE_STAGE_BOTTOM_OF_PIPE_BIT |
                   VK_PIPELINE_STAGE_ALL_GRAPHICS_BIT | VK_PIPELINE_STAGE_ALL_COMMANDS_BIT,
};

static const char *stages_text(const Check *c, Place mask, uint64_t stages)
{
    return enum_text(
        c->job, mask.size == sizeof(VkPipelineStageFlags2) ? ENUM_VkPipelineStageFlags2 : ENUM_VkPipelineStageFlags,
        stages);
}

static void check_order(Check *c, const VkSubpassDependency2 *dependency)
{
    if (dependency->srcSubpass == VK_SUBPASS_EXTERNAL && dependency->dstSubpass == VK_SUBPASS_EXTERNAL)
        fail(c, VU(00865, 03085), &dependency->dstSubpass,
             "%s is VK_SUBPASS_EXTERNAL, and so is srcSubpass, but one must be a subpass.",
             label(c, &dependency->dstSubpass));
    if (dependency->srcSubpass != VK_SUBPASS_EXTERNAL && dependency->srcSubpass > dependency->dstSubpass)
        fail(c, VU(00864, 03084), &dependency->srcSubpass,
             "%s, but dstSubpass is %u. A subpass cannot depend on a later one.", says(c, &dependency->srcSubpass),
             dependency->dstSubpass);
    if (dependency->dependencyFlags & VK_DEPENDENCY_QUEUE_FAMILY_OWNERSHIP_TRANSFER_USE_ALL_STAGES_BIT_KHR)
        fail(c, VU(10203, 10204), &dependency->dependencyFlags,
             "%s, but a subpass dependency transfers no queue family ownership.",
             says(c, &dependency->dependencyFlags));
}
RULES_FOR(VkSubpassDependency2, check_order);

static void check_end(Check *c, Rule index_rule, Rule stage_rule, const uint32_t *index, Place stages)
{
    if (!c->render_pass || *index == VK_SUBPASS_EXTERNAL)
        return;
    need_index(c, index_rule, index, &c->render_pass->info->subpassCount);
    const VkSubpassDescription2 *subpass = LIST_AT(c->render_pass->info->pSubpasses, *index);
    if (!subpass)
        return;
    bool is_shading = subpass->pipelineBindPoint == VK_PIPELINE_BIND_POINT_SUBPASS_SHADING_HUAWEI;
    uint64_t foreign = place_value(stages) &
                       ~(ANY_PIPELINE | (is_shading ? VK_PIPELINE_STAGE_2_SUBPASS_SHADER_BIT_HUAWEI : graphics_stages));
    if (foreign)
        fail_at(c, stage_rule, stages, "%s has %s, which is no stage of the %s pipelines of subpass %u.",
                label_at(c, stages), stages_text(c, stages, foreign), is_shading ? "subpass shading" : "graphics",
                *index);
}

static void check_self_dependency(Check *c, const VkSubpassDependency2 *dependency, const DependencyMasks *masks)
{
    if (dependency->srcSubpass != dependency->dstSubpass || dependency->srcSubpass == VK_SUBPASS_EXTERNAL ||
        !(place_value(masks->src.stages) & FRAMEBUFFER_SPACE))
        return;
    uint64_t waiting = place_value(masks->dst.stages);
    uint64_t outside = waiting & ~(uint64_t)FRAMEBUFFER_SPACE;
    if (outside) {
        fail_at(
            c, VU(06809, 06810), masks->dst.stages,
            "%s has %s, but within one subpass only framebuffer-space stages can wait for a framebuffer-space stage.",
            label_at(c, masks->dst.stages), stages_text(c, masks->dst.stages, outside));
        relate_at(c, masks->src.stages);
    }
    if ((waiting & FRAMEBUFFER_SPACE) && !(dependency->dependencyFlags & VK_DEPENDENCY_BY_REGION_BIT))
        fail(c, VU(02243, 02245), &dependency->dependencyFlags,
             "%s needs VK_DEPENDENCY_BY_REGION_BIT, as subpass %u depends on itself between framebuffer-space stages.",
             label(c, &dependency->dependencyFlags), dependency->srcSubpass);
}

static void check_masks(Check *c, const VkSubpassDependency2 *dependency)
{
    DependencyMasks masks = dependency_masks(dependency);
    check_end(c, VU(06866, 02526), VU(00837, 03054), &dependency->srcSubpass, masks.src.stages);
    check_end(c, VU(06867, 02527), VU(00838, 03055), &dependency->dstSubpass, masks.dst.stages);
    check_self_dependency(c, dependency, &masks);
    need_stages_for_access(c, VU(00868, 03088), masks.src);
    need_stages_for_access(c, VU(00869, 03089), masks.dst);
    if (CHAINED(dependency, VkMemoryBarrier2))
        return;
    check_stage_features(c, &dependency->srcStageMask);
    check_stage_features(c, &dependency->dstStageMask);
}
RULES_FOR(VkSubpassDependency2, check_masks);
