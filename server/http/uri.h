/* The start of a URI (RFC 3986), as in a request's target, its Host and its Origin. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

enum { URI_NAME_SIZE = 256, URI_SCHEME_SIZE = 64, URI_NO_PORT = -1 };

/* In one spelling, so that equal ones compare equal. */
typedef struct Authority {
    char name[URI_NAME_SIZE]; /* in lower case; an IPv6 address is in its shortest form, within brackets */
    int port;
} Authority;

typedef struct Origin {
    char scheme[URI_SCHEME_SIZE]; /* in lower case */
    Authority authority;
} Origin;

/* False unless the `length` bytes of `text` are NAME or NAME:PORT. */
bool uri_read_authority(const char *text, size_t length, Authority *authority);

/* The length of the SCHEME:// that `text` begins with, or 0. */
size_t uri_scheme_length(const char *text);
/* False unless the `length` bytes of `text` are SCHEME://NAME or SCHEME://NAME:PORT. */
bool uri_read_origin(const char *text, size_t length, Origin *origin);

/* Whether `authority` is the origin's. No port stands for the usual one of the scheme (RFC 9110, section 4.2.3). */
bool uri_origin_is_at(const Origin *origin, const Authority *authority);
/* Whether the scheme is http or https. */
bool uri_origin_is_http(const Origin *origin);
