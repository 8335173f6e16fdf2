/* The real daemon on a free loopback port, and requests to it through libcurl. */
#pragma once

#include "support/process.h"

#include <curl/curl.h>
#include <jansson.h>

typedef struct Daemon {
    pid_t process;
    char url[64];
    CURL *curl;              /* keeps its connection between calls */
    const char *certificate; /* a file to trust, for a daemon with TLS */
} Daemon;

/* Returns once it listens. Both lists may be NULL; the address comes from VKVET_LISTEN. */
Daemon daemon_start(const char *const *arguments, const char *const *variables);
/* Sends the signal, and fails the test unless the daemon exits with 0, which it does not after a sanitizer's report. */
void daemon_stop(Daemon *daemon, int signal_number);

typedef struct HttpCall {
    const char *path;
    const char *body; /* NULL: GET */
    const char *const *headers;
    const char *method; /* in place of GET or POST */
    size_t size;        /* 0: the body's length as a string */
} HttpCall;

typedef struct HttpAnswer {
    long status;
    long new_connections;
    const char *headers, *body;
    size_t size;
    json_t *json; /* NULL unless the body is JSON */
} HttpAnswer;

HttpAnswer daemon_call(Job *job, const Daemon *daemon, HttpCall call);
/* Fails the test unless the answer is a problem of this status whose detail has `cause`. */
HttpAnswer daemon_refuses(Job *job, const Daemon *daemon, HttpCall call, int status, const char *cause);
