/* Locations that the device will move. Several at one point are a technique, and draw no advice. */
#include "rules/check.h"

#include <math.h>

static void advise_on_coordinate(Check *c, const float *coordinate)
{
    const float *range = c->limits->sampleLocationCoordinateRange;
    double steps = ldexp(1, (int)MINIMUM(c->limits->sampleLocationSubPixelBits, 24U));
    double clamped = fminf(fmaxf(*coordinate, range[0]), range[1]);
    double snapped = fmin(round(clamped * steps) / steps, range[1]);
    if (clamped != *coordinate)
        warn(c, "vkvet-sample-location-clamped", coordinate,
             "%s, but the device clamps it to sampleLocationCoordinateRange, from %g to %g. Locations are measured "
             "from the pixel's top-left corner.",
             says(c, coordinate), range[0], range[1]);
    else if (snapped != *coordinate)
        warn(c, "vkvet-sample-location-snapped", coordinate,
             "%s, but the device holds only multiples of 1/%.0f, and may round either way.", says(c, coordinate),
             steps);
    else
        return;
    propose_value(c, coordinate, snapped);
}

static void advise_on_location(Check *c, const VkSampleLocationEXT *location)
{
    if (!is_enabled(c, EXTENSION(VK_EXT_sample_locations)))
        return;
    advise_on_coordinate(c, &location->x);
    advise_on_coordinate(c, &location->y);
}
RULES_FOR(VkSampleLocationEXT, advise_on_location);
