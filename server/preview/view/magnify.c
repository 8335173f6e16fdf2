#include "preview/view/magnify.h"

#include "preview/view/canvas.h"

#include <math.h>

typedef struct Magnifier {
    const Panel *panels;
    unsigned count;
    RasterWindow region;
    int zoom;
    Canvas strip; /* one row of the region, magnified; a single line if its lines are all alike */
} Magnifier;

/* A colour that shows against `pixel`, by as much as `share`. */
static RasterPixel contrast(RasterPixel pixel, float share)
{
    bool is_bright = 2 * pixel.rgba[0] + 7 * pixel.rgba[1] + pixel.rgba[2] > 1280;
    return pixel_mix(pixel, pixel_rgb(is_bright ? 0 : 0xffffff), share);
}

/* A merged colour sample appears at every place that it stands for, and a truncated sample at none. */
static void draw_samples(const Magnifier *magnifier, const Panel *panel, int left, unsigned x, unsigned y)
{
    const RasterState *state = panel->state;
    size_t pixel = (size_t)y * magnifier->region.width + x;
    const SamplePoint *points = pattern_at(&state->pattern, magnifier->region.x + x, magnifier->region.y + y);
    unsigned run = state->reduction.merge ? state->pattern.samples / state->color.samples : 1;
    float side = (float)magnifier->zoom;
    float radius = fmaxf(side * fminf(0.11F, 0.26F / sqrtf((float)state->pattern.samples)), 1.2F);
    RasterPixel rim = contrast(panel->pixels[pixel], 0.45F), line = contrast(panel->pixels[pixel], 0.15F);
    canvas_rectangle(&magnifier->strip, left, 0, magnifier->zoom, 1, line);
    canvas_rectangle(&magnifier->strip, left, 0, 1, magnifier->zoom, line);
    for (unsigned i = 0; i < state->color.samples * run; i++) {
        float across = fminf(fmaxf((float)points[i].x * side / SUBPIXELS, radius), side - radius) + (float)left;
        float down = fminf(fmaxf((float)points[i].y * side / SUBPIXELS, radius), side - radius);
        canvas_disc(&magnifier->strip, across, down, radius + 0.7F, rim);
        canvas_disc(&magnifier->strip, across, down, radius, panel->samples[pixel * state->color.samples + i / run]);
    }
}

static void draw_strip(const Magnifier *magnifier, unsigned y)
{
    unsigned width = magnifier->region.width;
    int left = 0, zoom = magnifier->zoom;
    for (const Panel *panel = magnifier->panels; panel < magnifier->panels + magnifier->count; panel++) {
        for (unsigned x = 0; x < width; x++, left += zoom) {
            canvas_rectangle(&magnifier->strip, left, 0, zoom, zoom, panel->pixels[(size_t)y * width + x]);
            if (panel->samples)
                draw_samples(magnifier, panel, left, x, y);
        }
    }
}

static const RasterPixel *magnified_row(void *context, unsigned y)
{
    const Magnifier *magnifier = context;
    if (magnifier->zoom == 1 && magnifier->count == 1)
        return &magnifier->panels->pixels[(size_t)y * magnifier->region.width];
    if (y % magnifier->zoom == 0)
        draw_strip(magnifier, y / magnifier->zoom);
    return &magnifier->strip.pixels[(size_t)(y % magnifier->strip.height) * magnifier->strip.width];
}

Png magnify_panels(Job *job, const Panel *panels, unsigned count, RasterWindow region, unsigned zoom)
{
    unsigned width = count * region.width * zoom, lines = panels->samples ? zoom : 1;
    Canvas strip = {JOB_NEW_ARRAY(job, RasterPixel, (size_t)width * lines), (int)width, (int)lines};
    return png_encode(job, width, region.height * zoom, magnified_row,
                      &(Magnifier){panels, count, region, (int)zoom, strip});
}
