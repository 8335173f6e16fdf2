/* As a pass begins, each view must have the usage that the layouts of its attachment call for. */
#include "rules/framebuffer/views.h"
#include "rules/render_pass/layouts.h"

#define USAGE(name) VK_IMAGE_USAGE_##name##_BIT
enum {
    ATTACHMENT_USAGES = USAGE(COLOR_ATTACHMENT) | USAGE(DEPTH_STENCIL_ATTACHMENT),
    READ_USAGES = USAGE(SAMPLED) | USAGE(INPUT_ATTACHMENT)
};

enum { STEPS_FOR_A_LAYOUT = 4 };

typedef struct LayoutUsage {
    unsigned layouts;
    VkImageUsageFlags any_of;
    Rule rule;
} LayoutUsage;

/* A layout that calls for two things has two rows. */
static const LayoutUsage layout_usages[] = {
    {LAYOUT_COLOR, USAGE(COLOR_ATTACHMENT), VU(00895, 03094)},
    {LAYOUTS_COMBINED | LAYOUTS_MIXED, USAGE(DEPTH_STENCIL_ATTACHMENT), VU(01758, 03096)},
    {LAYOUTS_SEPARATE, USAGE(DEPTH_STENCIL_ATTACHMENT), VU(02842, 02844)},
    {LAYOUT_SHADER_READ, READ_USAGES, VU(00897, 03097)},
    {LAYOUT_TRANSFER_SRC, USAGE(TRANSFER_SRC), VU(00898, 03098)},
    {LAYOUT_TRANSFER_DST, USAGE(TRANSFER_DST), VU(00899, 03099)},
    {LAYOUT_FEEDBACK_LOOP, ATTACHMENT_USAGES, VU(07000, 07002)},
    {LAYOUT_FEEDBACK_LOOP, READ_USAGES, VU(07000, 07002)},
    {LAYOUT_FEEDBACK_LOOP, VK_IMAGE_USAGE_ATTACHMENT_FEEDBACK_LOOP_BIT_EXT, VU(07001, 07003)},
    {LAYOUT_LOCAL_READ, USAGE(STORAGE) | USAGE(INPUT_ATTACHMENT), VU(09537, 09538)},
    {LAYOUT_LOCAL_READ, USAGE(STORAGE) | ATTACHMENT_USAGES, VU(09537, 09538)},
};
static const LayoutUsage stencil_usage = {LAYOUTS_STENCIL_ONLY, USAGE(DEPTH_STENCIL_ATTACHMENT), VU(02843, 02845)};

typedef struct Binding {
    const VkRenderPassBeginInfo *begin;
    const VkImageView *views; /* a list */
    bool is_imageless;
    uint16_t *reported; /* for each view, a bit for each row; NULL until the first finding */
} Binding;

static void need_usage(Check *c, Binding *binding, uint32_t index, const VkImageLayout *layout, const LayoutUsage *row,
                       size_t row_number)
{
    const ImageView *view = index < list_length(binding->views) ? image_view_of(binding->views[index]) : NULL;
    if (!view || (view->usage & row->any_of))
        return;
    if (!binding->reported)
        binding->reported = JOB_NEW_ARRAY(c->job, uint16_t, list_length(binding->views));
    if (binding->reported[index] >> row_number & 1)
        return;
    binding->reported[index] |= 1U << row_number;
    fail_at(c, row->rule, binding->is_imageless ? PLACE(&binding->views[index]) : PLACE(&binding->begin->framebuffer),
            "Attachment %u (%s) needs %s %s, as %s.", index, name_of(c, view->object),
            row->any_of & (row->any_of - 1) ? "one of the usages" : "the usage",
            ENUM_TEXT(c, VkImageUsageFlags, row->any_of), says(c, layout));
    relate(c, layout);
    relate_at(c, image_usage(view->image).place);
}

/* Either layout may be NULL. */
static void check_layouts(Check *c, Binding *binding, uint32_t index, const VkImageLayout *layout,
                          const VkImageLayout *stencil_layout)
{
    job_step(STEPS_FOR_A_LAYOUT);
    unsigned bit = layout ? layout_bit(*layout) : 0;
    for (size_t i = 0; bit && i < COUNT_OF(layout_usages); i++)
        if (bit & layout_usages[i].layouts)
            need_usage(c, binding, index, layout, &layout_usages[i], i);
    if (stencil_layout && layout_is_in(*stencil_layout, stencil_usage.layouts))
        need_usage(c, binding, index, stencil_layout, &stencil_usage, COUNT_OF(layout_usages));
}

static void check_layout_usage(Check *c, const VkRenderPassBeginInfo *begin)
{
    const RenderPass *pass = render_pass_of(begin->renderPass);
    const VkFramebufferCreateInfo *framebuffer = framebuffer_info(begin->framebuffer);
    if (!pass || !framebuffer)
        return;
    Binding binding = {begin, framebuffer_views(begin->framebuffer, begin), framebuffer_is_imageless(framebuffer)};
    FOR_EACH(attachment, pass->info->pAttachments) {
        const VkAttachmentDescriptionStencilLayout *stencil = CHAINED(attachment, VkAttachmentDescriptionStencilLayout);
        check_layouts(c, &binding, INDEX_OF(attachment), &attachment->initialLayout,
                      stencil ? &stencil->stencilInitialLayout : NULL);
        check_layouts(c, &binding, INDEX_OF(attachment), &attachment->finalLayout,
                      stencil ? &stencil->stencilFinalLayout : NULL);
    }
    FOR_EACH(use, pass->uses)
        check_layouts(c, &binding, *use->attachment, use->layout, use->stencil_layout);
}
RULES_FOR(VkRenderPassBeginInfo, check_layout_usage);
