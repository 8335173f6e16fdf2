/* A module's ids with their types, decorations and values: what reflection and specialisation are built on. */
#pragma once

#include "shader/reflection.h"

/* SPIR-V's own limit on ids. */
enum { LARGEST_ID_BOUND = 0x3FFFFF };

typedef enum Decoration {
    DECOR_LOCATION,
    DECOR_COMPONENT,
    DECOR_INDEX,
    DECOR_SET,
    DECOR_BINDING,
    DECOR_BUILT_IN,
    DECOR_ATTACHMENT_INDEX,
    DECOR_SPEC_ID,
    DECOR_OFFSET,
    DECOR_ARRAY_STRIDE,
    DECOR_MATRIX_STRIDE,
    DECOR_XFB_BUFFER,
    DECOR_XFB_STRIDE,
    DECOR_STREAM,
    DECOR_FAST_MATH,
    DECOR_BANK,
    DECOR_BANK_OFFSET,
    DECOR_FIRST_FLAG,
    DECOR_BLOCK = DECOR_FIRST_FLAG,
    DECOR_BUFFER_BLOCK,
    DECOR_ROW_MAJOR,
    DECOR_PATCH,
    DECOR_SAMPLE,
    DECOR_CENTROID,
    DECOR_FLAT,
    DECOR_NO_PERSPECTIVE,
    DECOR_PER_PRIMITIVE,
    DECOR_PER_VERTEX,
    DECOR_PER_VIEW,
    DECOR_PER_TASK,
    DECOR_NON_WRITABLE,
    DECOR_NON_READABLE,
    DECOR_WEIGHT_TEXTURE,
    DECOR_BLOCK_MATCH_TEXTURE,
    DECOR_COUNT,
} Decoration;

typedef struct Decorations {
    uint64_t present;
    uint32_t values[DECOR_FIRST_FLAG];
} Decorations;

static inline bool decor_has(const Decorations *decorations, Decoration which)
{
    return decorations->present >> which & 1;
}

static inline uint32_t decor_or(const Decorations *decorations, Decoration which, uint32_t fallback)
{
    return decor_has(decorations, which) ? decorations->values[which] : fallback;
}

/* What a type is, or has among its parts. */
enum {
    HOLDS_INT8 = 1,
    HOLDS_FLOAT8 = 2,
    HOLDS_16_BIT = 4,
    HOLDS_32_BIT = 8,
    HOLDS_64_BIT = 16,
    HOLDS_UNKNOWN_LENGTH = 32,
    HOLDS_UNKNOWN_TYPE = 64,
};

typedef struct Type Type;

typedef struct Field {
    const Type *type;
    const char *name; /* as the module has it, or NULL */
    Decorations decorations;
} Field;

/* Made only of types that were defined before it, so there are no cycles. Sizes stop growing at UINT32_MAX. */
struct Type {
    uint32_t opcode; /* 0 for what is no type */
    const uint32_t *instruction;
    const char *name;
    const Decorations *decorations;
    Scalar scalar; /* of a scalar, or of what a vector, matrix or array is made of */
    uint32_t width;
    bool has_encoding;   /* a float that is not IEEE 754's, such as bfloat16 */
    uint32_t count;      /* of components, columns, elements or fields; 0 for a length that is not known */
    const Type *element; /* never NULL; also what a pointer points to, and what an image is sampled as */
    const Field *fields;
    unsigned holds;
    uint32_t depth;
    bool is_read_only; /* a struct whose every field is NonWritable */
    uint64_t locations;
    uint64_t packed_size, padded_size, alignment; /* with no padding, and by std430 */
    uint64_t start, end;                          /* of a struct, by its Offset decorations */
};

/* An instruction that says something of an id, or of one of its members. */
typedef struct Note {
    const struct Note *next;
    const uint32_t *instruction;
    uint32_t member;
} Note;

typedef struct Variable Variable;

/* Where a pointer or a loaded image comes from. */
typedef struct Origin {
    Variable *variable; /* NULL unless it is a global one */
    uint32_t depth;     /* how many indices lead here */
    uint64_t part;      /* a bit for the field or element that a constant index chose, else 0 */
    bool is_dynamic;    /* the index that chose it is no constant */
} Origin;

typedef struct Id {
    const uint32_t *definition; /* NULL if there is none */
    const Type *type;           /* that it is, or that its value has; never NULL */
    const Decorations *decorations;
    const char *name;
    const Note *notes;
    bool is_constant, is_known; /* the second: `value` holds it */
    uint64_t value;             /* with a signed integer's sign extended */
    Origin origin;
    uint32_t visit; /* of a function: the latest entry point that reached it */
} Id;

typedef struct Module {
    Job *job;
    Code code;
    Id ***pages; /* of ids, each made when first needed: a header may claim a bound far above its ids */
    uint32_t bound;
    uint64_t steps;
} Module;

/* Why the words, which begin with SPIR-V's magic number, are no header and stream of instructions; else NULL. */
const char *code_fault(Job *job, Code code);

/* An index of all ids. `on_definition`, which may be NULL, sees each as it is defined and may give it a value. */
Module *module_index(Job *job, Code code, void (*on_definition)(Module *module, Id *id, void *context), void *context);

/* For module_index(): a module in which no id is named yet, and an id's entry, which is NULL if it is out of range. */
Module *module_make(Job *job, Code code);
Id *module_id_to_change(Module *module, uint32_t id);
/* The word that holds the result's id; 0 if there is none. The word before it, if that is not 0, holds the type. */
uint32_t result_word(const uint32_t *instruction);

/* Never NULL: an id that is out of range or was never named has no definition. */
const Id *module_id(const Module *module, uint32_t id);
/* The id in a word of an instruction. */
const Id *module_operand(const Module *module, const uint32_t *instruction, uint32_t index);
/* What an instruction defines, or NULL. */
Id *module_result(const Module *module, const uint32_t *instruction);

/* Whether an extended instruction is of the set with that name. */
bool is_of_set(const Module *module, const uint32_t *instruction, const char *name);

/* A part of a constant composite, of any kind; it has no definition if `composite` is none. */
const Id *constant_part(const Module *module, const Id *composite, uint32_t index);

static inline uint32_t id_opcode(const Id *id)
{
    return id->definition ? opcode_of(id->definition) : SpvOpNop;
}

/* The low `width` bits of `bits` as a value of `type`. */
uint64_t type_value(const Type *type, uint64_t bits);

/* Counts work that a small module could ask much of, and refuses beyond a limit. */
void module_spend(Module *module, uint64_t steps);

void decorations_add(Decorations *decorations, const Note *note);

/* Text from a module as valid UTF-8 without control characters, cut to `longest` bytes. */
const char *module_text(Job *job, const char *text, size_t longest);

extern const Type no_type;

/* NULL unless the id's definition is of a type. */
const Type *type_build(Module *module, const Id *id);

static inline bool type_is_array(const Type *type)
{
    return type->opcode == SpvOpTypeArray || type->opcode == SpvOpTypeRuntimeArray;
}

const Type *type_without_arrays(const Type *type);

/* The OpTypeImage that a type is, or combines with a sampler; else &no_type. */
const Type *type_image(const Type *type);

/* Of a pointer, typed or not; else SpvStorageClassMax. */
uint32_t type_storage(const Type *pointer);

/* The bytes from a field's offset to its end, by its strides. */
uint64_t field_extent(const Field *field);

/* What stands for a pointer's type between its OpTypeForwardPointer and its definition. */
const Type *type_forward(Module *module, const uint32_t *instruction);

static inline uint64_t size_capped(uint64_t size)
{
    return MINIMUM(size, UINT32_MAX);
}
