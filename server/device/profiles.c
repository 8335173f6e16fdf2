#include "base/text.h"
#include "decode/json_text.h"
#include "device/profile.h"
#include "device/reading.h"

#include <glob.h>
#include <stdlib.h>
#include <string.h>

struct Profiles {
    Job job;
    const char *folder;
    Profile **all;
    size_t count;
};

static void state(void *set, Capability capability, bool is_on, const Trail *trail)
{
    (void)trail;
    if (is_on)
        capability_set_add(set, capability);
}

static void add_profile(Job *job, Profiles *profiles, const Entry *entry, const json_t *blocks)
{
    Reader reader = {job, true};
    Profile *profile = *JOB_APPEND(job, profiles->all, profiles->count) = JOB_NEW(job, Profile);
    Support *support = &profile->support;
    uint32_t minor = read_minor_version(reader, json_object_get(entry->value, "api-version"), NULL);
    profile->name = entry->trail.key;
    profile->api_version = VK_MAKE_API_VERSION(0, 1, minor, 0);
    for (Capability capability = VERSION(1, 0); capability < FIRST_FEATURE; capability++)
        state(&support->capabilities, capability,
              capability <= VERSION(1, 0) + minor || capability_infos[capability].is_instance_extension, NULL);
    FOR_EACH_MEMBER(job, block, blocks, NULL) {
        CapabilitySink sink = {state, &support->capabilities};
        read_extensions(reader, json_object_get(block.value, "extensions"), NULL, sink);
        read_features(reader, json_object_get(block.value, "features"), NULL, sink);
        read_properties(reader, json_object_get(block.value, "properties"), NULL, &support->limits, NULL);
        read_formats(reader, json_object_get(block.value, "formats"), NULL, support->formats,
                     (uint8_t[FORMAT_COUNT]){0});
    }
    feature_aliases_add(&support->capabilities);
}

static void load(Job *job, void *context)
{
    Profiles *profiles = context;
    Profile *generous = *JOB_APPEND(job, profiles->all, profiles->count) = JOB_NEW(job, Profile);
    *generous = (Profile){.name = "generous", .api_version = VK_MAKE_API_VERSION(0, 1, NEWEST_MINOR, 0), true};
    generous_fill(&generous->support);
    glob_t found = {0};
    if (profiles->folder)
        glob(job_printf(job, "%s/*.json", profiles->folder), 0, NULL, &found);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        FILE *file = fopen(found.gl_pathv[i], "rb");
        if (!file)
            job_refuse(job, NULL, "%s cannot be opened.", found.gl_pathv[i]);
        fseek(file, 0, SEEK_END);
        size_t size = (size_t)ftell(file);
        rewind(file);
        char *text = job_alloc(job, size + 1, 1);
        size = fread(text, 1, size, file);
        fclose(file);
        const json_t *document = json_text_parse(job, text, size);
        FOR_EACH_MEMBER(job, entry, json_object_get(document, "profiles"), NULL)
            add_profile(job, profiles, &entry, json_object_get(document, "capabilities"));
    }
    globfree(&found);
}

Profiles *profiles_load(const char *folder, char **error)
{
    Profiles *profiles = calloc(1, sizeof *profiles);
    *profiles = (Profiles){job_make((size_t)1 << 30), folder};
    if (job_try(&profiles->job, load, profiles))
        return profiles;
    *error = strdup(profiles->job.problem.detail);
    profiles_free(profiles);
    return NULL;
}

void profiles_free(Profiles *profiles)
{
    job_release(&profiles->job);
    free(profiles);
}

json_t *profiles_describe(Job *job, const Profiles *profiles)
{
    (void)job;
    json_t *list = json_array();
    for (size_t i = 0; i < profiles->count; i++)
        json_array_append_new(list, json_pack("{ss}", "name", profiles->all[i]->name));
    return json_pack("{so}", "profiles", list);
}

const Profile *profile_decode(Job *job, const Profiles *profiles, const json_t *json, const Trail *trail)
{
    const char *name = json ? read_string(job, json, trail, "a profile's name") : "generous";
    for (size_t i = 0; i < profiles->count; i++)
        if (strcmp(profiles->all[i]->name, name) == 0)
            return profiles->all[i];
    job_refuse(job, trail, "No profile is named %s.", text_quote(job, name));
}
