/* What the files of reflection share. */
#pragma once

#include "shader/module.h"

/* Masks of a variable's fields or elements. Those from the 64th on share the last bit. */
typedef struct Access {
    uint64_t used, read, written, maybe_written, always_written;
} Access;

/* A global variable. */
struct Variable {
    const Id *id;
    const Type *type; /* what it points to */
    uint32_t storage; /* SpvStorageClass */
    const char *name; /* for messages, once it was asked for */
    uint32_t visit;   /* the entry point that `access` is of */
    Access access;
};

typedef struct Reflector {
    Job *kept;
    Module *module;
    uint32_t visit;  /* counts the entry points */
    Variable **used; /* by the current one's call tree */
    uint32_t used_count;
} Reflector;

const char *variable_name(Reflector *reflector, Variable *variable);

/* What the current entry point's call tree does with it. */
static inline Access variable_access(const Reflector *reflector, const Variable *variable)
{
    return variable->visit == reflector->visit ? variable->access : (Access){0};
}

static inline uint64_t part_bit(uint64_t index)
{
    return UINT64_C(1) << MINIMUM(index, 63);
}

/* For module_index(): makes each global's Variable, and follows pointers back to them. */
void access_trace(Module *module, Id *id, void *context);
/* Fills `used`, each variable's access, and `uses`, for the call tree of a function. */
void access_walk(Reflector *reflector, uint32_t function, Uses *uses);

/* An instruction's pointer, if it is an atomic one; else NULL. */
const Id *atomic_pointer(const Module *module, const uint32_t *instruction);
/* True for an extended instruction of GLSL.std.450. */
bool is_glsl_instruction(const Module *module, const uint32_t *instruction);
void uses_note(Reflector *reflector, Uses *uses, const uint32_t *instruction);

/* `instruction` is the OpEntryPoint. */
void interface_reflect(Reflector *reflector, EntryPoint *entry, const uint32_t *instruction);
/* Descriptors, push constants and shared memory, of the variables in `used`. */
void resources_reflect(Reflector *reflector, EntryPoint *entry);
ResourceKind resource_kind(const Variable *variable);
