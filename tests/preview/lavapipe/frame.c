#include "preview/lavapipe/device.h"

#include <string.h>

#include <color_frag.h>
#include <color_vert.h>
#include <sample_frag.h>
#include <samples_comp.h>

typedef struct Targets {
    VkExtent2D size;
    Image resolved, multisampled, depth; /* only the first is always there */
} Targets;

static VkPipelineLayout make_layout(const VkDescriptorSetLayout *set)
{
    VkPipelineLayoutCreateInfo info = {VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO, .setLayoutCount = set != NULL,
                                       .pSetLayouts = set};
    VkPipelineLayout layout;
    MUST(vkCreatePipelineLayout(device_handle(), &info, NULL, &layout));
    return layout;
}

static VkPipeline make_pipeline(const LavapipeDraw *draw)
{
    const RasterState *state = draw->state;
    VkPipelineShaderStageCreateInfo stages[] = {
        device_stage(VK_SHADER_STAGE_VERTEX_BIT, color_vert, sizeof color_vert),
        state->sample_shading ? device_stage(VK_SHADER_STAGE_FRAGMENT_BIT, sample_frag, sizeof sample_frag)
                              : device_stage(VK_SHADER_STAGE_FRAGMENT_BIT, color_frag, sizeof color_frag)};
    VkVertexInputBindingDescription binding = {.stride = sizeof(RasterVertex)};
    VkVertexInputAttributeDescription attributes[] = {
        {0, 0, VK_FORMAT_R32G32B32_SFLOAT, offsetof(RasterVertex, position)},
        {1, 0, VK_FORMAT_R32G32B32A32_SFLOAT, offsetof(RasterVertex, color)}};
    VkViewport viewport = {0, 0, (float)state->width, (float)state->height, 0, 1};
    VkRect2D scissor = {.extent = {state->width, state->height}};
    VkPipelineRenderingCreateInfo rendering = {
        VK_STRUCTURE_TYPE_PIPELINE_RENDERING_CREATE_INFO, .colorAttachmentCount = 1,
        .pColorAttachmentFormats = &draw->format, .depthAttachmentFormat = draw->depth_format,
        .stencilAttachmentFormat = state->stencil.present ? draw->depth_format : VK_FORMAT_UNDEFINED};
    VkPipelineVertexInputStateCreateInfo input = {
        VK_STRUCTURE_TYPE_PIPELINE_VERTEX_INPUT_STATE_CREATE_INFO, NULL, 0, 1, &binding, 2, attributes};
    VkPipelineInputAssemblyStateCreateInfo assembly = {VK_STRUCTURE_TYPE_PIPELINE_INPUT_ASSEMBLY_STATE_CREATE_INFO,
                                                       .topology = VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST};
    VkPipelineViewportStateCreateInfo viewports = {
        VK_STRUCTURE_TYPE_PIPELINE_VIEWPORT_STATE_CREATE_INFO, NULL, 0, 1, &viewport, 1, &scissor};
    VkPipelineRasterizationStateCreateInfo raster = {VK_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_STATE_CREATE_INFO,
                                                     .cullMode = state->cull_mode, .frontFace = state->front_face,
                                                     .lineWidth = 1};
    VkPipelineMultisampleStateCreateInfo multisample = {VK_STRUCTURE_TYPE_PIPELINE_MULTISAMPLE_STATE_CREATE_INFO,
                                                        .rasterizationSamples = state->pattern.samples,
                                                        .sampleShadingEnable = state->sample_shading,
                                                        .minSampleShading = state->min_sample_shading,
                                                        .pSampleMask = &(VkSampleMask){(uint32_t)state->sample_mask},
                                                        .alphaToOneEnable = state->alpha_to_one};
    VkPipelineDepthStencilStateCreateInfo depth = {VK_STRUCTURE_TYPE_PIPELINE_DEPTH_STENCIL_STATE_CREATE_INFO,
                                                   .depthTestEnable = state->depth.test,
                                                   .depthWriteEnable = state->depth.write,
                                                   .depthCompareOp = state->depth.compare,
                                                   .stencilTestEnable = state->stencil.test,
                                                   .front = state->stencil.front,
                                                   .back = state->stencil.back};
    VkPipelineColorBlendStateCreateInfo blend = {
        VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO, .logicOpEnable = state->color.logic_op_enable,
        .logicOp = state->color.logic_op, .attachmentCount = 1, .pAttachments = &state->color.blend};
    memcpy(blend.blendConstants, state->color.blend_constants, sizeof blend.blendConstants);
    VkGraphicsPipelineCreateInfo info = {VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO,
                                         &rendering,
                                         .stageCount = 2,
                                         .pStages = stages,
                                         .pVertexInputState = &input,
                                         .pInputAssemblyState = &assembly,
                                         .pViewportState = &viewports,
                                         .pRasterizationState = &raster,
                                         .pMultisampleState = &multisample,
                                         .pDepthStencilState = &depth,
                                         .pColorBlendState = &blend,
                                         .layout = make_layout(NULL)};
    VkPipeline pipeline;
    MUST(vkCreateGraphicsPipelines(device_handle(), VK_NULL_HANDLE, 1, &info, NULL, &pipeline));
    return pipeline;
}

