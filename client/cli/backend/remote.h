/* A connection to a daemon, through libcurl. It is kept open between calls. */
#pragma once

#include "cli/inputs/files.h"

typedef struct Remote Remote;

typedef struct RemoteReply {
    int status;
    Bytes body; /* lives in the job */
} RemoteReply;

/* Refuses a URL that is not http or https. `token` may be NULL. It lasts as long as the job. */
Remote *remote_open(Job *job, const char *url, const char *token, size_t retries);
/* Whether a reply of this status is one after which a call waits and tries again. */
bool remote_is_busy(int status);
/* The daemon's URL without any password, for messages. */
const char *remote_name(const Remote *remote);

/*
 * POSTs `body` to `route`, or GETs it when `body` is NULL. `parameter`, unless NULL, is escaped and added to the
 * route. Returns NULL, or the reason why no reply came.
 */
const char *remote_call(Job *job, Remote *remote, const char *route, const char *parameter, const Bytes *body,
                        RemoteReply *reply);
