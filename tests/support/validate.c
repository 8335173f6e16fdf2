#include "support/validate.h"

#include "decode/json_text.h"
#include "support/testing.h"

#include <stdlib.h>
#include <string.h>

const char *validate_profile_folder;
static Service *service;

int validate_open(void **state)
{
    (void)state;
    char *error = NULL;
    service = service_open(&(ServiceOptions){.profile_folder = validate_profile_folder}, &error);
    if (error)
        print_error("%s\n", error);
    free(error);
    return service ? 0 : -1;
}

int validate_close(void **state)
{
    (void)state;
    service_close(service);
    return 0;
}

json_t *validate(Job *job, const json_t *request)
{
    const char *text = json_dumps(request, JSON_COMPACT);
    Reply reply = service_validate(service, text, strlen(text));
    job_defer(job, free, reply.body);
    return json_text_parse(job, reply.body, reply.size);
}

json_t *json_of(Job *job, const char *text)
{
    char *json = job_printf(job, "%s", text);
    for (char *quote = strchr(json, '\''); quote; quote = strchr(quote, '\''))
        *quote = '"';
    return json_text_parse(job, json, strlen(json));
}

const json_t *finding_in(const json_t *report, const char *ending)
{
    const json_t *findings = json_object_get(report, "findings");
    for (size_t i = 0; i < json_array_size(findings); i++) {
        const char *id = json_string_value(json_object_get(json_array_get(findings, i), "id"));
        if (strlen(id) >= strlen(ending) && strcmp(id + strlen(id) - strlen(ending), ending) == 0)
            return json_array_get(findings, i);
    }
    return NULL;
}
