/* vkBeginCommandBuffer and VkCommandBufferBeginInfo. */
#include "model/compatibility.h"
#include "rules/check.h"

static void check_precise_queries(Check *c, const VkCommandBufferInheritanceInfo *inheritance)
{
    static const ValueNeed precise[] = {{VK_QUERY_CONTROL_PRECISE_BIT, VU(00052), {FEATURE(occlusionQueryPrecise)}}};
    if (inheritance->occlusionQueryEnable)
        need_for_flags(c, &inheritance->queryFlags, precise);
    else if (inheritance->queryFlags & VK_QUERY_CONTROL_PRECISE_BIT)
        fail(c, VU(00052), &inheritance->queryFlags,
             "%s has VK_QUERY_CONTROL_PRECISE_BIT, but occlusionQueryEnable is VK_FALSE.",
             label(c, &inheritance->queryFlags));
}

static void check_begin_command_buffer(Check *c, const CmdBeginCommandBuffer *begin)
{
    (void)begin;
    const VkCommandBufferUsageFlags exclusive =
        VK_COMMAND_BUFFER_USAGE_ONE_TIME_SUBMIT_BIT | VK_COMMAND_BUFFER_USAGE_SIMULTANEOUS_USE_BIT;
    const CommandBuffer *buffer = c->recording->buffer;
    const VkCommandBufferBeginInfo *info = buffer->begin_info;
    if (buffer->level != VK_COMMAND_BUFFER_LEVEL_SECONDARY) {
        if ((info->flags & exclusive) == exclusive)
            fail(c, VU(02840), &info->flags, "%s, but a primary command buffer is for one submission or for several.",
                 says(c, &info->flags));
    } else if (info->pInheritanceInfo) {
        check_precise_queries(c, info->pInheritanceInfo);
    } else {
        fail_at(c, VU(00051), (Place){&info->pInheritanceInfo, sizeof(void *)},
                "%s is secondary, so it needs a pInheritanceInfo.", name_of(c, c->object));
    }
}
RULES_FOR(CmdBeginCommandBuffer, check_begin_command_buffer);
RULES_OUT_OF_SCOPE("A description holds one recording of a command buffer, and no submissions.", 00049, 00050);

static void check_continued_rendering(Check *c, const VkCommandBufferInheritanceInfo *inheritance)
{
    const VkCommandBufferInheritanceRenderingInfo *rendering =
        CHAINED(inheritance, VkCommandBufferInheritanceRenderingInfo);
    const VkAttachmentSampleCountInfoAMD *counts = CHAINED(inheritance, VkAttachmentSampleCountInfoAMD);
    need(c, VU(09240), &inheritance->renderPass, FEATURE(dynamicRendering));
    if (!rendering)
        fail(c, VU(06002), inheritance,
             "%s continues a render pass, but inherits neither a renderPass nor a "
             "VkCommandBufferInheritanceRenderingInfo.",
             name_of(c, c->object));
    if (!rendering || !counts || counts->colorAttachmentCount == rendering->colorAttachmentCount)
        return;
    fail(c, VU(06003), &counts->colorAttachmentCount,
         "%s inherits %u colour sample counts, but %u colour formats. They must be as many.", name_of(c, c->object),
         counts->colorAttachmentCount, rendering->colorAttachmentCount);
    relate(c, &rendering->colorAttachmentCount);
}

static void check_continued_pass(Check *c, const VkCommandBufferInheritanceInfo *inheritance)
{
    const RenderPass *pass = render_pass_of(inheritance->renderPass);
    if (inheritance->subpass >= pass->info->subpassCount) {
        fail(c, VU(06001), &inheritance->subpass, "%s, but must be less than %u, the number of subpasses in %s.",
             says(c, &inheritance->subpass), pass->info->subpassCount, name_of(c, pass->object));
        relate(c, &pass->info->subpassCount);
    }
    const VkFramebufferCreateInfo *framebuffer = framebuffer_info(inheritance->framebuffer);
    const PassDifference *difference =
        framebuffer ? render_pass_difference(c->job, render_pass_of(framebuffer->renderPass), pass) : NULL;
    if (difference) {
        fail(c, VU(00055), &inheritance->framebuffer, "%s, which is not compatible with %s: %s.",
             says(c, &inheritance->framebuffer), name_of(c, pass->object), difference->text);
        relate_at(c, difference->first);
        relate_at(c, difference->second);
    }
}

static void check_begin_info(Check *c, const VkCommandBufferBeginInfo *info)
{
    const VkCommandBufferInheritanceInfo *inheritance =
        c->recording ? c->recording->inheritance : info->pInheritanceInfo;
    if (!inheritance || !(info->flags & VK_COMMAND_BUFFER_USAGE_RENDER_PASS_CONTINUE_BIT))
        return;
    if (inheritance->renderPass)
        check_continued_pass(c, inheritance);
    else
        check_continued_rendering(c, inheritance);
}
RULES_FOR(VkCommandBufferBeginInfo, check_begin_info);
RULES_OUT_OF_SCOPE("Command pools and queues are not described.", 09123);
RULES_OUT_OF_SCOPE("A name that is no render pass is refused, so this always holds.", 06000);

static void check_command_buffer_devices(Check *c, const VkDeviceGroupCommandBufferBeginInfo *group)
{
    need_nonzero(c, VU(00107), &group->deviceMask);
}
RULES_FOR(VkDeviceGroupCommandBufferBeginInfo, check_command_buffer_devices);
RULES_OUT_OF_SCOPE("The members of a device group are not described.", 00106);
