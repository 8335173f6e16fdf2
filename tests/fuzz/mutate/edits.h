/* Single changes to a JSON document, and the loop that applies a few of them. */
#pragma once

#include "fuzz/mutate/sites.h"

typedef struct Edit {
    void (*apply)(Mutator *m, const Sites *sites);
    unsigned weight; /* 0 ends a table */
} Edit;

/* Applies one edit of the table. */
void edits_apply(Mutator *m, json_t *root, const Edit *edits);
/* Applies a few to `input`, or to a seed if that is no JSON object. A description is then mostly repaired. */
Bytes edits_mutate(Mutator *m, Bytes input, const Edit *edits, bool is_description);

/* A fresh copy of a seed, as JSON. */
Sites donor_sites(Mutator *m);
/* The member, which is made first unless it has that type. */
json_t *object_in(json_t *parent, const char *key);
json_t *list_in(json_t *parent, const char *key);
void insert_anywhere(Mutator *m, json_t *list, json_t *element);

/* For any JSON. */
void edit_remove(Mutator *m, const Sites *sites);
void edit_list(Mutator *m, const Sites *sites);
void edit_scalar(Mutator *m, const Sites *sites);
void edit_junk(Mutator *m, const Sites *sites);
void edit_borrow_by_key(Mutator *m, const Sites *sites);

/* For Vulkan's structs, wherever they stand. */
void edit_member(Mutator *m, const Sites *sites);
void edit_null_pointer(Mutator *m, const Sites *sites);
void edit_chain(Mutator *m, const Sites *sites);
void edit_borrow_member(Mutator *m, const Sites *sites);
void edit_code(Mutator *m, const Sites *sites);

/* For descriptions. */
void edit_description(Mutator *m, const Sites *sites);
void edit_device(Mutator *m, const Sites *sites);
void edit_preview(Mutator *m, const Sites *sites);

/* For Vulkan Profiles documents. */
void edit_profiles(Mutator *m, const Sites *sites);
