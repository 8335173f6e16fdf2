/* The shapes of rule that the offsets of heaps and push data share. */
#pragma once

#include "rules/check.h"

enum { INDEX_SIZE = sizeof(uint32_t), ADDRESS_SIZE = sizeof(VkDeviceAddress) };

void need_multiple_at(Check *c, Rule rule, Place place, uint32_t unit);
#define need_multiple(c, rule, pointer, unit) need_multiple_at(c, rule, PLACE(pointer), unit)

/* The value is a multiple of the limit. */
bool is_aligned_to_limit(Check *c, uint64_t value, LimitId limit);
void need_aligned_at(Check *c, Rule rule, Place place, LimitId limit);
#define need_aligned(c, rule, pointer, limit) need_aligned_at(c, rule, PLACE(pointer), limit)

/* A value of `size` bytes is read at the offset, which must be a multiple of that size and leave room for it. */
typedef struct OffsetRules {
    Rule aligned, within;
} OffsetRules;

void need_offset_within(Check *c, OffsetRules rules, const uint32_t *offset, uint32_t size, LimitId limit);

static inline void need_push_offset(Check *c, OffsetRules rules, const uint32_t *offset, uint32_t size)
{
    need_offset_within(c, rules, offset, size, LIMIT(maxPushDataSize));
}
