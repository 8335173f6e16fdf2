/* Counts for Prometheus. Safe to call from any thread. */
#pragma once

#include "base/clock.h"

#include <stdatomic.h>
#include <stddef.h>

enum { METRICS_STATUSES = 600, METRICS_BUCKETS = 14, MOST_ROUTES = 24 };

/* The longest duration in each bucket. */
extern const double metrics_bucket_seconds[METRICS_BUCKETS];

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

/* `route` is an index, or MOST_ROUTES. */
void metrics_count(Metrics *metrics, size_t route, int status, Nanoseconds duration, uint64_t received, uint64_t sent);
