/* The depth bounds, stencil and depth tests, in that order. */
#pragma once

#include "preview/kernel/span.h"

/* The bits of a VkCompareOp stand for less, equal and greater. */
INLINE Ints compare(VkCompareOp op, Ints reference, Ints stored)
{
    return ((reference < stored) & (op & 1 ? -1 : 0)) | ((reference == stored) & (op & 2 ? -1 : 0)) |
           ((reference > stored) & (op & 4 ? -1 : 0));
}

static Ints stencil_op(VkStencilOp op, Ints stored, int32_t reference)
{
    switch (op) {
    case VK_STENCIL_OP_ZERO:
        return ints(0);
    case VK_STENCIL_OP_REPLACE:
        return ints(reference);
    case VK_STENCIL_OP_INCREMENT_AND_CLAMP:
        return stored - (stored < 0xff);
    case VK_STENCIL_OP_DECREMENT_AND_CLAMP:
        return stored + (stored > 0);
    case VK_STENCIL_OP_INVERT:
        return ~stored;
    case VK_STENCIL_OP_INCREMENT_AND_WRAP:
        return stored + 1;
    case VK_STENCIL_OP_DECREMENT_AND_WRAP:
        return stored - 1;
    default:
        return stored;
    }
}

/* Updates the stencil, and returns the covered lanes that pass its test. */
static Ints test_stencil(const Span *span, size_t sample, Ints covered, Ints depth_passes)
{
    const RasterStencil *stencil = &span->raster->state.stencil;
    const VkStencilOpState *face = span->triangle->back_facing ? &stencil->back : &stencil->front;
    int32_t *place = plane_at(span->tile->stencil, sample) + span->pixel;
    int32_t reference = (uint8_t)face->reference, compared = (uint8_t)face->compareMask;
    Ints stored = load(place), passes = compare(face->compareOp, ints(reference & compared), stored & compared);
    Ints if_passed = choose(depth_passes, stencil_op(face->passOp, stored, reference),
                            stencil_op(face->depthFailOp, stored, reference));
    Ints updated = choose(passes, if_passed, stencil_op(face->failOp, stored, reference));
    store(place, choose(covered & (int32_t)(face->writeMask & 0xff), updated, stored));
    return covered & passes;
}

INLINE Ints within_depth_bounds(const RasterDepth *depth, Ints stored)
{
    Floats value = depth->bits == 32 ? (Floats)stored : to_floats(stored) / (float)((1 << depth->bits) - 1);
    return (value >= depth->bounds[0]) & (value <= depth->bounds[1]);
}

/* Returns the covered lanes that pass every test. */
INLINE Ints test_sample(const Span *span, size_t sample, Ints covered)
{
    const RasterState *state = &span->raster->state;
    const RasterDepth *depth = &state->depth;
    if (!depth->test && !depth->bounds_test)
        return test_stencil(span, sample, covered, ints(-1));
    int32_t *place = plane_at(span->tile->depth, sample) + span->pixel;
    Ints stored = load(place);
    Ints incoming = encode_depth(depth->bits, sample_depth(span, sample) + span->triangle->depth_bias);
    Ints passes = depth->test ? compare(depth->compare, incoming, stored) : ints(-1);
    if (depth->bounds_test)
        covered &= within_depth_bounds(depth, stored);
    if (state->stencil.test)
        covered = test_stencil(span, sample, covered, passes);
    if (depth->test && depth->write)
        store(place, choose(covered & passes, incoming, stored));
    return covered & passes;
}
