/* What VkRenderingInfo asks of a colour, a depth and a stencil attachment. */
#include "rules/command_buffer/clear.h"
#include "rules/rendering/attachments.h"

#define LAYOUT(name) VK_IMAGE_LAYOUT_##name

static const BarredLayout color_layouts[] = {
    {LAYOUT(DEPTH_STENCIL_ATTACHMENT_OPTIMAL), VU(06090), VU(06091)},
    {LAYOUT(DEPTH_STENCIL_READ_ONLY_OPTIMAL), VU(06090), VU(06091)},
    {LAYOUT(DEPTH_READ_ONLY_STENCIL_ATTACHMENT_OPTIMAL), VU(06096), VU(06097)},
    {LAYOUT(DEPTH_ATTACHMENT_STENCIL_READ_ONLY_OPTIMAL), VU(06096), VU(06097)},
    {LAYOUT(DEPTH_ATTACHMENT_OPTIMAL), VU(06100), VU(06101)},
    {LAYOUT(DEPTH_READ_ONLY_OPTIMAL), VU(06100), VU(06101)},
    {LAYOUT(STENCIL_ATTACHMENT_OPTIMAL), VU(06100), VU(06101)},
    {LAYOUT(STENCIL_READ_ONLY_OPTIMAL), VU(06100), VU(06101)},
    {0},
};

static const BarredLayout depth_layouts[] = {
    {LAYOUT(COLOR_ATTACHMENT_OPTIMAL), VU(06092), VU(06093)},
    {LAYOUT(DEPTH_READ_ONLY_STENCIL_ATTACHMENT_OPTIMAL), NO_RULE, VU(06098)},
    {LAYOUT(STENCIL_ATTACHMENT_OPTIMAL), VU(07732), VU(07733)},
    {LAYOUT(STENCIL_READ_ONLY_OPTIMAL), VU(07732), VU(07733)},
    {0},
};

static const BarredLayout stencil_layouts[] = {
    {LAYOUT(COLOR_ATTACHMENT_OPTIMAL), VU(06094), VU(06095)},
    {LAYOUT(DEPTH_ATTACHMENT_STENCIL_READ_ONLY_OPTIMAL), NO_RULE, VU(06099)},
    {LAYOUT(DEPTH_ATTACHMENT_OPTIMAL), VU(07734), VU(07735)},
    {LAYOUT(DEPTH_READ_ONLY_OPTIMAL), VU(07734), VU(07735)},
    {0},
};

typedef struct RoleRules {
    const char *name;
    const BarredLayout *layouts;
    Rule usage, resolve_usage, swizzle, resolve_swizzle;
    /* For depth and stencil alone. */
    Rule aspect, resolve_mode, external_resolve;
} RoleRules;

static const RoleRules role_rules[SLOT_COUNT] = {
    [SLOT_COLOR] = {"a colour attachment", color_layouts, VU(06087), VU(09476), VU(09479), VU(09480)},
    [SLOT_DEPTH] = {"a depth attachment", depth_layouts, VU(06088), VU(09477), VU(09481), VU(09482), VU(06547),
                    VU(06102), VU(09318)},
    [SLOT_STENCIL] = {"a stencil attachment", stencil_layouts, VU(06089), VU(09478), VU(09483), VU(09484), VU(06548),
                      VU(06103), VU(09319)},
};

static void check_depth_or_stencil(Check *c, Attachment attachment)
{
    const RoleRules *rules = &role_rules[attachment.slot];
    const VkRenderingAttachmentInfo *info = attachment.info;
    bool is_depth = attachment.slot == SLOT_DEPTH;
    if (resolves_to_external_format(info))
        fail(c, rules->external_resolve, &info->resolveMode, "%s, which is only for a colour attachment.",
             says(c, &info->resolveMode));
    if (!attachment.view)
        return;
    const VkFormat *format = &attachment.view->info->format;
    if (!(is_depth ? format_has_depth(*format) : format_has_stencil(*format))) {
        fail(c, rules->aspect, &info->imageView, "%s, whose format %s has no %s.", says(c, &info->imageView),
             value_of(c, format), is_depth ? "depth" : "stencil");
        relate(c, format);
    }
    if (info->resolveMode)
        need_in_limit(c, rules->resolve_mode, &info->resolveMode,
                      is_depth ? LIMIT(supportedDepthResolveModes) : LIMIT(supportedStencilResolveModes));
    if (is_depth && info->loadOp == VK_ATTACHMENT_LOAD_OP_CLEAR)
        need_clear_depth(c, &info->clearValue);
}

static void check_attachment_roles(Check *c, const VkRenderingInfo *rendering)
{
    FOR_EACH_ATTACHMENT(attachment, rendering) {
        const RoleRules *rules = &role_rules[attachment.slot];
        bool is_color = attachment.slot == SLOT_COLOR;
        VkImageUsageFlagBits usage =
            is_color ? VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT : VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT;
        bar_layouts(c, attachment.info, rules->layouts, rules->name);
        need_view_usage(c, rules->usage, &attachment.info->imageView, usage);
        need_identity_swizzle(c, rules->swizzle, &attachment.info->imageView);
        if (attachment.resolve) {
            need_view_usage(c, rules->resolve_usage, &attachment.info->resolveImageView, usage);
            need_identity_swizzle(c, rules->resolve_swizzle, &attachment.info->resolveImageView);
        }
        if (!is_color)
            check_depth_or_stencil(c, attachment);
    }
}
RULES_FOR(VkRenderingInfo, check_attachment_roles);

static void need_independent_resolve(Check *c, Rule rule, const VkRenderingInfo *rendering, LimitId limit)
{
    const VkResolveModeFlagBits *depth = &rendering->pDepthAttachment->resolveMode;
    const VkResolveModeFlagBits *stencil = &rendering->pStencilAttachment->resolveMode;
    if (limit_is_true(c, limit))
        return;
    fail(c, rule, stencil, "Depth resolves with %s and stencil with %s. That difference needs %s.", value_of(c, depth),
         value_of(c, stencil), limit_text(c, limit, 0));
    relate(c, depth);
}

static void check_depth_with_stencil(Check *c, const VkRenderingInfo *rendering)
{
    const VkRenderingAttachmentInfo *depth = rendering->pDepthAttachment;
    const VkRenderingAttachmentInfo *stencil = rendering->pStencilAttachment;
    /* 06085 says "either", but an attachment without a view is as if it were NULL. */
    if (!depth || !stencil || !depth->imageView || !stencil->imageView)
        return;
    need_equal(c, VU(06085), &stencil->imageView, &depth->imageView);
    bool resolves_both = depth->resolveMode && stencil->resolveMode;
    if (resolves_both)
        need_equal(c, VU(06086), &stencil->resolveImageView, &depth->resolveImageView);
    if (depth->resolveMode == stencil->resolveMode)
        return;
    need_independent_resolve(c, VU(06104), rendering, LIMIT(independentResolveNone));
    if (resolves_both)
        need_independent_resolve(c, VU(06105), rendering, LIMIT(independentResolve));
}
RULES_FOR(VkRenderingInfo, check_depth_with_stencil);
RULES_OUT_OF_SCOPE("Memory is not described.", 09044);
