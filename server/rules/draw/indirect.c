/* The parameters of the indirect draws, as far as they do not concern a buffer. */
#include "rules/draw/draw.h"

static void need_aligned(Check *c, Rule rule, const VkDeviceSize *offset)
{
    if (*offset % 4 != 0)
        fail(c, rule, offset, "%s, but must be a multiple of 4.", says(c, offset));
}

static void need_stride(Check *c, Rule rule, const uint32_t *stride, size_t record_size)
{
    if (*stride % 4 != 0 || *stride < record_size)
        fail(c, rule, stride, "%s, but must be a multiple of 4 and at least %zu, the size of one draw.",
             says(c, stride), record_size);
}

/* The commands of each shape have the same parameters, so the first's struct serves for all. */
static void check_indirect(Check *c, const CmdDrawIndirect *draw, Rule stride_rule, size_t record_size)
{
    need_aligned(c, VU(02710), &draw->offset);
    need_at_most(c, VU(02719), &draw->drawCount, LIMIT(maxDrawIndirectCount));
    if (draw->drawCount <= 1)
        return;
    need(c, VU(02718), &draw->drawCount, FEATURE(multiDrawIndirect));
    need_stride(c, stride_rule, &draw->stride, record_size);
}

static void check_counted(Check *c, const CmdDrawIndirectCount *draw, Rule stride_rule, size_t record_size)
{
    need_aligned(c, VU(02710), &draw->offset);
    need_aligned(c, VU(02716), &draw->countBufferOffset);
    need_stride(c, stride_rule, &draw->stride, record_size);
    /* The extensions that brought these commands have no feature. */
    need_any_at(c, VU(04445), command_place(c->command),
                ANY_OF(FEATURE(drawIndirectCount), EXTENSION(VK_KHR_draw_indirect_count),
                       EXTENSION(VK_AMD_draw_indirect_count)));
}

static const struct {
    StructId command;
    bool is_counted;
    Rule stride_rule;
    size_t record_size;
} indirect_draws[] = {
    {STRUCT_CmdDrawIndirect, false, VU(00476), sizeof(VkDrawIndirectCommand)},
    {STRUCT_CmdDrawIndexedIndirect, false, VU(00528), sizeof(VkDrawIndexedIndirectCommand)},
    {STRUCT_CmdDrawMeshTasksIndirectNV, false, VU(02146), sizeof(VkDrawMeshTasksIndirectCommandNV)},
    {STRUCT_CmdDrawMeshTasksIndirectEXT, false, VU(07088), sizeof(VkDrawMeshTasksIndirectCommandEXT)},
    {STRUCT_CmdDrawIndirectCount, true, VU(03110), sizeof(VkDrawIndirectCommand)},
    {STRUCT_CmdDrawIndexedIndirectCount, true, VU(03142), sizeof(VkDrawIndexedIndirectCommand)},
    {STRUCT_CmdDrawMeshTasksIndirectCountNV, true, VU(02182), sizeof(VkDrawMeshTasksIndirectCommandNV)},
    {STRUCT_CmdDrawMeshTasksIndirectCountEXT, true, VU(07096), sizeof(VkDrawMeshTasksIndirectCommandEXT)},
};

static void check_indirect_draw(Check *c, const Draw *draw)
{
    (void)draw;
    for (size_t i = 0; i < COUNT_OF(indirect_draws); i++) {
        if (indirect_draws[i].command != c->command->type->id)
            continue;
        if (indirect_draws[i].is_counted)
            check_counted(c, c->command->parameters, indirect_draws[i].stride_rule, indirect_draws[i].record_size);
        else
            check_indirect(c, c->command->parameters, indirect_draws[i].stride_rule, indirect_draws[i].record_size);
    }
}
RULES_FOR(Draw, check_indirect_draw);

RULES_OUT_OF_SCOPE("It is about buffers, which are not described.", 00487, 00488, 00539, 00540, 02156, 02157, 02183,
                   02290, 02708, 02709, 02714, 02715, 02717, 03111, 03143, 04129, 04567, 07089, 07090, 07097);
RULES_OUT_OF_SCOPE("It is about protected memory, which is not described.", 02646, 02711);
RULES_OUT_OF_SCOPE("It is about queries, which are not described.", 07819);
