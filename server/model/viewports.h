/* Viewports and scissors as a secondary command buffer inherits them: by value, whichever command set them. */
#pragma once

#include "model/pipeline.h"

typedef enum RectanglesKind { RECTANGLES_VIEWPORTS, RECTANGLES_SCISSORS, RECTANGLES_KIND_COUNT } RectanglesKind;

typedef struct RectanglesInfo {
    const char *noun;
    VkDynamicState plain, with_count;
} RectanglesInfo;

extern const RectanglesInfo rectangles_infos[RECTANGLES_KIND_COUNT];

typedef struct Rectangles {
    uint64_t set;                         /* a bit for each index that has a value */
    const void *first;                    /* the value of index 0, or NULL */
    const uint32_t *count;                /* of the latest vkCmdSet…WithCount, or NULL */
    const Command *undone, *count_undone; /* the latest commands that made the values, and the count, undefined */
    const Command *widest_draw;           /* the first that used the most of them under a static count */
    uint32_t widest_count;
    const Command *counted_draw; /* the first that used a dynamic count */
} Rectangles;

/* Parts of recording_apply(), for both kinds. `pipeline` is the bound one, and may be NULL. */
void rectangles_apply(Rectangles *both, const Command *command, const GraphicsPipeline *pipeline);
void rectangles_overwrite(Rectangles *both, const Command *command, const GraphicsPipeline *pipeline);

/* Moves on to the values after a secondary command buffer that ended with `later`. */
void rectangles_follow(Rectangles *rectangles, const Rectangles *later);

/* How many a pipeline uses whose count is static and whose values are dynamic; 0 for any other. */
uint32_t rectangles_wanted(const GraphicsPipeline *pipeline, RectanglesKind kind);
