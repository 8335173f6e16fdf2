#include "cli/policy/policy.h"

#include "base/text.h"
#include "cli/inputs/folders.h"
#include "cli/outputs/findings.h"
#include "cli/policy/settings_file.h"
#include "decode/scalars.h"
#include "report/muting.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char *const fail_on_names[] = {"never", "error", "warning", "performance"};

typedef struct Reading {
    Client *client;
    Policy *policy;
    const char *file;
} Reading;

static FailOn read_fail_on(Job *job, const json_t *json)
{
    for (size_t i = 0; json_is_string(json) && i < COUNT_OF(fail_on_names); i++)
        if (strcmp(json_string_value(json), fail_on_names[i]) == 0)
            return (FailOn)i;
    refuse_type(job, node_from_jansson(job, json), &(Trail){NULL, "failOn"},
                "\"error\", \"warning\", \"performance\" or \"never\"");
}

bool policy_fails_on(const Policy *policy, const json_t *finding)
{
    for (size_t i = FAIL_ON_ERROR; i < COUNT_OF(fail_on_names) && i <= policy->fail_on; i++)
        if (strcmp(reply_text(finding, "severity"), fail_on_names[i]) == 0)
            return true;
    return false;
}

bool policy_fails(const Policy *policy, const json_t *report)
{
    FOR_EACH_ITEM(finding, json_object_get(report, "findings"))
        if (policy_fails_on(policy, finding))
            return true;
    return policy->fail_on != FAIL_NEVER && json_is_false(json_object_get(report, "valid"));
}

/* A profile may be hundreds of kilobytes. In this process it is read once; a daemon gets it with each request. */
static json_t *refer_to_profile(const Reading *reading, json_t *document)
{
    Job *job = reading->client->job;
    Service *service = reading->client->backend.service;
    if (!service)
        return document;
    const char *name = job_printf(job, "--device %zu", json_array_size(reading->policy->devices));
    char *error = NULL;
    if (service_add_profile_document(service, name, reading->file, &error))
        return json_string(name);
    job_defer(job, free, error);
    job_fail(job, (Problem){.detail = error ? error : "Out of memory."});
}

static json_t *read_device_file(Reading reading)
{
    json_t *json = settings_file_read(reading.client->job, reading.file, NULL, NULL);
    return json_object_get(json, "profiles") ? json_pack("{so}", "profile", refer_to_profile(&reading, json)) : json;
}

static bool has_string(const json_t *list, const json_t *string)
{
    return strings_find(list, string) < json_array_size(list);
}

/* `beside` is the file that names the device, or "". */
static void add_device(Client *client, Policy *policy, const char *name, const char *beside)
{
    Job *job = client->job;
    const char *slash = strrchr(name, '/'), *stem = slash ? slash + 1 : name;
    bool is_json = path_has_ending(name, ".json");
    json_t *label =
        string_from_bytes(job, job_printf(job, "%.*s", (int)(strlen(stem) - (is_json ? strlen(".json") : 0)), stem));
    if (has_string(policy->labels, label))
        label = string_from_bytes(job, name);
    if (has_string(policy->labels, label))
        job_fail(job, (Problem){.detail = job_printf(job, "Two devices are called %s.", text_quote(job, name))});
    json_t *device = is_json || slash ? read_device_file((Reading){client, policy, path_beside(job, beside, name)})
                                      : json_pack("{sO}", "profile", label);
    json_array_append_new(policy->devices, device);
    json_array_append_new(policy->labels, label);
}

static void add_ignored(Job *job, Policy *policy, const json_t *list)
{
    FOR_EACH_ITEM(entry,
                  list ? muting_unmatched(muting_decode(job, node_from_jansson(job, list), &(Trail){NULL, "ignore"}))
                       : NULL)
        if (!has_string(policy->ignore, entry))
            json_array_append(policy->ignore, entry);
}

static const char *read_text(Job *job, const json_t *json, const Trail *trail, const char *expected)
{
    if (json_string_length(json) == 0)
        refuse_type(job, node_from_jansson(job, json), trail, expected);
    return json_string_value(json);
}

static void read_project(Job *job, const json_t *json, void *context)
{
    const Reading *reading = context;
    Policy *policy = reading->policy;
    refuse_unknown_keys(job, node_from_jansson(job, json), NULL,
                        (const char *[]){"devices", "ignore", "failOn", "baseline", "$schema", NULL});
    const json_t *devices = json_object_get(json, "devices"), *baseline = json_object_get(json, "baseline");
    const Trail *trail = &(Trail){NULL, "devices"};
    if (devices && !json_is_array(devices))
        refuse_type(job, node_from_jansson(job, devices), trail, "a list");
    for (size_t i = 0; reading->client->options.devices.count == 0 && i < json_array_size(devices); i++)
        add_device(reading->client, policy,
                   read_text(job, json_array_get(devices, i), &(Trail){trail, NULL, i}, "a profile's name or a path"),
                   reading->file);
    add_ignored(job, policy, json_object_get(json, "ignore"));
    if (json_object_get(json, "failOn"))
        policy->fail_on = read_fail_on(job, json_object_get(json, "failOn"));
    if (baseline)
        policy->baseline =
            path_beside(job, reading->file, read_text(job, baseline, &(Trail){NULL, "baseline"}, "a path"));
}

