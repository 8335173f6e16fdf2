/* The Accept header (RFC 9110, section 12.5.1). */
#pragma once

#include <stdbool.h>

/*
 * Whether `header`, which may be NULL, ranks the media type `type` above `usual`: by weight, and at equal weights
 * by naming it more exactly.
 */
bool accept_prefers(const char *header, const char *type, const char *usual);
