/* What the tests of devices share. JSON is written with single quotes. */
#pragma once

#include "decode/json_text.h"
#include "device/device.h"
#include "device/enabling.h"
#include "support/testing.h"

#include <string.h>

#define FORMAT_BIT(name) VK_FORMAT_FEATURE_2_##name##_BIT

typedef struct Asked {
    const char *text;
    const Profiles *profiles; /* NULL: the built-in ones */
    SampleExcuses used;
    Report report;
    const Device *device;
} Asked;

static inline char *double_quoted(Job *job, const char *text)
{
    char *copy = job_printf(job, "%s", text);
    for (char *quote = strchr(copy, '\''); quote; quote = strchr(quote, '\''))
        *quote = '"';
    return copy;
}

static inline void release_profiles(void *profiles)
{
    profiles_free(profiles);
}

static inline const Profiles *load(Job *job, const char *folder)
{
    char *error = NULL;
    Profiles *profiles = profiles_load(folder, &error);
    if (!profiles)
        fail_msg("%s", error);
    job_defer(job, release_profiles, profiles);
    return profiles;
}

static inline void ask(Job *job, void *context)
{
    Asked *asked = context;
    const char *text = double_quoted(job, asked->text);
    asked->device =
        device_decode(job, asked->profiles ? asked->profiles : load(job, NULL), json_text_read(job, text, strlen(text)),
                      trail_key(job, NULL, "device"), asked->used, &asked->report);
}

/* A device that draws no finding. */
static inline const Device *device_among(Job *job, const Profiles *profiles, const char *text)
{
    Asked asked = {text, profiles};
    ask(job, &asked);
    assert_int_equal(asked.report.finding_count, 0);
    return asked.device;
}

static inline const Device *device_of(Job *job, const char *text)
{
    return device_among(job, NULL, text);
}

static inline void assert_refused(Job *job, const char *text, const char *path, const char *detail)
{
    assert_false(job_try(job, ask, &(Asked){text}));
    assert_int_equal(job->problem.status, STATUS_UNREADABLE);
    assert_string_equal(job->problem.path, path);
    assert_contains(job->problem.detail, double_quoted(job, detail));
}

static inline bool optimal_has(const Device *device, VkFormat format, VkFormatFeatureFlags2 features)
{
    return (device_format(device, format)->optimal & features) == features;
}
