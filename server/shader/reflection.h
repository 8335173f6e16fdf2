/* All that the rules ask of a SPIR-V module. Nothing here depends on a device. Names come in quotes, for messages. */
#pragma once

#include "registry/types.h"
#include "shader/words.h"

#define NOT_DECORATED UINT32_MAX

typedef enum Scalar { SCALAR_NONE, SCALAR_BOOL, SCALAR_FLOAT, SCALAR_SINT, SCALAR_UINT } Scalar;

/* Things that code does, which a device or a pipeline may not allow. Neighbours that differ in width are in order. */
typedef enum Use {
    USE_DEVICE_SCOPE,
    USE_QUEUE_FAMILY_SCOPE,
    USE_SUBGROUP_CLOCK,
    USE_DEVICE_CLOCK,
    USE_BUFFER_INT64_ATOMIC,
    USE_SHARED_INT64_ATOMIC,
    USE_IMAGE_INT64_ATOMIC,
    USE_BUFFER_FLOAT_ATOMIC,
    USE_SHARED_FLOAT_ATOMIC,
    USE_IMAGE_FLOAT_ATOMIC,
    USE_FLOAT16_ATOMIC,
    USE_FLOAT32_ATOMIC,
    USE_FLOAT64_ATOMIC,
    USE_FLOAT16_VECTOR_ATOMIC,
    USE_BUFFER_8_BIT,
    USE_BUFFER_16_BIT,
    USE_UNIFORM_8_BIT,
    USE_UNIFORM_16_BIT,
    USE_PUSH_8_BIT,
    USE_PUSH_16_BIT,
    USE_INTERFACE_16_BIT,
    USE_INITIALIZED_SHARED,
    USE_FORMATLESS_WRITABLE,
    USE_FORMATLESS_READABLE,
    USE_INPUT_WITHOUT_INDEX,
    USE_INPUT_ARRAY_WITHOUT_INDEX,
    USE_SHORT_TEXEL,
    USE_VARIABLE_OFFSET,
    USE_SUBGROUP_OPERATION,
    USE_QUAD_OPERATION,
    USE_EXTENDED_SUBGROUP_TYPE,
    USE_VARIABLE_BROADCAST,
    USE_VARIABLE_QUAD_BROADCAST,
    USE_CLUSTERED_ROTATE,
    USE_FAST_MATH_DEFAULT_16,
    USE_FAST_MATH_DEFAULT_32,
    USE_FAST_MATH_DEFAULT_64,
    USE_FAST_MATH_16,
    USE_FAST_MATH_32,
    USE_FAST_MATH_64,
    USE_RAY_QUERY_SKIPS_ALL,
    USE_RAY_QUERY_CULLS_TWICE,
    USE_RAY_QUERY_OPACITY_TWICE,
    USE_REPACK,
    USE_MESH_OUTPUTS,
    USE_INTERPOLATE_AT_SAMPLE,
    USE_COLOR_ATTACHMENT_READ,
    USE_DEPTH_ATTACHMENT_READ,
    USE_STENCIL_ATTACHMENT_READ,
    USE_MATRIX_NV,
    USE_MATRIX,
    USE_SUBGROUP_MATRIX,
    USE_WORKGROUP_MATRIX,
    USE_COOPERATIVE_VECTOR,
    USE_COUNT,
} Use;

/* Operands that have limits, where they are constants. */
typedef enum Measure {
    MEASURE_TEXEL_OFFSET,
    MEASURE_GATHER_OFFSET,
    MEASURE_EMITTED_STREAM,
    MEASURE_STREAM,
    MEASURE_XFB_STRIDE,
    MEASURE_MESH_VERTICES,
    MEASURE_MESH_PRIMITIVES,
    MEASURE_TASKS_X,
    MEASURE_TASKS_Y,
    MEASURE_TASKS_Z,
    MEASURE_TASKS,
    MEASURE_MATRIX_SIDE,
    MEASURE_VECTOR_COMPONENTS,
    MEASURE_COUNT,
} Measure;

typedef struct Span {
    bool is_set;
    double least, most;
} Span;

typedef struct Uses {
    const char *by[USE_COUNT]; /* the first instruction or variable that does it, or NULL */
    Span spans[MEASURE_COUNT];
} Uses;

/* What one variable has of one location. */
typedef struct Slot {
    const char *name;
    uint32_t location, index;
    uint8_t components; /* a mask of 32-bit words */
    uint8_t width, vector_size;
    Scalar scalar;
    bool is_second_half; /* of a 64-bit vector */
    bool is_in_aggregate, is_patch, is_per_primitive, is_written, may_be_written, is_used;
} Slot;

