/* What a render pass's use of an attachment demands of its usage, flags and size, with a view or without. */
#include "rules/framebuffer/views.h"
#include "rules/rendering/views.h"

enum { WITH_VIEW, IMAGELESS, OFFER_KINDS };
enum { WIDTH, HEIGHT, LAYERS, DIMENSIONS };
enum { ROLES_RENDERED = ROLE_INPUT | ROLE_COLOR | ROLE_RESOLVE | ROLE_DEPTH_STENCIL | ROLE_DEPTH_STENCIL_RESOLVE };

/* What the framebuffer offers for one attachment. */
typedef struct Offer {
    const VkFramebufferCreateInfo *framebuffer;
    const RenderPass *pass;
    uint32_t index;
    const VkImageView *handle;                    /* WITH_VIEW */
    const VkFramebufferAttachmentImageInfo *info; /* IMAGELESS */
    VkImageUsageFlags2KHR usage;
    VkImageCreateFlags2KHR flags;
    uint32_t size[DIMENSIONS];
    bool is_base_level;
} Offer;

/* `member` is the one of the image info that falls short, if there is an info. `lack` continues "… which ". */
static void fail_offer(Check *c, const Offer *offer, const Rule rules[OFFER_KINDS], Place member, const char *lack)
{
    if (offer->info)
        fail_at(c, rules[IMAGELESS], member, "%s describes an image that %s.", label(c, offer->info), lack);
    else
        fail(c, rules[WITH_VIEW], offer->handle, "%s, which %s.", says(c, offer->handle), lack);
    relate(c, &offer->pass->info->pAttachments[offer->index]);
}

static void check_usage(Check *c, const Offer *offer, const AttachmentSummary *summary)
{
    static const struct {
        unsigned roles;
        VkImageUsageFlags usage;
        Rule rules[OFFER_KINDS];
    } rows[] = {
        {ROLE_COLOR | ROLE_RESOLVE, VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT, {VU(00877), VU(03201)}},
        {ROLE_DEPTH_STENCIL, VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT, {VU(02633), VU(03202)}},
        {ROLE_DEPTH_STENCIL_RESOLVE, VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT, {VU(02634), VU(03203)}},
        {ROLE_INPUT, VK_IMAGE_USAGE_INPUT_ATTACHMENT_BIT, {VU(00879), VU(03204)}},
        {ROLE_SHADING_RATE, VK_IMAGE_USAGE_FRAGMENT_SHADING_RATE_ATTACHMENT_BIT_KHR, {VU(04548), VU(04549)}},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++)
        if ((summary->roles & rows[i].roles) && !(offer->usage & rows[i].usage))
            fail_offer(c, offer, rows[i].rules, offer->info ? imageless_usage(offer->info).place : (Place){0},
                       job_printf(c->job, "lacks %s, but %s uses it as %s",
                                  ENUM_TEXT(c, VkImageUsageFlags, rows[i].usage), name_of(c, offer->pass->object),
                                  attachment_role_text(summary->roles & rows[i].roles)));
    if (summary->rendered_samples && offer->pass->info->pAttachments[offer->index].samples == VK_SAMPLE_COUNT_1_BIT &&
        !(offer->flags & VK_IMAGE_CREATE_MULTISAMPLED_RENDER_TO_SINGLE_SAMPLED_BIT_EXT))
        fail_offer(c, offer, (Rule[]){VU(06881), VU(06881)},
                   offer->info ? imageless_flags(offer->info).place : (Place){0},
                   job_printf(c->job,
                              "lacks VK_IMAGE_CREATE_MULTISAMPLED_RENDER_TO_SINGLE_SAMPLED_BIT_EXT, but %s renders to "
                              "its 1 sample with %s",
                              name_of(c, offer->pass->object), sample_counts_text(c, summary->rendered_samples)));
}

static void need_size(Check *c, const Offer *offer, const Rule rules[OFFER_KINDS], unsigned dimension, uint32_t least,
                      const char *purpose)
{
    static const char *const names[] = {"width", "height", "layer count"};
    if (offer->size[dimension] < least)
        fail_offer(c, offer, rules, offer->info ? PLACE(&offer->info->width + dimension) : (Place){0},
                   job_printf(c->job, "has a %s of %u, but needs at least %u %s", names[dimension],
                              offer->size[dimension], least, purpose));
}

static uint32_t views_in(uint32_t mask)
{
    return mask ? last_view_of(mask) + 1 : 0;
}

static const char for_framebuffer[] = "to cover the framebuffer";
static const char for_views[] = "for the views of the render pass";

/* The text speaks of the image's extent, but it is the view's mip level that is rendered to. */
static void check_rendered_size(Check *c, const Offer *offer, const AttachmentSummary *summary)
{
    const VkFramebufferCreateInfo *framebuffer = offer->framebuffer;
    need_size(c, offer, (Rule[]){VU(04533), VU(04541)}, WIDTH, framebuffer->width, for_framebuffer);
    need_size(c, offer, (Rule[]){VU(04534), VU(04542)}, HEIGHT, framebuffer->height, for_framebuffer);
    if (!offer->info || !offer->pass->view_mask)
        need_size(c, offer, (Rule[]){VU(04535), VU(04546)}, LAYERS, framebuffer->layers, for_framebuffer);
    need_size(c, offer, (Rule[]){VU(04536), VU(03198)}, LAYERS,
              views_in(offer->info ? summary->view_mask : offer->pass->view_mask), for_views);
}

