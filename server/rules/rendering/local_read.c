#include "rules/rendering/local_read.h"

#include "rules/command_buffer/brackets.h"

/* The first of `count` elements that has `value`, or NULL. Longer lists than any device takes break another rule. */
static const uint32_t *find_index(const uint32_t *list, uint32_t count, uint32_t value)
{
    for (uint32_t i = 0; value != VK_ATTACHMENT_UNUSED && i < MINIMUM(count, MOST_STATE_ELEMENTS); i++)
        if (list[i] == value)
            return &list[i];
    return NULL;
}

static void need_absent(Check *c, Rule rule, const uint32_t *index, const uint32_t *list, uint32_t count)
{
    const uint32_t *other = index ? find_index(list, count, *index) : NULL;
    if (!other)
        return;
    fail(c, rule, index, "%s, and so is %s. Two attachments cannot share it.", says(c, index), label(c, other));
    relate(c, other);
}

static void check_attachment_locations(Check *c, const VkRenderingAttachmentLocationInfo *info)
{
    need_at_most(c, VU(09514), &info->colorAttachmentCount, LIMIT(maxColorAttachments));
    FOR_EACH(location, info->pColorAttachmentLocations) {
        if (*location != INDEX_OF(location))
            need(c, VU(09512), location, FEATURE(dynamicRenderingLocalRead));
        need_absent(c, VU(09513), location, info->pColorAttachmentLocations, INDEX_OF(location));
        /* The rule omits it, but the struct is defined to take VK_ATTACHMENT_UNUSED. */
        if (*location != VK_ATTACHMENT_UNUSED)
            need_below(c, VU(09515), location, LIMIT(maxColorAttachments));
    }
}
RULES_FOR(VkRenderingAttachmentLocationInfo, check_attachment_locations);

/* NULL passes though the rules ask for a pointer: it is what leaving out the whole struct is defined to mean. */
static void check_input_index(Check *c, Rule feature_rule, const uint32_t *index)
{
    if (!index || *index == VK_ATTACHMENT_UNUSED)
        return;
    need(c, feature_rule, index, FEATURE(dynamicRenderingLocalRead));
    need_below(c, VU(12274), index, LIMIT(maxPerStageDescriptorInputAttachments));
}

static void check_input_indices(Check *c, const VkRenderingInputAttachmentIndexInfo *info)
{
    const uint32_t *colors = info->pColorAttachmentInputIndices;
    need_at_most(c, VU(09525), &info->colorAttachmentCount, LIMIT(maxColorAttachments));
    FOR_EACH(index, colors) {
        check_input_index(c, VU(09519), index);
        need_absent(c, VU(09522), index, colors, INDEX_OF(index));
    }
    check_input_index(c, VU(09520), info->pDepthInputAttachmentIndex);
    check_input_index(c, VU(09521), info->pStencilInputAttachmentIndex);
    need_absent(c, VU(09523), info->pDepthInputAttachmentIndex, colors, list_length(colors));
    need_absent(c, VU(09524), info->pStencilInputAttachmentIndex, colors, list_length(colors));
}
RULES_FOR(VkRenderingInputAttachmentIndexInfo, check_input_indices);

static void check_mapping_command(Check *c, const uint32_t *count)
{
    const PassInstance *pass = &c->recording->pass;
    need_any_at(c, VU(09509, 09516), command_place(c->command), ANY_OF(FEATURE(dynamicRenderingLocalRead)));
    if (pass->kind == PASS_OBJECT || pass->is_inherited)
        fail_foreign_pass(c, VU(09511, 09518));
    if (count && pass->rendering)
        need_equal(c, VU(09510, 09517), count, &pass->rendering->colorAttachmentCount);
}

static void check_set_locations(Check *c, const CmdSetRenderingAttachmentLocations *set)
{
    check_mapping_command(c, set->pLocationInfo ? &set->pLocationInfo->colorAttachmentCount : NULL);
}
RULES_FOR(CmdSetRenderingAttachmentLocations, check_set_locations);

