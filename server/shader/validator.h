/* SPIRV-Tools' validator, kept from crashing or stalling its caller. */
#pragma once

#include "base/job.h"
#include "shader/words.h"

/* Block layouts that a device may allow beyond those of Vulkan 1.0, the rarest first. */
enum { LAYOUT_SCALAR_WORKGROUP = 1, LAYOUT_SCALAR = 2, LAYOUT_STANDARD_UNIFORM = 4, LAYOUT_RELAXED = 8 };

enum { NEWEST_VULKAN_MINOR = 4 };

enum { DESCRIPTOR_SAMPLER, DESCRIPTOR_IMAGE, DESCRIPTOR_BUFFER, DESCRIPTOR_TENSOR, DESCRIPTOR_KIND_COUNT };

/* Of a descriptor in a heap, as a shader sees it. */
typedef struct DescriptorLayout {
    uint32_t size, alignment; /* 0: not known */
} DescriptorLayout;

/* All of a device that the validator's answer depends on. It has no padding, so that it can be compared as bytes. */
typedef struct Environment {
    uint8_t vulkan_minor, layouts;
    bool has_spirv_1_4, has_local_size_id;
    DescriptorLayout descriptors[DESCRIPTOR_KIND_COUNT]; /* only for code that uses heaps */
} Environment;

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

/* `code` is one in which code_fault() finds nothing. `deadline` is by clock_now(), or 0. */
Validation shader_validate(Job *job, Code code, Environment environment, Nanoseconds deadline);

/* Where `code` is validated to learn whether it can do with only `layouts`. */
Environment environment_reduce(Environment environment, Code code, unsigned layouts);

/* Such as "v2026.4". */
const char *validator_version(void);
