#include "cli/outputs/sarif.h"

#include "base/buffer.h"
#include "cli/outputs/findings.h"
#include "cli/outputs/terminal.h"

#include <ctype.h>
#include <string.h>

enum { MOST_NOTIFICATIONS = 1000 };

/* Items of a JSON list, as text, for after the results. */
typedef struct Pending {
    Buffer *text;
    size_t count;
} Pending;

struct Sarif {
    Job *job;
    size_t result_count;
    const char **rule_ids;
    Pending rules, troubles, notes;
};

static void pend(Job *job, Pending *pending, const json_t *item)
{
    const char *text = job_printf(job, "%s\n%s", pending->count++ ? "," : "", terminal_json_text(job, item));
    buffer_append(pending->text, text, strlen(text));
}

Sarif *sarif_begin(Job *job)
{
    Sarif *sarif = JOB_NEW(job, Sarif);
    *sarif = (Sarif){job, .rules = {buffer_in_job(job)}, {buffer_in_job(job)}, {buffer_in_job(job)}};
    fputs("{\"$schema\":\"https://json.schemastore.org/sarif-2.1.0.json\",\"version\":\"2.1.0\","
          "\"runs\":[{\"columnKind\":\"unicodeCodePoints\",\"results\":[",
          stdout);
    return sarif;
}

/* In SARIF's plain text, braces make placeholders (section 3.11.5) and [text](target) makes a link (3.11.6). */
static json_t *message(Job *job, const char *text)
{
    bool has_link = strstr(text, "](") != NULL;
    char *plain = job_alloc(job, strlen(text) + 1, 2), *out = plain;
    for (; *text; text++) {
        if (strchr("{}", *text))
            *out++ = *text;
        if (has_link && strchr("[]\\", *text))
            *out++ = '\\';
        *out++ = *text;
    }
    return json_pack("{ss}", "text", plain);
}

static const char *file_uri(Job *job, const char *path)
{
    char *uri = job_alloc(job, strlen(path) + sizeof "file://", strlen("%00"));
    char *out = stpcpy(uri, *path == '/' ? "file://" : "");
    while (strncmp(path, "./", 2) == 0)
        path += 1 + strspn(path + 1, "/");
    for (const unsigned char *byte = (const unsigned char *)path; *byte; byte++)
        out += sprintf(out, isalnum(*byte) || strchr("/-._~", *byte) ? "%c" : "%%%02X", *byte);
    return uri;
}

/* `entry` may have a path, a line and a column. */
static json_t *location(const char *uri, const json_t *entry)
{
    json_t *region = reply_number(entry, "line") > 0
                         ? json_pack("{sO sO*}", "startLine", json_object_get(entry, "line"), "startColumn",
                                     json_object_get(entry, "column"))
                         : NULL;
    const char *path = reply_text(entry, "path");
    return json_pack("{s{s{ss} so*} so*}", "physicalLocation", "artifactLocation", "uri", uri, "region", region,
                     "logicalLocations", *path ? json_pack("[{ss}]", "fullyQualifiedName", path) : NULL);
}

static const char *level_of(const json_t *finding)
{
    if (finding_is_error(finding))
        return "error";
    return strcmp(reply_text(finding, "severity"), "warning") == 0 ? "warning" : "note";
}

static size_t rule_index(Job *job, Sarif *sarif, const json_t *finding)
{
    const char *id = reply_text(finding, "id"), *spec = reply_text(finding, "spec");
    size_t count = sarif->rules.count;
    for (size_t i = 0; i < count; i++)
        if (strcmp(sarif->rule_ids[i], id) == 0)
            return i;
    sarif->rule_ids = job_grow(sarif->job, sarif->rule_ids, count, sizeof id);
    sarif->rule_ids[count] = job_printf(sarif->job, "%s", id);
    pend(job, &sarif->rules,
         json_pack("{ss sO* so* sO* s{ss}}", "id", id, "deprecatedIds", json_object_get(finding, "formerly"),
                   "fullDescription", *spec ? message(job, spec) : NULL, "helpUri", json_object_get(finding, "url"),
                   "defaultConfiguration", "level", level_of(finding)));
    return count;
}

