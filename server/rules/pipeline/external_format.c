/* A graphics pipeline that resolves to an attachment with an Android external format. */
#include "rules/pipeline/parts.h"

typedef struct ResolveRules {
    Rule samples, blending, width, height;
} ResolveRules;

static bool subpass_resolves_to_external_format(const GraphicsPipeline *p)
{
    FOR_EACH(resolve, p->subpass ? p->subpass->pResolveAttachments : NULL)
        if (external_format_in(render_pass_attachment(p->render_pass, resolve)))
            return true;
    return false;
}

bool resolves_to_external_format(const GraphicsPipeline *p)
{
    return p->info->renderPass ? subpass_resolves_to_external_format(p) : external_format_in(p->info);
}

static void need_value(Check *c, Rule rule, const uint32_t *value, uint32_t wanted)
{
    if (value && *value != wanted)
        fail(c, rule, value, "%s, but must be %u in a pipeline that resolves to an external format.", says(c, value),
             wanted);
}

static void check_resolving_state(Check *c, const GraphicsPipeline *p, ResolveRules rules)
{
    need_value(c, rules.samples, pipeline_static(p, DYNAMIC(RASTERIZATION_SAMPLES_EXT)), 1);
    if (p->info->pColorBlendState && !pipeline_is_dynamic(p, DYNAMIC(COLOR_BLEND_ENABLE_EXT))) {
        FOR_EACH(blend, p->info->pColorBlendState->pAttachments)
            need_value(c, rules.blending, &blend->blendEnable, VK_FALSE);
    }
    const VkExtent2D *fragment_size = pipeline_static(p, DYNAMIC(FRAGMENT_SHADING_RATE_KHR));
    if (fragment_size) {
        need_value(c, rules.width, &fragment_size->width, 1);
        need_value(c, rules.height, &fragment_size->height, 1);
    }
}

static void check_external_format_pipeline(Check *c, const GraphicsPipeline *p)
{
    if (!(p->own_parts & PART_FRAGMENT_OUTPUT) || !is_enabled(c, FEATURE(externalFormatResolve)))
        return;
    if (p->info->renderPass && subpass_resolves_to_external_format(p))
        check_resolving_state(c, p, (ResolveRules){VU(09313), VU(09314), VU(09315), VU(09316)});
    if (p->info->renderPass || !external_format_in(p->info))
        return;
    check_resolving_state(c, p, (ResolveRules){VU(09304), VU(09305), VU(09306), VU(09307)});
    need_value(c, VU(09301), &own_rendering(p)->viewMask, 0);
    if (own_rendering(p)->colorAttachmentCount != 1)
        fail(c, VU(09309), &own_rendering(p)->colorAttachmentCount,
             "%s resolves to an external format, so it must declare 1 colour attachment, not %u.",
             name_of(c, p->object), own_rendering(p)->colorAttachmentCount);
}
RULES_FOR(GraphicsPipeline, check_external_format_pipeline);
