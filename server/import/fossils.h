/* The entries of a Fossilize database, be it an archive (.foz) or one JSON text, by kind and hash. */
#pragma once

#include "decode/file_formats.h"
#include "import/import.h"
#include "import/kept_code.h"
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

typedef struct Fossils Fossils;

typedef struct Fossil {
    uint64_t hash;
    size_t offset; /* of its header in an archive; else its number in the text */
    FossilTag tag;
    const Fossils *home;
} Fossil;

struct Fossils {
    ImportFile file;
    const JsonNode *json;        /* NULL for an archive */
    struct FossilContent *texts; /* for a text: each entry, by number */
    Fossil *entries;             /* by tag and hash, each once */
    size_t count;
    KeptCode *kept;         /* with a slot for each entry; or NULL */
    const Fossils *base;    /* the archive that this one leaves its entries to; or NULL */
    const char **omissions; /* sentences about the file as a whole */
    size_t omission_count;
    bool is_damaged; /* in a way that neither a crash nor a full disk explains */
};

typedef struct FossilContent {
    StructId type;
    const JsonNode *json; /* for the application, the whole text */
    const uint8_t *tail;  /* the bytes after the JSON, where an archive has a shader's words */
    size_t tail_size;
    const JsonNode *payload; /* all the JSON of an archive's entry; else NULL */
} FossilContent;

bool fossils_recognise(const JsonNode *json);
/* `base` may be NULL. */
const Fossils *fossils_from_archive(Job *job, ImportFile file, const ImportFile *base);
const Fossils *fossils_from_json(Job *job, const JsonNode *json);
/* Whether a key of a text's root is one of those that tell of the file or its application, and so hold no object. */
bool fossils_is_heading(const char *key);

/* Up to 16 hexadecimal digits. */
bool fossil_hash_read(const char *text, size_t length, uint64_t *hash);
/* Such as "sampler-51da51155866b043". */
const char *fossil_name(Job *job, const Fossil *fossil);
bool fossil_is_pipeline(const Fossil *fossil);

/* In the file, or else in its base. NULL if there is none. */
const Fossil *fossils_find(const Fossils *fossils, FossilTag tag, uint64_t hash);
/* Refuses a damaged entry. */
FossilContent fossil_load(Job *job, const Fossil *fossil);

/* Like job_try(), but only faulty input gives false: a limit or a failure of the machine leaves the job. */
bool fossils_try(Job *job, void (*work)(Job *job, void *context), void *context);
