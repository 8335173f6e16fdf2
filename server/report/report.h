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
    json_t *proposals; /* a list of JSON Patches that might mend it, best first; or NULL */
    json_t *fix;       /* the proposal that was tried and does; or NULL */
} Finding;

typedef struct Unchecked {
    const char *path, *reason;
} Unchecked;

/* A request's `ignore`. One may serve several reports. */
typedef struct Muting Muting;

/* May start as zero. */
typedef struct Report {
    Muting *muting;       /* NULL mutes nothing */
    size_t most_findings; /* and as many unchecked places; 0 is the default */
    Finding **findings;
    size_t finding_count;
    Unchecked *unchecked;
    size_t unchecked_count;
    size_t error_count; /* with those that were cut, without those that were muted */
    size_t muted_count, cut_findings, cut_unchecked;
    size_t cut_fixes; /* findings whose proposals were not all tried */
    json_t *seen;     /* the set of all that was said, so that nothing is said twice */
} Report;

/* Adds a finding and returns it; NULL if it is muted, the report has it already, or the report is full. */
Finding *report_add(Job *job, Report *report, Severity severity, const char *id, const char *path, const char *message);
void report_unchecked(Job *job, Report *report, const char *path, const char *reason);

json_t *report_to_json(Job *job, const Report *report);
