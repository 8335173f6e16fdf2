/* From the address of anything decoded back to the JSON that it came from. */
#pragma once

#include "base/node.h"
#include "registry/types.h"

/* A decoded struct or member. The size tells a struct from its first member; 0 is the whole of an allocated one. */
typedef struct Place {
    const void *address;
    size_t size;
} Place;

#define PLACE(pointer) ((Place){(pointer), sizeof *(pointer)})

/* One allocation of the decoder: a struct, or a list. */
typedef struct Block {
    const char *start;
    size_t size;
    const StructType *type; /* of its struct or elements; NULL for scalars */
    const Member *list;     /* the member that points to it, if it is a list */
    const Trail *trail;
    const struct Block *parent;
    Place original;        /* for a copy in a newer struct type: what was sent */
    const Member *pointer; /* the member that points to it, if it is a single scalar */
} Block;

/* With the type at hand, a search by type need not touch every block. */
typedef struct BlockEntry {
    const Block *block;
    const StructType *type;
} BlockEntry;

typedef struct Places {
    Job *job;
    const JsonNode *root;
    BlockEntry *entries; /* as they were made */
    size_t count;
    /* Their addresses rise, but for where the job's memory went on in another chunk. Those positions are noted. */
    size_t *falls, fall_count;
    uintptr_t last_start;
} Places;

enum { MOST_OWNERS = 12 };

typedef struct Location {
    const Trail *trail;           /* it may lead to a member that was left out */
    const Member *member;         /* whose value or element the place is; NULL for a whole allocated struct */
    StructId owners[MOST_OWNERS]; /* the structs and the command around the place as sent, innermost first */
    size_t owner_count;
    bool is_known;   /* false for an address that the decoder did not make */
    bool is_pointee; /* the place is the scalar that `member` points to */
} Location;

static inline const Block *places_add(Places *places, Block block)
{
    Block *kept = job_take(places->job, sizeof *kept);
    *kept = block;
    if ((uintptr_t)block.start < places->last_start)
        *JOB_APPEND(places->job, places->falls, places->fall_count) = places->count;
    places->last_start = (uintptr_t)block.start;
    *JOB_APPEND(places->job, places->entries, places->count) = (BlockEntry){kept, block.type};
    return kept;
}

Location places_locate(Places *places, Place place);

/* A JSON Pointer to as much of the trail as the request has. */
const char *places_pointer(const Places *places, const Trail *trail);

/* The value at `trail`, or NULL if the request does not have it. */
const JsonNode *places_json(const Places *places, const Trail *trail);
