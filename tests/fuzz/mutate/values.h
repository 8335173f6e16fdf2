/* JSON values that suit a member, by the generated tables. They lean to small numbers and to the edges of a type. */
#pragma once

#include "fuzz/mutate/mutator.h"
#include "registry/types.h"

/* A handle is a name that names nothing, for sites_repair() to bind. */
json_t *random_member(Mutator *m, const Member *member);
json_t *random_struct(Mutator *m, const StructType *type);
/* A command that a command buffer may record, with its parameters. */
json_t *random_command(Mutator *m);
/* A struct with an sType that extends `base`; any such struct if `base` is NULL or nothing extends it. */
json_t *random_extension(Mutator *m, const StructType *base);

json_t *random_enum(Mutator *m, EnumId type);
json_t *random_flags(Mutator *m, EnumId type);
json_t *random_integer(Mutator *m, size_t size, bool is_signed);
json_t *random_real(Mutator *m);
/* Text that is awkward in a name, a message or a JSON Pointer. */
const char *random_text(Mutator *m);
/* A value of any type. */
json_t *random_junk(Mutator *m);

/* A value near `value`, which `member` has now: the next number, or one flag more or less. */
json_t *nudged_member(Mutator *m, const Member *member, const json_t *value);
