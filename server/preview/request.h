/* The "preview" member of a description. */
#pragma once

#include "base/node.h"
#include "preview/scenes.h"

enum {
    PREVIEW_MAX_TRIANGLES = 100000,
    PREVIEW_MAX_PROBES = 4096,
    PREVIEW_MAX_VIEWS = 72,
    PREVIEW_MAX_ZOOM = 256,
    PREVIEW_MAX_VALUE = 1000000, /* of a coordinate or a colour, either side of 0 */
    ZOOM_THAT_SHOWS_SAMPLES = 16,
    LEAST_ZOOM_FOR_SAMPLES = 8,
};

typedef enum ViewKind {
    VIEW_RESOLVED,
    VIEW_SINGLE_SAMPLED,
    VIEW_SIDE_BY_SIDE,
    VIEW_DIFFERENCE,
    VIEW_COVERAGE,
    VIEW_INVOCATIONS,
    VIEW_DEPTH,
    VIEW_STENCIL,
    VIEW_PATTERN,
    VIEW_SAMPLE,
} ViewKind;

typedef struct View {
    ViewKind kind;
    unsigned sample; /* of VIEW_SAMPLE; not yet checked against the sample count */
    const char *name;
    const Trail *trail;
} View;

typedef struct PreviewRequest {
    const Trail *trail;
    const char *pipeline, *command_buffer; /* at most one */
    bool has_attachment;
    unsigned attachment;
    unsigned width, height;
    bool has_clear;
    float clear[4];
    const Scene *scene; /* NULL if the request has triangles of its own */
    Mesh mesh;
    View *views;
    size_t view_count;
    RasterWindow region;
    unsigned zoom;
    bool shows_samples;
    RasterProbe *probes;
    size_t probe_count;
} PreviewRequest;

/* `json` may be NULL, for the defaults. Refuses whatever it does not know, and whatever is over a limit. */
PreviewRequest preview_request_read(Job *job, const JsonNode *json);
