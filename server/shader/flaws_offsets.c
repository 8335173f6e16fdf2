/*
 * Offset decorations on inputs and outputs, which lay out transform feedback. Only outputs that have one are compared:
 * glslang also gives XfbBuffer 0 to those that it does not capture, whatever their stream.
 */
#include "shader/reflector.h"

#include <inttypes.h>
#include <stdlib.h>

/* A variable, or a member of a block, that has an Offset. */
typedef struct Placed {
    const char *name;
    const Variable *variable;
    const Decorations *own;
    const Type *type;
    uint32_t buffer, stride, stream, offset;
} Placed;

typedef struct Layout {
    Reflector *reflector;
    bool is_captured; /* the entry point feeds transform feedback */
    Placed *outputs;
    size_t count;
} Layout;

static uint32_t inherited(const Decorations *own, const Variable *variable, Decoration which, uint32_t fallback)
{
    return decor_or(own, which, decor_or(variable->id->decorations, which, fallback));
}

static void examine_alignment(Reflector *reflector, const Placed *output)
{
    unsigned holds = output->type->holds;
    if (holds & (HOLDS_INT8 | HOLDS_FLOAT8 | HOLDS_16_BIT))
        flaw_note(reflector, FLAW_SMALL_CAPTURE,
                  "captures %s, which has values of %d bits, but transform feedback takes only 32 or 64", output->name,
                  holds & HOLDS_16_BIT ? 16 : 8);
    if ((holds & HOLDS_32_BIT) && output->offset % 4)
        flaw_note(reflector, FLAW_UNALIGNED_32_BIT_CAPTURE,
                  "captures %s at offset %u, but 32-bit values need a multiple of 4", output->name, output->offset);
    if ((holds & HOLDS_64_BIT) && output->offset % 8)
        flaw_note(reflector, FLAW_UNALIGNED_64_BIT_CAPTURE,
                  "captures %s at offset %u, but 64-bit values need a multiple of 8", output->name, output->offset);
}

static const char *member_name(Reflector *reflector, Variable *variable, const Type *block, uint32_t index)
{
    const char *name = field_name(reflector, &block->fields[index], NULL);
    return name ? name
                : job_printf(reflector->module->job, "member %u of %s", index, variable_name(reflector, variable));
}

static bool is_placed(const Decorations *own)
{
    return decor_has(own, DECOR_OFFSET) && !decor_has(own, DECOR_PER_TASK);
}

/* The name, the type and `own` are those of a member of the variable's block, or of the whole variable. */
static void place(Layout *layout, const Variable *variable, const char *name, const Type *type, const Decorations *own)
{
    Reflector *reflector = layout->reflector;
    Placed placed = {name,
                     variable,
                     own,
                     type,
                     inherited(own, variable, DECOR_XFB_BUFFER, NOT_DECORATED),
                     inherited(own, variable, DECOR_XFB_STRIDE, NOT_DECORATED),
                     inherited(own, variable, DECOR_STREAM, 0),
                     own->values[DECOR_OFFSET]};
    if (variable->storage == SpvStorageClassInput)
        flaw_note(reflector, FLAW_INPUT_OFFSET, "gives the input %s an Offset, which only PerTaskNV inputs may have",
                  placed.name);
    else if (placed.buffer == NOT_DECORATED || placed.stride == NOT_DECORATED)
        flaw_note(reflector, FLAW_OFFSET_WITHOUT_BUFFER, "gives the output %s an Offset, but no %s", placed.name,
                  placed.buffer == NOT_DECORATED ? "XfbBuffer" : "XfbStride");
    else if (layout->is_captured)
        *JOB_APPEND(reflector->module->job, layout->outputs, layout->count) = placed;
}

