/* The resolve preview of a description. */
#pragma once

#include "model/model.h"
#include "report/report.h"

typedef struct PreviewImage {
    const void *png; /* lives in the job; NULL if nothing could be drawn */
    size_t size;
} PreviewImage;

/*
 * Draws what description->preview asks for, on at most `threads` threads, adds `images`, `probes` and
 * `assumptions` to `reply`, and returns the first image. Refuses a request that cannot be read.
 */
PreviewImage preview_draw(Description *description, const Device *device, unsigned threads, Report *report,
                          json_t *reply);