static uint32_t texels_for(uint32_t pixels, uint32_t texel)
{
    return texel ? pixels / texel + (pixels % texel != 0) : 0;
}

static void check_density_map_size(Check *c, const Offer *offer)
{
    static const char purpose[] = "as a density map, with texels of maxFragmentDensityTexelSize";
    VkExtent2D texel = LIMIT_VALUE(c, maxFragmentDensityTexelSize);
    need_size(c, offer, (Rule[]){VU(02555), VU(03196)}, WIDTH, texels_for(offer->framebuffer->width, texel.width),
              purpose);
    need_size(c, offer, (Rule[]){VU(02556), VU(03197)}, HEIGHT, texels_for(offer->framebuffer->height, texel.height),
              purpose);
    uint32_t views = views_in(offer->pass->view_mask);
    if (offer->handle && offer->size[LAYERS] != 1 && (!views || offer->size[LAYERS] < views))
        fail(c, VU(02746), offer->handle, "%s, which has %u layers, but a density map must have 1%s.",
             says(c, offer->handle), offer->size[LAYERS],
             views ? job_printf(c->job, ", or at least %u %s", views, for_views) : " without multiview");
}

static bool is_robust(Check *c, const Offer *offer)
{
    return offer->is_base_level && LIMIT_VALUE(c, robustFragmentShadingRateAttachmentAccess) &&
           relies_on(c, FEATURE(maintenance7)) && limit_is_true(c, LIMIT(robustFragmentShadingRateAttachmentAccess));
}

static void check_shading_rate_size(Check *c, const Offer *offer, VkExtent2D texel)
{
    static const char purpose[] = "to cover the framebuffer with texels of shadingRateAttachmentTexelSize";
    uint32_t width = texels_for(offer->framebuffer->width, texel.width);
    uint32_t height = texels_for(offer->framebuffer->height, texel.height);
    if ((offer->size[WIDTH] < width || offer->size[HEIGHT] < height) && !is_robust(c, offer)) {
        need_size(c, offer, (Rule[]){VU(04539), VU(04543)}, WIDTH, width, purpose);
        need_size(c, offer, (Rule[]){VU(04540), VU(04544)}, HEIGHT, height, purpose);
    }
    if (offer->size[LAYERS] == 1)
        return;
    need_size(c, offer, (Rule[]){VU(04537), VU(04587)}, LAYERS, views_in(offer->pass->view_mask),
              "for the views of the render pass, or exactly 1");
    /* 04538 says "greater than", but one layer for each of the framebuffer's is enough, as its twin 04545 says. */
    if (offer->info || !offer->pass->view_mask)
        need_size(c, offer, (Rule[]){VU(04538), VU(04545)}, LAYERS, offer->framebuffer->layers,
                  "to cover the framebuffer, or exactly 1");
}

/* False if nothing is offered. */
static bool read_offer(Offer *offer)
{
    const VkFramebufferCreateInfo *framebuffer = offer->framebuffer;
    if (framebuffer_is_imageless(framebuffer)) {
        const VkFramebufferAttachmentsCreateInfo *infos = CHAINED(framebuffer, VkFramebufferAttachmentsCreateInfo);
        const VkFramebufferAttachmentImageInfo *info =
            infos ? LIST_AT(infos->pAttachmentImageInfos, offer->index) : NULL;
        if (info)
            *offer = (Offer){framebuffer,
                             offer->pass,
                             offer->index,
                             NULL,
                             info,
                             imageless_usage(info).bits,
                             imageless_flags(info).bits,
                             {info->width, info->height, info->layerCount},
                             true};
        return info;
    }
    const VkImageView *handle = LIST_AT(framebuffer->pAttachments, offer->index);
    const ImageView *view = handle ? image_view_of(*handle) : NULL;
    if (view)
        *offer = (Offer){framebuffer,
                         offer->pass,
                         offer->index,
                         handle,
                         NULL,
                         view->usage,
                         image_flags(view->image).bits,
                         {view->extent.width, view->extent.height, view->layer_count},
                         view->info->subresourceRange.baseMipLevel == 0};
    return view;
}

static void check_demands(Check *c, const VkFramebufferCreateInfo *framebuffer)
{
    const RenderPass *pass = render_pass_of(framebuffer->renderPass);
    FOR_EACH(summary, pass ? pass->summaries : NULL) {
        Offer offer = {framebuffer, pass, INDEX_OF(summary)};
        if (!read_offer(&offer))
            continue;
        check_usage(c, &offer, summary);
        if (summary->roles & ROLES_RENDERED)
            check_rendered_size(c, &offer, summary);
        if (summary->roles & ROLE_DENSITY_MAP)
            check_density_map_size(c, &offer);
        if (summary->roles & ROLE_SHADING_RATE)
            check_shading_rate_size(c, &offer, summary->shading_rate_texel);
    }
}
RULES_FOR(VkFramebufferCreateInfo, check_demands);
