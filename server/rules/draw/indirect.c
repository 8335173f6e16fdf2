/* The parameters of the indirect draws, as far as they do not concern a buffer. */
#include "rules/draw/draw.h"

#include <inttypes.h>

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

/* Whether there are several draws. */
static bool check_draw_count(Check *c, const uint32_t *count)
{
    need_at_most(c, VU(02719), count, LIMIT(maxDrawIndirectCount));
    if (*count > 1)
        need(c, VU(02718), count, FEATURE(multiDrawIndirect));
    return *count > 1;
}

/* The extensions that brought the counted draws have no feature. */
static void need_counted_draws(Check *c, Rule rule)
{
    need_any_at(c, rule, command_place(c->command),
                ANY_OF(FEATURE(drawIndirectCount), EXTENSION(VK_KHR_draw_indirect_count),
                       EXTENSION(VK_AMD_draw_indirect_count)));
}

/* The commands of each shape have the same parameters, so the first's struct serves for all. */
static void check_indirect(Check *c, const CmdDrawIndirect *draw, Rule stride_rule, size_t record_size)
{
    need_aligned(c, VU(02710), &draw->offset);
    if (check_draw_count(c, &draw->drawCount))
        need_stride(c, stride_rule, &draw->stride, record_size);
}

static void check_counted(Check *c, const CmdDrawIndirectCount *draw, Rule stride_rule, size_t record_size)
{
    need_aligned(c, VU(02710), &draw->offset);
    need_aligned(c, VU(02716), &draw->countBufferOffset);
    need_stride(c, stride_rule, &draw->stride, record_size);
    need_counted_draws(c, VU(04445));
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

/* The draws that take a range of addresses. The mesh draws among them have no rules for their records. */
static void check_records(Check *c, const VkStridedDeviceAddressRangeKHR *range, const uint32_t *count)
{
    bool is_indexed =
        COMMAND_AS(c->command, CmdDrawIndexedIndirect2KHR) || COMMAND_AS(c->command, CmdDrawIndexedIndirectCount2KHR);
    size_t record_size = is_indexed ? sizeof(VkDrawIndexedIndirectCommand) : sizeof(VkDrawIndirectCommand);
    need_aligned(c, VU(13109), &range->address);
    need_aligned(c, VU(13113), &range->stride);
    if (range->stride == 0 && *count > 1)
        fail(c, VU(13111), &range->stride, "%s, but %s.", says(c, &range->stride), says(c, count));
    if (range->stride != 0 && range->stride < record_size)
        fail(c, VU(13112), &range->stride, "%s, but must be at least %zu, the size of one draw.",
             says(c, &range->stride), record_size);
    if (*count == 0)
        return;
    if (range->size < record_size || (range->stride != 0 && (range->size - record_size) / range->stride < *count - 1)) {
        fail(c, VU(13110), &range->size,
             "%s, which is too small for draws of %zu bytes at a stride of %" PRIu64 ": %s.", says(c, &range->size),
             record_size, range->stride, says(c, count));
        relate(c, count);
    }
}

static void check_addressed(Check *c, const VkDrawIndirect2InfoKHR *info)
{
    check_records(c, &info->addressRange, &info->drawCount);
    check_draw_count(c, &info->drawCount);
}
RULES_FOR(VkDrawIndirect2InfoKHR, check_addressed);

static void check_addressed_counted(Check *c, const VkDrawIndirectCount2InfoKHR *info)
{
    const VkDeviceAddressRangeKHR *count = &info->countAddressRange;
    check_records(c, &info->addressRange, &info->maxDrawCount);
    need_aligned(c, VU(13115), &count->address);
    if (count->size < sizeof(uint32_t))
        fail(c, VU(13117), &count->size, "%s, but the count takes 4 bytes.", says(c, &count->size));
    if (c->command)
        need_counted_draws(c, VU(13119, 13120, 13069));
}
RULES_FOR(VkDrawIndirectCount2InfoKHR, check_addressed_counted);

static void check_addressed_dispatch(Check *c, const VkDispatchIndirect2InfoKHR *info)
{
    need_aligned(c, VU(13109), &info->addressRange.address);
}
RULES_FOR(VkDispatchIndirect2InfoKHR, check_addressed_dispatch);

RULES_OUT_OF_SCOPE("It is about buffers, which are not described.", 00487, 00488, 00539, 00540, 02156, 02157, 02183,
                   02290, 02708, 02709, 02714, 02715, 02717, 03111, 03143, 04129, 04567, 07089, 07090, 07097, 13061,
                   13107, 13114, 13116);
RULES_OUT_OF_SCOPE("It is about protected memory, which is not described.", 02646, 02711, 13057, 13058, 13059, 13060,
                   13067, 13068, 13108);
RULES_OUT_OF_SCOPE("It is about queries, which are not described.", 07819);
