/*
 * What the rules of fixed-function state share. Most of that state can come from a pipeline or from a command, under
 * one rule with two numbers. In a command there is no c->pipeline, so one function serves both.
 */
#pragma once

#include "rules/check.h"

/* False if the pipeline being checked leaves `name` to a command, and so ignores its own members for it. */
#define IS_STATIC(c, name) (!pipeline_is_dynamic((c)->pipeline, DYNAMIC(name)))

/* For what every device can do unless it is a portability subset. */
void need_if_subset_at(Check *c, Rule rule, Place place, Capability feature);
#define need_if_subset(c, rule, pointer, feature) need_if_subset_at(c, rule, PLACE(pointer), feature)

/* The value at `pointer` is allowed only where a limit is VK_TRUE. */
void need_property_at(Check *c, Rule rule, Place place, LimitId limit);
#define need_property(c, rule, pointer, limit) need_property_at(c, rule, PLACE(pointer), limit)

/* From `lowest` to a limit. */
void need_up_to_limit_at(Check *c, Rule rule, Place place, double value, double lowest, LimitId limit);
#define need_up_to_limit(c, rule, pointer, lowest, limit)                                                              \
    need_up_to_limit_at(c, rule, PLACE(pointer), *(pointer), lowest, limit)

/* The elements that a command sets, `count` of them from `first`, lie within a limit. */
void need_span_within(Check *c, Rule rule, const uint32_t *first, const uint32_t *count, LimitId limit);

/* A depth is from 0 to 1, unless the range is unrestricted. */
void need_depth_in_range(Check *c, Rule rule, const float *depth);
void need_ordered_depth_bounds(Check *c, Rule rule, const float *lowest, const float *highest);

/* The rule asks for revision 2 of an extension, which is enabled. */
void note_extension_revision(Check *c, Capability extension);

typedef struct RectangleRules {
    Rule negative_offset, x_overflow, y_overflow;
} RectangleRules;

/* `rectangles` is a list. */
void check_rectangles(Check *c, const VkRect2D *rectangles, RectangleRules rules);

/* For the commands that a secondary command buffer must not record when it inherits viewports and scissors. */
void need_own_viewports(Check *c, Rule rule);
