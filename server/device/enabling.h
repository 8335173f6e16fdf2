/* From a request's `device` to what the application enables. */
#pragma once

#include "device/profiles.h"

/*
 * Reads a request's `device` (NULL: the default). Enabling what the profile lacks is a finding in `report`.
 * Where the request leaves out `extensions` or `features`, all that the profile has is enabled, except the
 * excuses that are not `used`: with those, every mismatch of sample counts would pass.
 */
const Device *device_decode(Job *job, const Profiles *profiles, const JsonNode *json, const Trail *trail,
                            SampleExcuses used, Report *report);
