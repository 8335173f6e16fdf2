#include "support/fixes.h"

#include "support/json_patch.h"
#include "support/validate.h"

static const char *dumped(const json_t *json, const char *key)
{
    return json_dumps(json_object_get(json, key), JSON_COMPACT | JSON_ENCODE_ANY);
}

static bool has_same_finding(const json_t *report, const json_t *finding)
{
    const json_t *other = NULL;
    size_t i = 0;
    json_array_foreach(json_object_get(report, "findings"), i, other)
        if (json_equal(json_object_get(other, "id"), json_object_get(finding, "id")) &&
            json_equal(json_object_get(other, "path"), json_object_get(finding, "path")))
            return true;
    return false;
}

static void apply_fix(Job *job, const json_t *description, const json_t *before, const json_t *finding)
{
    const json_t *after = validate(job, json_with_fix(job, description, json_object_get(finding, "fix")));
    if (json_object_get(after, "detail") || has_same_finding(after, finding))
        job_refuse(job, NULL, "The fix %s does not mend %s.", dumped(finding, "fix"), dumped(finding, "id"));
    const json_t *remaining = NULL;
    size_t i = 0;
    json_array_foreach(json_object_get(after, "findings"), i, remaining)
        if (strcmp(dumped(remaining, "severity"), "\"error\"") == 0 && !has_same_finding(before, remaining))
            job_refuse(job, NULL, "The fix %s brings %s.", dumped(finding, "fix"), dumped(remaining, "id"));
}

size_t fixes_check(Job *job, const json_t *description, const json_t *report)
{
    const json_t *finding = NULL;
    size_t i = 0, count = 0;
    json_array_foreach(json_object_get(report, "findings"), i, finding) {
        if (json_object_get(finding, "fix")) {
            apply_fix(job, description, report, finding);
            count++;
        }
    }
    return count;
}
