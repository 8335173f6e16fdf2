/* The pipeline's attachment locations and input attachment indices, against those of dynamic rendering. */
#include "rules/draw/draw.h"

#include "rules/shader/stage.h"

static const char *number_text(const Check *c, const uint32_t *number)
{
    if (!number)
        return "NULL";
    return *number == VK_ATTACHMENT_UNUSED ? "VK_ATTACHMENT_UNUSED" : job_printf(c->job, "%u", *number);
}

static void fail_mapping(Check *c, Rule rule, const char *what, const uint32_t *declared, const uint32_t *current)
{
    fail_command(c, rule, "The %s is %s in pipeline %s, but %s in this pass.", what, number_text(c, declared),
                 pipeline_name(c, c->recording), number_text(c, current));
    relate(c, declared);
    relate(c, current);
}

/* With no list, each attachment has its own index. */
static const uint32_t *mapped(const uint32_t *list, const uint32_t *index)
{
    return *index < list_length(list) ? &list[*index] : index;
}

static void check_locations(Check *c, const Draw *draw)
{
    const VkRenderingAttachmentLocationInfo *declared =
        PIPELINE_STRUCT(draw->pipeline, VkRenderingAttachmentLocationInfo);
    const VkRenderingAttachmentLocationInfo *current = draw->pass.locations;
    if (!declared && !current)
        return;
    uint32_t count = declared ? declared->colorAttachmentCount : list_length(draw->pipeline->targets.colors);
    if (current && current->colorAttachmentCount != count &&
        !relies_on(c, FEATURE(dynamicRenderingUnusedAttachments))) {
        fail_mapping(c, VU(09548), "number of colour attachments with a mapped location",
                     declared ? &declared->colorAttachmentCount : &count, &current->colorAttachmentCount);
        return;
    }
    for (uint32_t i = 0; i < MINIMUM(count, draw_color_count(draw)); i++) {
        const uint32_t *ours = mapped(declared ? declared->pColorAttachmentLocations : NULL, &i);
        const uint32_t *theirs = mapped(current ? current->pColorAttachmentLocations : NULL, &i);
        if (*ours != *theirs) {
            fail_mapping(c, VU(09548), job_printf(c->job, "location of colour attachment %u", i), ours, theirs);
            return;
        }
    }
}

/* No index stands for a variable with none, which reads depth if it is a float, and stencil otherwise. */
static bool reads_input(const EntryPoint *entry, const uint32_t *index, VkImageAspectFlagBits aspect)
{
    for (uint32_t i = 0; i < entry->resource_count; i++) {
        const Resource *input = &entry->resources[i];
        bool has_index = input->attachment_index != NOT_DECORATED;
        if (input->kind != RESOURCE_INPUT_ATTACHMENT || has_index != (index != NULL))
            continue;
        if (index ? *index >= input->attachment_index && *index - input->attachment_index < MAXIMUM(input->count, 1U)
                  : (input->scalar == SCALAR_FLOAT) == (aspect == VK_IMAGE_ASPECT_DEPTH_BIT))
            return true;
    }
    return false;
}

/* Two input attachment indices may differ as long as the fragment shader uses neither. */
static bool indices_clash(Check *c, VkImageAspectFlagBits aspect, const uint32_t *declared, const uint32_t *current)
{
    if (declared && current ? *declared == *current : declared == current)
        return false;
    const EntryPoint *entry = fragment_stage(c, c->recording->pipeline)->entry;
    if (!entry)
        unchecked_at(c, command_place(c->command),
                     "The input attachment indices of the pipeline and the pass differ, and the fragment shader's code "
                     "decides whether they may.");
    return entry && (reads_input(entry, declared, aspect) || reads_input(entry, current, aspect));
}

static void check_input_indices(Check *c, const Draw *draw)
{
    static const VkRenderingInputAttachmentIndexInfo defaults;
    const VkRenderingInputAttachmentIndexInfo *declared =
        PIPELINE_STRUCT(draw->pipeline, VkRenderingInputAttachmentIndexInfo);
    const VkRenderingInputAttachmentIndexInfo *current = draw->pass.input_indices;
    if ((!declared && !current) || !(draw->pipeline->stage_mask & VK_SHADER_STAGE_FRAGMENT_BIT))
        return;
    uint32_t count = declared ? declared->colorAttachmentCount : list_length(draw->pipeline->targets.colors);
    declared = declared ? declared : &defaults;
    current = current ? current : &defaults;
    for (uint32_t i = 0; i < MINIMUM(count, draw_color_count(draw)); i++) {
        const uint32_t *ours = mapped(declared->pColorAttachmentInputIndices, &i);
        const uint32_t *theirs = mapped(current->pColorAttachmentInputIndices, &i);
        if (indices_clash(c, VK_IMAGE_ASPECT_COLOR_BIT, ours, theirs)) {
            fail_mapping(c, VU(09549), job_printf(c->job, "input attachment index of colour attachment %u", i), ours,
                         theirs);
            break;
        }
    }
    if (indices_clash(c, VK_IMAGE_ASPECT_DEPTH_BIT, declared->pDepthInputAttachmentIndex,
                      current->pDepthInputAttachmentIndex))
        fail_mapping(c, VU(10927), "input attachment index of the depth attachment",
                     declared->pDepthInputAttachmentIndex, current->pDepthInputAttachmentIndex);
    if (indices_clash(c, VK_IMAGE_ASPECT_STENCIL_BIT, declared->pStencilInputAttachmentIndex,
                      current->pStencilInputAttachmentIndex))
        fail_mapping(c, VU(10928), "input attachment index of the stencil attachment",
                     declared->pStencilInputAttachmentIndex, current->pStencilInputAttachmentIndex);
}

static void check_local_read(Check *c, const Draw *draw)
{
    if (!draw_has_pipeline(draw) || !draw_is_in_rendering(draw) || draw->pipeline->discards)
        return;
    check_locations(c, draw);
    check_input_indices(c, draw);
}
RULES_FOR(Draw, check_local_read);
