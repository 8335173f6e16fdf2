/* Whole preview requests, without HTTP: the PNG's share of a small one, and the memory of the largest. */
#include "bench/timing.h"
#include "preview/png.h"
#include "preview/scenes.h"
#include "service/service.h"

#include <string.h>
#include <sys/resource.h>

enum { SMALL = 256 };

typedef struct Request {
    const Service *service;
    const char *scene;
    unsigned size, samples;
} Request;

static void ask(Job *job, void *context)
{
    const Request *request = context;
    const char *body = job_printf(job,
                                  "{\"objects\": {\"state\": {\"rasterizationSamples\": %u, \"sType\": "
                                  "\"VK_STRUCTURE_TYPE_PIPELINE_MULTISAMPLE_STATE_CREATE_INFO\"}}, "
                                  "\"preview\": {\"scene\": \"%s\", \"width\": %u, \"height\": %u}}",
                                  request->samples, request->scene, request->size, request->size);
    Reply reply = service_preview(request->service, body, strlen(body), false);
    job_defer(job, free, reply.body);
    if (reply.status != STATUS_OK || !strstr(reply.body, "\"png\""))
        job_refuse(job, NULL, "No picture: %s", reply.body);
}

static const RasterPixel *small_row(void *pixels, unsigned y)
{
    return (const RasterPixel *)pixels + (size_t)y * SMALL;
}

static void encode(Job *job, void *pixels)
{
    png_encode(job, SMALL, SMALL, small_row, pixels);
}

static void time_small_request(Job *job, void *service)
{
    RasterState state = raster_default_state(job, SMALL, SMALL, 4);
    Mesh mesh = scene_mesh(job, &scenes[0], &state);
    RasterPixel *pixels = JOB_NEW_ARRAY(job, RasterPixel, (size_t)SMALL * SMALL);
    raster_draw(raster_prepare(job, &state, mesh.triangles, mesh.count, (RasterOptions){0}),
                &(RasterOutput){pixels, {0, 0, SMALL, SMALL}});
    double whole = median_time(ask, &(Request){service, scenes[0].name, SMALL, 4}), png = median_time(encode, pixels);
    printf("256x256 at 4 samples: %.2f ms, of which the PNG takes %.2f ms (%.0f%%)\n", whole, png, 100 * png / whole);
}

int main(void)
{
    char *error = NULL;
    Service *service = service_open(&(ServiceOptions){0}, &error);
    if (!service) {
        (void)fprintf(stderr, "%s\n", error);
        free(error);
        return EXIT_FAILURE;
    }
    time_job(time_small_request, service);
    double largest = time_job(ask, &(Request){service, "planes", RASTER_MAX_SIZE, MAX_SAMPLES});
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    printf("4096x4096 at 64 samples, with depth: %.0f ms, and the process peaks at %ld MiB\n", largest,
           usage.ru_maxrss / 1024);
    service_close(service);
    return EXIT_SUCCESS;
}
