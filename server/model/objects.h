/* From a handle to its create info. Each gives NULL for VK_NULL_HANDLE. */
#pragma once

#include "decode/description.h"

#define DEFINE_INFO_OF(function, Handle, Info)                                                                         \
    static inline const Info *function(Handle handle)                                                                  \
    {                                                                                                                  \
        return handle ? object_of(handle)->info : NULL;                                                                \
    }

DEFINE_INFO_OF(image_info, VkImage, VkImageCreateInfo)
DEFINE_INFO_OF(view_info, VkImageView, VkImageViewCreateInfo)
DEFINE_INFO_OF(sampler_info, VkSampler, VkSamplerCreateInfo)
DEFINE_INFO_OF(conversion_info, VkSamplerYcbcrConversion, VkSamplerYcbcrConversionCreateInfo)
DEFINE_INFO_OF(module_info, VkShaderModule, VkShaderModuleCreateInfo)
DEFINE_INFO_OF(set_layout_info, VkDescriptorSetLayout, VkDescriptorSetLayoutCreateInfo)
DEFINE_INFO_OF(pipeline_layout_info, VkPipelineLayout, VkPipelineLayoutCreateInfo)
DEFINE_INFO_OF(framebuffer_info, VkFramebuffer, VkFramebufferCreateInfo)
DEFINE_INFO_OF(command_buffer_of, VkCommandBuffer, CommandBuffer)
