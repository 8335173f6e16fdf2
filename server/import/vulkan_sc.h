/* Khronos pipeline JSON, the input of Vulkan SC's offline compiler: one pipeline, with all that it names. */
#pragma once

#include "import/import.h"

bool vulkan_sc_recognise(const JsonNode *json);
json_t *vulkan_sc_describe(Job *job, const JsonNode *json, const ShaderFinder *shaders);
