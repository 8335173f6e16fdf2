/* The places in a JSON document at which a mutator can act. */
#pragma once

#include "fuzz/mutate/mutator.h"
#include "registry/types.h"

/* A list or an object. `type` is NULL unless an object's place, key, sType or command says which struct it is. */
typedef struct Site {
    json_t *json;
    const StructType *type;
} Site;

typedef struct Sites {
    json_t *root;
    Site *items; /* the root is the first */
    size_t count;
} Sites;

Sites sites_find(Job *job, json_t *root);

/* One that is a struct of `type`, or any struct if that is NULL; NULL if there is none. */
const Site *sites_random_struct(Mutator *m, const Sites *sites, const StructType *type);

/* Undoes what the decoder would refuse before any rule ran: counts that differ from their lists, and handles that
 * name nothing of their type. */
void sites_repair(Mutator *m, const Sites *sites);

/* The struct that an object's sType names, or NULL. */
const StructType *stype_struct(const json_t *json);
