/* Calls a command with its decoded parameters. The table is generated (emit_calls.py). */
#pragma once

#include "registry/types.h"

typedef void (*CommandCall)(PFN_vkVoidFunction function, VkCommandBuffer buffer, const void *parameters);

extern const CommandCall command_calls[STRUCT_COUNT];