/* With an image, also takes it from the undefined layout to the general one. */
static void barrier(VkCommandBuffer commands, const Image *image)
{
    const VkAccessFlags any = VK_ACCESS_MEMORY_READ_BIT | VK_ACCESS_MEMORY_WRITE_BIT;
    VkMemoryBarrier memory = {VK_STRUCTURE_TYPE_MEMORY_BARRIER, NULL, any, any};
    VkImageMemoryBarrier layout = {VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER, .dstAccessMask = any,
                                   .newLayout = VK_IMAGE_LAYOUT_GENERAL};
    if (image) {
        layout.image = image->image;
        layout.subresourceRange = image->range;
    }
    vkCmdPipelineBarrier(commands, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, 0, 1,
                         &memory, 0, NULL, image != NULL, &layout);
}

static Targets make_targets(VkCommandBuffer commands, const LavapipeDraw *draw)
{
    const RasterState *state = draw->state;
    unsigned samples = draw->single_sampled ? 1 : state->pattern.samples;
    VkImageCreateFlags flags = draw->single_sampled ? VK_IMAGE_CREATE_MULTISAMPLED_RENDER_TO_SINGLE_SAMPLED_BIT_EXT : 0;
    Targets targets = {.size = {state->width, state->height}};
    targets.resolved = device_image(targets.size, draw->format, VK_IMAGE_ASPECT_COLOR_BIT, 1, flags);
    barrier(commands, &targets.resolved);
    if (samples > 1) {
        targets.multisampled = device_image(targets.size, draw->format, VK_IMAGE_ASPECT_COLOR_BIT, samples, 0);
        barrier(commands, &targets.multisampled);
    }
    if (draw->depth_format) {
        VkImageAspectFlags stencil = state->stencil.present ? VK_IMAGE_ASPECT_STENCIL_BIT : 0;
        targets.depth =
            device_image(targets.size, draw->depth_format, VK_IMAGE_ASPECT_DEPTH_BIT | stencil, samples, flags);
        barrier(commands, &targets.depth);
    }
    return targets;
}

static VkRenderingAttachmentInfo color_attachment(VkCommandBuffer commands, const LavapipeDraw *draw,
                                                  const Targets *targets)
{
    VkRenderingAttachmentInfo color = {VK_STRUCTURE_TYPE_RENDERING_ATTACHMENT_INFO, .imageView = targets->resolved.view,
                                       .imageLayout = VK_IMAGE_LAYOUT_GENERAL, .loadOp = VK_ATTACHMENT_LOAD_OP_CLEAR};
    memcpy(color.clearValue.color.float32, draw->state->color.clear, sizeof color.clearValue.color.float32);
    color.resolveMode = draw->state->pattern.samples > 1 ? VK_RESOLVE_MODE_AVERAGE_BIT : VK_RESOLVE_MODE_NONE;
    if (targets->multisampled.view) {
        color.imageView = targets->multisampled.view;
        color.resolveImageView = targets->resolved.view;
        color.resolveImageLayout = VK_IMAGE_LAYOUT_GENERAL;
        color.storeOp = draw->read_back ? VK_ATTACHMENT_STORE_OP_STORE : VK_ATTACHMENT_STORE_OP_DONT_CARE;
    }
    if (draw->single_sampled) {
        vkCmdClearColorImage(commands, targets->resolved.image, VK_IMAGE_LAYOUT_GENERAL, &color.clearValue.color, 1,
                             &targets->resolved.range);
        barrier(commands, NULL);
        color.loadOp = VK_ATTACHMENT_LOAD_OP_LOAD;
    }
    return color;
}

