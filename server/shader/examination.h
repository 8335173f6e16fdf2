/* The calls to SPIRV-Tools' validator, which may crash or stall, and so are only for an isolated process. */
#pragma once

#include "shader/isolation.h"
#include "shader/validator.h"

enum { LONGEST_DETAIL = 1000 };

typedef struct Answer {
    uint8_t verdict, needed_layouts, is_plain; /* as in a Validation */
    char detail[LONGEST_DETAIL + 2];
} Answer;

/* An IsolatedWork. Its input is an Environment and then the code; its result is an Answer. */
bool examine_module(Bytes input, void *result);
