/* Numbers, truth values, enums and flags, in every spelling. */
#pragma once

#include "registry/types.h"

#include <jansson.h>

/* Writes member->element_size bytes to `out`, or refuses. With `skip_unknown_names`, an unknown name is 0. */
void scalar_decode(Job *job, const Member *member, const json_t *json, const Trail *trail, bool skip_unknown_names,
                   void *out);

/* The value of an enum or flags type in any spelling. */
uint64_t scalar_decode_enum(Job *job, EnumId type, const json_t *json, const Trail *trail);

/* One value of the member's kind, as a message shows it. */
const char *scalar_text(Job *job, const Member *member, const void *value);

/* Refuses with: Expected `expected`, but found a list. */
_Noreturn void refuse_type(Job *job, const json_t *json, const Trail *trail, const char *expected);

/* Refuses an object that has a key not among `names`, which ends with NULL, and whatever is no object. */
void refuse_unknown_keys(Job *job, const json_t *json, const Trail *trail, const char *const *names);
