/* The attachments that set how finely a pass is shaded: shading rate attachments and density maps. */
#include "rules/render_pass/pass.h"

static void need_layout(Check *c, Rule rule, const VkImageLayout *layout, VkImageLayout optimal)
{
    if (*layout != optimal && *layout != VK_IMAGE_LAYOUT_GENERAL)
        fail(c, rule, layout, "%s, but must be %s or VK_IMAGE_LAYOUT_GENERAL.", says(c, layout),
             ENUM_TEXT(c, VkImageLayout, optimal));
}

static const struct {
    Rule power_of_two, at_most, at_least, ratio;
} texel_rules[] = {{VU(04525), VU(04526), VU(04527), VU(04531)}, {VU(04528), VU(04529), VU(04530), VU(04532)}};

static void check_texel_side(Check *c, unsigned axis, const uint32_t *side, uint32_t other_side)
{
    if (*side == 0 || (*side & (*side - 1)))
        fail(c, texel_rules[axis].power_of_two, side, "%s, but must be a power of two.", says(c, side));
    need_at_most_element(c, texel_rules[axis].at_most, side, LIMIT(maxFragmentShadingRateAttachmentTexelSize), axis);
    if (!reaches_limit_element(c, *side, LIMIT(minFragmentShadingRateAttachmentTexelSize), axis))
        fail(c, texel_rules[axis].at_least, side, "%s, but must be at least %s.", says(c, side),
             limit_text(c, LIMIT(minFragmentShadingRateAttachmentTexelSize), axis));
    uint32_t ratio = other_side ? *side / other_side : 0;
    if (!within_limit(c, ratio, LIMIT(maxFragmentShadingRateAttachmentTexelSizeAspectRatio)))
        fail(c, texel_rules[axis].ratio, side, "%s, %u times the other side, but that ratio must be at most %s.",
             says(c, side), ratio, limit_text(c, LIMIT(maxFragmentShadingRateAttachmentTexelSizeAspectRatio), 0));
}

static void check_shading_rate(Check *c, const VkFragmentShadingRateAttachmentInfoKHR *info)
{
    const VkAttachmentReference2 *reference = info->pFragmentShadingRateAttachment;
    const VkExtent2D *texel = &info->shadingRateAttachmentTexelSize;
    if (!reference_is_used(reference))
        return;
    need_layout(c, VU(04524), &reference->layout, VK_IMAGE_LAYOUT_FRAGMENT_SHADING_RATE_ATTACHMENT_OPTIMAL_KHR);
    check_texel_side(c, 0, &texel->width, texel->height);
    check_texel_side(c, 1, &texel->height, texel->width);
    if (c->render_pass && (c->render_pass->info->flags & VK_RENDER_PASS_CREATE_TRANSFORM_BIT_QCOM)) {
        fail(c, VU(04521), &reference->attachment,
             "%s, but a pass with VK_RENDER_PASS_CREATE_TRANSFORM_BIT_QCOM can have no shading rate attachment.",
             says(c, &reference->attachment));
        relate(c, &c->render_pass->info->flags);
    }
}
RULES_FOR(VkFragmentShadingRateAttachmentInfoKHR, check_shading_rate);

static void check_density_map(Check *c, const VkRenderPassFragmentDensityMapCreateInfoEXT *info)
{
    const VkAttachmentReference *reference = &info->fragmentDensityMapAttachment;
    if (reference->attachment == VK_ATTACHMENT_UNUSED)
        return;
    need_layout(c, VU(02549), &reference->layout, VK_IMAGE_LAYOUT_FRAGMENT_DENSITY_MAP_OPTIMAL_EXT);
    const VkAttachmentDescription2 *map =
        c->render_pass ? LIST_AT(c->render_pass->info->pAttachments, reference->attachment) : NULL;
    if (map && map->loadOp != VK_ATTACHMENT_LOAD_OP_LOAD && map->loadOp != VK_ATTACHMENT_LOAD_OP_DONT_CARE)
        fail(c, VU(02550), &map->loadOp,
             "%s, but a density map's must be VK_ATTACHMENT_LOAD_OP_LOAD or VK_ATTACHMENT_LOAD_OP_DONT_CARE.",
             says(c, &map->loadOp));
    if (map && map->storeOp != VK_ATTACHMENT_STORE_OP_DONT_CARE)
        fail(c, VU(02551), &map->storeOp, "%s, but a density map's must be VK_ATTACHMENT_STORE_OP_DONT_CARE.",
             says(c, &map->storeOp));
}
RULES_FOR(VkRenderPassFragmentDensityMapCreateInfoEXT, check_density_map);

static void check_layered_density(Check *c, const RenderPass *pass)
{
    if (pass->info->flags & VK_RENDER_PASS_CREATE_PER_LAYER_FRAGMENT_DENSITY_BIT_VALVE)
        need(c, VU(10828, 10829), &pass->info->flags, FEATURE(fragmentDensityMapLayered));
}
RULES_FOR(RenderPass, check_layered_density);
