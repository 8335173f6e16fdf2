/* What the validator made of a module. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

typedef enum Validity {
    VERDICT_VALID,
    VERDICT_INVALID,     /* the detail is the validator's message */
    VERDICT_TOO_NEW,     /* the detail names what the installed version does not know */
    VERDICT_CUT_SHORT,   /* too new as well, but it lacks its end; the detail says how that shows */
    VERDICT_CRASHED,     /* only damaged modules are known to do that */
    VERDICT_EXHAUSTED,   /* it took more time or memory than its size allows */
    VERDICT_INTERRUPTED, /* by the machine or the deadline; it says nothing of the module */
} Validity;

typedef struct Validation {
    Validity verdict;
    const char *detail;         /* in the job */
    uint8_t needed_layouts;     /* of valid code */
    bool is_plain;              /* it is valid even in its environment reduced to no layouts */
    uint8_t needed_descriptors; /* a bit for each kind that could not be much larger */
    bool has_new_interface;     /* what is too new is among the things that pipelines are compared with */
    const char *skipped;        /* names what was left out as too new, though it means nothing to a device; or NULL */
} Validation;
