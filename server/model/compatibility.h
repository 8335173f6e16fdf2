/* The specification's "Render Pass Compatibility". */
#pragma once

#include "model/render_pass.h"

typedef struct PassDifference {
    /* A clause that gives the first pass's value first, to follow `"a" is not compatible with "b": `, such as
     * `samples of colour attachment 0 of subpass 0 is VK_SAMPLE_COUNT_4_BIT in "a" and … in "b"`. */
    const char *text;
    Place first, second; /* where each pass says so */
} PassDifference;

/* The first difference that matters; NULL if the passes are compatible or either is NULL. */
const PassDifference *render_pass_difference(Job *job, const RenderPass *first, const RenderPass *second);
