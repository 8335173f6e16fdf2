/* The daemon's settings, from its flags and from VKVET_… variables. A flag wins over its variable. */
#pragma once

#include "base/budget.h"

/* Text is NULL unless it was given or has a default. docs/operation.md says what each means. */
typedef struct Settings {
    const char *listen, *profiles, *log;
    size_t threads, workers, queue, shader_cache, drain_seconds;

    const char *tokens, *tls_certificate, *tls_key;
    const char *allowed_origins, *allowed_hosts; /* separated by commas */
    bool allows_anonymous;
    size_t rate_limit, rate_burst;

    size_t max_body, max_memory, max_total_memory, max_connections, max_seconds, idle_seconds;
    RequestLimits limits;
} Settings;

/* Ends the process after --help or --version (status 0), or after naming a faulty setting (status 2). */
Settings settings_read(int argc, char **argv);

/* Steps through a list of a setting: moves `*list`, which may be NULL, to its next item. Its length, or 0 at the end.
 */
size_t settings_next_item(const char **list);
