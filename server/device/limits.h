/* Limits by their id, whatever their type. A list or an extent has several components. */
#pragma once

#include "registry/capabilities.h"

/* Of two guarantees, either both hold or only one, and it is not known which. */
typedef enum Merge { MERGE_BOTH, MERGE_EITHER } Merge;

bool limit_equals(const Limits *a, const Limits *b, LimitId limit);
void limit_copy(Limits *into, const Limits *from, LimitId limit);
/* `values` has one for each component, which the limit's type can hold. */
void limit_set(Limits *limits, LimitId limit, const double *values);
/* Leaves in `into` what is still guaranteed: the better value for MERGE_BOTH, the worse for MERGE_EITHER. */
void limit_merge(Limits *into, const Limits *other, LimitId limit, Merge merge);
