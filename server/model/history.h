/* What rules need to know of a command buffer's earlier commands, beyond the state that they left. */
#pragma once

#include "model/pass_instance.h"
#include "model/pipeline.h"

/* The pairs of commands that begin and end something other than a render pass instance. */
typedef enum Bracket {
    BRACKET_TRANSFORM_FEEDBACK,
    BRACKET_CONDITIONAL_RENDERING,
    BRACKET_VIDEO_CODING,
    BRACKET_DEBUG_LABEL,
    BRACKET_DEBUG_MARKER,
    BRACKET_QUERY,
    BRACKET_SHADER_INSTRUMENTATION,
    BRACKET_COUNT,
} Bracket;

/* An end closes the latest begin of its kind. */
typedef struct OpenBracket {
    const Command *begin;
    const struct OpenBracket *outer;
} OpenBracket;

/* The sample locations of some bound pipelines. Each is the first such vkCmdBindPipeline, or NULL. */
typedef struct Patterns {
    const Command *custom;
    const Command *unknown; /* with the device's own locations, or dynamic ones */
} Patterns;

/* The first of each thing that may not stand between a suspended instance and its resumption, or NULL. */
typedef struct Gap {
    const Command *action, *instance;
} Gap;

/*
 * Render pass instances that suspend and resume one another, with those of executed command buffers. The second half
 * is all that a buffer which executes this one needs, so nesting costs nothing.
 */
typedef struct Relay {
    const Command *suspended; /* the vkCmdBeginRendering of an instance that waits to be resumed */
    const Command *via;       /* the vkCmdExecuteCommands of this buffer that brought it, if one did */
    Gap gap;                  /* since then */
    Patterns earlier;         /* of the suspended instances that the current or next one resumes */
    Patterns current;         /* of the current subpass */

    const Command *opening; /* the first vkCmdBeginRendering that resumes another buffer's instance */
    Gap lead;               /* before that; of the whole buffer if there is none */
    Patterns outer;         /* of the instances that carry on another buffer's, by inheriting or by resuming it */
    bool is_outer;          /* the current or suspended instance is one of those */
} Relay;

typedef enum Reach { REACH_LEFT, REACH_TOP, REACH_RIGHT, REACH_BOTTOM, REACH_LAYER, REACH_COUNT } Reach;

typedef struct History {
    const OpenBracket *open[BRACKET_COUNT]; /* NULL where none is open */
    uint32_t nesting_level;
    /* The latest pipelines with a static sample count in this subpass, and a static provoking vertex in this
     * instance or bound at its start. */
    const GraphicsPipeline *with_samples, *with_provoking_vertex;
    /* Of the clears in an inherited instance, whose size is known only on execution: the farthest each way. */
    const VkClearRect *farthest_clears[REACH_COUNT];
    Relay relay;
} History;

/* Moves on to the state after `command`, which comes in `pass` and with `bound`, a pipeline or NULL. */
void history_apply(Job *job, History *history, const PassInstance *pass, const GraphicsPipeline *bound,
                   const Command *command);
/* The same for each command buffer that a vkCmdExecuteCommands runs. */
void history_execute(History *history, const PassInstance *pass, const Command *execute, const History *executed);

/* Moves on to the state after `execute` has run one of its command buffers, whose relay is `executed`. */
void relay_execute(Relay *relay, const Command *execute, const Relay *executed, bool is_in_pass);

/* Of one vkCmdBindPipeline. */
Patterns patterns_of_bind(const Command *bind);

/* NULL unless `bind` is a vkCmdBindPipeline of a graphics pipeline at the graphics bind point. */
const GraphicsPipeline *pipeline_of_bind(const Command *bind);

/* 0 unless `begin` is a vkCmdBeginRendering. */
VkRenderingFlags rendering_flags_of(const Command *begin);
