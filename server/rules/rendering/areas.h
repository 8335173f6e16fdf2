/* The rules of render areas that both kinds of render pass instance share. */
#pragma once

#include "rules/check.h"

/* offset + size <= limit */
void need_end_within(Check *c, Rule rule, const int32_t *offset, const uint32_t *size, LimitId limit);

/* The views' areas and the stripes that are chained to `begin` fit its render area. */
void check_area_parts(Check *c, const void *begin, const VkRect2D *area);
