/* An instance of dynamic rendering that contains a custom resolve, and the command that begins the resolve. */
#include "rules/rendering/attachments.h"

static void check_custom_modes(Check *c, const VkRenderingInfo *rendering)
{
    const VkRenderingFlags *flags = &rendering->flags;
    if (*flags & (VK_RENDERING_CUSTOM_RESOLVE_BIT_EXT | VK_RENDERING_FRAGMENT_REGION_BIT_EXT))
        need(c, VU(11514), flags, FEATURE(customResolve));
    bool is_custom = *flags & VK_RENDERING_CUSTOM_RESOLVE_BIT_EXT;
    FOR_EACH_ATTACHMENT(attachment, rendering) {
        const VkResolveModeFlagBits *mode = &attachment.info->resolveMode;
        bool is_ignored = !attachment.info->imageView && !resolves_to_external_format(attachment.info);
        if (!*mode || is_ignored)
            continue;
        if (!is_custom && (*mode & VK_RESOLVE_MODE_CUSTOM_BIT_EXT)) {
            fail(c, VU(11515), mode, "%s, but the flags of the pass lack VK_RENDERING_CUSTOM_RESOLVE_BIT_EXT.",
                 says(c, mode));
            relate(c, flags);
            propose_value(c, flags, *flags | VK_RENDERING_CUSTOM_RESOLVE_BIT_EXT);
        } else if (is_custom && *mode != VK_RESOLVE_MODE_CUSTOM_BIT_EXT) {
            fail(c, VU(11516), mode,
                 "%s, but a pass with VK_RENDERING_CUSTOM_RESOLVE_BIT_EXT resolves only with "
                 "VK_RESOLVE_MODE_CUSTOM_BIT_EXT.",
                 says(c, mode));
            relate(c, flags);
        }
    }
}
RULES_FOR(VkRenderingInfo, check_custom_modes);

static void check_begun_flags(Check *c, const VkRenderingFlags *flags)
{
    if (!(*flags & VK_RENDERING_CUSTOM_RESOLVE_BIT_EXT)) {
        fail_command(c, VU(11519), "%s needs VK_RENDERING_CUSTOM_RESOLVE_BIT_EXT, but %s.", c->command->name,
                     says(c, flags));
        relate(c, flags);
    }
    if (*flags & VK_RENDERING_SUSPENDING_BIT) {
        fail_command(c, VU(11520),
                     "This pass has VK_RENDERING_SUSPENDING_BIT, but a custom resolve can begin only in the last "
                     "instance that resumes it.");
        relate(c, flags);
    }
}

static void check_begin_custom_resolve(Check *c, const CmdBeginCustomResolveEXT *begin)
{
    (void)begin;
    const PassInstance *pass = &c->recording->pass;
    if (pass->kind == PASS_OBJECT || pass->is_inherited) {
        fail_command(c, VU(11517), "%s needs a vkCmdBeginRendering in the same command buffer, but this pass %s.",
                     c->command->name,
                     pass->is_inherited ? "is inherited" : job_printf(c->job, "began with %s", pass->begin->name));
        relate_at(c, command_place(pass->begin));
    }
    if (pass->kind != PASS_NONE && pass->custom_resolve) {
        fail_command(c, VU(11518), "The custom resolve of this pass has begun already.");
        relate_at(c, command_place(pass->custom_resolve));
    }
    if (pass->rendering)
        check_begun_flags(c, &pass->rendering->flags);
}
RULES_FOR(CmdBeginCustomResolveEXT, check_begin_custom_resolve);
