#include "model/history.h"

#include "model/rect.h"
#include "model/sample_locations.h"

/* Any end closes any begin of its bracket, so each command has one row. */
static const struct {
    StructId begin, end;
    Bracket bracket;
} brackets[] = {
    {STRUCT_CmdBeginTransformFeedbackEXT, STRUCT_CmdEndTransformFeedbackEXT, BRACKET_TRANSFORM_FEEDBACK},
    {STRUCT_CmdBeginTransformFeedback2EXT, STRUCT_CmdEndTransformFeedback2EXT, BRACKET_TRANSFORM_FEEDBACK},
    {STRUCT_CmdBeginConditionalRendering2EXT, STRUCT_NONE, BRACKET_CONDITIONAL_RENDERING},
    {STRUCT_CmdBeginConditionalRenderingEXT, STRUCT_CmdEndConditionalRenderingEXT, BRACKET_CONDITIONAL_RENDERING},
    {STRUCT_CmdBeginVideoCodingKHR, STRUCT_CmdEndVideoCodingKHR, BRACKET_VIDEO_CODING},
    {STRUCT_CmdBeginDebugUtilsLabelEXT, STRUCT_CmdEndDebugUtilsLabelEXT, BRACKET_DEBUG_LABEL},
    {STRUCT_CmdDebugMarkerBeginEXT, STRUCT_CmdDebugMarkerEndEXT, BRACKET_DEBUG_MARKER},
    {STRUCT_CmdBeginQuery, STRUCT_CmdEndQuery, BRACKET_QUERY},
    {STRUCT_CmdBeginQueryIndexedEXT, STRUCT_CmdEndQueryIndexedEXT, BRACKET_QUERY},
    {STRUCT_CmdBeginShaderInstrumentationARM, STRUCT_CmdEndShaderInstrumentationARM, BRACKET_SHADER_INSTRUMENTATION},
};

static void track_brackets(History *history, Job *job, const Command *command)
{
    for (size_t i = 0; i < COUNT_OF(brackets); i++) {
        const OpenBracket **open = &history->open[brackets[i].bracket];
        if (command->type->id == brackets[i].begin) {
            OpenBracket *inner = JOB_NEW(job, OpenBracket);
            *inner = (OpenBracket){command, *open};
            *open = inner;
        } else if (command->type->id == brackets[i].end && *open) {
            *open = (*open)->outer;
        }
    }
}

const GraphicsPipeline *pipeline_of_bind(const Command *bind)
{
    const CmdBindPipeline *parameters = COMMAND_AS(bind, CmdBindPipeline);
    bool is_graphics = parameters && parameters->pipelineBindPoint == VK_PIPELINE_BIND_POINT_GRAPHICS;
    return is_graphics ? graphics_pipeline_of(parameters->pipeline) : NULL;
}

VkRenderingFlags rendering_flags_of(const Command *begin)
{
    const CmdBeginRendering *parameters = COMMAND_AS(begin, CmdBeginRendering);
    return parameters && parameters->pRenderingInfo ? parameters->pRenderingInfo->flags : 0;
}

static void keep_first(const Command **first, const Command *later)
{
    if (!*first)
        *first = later;
}

Patterns patterns_of_bind(const Command *bind)
{
    const GraphicsPipeline *pipeline = pipeline_of_bind(bind);
    if (!pipeline || pipeline->discards)
        return (Patterns){0};
    return pipeline_sample_locations(pipeline) ? (Patterns){.custom = bind} : (Patterns){.unknown = bind};
}

static void patterns_merge(Patterns *patterns, Patterns later)
{
    keep_first(&patterns->custom, later.custom);
    keep_first(&patterns->unknown, later.unknown);
}

static void relay_add_patterns(Relay *relay, Patterns patterns)
{
    patterns_merge(&relay->current, patterns);
    if (relay->is_outer)
        patterns_merge(&relay->outer, patterns);
}

static void relay_interrupt(Relay *relay, Gap gap)
{
    keep_first(&relay->gap.action, gap.action);
    keep_first(&relay->gap.instance, gap.instance);
    if (!relay->opening) {
        keep_first(&relay->lead.action, gap.action);
        keep_first(&relay->lead.instance, gap.instance);
    }
    if (gap.instance)
        relay->is_outer = false;
}

static void relay_resume(Relay *relay, const Command *begin)
{
    if (!relay->suspended) {
        relay->is_outer = !relay->opening;
        relay->earlier = (Patterns){0};
        keep_first(&relay->opening, begin);
    }
    relay->suspended = NULL;
}

static void relay_suspend(Relay *relay, const Command *begin, const Command *via, bool continues, Patterns patterns)
{
    if (!continues)
        relay->earlier = (Patterns){0};
    patterns_merge(&relay->earlier, patterns);
    relay->suspended = begin;
    relay->via = via;
    relay->gap = (Gap){0};
}

