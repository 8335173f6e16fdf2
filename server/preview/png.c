#include "preview/png.h"

#include <spng.h>
#include <stdlib.h>

enum { SMALL_PICTURE = 256 * 256 };

/* Choosing a filter for each row would take three times as long as compressing it. */
static int configure(spng_ctx *encoder, unsigned width, unsigned height)
{
    struct spng_ihdr header = {width, height, 8, SPNG_COLOR_TYPE_TRUECOLOR_ALPHA};
    bool small = (size_t)width * height <= SMALL_PICTURE;
    return spng_set_option(encoder, SPNG_ENCODE_TO_BUFFER, 1) ||
           spng_set_option(encoder, SPNG_FILTER_CHOICE, small ? SPNG_DISABLE_FILTERING : SPNG_FILTER_CHOICE_UP) ||
           spng_set_option(encoder, SPNG_IMG_COMPRESSION_LEVEL, 1) ||
           spng_set_option(encoder, SPNG_IMG_COMPRESSION_STRATEGY, 0) ||
           spng_set_option(encoder, SPNG_IMG_MEM_LEVEL, small ? 4 : 6) || spng_set_ihdr(encoder, &header) ||
           spng_encode_image(encoder, NULL, 0, SPNG_FMT_PNG, SPNG_ENCODE_PROGRESSIVE | SPNG_ENCODE_FINALIZE);
}

Png png_encode(Job *job, unsigned width, unsigned height, PngRows *rows, void *context)
{
    Png png = {.width = width, .height = height};
    spng_ctx *encoder = spng_ctx_new(SPNG_CTX_ENCODER);
    int status = !encoder || configure(encoder, width, height) ? SPNG_EMEM : SPNG_OK;
    for (unsigned y = 0; y < height && status == SPNG_OK; y++)
        status = spng_encode_row(encoder, rows(context, y), width * sizeof(RasterPixel));
    void *bytes = status == SPNG_EOI ? spng_get_png_buffer(encoder, &png.size, &status) : NULL;
    spng_ctx_free(encoder);
    if (!bytes)
        job_fail(job, (Problem){STATUS_UNAVAILABLE,
                                job_printf(job, "The picture could not be encoded: %s.", spng_strerror(status))});
    job_defer(job, free, bytes);
    png.bytes = bytes;
    return png;
}
