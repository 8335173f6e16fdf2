/* The device that a description is checked for: what a profile supports, and what the application enables. */
#pragma once

#include "base/node.h"
#include "registry/capabilities.h"
#include "registry/formats.h"
#include "report/report.h"

#include <jansson.h>

typedef struct FormatSupport {
    VkFormatFeatureFlags2 linear, optimal, buffer;
    VkSampleCountFlags sample_counts; /* the exact set if the request states it, else 0 */
} FormatSupport;

typedef struct Device {
    const char *name;   /* the profile's */
    const Trail *trail; /* where the request has it, or would */
    uint32_t api_version;
    CapabilitySet enabled; /* with every version up to api_version */
    CapabilitySet supported;
    bool assumes_features; /* the request leaves out `features`, so the supported ones are taken as enabled */
    const Limits *limits;
    const FormatSupport *formats; /* by format_index() */
} Device;

/* The built-in profiles and those of a folder. Never changed once loaded. */
typedef struct Profiles Profiles;

/* `folder` may be NULL. NULL on failure; *error then names the file and the cause, and the caller frees it. */
Profiles *profiles_load(const char *folder, char **error);
/* Before any check: has `name` stand for the document in `file`, as if a request held it. Fails as above. */
bool profiles_add_document(Profiles *profiles, const char *name, const char *file, char **error);
void profiles_free(Profiles *profiles);
/* The body of GET /v1/profiles. */
json_t *profiles_describe(Job *job, const Profiles *profiles);

/* Which ways to excuse unequal sample counts a description uses; see device_decode(). */
typedef struct SampleExcuses {
    bool mixed_amd, mixed_nv, render_to_single_sampled, external_format_resolve;
} SampleExcuses;

/*
 * Reads a request's `device` (NULL: the default). Enabling what the profile lacks is a finding in `report`.
 * Where the request leaves out `extensions` or `features`, all that the profile has is enabled, except the
 * excuses that are not `used`: with those, every mismatch of sample counts would pass.
 */
const Device *device_decode(Job *job, const Profiles *profiles, const JsonNode *json, const Trail *trail,
                            SampleExcuses used, Report *report);

static inline bool device_has(const Device *device, Capability capability)
{
    return capability_set_has(&device->enabled, capability);
}

/* `any_of` ends with CAPABILITY_NONE. */
static inline bool device_has_any(const Device *device, const Capability *any_of)
{
    while (*any_of && !device_has(device, *any_of))
        any_of++;
    return *any_of;
}

/* The enabled extension that enables `feature` by itself, or CAPABILITY_NONE. */
Capability device_implier(const Device *device, Capability feature);

static inline const FormatSupport *device_format(const Device *device, VkFormat format)
{
    return &device->formats[format_index(format)];
}
