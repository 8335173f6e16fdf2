#include "report/report.h"

#include "report/muting.h"

#include <string.h>

static bool is_new(Job *job, Report *report, const char *id, const char *path, const char *text)
{
    const char *key = job_printf(job, "%s %s %s", id, path, text);
    if (!report->seen)
        report->seen = json_object();
    return !json_object_get(report->seen, key) && json_object_set_new_nocheck(report->seen, key, json_true()) == 0;
}

static size_t capacity(const Report *report)
{
    return report->most_findings ? report->most_findings : default_limits.findings;
}

/* A full report keeps errors in place of advice. False if it has only errors. */
static bool make_room_for_error(Report *report)
{
    for (size_t i = report->finding_count; report->error_count <= report->finding_count && i-- > 0;) {
        if (report->findings[i]->severity != SEVERITY_ERROR) {
            memmove(&report->findings[i], &report->findings[i + 1],
                    (report->finding_count - i - 1) * sizeof(Finding *));
            return true;
        }
    }
    return false;
}

Finding *report_add(Job *job, Report *report, Severity severity, const char *id, const char *path, const char *message)
{
    if (!is_new(job, report, id, path, message))
        return NULL;
    if (muting_matches(report->muting, id, path)) {
        report->muted_count++;
        return NULL;
    }
    report->error_count += severity == SEVERITY_ERROR;
    bool is_full = report->finding_count == capacity(report);
    report->cut_findings += is_full;
    if (is_full && !(severity == SEVERITY_ERROR && make_room_for_error(report)))
        return NULL;
    Finding *finding = JOB_NEW(job, Finding);
    *finding = (Finding){severity, id, spec_rule_by_id(id), path, message};
    *(is_full ? &report->findings[report->finding_count - 1]
              : JOB_APPEND(job, report->findings, report->finding_count)) = finding;
    return finding;
}

void report_unchecked(Job *job, Report *report, const char *path, const char *reason)
{
    if (!is_new(job, report, "", path, reason))
        return;
    if (report->unchecked_count == capacity(report))
        report->cut_unchecked++;
    else
        *JOB_APPEND(job, report->unchecked, report->unchecked_count) = (Unchecked){path, reason};
}

static json_t *finding_to_json(Job *job, const Finding *finding)
{
    static const char *const severities[] = {"error", "warning", "performance"};
    json_t *related = json_array();
    for (size_t i = 0; i < finding->related_count; i++)
        json_array_append_new(related, json_string(finding->related[i]));
    const SpecRule *rule = finding->rule;
    return json_pack("{ss ss ss ss so ss* ss* sO*}", "severity", severities[finding->severity], "id", finding->id,
                     "path", finding->path, "message", finding->message, "related", related, "spec",
                     rule ? rule_texts[rule->text] : NULL, "url", rule ? spec_rule_url(job, rule) : NULL, "fix",
                     finding->fix);
}

static void append(Job *job, json_t *list, json_t *entry)
{
    /* jansson takes no broken UTF-8, and an entry must not vanish because of it. */
    if (!entry)
        job_refuse(job, NULL, "A name in the request is not valid UTF-8.");
    json_array_append_new(list, entry);
}

json_t *report_to_json(Job *job, const Report *report)
{
    json_t *findings = json_array();
    for (size_t i = 0; i < report->finding_count; i++)
        append(job, findings, finding_to_json(job, report->findings[i]));
    json_t *unchecked = json_array();
    for (size_t i = 0; i < report->unchecked_count; i++)
        append(job, unchecked,
               json_pack("{ss ss}", "path", report->unchecked[i].path, "reason", report->unchecked[i].reason));
    json_t *json =
        json_pack("{sb so so}", "valid", report->error_count == 0, "findings", findings, "unchecked", unchecked);
    if (report->muting)
        json_object_set_new(json, "muted", json_pack("{sI}", "count", (json_int_t)report->muted_count));
    if (report->cut_findings || report->cut_unchecked || report->cut_fixes)
        json_object_set_new(json, "cut",
                            json_pack("{sI sI sI}", "findings", (json_int_t)report->cut_findings, "unchecked",
                                      (json_int_t)report->cut_unchecked, "fixes", (json_int_t)report->cut_fixes));
    return json;
}
