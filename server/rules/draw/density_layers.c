/* A pass with a fragment density map for each layer, against the layers that the pipeline was made for. */
#include "rules/draw/draw.h"

static bool has_density_per_layer(const PassInstance *pass)
{
    if (pass->render_pass)
        return pass->render_pass->info->flags & VK_RENDER_PASS_CREATE_PER_LAYER_FRAGMENT_DENSITY_BIT_VALVE;
    return pass_rendering_flags(pass) & VK_RENDERING_PER_LAYER_FRAGMENT_DENSITY_BIT_VALVE;
}

static void check_density_layers(Check *c, const Draw *draw)
{
    const PassInstance *pass = &draw->pass;
    /* Multiview ignores the number of layers. */
    if (!draw_has_pipeline(draw) || !has_density_per_layer(pass) || pass->targets.view_mask ||
        !(draw->pipeline->flags & VK_PIPELINE_CREATE_2_PER_LAYER_FRAGMENT_DENSITY_BIT_VALVE))
        return;
    const VkPipelineFragmentDensityMapLayeredCreateInfoVALVE *layered =
        PIPELINE_STRUCT(draw->pipeline, VkPipelineFragmentDensityMapLayeredCreateInfoVALVE);
    if (!layered)
        return;
    const VkFramebufferCreateInfo *framebuffer = framebuffer_info(pass->framebuffer);
    if (!pass->rendering && !framebuffer) {
        unchecked_at(c, command_place(c->command),
                     "The layers of an inherited pass are not compared with maxFragmentDensityMapLayers.");
        return;
    }
    const uint32_t *layers = pass->rendering ? &pass->rendering->layerCount : &framebuffer->layers;
    if (*layers <= layered->maxFragmentDensityMapLayers)
        return;
    fail_command(c, VU(10831), "This pass has a fragment density map for each of %u layers, but %s.", *layers,
                 says(c, &layered->maxFragmentDensityMapLayers));
    relate(c, layers);
    relate(c, &layered->maxFragmentDensityMapLayers);
}
RULES_FOR(Draw, check_density_layers);
