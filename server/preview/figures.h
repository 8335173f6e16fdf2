/* The parts of a preview's report that are numbers. */
#pragma once

#include "preview/view/views.h"

json_t *probe_to_json(const RasterState *state, const RasterProbe *probe);

/* The locations that were used, in the order of VkSampleLocationsInfoEXT. */
json_t *pattern_to_json(const RasterState *state);

/* Call it after studio_measure(). */
json_t *figures_to_json(const Studio *studio);
