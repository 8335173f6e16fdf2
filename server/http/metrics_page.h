/* The daemon's counts and its present state, in the text format 0.0.4 of Prometheus. */
#pragma once

#include "http/state.h"
#include "service/reply.h"

/* `routes` has the name for each index that metrics_count() was given, and ends in NULL. */
Reply metrics_page(Job *job, Server *server, const char *const *routes);
