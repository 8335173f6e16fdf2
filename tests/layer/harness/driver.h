/* A Vulkan driver that reports a given device and does nothing. The loader takes it as a direct driver. */
#pragma once

#include "device/device.h"

/* `device` must last while any instance does. */
void driver_report(const Device *device);

VKAPI_ATTR PFN_vkVoidFunction VKAPI_CALL driver_function(VkInstance instance, const char *name);