static void record_pass(VkCommandBuffer commands, const LavapipeDraw *draw, const Targets *targets)
{
    const RasterState *state = draw->state;
    VkRenderingAttachmentInfo color = color_attachment(commands, draw, targets);
    VkRenderingAttachmentInfo depth = {VK_STRUCTURE_TYPE_RENDERING_ATTACHMENT_INFO,
                                       .imageView = targets->depth.view,
                                       .imageLayout = VK_IMAGE_LAYOUT_GENERAL,
                                       .resolveMode = draw->single_sampled ? VK_RESOLVE_MODE_SAMPLE_ZERO_BIT : 0,
                                       .loadOp = VK_ATTACHMENT_LOAD_OP_CLEAR,
                                       .clearValue.depthStencil = {state->depth.clear, state->stencil.clear}};
    VkMultisampledRenderToSingleSampledInfoEXT single_sampled = {
        VK_STRUCTURE_TYPE_MULTISAMPLED_RENDER_TO_SINGLE_SAMPLED_INFO_EXT, NULL, VK_TRUE, state->pattern.samples};
    VkRenderingInfo rendering = {VK_STRUCTURE_TYPE_RENDERING_INFO,
                                 draw->single_sampled ? &single_sampled : NULL,
                                 .renderArea.extent = targets->size,
                                 .layerCount = 1,
                                 .colorAttachmentCount = 1,
                                 .pColorAttachments = &color,
                                 .pDepthAttachment = draw->depth_format ? &depth : NULL,
                                 .pStencilAttachment = state->stencil.present ? &depth : NULL};
    Buffer vertices = device_buffer(draw->count * sizeof *draw->triangles);
    memcpy(vertices.mapped, draw->triangles, draw->count * sizeof *draw->triangles);
    vkCmdBeginRendering(commands, &rendering);
    vkCmdBindPipeline(commands, VK_PIPELINE_BIND_POINT_GRAPHICS, make_pipeline(draw));
    vkCmdBindVertexBuffers(commands, 0, 1, &vertices.buffer, &(VkDeviceSize){0});
    vkCmdDraw(commands, 3 * (uint32_t)draw->count, 1, 0, 0);
    vkCmdEndRendering(commands);
}

static VkImage convert_to_bytes(VkCommandBuffer commands, const Targets *targets)
{
    Image bytes = device_image(targets->size, VK_FORMAT_R8G8B8A8_UNORM, VK_IMAGE_ASPECT_COLOR_BIT, 1, 0);
    VkImageSubresourceLayers layers = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 0, 1};
    VkOffset3D end = {(int32_t)targets->size.width, (int32_t)targets->size.height, 1};
    VkImageBlit blit = {layers, {{0}, end}, layers, {{0}, end}};
    barrier(commands, &bytes);
    vkCmdBlitImage(commands, targets->resolved.image, VK_IMAGE_LAYOUT_GENERAL, bytes.image, VK_IMAGE_LAYOUT_GENERAL, 1,
                   &blit, VK_FILTER_NEAREST);
    barrier(commands, NULL);
    return bytes.image;
}

static const RasterPixel *read_resolved(VkCommandBuffer commands, const Targets *targets, VkFormat format)
{
    bool is_bytes = format == VK_FORMAT_R8G8B8A8_UNORM || format == VK_FORMAT_R8G8B8A8_SRGB;
    VkImage image = is_bytes ? targets->resolved.image : convert_to_bytes(commands, targets);
    Buffer pixels = device_buffer(sizeof(RasterPixel) * targets->size.width * targets->size.height);
    VkBufferImageCopy copy = {.imageSubresource = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 0, 1},
                              .imageExtent = {targets->size.width, targets->size.height, 1}};
    vkCmdCopyImageToBuffer(commands, image, VK_IMAGE_LAYOUT_GENERAL, pixels.buffer, 1, &copy);
    return pixels.mapped;
}

