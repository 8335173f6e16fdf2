/* The calls to SPIRV-Tools' validator, which may crash or stall, and so are only for an isolated process. */
#pragma once

#include "shader/environment.h"
#include "shader/errand.h"
#include "shader/validation.h"

enum { LONGEST_DETAIL = 1000, LONGEST_SKIPPED = 100 };

typedef struct Question {
    Environment environment;
    uint32_t likely_layouts; /* none of which the code can do without; see layouts_predict() */
} Question;

typedef struct Answer {
    uint8_t verdict, needed_layouts, is_plain, needed_descriptors, has_new_interface; /* as in a Validation */
    char detail[LONGEST_DETAIL + 2], skipped[LONGEST_SKIPPED + 2];
} Answer;

/* An IsolatedWork. Its input is a Question and then the code; its result is an Answer. */
bool examine_module(Bytes input, void *result);
