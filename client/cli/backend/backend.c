#include "cli/backend/backend.h"

#include "decode/json_source.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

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

/* NULL if there is none. No message ever shows it. */
static const char *read_token(Job *job, const Options *options)
{
    Bytes token = {options->token, options->token ? strlen(options->token) : 0};
    const char *reason = options->token_file ? file_read(job, options->token_file, &token) : NULL;
    if (reason)
        job_fail(job, (Problem){.detail = job_printf(job, "Cannot read \"%s\": %s.", options->token_file, reason)});
    if (!token.data)
        return NULL;
    JsonSource text = json_source_read(job, token.data, token.size);
    while (text.size > 0 && isspace((unsigned char)text.text[text.size - 1]))
        text.size--;
    size_t length = 0;
    while (length < text.size && isgraph((unsigned char)text.text[length]))
        length++;
    if (length == 0 || length < text.size)
        job_fail(job, (Problem){.detail = "The token must be one word of printable ASCII."});
    return job_printf(job, "%.*s", (int)length, text.text);
}

Backend backend_open(Job *job, const Options *options)
{
    if (options->server)
        return (Backend){.remote = remote_open(job, options, read_token(job, options))};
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

static RemoteReply fetch(Job *job, Backend *backend, Question question, Bytes input)
{
    if (backend->service) {
        Reply reply = ask_service(backend->service, question, input);
        job_defer(job, free, reply.body);
        return (RemoteReply){reply.status, {reply.body, reply.size}};
    }
    bool has_body = question == ASK_VALIDATE || question == ASK_PREVIEW;
    const char *parameter = question == ASK_RULE ? input.data : NULL;
    return remote_call(job, backend->remote,
                       (RemoteRequest){questions[question].route, parameter, has_body ? &input : NULL});
}

const char *reply_text(const json_t *object, const char *key)
{
    const char *text = json_string_value(json_object_get(object, key));
    return text ? text : "";
}

long long reply_number(const json_t *object, const char *key)
{
    return json_integer_value(json_object_get(object, key));
}

static bool has_shape(json_t *json, Question question)
{
    const QuestionInfo *info = &questions[question];
    json_t *devices = question == ASK_VALIDATE ? json_object_get(json, "devices") : NULL;
    for (size_t i = 0; i < json_array_size(devices); i++)
        if (!has_shape(json_array_get(devices, i), ASK_PREVIEW))
            return false;
    if (devices)
        return json_array_size(devices) > 0 && json_is_boolean(json_object_get(json, "valid"));
    return json_unpack_ex(json, NULL, JSON_VALIDATE_ONLY, info->shape, info->key, info->second_key) == 0;
}

json_t *backend_ask(Job *job, Backend *backend, Question question, Bytes input)
{
    RemoteReply reply = fetch(job, backend, question, input);
    json_t *json = json_loadb(reply.body.data, reply.body.size, 0, NULL);
    if (reply.status == STATUS_OK && has_shape(json, question))
        return json;
    /* A line and a column would be those of the request, which is not always the file as it was written. */
    if (reply.status != STATUS_OK && *reply_text(json, "detail"))
        job_fail(job,
                 (Problem){reply.status, reply_text(json, "detail"), json_string_value(json_object_get(json, "path"))});
    if (!backend->remote)
        job_fail(job, (Problem){STATUS_UNAVAILABLE, "The machine has no memory left for the reply."});
    remote_reject(job, backend->remote, reply.status);
}
