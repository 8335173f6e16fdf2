/* The members and chained structs that Vulkan ignores where they stand. No rule applies to them. */
#pragma once

#include "model/recording.h"

/* What a struct is part of. Either may be NULL. */
typedef struct Surroundings {
    const GraphicsPipeline *pipeline;
    const Recording *recording;
} Surroundings;

bool member_is_ignored(Surroundings around, const StructType *type, const void *base, const Member *member);
bool chained_is_ignored(Surroundings around, const StructType *base_type, const void *base, const StructType *chained);
