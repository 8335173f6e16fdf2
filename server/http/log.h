/*
 * The log: a JSON object a line. A thread of its own writes it, so a slow or stuck reader holds no request up; lines
 * that find no room meanwhile are counted, and the count is logged. Safe to call from any thread.
 */
#pragma once

#include "base/clock.h"
#include "http/failure.h"

#include <pthread.h>

enum { LOG_BUFFER_SIZE = 2 << 20, LOG_TEXT_SIZE = 200 };

typedef struct Log {
    pthread_mutex_t lock;
    pthread_cond_t has_news;
    pthread_t writer;
    int file;
    bool is_open, takes_requests, is_closing;
    atomic_bool is_closed;
    atomic_size_t dropped;
    size_t filling, size; /* which buffer takes lines, and how much it has */
    char buffers[2][LOG_BUFFER_SIZE];
} Log;

/* `log` must be all zero. `destination` is a path, "off", or NULL for standard error. */
bool log_open(Log *log, const char *destination, Failure *failure);
/* Writes the rest. Gives up after two seconds, and the writer then still uses `log`. */
void log_close(Log *log);

typedef struct LoggedRequest {
    const char *id, *client, *method, *path;
    unsigned token; /* its line in the file, or 0 */
    int status;     /* 0: the daemon made no reply */
    bool is_complete;
    uint64_t received, sent;
    Nanoseconds duration;
} LoggedRequest;

void log_request(Log *log, const LoggedRequest *request);
void log_event(Log *log, const char *level, const char *event, const char *message);
