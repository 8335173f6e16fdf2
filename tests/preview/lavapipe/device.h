/* The one device, and plain ways to make its objects. */
#pragma once

#include "preview/lavapipe/lavapipe.h"

#define MUST(call) must_succeed(call, #call)
void must_succeed(VkResult result, const char *what);

typedef struct Buffer {
    VkBuffer buffer;
    void *mapped;
} Buffer;

typedef struct Image {
    VkImage image;
    VkImageView view;
    VkImageSubresourceRange range;
} Image;

VkDevice device_handle(void);
Buffer device_buffer(size_t size);
Image device_image(VkExtent2D size, VkFormat format, VkImageAspectFlags aspects, unsigned samples,
                   VkImageCreateFlags flags);
VkPipelineShaderStageCreateInfo device_stage(VkShaderStageFlagBits stage, const uint32_t *code, size_t size);
VkCommandBuffer device_begin_commands(void);
