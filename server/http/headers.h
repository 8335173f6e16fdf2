/* The request headers that the daemon looks at. */
#pragma once

#include <microhttpd.h>

/* Each is NULL or lasts as long as the request. */
typedef struct Headers {
    const char *host, *origin, *authorization, *content_length, *transfer_encoding, *content_encoding;
    const char *content_type, *accept, *accept_encoding, *expect, *request_id, *preflight_method;
    const char *repeated; /* the name of one that may come only once, and came with two values */
} Headers;

Headers headers_read(struct MHD_Connection *connection);
