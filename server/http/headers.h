/* The request headers that the daemon looks at. */
#pragma once

#include <microhttpd.h>
#include <stdbool.h>

typedef struct HeaderCopy HeaderCopy;

/*
 * Each is NULL or lasts until headers_release(). A value has no blanks around it, and the lines of a list are joined
 * with commas (RFC 9110, sections 5.3 and 5.5).
 */
typedef struct Headers {
    const char *host, *origin, *authorization, *content_length, *transfer_encoding, *content_encoding;
    const char *content_type, *accept, *accept_encoding, *expect, *request_id, *preflight_method;
    const char *repeated; /* the name of one that may come only once, and came again */
    const char *fault;    /* a sentence, if a line is malformed */
    bool lacks_memory;
    HeaderCopy *copies;
} Headers;

Headers headers_read(struct MHD_Connection *connection);
void headers_release(Headers *headers);
