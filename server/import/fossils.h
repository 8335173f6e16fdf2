/* The entries of a Fossilize database, be it an archive (.foz) or one JSON text, by kind and hash. */
#pragma once

#include "decode/file_formats.h"
#include "import/import.h"
#include "registry/types.h"

/* The numbers are the format's. */
typedef enum FossilTag {
    TAG_APPLICATION = 0,
    TAG_SAMPLER = 1,
    TAG_SET_LAYOUT = 2,
    TAG_PIPELINE_LAYOUT = 3,
    TAG_SHADER = 4,
    TAG_RENDER_PASS = 5,
    TAG_GRAPHICS = 6,
    TAG_COMPUTE = 7,
    TAG_APPLICATION_LINK = 8,
    TAG_RAY_TRACING = 9,
    TAG_BUCKET = 10,
} FossilTag;

typedef struct Fossil {
    uint64_t hash;
    size_t offset; /* of its header in an archive; else its number in the text */
    FossilTag tag;
} Fossil;

typedef struct Fossils {
    ImportFile file;
    const JsonNode *json; /* NULL for an archive */
    const char **keys;    /* for a text: each hash as it is spelt, by number */
    Fossil *entries;      /* by tag and hash, each once */
    size_t count;
    const Fossil **pipelines; /* in the order of the file */
    size_t pipeline_count;
    const char **omissions; /* sentences about the file as a whole */
    size_t omission_count;
} Fossils;

typedef struct FossilContent {
    StructId type;
    const JsonNode *json; /* for the application, the whole text */
    const uint8_t *tail;  /* the bytes after the JSON, where an archive has a shader's words */
    size_t tail_size;
} FossilContent;

bool fossils_recognise(const JsonNode *json);
const Fossils *fossils_from_archive(Job *job, ImportFile file);
const Fossils *fossils_from_json(Job *job, const JsonNode *json);

/* Up to 16 hexadecimal digits. */
bool fossil_hash_read(const char *text, size_t length, uint64_t *hash);
/* Such as "sampler-51da51155866b043". */
const char *fossil_name(Job *job, const Fossil *fossil);

/* NULL if there is none. */
const Fossil *fossils_find(const Fossils *fossils, FossilTag tag, uint64_t hash);
/* Refuses a damaged entry. */
FossilContent fossils_load(Job *job, const Fossils *fossils, const Fossil *fossil);
