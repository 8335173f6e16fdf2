#include "http/metrics_page.h"

#include "registry/types.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

typedef struct Page {
    Job *job;
    Buffer *text;
    const char *const *routes;
    const char *name; /* of the metric that is being written */
} Page;

static PRINTF_LIKE(2, 3) void print(Page *page, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *text = job_vprintf(page->job, format, arguments);
    va_end(arguments);
    buffer_append(page->text, text, strlen(text));
}

static void begin_metric(Page *page, const char *name, const char *type, const char *help)
{
    page->name = name;
    print(page, "# HELP %s %s\n# TYPE %s %s\n", name, help, name, type);
}

static void write_value(Page *page, const char *name, unsigned long long value, const char *help)
{
    const char *suffix = strrchr(name, '_');
    begin_metric(page, name, strcmp(suffix, "_total") == 0 ? "counter" : "gauge", help);
    print(page, "%s %llu\n", name, value);
}

static void write_statuses(Page *page, const char *route, const RouteMetrics *counts)
{
    for (int status = 0; status < METRICS_STATUSES; status++) {
        unsigned long long count = counts->by_status[status];
        if (count > 0 || status == STATUS_OK)
            print(page, "%s{route=\"%s\",status=\"%d\"} %llu\n", page->name, route, status, count);
    }
}

static void write_durations(Page *page, const char *route, const RouteMetrics *counts)
{
    unsigned long long count = 0;
    for (size_t i = 0; i <= METRICS_BUCKETS; i++) {
        count += counts->by_duration[i];
        print(page, "%s_bucket{route=\"%s\",le=\"%s\"} %llu\n", page->name, route,
              i < METRICS_BUCKETS ? job_printf(page->job, "%g", metrics_bucket_seconds[i]) : "+Inf", count);
    }
    print(page, "%s_sum{route=\"%s\"} %.6f\n", page->name, route, (double)counts->nanoseconds / SECOND);
    print(page, "%s_count{route=\"%s\"} %llu\n", page->name, route, count);
}

static void write_bytes(Page *page, const char *route, const RouteMetrics *counts)
{
    print(page, "%s{route=\"%s\",direction=\"received\"} %llu\n", page->name, route,
          (unsigned long long)counts->received);
    print(page, "%s{route=\"%s\",direction=\"sent\"} %llu\n", page->name, route, (unsigned long long)counts->sent);
}

static void write_routes(Page *page, const Metrics *metrics,
                         void (*write_route)(Page *page, const char *route, const RouteMetrics *counts))
{
    for (size_t i = 0; page->routes[i]; i++)
        write_route(page, page->routes[i], &metrics->routes[i]);
    write_route(page, "other", &metrics->routes[MOST_ROUTES]);
}

/* 0 where there is no /proc. */
static unsigned long long resident_bytes(void)
{
    char text[128] = "";
    FILE *file = fopen("/proc/self/statm", "re");
    if (!file)
        return 0;
    const char *second_field = fgets(text, sizeof text, file) ? strchr(text, ' ') : NULL;
    fclose(file);
    return second_field ? strtoull(second_field, NULL, 10) * (unsigned long long)sysconf(_SC_PAGESIZE) : 0;
}

static void write_state(Page *page, Server *server)
{
    size_t running = 0, waiting = 0;
    workers_count(&server->workers, &running, &waiting);
    write_value(page, "vkvet_ready", server->phase == PHASE_SERVING, "1 until the daemon is told to stop.");
    write_value(page, "vkvet_connections", server->connections.count, "Open connections.");
    write_value(page, "vkvet_requests_in_flight", server->under_way, "Requests under way, with this one.");
    write_value(page, "vkvet_workers_busy", running, "Workers that have a request.");
    write_value(page, "vkvet_queue_length", waiting, "Requests that wait for a worker.");
    write_value(page, "vkvet_worker_requests_total", server->metrics.handed_over, "Requests handed to the workers.");
    write_value(page, "vkvet_request_memory_bytes", server->memory.used, "Memory that requests hold.");
    write_value(page, "vkvet_request_memory_limit_bytes", server->memory.limit, "The most that they may hold.");
    write_value(page, "vkvet_reloads_total", server->metrics.reloads, "Reloads on SIGHUP, with those that failed.");
    write_value(page, "vkvet_reload_failures_total", server->metrics.failed_reloads,
                "Reloads that kept old profiles or tokens.");
    write_value(page, "vkvet_log_lines_lost_total", server->log.dropped, "Lines that the log did not take.");
    write_value(page, "process_resident_memory_bytes", resident_bytes(), "Resident memory.");
    begin_metric(page, "process_cpu_seconds_total", "counter", "Processor time.");
    print(page, "%s %.3f\n", page->name, (double)clock_read(CLOCK_PROCESS_CPUTIME_ID) / SECOND);
}

Reply metrics_page(Job *job, Server *server, const char *const *routes)
{
    Page *page = &(Page){job, buffer_in_job(job), routes};
    begin_metric(page, "vkvet_build_info", "gauge", "The versions of the daemon and of its Vulkan registry.");
    print(page, "%s{version=\"" VKVET_VERSION "\",registry=\"" REGISTRY_VERSION "\"} 1\n", page->name);
    begin_metric(page, "vkvet_requests_total", "counter", "Requests that have ended; status 0 is no reply.");
    write_routes(page, &server->metrics, write_statuses);
    begin_metric(page, "vkvet_request_duration_seconds", "histogram",
                 "From a request's first line to its reply's end.");
    write_routes(page, &server->metrics, write_durations);
    begin_metric(page, "vkvet_body_bytes_total", "counter", "Bytes in bodies, as they travelled.");
    write_routes(page, &server->metrics, write_bytes);
    write_state(page, server);
    return reply_buffer(job, "text/plain; version=0.0.4; charset=utf-8", page->text);
}
