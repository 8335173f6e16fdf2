/* Small Fossilize archives, made in memory. In their JSON, single quotes stand for double ones. */
#pragma once

#include "base/buffer.h"
#include "import/fossils.h"

/* The pipeline of archive_sample(), without its braces. Its layout has the hash 0xA, and its shader 0xB. */
#define SAMPLE_COMPUTE                                                                                                 \
    "'layout': '000000000000000a', 'stage': {'stage': 32, 'name': 'main', 'module': '000000000000000b'}"

Buffer *archive_begin(Job *job);
/* The payload is `text`, and after a NUL the `tail`, unless that is NULL. Entries with an odd hash are deflated. */
void archive_add_payload(Job *job, Buffer *archive, unsigned tag, uint64_t hash, const char *text, const Buffer *tail);
/* An entry that holds one object of a section such as "samplers". */
void archive_add(Job *job, Buffer *archive, FossilTag tag, const char *section, uint64_t hash, const char *object);

/* A valid compute shader that does nothing. */
extern const uint32_t sample_shader[35];
/* A layout, that shader, and `count` valid compute pipelines whose hashes count up from 0x100. */
Buffer *archive_sample(Job *job, size_t count);
