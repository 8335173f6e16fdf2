#include "rules/render_pass/stages.h"

#define STAGE(name) VK_PIPELINE_STAGE_2_##name
#define ACCESS(name) VK_ACCESS_2_##name

/* The header's 64-bit flags are constants only to the compilers that fold them, as GCC and Clang do. */
#define TESSELLATION (STAGE(TESSELLATION_CONTROL_SHADER_BIT) | STAGE(TESSELLATION_EVALUATION_SHADER_BIT))
#define PRE_RASTERIZATION                                                                                              \
    (STAGE(VERTEX_SHADER_BIT) | TESSELLATION | STAGE(GEOMETRY_SHADER_BIT) | STAGE(TASK_SHADER_BIT_EXT) |               \
     STAGE(MESH_SHADER_BIT_EXT) | STAGE(CLUSTER_CULLING_SHADER_BIT_HUAWEI))
#define SHADERS                                                                                                        \
    (PRE_RASTERIZATION | STAGE(FRAGMENT_SHADER_BIT) | STAGE(COMPUTE_SHADER_BIT) | STAGE(RAY_TRACING_SHADER_BIT_KHR) |  \
     STAGE(SUBPASS_SHADER_BIT_HUAWEI))
#define VERTEX_INPUT (STAGE(INDEX_INPUT_BIT) | STAGE(VERTEX_ATTRIBUTE_INPUT_BIT))
#define FRAGMENT_TESTS (STAGE(EARLY_FRAGMENT_TESTS_BIT) | STAGE(LATE_FRAGMENT_TESTS_BIT))
#define STRUCTURE_BUILD STAGE(ACCELERATION_STRUCTURE_BUILD_BIT_KHR)
#define STRUCTURE_WORK (STRUCTURE_BUILD | STAGE(ACCELERATION_STRUCTURE_COPY_BIT_KHR))
#define TRANSFERS                                                                                                      \
    (STAGE(ALL_TRANSFER_BIT) | STAGE(COPY_BIT) | STAGE(BLIT_BIT) | STAGE(RESOLVE_BIT) | STRUCTURE_WORK |               \
     STAGE(MICROMAP_BUILD_BIT_EXT) | STAGE(CONVERT_COOPERATIVE_VECTOR_MATRIX_BIT_NV))

const VkPipelineStageFlags2 graphics_stages =
    STAGE(DRAW_INDIRECT_BIT) | STAGE(VERTEX_INPUT_BIT) | VERTEX_INPUT | STAGE(PRE_RASTERIZATION_SHADERS_BIT) |
    PRE_RASTERIZATION | STAGE(FRAGMENT_SHADER_BIT) | FRAGMENT_TESTS | STAGE(COLOR_ATTACHMENT_OUTPUT_BIT) |
    STAGE(CONDITIONAL_RENDERING_BIT_EXT) | STAGE(TRANSFORM_FEEDBACK_BIT_EXT) |
    STAGE(FRAGMENT_SHADING_RATE_ATTACHMENT_BIT_KHR) | STAGE(FRAGMENT_DENSITY_PROCESS_BIT_EXT) |
    STAGE(SUBPASS_SHADER_BIT_HUAWEI) | STAGE(INVOCATION_MASK_BIT_HUAWEI);

/* The first number is for VkPipelineStageFlags, the second for VkPipelineStageFlags2. */
static const ValueNeed stage_features[] = {
    {STAGE(GEOMETRY_SHADER_BIT), VU(04090, 03929), {FEATURE(geometryShader)}},
    {TESSELLATION, VU(04091, 03930), {FEATURE(tessellationShader)}},
    {STAGE(CONDITIONAL_RENDERING_BIT_EXT), VU(04092, 03931), {FEATURE(conditionalRendering)}},
    {STAGE(FRAGMENT_DENSITY_PROCESS_BIT_EXT), VU(04093, 03932), {FEATURE(fragmentDensityMap)}},
    {STAGE(TRANSFORM_FEEDBACK_BIT_EXT), VU(04094, 03933), {FEATURE(transformFeedback)}},
    {STAGE(MESH_SHADER_BIT_EXT), VU(04095, 03934), {FEATURE(meshShader)}},
    {STAGE(TASK_SHADER_BIT_EXT), VU(04096, 03935), {FEATURE(taskShader)}},
    {STAGE(FRAGMENT_SHADING_RATE_ATTACHMENT_BIT_KHR),
     VU(07318, 07316),
     {FEATURE(attachmentFragmentShadingRate), FEATURE(shadingRateImage)}},
    {STAGE(RAY_TRACING_SHADER_BIT_KHR), VU(07949, 07946), {FEATURE(rayTracingPipeline), EXTENSION(VK_NV_ray_tracing)}},
    {STAGE(SUBPASS_SHADER_BIT_HUAWEI), VU(04957), {FEATURE(subpassShading)}},
    {STAGE(INVOCATION_MASK_BIT_HUAWEI), VU(04995), {FEATURE(invocationMask)}},
    /* The text names only the feature, but VK_NV_ray_tracing defines the same stage. */
    {STRUCTURE_BUILD, VU(10754, 10751), {FEATURE(accelerationStructure), EXTENSION(VK_NV_ray_tracing)}},
    {STAGE(ACCELERATION_STRUCTURE_COPY_BIT_KHR), VU(10752), {FEATURE(rayTracingMaintenance1)}},
    {STAGE(MICROMAP_BUILD_BIT_EXT), VU(11541), {FEATURE(micromap)}},
};

