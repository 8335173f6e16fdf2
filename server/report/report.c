#include "report/report.h"

static bool is_new(Job *job, Report *report, const char *id, const char *path, const char *text)
{
    const char *key = job_printf(job, "%s %s %s", id, path, text);
    if (!report->seen)
        report->seen = json_object();
    return !json_object_get(report->seen, key) && json_object_set_new_nocheck(report->seen, key, json_true()) == 0;
}

Finding *report_add(Job *job, Report *report, Severity severity, const char *id, const char *path, const char *message)
{
    if (!is_new(job, report, id, path, message))
        return NULL;
    Finding *finding = JOB_NEW(job, Finding);
    *finding = (Finding){severity, id, spec_rule_by_id(id), path, message};
    *JOB_APPEND(job, report->findings, report->finding_count) = finding;
    report->error_count += severity == SEVERITY_ERROR;
    return finding;
}

void report_unchecked(Job *job, Report *report, const char *path, const char *reason)
{
    if (is_new(job, report, "", path, reason))
        *JOB_APPEND(job, report->unchecked, report->unchecked_count) = (Unchecked){path, reason};
}

static json_t *finding_to_json(Job *job, const Finding *finding)
{
    static const char *const severities[] = {"error", "warning", "performance"};
    json_t *related = json_array();
    for (size_t i = 0; i < finding->related_count; i++)
        json_array_append_new(related, json_string(finding->related[i]));
    const SpecRule *rule = finding->rule;
    return json_pack("{ss ss ss ss so ss* ss*}", "severity", severities[finding->severity], "id", finding->id, "path",
                     finding->path, "message", finding->message, "related", related, "spec",
                     rule ? rule_texts[rule->text] : NULL, "url", rule ? spec_rule_url(job, rule) : NULL);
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
    return json_pack("{sb so so}", "valid", report->error_count == 0, "findings", findings, "unchecked", unchecked);
}
