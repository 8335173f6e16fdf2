/* The profile that a request means. device.h has the rest of what is done with Profiles. */
#pragma once

#include "device/profile.h"

/* Reads `profile` and `profileName` of a request's `device`, which may be NULL. */
const Profile *profiles_choose(Job *job, const Profiles *profiles, const JsonNode *device, const Trail *trail,
                               Report *report);
