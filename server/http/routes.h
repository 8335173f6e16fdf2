/* Which path does what. A new route is a function and a row of the table in routes.c. */
#pragma once

#include "service/service.h"

typedef struct HttpRequest {
    const Service *service;
    const char *parameter; /* the rest of the path, for a route that ends in '*' */
    const char *accept;    /* the Accept header, or NULL */
    const char *body;
    size_t size;
} HttpRequest;

typedef struct Route {
    const char *methods; /* as an Allow header */
    const char *path;    /* a last '*' stands for any text but none */
    Reply (*answer)(const HttpRequest *request);
} Route;

/* NULL if no route has this path. */
const Route *route_find(const char *path);
const char *route_parameter(const Route *route, const char *path);
bool route_allows(const Route *route, const char *method);

/* The 404 for a path that has no route. */
Reply route_missing(const char *path);