typedef struct AccessStages {
    VkAccessFlags2 access;
    VkPipelineStageFlags2 stages;
    Rule barrier_rule;
} AccessStages;

/* The specification's table of supported access types. Where a barrier's rule lists fewer stages than the table,
 * as for attachments that a fragment shader reads as tile images, the table is followed. */
static const AccessStages access_stages[] = {
    {ACCESS(INDIRECT_COMMAND_READ_BIT), STAGE(DRAW_INDIRECT_BIT) | STRUCTURE_BUILD | STAGE(COPY_INDIRECT_BIT_KHR),
     VU(03900)},
    {ACCESS(INDEX_READ_BIT), STAGE(VERTEX_INPUT_BIT) | STAGE(INDEX_INPUT_BIT), VU(03901)},
    {ACCESS(VERTEX_ATTRIBUTE_READ_BIT), STAGE(VERTEX_INPUT_BIT) | STAGE(VERTEX_ATTRIBUTE_INPUT_BIT), VU(03902)},
    {ACCESS(INPUT_ATTACHMENT_READ_BIT), STAGE(FRAGMENT_SHADER_BIT) | STAGE(SUBPASS_SHADER_BIT_HUAWEI), VU(03903)},
    {ACCESS(UNIFORM_READ_BIT), SHADERS, VU(03904)},
    {ACCESS(SHADER_SAMPLED_READ_BIT), SHADERS, VU(03905)},
    {ACCESS(SHADER_STORAGE_READ_BIT), SHADERS, VU(03906)},
    {ACCESS(SHADER_STORAGE_WRITE_BIT), SHADERS, VU(03907)},
    {ACCESS(SHADER_READ_BIT), SHADERS | STRUCTURE_BUILD | STAGE(MICROMAP_BUILD_BIT_EXT), VU(07454)},
    {ACCESS(SHADER_WRITE_BIT), SHADERS, VU(03909)},
    {ACCESS(COLOR_ATTACHMENT_READ_BIT), STAGE(FRAGMENT_SHADER_BIT) | STAGE(COLOR_ATTACHMENT_OUTPUT_BIT), VU(03910)},
    {ACCESS(COLOR_ATTACHMENT_WRITE_BIT), STAGE(COLOR_ATTACHMENT_OUTPUT_BIT), VU(03911)},
    {ACCESS(DEPTH_STENCIL_ATTACHMENT_READ_BIT), STAGE(FRAGMENT_SHADER_BIT) | FRAGMENT_TESTS, VU(03912)},
    {ACCESS(DEPTH_STENCIL_ATTACHMENT_WRITE_BIT), FRAGMENT_TESTS, VU(03913)},
    {ACCESS(TRANSFER_READ_BIT), TRANSFERS, VU(03914)},
    {ACCESS(TRANSFER_WRITE_BIT), TRANSFERS | STAGE(CLEAR_BIT), VU(03915)},
    {ACCESS(HOST_READ_BIT), STAGE(HOST_BIT), VU(03916)},
    {ACCESS(HOST_WRITE_BIT), STAGE(HOST_BIT), VU(03917)},
    {ACCESS(CONDITIONAL_RENDERING_READ_BIT_EXT), STAGE(CONDITIONAL_RENDERING_BIT_EXT), VU(03918)},
    {ACCESS(FRAGMENT_DENSITY_MAP_READ_BIT_EXT), STAGE(FRAGMENT_DENSITY_PROCESS_BIT_EXT), VU(03919)},
    {ACCESS(TRANSFORM_FEEDBACK_WRITE_BIT_EXT), STAGE(TRANSFORM_FEEDBACK_BIT_EXT), VU(03920)},
    {ACCESS(TRANSFORM_FEEDBACK_COUNTER_READ_BIT_EXT), STAGE(DRAW_INDIRECT_BIT) | STAGE(TRANSFORM_FEEDBACK_BIT_EXT),
     VU(04747)},
    {ACCESS(TRANSFORM_FEEDBACK_COUNTER_WRITE_BIT_EXT), STAGE(TRANSFORM_FEEDBACK_BIT_EXT), VU(03922)},
    {ACCESS(FRAGMENT_SHADING_RATE_ATTACHMENT_READ_BIT_KHR), STAGE(FRAGMENT_SHADING_RATE_ATTACHMENT_BIT_KHR), VU(03923)},
    {ACCESS(INVOCATION_MASK_READ_BIT_HUAWEI), STAGE(INVOCATION_MASK_BIT_HUAWEI), VU(04994)},
    {ACCESS(COMMAND_PREPROCESS_READ_BIT_NV), STAGE(COMMAND_PREPROCESS_BIT_NV), VU(03924)},
    {ACCESS(COMMAND_PREPROCESS_WRITE_BIT_NV), STAGE(COMMAND_PREPROCESS_BIT_NV), VU(03925)},
    {ACCESS(COLOR_ATTACHMENT_READ_NONCOHERENT_BIT_EXT), STAGE(COLOR_ATTACHMENT_OUTPUT_BIT), VU(03926)},
    {ACCESS(ACCELERATION_STRUCTURE_READ_BIT_KHR), SHADERS | STRUCTURE_WORK, VU(03927)},
    {ACCESS(ACCELERATION_STRUCTURE_WRITE_BIT_KHR), STRUCTURE_WORK, VU(03928)},
    {ACCESS(SHADER_BINDING_TABLE_READ_BIT_KHR), SHADERS, VU(07272)},
    {ACCESS(VIDEO_DECODE_READ_BIT_KHR), STAGE(VIDEO_DECODE_BIT_KHR), VU(04858)},
    {ACCESS(VIDEO_DECODE_WRITE_BIT_KHR), STAGE(VIDEO_DECODE_BIT_KHR), VU(04859)},
    {ACCESS(VIDEO_ENCODE_READ_BIT_KHR), STAGE(VIDEO_ENCODE_BIT_KHR), VU(04860)},
    {ACCESS(VIDEO_ENCODE_WRITE_BIT_KHR), STAGE(VIDEO_ENCODE_BIT_KHR), VU(04861)},
    {ACCESS(OPTICAL_FLOW_READ_BIT_NV), STAGE(OPTICAL_FLOW_BIT_NV), VU(07455)},
    {ACCESS(OPTICAL_FLOW_WRITE_BIT_NV), STAGE(OPTICAL_FLOW_BIT_NV), VU(07456)},
    {ACCESS(MICROMAP_WRITE_BIT_EXT), STAGE(MICROMAP_BUILD_BIT_EXT), VU(07457)},
    {ACCESS(MICROMAP_READ_BIT_EXT), STAGE(MICROMAP_BUILD_BIT_EXT) | STRUCTURE_BUILD, VU(07458)},
    {ACCESS(DESCRIPTOR_BUFFER_READ_BIT_EXT), SHADERS, VU(08118)},
    {ACCESS(SAMPLER_HEAP_READ_BIT_EXT), SHADERS, VU(11294)},
    {ACCESS(RESOURCE_HEAP_READ_BIT_EXT), SHADERS, VU(11294)},
    {ACCESS(SHADER_TILE_ATTACHMENT_READ_BIT_QCOM), STAGE(FRAGMENT_SHADER_BIT) | STAGE(COMPUTE_SHADER_BIT), VU(10670)},
    {ACCESS(SHADER_TILE_ATTACHMENT_WRITE_BIT_QCOM), STAGE(FRAGMENT_SHADER_BIT) | STAGE(COMPUTE_SHADER_BIT), VU(10671)},
    {ACCESS(MEMORY_DECOMPRESSION_READ_BIT_EXT), STAGE(MEMORY_DECOMPRESSION_BIT_EXT), VU(11771)},
    {ACCESS(MEMORY_DECOMPRESSION_WRITE_BIT_EXT), STAGE(MEMORY_DECOMPRESSION_BIT_EXT), VU(11772)},
};

