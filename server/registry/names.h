/* One hash table of all the registry's names, since looking them up is much of what decoding does. */
#pragma once

#include "registry/types.h"

/* An EnumId is the scope of that type's names, whose rows are Named. The others follow, with their rows. */
enum {
    SCOPE_STRUCTS = ENUM_COUNT, /* StructType, by name or alias */
    SCOPE_STYPES,               /* StructType, by any name of its sType */
    SCOPE_CONSTANTS,            /* Constant */
    SCOPE_EXTENSIONS,           /* CapabilityInfo */
    SCOPE_FEATURES,             /* CapabilityInfo */
};

/* NULL if the scope has no such name. */
const void *name_find(unsigned scope, const char *name, size_t size);
