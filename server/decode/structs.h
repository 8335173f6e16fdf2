/* The table-driven decoder: JSON to the real structs of Vulkan. */
#pragma once

#include "decode/places.h"

typedef struct Decoder {
    Job *job;
    Places *places;          /* NULL: remember no places */
    bool skip_unknown_names; /* of members and values, as a newer profile has them */
    /* Gives the handle for a name, or refuses. NULL: no handle can be described. */
    const void *(*resolve)(struct Decoder *decoder, HandleId type, const json_t *name, const Trail *trail);
    const Block *block; /* the one being filled */
    unsigned depth;
} Decoder;

/* A new struct. `trail` must last as long as the job. Keys among `foreign_keys` (NULL, or ending with NULL) that
 * are no members are the caller's to read. */
void *struct_decode(Decoder *decoder, const StructType *type, const json_t *json, const Trail *trail,
                    const char *const *foreign_keys);

/* Fills one member of the struct at `base`. `trail` leads to the member's value. */
void member_decode(Decoder *decoder, const Member *member, const json_t *json, const Trail *trail, void *base);

/* The type that the object's sType names, or a refusal. */
const StructType *struct_type_decode(Job *job, const json_t *json, const Trail *trail);

/*
 * A copy of `source` in a newer type with the same member names, such as VkRenderPassCreateInfo2, nested structs
 * and lists included and chains left out. Places in the copy lead to what was sent, and pick its ids.
 */
void *struct_upgrade(Places *places, const void *source, StructId from, StructId to);
