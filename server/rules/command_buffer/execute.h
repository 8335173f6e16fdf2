/* What vkCmdExecuteCommands asks of the inheritance of a secondary command buffer. */
#pragma once

#include "rules/check.h"

/* `handle` names a secondary with an inheritance info, and the current instance is of the function's kind. */
void check_executed_in_pass(Check *c, const VkCommandBuffer *handle);
void check_executed_in_rendering(Check *c, const VkCommandBuffer *handle);

static inline bool continues_pass(const Recording *secondary)
{
    return secondary->buffer->begin_info->flags & VK_COMMAND_BUFFER_USAGE_RENDER_PASS_CONTINUE_BIT;
}
