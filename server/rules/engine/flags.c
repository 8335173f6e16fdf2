#include "rules/flags.h"

#include "base/text.h"

static const char *alternatives_text(const Check *c, EnumId type, uint64_t flags)
{
    const char *names[64];
    size_t count = 0;
    FOR_EACH_BIT(bit, flags)
        names[count++] = enum_text(c->job, type, bit);
    return text_join(c->job, names, count, "or");
}

void need_flag_rules_at(Check *c, Place place, EnumId type, const FlagRule *rows, size_t count)
{
    uint64_t flags = integer_load(place.address, place.size);
    for (const FlagRule *row = rows; flags && row < rows + count; row++) {
        if (!(flags & row->when))
            continue;
        if (flags & row->forbidden)
            fail_at(c, row->rule, place, "%s has %s, so it must not have %s.", label_at(c, place),
                    enum_text(c->job, type, flags & row->when), enum_text(c->job, type, flags & row->forbidden));
        if (row->required && !(flags & row->required))
            fail_at(c, row->rule, place, "%s has %s, so it also needs %s.", label_at(c, place),
                    enum_text(c->job, type, flags & row->when), alternatives_text(c, type, row->required));
    }
}

static const char *cause_text(const Check *c, Cause cause)
{
    const Member *member = places_locate(&c->description->places, cause.place).member;
    if (!cause.flags || !member)
        return says_at(c, cause.place);
    return job_printf(c->job, "%s has %s", label_at(c, cause.place), enum_text(c->job, member->target, cause.flags));
}

bool need_value_because_at(Check *c, Rule rule, Place place, bool holds, const char *wanted, double value, Cause cause)
{
    if (!need_because_at(c, rule, place, holds, wanted, cause))
        propose_value_at(c, place, value);
    return holds;
}

bool need_because_at(Check *c, Rule rule, Place place, bool holds, const char *wanted, Cause cause)
{
    if (!holds) {
        fail_at(c, rule, place, "%s, but must be %s, since %s.", says_at(c, place), wanted, cause_text(c, cause));
        relate_at(c, cause.place);
    }
    return holds;
}