static VkPipelineStageFlags2 expand(VkPipelineStageFlags2 stages)
{
    if (stages & STAGE(ALL_COMMANDS_BIT))
        stages |= ~STAGE(HOST_BIT);
    if (stages & STAGE(ALL_GRAPHICS_BIT))
        stages |= graphics_stages;
    if (stages & STAGE(PRE_RASTERIZATION_SHADERS_BIT))
        stages |= PRE_RASTERIZATION;
    if (stages & STAGE(ALL_TRANSFER_BIT))
        stages |= STAGE(ACCELERATION_STRUCTURE_COPY_BIT_KHR);
    return stages;
}

/* `access` is the part of the scope's mask to look at. */
static void need_stages_for(Check *c, Rule rule, DependencyScope scope, VkAccessFlags2 access)
{
    VkPipelineStageFlags2 stages = expand(place_value(scope.stages));
    for (const AccessStages *row = access_stages; access && row < access_stages + COUNT_OF(access_stages); row++) {
        if (!(access & row->access) || (stages & row->stages))
            continue;
        bool is_wide = scope.access.size == sizeof(VkAccessFlags2);
        fail_at(c, rule ? rule : row->barrier_rule, scope.access, "%s has %s, but %s. That access needs one of %s.",
                label_at(c, scope.access),
                enum_text(c->job, is_wide ? ENUM_VkAccessFlags2 : ENUM_VkAccessFlags, row->access),
                says_at(c, scope.stages),
                is_wide ? ENUM_TEXT(c, VkPipelineStageFlags2, row->stages)
                        : ENUM_TEXT(c, VkPipelineStageFlags,
                                    (uint32_t)row->stages & ~STAGE(ACCELERATION_STRUCTURE_COPY_BIT_KHR) &
                                        ~STAGE(MICROMAP_BUILD_BIT_EXT)));
        relate_at(c, scope.stages);
    }
}

