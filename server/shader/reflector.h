/* What the files of reflection share. */
#pragma once

#include "shader/module.h"

/* Masks of a variable's fields or elements. Those from the 64th on share the last bit. */
typedef struct Access {
    uint64_t used, read, written, maybe_written, always_written;
    Sampling sampling;
    bool is_always_used, is_length_queried;
} Access;

/* A global variable. */
struct Variable {
    const Id *id;
    const Type *type; /* what it points to */
    uint32_t storage; /* SpvStorageClass */
    bool is_initialized;
    const char *name; /* for messages, once it was asked for */
    uint32_t visit;   /* the entry point that `access` is of */
    Access access;
};

typedef struct Reflector {
    Job *kept;
    Module *module;
    const char **flaws; /* the reflection's */
    uint32_t visit;     /* counts the entry points */
    Variable **used;    /* by the current one's call tree */
    uint32_t used_count;
    bool has_cooperative_vectors, has_long_vectors; /* the capabilities, which share OpTypeVectorIdEXT */
} Reflector;

enum { LONGEST_NAME = 60 };

const char *name_quote(Reflector *reflector, const char *text);
/* `fallback` is a name that may be NULL or empty. */
const char *id_name(Reflector *reflector, const Id *id, const char *fallback);
const char *variable_name(Reflector *reflector, Variable *variable);
/* `fallback`, which has its quotes, if the field has no name. */
const char *field_name(Reflector *reflector, const Field *field, const char *fallback);

/* What the current entry point's call tree does with it. */
static inline Access variable_access(const Reflector *reflector, const Variable *variable)
{
    return variable->visit == reflector->visit ? variable->access : (Access){0};
}

static inline uint64_t part_bit(uint64_t index)
{
    return UINT64_C(1) << MINIMUM(index, 63);
}

/* For module_index(): makes each global's Variable, and follows pointers and images back to them. */
void origin_trace(Module *module, Id *id, void *context);
/* Fills `used`, each variable's access, and `uses`, for the call tree of a function. */
void access_walk(Reflector *reflector, uint32_t function, Uses *uses);

/* Whether it has a result, and an image or a sampled image as its first operand. */
bool is_image_opcode(uint32_t opcode);
/* Whether it samples an image, sparse or not; fetches and gathers do not count. */
bool is_sample_opcode(uint32_t opcode);
/* The word with an instruction's mask of image operands; 0 if it cannot have any. */
uint32_t image_operands_word(uint32_t opcode);
/* An instruction's pointer, if it is an atomic one; else NULL. */
const Id *atomic_pointer(const Module *module, const uint32_t *instruction);
void span_add(Span *span, double value);
void uses_note(Reflector *reflector, Uses *uses, const uint32_t *instruction);

/* For an instruction that is certain to run. */
void mesh_indices_measure(const Module *module, Uses *uses, const uint32_t *instruction);

/* Keeps the text unless there is an earlier flaw of the kind. */
void flaw_note(Reflector *reflector, Flaw flaw, const char *format, ...) PRINTF_LIKE(3, 4);
void flaws_in_instruction(Reflector *reflector, const uint32_t *instruction);
/* Both take a reflected entry point with its OpEntryPoint. */
void flaws_in_entry(Reflector *reflector, const EntryPoint *entry, const uint32_t *instruction);
void flaws_in_offsets(Reflector *reflector, const EntryPoint *entry, const uint32_t *instruction);

/* The word of an OpEntryPoint at which the ids of its interface begin. */
static inline uint32_t interface_word(const uint32_t *instruction)
{
    return 4 + (uint32_t)(strlen(string_of(instruction, 3)) / sizeof *instruction);
}

static inline bool is_primitive_index(uint32_t built_in)
{
    return built_in >= SpvBuiltInPrimitivePointIndicesEXT && built_in <= SpvBuiltInPrimitiveTriangleIndicesEXT;
}

/* Whether an input or output is an array with an element for each vertex or primitive, which takes no locations. */
bool variable_is_arrayed(const EntryPoint *entry, const Variable *variable);
/* `instruction` is the OpEntryPoint. */
void interface_reflect(Reflector *reflector, EntryPoint *entry, const uint32_t *instruction);
/* Descriptors, push constants and shared memory, of the variables in `used`. */
void resources_reflect(Reflector *reflector, EntryPoint *entry);
ResourceKind resource_kind(const Variable *variable);
