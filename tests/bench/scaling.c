/* What ten times the objects, commands or devices costs in time and memory. */
#include "base/huge_pages.h"
#include "bench/timing.h"
#include "service/service.h"
#include "support/json_patch.h"

#include <malloc.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

typedef struct Dimension {
    const char *name;
    void (*grow)(Job *job, json_t *description, size_t count);
    size_t count;
} Dimension;

typedef struct Load {
    const Service *service;
    const Dimension *dimension;
    size_t count;
    char *body;
} Load;

static void grow_objects(Job *job, json_t *description, size_t count)
{
    json_t *objects = json_object_get(description, "objects");
    for (size_t i = 1; i < count; i++)
        json_object_set(objects, job_printf(job, "pipeline%zu", i), json_object_get(objects, "pipeline"));
}

static void grow_commands(Job *job, json_t *description, size_t count)
{
    (void)job;
    json_t *commands =
        json_object_get(json_object_get(json_object_get(description, "commandBuffers"), "frame"), "commands");
    json_t *bind = json_array_get(commands, 1);
    json_t *draw = json_array_get(commands, 2);
    while (json_array_size(commands) < count) {
        json_array_insert(commands, json_array_size(commands) - 1, bind);
        json_array_insert(commands, json_array_size(commands) - 1, draw);
    }
}

static void grow_devices(Job *job, json_t *description, size_t count)
{
    grow_objects(job, description, 100);
    json_object_set_new(description, "devices", json_array());
    for (size_t i = 0; i < count; i++)
        json_array_append_new(json_object_get(description, "devices"), json_object());
}

static void write_body(Job *job, void *context)
{
    Load *load = context;
    json_t *description = description_base(job, "rendering-draw");
    load->dimension->grow(job, description, load->count);
    load->body = strdup(json_dumps(description, JSON_COMPACT));
}

static void validate(Job *job, void *context)
{
    const Load *load = context;
    Reply reply = service_validate(load->service, load->body, strlen(load->body));
    job_defer(job, free, reply.body);
    if (strncmp(reply.body, "{\"valid\":true", strlen("{\"valid\":true")) != 0)
        job_refuse(job, NULL, "The load is not valid: %.300s", reply.body);
}

static double resident_mebibytes(const char *field)
{
    char line[128];
    double kibibytes = 0;
    FILE *status = fopen("/proc/self/status", "r");
    while (status && fgets(line, sizeof line, status))
        if (strncmp(line, field, strlen(field)) == 0)
            kibibytes = strtod(line + strlen(field), NULL);
    if (status)
        (void)fclose(status);
    return kibibytes / 1024;
}

/* In a process of its own, whose peak is then that of this load alone. */
static double peak_mebibytes(Load *load)
{
    double peak = 0;
    int channel[2];
    malloc_trim(0);
    if (pipe(channel) != 0)
        exit(EXIT_FAILURE);
    if (fork() == 0) {
        for (size_t i = 0; i < MOST_SPARE_PAGES; i++)
            huge_pages_take(HUGE_PAGE); /* the load would else use what is already resident */
        double before = resident_mebibytes("VmRSS:");
        time_job(validate, load);
        peak = resident_mebibytes("VmHWM:") - before;
        _exit(write(channel[1], &peak, sizeof peak) != sizeof peak);
    }
    close(channel[1]);
    if (read(channel[0], &peak, sizeof peak) != sizeof peak)
        exit(EXIT_FAILURE);
    close(channel[0]);
    wait(NULL);
    return peak;
}

static double median(double *values)
{
    qsort(values, ROUNDS, sizeof *values, compare_times);
    return values[ROUNDS / 2];
}

/* The two loads take turns, so that a change in the machine's speed falls on both. Ten of the smaller make a round. */
static void compare(const Service *service, const Dimension *dimension)
{
    enum { FACTOR = 10 };
    Load few = {service, dimension, dimension->count}, many = {service, dimension, FACTOR * dimension->count};
    time_job(write_body, &few);
    time_job(write_body, &many);
    double few_peak = peak_mebibytes(&few), many_peak = peak_mebibytes(&many);
    double few_times[ROUNDS] = {0}, many_times[ROUNDS], ratios[ROUNDS];
    for (size_t round = 0; round < ROUNDS; round++) {
        for (size_t i = 0; i < FACTOR; i++)
            few_times[round] += time_job(validate, &few) / FACTOR;
        many_times[round] = time_job(validate, &many);
        ratios[round] = many_times[round] / few_times[round];
    }
    printf("%6zu -> %6zu %-9s  %7.2f -> %7.2f ms (x%.1f)  %6.1f -> %6.1f MiB (x%.1f)\n", few.count, many.count,
           dimension->name, median(few_times), median(many_times), median(ratios), few_peak, many_peak,
           many_peak / few_peak);
    (void)fflush(stdout);
    free(few.body);
    free(many.body);
}

int main(void)
{
    static const Dimension dimensions[] = {{"pipelines", grow_objects, 50},   {"pipelines", grow_objects, 500},
                                           {"pipelines", grow_objects, 5000}, {"commands", grow_commands, 500},
                                           {"commands", grow_commands, 5000}, {"commands", grow_commands, 50000},
                                           {"devices", grow_devices, 6}};
    char *error = NULL;
    Service *service = service_open(&(ServiceOptions){0}, &error);
    if (!service)
        return EXIT_FAILURE;
    for (const Dimension *dimension = dimensions; dimension < dimensions + COUNT_OF(dimensions); dimension++)
        compare(service, dimension);
    service_close(service);
    return EXIT_SUCCESS;
}