void need_stages_for_access(Check *c, Rule rule, DependencyScope scope)
{
    need_stages_for(c, rule, scope, place_value(scope.access));
}

void check_stage_features(Check *c, const VkPipelineStageFlags *stages)
{
    need_for_flags(c, stages, stage_features);
    if (!*stages)
        need(c, VU(03937), stages, FEATURE(synchronization2));
}

static void check_barrier_scope(Check *c, const VkPipelineStageFlags2 *stages, const VkAccessFlags2 *access)
{
    need_for_flags(c, stages, stage_features);
    VkAccessFlags2 unreported = *access;
    if ((*access & ACCESS(ACCELERATION_STRUCTURE_READ_BIT_KHR)) &&
        !(expand(*stages) & (STAGE(RAY_TRACING_SHADER_BIT_KHR) | STRUCTURE_WORK)) && !relies_on(c, FEATURE(rayQuery))) {
        fail(c, VU(06256), access,
             "%s has VK_ACCESS_2_ACCELERATION_STRUCTURE_READ_BIT_KHR, but %s. Without the rayQuery feature, that "
             "access needs one of %s.",
             label(c, access), says(c, stages),
             ENUM_TEXT(c, VkPipelineStageFlags2, STAGE(RAY_TRACING_SHADER_BIT_KHR) | STRUCTURE_WORK));
        relate(c, stages);
        unreported &= ~ACCESS(ACCELERATION_STRUCTURE_READ_BIT_KHR);
    }
    need_stages_for(c, NO_RULE, (DependencyScope){PLACE(stages), PLACE(access)}, unreported);
}

static void check_memory_barrier(Check *c, const VkMemoryBarrier2 *barrier)
{
    check_barrier_scope(c, &barrier->srcStageMask, &barrier->srcAccessMask);
    check_barrier_scope(c, &barrier->dstStageMask, &barrier->dstAccessMask);
}
RULES_FOR(VkMemoryBarrier2, check_memory_barrier);

static void check_buffer_barrier_scopes(Check *c, const VkBufferMemoryBarrier2 *barrier)
{
    check_barrier_scope(c, &barrier->srcStageMask, &barrier->srcAccessMask);
    check_barrier_scope(c, &barrier->dstStageMask, &barrier->dstAccessMask);
}
RULES_FOR(VkBufferMemoryBarrier2, check_buffer_barrier_scopes);

static void check_image_barrier_scopes(Check *c, const VkImageMemoryBarrier2 *barrier)
{
    check_barrier_scope(c, &barrier->srcStageMask, &barrier->srcAccessMask);
    check_barrier_scope(c, &barrier->dstStageMask, &barrier->dstAccessMask);
}
RULES_FOR(VkImageMemoryBarrier2, check_image_barrier_scopes);

static void check_range_barrier_scopes(Check *c, const VkMemoryRangeBarrierKHR *barrier)
{
    check_barrier_scope(c, &barrier->srcStageMask, &barrier->srcAccessMask);
    check_barrier_scope(c, &barrier->dstStageMask, &barrier->dstAccessMask);
}
RULES_FOR(VkMemoryRangeBarrierKHR, check_range_barrier_scopes);

static void check_barrier_stages(Check *c, const CmdPipelineBarrier *barrier)
{
    check_stage_features(c, &barrier->srcStageMask);
    check_stage_features(c, &barrier->dstStageMask);
}
RULES_FOR(CmdPipelineBarrier, check_barrier_stages);
