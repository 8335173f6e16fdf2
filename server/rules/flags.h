/* Rules about which flags go together. */
#pragma once

#include "rules/check.h"

/* With any of `when`, none of `forbidden` may be set, and one of `required` must be. Either may be 0. */
typedef struct FlagRule {
    uint64_t when;
    Rule rule;
    uint64_t forbidden, required;
} FlagRule;

void need_flag_rules_at(Check *c, Place place, EnumId type, const FlagRule *rows, size_t count);
#define need_flag_rules(c, pointer, Type, rows) need_flag_rules_at(c, PLACE(pointer), ENUM_##Type, rows, COUNT_OF(rows))

/* Why a rule applies: a member's value, or, where `flags` is not 0, that the member has those flags. */
typedef struct Cause {
    Place place;
    uint64_t flags;
} Cause;

#define BECAUSE(pointer) ((Cause){PLACE(pointer), 0})
#define BECAUSE_OF_FLAGS(pointer, mask) ((Cause){PLACE(pointer), *(pointer) & (mask)})
#define BECAUSE_OF_MASK(effective, mask) ((Cause){(effective).place, (effective).bits & (mask)})

/* Unless `holds`, reports `x of "a" is 3, but must be <wanted>, since y of "a" has Z.` at `place`. */
bool need_because_at(Check *c, Rule rule, Place place, bool holds, const char *wanted, Cause cause);
#define need_because(c, rule, pointer, holds, wanted, cause)                                                           \
    need_because_at(c, rule, PLACE(pointer), holds, wanted, cause)
/* The same for one wanted value, which is named as it is written. */
bool need_value_because_at(Check *c, Rule rule, Place place, bool holds, const char *wanted, double value, Cause cause);
#define need_value_because(c, rule, pointer, value, cause)                                                             \
    need_value_because_at(c, rule, PLACE(pointer), *(pointer) == (value), #value, (double)(uintptr_t)(value), cause)
