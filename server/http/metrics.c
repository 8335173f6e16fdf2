#include "http/metrics.h"

const double metrics_bucket_seconds[METRICS_BUCKETS] = {0.0001, 0.00025, 0.0005, 0.001, 0.0025, 0.005, 0.01,
                                                        0.025,  0.1,     0.25,   1,     2.5,    10,    60};

void metrics_count(Metrics *metrics, size_t route, int status, Nanoseconds duration, uint64_t received, uint64_t sent)
{
    RouteMetrics *counts = &metrics->routes[route];
    size_t bucket = 0;
    while (bucket < METRICS_BUCKETS && (double)duration > metrics_bucket_seconds[bucket] * SECOND)
        bucket++;
    counts->by_status[status < METRICS_STATUSES ? status : 0]++;
    counts->by_duration[bucket]++;
    counts->nanoseconds += (uint64_t)duration;
    counts->received += received;
    counts->sent += sent;
}
