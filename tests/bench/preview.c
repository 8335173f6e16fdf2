/*
 * Clears, draws and resolves 1024x1024 at 4 samples here and on lavapipe, with the same threads.
 * Lavapipe's pipeline, images and commands are made beforehand; vkvet's time includes its set-up and memory.
 * Usage: bench_preview [THREADS]
 */
#include "base/processors.h"
#include "bench/timing.h"
#include "preview/lavapipe/lavapipe.h"
#include "preview/raster/threads.h"
#include "preview/seeded.h"

enum { SIZE = 1024, SAMPLES = 4 };

typedef struct Drawing {
    const LavapipeDraw *draw;
    RasterOptions options;
    RasterPixel *pixels;
} Drawing;

static void draw_on_lavapipe(Job *job, void *frame)
{
    (void)job;
    lavapipe_run(frame);
}

static void draw_here(Job *job, void *context)
{
    const Drawing *drawing = context;
    const LavapipeDraw *draw = drawing->draw;
    Raster *raster = raster_prepare(job, draw->state, draw->triangles, draw->count, drawing->options);
    raster_draw(raster, &(RasterOutput){drawing->pixels, {0, 0, SIZE, SIZE}});
}

/* Shows that both sides did the same work. */
static size_t count_differences(LavapipeDraw draw, const RasterPixel *ours)
{
    draw.read_back = true;
    LavapipeFrame frame = lavapipe_record(&draw);
    lavapipe_run(&frame);
    size_t count = 0;
    for (size_t i = 0; i < (size_t)SIZE * SIZE; i++) {
        bool differs = false;
        for (unsigned c = 0; c < 4; c++)
            differs |= abs(ours[i].rgba[c] - frame.resolved[i].rgba[c]) > 1;
        count += differs;
    }
    return count;
}

static void race(Job *job, const char *name, SeededScene scene, bool tests_depth, unsigned threads)
{
    RasterState state = raster_default_state(job, SIZE, SIZE, SAMPLES);
    LavapipeDraw draw = {&state, VK_FORMAT_R8G8B8A8_UNORM, .triangles = seeded_triangles(job, scene), scene.count};
    if (tests_depth) {
        state.depth = (RasterDepth){32, 1, .test = true, .write = true, .compare = VK_COMPARE_OP_LESS};
        draw.depth_format = VK_FORMAT_D32_SFLOAT;
    }
    LavapipeFrame frame = lavapipe_record(&draw);
    RasterPixel *pixels = JOB_NEW_ARRAY(job, RasterPixel, (size_t)SIZE * SIZE);
    double theirs = median_time(draw_on_lavapipe, &frame);
    double portable = median_time(draw_here, &(Drawing){&draw, {threads, .portable = true}, pixels});
    double ours = median_time(draw_here, &(Drawing){&draw, {threads}, pixels});
    printf("%-24s %8.2f %8.2f %6.1fx %9.2f %10zu\n", name, theirs, ours, theirs / ours, portable,
           count_differences(draw, pixels));
}

static void run_races(Job *job, void *context)
{
    unsigned threads = *(const unsigned *)context;
    printf("%s, %u threads, median of %d, in ms\n", lavapipe_open(threads), threads, ROUNDS);
    printf("%-24s %8s %8s %7s %9s %10s\n", "scene", "lavapipe", "vkvet", "ratio", "portable", "differing");
    const SeededScene large = {.seed = 1, .count = 8, .extent = 2, .grid = 0x1p-17F};
    const SeededScene small = {.seed = 2, .count = 10000, .extent = 0.0625F, .grid = 0x1p-17F};
    race(job, "8 large triangles", large, false, threads);
    race(job, "10,000 small triangles", small, false, threads);
    race(job, "8 large, depth test", large, true, threads);
    race(job, "10,000 small, depth test", small, true, threads);
}

int main(int count, char **arguments)
{
    long asked = count > 1 ? strtol(arguments[1], NULL, 10) : MINIMUM(processors_available(), MAX_THREADS);
    if (count > 2 || asked < 1 || asked > MAX_THREADS) {
        (void)fprintf(stderr, "usage: %s [THREADS, from 1 to 16]\n", arguments[0]);
        return EXIT_FAILURE;
    }
    time_job(run_races, &(unsigned){(unsigned)asked});
    return EXIT_SUCCESS;
}
