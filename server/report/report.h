/* Findings as data. */
#pragma once

#include "registry/rules.h"

#include <jansson.h>

typedef enum Severity { SEVERITY_ERROR, SEVERITY_WARNING, SEVERITY_PERFORMANCE } Severity;

typedef struct Finding {
    Severity severity;
    const char *id;
    const SpecRule *rule; /* NULL for an id of vkvet's own */
    const char *path;
    const char *message;
    const char **related;
    size_t related_count;
} Finding;

typedef struct Unchecked {
    const char *path, *reason;
} Unchecked;

/* Starts as zero. */
typedef struct Report {
    Finding **findings;
    size_t finding_count, error_count;
    Unchecked *unchecked;
    size_t unchecked_count;
    json_t *seen; /* the set of all that was said, so that nothing is said twice */
} Report;

/* Adds a finding and returns it; NULL if the report has that very finding already. */
Finding *report_add(Job *job, Report *report, Severity severity, const char *id, const char *path, const char *message);
void report_unchecked(Job *job, Report *report, const char *path, const char *reason);

json_t *report_to_json(Job *job, const Report *report);
