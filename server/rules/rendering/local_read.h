/* Where attachments are mapped for dynamic rendering's local read. */
#pragma once

#include "rules/check.h"

/* What attachment `index` is mapped to by a list of locations or input indices; NULL maps each to itself. */
static inline uint32_t mapped_index(const uint32_t *mapping, uint32_t index)
{
    const uint32_t *element = LIST_AT(mapping, index);
    return element ? *element : index;
}

/* The executed command buffer at `handle` inherits the mappings that are in force in `pass`. */
void need_inherited_mappings(Check *c, const PassInstance *pass, const VkCommandBuffer *handle);
