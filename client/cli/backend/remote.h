/* A daemon, perhaps behind a proxy: which failures are tried again, which fail one request, and which end the run. */
#pragma once

#include "cli/backend/connection.h"

typedef struct Remote Remote;

typedef struct RemoteReply {
    int status;
    Bytes body; /* lives in the job */
} RemoteReply;

/* Refuses a server that is not an http or https URL. `token` may be NULL. It lasts as long as the job. */
Remote *remote_open(Job *job, const Options *options, const char *token);

/* Returns a reply of status 200, or the daemon's own problem with this request. Anything else fails the job. */
RemoteReply remote_call(Job *job, Remote *remote, RemoteRequest request);
/* Fails the job for a reply that vkvetd would not have given. */
_Noreturn void remote_reject(Job *job, Remote *remote, int status);

/* After a failure, whether every further request would fail too. False for NULL. */
bool remote_is_lost(const Remote *remote);
