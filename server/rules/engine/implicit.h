/* The implicit rules, which follow from the generated tables. */
#pragma once

#include "rules/check.h"

/* One member's own rules; not those of the structs that it holds or points to. plans.c skips what is plain. */
void implicit_check_member(Check *c, const StructType *type, const void *base, const Member *member);

/* The type of a struct in the chain of `base`; NULL, after a finding, if it does not belong there. */
const StructType *implicit_check_link(Check *c, const StructType *base_type, const void *base,
                                      const VkBaseInStructure *link);

/* A struct that is chained or stands alone is of an enabled extension or version. `base_type` may be NULL. */
void implicit_check_enabled(Check *c, const StructType *base_type, const StructType *type, Place place);

/* c->command may be recorded where it is. */
void implicit_check_command(Check *c);
