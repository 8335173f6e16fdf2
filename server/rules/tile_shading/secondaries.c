/* The tile shading that a secondary command buffer inherits, against its render pass and where it is executed. */
#include "rules/tile_shading/tile_shading.h"

static void check_inherited_tile_shading(Check *c, const VkCommandBufferBeginInfo *info)
{
    const VkCommandBufferInheritanceInfo *inheritance =
        c->recording ? c->recording->inheritance : info->pInheritanceInfo;
    if (!inheritance)
        return;
    bool continues = info->flags & VK_COMMAND_BUFFER_USAGE_RENDER_PASS_CONTINUE_BIT;
    const RenderPass *pass = continues ? render_pass_of(inheritance->renderPass) : NULL;
    const TileShading *wanted = pass ? tile_shading_of_pass(pass) : NULL;
    const TileShading *tiles = tile_shading_in(inheritance);
    if (!tile_shading_has(tiles, TILE_SHADING_ENABLE)) {
        if (!tile_shading_has(wanted, TILE_SHADING_ENABLE))
            return;
        fail_at(c, VU(10617), tiles ? PLACE(&tiles->flags) : PLACE(inheritance),
                "%s continues the tile shading pass %s, so its inheritance needs a "
                "VkRenderPassTileShadingCreateInfoQCOM with VK_TILE_SHADING_RENDER_PASS_ENABLE_BIT_QCOM.",
                name_of(c, c->object), name_of(c, inheritance->renderPass));
        relate(c, &wanted->flags);
        return;
    }
    if (!tile_shading_has(wanted, TILE_SHADING_ENABLE)) {
        fail(c, VU(10618), &tiles->flags, "%s enables tile shading, but %s continues no renderPass that has it.",
             label(c, &tiles->flags), name_of(c, c->object));
        relate_at(c, continues ? (Place){&inheritance->renderPass, sizeof(VkRenderPass)} : PLACE(&info->flags));
    }
    if (pass && !tile_aprons_match(tiles, wanted)) {
        fail(c, VU(10619), &tiles->tileApronSize, "%s is %s, but that of %s is %s. They must be equal.",
             label(c, &tiles->tileApronSize), tile_apron_text(c, tiles), name_of(c, pass->object),
             tile_apron_text(c, wanted));
        relate(c, wanted);
    }
}
RULES_FOR(VkCommandBufferBeginInfo, check_inherited_tile_shading);

/* A secondary must inherit `flag` exactly where the command buffer that executes it is in that state. */
typedef struct InheritedFlag {
    VkTileShadingRenderPassFlagsQCOM flag;
    Rule if_missing, if_extra;
    const char *state;
} InheritedFlag;

static void need_inherited_flag(Check *c, const VkCommandBuffer *handle, InheritedFlag row, bool is_in_state)
{
    const TileShading *tiles = tile_shading_in(secondary_of(*handle)->inheritance);
    if (tile_shading_has(tiles, row.flag) == is_in_state)
        return;
    fail(c, is_in_state ? row.if_missing : row.if_extra, handle, "%s is executed %s %s, but its inheritance %s %s.",
         name_of(c, *handle), is_in_state ? "in" : "outside", row.state, is_in_state ? "lacks" : "has",
         ENUM_TEXT(c, VkTileShadingRenderPassFlagsQCOM, row.flag));
    relate(c, tiles);
}

static void need_inherited_apron(Check *c, const VkCommandBuffer *handle)
{
    const TileShading *tiles = tile_shading_in(secondary_of(*handle)->inheritance);
    const TileShading *current = tile_shading_of_instance(c->recording);
    if (tile_aprons_match(tiles, current))
        return;
    if (c->recording->pass.kind == PASS_NONE)
        fail(c, VU(10625), handle, "%s inherits a tileApronSize of %s, but is executed outside a render pass instance.",
             name_of(c, *handle), tile_apron_text(c, tiles));
    else
        fail(c, VU(10622), handle, "%s inherits a tileApronSize of %s, but that of the render pass instance is %s.",
             name_of(c, *handle), tile_apron_text(c, tiles), tile_apron_text(c, current));
    relate(c, tiles);
    relate(c, current);
}

static void check_executed_tile_shading(Check *c, const CmdExecuteCommands *execute)
{
    static const InheritedFlag enable = {TILE_SHADING_ENABLE, VU(10620), VU(10623), "a tile shading pass"};
    static const InheritedFlag per_tile = {TILE_SHADING_PER_TILE, VU(10621), VU(10624), "per-tile execution"};
    FOR_EACH(handle, execute->pCommandBuffers) {
        if (!secondary_of(*handle))
            continue;
        need_inherited_flag(c, handle, enable, is_tile_shading(c->recording));
        need_inherited_flag(c, handle, per_tile, per_tile_begin(c->recording));
        need_inherited_apron(c, handle);
    }
}
RULES_FOR(CmdExecuteCommands, check_executed_tile_shading);
