/* HTTP through libcurl, one try at a time. The connection is kept open between requests. */
#pragma once

#include "cli/commands/options.h"
#include "cli/inputs/files.h"

typedef struct Connection Connection;

/* Why no whole reply came. */
typedef enum Mishap {
    MISHAP_NONE,
    MISHAP_BROKEN,      /* the connection was reset or closed, or the reply was garbled */
    MISHAP_UNCONNECTED, /* the connection was refused, or its handshake failed */
    MISHAP_OF_REQUEST,  /* the reply did not come in time, or found no memory */
    MISHAP_LASTING,     /* such as an unknown host or a certificate that is not trusted */
} Mishap;

typedef struct Attempt {
    Mishap mishap;
    const char *reason; /* for a mishap: whole sentences, with libcurl's own words */
    int status;         /* after a mishap it may be 0, or that of a proxy's answer to CONNECT */
    Bytes body;         /* lives in the job */
    long retry_after;   /* in seconds; 0 if the reply does not say */
} Attempt;

typedef struct RemoteRequest {
    const char *route;
    const char *parameter; /* unless NULL, it is escaped and added to the route */
    const Bytes *body;     /* NULL: GET */
    long most_seconds;     /* 0: as long as bytes keep coming */
} RemoteRequest;

/* Refuses a server that is not an http or https URL. `token` may be NULL. It lasts as long as the job. */
Connection *connection_open(Job *job, const Options *options, const char *token);
/* The URL without any password, for messages. */
const char *connection_name(const Connection *connection);

/* Sets what connection_try() sends, until the next call. */
void connection_prepare(Job *job, Connection *connection, RemoteRequest request);
Attempt connection_try(Job *job, Connection *connection);
