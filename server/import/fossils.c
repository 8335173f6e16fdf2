#include "import/fossils.h"

#include "base/text.h"
#include "decode/json_text.h"
#include "decode/scalars.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

enum {
    OLDEST_VERSION = 5,
    NEWEST_VERSION = 6,
    FILE_HEADER_SIZE = 16,
    TAG_DIGITS = 24,
    HASH_DIGITS = 16,
    STORED_PLAIN = 1,
    STORED_DEFLATED = 2,
    LARGEST_ENTRY = 64 << 20,
};

/* Its numbers are little-endian. */
typedef struct EntryHeader {
    char tag[TAG_DIGITS], hash[HASH_DIGITS];
    uint8_t stored_size[4], storage[4], checksum[4], size[4];
} EntryHeader;

typedef struct Section {
    const char *key, *noun;
    FossilTag tag;
    StructId type;
} Section;

static const Section sections[] = {
    {"samplers", "sampler", TAG_SAMPLER, STRUCT_VkSamplerCreateInfo},
    {"setLayouts", "set-layout", TAG_SET_LAYOUT, STRUCT_VkDescriptorSetLayoutCreateInfo},
    {"pipelineLayouts", "layout", TAG_PIPELINE_LAYOUT, STRUCT_VkPipelineLayoutCreateInfo},
    {"shaderModules", "shader", TAG_SHADER, STRUCT_VkShaderModuleCreateInfo},
    {"renderPasses", "render-pass", TAG_RENDER_PASS, STRUCT_VkRenderPassCreateInfo},
    {"renderPasses2", "render-pass", TAG_RENDER_PASS, STRUCT_VkRenderPassCreateInfo2},
    {"graphicsPipelines", "graphics", TAG_GRAPHICS, STRUCT_VkGraphicsPipelineCreateInfo},
    {"computePipelines", "compute", TAG_COMPUTE, STRUCT_VkComputePipelineCreateInfo},
    {"raytracingPipelines", "ray-tracing", TAG_RAY_TRACING, STRUCT_VkRayTracingPipelineCreateInfoKHR},
};

#define FOR_EACH_SECTION(each) for (const Section *(each) = sections; (each) < sections + COUNT_OF(sections); (each)++)

static _Noreturn void refuse(Job *job, const char *detail)
{
    job_fail(job, (Problem){STATUS_UNREADABLE, detail});
}

static uint32_t little_endian(const uint8_t bytes[4])
{
    return bytes[0] | (uint32_t)bytes[1] << 8 | (uint32_t)bytes[2] << 16 | (uint32_t)bytes[3] << 24;
}

bool fossil_hash_read(const char *text, size_t length, uint64_t *hash)
{
    *hash = 0;
    for (size_t i = 0; i < length; i++) {
        int digit = tolower((unsigned char)text[i]);
        if (!isxdigit(digit))
            return false;
        *hash = *hash << 4 | (uint64_t)(isdigit(digit) ? digit - '0' : digit - 'a' + 10);
    }
    return length > 0 && length <= HASH_DIGITS;
}

const char *fossil_name(Job *job, const Fossil *fossil)
{
    const char *noun = "application";
    FOR_EACH_SECTION(section)
        if (section->tag == fossil->tag)
            noun = section->noun;
    return job_printf(job, "%s-%016" PRIx64, noun, fossil->hash);
}

static int compare_keys(const void *a, const void *b)
{
    const Fossil *first = a, *second = b;
    if (first->tag != second->tag)
        return first->tag < second->tag ? -1 : 1;
    return (first->hash > second->hash) - (first->hash < second->hash);
}

static int compare_offsets(const void *a, const void *b)
{
    size_t first = (*(const Fossil *const *)a)->offset, second = (*(const Fossil *const *)b)->offset;
    return (first > second) - (first < second);
}

static int compare_entries(const void *a, const void *b)
{
    int order = compare_keys(a, b);
    return order ? order : compare_offsets(&a, &b);
}

const Fossil *fossils_find(const Fossils *fossils, FossilTag tag, uint64_t hash)
{
    return bsearch(&(Fossil){hash, 0, tag}, fossils->entries, fossils->count, sizeof(Fossil), compare_keys);
}

static void omit(Job *job, Fossils *fossils, const char *sentence)
{
    *JOB_APPEND(job, fossils->omissions, fossils->omission_count) = sentence;
}

