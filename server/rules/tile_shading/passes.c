/* VkRenderPassTileShadingCreateInfoQCOM, and the render passes of both kinds that chain it. */
#include "rules/tile_shading/tile_shading.h"

#include "rules/flags.h"

static void check_tile_flags(Check *c, const TileShading *tiles)
{
    static const ValueNeed needs[] = {{TILE_SHADING_ENABLE, VU(10658), {FEATURE(tileShading)}}};
    static const ValueNeed per_tile_needs[] = {
        {TILE_SHADING_PER_TILE, VU(10660), {FEATURE(tileShadingPerTileDraw), FEATURE(tileShadingPerTileDispatch)}}};
    static const FlagRule pairs[] = {{TILE_SHADING_PER_TILE, VU(10660), .required = TILE_SHADING_ENABLE}};
    need_for_flags(c, &tiles->flags, needs);
    if (tiles->flags & TILE_SHADING_ENABLE)
        need_for_flags(c, &tiles->flags, per_tile_needs);
    else
        need_flag_rules(c, &tiles->flags, VkTileShadingRenderPassFlagsQCOM, pairs);
}
RULES_FOR(VkRenderPassTileShadingCreateInfoQCOM, check_tile_flags);

static void check_apron(Check *c, const TileShading *tiles)
{
    const VkExtent2D *apron = &tiles->tileApronSize;
    if (!has_tile_apron(tiles))
        return;
    if (!(tiles->flags & TILE_SHADING_ENABLE)) {
        fail(c, VU(10659), apron, "%s is %s, but an apron needs VK_TILE_SHADING_RENDER_PASS_ENABLE_BIT_QCOM in flags.",
             label(c, apron), tile_apron_text(c, tiles));
        relate(c, &tiles->flags);
    } else if (!relies_on(c, FEATURE(tileShadingApron))) {
        fail(c, VU(10659), apron, "%s is %s. An apron needs %s.", label(c, apron), tile_apron_text(c, tiles),
             missing_text(c, ANY_OF(FEATURE(tileShadingApron))));
    }
    if (apron->width != apron->height && !relies_on(c, FEATURE(tileShadingAnisotropicApron)))
        fail(c, VU(10661), apron, "%s is %s. A width that differs from the height needs %s.", label(c, apron),
             tile_apron_text(c, tiles), missing_text(c, ANY_OF(FEATURE(tileShadingAnisotropicApron))));
    need_at_most(c, VU(10662), &apron->width, LIMIT(maxApronSize));
    need_at_most(c, VU(10663), &apron->height, LIMIT(maxApronSize));
}
RULES_FOR(VkRenderPassTileShadingCreateInfoQCOM, check_apron);

static void forbid_per_tile_flag(Check *c, Rule rule, const TileShading *tiles)
{
    if (!tile_shading_has(tiles, TILE_SHADING_PER_TILE))
        return;
    fail(c, rule, &tiles->flags,
         "%s has VK_TILE_SHADING_RENDER_PASS_PER_TILE_EXECUTION_BIT_QCOM, which only a secondary command buffer's "
         "inheritance may have.",
         label(c, &tiles->flags));
    propose_value(c, &tiles->flags, tiles->flags & ~(uint32_t)TILE_SHADING_PER_TILE);
}

/* `other` is where the description has `what`. */
static void fail_with_tile_shading(Check *c, Rule rule, const TileShading *tiles, Place other, const char *what)
{
    fail(c, rule, &tiles->flags, "%s enables tile shading, which cannot go with %s, but %s.", label(c, &tiles->flags),
         what, says_at(c, other));
    relate_at(c, other);
}

static void check_resolve_formats(Check *c, const RenderPass *pass, const TileShading *tiles)
{
    FOR_EACH(use, pass->uses) {
        const VkAttachmentDescription2 *attachment = LIST_AT(pass->info->pAttachments, *use->attachment);
        if (use->role != ROLE_RESOLVE || !attachment || attachment->format != VK_FORMAT_UNDEFINED)
            continue;
        fail_with_tile_shading(c, pass->is_version_2 ? VU(10650) : VU(10647), tiles, PLACE(&attachment->format),
                               "a resolve to an external format");
        return;
    }
}

