/* What a draw asks of the code that makes its primitives. */
#include "rules/draw/draw.h"

#include "rules/shader/stage.h"

static void check_point_size(Check *c, const Draw *draw)
{
    const uint32_t *topology = draw_setting(draw, DYNAMIC(PRIMITIVE_TOPOLOGY));
    if (!topology || *topology != VK_PRIMITIVE_TOPOLOGY_POINT_LIST)
        return;
    const Stage *last = last_stage(c, draw->pipeline);
    if (!last->entry || last->entry->stage != VK_SHADER_STAGE_VERTEX_BIT)
        return;
    const BuiltIn *size = entry_output(last->entry, SpvBuiltInPointSize);
    if ((size && size->may_be_written) || relies_on(c, FEATURE(maintenance5)))
        return;
    fail_stage(c, VU(10748), last, "never writes PointSize, and %s. That needs %s.", says(c, topology),
               missing_text(c, ANY_OF(FEATURE(maintenance5))));
    relate(c, topology);
}

/* Execution modes of which a tessellation shader states at most one. */
typedef struct Choice {
    Rule rule;
    struct {
        uint32_t kind;
        const char *name; /* NULL after the last */
    } modes[4];
} Choice;

/* clang-format off */
#define MODE(name) {SpvExecutionMode##name, #name}
/* clang-format on */

static const Choice choices[] = {
    {VU(12239), {MODE(Triangles), MODE(Quads), MODE(Isolines)}},
    {VU(12240), {MODE(VertexOrderCw), MODE(VertexOrderCcw)}},
    {VU(12241), {MODE(SpacingEqual), MODE(SpacingFractionalEven), MODE(SpacingFractionalOdd)}},
};

static const char *chosen_mode(const Stage *stage, const Choice *choice)
{
    size_t i = 0;
    while (choice->modes[i].name && !entry_mode(stage->entry, choice->modes[i].kind))
        i++;
    return choice->modes[i].name;
}

static void check_tessellation_modes(Check *c, const Draw *draw)
{
    const Stage *control = stage_in(c, draw->pipeline, VK_SHADER_STAGE_TESSELLATION_CONTROL_BIT);
    const Stage *evaluation = stage_in(c, draw->pipeline, VK_SHADER_STAGE_TESSELLATION_EVALUATION_BIT);
    if (!control->entry || !evaluation->entry)
        return;
    for (const Choice *choice = choices; choice < choices + COUNT_OF(choices); choice++) {
        const char *first = chosen_mode(control, choice);
        const char *second = chosen_mode(evaluation, choice);
        if (first && second && first != second)
            fail_stage(c, choice->rule, evaluation, "has %s, but %s has %s.", second, stage_text(c, control), first);
    }
    const Mode *size = entry_mode(control->entry, SpvExecutionModeOutputVertices);
    const Mode *other = entry_mode(evaluation->entry, SpvExecutionModeOutputVertices);
    if (size && other && size->values[0] != other->values[0])
        fail_stage(c, VU(12242), evaluation, "has a patch size of %u, but %s has %u.", other->values[0],
                   stage_text(c, control), size->values[0]);
}

static void check_drawn_shader_primitives(Check *c, const Draw *draw)
{
    if (!c->shaders || !draw_has_pipeline(draw))
        return;
    check_point_size(c, draw);
    if (draw->pipeline->stage_mask & VK_SHADER_STAGE_TESSELLATION_CONTROL_BIT)
        check_tessellation_modes(c, draw);
}
RULES_FOR(Draw, check_drawn_shader_primitives);
