#include "http/routes.h"

#include "base/text.h"
#include "http/accept.h"
#include "http/files.h"
#include "http/server.h"
#include "service/reply.h"

#include <string.h>

enum { SMALL_REPLY_MEMORY = 1 << 20 };

static Reply validate(const HttpRequest *request)
{
    return service_validate(request->service, request->body, request->size);
}

static Reply preview(const HttpRequest *request)
{
    return service_preview(request->service, request->body, request->size,
                           accept_prefers(request->accept, "image/png", "application/json"));
}

static Reply batch(const HttpRequest *request)
{
    return service_batch(request->service, request->body, request->size);
}

static Reply import_file(const HttpRequest *request)
{
    return service_import(request->service, request->body, request->size);
}

static Reply list_rules(const HttpRequest *request)
{
    return service_rules(request->service);
}

static Reply explain_rule(const HttpRequest *request)
{
    return service_rule(request->service, request->parameter);
}

static Reply list_profiles(const HttpRequest *request)
{
    return service_profiles(request->service);
}

static Reply write_status(Job *job, const void *status)
{
    return reply_json(job, json_pack("{ss}", "status", status));
}

static Reply tell_health(const HttpRequest *request)
{
    (void)request;
    return reply_within(NULL, SMALL_REPLY_MEMORY, write_status, "ok");
}

/* The daemon listens only once its profiles are loaded. */
static Reply tell_readiness(const HttpRequest *request)
{
    if (request->server->phase != PHASE_SERVING)
        return reply_problem(&(Problem){STATUS_UNAVAILABLE, "The daemon is stopping."});
    return tell_health(request);
}

static const char reading[] = "GET, HEAD", posting[] = "POST";

static const Route routes[] = {
    {posting, "/v1/validate", validate},
    {posting, "/v1/preview", preview},
    {posting, "/v1/batch", batch},
    {posting, "/v1/import", import_file, ROUTE_IS_SLOW},
    {reading, "/v1/rules", list_rules, ROUTE_IS_SLOW},
    {reading, "/v1/rules/*", explain_rule},
    {reading, "/v1/profiles", list_profiles},
    {reading, "/healthz", tell_health, ROUTE_IS_PROBE},
    {reading, "/readyz", tell_readiness, ROUTE_IS_PROBE},
    {reading, "/metrics", metrics_answer},
    {reading, "/v1/schema.json", files_schema, ROUTE_IS_OPEN},
    {reading, "/v1/openapi.json", files_openapi, ROUTE_IS_OPEN},
    {reading, "/", files_page, ROUTE_IS_OPEN},
    {reading, "/editor/*", files_asset, ROUTE_IS_OPEN},
};
_Static_assert(COUNT_OF(routes) <= MOST_ROUTES, "the metrics have a place for each route");

const Route *route_at(size_t index)
{
    return index < COUNT_OF(routes) ? &routes[index] : NULL;
}

size_t route_index(const Route *route)
{
    return (size_t)(route - routes);
}

const char *route_name(Job *job, const Route *route)
{
    int fixed = (int)strcspn(route->path, "*");
    return job_printf(job, "%.*s%s", fixed, route->path, route->path[fixed] ? "{id}" : "");
}

const char *route_parameter(const Route *route, const char *path)
{
    return path + strcspn(route->path, "*");
}

const Route *route_find(const char *path)
{
    for (const Route *route = routes; route < routes + COUNT_OF(routes); route++) {
        size_t fixed = strcspn(route->path, "*");
        if (strncmp(route->path, path, fixed) == 0 && (route->path[fixed] == '\0') == (path[fixed] == '\0'))
            return route;
    }
    return NULL;
}

bool route_allows(const Route *route, const char *method)
{
    for (const char *allowed = route->methods; *allowed; allowed += strspn(allowed, ", ")) {
        size_t length = strcspn(allowed, ",");
        if (strncmp(allowed, method, length) == 0 && method[length] == '\0')
            return true;
        allowed += length;
    }
    return false;
}

static Reply refuse_path(Job *job, const void *path)
{
    const char *names[COUNT_OF(routes)];
    for (size_t i = 0; i < COUNT_OF(routes); i++)
        names[i] = route_name(job, &routes[i]);
    bool is_utf8 = json_string(path) != NULL;
    job_fail(job, (Problem){STATUS_NOT_FOUND, job_printf(job, "There is nothing at %s. The routes are %s.",
                                                         is_utf8 ? text_quote(job, path) : "this path",
                                                         text_join(job, names, COUNT_OF(names), "and"))});
}

Reply route_missing(const char *path)
{
    return reply_from_job(SMALL_REPLY_MEMORY, refuse_path, path);
}
