/* Shaders that capture their outputs, or that have several vertex streams. */
#include "rules/shader/stage.h"

#include <inttypes.h>

static void check_stream_size(Check *c, const Stage *stage, uint32_t stream, double size)
{
    if (size != 0 && !within_limit(c, size, LIMIT(maxTransformFeedbackStreamDataSize)))
        fail_stage(c, VU(06309), stage, "captures %.0f bytes a vertex from stream %u, more than %s.", size, stream,
                   limit_text(c, LIMIT(maxTransformFeedbackStreamDataSize), 0));
}

static void check_captures(Check *c, const Stage *stage)
{
    enum { MOST_STREAMS = 64 }; /* a higher one breaks another rule */
    double sizes[MOST_STREAMS] = {0};
    const EntryPoint *entry = stage->entry;
    const Capture *last = NULL; /* in the current buffer */
    for (uint32_t i = 0; i < entry->capture_count; i++) {
        const Capture *capture = &entry->captures[i];
        last = last && last->end >= capture->end ? last : capture;
        if (i + 1 < entry->capture_count && capture[1].buffer == capture->buffer)
            continue;
        if (!within_limit(c, last->end, LIMIT(maxTransformFeedbackBufferDataSize)))
            fail_stage(c, VU(06308), stage, "captures %s up to byte %" PRIu64 " of buffer %u, more than %s.",
                       last->name, last->end, last->buffer,
                       limit_text(c, LIMIT(maxTransformFeedbackBufferDataSize), 0));
        if (last->stream < MOST_STREAMS)
            sizes[last->stream] += (double)last->end;
        last = NULL;
    }
    for (uint32_t stream = 0; entry->capture_count && stream < MOST_STREAMS; stream++)
        check_stream_size(c, stage, stream, sizes[stream]);
}

static void check_stage_feedback(Check *c, const VkPipelineShaderStageCreateInfo *info)
{
    const Stage *stage = stage_of(c, c->shaders ? info : NULL);
    if (!stage->entry)
        return;
    check_captures(c, stage);
    const Span *streams = &stage->entry->uses.spans[MEASURE_EMITTED_STREAM];
    if (streams->least != streams->most && !entry_mode(stage->entry, SpvExecutionModeOutputPoints) &&
        !limit_is_true(c, LIMIT(transformFeedbackStreamsLinesTriangles)))
        fail_stage(c, VU(06311), stage, "emits lines or triangles to several streams. That needs %s.",
                   limit_text(c, LIMIT(transformFeedbackStreamsLinesTriangles), 0));
}
RULES_FOR(VkPipelineShaderStageCreateInfo, check_stage_feedback);

static void check_capturing_stage(Check *c, const GraphicsPipeline *p, const Stage *stage, const Stage *earlier)
{
    if (earlier)
        fail_stage(c, VU(02317), stage, "has the Xfb execution mode, and so has %s. Only one stage may.",
                   stage_text(c, earlier));
    if (stage != last_stage(c, p))
        fail_stage(c, VU(02318), stage, "has the Xfb execution mode, but is not the last stage before rasterisation.");
    if (p->stage_mask & VK_SHADER_STAGE_MESH_BIT_EXT)
        fail_stage(c, VU(02322), stage, "has the Xfb execution mode, which a pipeline with a mesh shader may not use.");
    if (p->flags & VK_PIPELINE_CREATE_2_INDIRECT_BINDABLE_BIT_NV)
        fail_stage(c, VU(02966), stage, "has the Xfb execution mode, but %s is indirectly bindable.",
                   name_of(c, p->object));
    if (p->flags & VK_PIPELINE_CREATE_2_INDIRECT_BINDABLE_BIT_EXT)
        fail_stage(c, VU(11001), stage, "has the Xfb execution mode, but %s is indirectly bindable.",
                   name_of(c, p->object));
}

static void check_rasterized_stream(Check *c, const GraphicsPipeline *p, const Stage *last)
{
    const uint32_t *chosen = pipeline_static(p, DYNAMIC(RASTERIZATION_STREAM_EXT));
    uint32_t stream = chosen ? *chosen : 0;
    if (pipeline_is_dynamic(p, DYNAMIC(RASTERIZATION_STREAM_EXT)) || p->discards)
        return;
    for (uint32_t i = 0; i < last->entry->outputs.built_in_count; i++) {
        const BuiltIn *output = &last->entry->outputs.built_ins[i];
        if (output->kind <= SpvBuiltInCullDistance && output->stream != stream) {
            fail_stage(c, stream ? VU(02319) : VU(02320), last,
                       "has its position, point size or distances in stream %u, but %s rasterises stream %u.",
                       output->stream, name_of(c, p->object), stream);
            relate(c, chosen);
        }
    }
}

static void check_pipeline_feedback(Check *c, const GraphicsPipeline *p)
{
    if (!c->shaders || p->pre_rasterization_part != p)
        return;
    const Stage *earlier = NULL;
    for (uint32_t i = 0; i < p->stage_count; i++) {
        const Stage *stage = stage_of(c, p->stages[i]);
        if (entry_mode(stage->entry, SpvExecutionModeXfb)) {
            check_capturing_stage(c, p, stage, earlier);
            earlier = stage;
        }
    }
    const Stage *last = last_stage(c, p);
    if (!last->entry)
        return;
    check_rasterized_stream(c, p, last);
    if (last->entry->stage == VK_SHADER_STAGE_GEOMETRY_BIT &&
        reflection_declares(stage_code(last), SpvCapabilityGeometryStreams) && !relies_on(c, FEATURE(geometryStreams)))
        fail_stage(c, VU(02321), last, "declares GeometryStreams, which needs %s.",
                   missing_text(c, ANY_OF(FEATURE(geometryStreams))));
}
RULES_FOR(GraphicsPipeline, check_pipeline_feedback);
