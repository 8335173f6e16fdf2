/* A Device's answers to Vulkan's queries of a physical device. */
#pragma once

#include "device/device.h"

/* Sets each member of a feature struct to whether `set` has it. */
void features_fill(const CapabilitySet *set, const StructType *type, void *out);

void query_features(const Device *device, VkPhysicalDeviceFeatures2 *out);
void query_properties(const Device *device, VkPhysicalDeviceProperties2 *out);
void query_format(const Device *device, VkFormat format, VkFormatProperties2 *out);

/* Every image is supported, within the limits and with the sample counts that vkvet takes as guaranteed. */
VkImageFormatProperties query_image(const Device *device, const VkImageCreateInfo *image);

/* As vkEnumerateInstanceExtensionProperties, or its twin for devices. */
VkResult query_extensions(const Device *device, bool of_instance, uint32_t *count, VkExtensionProperties *out);
