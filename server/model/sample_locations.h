/* Custom sample locations, as pipelines and render pass instances state them. */
#pragma once

#include "model/pipeline.h"

/* The same grid with the same points. */
bool sample_locations_match(const VkSampleLocationsInfoEXT *a, const VkSampleLocationsInfoEXT *b);

/* NULL if the pipeline's locations are off, or if they or their switch are dynamic. */
const VkSampleLocationsInfoEXT *pipeline_sample_locations(const GraphicsPipeline *pipeline);

/* What pPostSubpassSampleLocations has for a subpass, or NULL; of several, one that matches `wanted` if any does. */
const VkSampleLocationsInfoEXT *subpass_sample_locations(const VkRenderPassBeginInfo *begin, uint32_t subpass,
                                                         const VkSampleLocationsInfoEXT *wanted);