void relay_execute(Relay *relay, const Command *execute, const Relay *executed, bool is_in_pass)
{
    if (is_in_pass) {
        relay_add_patterns(relay, executed->outer);
        return;
    }
    relay_interrupt(relay, executed->lead);
    if (executed->opening) {
        relay_resume(relay, executed->opening);
        relay_add_patterns(relay, executed->outer);
        relay->is_outer = relay->is_outer && executed->is_outer;
    }
    if (executed->suspended) {
        relay_suspend(relay, executed->suspended, execute, executed->is_outer, executed->earlier);
        relay->gap = executed->gap;
    }
}

static void begin_subpass(History *history)
{
    history->with_samples = NULL;
    history->relay.current = (Patterns){0};
}

static void note_provoking_vertex(History *history, const GraphicsPipeline *pipeline)
{
    if (pipeline && !pipeline_is_dynamic(pipeline, DYNAMIC(PROVOKING_VERTEX_MODE_EXT)))
        history->with_provoking_vertex = pipeline;
}

static void begin_instance(History *history, const GraphicsPipeline *bound, const Command *begin)
{
    begin_subpass(history);
    history->with_provoking_vertex = NULL;
    note_provoking_vertex(history, bound);
    if (rendering_flags_of(begin) & VK_RENDERING_RESUMING_BIT)
        relay_resume(&history->relay, begin);
    else
        relay_interrupt(&history->relay, (Gap){.instance = begin});
}

static void end_instance(Relay *relay, const Command *begin)
{
    VkRenderingFlags flags = rendering_flags_of(begin);
    if (flags & VK_RENDERING_SUSPENDING_BIT)
        relay_suspend(relay, begin, NULL, flags & VK_RENDERING_RESUMING_BIT, relay->current);
    else
        relay->is_outer = false;
}

static void bind_pipeline(History *history, const Command *bind)
{
    const GraphicsPipeline *pipeline = pipeline_of_bind(bind);
    if (pipeline && pipeline_static(pipeline, DYNAMIC(RASTERIZATION_SAMPLES_EXT)))
        history->with_samples = pipeline;
    note_provoking_vertex(history, pipeline);
    relay_add_patterns(&history->relay, patterns_of_bind(bind));
}

static int64_t reach_of(const VkClearRect *clear, Reach reach)
{
    const VkRect2D *rect = &clear->rect;
    const int64_t reaches[REACH_COUNT] = {
        [REACH_LEFT] = -rect_start(rect, 0),
        [REACH_TOP] = -rect_start(rect, 1),
        [REACH_RIGHT] = rect_end(rect, 0),
        [REACH_BOTTOM] = rect_end(rect, 1),
        [REACH_LAYER] = (int64_t)clear->baseArrayLayer + clear->layerCount,
    };
    return reaches[reach];
}

static void note_clear(History *history, const VkClearRect *clear)
{
    for (Reach reach = REACH_LEFT; clear && reach < REACH_COUNT; reach++) {
        const VkClearRect **farthest = &history->farthest_clears[reach];
        if (!*farthest || reach_of(clear, reach) > reach_of(*farthest, reach))
            *farthest = clear;
    }
}

void history_execute(History *history, const PassInstance *pass, const Command *execute, const History *executed)
{
    history->nesting_level = MAXIMUM(history->nesting_level, executed->nesting_level + 1);
    relay_execute(&history->relay, execute, &executed->relay, pass->kind != PASS_NONE);
    for (size_t i = 0; pass->is_inherited && i < REACH_COUNT; i++)
        note_clear(history, executed->farthest_clears[i]);
}

void history_apply(Job *job, History *history, const PassInstance *pass, const GraphicsPipeline *bound,
                   const Command *command)
{
    bool is_in_pass = pass->kind != PASS_NONE;
    switch (command->type->id) {
    case STRUCT_CmdBeginRenderPass:
    case STRUCT_CmdBeginRenderPass2:
    case STRUCT_CmdBeginRendering:
        begin_instance(history, bound, command);
        break;
    case STRUCT_CmdNextSubpass:
    case STRUCT_CmdNextSubpass2:
        begin_subpass(history);
        break;
    case STRUCT_CmdEndRendering:
    case STRUCT_CmdEndRendering2KHR:
        end_instance(&history->relay, pass->begin);
        break;
    case STRUCT_CmdBindPipeline:
        if (is_in_pass)
            bind_pipeline(history, command);
        break;
    case STRUCT_CmdExecuteCommands:
        break;
    case STRUCT_CmdClearAttachments:
        FOR_EACH(clear, pass->is_inherited ? COMMAND_AS(command, CmdClearAttachments)->pRects : NULL)
            note_clear(history, clear);
        break;
    default:
        track_brackets(history, job, command);
        if (!is_in_pass && (command->type->traits & COMMAND_ACTS))
            relay_interrupt(&history->relay, (Gap){.action = command});
    }
}
