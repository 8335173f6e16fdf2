#include "model/sample_locations.h"

bool sample_locations_match(const VkSampleLocationsInfoEXT *a, const VkSampleLocationsInfoEXT *b)
{
    if (a == b)
        return true;
    if (a->sampleLocationsPerPixel != b->sampleLocationsPerPixel ||
        a->sampleLocationGridSize.width != b->sampleLocationGridSize.width ||
        a->sampleLocationGridSize.height != b->sampleLocationGridSize.height ||
        list_length(a->pSampleLocations) != list_length(b->pSampleLocations))
        return false;
    FOR_EACH(point, a->pSampleLocations) {
        const VkSampleLocationEXT *other = &b->pSampleLocations[INDEX_OF(point)];
        if (point->x != other->x || point->y != other->y)
            return false;
    }
    return true;
}

const VkSampleLocationsInfoEXT *pipeline_sample_locations(const GraphicsPipeline *pipeline)
{
    const VkBool32 *enable = pipeline_static(pipeline, DYNAMIC(SAMPLE_LOCATIONS_ENABLE_EXT));
    return enable && *enable ? pipeline_static(pipeline, DYNAMIC(SAMPLE_LOCATIONS_EXT)) : NULL;
}

const VkSampleLocationsInfoEXT *subpass_sample_locations(const VkRenderPassBeginInfo *begin, uint32_t subpass,
                                                         const VkSampleLocationsInfoEXT *wanted)
{
    const VkRenderPassSampleLocationsBeginInfoEXT *info = CHAINED(begin, VkRenderPassSampleLocationsBeginInfoEXT);
    const VkSampleLocationsInfoEXT *found = NULL;
    FOR_EACH(entry, info ? info->pPostSubpassSampleLocations : NULL)
        if (entry->subpassIndex == subpass && (!found || sample_locations_match(&entry->sampleLocationsInfo, wanted)))
            found = &entry->sampleLocationsInfo;
    return found;
}