static void add_result(Job *job, Sarif *sarif, const char *uri, const json_t *outcome, const json_t *finding)
{
    json_t *related = json_array(), *devices = json_object_get(finding, "devices");
    FOR_EACH_ITEM(place, json_object_get(finding, "relatedPlaces")) {
        json_t *item = location(uri, place);
        json_object_set_new(item, "id", json_integer((json_int_t)json_array_size(related)));
        json_array_append_new(related, item);
    }
    const char *text = reply_text(finding, "message");
    if (devices)
        text = job_printf(job, "%s (on %s)", text, strings_joined(job, devices));
    json_t *result =
        json_pack("{ss sI ss so s[o] so s{ss sO* sO* sO*}}", "ruleId", reply_text(finding, "id"), "ruleIndex",
                  (json_int_t)rule_index(job, sarif, finding), "level", level_of(finding), "message",
                  message(job, text), "locations", location(uri, finding), "relatedLocations", related, "properties",
                  "severity", reply_text(finding, "severity"), "pipeline", json_object_get(outcome, "pipeline"),
                  "devices", devices, "fix", json_object_get(finding, "fix"));
    printf("%s\n%s", sarif->result_count++ ? "," : "", terminal_json_text(job, result));
}

static void notify(Job *job, Pending *pending, const char *level, const char *text, json_t *place)
{
    if (pending->count >= MOST_NOTIFICATIONS)
        pending->count++;
    else
        pend(job, pending,
             json_pack("{ss so s[o]}", "level", level, "message", message(job, text), "locations", place));
}

void sarif_add(Job *job, Sarif *sarif, const char *path, const json_t *outcome)
{
    const char *uri = file_uri(job, file_is_standard_stream(path) ? "stdin" : path),
               *cut = outcome_cut_text(job, outcome);
    const json_t *problem = json_object_get(outcome, "problem");
    FOR_EACH_ITEM(finding, outcome_merge(job, outcome, "findings"))
        add_result(job, sarif, uri, outcome, finding);
    if (problem)
        notify(job, &sarif->troubles, "error", reply_text(problem, "detail"), location(uri, problem));
    if (cut)
        notify(job, &sarif->troubles, "warning", cut, location(uri, outcome));
    if (json_object_get(outcome, "skipped"))
        notify(job, &sarif->notes, "note", job_printf(job, "Skipped: %s", reply_text(outcome, "skipped")),
               location(uri, outcome));
    FOR_EACH_ITEM(entry, outcome_merge(job, outcome, "unchecked"))
        notify(job, &sarif->notes, "note", job_printf(job, "Unchecked: %s", reply_text(entry, "reason")),
               location(uri, entry));
}

static const char *pending_text(Job *job, Pending *pending)
{
    if (pending->text->has_failed)
        job_fail(job, (Problem){.detail = "There is no memory left for the output."});
    return pending->count ? pending->text->bytes : "";
}

static const char *notifications_text(Job *job, Pending *pending, const char *level)
{
    if (pending->count > MOST_NOTIFICATIONS) {
        const char *text = job_printf(job, "This list is cut: it leaves out %zu more. --format json has them all.",
                                      pending->count - MOST_NOTIFICATIONS);
        pend(job, pending, json_pack("{ss so}", "level", level, "message", message(job, text)));
    }
    return pending_text(job, pending);
}

void sarif_end(Sarif *sarif, bool is_complete)
{
    Job *job = sarif->job;
    printf("],\n\"tool\":{\"driver\":{\"name\":\"vkvet\",\"version\":\"" VKVET_VERSION "\",\"rules\":[%s]}},\n"
           "\"invocations\":[{\"executionSuccessful\":%s,\"toolExecutionNotifications\":[%s%s%s]}]}]}\n",
           pending_text(job, &sarif->rules), is_complete ? "true" : "false",
           notifications_text(job, &sarif->troubles, "error"), sarif->troubles.count && sarif->notes.count ? "," : "",
           notifications_text(job, &sarif->notes, "note"));
}
