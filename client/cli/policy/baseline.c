#include "cli/policy/baseline.h"

#include "base/buffer.h"
#include "cli/outputs/findings.h"
#include "cli/policy/settings_file.h"
#include "decode/scalars.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum { FORMAT_VERSION = 1 };

struct Baseline {
    const char *path;
    const char *folder; /* absolute, with its last slash */
    json_t *left;       /* by each entry's text, how many findings it may still excuse */
    size_t unused;
    Buffer *written; /* NULL unless it is being made */
    size_t written_count;
};

static const char *absolute_path(Job *job, const char *path)
{
    char *absolute = realpath(path, NULL);
    job_defer(job, free, absolute);
    return absolute;
}

static Baseline *make(Job *job, const char *path)
{
    const char *folder = absolute_path(job, path_beside(job, path, "."));
    if (!folder)
        job_fail(job, (Problem){.detail = job_printf(job, "%s: Cannot find its folder: %s.", path, strerror(errno))});
    Baseline *baseline = JOB_NEW(job, Baseline);
    *baseline = (Baseline){path, job_printf(job, "%s%s", folder, folder[1] ? "/" : ""), json_object()};
    return baseline;
}

static const char *entry_text(const char *file, const char *device, const char *id, const char *path)
{
    return json_dumps(
        json_pack("{ss ss* ss ss}", "file", file, "device", *device ? device : NULL, "id", id, "path", path), 0);
}

static void read_entries(Job *job, const json_t *json, void *context)
{
    Baseline *baseline = context;
    const json_t *version = json_object_get(json, "version"), *entries = json_object_get(json, "findings");
    const Trail *trail = &(Trail){NULL, "findings"};
    if (json_number_value(version) != FORMAT_VERSION)
        refuse_type(job, node_from_jansson(job, version), &(Trail){NULL, "version"},
                    "a baseline of version 1, as --write-baseline makes it");
    if (!json_is_array(entries))
        refuse_type(job, node_from_jansson(job, entries), trail, "a list of findings");
    for (size_t i = 0; i < json_array_size(entries); i++) {
        const char *file = NULL, *device = "", *id = NULL, *path = NULL;
        if (json_unpack(json_array_get(entries, i), "{ss s?s ss ss}", "file", &file, "device", &device, "id", &id,
                        "path", &path) != 0)
            job_refuse(job, &(Trail){trail, NULL, i}, "Expected an object with the strings file, id and path.");
        const char *text = entry_text(file, device, id, path);
        json_object_set_new(baseline->left, text, json_integer(reply_number(baseline->left, text) + 1));
    }
    baseline->unused = json_array_size(entries);
}

Baseline *baseline_read(Job *job, const char *path)
{
    Baseline *baseline = make(job, path);
    settings_file_read(job, path, read_entries, baseline);
    return baseline;
}

static void write_text(Baseline *baseline, const char *text)
{
    buffer_append(baseline->written, text, strlen(text));
}

Baseline *baseline_begin(Job *job, const char *path)
{
    Baseline *baseline = make(job, path);
    baseline->written = buffer_in_job(job);
    write_text(baseline, job_printf(job, "{\"version\": %d, \"findings\": [", FORMAT_VERSION));
    return baseline;
}

/* From the baseline's folder, so that it holds in any checkout and from any working folder. */
static const char *relative_path(Job *job, const Baseline *baseline, const char *path)
{
    const char *file = file_is_standard_stream(path) ? NULL : absolute_path(job, path), *ascent = "";
    if (!file)
        return path;
    size_t shared = 0;
    for (size_t i = 0; baseline->folder[i] && baseline->folder[i] == file[i]; i++)
        shared = file[i] == '/' ? i + 1 : shared;
    for (const char *rest = baseline->folder + shared; *rest; rest = strchr(rest, '/') + 1)
        ascent = job_printf(job, "../%s", ascent);
    return job_printf(job, "%s%s", ascent, file + shared);
}

/* The second step is an object's name, even if it is a number. */
static const char *without_indices(Job *job, const char *pointer)
{
    char *result = job_alloc(job, strlen(pointer) + 1, 1), *out = result;
    for (size_t depth = 1; *pointer; depth++) {
        size_t length = 1 + strcspn(pointer + 1, "/");
        bool is_index = depth != 2 && length > 1 && strspn(pointer + 1, "0123456789") == length - 1;
        out = is_index ? stpcpy(out, "/*") : stpncpy(out, pointer, length);
        pointer += length;
    }
    return result;
}

static bool excuses(Baseline *baseline, const char *entry)
{
    if (baseline->written) {
        write_text(baseline, baseline->written_count++ ? ",\n  " : "\n  ");
        write_text(baseline, entry);
        return true;
    }
    json_t *left = json_object_get(baseline->left, entry);
    if (json_integer_value(left) == 0)
        return false;
    json_integer_set(left, json_integer_value(left) - 1);
    baseline->unused--;
    return true;
}

/* A baseline may be older than the finding's id. */
static bool knows(Job *job, Baseline *baseline, const char *file, const char *device, const json_t *finding)
{
    const char *path = without_indices(job, reply_text(finding, "path"));
    if (excuses(baseline, entry_text(file, device, reply_text(finding, "id"), path)))
        return true;
    FOR_EACH_ITEM(former, json_object_get(finding, "formerly"))
        if (json_is_string(former) && excuses(baseline, entry_text(file, device, json_string_value(former), path)))
            return true;
    return false;
}

static void apply_to_report(Job *job, Baseline *baseline, const char *file, json_t *report)
{
    json_t *findings = json_object_get(report, "findings"), *fresh = json_array();
    FOR_EACH_ITEM(finding, findings)
        if (!knows(job, baseline, file, reply_text(report, "name"), finding))
            json_array_append(fresh, finding);
    size_t known = json_array_size(findings) - json_array_size(fresh);
    if (known == 0)
        return;
    json_object_set_new(report, "known", json_integer((json_int_t)known));
    json_object_set_new(report, "findings", fresh);
    if (findings_count_errors(fresh) == 0 && reply_number(json_object_get(report, "cut"), "findings") == 0)
        json_object_set_new(report, "valid", json_true());
}

void baseline_apply(Job *job, Baseline *baseline, const char *path, json_t *outcome)
{
    const char *file = json_string_value(string_from_bytes(job, relative_path(job, baseline, path)));
    const json_t *reports = outcome_reports(outcome);
    bool is_valid = true;
    FOR_EACH_ITEM(report, reports) {
        apply_to_report(job, baseline, file, report);
        is_valid &= json_is_true(json_object_get(report, "valid"));
    }
    if (json_array_size(reports) > 0)
        json_object_set_new(outcome, "valid", json_boolean(is_valid));
}

size_t baseline_unused(const Baseline *baseline)
{
    return baseline->unused;
}

void baseline_write(Job *job, Baseline *baseline)
{
    write_text(baseline, "\n]}\n");
    const Buffer *text = baseline->written;
    const char *reason =
        text->has_failed ? strerror(ENOMEM) : file_replace(job, baseline->path, (Bytes){text->bytes, text->size});
    if (reason)
        job_fail(job, (Problem){.detail = job_printf(job, "Cannot write \"%s\": %s.", baseline->path, reason)});
}
