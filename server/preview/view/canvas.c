#include "preview/view/canvas.h"

#include <math.h>

RasterPixel pixel_rgb(uint32_t rgb)
{
    return (RasterPixel){{(uint8_t)(rgb >> 16), (uint8_t)(rgb >> 8), (uint8_t)rgb, 0xff}};
}

RasterPixel pixel_mix(RasterPixel a, RasterPixel b, float share)
{
    for (unsigned c = 0; c < 4; c++)
        a.rgba[c] = (uint8_t)((float)a.rgba[c] + (float)(b.rgba[c] - a.rgba[c]) * share + 0.5F);
    return a;
}

static RasterPixel *pixel_at(const Canvas *canvas, int x, int y)
{
    return &canvas->pixels[(size_t)y * canvas->width + x];
}

void canvas_rectangle(const Canvas *canvas, int x, int y, int width, int height, RasterPixel color)
{
    int right = MINIMUM(x + width, canvas->width), bottom = MINIMUM(y + height, canvas->height);
    for (int row = MAXIMUM(y, 0); row < bottom; row++)
        for (int column = MAXIMUM(x, 0); column < right; column++)
            *pixel_at(canvas, column, row) = color;
}

void canvas_disc(const Canvas *canvas, float x, float y, float radius, RasterPixel color)
{
    int right = MINIMUM((int)(x + radius) + 1, canvas->width), bottom = MINIMUM((int)(y + radius) + 1, canvas->height);
    for (int row = MAXIMUM((int)(y - radius), 0); row < bottom; row++) {
        for (int column = MAXIMUM((int)(x - radius), 0); column < right; column++) {
            float dx = (float)column + 0.5F - x, dy = (float)row + 0.5F - y;
            float share = radius + 0.5F - sqrtf(dx * dx + dy * dy);
            RasterPixel *pixel = pixel_at(canvas, column, row);
            if (share > 0)
                *pixel = share < 1 ? pixel_mix(*pixel, color, share) : color;
        }
    }
}

static void draw_digit(const Canvas *canvas, int left, int top, unsigned digit, int scale, RasterPixel color)
{
    /* An octal digit for each row. */
    static const uint16_t glyphs[10] = {075557, 026227, 071747, 071717, 055711, 074717, 074757, 071122, 075757, 075717};
    for (int square = 0; square < 15; square++)
        if (glyphs[digit] >> (14 - square) & 1)
            canvas_rectangle(canvas, left + square % 3 * scale, top + square / 3 * scale, scale, scale, color);
}

void canvas_number(const Canvas *canvas, int x, int y, unsigned number, int scale, RasterPixel color)
{
    int top = y - 5 * scale / 2;
    if (number >= 10)
        draw_digit(canvas, x - 7 * scale / 2, top, number / 10, scale, color);
    draw_digit(canvas, number >= 10 ? x + (scale + 1) / 2 : x - 3 * scale / 2, top, number % 10, scale, color);
}
