#include "rules/custom_resolve/formats.h"

bool resolve_format_differs(ResolveFormat pair)
{
    const Target *target = pair.target;
    if (!pair.format || *pair.format == target->format)
        return false;
    if (target->is_used)
        return true;
    /* The rules speak of a null resolveImageView, not of a depth or stencil attachment that is left out. */
    if (!target->rendering)
        return target != &pair.targets->depth && target != &pair.targets->stencil;
    /* They also ask for the format of a resolve view that Vulkan ignores, so that one passes as well as none. */
    const VkImageViewCreateInfo *ignored = view_info(target->rendering->resolveImageView);
    return !ignored || ignored->format != *pair.format;
}

void fail_resolve_format(Check *c, Rule rule, const VkCommandBuffer *handle, ResolveFormat pair, const char *remark)
{
    const Target *target = pair.target;
    const char *clash = target->is_used
                            ? job_printf(c->job, "that writes %s, which is %s", target_text(c, pair.targets, target),
                                         ENUM_TEXT(c, VkFormat, target->format))
                            : job_printf(c->job, "%s has no resolve view", target_text(c, pair.targets, target));
    fail_at(c, rule, handle ? PLACE(handle) : command_place(c->command), "%s for the custom resolve, but %s.%s",
            says(c, pair.format), clash, remark);
    relate(c, pair.format);
    relate_at(c, target->place);
    propose_value(c, pair.format, target->format);
}

const uint32_t *instance_color_count(const PassInstance *pass)
{
    return pass->rendering ? &pass->rendering->colorAttachmentCount : &pass->inherited_rendering->colorAttachmentCount;
}

void relate_instance_flags(Check *c, const Recording *recording)
{
    if (recording->pass.rendering)
        relate(c, &recording->pass.rendering->flags);
    else
        relate(c, inherited_custom_resolve(recording));
}
