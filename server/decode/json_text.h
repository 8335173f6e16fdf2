/* JSON text, as people and their editors save it, to jansson values. */
#pragma once

#include "base/job.h"

#include <jansson.h>

/*
 * Refuses what is not JSON with STATUS_BAD_REQUEST, a line and a column. An integer too large for jansson
 * becomes a string of its digits.
 */
json_t *json_text_parse(Job *job, const char *text, size_t size);
