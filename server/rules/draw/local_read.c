/* The pipeline's attachment locations and input attachment indices, against those of dynamic rendering. */
#include "rules/draw/draw.h"

/* A number for each colour attachment. With no list, each has its own index. */
typedef struct Mapping {
    const uint32_t *count; /* NULL if its struct is not there */
    const uint32_t *list;
} Mapping;

static Mapping location_mapping(const VkRenderingAttachmentLocationInfo *info)
{
    return info ? (Mapping){&info->colorAttachmentCount, info->pColorAttachmentLocations} : (Mapping){0};
}

static Mapping input_mapping(const VkRenderingInputAttachmentIndexInfo *info)
{
    return info ? (Mapping){&info->colorAttachmentCount, info->pColorAttachmentInputIndices} : (Mapping){0};
}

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

static void check_mapping(Check *c, const Draw *draw, Rule rule, const char *noun, Mapping declared, Mapping current)
{
    uint32_t declared_count = declared.count ? *declared.count : list_length(draw->pipeline->targets.colors);
    if (current.count && *current.count != declared_count &&
        !relies_on(c, FEATURE(dynamicRenderingUnusedAttachments))) {
        fail_mapping(c, rule, job_printf(c->job, "number of colour attachments with a mapped %s", noun),
                     declared.count ? declared.count : &declared_count, current.count);
        return;
    }
    for (uint32_t i = 0; i < MINIMUM(declared_count, draw_color_count(draw)); i++) {
        const uint32_t *ours = i < list_length(declared.list) ? &declared.list[i] : &i;
        const uint32_t *theirs = i < list_length(current.list) ? &current.list[i] : &i;
        if (*ours != *theirs) {
            fail_mapping(c, rule, job_printf(c->job, "%s of colour attachment %u", noun, i), ours, theirs);
            return;
        }
    }
}

static void check_aspect_index(Check *c, const char *what, const uint32_t *declared, const uint32_t *current)
{
    if (declared && current ? *declared != *current : declared != current)
        fail_mapping(c, VU(09549), what, declared, current);
}

static void check_input_indices(Check *c, const Draw *draw)
{
    static const VkRenderingInputAttachmentIndexInfo defaults;
    const VkRenderingInputAttachmentIndexInfo *declared =
        PIPELINE_STRUCT(draw->pipeline, VkRenderingInputAttachmentIndexInfo);
    const VkRenderingInputAttachmentIndexInfo *current = draw->pass.input_indices;
    if (!declared && !current)
        return;
    check_mapping(c, draw, VU(09549), "input attachment index", input_mapping(declared), input_mapping(current));
    declared = declared ? declared : &defaults;
    current = current ? current : &defaults;
    check_aspect_index(c, "input attachment index of the depth attachment", declared->pDepthInputAttachmentIndex,
                       current->pDepthInputAttachmentIndex);
    check_aspect_index(c, "input attachment index of the stencil attachment", declared->pStencilInputAttachmentIndex,
                       current->pStencilInputAttachmentIndex);
}

static void check_local_read(Check *c, const Draw *draw)
{
    if (!draw_has_pipeline(draw) || !draw_is_in_rendering(draw) || draw->pipeline->discards)
        return;
    const VkRenderingAttachmentLocationInfo *locations =
        PIPELINE_STRUCT(draw->pipeline, VkRenderingAttachmentLocationInfo);
    if (locations || draw->pass.locations)
        check_mapping(c, draw, VU(09548), "location", location_mapping(locations),
                      location_mapping(draw->pass.locations));
    check_input_indices(c, draw);
}
RULES_FOR(Draw, check_local_read);
