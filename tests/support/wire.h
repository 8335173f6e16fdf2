/* A bare connection to a daemon under test, for requests that libcurl would not send or would wait for. */
#pragma once

#include "support/daemon.h"

/* A socket that job_release() closes. */
int wire_open(Job *job, const Daemon *daemon);
/* False if the daemon has closed the connection. */
bool wire_send(int wire, const char *text);
/* A request's first line and Host, its Content-Length for `body`, and the first `sent` bytes of that. */
int wire_post(Job *job, const Daemon *daemon, const char *path, const char *body, size_t sent);

/* Whether a reply, or the connection's end, arrives in time. */
bool wire_has_news(int wire, int milliseconds);
/* One reply with its head; "" if the connection ends without one. */
const char *wire_reply(Job *job, int wire);

/* Asks until /metrics has `line`; the test fails if it never does. */
void daemon_await_metric(Job *job, const Daemon *daemon, const char *header, const char *line);

/* A preview that takes minutes, for a daemon with a --max-preview-work of ENDLESS_WORK. */
const char *endless_preview(Job *job);
#define ENDLESS_WORK "--max-preview-work=1000000000"
