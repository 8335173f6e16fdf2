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
    LARGEST_MARK = 8,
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

bool fossils_try(Job *job, void (*work)(Job *job, void *context), void *context)
{
    if (job_try(job, work, context))
        return true;
    if (job->problem.status != STATUS_UNREADABLE && job->problem.status != STATUS_BAD_REQUEST)
        job_fail(job, job->problem);
    return false;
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

bool fossil_is_pipeline(const Fossil *fossil)
{
    return fossil->tag == TAG_GRAPHICS || fossil->tag == TAG_COMPUTE || fossil->tag == TAG_RAY_TRACING;
}

static int compare_keys(const void *a, const void *b)
{
    const Fossil *first = a, *second = b;
    if (first->tag != second->tag)
        return first->tag < second->tag ? -1 : 1;
    return (first->hash > second->hash) - (first->hash < second->hash);
}

static int compare_entries(const void *a, const void *b)
{
    const Fossil *first = a, *second = b;
    int order = compare_keys(a, b);
    return order ? order : (first->offset > second->offset) - (first->offset < second->offset);
}

const Fossil *fossils_find(const Fossils *fossils, FossilTag tag, uint64_t hash)
{
    const Fossil *found = fossils->count ? bsearch(&(Fossil){hash, 0, tag}, fossils->entries, fossils->count,
                                                   sizeof(Fossil), compare_keys)
                                         : NULL;
    return found || !fossils->base ? found : fossils_find(fossils->base, tag, hash);
}

static PRINTF_LIKE(3, 4) void omit(Job *job, Fossils *fossils, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *sentence = job_vprintf(job, format, arguments);
    va_end(arguments);
    *JOB_APPEND(job, fossils->omissions, fossils->omission_count) = sentence;
}

/* Of two with one hash the first counts. Merged archives repeat entries, and the hash is that of their content. */
static void sort_entries(Job *job, Fossils *fossils)
{
    size_t kept = 0;
    if (fossils->count)
        qsort(fossils->entries, fossils->count, sizeof(Fossil), compare_entries);
    for (size_t i = 0; i < fossils->count; i++) {
        if (kept == 0 || compare_keys(&fossils->entries[kept - 1], &fossils->entries[i]) != 0)
            fossils->entries[kept++] = fossils->entries[i];
        else if (fossils->json)
            omit(job, fossils, "A second %s was not imported.", fossil_name(job, &fossils->entries[i]));
    }
    fossils->count = kept;
}

static void check_version(Job *job, double version)
{
    if (version < OLDEST_VERSION || version > NEWEST_VERSION)
        refuse(job, job_printf(job, "This is version %g of Fossilize's format; versions %d to %d can be read.", version,
                               OLDEST_VERSION, NEWEST_VERSION));
}

static void read_exactly(Job *job, const ImportFile *file, size_t offset, size_t size, void *out)
{
    if (offset > file->size || size > file->size - offset)
        refuse(job, job_printf(job, "The archive cannot be read at byte %zu.", offset));
    const char *reason = file->read(file->context, offset, size, out);
    if (reason)
        job_fail(job, (Problem){STATUS_UNAVAILABLE,
                                job_printf(job, "The archive cannot be read at byte %zu: %s.", offset, reason)});
}

/* What an archive has beside its objects. */
typedef struct Leftovers {
    size_t unknown, marks;
    size_t stray_bytes, first_stray; /* that belong to no entry */
} Leftovers;

static bool read_key(const EntryHeader *header, uint64_t *tag, uint64_t *hash)
{
    uint64_t high = 0;
    bool is_read = fossil_hash_read(header->tag, TAG_DIGITS - HASH_DIGITS, &high) &&
                   fossil_hash_read(header->tag + TAG_DIGITS - HASH_DIGITS, HASH_DIGITS, tag) &&
                   fossil_hash_read(header->hash, HASH_DIGITS, hash);
    *tag = high ? UINT64_MAX : *tag;
    return is_read;
}

/* Fossilize's whitelists and logs of use are archives too, with nothing or a time in place of each object. */
static bool is_mark(const EntryHeader *header)
{
    return MAXIMUM(little_endian(header->size), little_endian(header->stored_size)) <= LARGEST_MARK;
}

/* Returns the offset of the next entry. Fossilize follows the stated size of even a header that is none. */
static size_t index_entry(Job *job, Fossils *fossils, size_t offset, Leftovers *leftovers)
{
    EntryHeader header = {0};
    size_t left = fossils->file.size - offset;
    read_exactly(job, &fossils->file, offset, MINIMUM(left, sizeof header), &header);
    uint64_t size = sizeof header + (uint64_t)little_endian(header.stored_size), tag = 0, hash = 0;
    bool has_key = read_key(&header, &tag, &hash);
    if (!has_key && (left >= sizeof header || leftovers->stray_bytes)) {
        leftovers->first_stray = leftovers->stray_bytes ? leftovers->first_stray : offset;
        leftovers->stray_bytes += (size_t)MINIMUM(size, (uint64_t)left);
        fossils->is_damaged |= memcmp(&header, &(EntryHeader){0}, sizeof header) != 0;
    } else if (size > left) {
        omit(job, fossils, "The archive's last entry is cut off, so its %zu bytes from byte %zu were not imported.",
             left, offset);
    } else if (tag > TAG_BUCKET) {
        leftovers->unknown++;
    } else if (is_mark(&header)) {
        leftovers->marks++;
    } else if (tag != TAG_APPLICATION_LINK && tag != TAG_BUCKET) {
        *JOB_APPEND(job, fossils->entries, fossils->count) = (Fossil){hash, offset, (FossilTag)tag, fossils};
    }
    return offset + (size_t)MINIMUM(size, (uint64_t)left);
}

static void index_archive(Job *job, void *context)
{
    Fossils *fossils = context;
    uint8_t header[FILE_HEADER_SIZE];
    if (fossils->file.size == 0) /* its writer ended before the first flush */
        return;
    read_exactly(job, &fossils->file, 0, sizeof header, header);
    if (memcmp(header, FOZ_MAGIC, strlen(FOZ_MAGIC)) != 0)
        refuse(job, "It is no Fossilize archive.");
    check_version(job, header[FILE_HEADER_SIZE - 1]);
    Leftovers leftovers = {0};
    for (size_t offset = sizeof header; offset < fossils->file.size; job_step(sizeof(EntryHeader)))
        offset = index_entry(job, fossils, offset, &leftovers);
    if (leftovers.stray_bytes)
        omit(job, fossils, "The archive is damaged: no entry begins at byte %zu, and %zu bytes were not imported.",
             leftovers.first_stray, leftovers.stray_bytes);
    if (leftovers.unknown)
        omit(job, fossils, "Entries of unknown kinds are not imported; the file has %zu.", leftovers.unknown);
    if (leftovers.marks)
        omit(job, fossils, "Entries that only list a hash, as in a whitelist, are not imported; the file has %zu.",
             leftovers.marks);
    sort_entries(job, fossils);
    fossils->kept = kept_code_make(job, fossils->count);
}

const Fossils *fossils_from_archive(Job *job, ImportFile file, const ImportFile *base)
{
    Fossils *fossils = JOB_NEW(job, Fossils);
    fossils->file = file;
    index_archive(job, fossils);
    if (!base)
        return fossils;
    Fossils *earlier = JOB_NEW(job, Fossils);
    earlier->file = *base;
    if (fossils_try(job, index_archive, earlier))
        fossils->base = earlier;
    else
        omit(job, fossils, "The archive beside it that has no number in its name was not used. %s",
             job->problem.detail);
    return fossils;
}

bool fossils_is_heading(const char *key)
{
    return is_key_among(key,
                        (const char *[]){"version", "application", "applicationInfo", "physicalDeviceFeatures", NULL});
}

static bool is_section(const char *key)
{
    FOR_EACH_SECTION(section)
        if (strcmp(section->key, key) == 0)
            return true;
    return false;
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
    if (!members)
        return;
    if (!node_is(members, NODE_OBJECT))
        refuse_type(job, members, trail, "an object whose keys are hashes");
    FOR_EACH_NODE(member, members) {
        const char *key = member->key;
        Fossil fossil = {0, fossils->count, section->tag, fossils};
        if (!fossil_hash_read(key, strlen(key), &fossil.hash))
            job_refuse(job, &(Trail){trail, key}, "%s is no hash of 16 hexadecimal digits.", text_quote(job, key));
        fossils->texts = job_grow(job, fossils->texts, fossils->count, sizeof *fossils->texts);
        fossils->texts[fossils->count] = (FossilContent){section->type, member};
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
    *JOB_APPEND(job, fossils->entries, fossils->count) = (Fossil){.tag = TAG_APPLICATION, .home = fossils};
    FOR_EACH_NODE(member, json)
        if (!is_section(member->key) && !fossils_is_heading(member->key))
            omit(job, fossils, "%s was not imported.", text_quote(job, member->key));
    sort_entries(job, fossils);
    return fossils;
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
    int status = uncompress(inflated, &inflated_size, stored, stored_size);
    if (status == Z_MEM_ERROR)
        job_fail_for_memory(job, SHORTAGE_MACHINE);
    if (status != Z_OK || inflated_size != *size)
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

static FossilContent load_payload(Job *job, const Fossil *fossil)
{
    size_t size = 0;
    const uint8_t *bytes = read_payload(job, &fossil->home->file, fossil, &size);
    Payload payload = {(const char *)bytes};
    if (!fossils_try(job, parse_payload, &payload))
        refuse_entry(job, fossil, job->problem.detail);
    size_t tail = MINIMUM(strlen(payload.text) + 1, size);
    return (FossilContent){STRUCT_NONE, payload.json, bytes + tail, size - tail, payload.json};
}

FossilContent fossil_load(Job *job, const Fossil *fossil)
{
    const Fossils *home = fossil->home;
    if (home->json)
        return fossil->tag == TAG_APPLICATION ? (FossilContent){STRUCT_NONE, home->json} : home->texts[fossil->offset];
    FossilContent content = load_payload(job, fossil);
    if (fossil->tag == TAG_APPLICATION)
        return content;
    const char *key = job_printf(job, "%016" PRIx64, fossil->hash);
    FOR_EACH_SECTION(section) {
        content.type = section->type;
        content.json = node_get(node_get(content.payload, section->key), key);
        if (section->tag == fossil->tag && content.json)
            return content;
    }
    refuse_entry(job, fossil, "It does not hold what its header says.");
}