typedef struct BuiltIn {
    uint32_t kind;   /* SpvBuiltIn */
    uint32_t length; /* of an array; 0 if it is none, or its length is not known */
    uint32_t stream;
    bool is_in_block, is_used, is_written;
    bool may_be_written;    /* it is written, initialised, or handed to a function */
    bool is_always_written; /* outside any branch or loop */
} BuiltIn;

/* An entry point's inputs, or its outputs. */
typedef struct Interface {
    const Slot *slots; /* by location */
    const BuiltIn *built_ins;
    uint32_t slot_count, built_in_count;
    uint64_t location_end; /* one more than the last location */
    const char *last_name; /* of the variable there */
    bool is_partial;       /* some slots are not listed: an array's length is not known, or is beyond any device */
    const char *per_sample_name; /* of a variable that is decorated with Sample, or NULL */
} Interface;

typedef enum ResourceKind {
    RESOURCE_UNKNOWN,
    RESOURCE_SAMPLER,
    RESOURCE_SAMPLED_IMAGE,
    RESOURCE_COMBINED_IMAGE,
    RESOURCE_STORAGE_IMAGE,
    RESOURCE_UNIFORM_TEXELS,
    RESOURCE_STORAGE_TEXELS,
    RESOURCE_UNIFORM_BUFFER,
    RESOURCE_STORAGE_BUFFER,
    RESOURCE_INPUT_ATTACHMENT,
    RESOURCE_ACCELERATION_STRUCTURE,
    RESOURCE_WEIGHT_IMAGE,
    RESOURCE_BLOCK_MATCH_IMAGE,
} ResourceKind;

/* A variable that needs a descriptor, and that the entry point's call tree uses. */
typedef struct Resource {
    const char *name;
    ResourceKind kind;
    uint32_t set, binding;
    uint32_t count; /* 1 unless it is an array; 0 if the length is not known */
    bool is_array, is_writable, is_written;
    /* Of an image. */
    bool is_multisampled;
    Scalar scalar;
    uint32_t attachment_index; /* or NOT_DECORATED */
    uint64_t read_elements;    /* a mask of those that are read by a constant index */
} Resource;

typedef struct PushBlock {
    const char *name; /* NULL if the entry point uses none */
    uint64_t start, end;
} PushBlock;

/* An output that transform feedback captures. */
typedef struct Capture {
    const char *name;
    uint32_t buffer, stream;
    uint64_t end; /* its offset plus its size */
} Capture;

typedef struct Mode {
    uint32_t kind;      /* SpvExecutionMode */
    uint32_t values[3]; /* ids are resolved; 0 where that is not possible */
} Mode;

typedef struct EntryPoint {
    const char *name, *quoted_name;
    uint32_t model;              /* SpvExecutionModel */
    VkShaderStageFlagBits stage; /* 0 for a model that Vulkan lacks */
    const Mode *modes;
    const Resource *resources;
    const Capture *captures; /* by buffer */
    uint32_t mode_count, resource_count, capture_count;
    Interface inputs, outputs;
    PushBlock push;
    Uses uses;
    uint32_t workgroup[3];                    /* 0 where it is not known */
    uint64_t shared_size, padded_shared_size; /* the least and the most that a device may take */
    uint64_t payload_size;
    uint64_t vertex_locations, primitive_locations; /* that the outputs take, with the built-ins */
    bool has_unknown_length;                        /* an array that a size above depends on */
} EntryPoint;

typedef struct SpecConstant {
    const char *name;
    uint32_t id, size;
} SpecConstant;

typedef struct Reflection {
    uint32_t version;
    const uint32_t *capabilities;
    const char *const *extensions;      /* valid UTF-8, without quotes */
    const SpecConstant *spec_constants; /* by id */
    const EntryPoint *entries;
    uint32_t capability_count, extension_count, spec_constant_count, entry_count;
    bool is_specializable; /* it has constants of that kind, with an id or without */
    Uses uses;             /* of the whole module */
} Reflection;

/*
 * Safe on any code in which code_fault() finds nothing, valid or not. The result is in `kept`. Refuses, through
 * either job, a module that takes more than a fixed number of steps. Specialisation constants count as not known.
 */
const Reflection *shader_reflect(Job *kept, Job *scratch, Code code);

bool reflection_declares(const Reflection *reflection, uint32_t capability);
/* Each is NULL if there is none; `entry` may be NULL. */
const Mode *entry_mode(const EntryPoint *entry, uint32_t kind);
const BuiltIn *entry_input(const EntryPoint *entry, uint32_t built_in);
const BuiltIn *entry_output(const EntryPoint *entry, uint32_t built_in);

/* The slots at one location. */
typedef struct Slots {
    const Slot *begin, *end;
} Slots;

Slots interface_at(const Interface *interface, uint32_t location);