static VkDescriptorSet describe_samples(VkImageView image, VkBuffer buffer, VkDescriptorSetLayout *layout)
{
    const VkDescriptorType sampled = VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER;
    const VkDescriptorType storage = VK_DESCRIPTOR_TYPE_STORAGE_BUFFER;
    VkDevice device = device_handle();
    VkDescriptorSetLayoutBinding bindings[] = {{0, sampled, 1, VK_SHADER_STAGE_COMPUTE_BIT},
                                               {1, storage, 1, VK_SHADER_STAGE_COMPUTE_BIT}};
    VkDescriptorSetLayoutCreateInfo layout_info = {VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO,
                                                   .bindingCount = 2, .pBindings = bindings};
    MUST(vkCreateDescriptorSetLayout(device, &layout_info, NULL, layout));
    VkDescriptorPoolCreateInfo pool = {VK_STRUCTURE_TYPE_DESCRIPTOR_POOL_CREATE_INFO, .maxSets = 1, .poolSizeCount = 2,
                                       .pPoolSizes = (VkDescriptorPoolSize[]){{sampled, 1}, {storage, 1}}};
    VkDescriptorSetAllocateInfo allocation = {VK_STRUCTURE_TYPE_DESCRIPTOR_SET_ALLOCATE_INFO, .descriptorSetCount = 1,
                                              .pSetLayouts = layout};
    MUST(vkCreateDescriptorPool(device, &pool, NULL, &allocation.descriptorPool));
    VkDescriptorSet set;
    MUST(vkAllocateDescriptorSets(device, &allocation, &set));
    VkDescriptorImageInfo source = {.imageView = image, .imageLayout = VK_IMAGE_LAYOUT_GENERAL};
    MUST(vkCreateSampler(device, &(VkSamplerCreateInfo){VK_STRUCTURE_TYPE_SAMPLER_CREATE_INFO}, NULL, &source.sampler));
    VkDescriptorBufferInfo destination = {buffer, 0, VK_WHOLE_SIZE};
    VkWriteDescriptorSet writes[] = {
        {VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET, NULL, set, 0, 0, 1, sampled, .pImageInfo = &source},
        {VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET, NULL, set, 1, 0, 1, storage, .pBufferInfo = &destination}};
    vkUpdateDescriptorSets(device, 2, writes, 0, NULL);
    return set;
}

static const RasterPixel *read_samples(VkCommandBuffer commands, const Targets *targets)
{
    Buffer samples = device_buffer(4 * sizeof(RasterPixel) * targets->size.width * targets->size.height);
    VkDescriptorSetLayout set_layout;
    VkDescriptorSet set = describe_samples(targets->multisampled.view, samples.buffer, &set_layout);
    VkComputePipelineCreateInfo info = {
        VK_STRUCTURE_TYPE_COMPUTE_PIPELINE_CREATE_INFO,
        .stage = device_stage(VK_SHADER_STAGE_COMPUTE_BIT, samples_comp, sizeof samples_comp),
        .layout = make_layout(&set_layout)};
    VkPipeline pipeline;
    MUST(vkCreateComputePipelines(device_handle(), VK_NULL_HANDLE, 1, &info, NULL, &pipeline));
    vkCmdBindPipeline(commands, VK_PIPELINE_BIND_POINT_COMPUTE, pipeline);
    vkCmdBindDescriptorSets(commands, VK_PIPELINE_BIND_POINT_COMPUTE, info.layout, 0, 1, &set, 0, NULL);
    vkCmdDispatch(commands, targets->size.width, targets->size.height, 1);
    return samples.mapped;
}

LavapipeFrame lavapipe_record(const LavapipeDraw *draw)
{
    LavapipeFrame frame = {.commands = device_begin_commands()};
    Targets targets = make_targets(frame.commands, draw);
    record_pass(frame.commands, draw, &targets);
    if (draw->read_back) {
        barrier(frame.commands, NULL);
        frame.resolved = read_resolved(frame.commands, &targets, draw->format);
        if (targets.multisampled.view)
            frame.samples = read_samples(frame.commands, &targets);
    }
    MUST(vkEndCommandBuffer(frame.commands));
    return frame;
}
