/* Which path does what. A new route is a function and a row of the table in routes.c. */
#pragma once

#include "http/state.h"
#include "service/service.h"

typedef struct HttpRequest {
    const Service *service;
    const char *parameter; /* the rest of the path, for a route that ends in '*' */
    const char *accept;    /* the Accept header, or NULL */
    const char *body;
    size_t size;
    Server *server;
} HttpRequest;

typedef enum RouteTraits {
    ROUTE_IS_OPEN = 1,  /* needs no token */
    ROUTE_IS_PROBE = 2, /* needs no token either, and is answered however busy the daemon is */
    ROUTE_IS_SLOW = 4,  /* goes straight to the workers */
} RouteTraits;

typedef struct Route {
    const char *methods; /* as an Allow header */
    const char *path;    /* a last '*' stands for any text but none */
    Reply (*answer)(const HttpRequest *request);
    RouteTraits traits;
} Route;

/* NULL if no route has this path. */
const Route *route_find(const char *path);
/* Its place in the metrics. `route` may be NULL. */
size_t route_index(const Route *route);
const char *route_parameter(const Route *route, const char *path);
bool route_allows(const Route *route, const char *method);

/* The 404 for a path that has no route. */
Reply route_missing(const char *path);
