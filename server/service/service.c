#include "service/service.h"

#include "decode/json_text.h"
#include "preview/preview.h"
#include "rules/engine/catalogue.h"
#include "rules/rules.h"
#include "service/reply.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { DEFAULT_REQUEST_MEMORY = 512 << 20 };

struct Service {
    Profiles *profiles;
    ShaderCache *shader_cache;
    unsigned threads;
    size_t request_memory;
};

typedef struct Request {
    const Service *service;
    const char *body;
    size_t size;
    bool image_only;
} Request;

typedef struct Checked {
    Description *description;
    const Device *device;
    Report report;
} Checked;

Service *service_open(const ServiceOptions *options, char **error)
{
    Service *service = calloc(1, sizeof *service);
    if (!service) {
        *error = strdup("Out of memory.");
        return NULL;
    }
    service->threads = options->threads ? options->threads : (unsigned)MAXIMUM(sysconf(_SC_NPROCESSORS_ONLN), 1);
    service->request_memory = options->request_memory ? options->request_memory : DEFAULT_REQUEST_MEMORY;
    service->profiles = profiles_load(options->profile_folder, error);
    if (!service->profiles) {
        service_close(service);
        return NULL;
    }
    return service;
}

void service_close(Service *service)
{
    if (service && service->profiles)
        profiles_free(service->profiles);
    free(service);
}

static Checked check_request(Job *job, const Request *request)
{
    const Service *service = request->service;
    Checked checked = {description_decode(job, json_text_parse(job, request->body, request->size))};
    model_build(checked.description);
    checked.device = device_decode(job, service->profiles, checked.description->device, trail_key(job, NULL, "device"),
                                   model_sample_excuses(checked.description), &checked.report);
    rules_check(checked.description, checked.device, service->shader_cache, &checked.report);
    return checked;
}

static Reply validate(Job *job, const void *request)
{
    Checked checked = check_request(job, request);
    return reply_json(job, report_to_json(job, &checked.report));
}

Reply service_validate(const Service *service, const char *body, size_t size)
{
    return reply_from_job(service->request_memory, validate, &(Request){service, body, size});
}

static Reply preview(Job *job, const void *context)
{
    const Request *request = context;
    Checked checked = check_request(job, request);
    json_t *pictures = json_object();
    PreviewImage first =
        preview_draw(checked.description, checked.device, request->service->threads, &checked.report, pictures);
    if (request->image_only && first.png)
        return reply_bytes(job, "image/png", first.png, first.size);
    json_t *reply = report_to_json(job, &checked.report);
    json_object_update(reply, pictures);
    return reply_json(job, reply);
}

Reply service_preview(const Service *service, const char *body, size_t size, bool image_only)
{
    return reply_from_job(service->request_memory, preview, &(Request){service, body, size, image_only});
}

static Reply list_profiles(Job *job, const void *profiles)
{
    return reply_json(job, profiles_describe(job, profiles));
}

Reply service_profiles(const Service *service)
{
    return reply_from_job(service->request_memory, list_profiles, service->profiles);
}

static Reply list_rules(Job *job, const void *id)
{
    return reply_json(job, id ? catalogue_explain(job, id) : catalogue_list(job));
}

Reply service_rules(const Service *service)
{
    return reply_from_job(service->request_memory, list_rules, NULL);
}

Reply service_rule(const Service *service, const char *id)
{
    return reply_from_job(service->request_memory, list_rules, id);
}