static void sort_entries(Fossils *fossils)
{
    size_t kept = 0;
    if (fossils->count)
        qsort(fossils->entries, fossils->count, sizeof(Fossil), compare_entries);
    for (size_t i = 0; i < fossils->count; i++)
        if (kept == 0 || compare_keys(&fossils->entries[kept - 1], &fossils->entries[i]) != 0)
            fossils->entries[kept++] = fossils->entries[i];
    fossils->count = kept;
}

static const Fossils *finish(Job *job, Fossils *fossils)
{
    sort_entries(fossils);
    size_t ray_tracing = 0;
    for (size_t i = 0; i < fossils->count; i++) {
        const Fossil *fossil = &fossils->entries[i];
        ray_tracing += fossil->tag == TAG_RAY_TRACING;
        if (fossil->tag == TAG_GRAPHICS || fossil->tag == TAG_COMPUTE)
            *JOB_APPEND(job, fossils->pipelines, fossils->pipeline_count) = fossil;
    }
    if (ray_tracing)
        omit(job, fossils, job_printf(job, "Ray-tracing pipelines are not imported; the file has %zu.", ray_tracing));
    if (fossils->pipeline_count == 0)
        refuse(job,
               job_printf(job, "This Fossilize file has no graphics or compute pipeline.%s%s",
                          fossils->omission_count ? " " : "", fossils->omission_count ? fossils->omissions[0] : ""));
    qsort(fossils->pipelines, fossils->pipeline_count, sizeof(Fossil *), compare_offsets);
    return fossils;
}

static void check_version(Job *job, double version)
{
    if (version < OLDEST_VERSION || version > NEWEST_VERSION)
        refuse(job, job_printf(job, "This is version %g of Fossilize's format; versions %d to %d can be read.", version,
                               OLDEST_VERSION, NEWEST_VERSION));
}

static void read_exactly(Job *job, const ImportFile *file, size_t offset, size_t size, void *out)
{
    if (offset > file->size || size > file->size - offset || !file->read(file->context, offset, size, out))
        refuse(job, job_printf(job, "The archive cannot be read at byte %zu.", offset));
}

/* Returns the offset of the next entry, or 0 if this one is cut off. */
static size_t index_entry(Job *job, Fossils *fossils, size_t offset, size_t *unknown)
{
    EntryHeader header;
    size_t left = fossils->file.size - offset;
    if (left < sizeof header)
        return 0;
    read_exactly(job, &fossils->file, offset, sizeof header, &header);
    uint64_t high = 0, tag = 0, hash = 0;
    if (!fossil_hash_read(header.tag, TAG_DIGITS - HASH_DIGITS, &high) ||
        !fossil_hash_read(header.tag + TAG_DIGITS - HASH_DIGITS, HASH_DIGITS, &tag) ||
        !fossil_hash_read(header.hash, HASH_DIGITS, &hash))
        refuse(job, job_printf(job, "The archive is damaged: no entry begins at byte %zu.", offset));
    if (little_endian(header.stored_size) > left - sizeof header)
        return 0;
    if (high != 0 || tag > TAG_BUCKET)
        ++*unknown;
    else if (tag != TAG_APPLICATION_LINK && tag != TAG_BUCKET)
        *JOB_APPEND(job, fossils->entries, fossils->count) = (Fossil){hash, offset, (FossilTag)tag};
    return offset + sizeof header + little_endian(header.stored_size);
}

const Fossils *fossils_from_archive(Job *job, ImportFile file)
{
    Fossils *fossils = JOB_NEW(job, Fossils);
    fossils->file = file;
    uint8_t header[FILE_HEADER_SIZE];
    read_exactly(job, &file, 0, sizeof header, header);
    check_version(job, header[FILE_HEADER_SIZE - 1]);
    size_t unknown = 0;
    for (size_t offset = sizeof header, next = 0; offset && offset < file.size; offset = next) {
        next = index_entry(job, fossils, offset, &unknown);
        if (!next)
            omit(job, fossils,
                 job_printf(job,
                            "The archive's last entry is cut off, so its %zu bytes from byte %zu were not imported.",
                            file.size - offset, offset));
    }
    if (unknown)
        omit(job, fossils, job_printf(job, "Entries of unknown kinds are not imported; the file has %zu.", unknown));
    return finish(job, fossils);
}

bool fossils_recognise(const JsonNode *json)
{
    FOR_EACH_SECTION(section)
        if (node_get(json, section->key))
            return node_is_number(node_get(json, "version"));
    return false;
}