static void check_set_input_indices(Check *c, const CmdSetRenderingInputAttachmentIndices *set)
{
    const VkRenderingInputAttachmentIndexInfo *info = set->pInputAttachmentIndexInfo;
    check_mapping_command(c, info ? &info->colorAttachmentCount : NULL);
}
RULES_FOR(CmdSetRenderingInputAttachmentIndices, check_set_input_indices);

/* Either struct in one form, with the defaults for none. */
typedef struct Mapping {
    const void *info;
    uint32_t count;
    const uint32_t *colors, *depth, *stencil;
} Mapping;

static Mapping mapping_of_locations(const VkRenderingAttachmentLocationInfo *info, uint32_t color_count)
{
    return info ? (Mapping){info, info->colorAttachmentCount, info->pColorAttachmentLocations}
                : (Mapping){.count = color_count};
}

static Mapping mapping_of_inputs(const VkRenderingInputAttachmentIndexInfo *info, uint32_t color_count)
{
    return info ? (Mapping){info, info->colorAttachmentCount, info->pColorAttachmentInputIndices,
                            info->pDepthInputAttachmentIndex, info->pStencilInputAttachmentIndex}
                : (Mapping){.count = color_count};
}

static const char *index_text(const Check *c, const uint32_t *index)
{
    if (!index)
        return "no index";
    return *index == VK_ATTACHMENT_UNUSED ? "VK_ATTACHMENT_UNUSED" : job_printf(c->job, "%u", *index);
}

static bool indices_differ(const uint32_t *a, const uint32_t *b)
{
    return a && b ? *a != *b : a != b;
}

static const char *difference_text(const Check *c, const char *what, const uint32_t *inherited, const uint32_t *current)
{
    return job_printf(c->job, "%s to %s, where the render pass instance has %s", what, index_text(c, inherited),
                      index_text(c, current));
}

/* NULL if the mappings match. */
static const char *mapping_difference(const Check *c, Mapping inherited, Mapping current)
{
    if (inherited.count != current.count)
        return job_printf(c->job, "%u colour attachments, where the render pass instance maps %u", inherited.count,
                          current.count);
    for (uint32_t i = 0; i < MINIMUM(current.count, MOST_STATE_ELEMENTS); i++) {
        uint32_t a = mapped_index(inherited.colors, i);
        uint32_t b = mapped_index(current.colors, i);
        if (a != b)
            return difference_text(c, job_printf(c->job, "colour attachment %u", i), &a, &b);
    }
    if (indices_differ(inherited.depth, current.depth))
        return difference_text(c, "depth", inherited.depth, current.depth);
    if (indices_differ(inherited.stencil, current.stencil))
        return difference_text(c, "stencil", inherited.stencil, current.stencil);
    return NULL;
}

static void need_mapping(Check *c, Rule rule, const VkCommandBuffer *handle, const char *kind, Mapping inherited,
                         Mapping current)
{
    const char *difference = mapping_difference(c, inherited, current);
    if (!difference)
        return;
    fail(c, rule, handle, "The %s that %s inherits map %s.", kind, name_of(c, *handle), difference);
    relate_at(c, (Place){inherited.info, 0});
    relate_at(c, (Place){current.info, 0});
}

void need_inherited_mappings(Check *c, const PassInstance *pass, const VkCommandBuffer *handle)
{
    const VkCommandBufferInheritanceInfo *inheritance = secondary_of(*handle)->inheritance;
    uint32_t count = pass_color_count(pass);
    need_mapping(c, VU(09504), handle, "attachment locations",
                 mapping_of_locations(CHAINED(inheritance, VkRenderingAttachmentLocationInfo), count),
                 mapping_of_locations(pass->locations, count));
    need_mapping(c, VU(09505), handle, "input attachment indices",
                 mapping_of_inputs(CHAINED(inheritance, VkRenderingInputAttachmentIndexInfo), count),
                 mapping_of_inputs(pass->input_indices, count));
}
