#include "preview/view/diagram.h"

#include "preview/view/canvas.h"

enum { MARGIN = 16, DIVISIONS = 16 };
enum { PAPER = 0xffffff, FINE_LINE = 0xe4e7eb, CENTRE_LINE = 0xb8c0c9, BORDER = 0x303840 };
enum { LIVE = 0x1559b7, MASKED = 0xc92a2a };

static int cell_side(const SamplePattern *pattern)
{
    int wanted = pattern->samples > 16 ? 384 : 256, room = 1024 / (int)MAXIMUM(pattern->width, pattern->height);
    return MINIMUM(wanted, room / DIVISIONS * DIVISIONS);
}

VkExtent2D diagram_size(const SamplePattern *pattern)
{
    return (VkExtent2D){pattern->width * cell_side(pattern) + 2 * MARGIN,
                        pattern->height * cell_side(pattern) + 2 * MARGIN};
}

static void rule_lines(const Canvas *canvas, int first, int spacing, int thickness, uint32_t rgb)
{
    int width = canvas->width - 2 * MARGIN, height = canvas->height - 2 * MARGIN, start = MARGIN - thickness / 2;
    for (int x = first; x <= width; x += spacing)
        canvas_rectangle(canvas, start + x, start, thickness, height + thickness, pixel_rgb(rgb));
    for (int y = first; y <= height; y += spacing)
        canvas_rectangle(canvas, start, start + y, width + thickness, thickness, pixel_rgb(rgb));
}

static void draw_sample(const Canvas *canvas, int x, int y, unsigned index, bool live, int scale)
{
    float radius = 5.0F * (float)scale + 1;
    canvas_disc(canvas, (float)x, (float)y, radius, pixel_rgb(live ? LIVE : MASKED));
    if (!live) {
        for (int step = -5 * scale - 2; step <= 5 * scale + 2; step++)
            canvas_disc(canvas, (float)(x + step), (float)(y - step), 1.2F, pixel_rgb(MASKED));
        canvas_disc(canvas, (float)x, (float)y, radius - 1.5F, pixel_rgb(PAPER));
    }
    canvas_number(canvas, x, y, index, scale, pixel_rgb(live ? PAPER : MASKED));
}

static const RasterPixel *canvas_row(void *context, unsigned y)
{
    const Canvas *canvas = context;
    return &canvas->pixels[(size_t)y * canvas->width];
}

Png diagram_draw(Job *job, const RasterState *state)
{
    const SamplePattern *pattern = &state->pattern;
    VkExtent2D size = diagram_size(pattern);
    Canvas canvas = {JOB_NEW_ARRAY(job, RasterPixel, (size_t)size.width * size.height), (int)size.width,
                     (int)size.height};
    int side = cell_side(pattern);
    canvas_rectangle(&canvas, 0, 0, canvas.width, canvas.height, pixel_rgb(PAPER));
    rule_lines(&canvas, 0, side / DIVISIONS, 1, FINE_LINE);
    rule_lines(&canvas, side / 2, side, 1, CENTRE_LINE);
    rule_lines(&canvas, 0, side, 2, BORDER);
    for (unsigned cell = 0; cell < pattern->width * pattern->height; cell++) {
        int column = (int)(cell % pattern->width), row = (int)(cell / pattern->width);
        const SamplePoint *points = pattern_at(pattern, column, row);
        for (unsigned i = pattern->samples; i-- > 0;)
            draw_sample(&canvas, MARGIN + column * side + points[i].x * side / SUBPIXELS,
                        MARGIN + row * side + points[i].y * side / SUBPIXELS, i, state->sample_mask >> i & 1,
                        side >= 192 ? 2 : 1);
    }
    return png_encode(job, size.width, size.height, canvas_row, &canvas);
}
