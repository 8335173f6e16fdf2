/* Media types and content codings (RFC 9110, sections 8.4 and 12.5). Each header may be NULL. */
#pragma once

#include <stdbool.h>

/* Whether Accept ranks the media type `type` above `usual`: by weight, and at equal weights by naming it more exactly.
 */
bool accept_prefers(const char *header, const char *type, const char *usual);

/* Whether Accept-Encoding allows gzip, and does not rank a plain reply above it. */
bool accept_wants_gzip(const char *header);

typedef enum Coding { CODING_NONE, CODING_GZIP, CODING_OTHER } Coding;

/* What a Content-Encoding comes to. */
Coding accept_coding(const char *header);
