#pragma once

#include "rules/shader/stage.h"

/* What the stage does with a resource whose binding may have immutable samplers with a Y'CbCr conversion. */
void check_conversions(Check *c, const Stage *stage, const Resource *resource,
                       const VkDescriptorSetLayoutBinding *binding);
