/* The specification's "identically defined", for any decoded struct. */
#pragma once

#include "decode/description.h"

/* Where two structs first differ: a member of each, or a whole struct where only one has it in its chain. */
typedef struct Difference {
    Place first, second;
} Difference;

/*
 * Compares two structs of `type` with all that they point to; either may be NULL. Chains match in any order, and
 * two handles match if their objects are identically defined. If the structs differ, *difference says where, but
 * stays as it was if one of them is NULL.
 */
bool structs_are_identical(StructId type, const void *first, const void *second, Difference *difference);

/* The same for two values of one member, each given by the struct that holds it. */
bool members_are_identical(const Member *member, const void *first, const void *second, Difference *difference);
