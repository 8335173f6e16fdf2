#pragma once

#include "base/job.h"

char *base64_encode(Job *job, const void *data, size_t size);
/* `out` needs room for length / 4 * 3 + 2 bytes. False, with the offending offset in *size, if `text` is not base64. */
bool base64_decode(const char *text, size_t length, uint8_t *out, size_t *size);
