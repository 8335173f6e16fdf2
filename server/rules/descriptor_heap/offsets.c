#include "rules/descriptor_heap/offsets.h"

void need_multiple_at(Check *c, Rule rule, Place place, uint32_t unit)
{
    if (place_value(place) % unit != 0)
        fail_at(c, rule, place, "%s, but must be a multiple of %u.", says_at(c, place), unit);
}

bool is_aligned_to_limit(Check *c, uint64_t value, LimitId limit)
{
    if (value == 0)
        return true;
    const Member *member = limit_member(limit);
    uint64_t unit = integer_load((const char *)limits_using(c, limit) + member->offset, member->size);
    return unit == 0 || value % unit == 0;
}

void need_aligned_at(Check *c, Rule rule, Place place, LimitId limit)
{
    if (!is_aligned_to_limit(c, place_value(place), limit))
        fail_at(c, rule, place, "%s, but must be a multiple of %s.", says_at(c, place), limit_text(c, limit, 0));
}

void need_offset_within(Check *c, OffsetRules rules, const uint32_t *offset, uint32_t size, LimitId limit)
{
    need_multiple(c, rules.aligned, offset, size);
    if (!within_limit(c, (uint64_t)*offset + size, limit))
        fail(c, rules.within, offset, "%s, so the %u bytes there end beyond %s.", says(c, offset), size,
             limit_text(c, limit, 0));
}
