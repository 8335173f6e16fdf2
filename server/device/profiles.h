/* The profiles that a service knows, and the one that a request means. */
#pragma once

#include "base/node.h"
#include "device/profile.h"
#include "report/report.h"

/* The built-in profiles and those of a folder. Never changed once loaded. */
typedef struct Profiles Profiles;

/* `folder` may be NULL. NULL on failure; *error then names the file and the cause, and the caller frees it. */
Profiles *profiles_load(const char *folder, char **error);
/* Before any check: has `name` stand for the document in `file`, as if a request held it. Fails as above. */
bool profiles_add_document(Profiles *profiles, const char *name, const char *file, char **error);
void profiles_free(Profiles *profiles);
/* The body of GET /v1/profiles. */
json_t *profiles_describe(Job *job, const Profiles *profiles);

/* Reads `profile` and `profileName` of a request's `device`, which may be NULL. */
const Profile *profiles_choose(Job *job, const Profiles *profiles, const JsonNode *device, const Trail *trail,
                               Report *report);
