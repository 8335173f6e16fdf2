/* One instruction, as the files that fill in Uses look at it. */
#pragma once

#include "shader/reflector.h"

typedef struct Scan {
    Reflector *reflector;
    const Module *module;
    Uses *uses;
    const uint32_t *instruction;
} Scan;

static inline const Id *operand(const Scan *scan, uint32_t index)
{
    return module_operand(scan->module, scan->instruction, index);
}

static inline bool operand_is(const Scan *scan, uint32_t index, uint64_t value)
{
    return operand(scan, index)->is_known && operand(scan, index)->value == value;
}

/* The global variable that the instruction declares, or NULL. */
Variable *declared_variable(const Scan *scan);

/* Puts the name of the instruction, or of its variable, in `by` unless an earlier one is there. */
void note_in(const Scan *scan, bool does, const char **by);

static inline void note_if(const Scan *scan, bool does, Use use)
{
    note_in(scan, does, &scan->uses->by[use]);
}

/* For IEEE 754's floats. `first` is the use for 16 bits, which those for 32 and 64 follow. */
void note_float(const Scan *scan, const Type *type, Use first);
void note_memory_scope(const Scan *scan, uint32_t index);

static inline void measure(const Scan *scan, Measure which, double value)
{
    span_add(&scan->uses->spans[which], value);
}

/* Only if the operand is a known constant. */
void measure_operand(const Scan *scan, Measure which, uint32_t index);

/* Each is given every instruction. */
void note_memory(const Scan *scan, uint32_t opcode);
void note_images(const Scan *scan, uint32_t opcode);
void note_matrices(const Scan *scan, uint32_t opcode);
void note_rays(const Scan *scan, uint32_t opcode);
