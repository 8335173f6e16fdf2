/* The Accept header (RFC 9110, section 12.5.1). */
#pragma once

#include <stdbool.h>

/*
 * Whether `header`, which may be NULL, ranks the media type `type` above `usual`: by weight, and at equal weights
 * by naming it more exactly.
 */
bool accept_prefers(const char *header, const char *type, const char *usual);

/* Whether an Accept-Encoding header (section 12.5.3), which may be NULL, allows gzip. */
bool accept_allows_gzip(const char *header);
