/* A request's target, which is a path or a whole URI (RFC 9112, section 3.2). */
#pragma once

#include "http/uri.h"

typedef struct Target {
    size_t origin_length; /* of the SCHEME://AUTHORITY before the path, or 0 */
    bool is_faulty;
    Origin origin; /* if it has one and is not faulty */
} Target;

/* `text` is as it was sent, since a slash that was escaped ends no authority. It may be NULL. */
void target_read(Target *target, const char *text);
/* The path in `decoded`, which is the same text with its escapes undone and without its query. */
const char *target_path(const Target *target, const char *decoded);
