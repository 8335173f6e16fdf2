#include "model/viewports.h"

const RectanglesInfo rectangles_infos[RECTANGLES_KIND_COUNT] = {
    [RECTANGLES_VIEWPORTS] = {"viewport", DYNAMIC(VIEWPORT), DYNAMIC(VIEWPORT_WITH_COUNT)},
    [RECTANGLES_SCISSORS] = {"scissor", DYNAMIC(SCISSOR), DYNAMIC(SCISSOR_WITH_COUNT)},
};

static void set_values(Rectangles *rectangles, uint64_t first, const void *list)
{
    for (uint64_t i = first; i < first + list_length(list) && i < MOST_STATE_ELEMENTS; i++)
        rectangles->set |= UINT64_C(1) << i;
    if (first == 0 && list)
        rectangles->first = list;
}

uint32_t rectangles_wanted(const GraphicsPipeline *pipeline, RectanglesKind kind)
{
    const VkPipelineViewportStateCreateInfo *state = pipeline->state.viewport;
    if (!state || !pipeline_is_dynamic(pipeline, rectangles_infos[kind].plain) ||
        pipeline_is_dynamic(pipeline, rectangles_infos[kind].with_count))
        return 0;
    return kind == RECTANGLES_VIEWPORTS ? state->viewportCount : state->scissorCount;
}

static void note_draw(Rectangles *rectangles, RectanglesKind kind, const Command *draw,
                      const GraphicsPipeline *pipeline)
{
    uint32_t wanted = rectangles_wanted(pipeline, kind);
    if (wanted > rectangles->widest_count) {
        rectangles->widest_count = wanted;
        rectangles->widest_draw = draw;
    }
    if (!rectangles->counted_draw && pipeline_is_dynamic(pipeline, rectangles_infos[kind].with_count))
        rectangles->counted_draw = draw;
}

void rectangles_apply(Rectangles *both, const Command *command, const GraphicsPipeline *pipeline)
{
    Rectangles *viewports = &both[RECTANGLES_VIEWPORTS];
    Rectangles *scissors = &both[RECTANGLES_SCISSORS];
    const CmdSetViewport *viewport = COMMAND_AS(command, CmdSetViewport);
    const CmdSetScissor *scissor = COMMAND_AS(command, CmdSetScissor);
    const CmdSetViewportWithCount *all_viewports = COMMAND_AS(command, CmdSetViewportWithCount);
    const CmdSetScissorWithCount *all_scissors = COMMAND_AS(command, CmdSetScissorWithCount);
    if (viewport) {
        set_values(viewports, viewport->firstViewport, viewport->pViewports);
    } else if (scissor) {
        set_values(scissors, scissor->firstScissor, scissor->pScissors);
    } else if (all_viewports) {
        set_values(viewports, 0, all_viewports->pViewports);
        viewports->count = &all_viewports->viewportCount;
    } else if (all_scissors) {
        set_values(scissors, 0, all_scissors->pScissors);
        scissors->count = &all_scissors->scissorCount;
    } else if (pipeline && !pipeline->discards && command_is_draw(command)) {
        note_draw(viewports, RECTANGLES_VIEWPORTS, command, pipeline);
        note_draw(scissors, RECTANGLES_SCISSORS, command, pipeline);
    }
}

static void undo_values(Rectangles *rectangles, const Command *cause)
{
    rectangles->set = 0;
    rectangles->first = NULL;
    rectangles->undone = cause;
}

void rectangles_overwrite(Rectangles *both, const Command *command, const GraphicsPipeline *pipeline)
{
    for (RectanglesKind kind = 0; kind < RECTANGLES_KIND_COUNT; kind++) {
        if (pipeline && !pipeline_fixes(pipeline, rectangles_infos[kind].with_count))
            continue;
        both[kind].count = NULL;
        both[kind].count_undone = command;
        if (!pipeline_is_dynamic(pipeline, rectangles_infos[kind].plain))
            undo_values(&both[kind], command);
    }
}

void rectangles_follow(Rectangles *rectangles, const Rectangles *later)
{
    if (later->undone)
        undo_values(rectangles, later->undone);
    rectangles->set |= later->set;
    if (later->first)
        rectangles->first = later->first;
    if (later->count || later->count_undone) {
        rectangles->count = later->count;
        rectangles->count_undone = later->count_undone;
    }
}
