/* VkPipelineMultisampleStateCreateInfo. */
#include "rules/check.h"

static void check_sample_shading(Check *c, const VkPipelineMultisampleStateCreateInfo *ms)
{
    if (ms->sampleShadingEnable)
        need(c, VU(00784), &ms->sampleShadingEnable, FEATURE(sampleRateShading));
    need_range(c, VU(00786), &ms->minSampleShading, 0.0F, 1.0F);
}
RULES_FOR(VkPipelineMultisampleStateCreateInfo, check_sample_shading);

static void check_alpha_to_one(Check *c, const VkPipelineMultisampleStateCreateInfo *ms)
{
    if (ms->alphaToOneEnable && !pipeline_is_dynamic(c->pipeline, DYNAMIC(ALPHA_TO_ONE_ENABLE_EXT)))
        need(c, VU(00785), &ms->alphaToOneEnable, FEATURE(alphaToOne));
}
RULES_FOR(VkPipelineMultisampleStateCreateInfo, check_alpha_to_one);

static void check_sample_shading_with_mixed_samples(Check *c, const GraphicsPipeline *p)
{
    const VkPipelineMultisampleStateCreateInfo *ms = p->own.multisample;
    const VkSampleCountFlagBits *samples = pipeline_static(p, DYNAMIC(RASTERIZATION_SAMPLES_EXT));
    if (!ms || !ms->sampleShadingEnable || !samples || !is_enabled(c, EXTENSION(VK_NV_framebuffer_mixed_samples)))
        return;
    /* Render-to-single-sampled gives each attachment the rasterisation's own count. */
    FOR_EACH(color, p->targets.to_single_sampled ? NULL : p->targets.colors) {
        if (color->samples && *samples > *color->samples) {
            fail(c, VU(01415), &ms->sampleShadingEnable,
                 "Pipeline %s shades each of its %u samples, but %s has only %u, and NV mixed samples forbid that.",
                 name_of(c, p->object), *samples, target_text(c, &p->targets, color), *color->samples);
            relate(c, color->samples);
            return;
        }
    }
}
RULES_FOR(GraphicsPipeline, check_sample_shading_with_mixed_samples);
