/* Whether a render pass instance shades tiles, and whether its commands run once for each tile. */
#pragma once

#include "rules/check.h"

typedef VkRenderPassTileShadingCreateInfoQCOM TileShading;

#define TILE_SHADING_ENABLE VK_TILE_SHADING_RENDER_PASS_ENABLE_BIT_QCOM
#define TILE_SHADING_PER_TILE VK_TILE_SHADING_RENDER_PASS_PER_TILE_EXECUTION_BIT_QCOM

/* In every function here a NULL struct stands for one with no flags and no apron. */
static inline const TileShading *tile_shading_in(const void *base)
{
    return CHAINED(base, VkRenderPassTileShadingCreateInfoQCOM);
}

static inline const TileShading *tile_shading_of_pass(const RenderPass *pass)
{
    return tile_shading_in(pass->object->info);
}

static inline bool tile_shading_has(const TileShading *tiles, VkTileShadingRenderPassFlagsQCOM flag)
{
    return tiles && (tiles->flags & flag);
}

static inline VkExtent2D tile_apron(const TileShading *tiles)
{
    return tiles ? tiles->tileApronSize : (VkExtent2D){0, 0};
}

static inline bool tile_aprons_match(const TileShading *first, const TileShading *second)
{
    return tile_apron(first).width == tile_apron(second).width && tile_apron(first).height == tile_apron(second).height;
}

static inline bool has_tile_apron(const TileShading *tiles)
{
    return !tile_aprons_match(tiles, NULL);
}

/* "(2, 2)" */
static inline const char *tile_apron_text(const Check *c, const TileShading *tiles)
{
    return job_printf(c->job, "(%u, %u)", tile_apron(tiles).width, tile_apron(tiles).height);
}

/* Of the current render pass instance. */
static inline const TileShading *tile_shading_of_instance(const Recording *recording)
{
    const PassInstance *pass = &recording->pass;
    if (pass->render_pass)
        return tile_shading_of_pass(pass->render_pass);
    return pass->is_inherited ? tile_shading_in(recording->inheritance) : tile_shading_in(pass->rendering);
}

static inline bool is_tile_shading(const Recording *recording)
{
    return tile_shading_has(tile_shading_of_instance(recording), TILE_SHADING_ENABLE);
}

/* The command that enabled per-tile execution, which is vkBeginCommandBuffer if it is inherited; NULL if it is off. */
static inline const Command *per_tile_begin(const Recording *recording)
{
    const PassInstance *pass = &recording->pass;
    if (pass->per_tile_switch)
        return pass->per_tile_switch->type->id == STRUCT_CmdBeginPerTileExecutionQCOM ? pass->per_tile_switch : NULL;
    bool is_inherited =
        pass->is_inherited && tile_shading_has(tile_shading_in(recording->inheritance), TILE_SHADING_PER_TILE);
    return is_inherited ? pass->begin : NULL;
}
