/* Counts for Prometheus. Safe to call from any thread. */
#pragma once

#include "base/clock.h"
#include "http/routes.h"

enum { METRICS_STATUSES = 600, METRICS_BUCKETS = 14 };

typedef struct RouteMetrics {
    atomic_ullong by_status[METRICS_STATUSES];
    atomic_ullong by_duration[METRICS_BUCKETS + 1];
    atomic_ullong nanoseconds, received, sent;
} RouteMetrics;

/* Starts as zero. */
typedef struct Metrics {
    RouteMetrics routes[MOST_ROUTES + 1]; /* the last for any other path */
    atomic_ullong handed_over, reloads, failed_reloads;
} Metrics;

/* `route` may be NULL. */
void metrics_count(Metrics *metrics, const Route *route, int status, Nanoseconds duration, uint64_t received,
                   uint64_t sent);

/* The route's answer, in the text format 0.0.4. */
Reply metrics_answer(const HttpRequest *request);
