#include "cli/backend.h"

#include <stdlib.h>

typedef struct QuestionInfo {
    const char *route;
    const char *shape; /* of a good reply, as json_unpack() checks it, with up to two keys */
    const char *key, *second_key;
} QuestionInfo;

static const QuestionInfo questions[] = {
    [ASK_VALIDATE] = {"/v1/validate", "{sb s[]}", "valid", "findings"},
    [ASK_PREVIEW] = {"/v1/preview", "{sb s[]}", "valid", "findings"},
    [ASK_RULES] = {"/v1/rules", "{s[]}", "rules"},
    [ASK_RULE] = {"/v1/rules/", "{s[]}", "rules"},
    [ASK_PROFILES] = {"/v1/profiles", "{s[]}", "profiles"},
};

static void close_service(void *service)
{
    service_close(service);
}

Backend backend_open(Job *job, const Options *options)
{
    if (options->server)
        return (Backend){.remote = remote_open(job, options->server)};
    char *error = NULL;
    Service *service = service_open(&(ServiceOptions){options->profiles}, &error);
    if (!service) {
        job_defer(job, free, error);
        job_fail(job, (Problem){.detail = error ? error : "Out of memory."});
    }
    job_defer(job, close_service, service);
    return (Backend){service};
}

static Reply ask_service(const Service *service, Question question, Bytes input)
{
    switch (question) {
    case ASK_VALIDATE:
        return service_validate(service, input.data, input.size);
    case ASK_PREVIEW:
        return service_preview(service, input.data, input.size, false);
    case ASK_RULES:
        return service_rules(service);
    case ASK_RULE:
        return service_rule(service, input.data);
    default:
        return service_profiles(service);
    }
}

static _Noreturn void give_up(Job *job, Backend *backend, const char *detail)
{
    backend->is_lost = true;
    job_fail(job, (Problem){.detail = detail});
}

static RemoteReply fetch(Job *job, Backend *backend, Question question, Bytes input)
{
    if (backend->service) {
        Reply reply = ask_service(backend->service, question, input);
        job_defer(job, free, reply.body);
        return (RemoteReply){reply.status, {reply.body, reply.size}};
    }
    RemoteReply reply;
    bool has_body = question == ASK_VALIDATE || question == ASK_PREVIEW;
    const char *reason = remote_call(job, backend->remote, questions[question].route,
                                     question == ASK_RULE ? input.data : NULL, has_body ? &input : NULL, &reply);
    if (reason)
        give_up(job, backend, job_printf(job, "No answer from %s: %s.", remote_name(backend->remote), reason));
    return reply;
}

const char *reply_text(const json_t *object, const char *key)
{
    const char *text = json_string_value(json_object_get(object, key));
    return text ? text : "";
}

json_t *backend_ask(Job *job, Backend *backend, Question question, Bytes input)
{
    const QuestionInfo *info = &questions[question];
    RemoteReply reply = fetch(job, backend, question, input);
    json_t *json = json_loadb(reply.body.data, reply.body.size, 0, NULL);
    if (reply.status == STATUS_OK &&
        json_unpack_ex(json, NULL, JSON_VALIDATE_ONLY, info->shape, info->key, info->second_key) == 0)
        return json;
    /* A line and a column would be those of the request, which is not always the file as it was written. */
    if (reply.status != STATUS_OK && *reply_text(json, "detail"))
        job_fail(job,
                 (Problem){reply.status, reply_text(json, "detail"), json_string_value(json_object_get(json, "path"))});
    if (!backend->remote)
        job_fail(job, (Problem){STATUS_UNAVAILABLE, "The machine has no memory left for the reply."});
    give_up(job, backend,
            job_printf(job, "%s answered with HTTP status %d, but not as vkvetd does.", remote_name(backend->remote),
                       reply.status));
}
