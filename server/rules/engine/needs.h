/* What the rules found that a description needs of its device. */
#pragma once

#include "rules/check.h"

typedef enum LimitBound { BOUND_AT_LEAST, BOUND_AT_MOST, BOUND_BITS } LimitBound;

typedef struct LimitNeed {
    LimitId limit;
    unsigned index;
    LimitBound bound;
    double value;
} LimitNeed;

typedef struct FormatNeed {
    VkFormat format;
    FormatUse use;
    VkFormatFeatureFlags2 features;
} FormatNeed;

/* The lists may repeat themselves. */
struct Needs {
    CapabilitySet capabilities;
    LimitNeed *limits;
    size_t limit_count;
    FormatNeed *formats;
    size_t format_count;
};

/* One number of a limit, which may be an array or an extent: its address, and the member that tells its kind. */
const Member *limit_element(const Limits *limits, LimitId limit, unsigned index, const void **address);