/* In the working folder or the nearest above it, up to the root of a Git checkout. */
static const char *find_project(Job *job)
{
    for (const char *folder = "";; folder = job_printf(job, "%s../", folder)) {
        const char *path = job_printf(job, "%s.vkvet.json", folder), *parent = job_printf(job, "%s..", folder);
        if (access(path, F_OK) == 0)
            return path;
        if (access(job_printf(job, "%s.git", folder), F_OK) == 0 || access(parent, X_OK) != 0 ||
            file_is_same(parent, job_printf(job, "%s.", folder)))
            return NULL;
    }
}

static void read_ignore_flags(Job *job, void *context)
{
    const Reading *reading = context;
    const Words *entries = &reading->client->options.ignore;
    for (size_t i = 0; i < entries->count; i++)
        add_ignored(job, reading->policy, json_pack("[o]", string_from_bytes(job, entries->items[i])));
}

static void try_devices(Job *job, void *context)
{
    const Reading *reading = context;
    Document empty = {job, .json = json_pack("{s{}}", "objects")};
    policy_check(reading->policy, &reading->client->backend, &empty);
}

static void try_or_blame(Job *job, void (*work)(Job *job, void *context), Reading *reading, const char *flag)
{
    if (job_try(job, work, reading))
        return;
    const char *path = job->problem.path ? pointer_below(job->problem.path, "/devices") : NULL;
    const json_t *label = path && *path ? json_array_get(reading->policy->labels, strtoul(path + 1, NULL, 10)) : NULL;
    if (job->problem.path)
        job->problem.detail = job_printf(job, "%s%s%s: %s", flag, label ? " " : "",
                                         label ? json_string_value(label) : "", job->problem.detail);
    job_fail(job, job->problem);
}

const Policy *policy_read(Client *client)
{
    Job *job = client->job;
    const Options *options = &client->options;
    Policy *policy = JOB_NEW(job, Policy);
    *policy = (Policy){json_array(), json_array(), json_array(), FAIL_ON_ERROR};
    Reading reading = {client, policy, options->project ? options->project : find_project(job)};
    if (reading.file && strcmp(reading.file, "none") != 0)
        settings_file_read(job, reading.file, read_project, &reading);
    for (size_t i = 0; i < options->devices.count; i++)
        add_device(client, policy, options->devices.items[i], "");
    try_or_blame(job, read_ignore_flags, &reading, "--ignore");
    if (options->fail_on)
        policy->fail_on = read_fail_on(job, json_string(options->fail_on));
    if (options->baseline)
        policy->baseline = options->baseline;
    if (json_array_size(policy->devices) > 0)
        try_or_blame(job, try_devices, &reading, "--device");
    return policy;
}

/* The hardware is the policy's; what the application enables is the description's, unless the policy says. */
static json_t *merge_devices(const Policy *policy, const json_t *own)
{
    static const char *const hardware[] = {"profile", "profileName", "properties", "formats"};
    json_t *devices = json_array();
    for (size_t i = 0; i < json_array_size(policy->devices); i++) {
        json_t *device = json_is_object(own) ? json_copy((json_t *)own) : json_object();
        for (size_t key = 0; key < COUNT_OF(hardware); key++)
            json_object_del(device, hardware[key]);
        json_object_update(device, json_deep_copy(json_array_get(policy->devices, i)));
        json_array_append_new(devices, device);
    }
    return devices;
}

static json_t *amend_request(const Policy *policy, json_t *original)
{
    json_t *request = json_copy(original), *own = json_object_get(request, "ignore");
    if (json_array_size(policy->ignore) > 0 && (!own || json_is_null(own) || json_is_array(own))) {
        json_t *ignore = json_is_array(own) ? json_copy(own) : json_array();
        json_array_extend(ignore, json_deep_copy(policy->ignore));
        json_object_set_new(request, "ignore", ignore);
    }
    if (json_array_size(policy->devices) > 0) {
        json_object_set_new(request, "devices", merge_devices(policy, json_object_get(request, "device")));
        json_object_del(request, "device");
    }
    return request;
}

static void restore_path(Job *job, json_t *path, const char *prefix)
{
    const char *rest = json_is_string(path) ? pointer_below(json_string_value(path), prefix) : NULL;
    if (rest)
        json_string_set(path, job_printf(job, "/device%s", rest));
}

static void restore_paths(Job *job, const json_t *entries, const char *prefix)
{
    FOR_EACH_ITEM(entry, entries) {
        restore_path(job, json_object_get(entry, "path"), prefix);
        FOR_EACH_ITEM(path, json_object_get(entry, "related"))
            restore_path(job, path, prefix);
        restore_paths(job, json_object_get(entry, "fix"), prefix);
    }
}

json_t *policy_check(const Policy *policy, Backend *backend, const Document *document)
{
    Job *job = document->job;
    Document amended = *document;
    if (json_is_object(document->json) && json_array_size(policy->devices) + json_array_size(policy->ignore) > 0) {
        amended.json = amend_request(policy, document->json);
        amended.is_changed = true;
    }
    json_t *answer = backend_ask(job, backend, ASK_VALIDATE, document_request(&amended));
    for (size_t i = 0; i < json_array_size(policy->labels); i++) {
        json_t *report = json_array_get(json_object_get(answer, "devices"), i);
        if (!report)
            job_fail(job, (Problem){.detail = "The reply lacks a report for one of the devices."});
        json_object_set(report, "profile", json_object_get(report, "name"));
        json_object_set_new(report, "name", json_deep_copy(json_array_get(policy->labels, i)));
        restore_paths(job, json_object_get(report, "findings"), job_printf(job, "/devices/%zu", i));
        restore_paths(job, json_object_get(report, "unchecked"), job_printf(job, "/devices/%zu", i));
    }
    return answer;
}