static void index_section(Job *job, Fossils *fossils, const Section *section)
{
    const JsonNode *members = node_get(fossils->json, section->key);
    const Trail *trail = &(Trail){NULL, section->key};
    if (members && !node_is(members, NODE_OBJECT))
        refuse_type(job, members, trail, "an object whose keys are hashes");
    FOR_EACH_NODE(member, members) {
        const char *key = member->key;
        Fossil fossil = {0, fossils->count, section->tag};
        if (!fossil_hash_read(key, strlen(key), &fossil.hash))
            job_refuse(job, &(Trail){trail, key}, "%s is no hash of 16 hexadecimal digits.", text_quote(job, key));
        fossils->keys = job_grow(job, fossils->keys, fossils->count, sizeof key);
        fossils->keys[fossils->count] = key;
        *JOB_APPEND(job, fossils->entries, fossils->count) = fossil;
    }
}

const Fossils *fossils_from_json(Job *job, const JsonNode *json)
{
    Fossils *fossils = JOB_NEW(job, Fossils);
    fossils->json = json;
    check_version(job, node_number(node_get(json, "version")));
    FOR_EACH_SECTION(section)
        index_section(job, fossils, section);
    *JOB_APPEND(job, fossils->entries, fossils->count) = (Fossil){.tag = TAG_APPLICATION};
    return finish(job, fossils);
}

static _Noreturn void refuse_entry(Job *job, const Fossil *fossil, const char *cause)
{
    refuse(job, job_printf(job, "The entry %s, at byte %zu of the archive, cannot be read. %s",
                           fossil_name(job, fossil), fossil->offset, cause));
}

static const uint8_t *read_payload(Job *job, const ImportFile *file, const Fossil *fossil, size_t *size)
{
    enum { BEST_DEFLATE_RATIO = 1032 };
    EntryHeader header;
    read_exactly(job, file, fossil->offset, sizeof header, &header);
    uint32_t stored_size = little_endian(header.stored_size), checksum = little_endian(header.checksum);
    uLongf inflated_size = *size = little_endian(header.size);
    if (MAXIMUM(*size, stored_size) > LARGEST_ENTRY)
        refuse_entry(job, fossil, "It is larger than the limit of 64 MiB.");
    uint8_t *stored = job_alloc(job, stored_size + 1, 1);
    read_exactly(job, file, fossil->offset + sizeof header, stored_size, stored);
    if (checksum != 0 && checksum != crc32(0, stored, stored_size))
        refuse_entry(job, fossil, "Its checksum is wrong.");
    if (little_endian(header.storage) == STORED_PLAIN && stored_size == *size)
        return stored;
    if (little_endian(header.storage) != STORED_DEFLATED || *size / BEST_DEFLATE_RATIO > stored_size)
        refuse_entry(job, fossil, "Its compression is unknown, or its two sizes do not agree.");
    uint8_t *inflated = job_alloc(job, *size + 1, 1);
    if (uncompress(inflated, &inflated_size, stored, stored_size) != Z_OK || inflated_size != *size)
        refuse_entry(job, fossil, "It does not inflate to the size that it states.");
    return inflated;
}

typedef struct Payload {
    const char *text;
    const JsonNode *json;
} Payload;

static void parse_payload(Job *job, void *context)
{
    Payload *payload = context;
    payload->json = json_text_read(job, payload->text, strlen(payload->text));
}

static FossilContent load_payload(Job *job, const Fossils *fossils, const Fossil *fossil)
{
    size_t size = 0;
    const uint8_t *bytes = read_payload(job, &fossils->file, fossil, &size);
    Payload payload = {(const char *)bytes};
    if (!job_try(job, parse_payload, &payload))
        refuse_entry(job, fossil, job->problem.detail);
    size_t tail = MINIMUM(strlen(payload.text) + 1, size);
    return (FossilContent){STRUCT_NONE, payload.json, bytes + tail, size - tail};
}

FossilContent fossils_load(Job *job, const Fossils *fossils, const Fossil *fossil)
{
    FossilContent content =
        fossils->json ? (FossilContent){STRUCT_NONE, fossils->json} : load_payload(job, fossils, fossil);
    if (fossil->tag == TAG_APPLICATION)
        return content;
    const char *key = fossils->json ? fossils->keys[fossil->offset] : job_printf(job, "%016" PRIx64, fossil->hash);
    FOR_EACH_SECTION(section) {
        const JsonNode *json = node_get(node_get(content.json, section->key), key);
        if (section->tag == fossil->tag && json)
            return (FossilContent){section->type, json, content.tail, content.tail_size};
    }
    refuse_entry(job, fossil, "It does not hold what its header says.");
}
