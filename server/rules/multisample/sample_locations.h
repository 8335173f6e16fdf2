/* Custom sample locations. */
#pragma once

#include "rules/check.h"

/*
 * On a device without variableSampleLocations, `locations` must be those that the render pass was begun with for
 * the current subpass. The finding is at the command being recorded.
 */
void need_subpass_locations(Check *c, Rule rule, const VkSampleLocationsInfoEXT *locations);