static void examine_block(Reflector *reflector, const Placed *members, size_t count)
{
    for (const Placed *member = members + 1; member < members + count; member++) {
        if (member->buffer != members->buffer)
            flaw_note(reflector, FLAW_BLOCK_IN_TWO_BUFFERS,
                      "captures %s in buffer %u and %s in buffer %u, but they are members of one block", members->name,
                      members->buffer, member->name, member->buffer);
        if ((member->type->holds & HOLDS_64_BIT) && members->offset % 8)
            flaw_note(reflector, FLAW_UNALIGNED_64_BIT_BLOCK,
                      "captures a block from offset %u, but its 64-bit member %s makes it need a multiple of 8",
                      members->offset, member->name);
    }
}

/* Of an array of blocks this takes the first, since each of the others goes to a buffer of its own. */
static void place_variable(Layout *layout, Variable *variable)
{
    Reflector *reflector = layout->reflector;
    const Type *block = type_without_arrays(variable->type);
    bool is_block = block->fields && decor_has(block->decorations, DECOR_BLOCK);
    size_t first = layout->count;
    for (uint32_t i = 0; is_block && i < block->count; i++) {
        const Field *field = &block->fields[i];
        module_spend(reflector->module, 1);
        if (is_placed(&field->decorations))
            place(layout, variable, member_name(reflector, variable, block, i), field->type, &field->decorations);
    }
    if (layout->count > first)
        examine_block(reflector, layout->outputs + first, layout->count - first);
    else if (is_placed(variable->id->decorations))
        place(layout, variable, variable_name(reflector, variable), is_block ? block : variable->type,
              variable->id->decorations);
}

static int compare_placed(const void *left, const void *right)
{
    const Placed *a = left;
    const Placed *b = right;
    if (a->buffer != b->buffer)
        return a->buffer > b->buffer ? 1 : -1;
    return (a->offset > b->offset) - (a->offset < b->offset);
}

/* If any two outputs of a buffer clash, two that follow each other do. */
static void examine_neighbours(Reflector *reflector, const Placed *a, const Placed *b)
{
    if (a->stride != b->stride)
        flaw_note(reflector, FLAW_TWO_STRIDES, "gives buffer %u the XfbStride %u at %s, but %u at %s", a->buffer,
                  a->stride, a->name, b->stride, b->name);
    if (a->stream != b->stream)
        flaw_note(reflector, FLAW_TWO_STREAMS, "captures %s of stream %u and %s of stream %u, both in buffer %u",
                  a->name, a->stream, b->name, b->stream, a->buffer);
    uint64_t end = a->offset + a->type->packed_size;
    bool is_listed_twice = a->variable == b->variable && a->own == b->own;
    if (end > b->offset && !is_listed_twice && b->type->packed_size)
        flaw_note(reflector, FLAW_OVERLAPPING_CAPTURES,
                  "captures %s in bytes %u to %" PRIu64 " of buffer %u, and %s from byte %u on", a->name, a->offset,
                  end - 1, a->buffer, b->name, b->offset);
}

void flaws_in_offsets(Reflector *reflector, const EntryPoint *entry, const uint32_t *instruction)
{
    enum {
        CAPTURING_STAGES =
            VK_SHADER_STAGE_VERTEX_BIT | VK_SHADER_STAGE_TESSELLATION_EVALUATION_BIT | VK_SHADER_STAGE_GEOMETRY_BIT
    };
    Layout layout = {reflector, (entry->stage & CAPTURING_STAGES) && entry_mode(entry, SpvExecutionModeXfb)};
    for (uint32_t i = interface_word(instruction); i < length_of(instruction); i++) {
        Variable *variable = module_id(reflector->module, instruction[i])->origin.variable;
        if (variable && (variable->storage == SpvStorageClassInput || variable->storage == SpvStorageClassOutput) &&
            !decor_has(variable->id->decorations, DECOR_PER_TASK))
            place_variable(&layout, variable);
    }
    if (!layout.outputs)
        return;
    qsort(layout.outputs, layout.count, sizeof(Placed), compare_placed);
    for (const Placed *output = layout.outputs; output < layout.outputs + layout.count; output++) {
        examine_alignment(reflector, output);
        if (output > layout.outputs && output[-1].buffer == output->buffer)
            examine_neighbours(reflector, output - 1, output);
    }
}
