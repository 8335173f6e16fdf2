/* Requests to the service, in process. */
#pragma once

#include "service/service.h"

#include <jansson.h>

/* A cmocka group's set-up and tear-down for validate(). The folder of profiles may be set before. */
extern const char *validate_profile_folder;
int validate_open(void **state);
int validate_close(void **state);

/* The reply's body: a report, or a problem with its "status". */
json_t *validate(Job *job, const json_t *request);

/* JSON in which single quotes stand for double ones. */
json_t *json_of(Job *job, const char *text);

/* The report's first finding whose id ends with `ending`, or NULL. */
const json_t *finding_in(const json_t *report, const char *ending);