static void check_tile_shading_pass(Check *c, const RenderPass *pass)
{
    const TileShading *tiles = tile_shading_of_pass(pass);
    forbid_per_tile_flag(c, pass->is_version_2 ? VU(10649) : VU(10646), tiles);
    if (!tile_shading_has(tiles, TILE_SHADING_ENABLE))
        return;
    check_resolve_formats(c, pass, tiles);
    const VkAttachmentReference *density = render_pass_density_map(pass);
    if (density)
        fail_with_tile_shading(c, pass->is_version_2 ? VU(10651) : VU(10648), tiles, PLACE(&density->attachment),
                               "a fragment density map");
}
RULES_FOR(RenderPass, check_tile_shading_pass);

static void check_subpass_apron(Check *c, const VkSubpassDescription2 *subpass)
{
    if (!(subpass->flags & VK_SUBPASS_DESCRIPTION_TILE_SHADING_APRON_BIT_QCOM) || !c->render_pass)
        return;
    const TileShading *tiles = tile_shading_of_pass(c->render_pass);
    if (has_tile_apron(tiles))
        return;
    fail(c, VU(10683), &subpass->flags,
         "%s has VK_SUBPASS_DESCRIPTION_TILE_SHADING_APRON_BIT_QCOM, but the pass's tileApronSize is (0, 0).",
         label(c, &subpass->flags));
    relate(c, tiles);
}
RULES_FOR(VkSubpassDescription2, check_subpass_apron);

static void check_tile_shading_rendering(Check *c, const VkRenderingInfo *rendering)
{
    const TileShading *tiles = tile_shading_in(rendering);
    if (!tile_shading_has(tiles, TILE_SHADING_ENABLE))
        return;
    const VkRenderingFragmentDensityMapAttachmentInfoEXT *density =
        CHAINED(rendering, VkRenderingFragmentDensityMapAttachmentInfoEXT);
    if (density && density->imageView)
        fail_with_tile_shading(c, VU(10643), tiles, PLACE(&density->imageView), "a fragment density map");
    FOR_EACH(color, rendering->pColorAttachments) {
        if (color->resolveMode != VK_RESOLVE_MODE_EXTERNAL_FORMAT_DOWNSAMPLE_BIT_ANDROID)
            continue;
        fail_with_tile_shading(c, VU(10644), tiles, PLACE(&color->resolveMode), "a resolve to an external format");
        return;
    }
}
RULES_FOR(VkRenderingInfo, check_tile_shading_rendering);

static void forbid_simultaneous_use(Check *c, Rule rule, const TileShading *tiles)
{
    const VkCommandBufferUsageFlags *usage = &c->recording->buffer->begin_info->flags;
    if (!tile_shading_has(tiles, TILE_SHADING_ENABLE) || !(*usage & VK_COMMAND_BUFFER_USAGE_SIMULTANEOUS_USE_BIT))
        return;
    const char *text =
        job_printf(c->job, "%s begins a tile shading pass, but %s has VK_COMMAND_BUFFER_USAGE_SIMULTANEOUS_USE_BIT.",
                   c->command->name, name_of(c, c->object));
    /* The specification has the rule for every command that begins an instance but this one. */
    if (COMMAND_AS(c->command, CmdBeginRenderPass))
        report_at(c, SEVERITY_ERROR, "VUID-vkCmdBeginRenderPass2-flags-10652", command_place(c->command), "%s", text);
    else
        fail_command(c, rule, "%s", text);
    relate(c, usage);
    relate(c, &tiles->flags);
}

static void check_begin_tile_rendering(Check *c, const CmdBeginRendering *begin)
{
    const TileShading *tiles = tile_shading_in(begin->pRenderingInfo);
    forbid_simultaneous_use(c, VU(10641), tiles);
    forbid_per_tile_flag(c, VU(10642), tiles);
}
RULES_FOR(CmdBeginRendering, check_begin_tile_rendering);

static void check_begin_tile_pass(Check *c, const CmdBeginRenderPass2 *begin)
{
    const RenderPass *pass = begin->pRenderPassBegin ? render_pass_of(begin->pRenderPassBegin->renderPass) : NULL;
    if (pass)
        forbid_simultaneous_use(c, VU(10652), tile_shading_of_pass(pass));
}
RULES_FOR(CmdBeginRenderPass2, check_begin_tile_pass);

static void check_begin_tile_pass_1(Check *c, const CmdBeginRenderPass *begin)
{
    check_begin_tile_pass(c, &(CmdBeginRenderPass2){.pRenderPassBegin = begin->pRenderPassBegin});
}
RULES_FOR(CmdBeginRenderPass, check_begin_tile_pass_1);
