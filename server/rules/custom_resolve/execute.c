/* What a secondary command buffer inherits of a custom resolve, against the instance that it is executed in. */
#include "rules/custom_resolve/formats.h"

typedef struct InheritedResolveRules {
    Rule format, unbound, samples;
} InheritedResolveRules;

static const InheritedResolveRules color_rules = {VU(11533), VU(11534), VU(11526)};
/* 11535 repeats the text of 06029, but stands between its twins for colour and stencil and is read as they are. */
static const InheritedResolveRules depth_rules = {VU(11535), VU(11537), VU(11527)};
static const InheritedResolveRules stencil_rules = {VU(11536), VU(11538), VU(11528)};

static void check_inherited_target(Check *c, const InheritedResolveRules *rules, const VkCommandBuffer *handle,
                                   ResolveFormat pair)
{
    const Target *target = pair.target;
    if (resolve_format_differs(pair))
        fail_resolve_format(c, target->is_used ? rules->format : rules->unbound, handle, pair, "");
    const VkSampleCountFlagBits *samples = &secondary_of(*handle)->pass.inherited_rendering->rasterizationSamples;
    if (!is_custom_resolving(c->recording) || !target->samples || *target->samples == *samples)
        return;
    fail(c, rules->samples, handle, "%s, but the custom resolve has begun, and writes %s with a sample count of %u.",
         says(c, samples), target_text(c, pair.targets, target), *target->samples);
    relate(c, samples);
    relate(c, target->samples);
    propose_value(c, samples, *target->samples);
}

static void check_inherited_targets(Check *c, const VkCommandBuffer *handle, const Targets *targets)
{
    const VkCustomResolveCreateInfoEXT *info = inherited_custom_resolve(secondary_of(*handle));
    const VkFormat *colors = info ? info->pColorAttachmentFormats : NULL;
    for (uint32_t i = 0; i < MINIMUM(list_length(targets->colors), (uint32_t)MOST_STATE_ELEMENTS); i++)
        check_inherited_target(c, &color_rules, handle,
                               (ResolveFormat){targets, &targets->colors[i], LIST_AT(colors, i)});
    check_inherited_target(c, &depth_rules, handle,
                           (ResolveFormat){targets, &targets->depth, info ? &info->depthAttachmentFormat : NULL});
    check_inherited_target(c, &stencil_rules, handle,
                           (ResolveFormat){targets, &targets->stencil, info ? &info->stencilAttachmentFormat : NULL});
}

static void check_inherited_struct(Check *c, const VkCommandBuffer *handle)
{
    const VkCustomResolveCreateInfoEXT *info = inherited_custom_resolve(secondary_of(*handle));
    if (contains_custom_resolve(c->recording) != (info != NULL)) {
        fail(c, info ? VU(11501) : VU(11500), handle,
             "%s inherits %s VkCustomResolveCreateInfoEXT, but this pass contains %s custom resolve.",
             name_of(c, *handle), info ? "a" : "no", info ? "no" : "a");
        relate(c, info);
        relate_instance_flags(c, c->recording);
        return;
    }
    if (!info)
        return;
    bool has_begun = is_custom_resolving(c->recording);
    if (has_begun != (info->customResolve != VK_FALSE)) {
        fail(c, has_begun ? VU(11502) : VU(11503), handle, "%s, but it is executed %s vkCmdBeginCustomResolveEXT.",
             says(c, &info->customResolve), has_begun ? "after" : "before");
        relate(c, &info->customResolve);
    }
    const uint32_t *count = instance_color_count(&c->recording->pass);
    if (info->colorAttachmentCount != *count) {
        fail(c, VU(11532), handle, "%s for the custom resolve, but %s.", says(c, &info->colorAttachmentCount),
             says(c, count));
        relate(c, &info->colorAttachmentCount);
        relate(c, count);
    }
}

static void check_executed_resolves(Check *c, const CmdExecuteCommands *execute)
{
    const PassInstance *pass = &c->recording->pass;
    if (!pass->rendering && !pass->inherited_rendering)
        return;
    bool has_targets = contains_custom_resolve(c->recording);
    Targets targets = has_targets ? custom_resolve_targets(c->job, c->recording) : (Targets){0};
    FOR_EACH(handle, execute->pCommandBuffers) {
        const Recording *secondary = secondary_of(*handle);
        if (!secondary || !secondary->pass.inherited_rendering)
            continue;
        check_inherited_struct(c, handle);
        if (has_targets)
            check_inherited_targets(c, handle, &targets);
    }
}
RULES_FOR(CmdExecuteCommands, check_executed_resolves);
