/* layer_replay [PROFILE-FOLDER]: for each trial on standard input, the layer's errors beside vkvet's. */
#include "layer/harness/trial.h"
#include "layer/harness/worker.h"
#include "rules/engine/needs.h"

#include <stdlib.h>
#include <string.h>

/* The layer's text may be cut in the middle of a character. */
static json_t *ascii_string(char *text)
{
    for (char *at = text; *at; at++)
        if ((unsigned char)*at > 0x7F)
            *at = '?';
    return json_string(text);
}

static json_t *layer_errors(Playback *playback, bool discounted)
{
    json_t *errors = json_object();
    for (Heard *heard = playback->heard; heard < playback->heard + playback->heard_count; heard++)
        if (heard->is_discounted == discounted)
            json_object_set_new(errors, heard->id, ascii_string(heard->message));
    return errors;
}

static json_t *vkvet_errors(const Report *report)
{
    json_t *errors = json_object();
    for (size_t i = 0; i < report->finding_count; i++) {
        const Finding *finding = report->findings[i];
        if (finding->severity == SEVERITY_ERROR && !json_object_get(errors, finding->id))
            json_object_set_new(errors, finding->id, json_sprintf("%s: %s", finding->path, finding->message));
    }
    return errors;
}

static json_t *capability_names(const CapabilitySet *set, Capability first, Capability end)
{
    json_t *names = json_array();
    for (Capability capability = first; capability < end; capability++)
        if (capability_set_has(set, capability))
            json_array_append_new(names, json_string(capability_infos[capability].name));
    return names;
}

static size_t count_features_without_extension(const Device *device)
{
    size_t count = 0;
    FOR_EACH_CAPABILITY(feature, &device->enabled, FIRST_FEATURE, CAPABILITY_COUNT)
        count += capability_infos[feature].providers && !device_has_any(device, capability_infos[feature].providers);
    return count;
}

static json_t *replay(Job *job, const char *line, void *context)
{
    static const char *const endings[] = {[ENDING_CRASHED] = "crashed",
                                          [ENDING_PLAYED] = "played",
                                          [ENDING_NO_FUNCTION] = "no function",
                                          [ENDING_UNPLAYABLE] = "unplayable"};
    Worker *worker = context;
    Trial trial = trial_decode(job, worker->profiles, line);
    const Needs *needs = rules_check(trial.description, &trial.device, NULL, &trial.report);
    Outcome *outcome = worker_play(worker, line);
    Playback *playback = &outcome->playback;
    size_t missing_extensions = outcome->missing_extensions + count_features_without_extension(&trial.device);
    json_t *answer = json_pack("{ss ss so so so so so sI}", "ending", endings[playback->ending], "call", playback->call,
                               "layer", layer_errors(playback, false), "discounted", layer_errors(playback, true),
                               "vkvet", vkvet_errors(&trial.report), "needs",
                               capability_names(&needs->capabilities, FIRST_EXTENSION, CAPABILITY_COUNT), "enabled",
                               capability_names(&trial.device.enabled, VERSION(1, 0), FIRST_FEATURE),
                               "missingExtensions", (json_int_t)missing_extensions);
    if (strstr(line, "\"pCode\": {"))
        json_object_set(answer, "compiled", trial.json);
    return answer;
}

int main(int argc, char **argv)
{
    Profiles *profiles = trial_profiles(argc > 1 ? argv[1] : NULL);
    Worker worker = {profiles};
    trials_answer(replay, &worker);
    worker_stop(&worker);
    profiles_free(profiles);
    return EXIT_SUCCESS;
}
