#include "support/rule_cases.h"

#include "decode/json_text.h"
#include "decode/scalars.h"
#include "rules/rules.h"
#include "support/json_patch.h"
#include "support/shaders.h"
#include "support/testing.h"

#include <glob.h>
#include <string.h>

typedef struct Visit {
    void (*visit)(Job *job, const json_t *rule_case, void *context);
    void *context;
    const json_t *rule_case;
} Visit;

static void run_visit(Job *job, void *context)
{
    static const char *const keys[] = {"name",   "base",      "patch", "with",   "without",
                                       "expect", "unchecked", "says",  "pinned", NULL};
    const Visit *visit = context;
    refuse_unknown_keys(job, json_text_reread(job, visit->rule_case), NULL, keys);
    visit->visit(job, visit->rule_case, visit->context);
}

static size_t visit_file(const char *path, Visit visit)
{
    json_t *cases = json_read_file(path);
    assert_true(json_array_size(cases) > 0);
    size_t refused = 0;
    for (size_t i = 0; i < json_array_size(cases); i++) {
        Job job = job_make(TEST_MEMORY_LIMIT);
        visit.rule_case = json_array_get(cases, i);
        if (!job_try(&job, run_visit, &visit)) {
            print_error("%s: \"%s\": %s %s\n", strrchr(path, '/') + 1,
                        json_string_value(json_object_get(visit.rule_case, "name")), job.problem.detail,
                        job.problem.path ? job.problem.path : "");
            refused++;
        }
        job_release(&job);
    }
    json_decref(cases);
    return refused;
}

size_t rule_cases_visit(const char *filter, void (*visit)(Job *job, const json_t *rule_case, void *context),
                        void *context)
{
    glob_t files;
    assert_int_equal(glob(SOURCE_DIR "/tests/rules/cases/*/*.json", 0, NULL, &files), 0);
    size_t refused = 0;
    for (size_t i = 0; i < files.gl_pathc; i++)
        if (strstr(files.gl_pathv[i] + strlen(SOURCE_DIR "/tests/rules/cases"), filter))
            refused += visit_file(files.gl_pathv[i], (Visit){visit, context});
    globfree(&files);
    return refused;
}

json_t *rule_case_description(Job *job, const json_t *rule_case)
{
    const char *base = json_string_value(json_object_get(rule_case, "base"));
    json_t *description = base ? description_base(job, base) : json_object();
    json_apply_patch(job, description, json_object_get(rule_case, "patch"));
    shaders_compile_all(job, description);
    return description;
}

static void change_capabilities(Job *job, const json_t *names, void (*change)(CapabilitySet *, Capability),
                                Device *device)
{
    for (size_t i = 0; i < json_array_size(names); i++) {
        const char *name = json_string_value(json_array_get(names, i));
        Capability capability = extension_by_name(name) ? extension_by_name(name) : feature_by_name(name);
        if (!capability)
            job_refuse(job, NULL, "%s is no extension or feature.", name);
        change(&device->enabled, capability);
    }
}

Report rule_case_check(Job *job, const Profiles *profiles, const json_t *rule_case, const json_t *description)
{
    Report report = {0};
    Description *decoded = description_decode(job, json_text_reread(job, description));
    model_build(decoded);
    Device device = *device_decode(job, profiles, decoded->device, trail_key(job, NULL, "device"),
                                   model_sample_excuses(decoded), &report);
    change_capabilities(job, json_object_get(rule_case, "with"), capability_set_add, &device);
    change_capabilities(job, json_object_get(rule_case, "without"), capability_set_remove, &device);
    rules_check(decoded, &device, NULL, &report);
    return report;
}
