#include "preview/lavapipe/device.h"

#include <glob.h>
#include <stdio.h>
#include <stdlib.h>

static VkDevice device;
static VkQueue queue;
static VkCommandPool pool;

void must_succeed(VkResult result, const char *what)
{
    if (result == VK_SUCCESS)
        return;
    (void)fprintf(stderr, "lavapipe: %s failed with %d\n", what, result);
    exit(EXIT_FAILURE);
}

VkDevice device_handle(void)
{
    return device;
}

static void select_driver(unsigned threads)
{
    glob_t found;
    if (glob("/usr/{local/,}share/vulkan/icd.d/lvp_icd*.json", GLOB_BRACE, NULL, &found) != 0)
        must_succeed(VK_ERROR_INCOMPATIBLE_DRIVER, "looking for lvp_icd.json (package mesa-vulkan-drivers)");
    setenv("VK_ICD_FILENAMES", found.gl_pathv[0], 1);
    setenv("VK_DRIVER_FILES", found.gl_pathv[0], 1);
    globfree(&found);
    char number[16];
    (void)snprintf(number, sizeof number, "%u", threads);
    if (threads)
        setenv("LP_NUM_THREADS", number, 1);
}

static VkPhysicalDevice open_physical_device(void)
{
    VkApplicationInfo application = {VK_STRUCTURE_TYPE_APPLICATION_INFO, .apiVersion = VK_API_VERSION_1_3};
    VkInstanceCreateInfo info = {VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO, .pApplicationInfo = &application};
    VkInstance instance;
    MUST(vkCreateInstance(&info, NULL, &instance));
    VkPhysicalDevice physical;
    MUST(vkEnumeratePhysicalDevices(instance, &(uint32_t){1}, &physical));
    return physical;
}

static void open_device(VkPhysicalDevice physical)
{
    VkPhysicalDeviceMultisampledRenderToSingleSampledFeaturesEXT single_sampled = {
        VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MULTISAMPLED_RENDER_TO_SINGLE_SAMPLED_FEATURES_EXT, NULL, VK_TRUE};
    VkPhysicalDeviceVulkan13Features features = {VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_3_FEATURES, &single_sampled,
                                                 .dynamicRendering = VK_TRUE};
    VkDeviceCreateInfo info = {
        VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO,
        &features,
        .queueCreateInfoCount = 1,
        .pQueueCreateInfos = &(VkDeviceQueueCreateInfo){VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO, .queueCount = 1,
                                                        .pQueuePriorities = &(float){1}},
        .enabledExtensionCount = 1,
        .ppEnabledExtensionNames = (const char *[]){VK_EXT_MULTISAMPLED_RENDER_TO_SINGLE_SAMPLED_EXTENSION_NAME},
        .pEnabledFeatures = &(VkPhysicalDeviceFeatures){.sampleRateShading = 1, .alphaToOne = 1, .logicOp = 1}};
    MUST(vkCreateDevice(physical, &info, NULL, &device));
    vkGetDeviceQueue(device, 0, 0, &queue);
    VkCommandPoolCreateInfo pool_info = {VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO};
    MUST(vkCreateCommandPool(device, &pool_info, NULL, &pool));
}

const char *lavapipe_open(unsigned threads)
{
    static VkPhysicalDeviceDriverProperties driver = {VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DRIVER_PROPERTIES};
    select_driver(threads);
    VkPhysicalDevice physical = open_physical_device();
    VkPhysicalDeviceProperties2 properties = {VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PROPERTIES_2, &driver};
    vkGetPhysicalDeviceProperties2(physical, &properties);
    if (driver.driverID != VK_DRIVER_ID_MESA_LLVMPIPE)
        must_succeed(VK_ERROR_INCOMPATIBLE_DRIVER, "selecting the driver");
    open_device(physical);
    return driver.driverInfo;
}

/* Lavapipe has one memory type, which is visible and coherent. */
static VkDeviceMemory allocate(VkMemoryRequirements requirements)
{
    VkMemoryAllocateInfo info = {VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO, .allocationSize = requirements.size};
    VkDeviceMemory memory;
    MUST(vkAllocateMemory(device, &info, NULL, &memory));
    return memory;
}

Buffer device_buffer(size_t size)
{
    VkBufferCreateInfo info = {VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO, .size = size,
                               .usage = VK_BUFFER_USAGE_VERTEX_BUFFER_BIT | VK_BUFFER_USAGE_STORAGE_BUFFER_BIT |
                                        VK_BUFFER_USAGE_TRANSFER_DST_BIT};
    Buffer made;
    MUST(vkCreateBuffer(device, &info, NULL, &made.buffer));
    VkMemoryRequirements requirements;
    vkGetBufferMemoryRequirements(device, made.buffer, &requirements);
    VkDeviceMemory memory = allocate(requirements);
    MUST(vkBindBufferMemory(device, made.buffer, memory, 0));
    MUST(vkMapMemory(device, memory, 0, VK_WHOLE_SIZE, 0, &made.mapped));
    return made;
}

Image device_image(VkExtent2D size, VkFormat format, VkImageAspectFlags aspects, unsigned samples,
                   VkImageCreateFlags flags)
{
    const VkImageUsageFlags color_usage = VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT | VK_IMAGE_USAGE_SAMPLED_BIT |
                                          VK_IMAGE_USAGE_TRANSFER_SRC_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT;
    VkImageCreateInfo info = {
        VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO,
        .flags = flags,
        .imageType = VK_IMAGE_TYPE_2D,
        .format = format,
        .extent = {size.width, size.height, 1},
        .mipLevels = 1,
        .arrayLayers = 1,
        .samples = samples,
        .usage = aspects == VK_IMAGE_ASPECT_COLOR_BIT ? color_usage : VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT};
    Image made = {.range = {aspects, 0, 1, 0, 1}};
    MUST(vkCreateImage(device, &info, NULL, &made.image));
    VkMemoryRequirements requirements;
    vkGetImageMemoryRequirements(device, made.image, &requirements);
    MUST(vkBindImageMemory(device, made.image, allocate(requirements), 0));
    VkImageViewCreateInfo view = {VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO, .image = made.image,
                                  .viewType = VK_IMAGE_VIEW_TYPE_2D, .format = format, .subresourceRange = made.range};
    MUST(vkCreateImageView(device, &view, NULL, &made.view));
    return made;
}

VkPipelineShaderStageCreateInfo device_stage(VkShaderStageFlagBits stage, const uint32_t *code, size_t size)
{
    VkShaderModuleCreateInfo module = {VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO, .codeSize = size, .pCode = code};
    VkPipelineShaderStageCreateInfo info = {VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO, .stage = stage,
                                            .pName = "main"};
    MUST(vkCreateShaderModule(device, &module, NULL, &info.module));
    return info;
}

VkCommandBuffer device_begin_commands(void)
{
    VkCommandBufferAllocateInfo info = {VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO, .commandPool = pool,
                                        .commandBufferCount = 1};
    VkCommandBuffer commands;
    MUST(vkAllocateCommandBuffers(device, &info, &commands));
    MUST(vkBeginCommandBuffer(commands, &(VkCommandBufferBeginInfo){VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO}));
    return commands;
}

void lavapipe_run(const LavapipeFrame *frame)
{
    VkSubmitInfo info = {VK_STRUCTURE_TYPE_SUBMIT_INFO, .commandBufferCount = 1, .pCommandBuffers = &frame->commands};
    MUST(vkQueueSubmit(queue, 1, &info, VK_NULL_HANDLE));
    MUST(vkQueueWaitIdle(queue));
}
