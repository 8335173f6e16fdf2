/*
 * layer_bench warm|cold [PROFILE-FOLDER]: for each trial on standard input, the median seconds that vkvet takes from
 * JSON to report, and that the layer takes for the description's calls. When cold, both meet each shader anew.
 */
#include "layer/harness/give_up.h"
#include "layer/harness/player.h"
#include "layer/harness/trial.h"
#include "service/service.h"

#include <string.h>

enum { ROUNDS = 15 };

typedef struct Bench {
    bool is_cold;
    Profiles *profiles;
    Service *service;
    Session session;
    Playback playback;
    uint32_t stamp;
} Bench;

/* Four characters of base64, from the twelfth on, lie within the word that names a module's generator. */
static void stamp_shaders(Bench *bench, char *line)
{
    static const char key[] = "\"pCode\": \"";
    enum { FIRST = 12, END = 16, LETTERS = 26 };
    for (char *code = strstr(line, key); code; code = strstr(code, key)) {
        code += strlen(key);
        uint32_t stamp = ++bench->stamp;
        for (size_t i = FIRST; i < END && strcspn(code, "\"") >= END; i++, stamp /= LETTERS)
            code[i] = (char)('a' + stamp % LETTERS);
    }
}

static double time_vkvet(const Bench *bench, const Trial *trial)
{
    const char *body = json_dumps(trial->json, JSON_COMPACT);
    size_t size = strlen(body);
    double start = seconds_now();
    Reply reply = service_validate(bench->service, body, size);
    free(reply.body);
    double seconds = seconds_now() - start;
    if (reply.status != STATUS_OK)
        give_up("vkvet answered %d.", reply.status);
    return seconds;
}

static double time_layer(Job *job, Bench *bench, const Trial *trial)
{
    if (!session_is_for(&bench->session, &trial->device))
        session_open(job, &bench->session, &trial->device);
    Playback *playback = memset(&bench->playback, 0, sizeof bench->playback);
    play(job, &bench->session, trial->description, playback);
    if (playback->heard_count)
        give_up("The layer reported %s, and its time would include the message.", playback->heard->id);
    return playback->seconds;
}

static int compare_times(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static double median(double *times)
{
    qsort(times, ROUNDS, sizeof *times, compare_times);
    return times[ROUNDS / 2];
}

static json_t *measure(Job *job, const char *line, void *context)
{
    Bench *bench = context;
    Trial trials[ROUNDS];
    for (size_t i = 0; i < ROUNDS; i++) {
        char *copy = job_printf(job, "%s", line);
        if (bench->is_cold)
            stamp_shaders(bench, copy);
        trials[i] = trial_decode(job, bench->profiles, copy);
    }
    double ours[ROUNDS];
    double theirs[ROUNDS];
    for (size_t i = 0; i < ROUNDS; i++)
        ours[i] = time_vkvet(bench, &trials[i]);
    for (size_t i = 0; i < ROUNDS; i++)
        theirs[i] = time_layer(job, bench, &trials[i]);
    return json_pack("{sf sf}", "vkvet", median(ours), "layer", median(theirs));
}

int main(int argc, char **argv)
{
    if (argc < 2)
        give_up("Usage: layer_bench warm|cold [PROFILE-FOLDER]");
    static Bench bench = {.session.caches_shaders = true};
    const char *folder = argc > 2 ? argv[2] : NULL;
    char *error = NULL;
    bench.is_cold = strcmp(argv[1], "cold") == 0;
    bench.profiles = trial_profiles(folder);
    bench.service = service_open(&(ServiceOptions){.profile_folder = folder}, &error);
    if (!bench.service)
        give_up("%s", error);
    trials_answer(measure, &bench);
    service_close(bench.service);
    profiles_free(bench.profiles);
    return EXIT_SUCCESS;
}
