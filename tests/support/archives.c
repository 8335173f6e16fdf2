#include "support/archives.h"

#include "support/testing.h"

#include <inttypes.h>
#include <string.h>
#include <zlib.h>

// clang-format off
const uint32_t sample_shader[] = {
    0x07230203, 0x00010000, 0, 5, 0,
    0x00020011, 1,                      /* OpCapability Shader */
    0x0003000E, 0, 1,                   /* OpMemoryModel Logical GLSL450 */
    0x0005000F, 5, 1, 0x6E69616D, 0,    /* OpEntryPoint GLCompute %1 "main" */
    0x00060010, 1, 17, 1, 1, 1,         /* OpExecutionMode %1 LocalSize 1 1 1 */
    0x00020013, 2,                      /* %2 = OpTypeVoid */
    0x00030021, 3, 2,                   /* %3 = OpTypeFunction %2 */
    0x00050036, 2, 1, 0, 3,             /* %1 = OpFunction %2 None %3 */
    0x000200F8, 4,                      /* %4 = OpLabel */
    0x000100FD,                         /* OpReturn */
    0x00010038,                         /* OpFunctionEnd */
};
// clang-format on

Buffer *archive_begin(Job *job)
{
    Buffer *archive = buffer_in_job(job);
    buffer_append(archive, FOZ_MAGIC "\0\0\0\6", 16);
    return archive;
}

static void append_number(Buffer *archive, uLong number)
{
    for (unsigned shift = 0; shift < 32; shift += 8)
        buffer_append(archive, &(uint8_t){(uint8_t)(number >> shift)}, 1);
}

void archive_add_payload(Job *job, Buffer *archive, unsigned tag, uint64_t hash, const char *text, const Buffer *tail)
{
    Buffer *payload = buffer_in_job(job);
    buffer_append(payload, text, strlen(text) + (tail != NULL));
    for (char *quote = payload->bytes; (quote = strchr(quote, '\''));)
        *quote = '"';
    if (tail)
        buffer_append(payload, tail->bytes, tail->size);
    uLongf size = hash % 2 ? compressBound(payload->size) : payload->size;
    Bytef *stored = hash % 2 ? job_alloc(job, size, 1) : (Bytef *)payload->bytes;
    if (hash % 2)
        assert_int_equal(compress(stored, &size, (const Bytef *)payload->bytes, payload->size), Z_OK);
    buffer_append(archive, job_printf(job, "%024x%016" PRIx64, tag, hash), 40);
    append_number(archive, size);
    append_number(archive, 1 + hash % 2);
    append_number(archive, crc32(0, stored, (uInt)size));
    append_number(archive, payload->size);
    buffer_append(archive, stored, size);
}

static const char *entry_text(Job *job, const char *section, uint64_t hash, const char *object)
{
    return job_printf(job, "{'version': 6, '%s': {'%016" PRIx64 "': %s}}", section, hash, object);
}

void archive_add(Job *job, Buffer *archive, FossilTag tag, const char *section, uint64_t hash, const char *object)
{
    archive_add_payload(job, archive, tag, hash, entry_text(job, section, hash, object), NULL);
}

static void add_shader(Job *job, Buffer *archive)
{
    Buffer *packed = buffer_in_job(job);
    for (size_t i = 0; i < COUNT_OF(sample_shader); i++) {
        uint32_t word = sample_shader[i];
        for (; word > 0x7F; word >>= 7)
            buffer_append(packed, &(uint8_t){(uint8_t)(word | 0x80)}, 1);
        buffer_append(packed, &(uint8_t){(uint8_t)word}, 1);
    }
    const char *module = job_printf(job, "{'varintOffset': 0, 'varintSize': %zu, 'codeSize': %zu, 'flags': 0}",
                                    packed->size, sizeof sample_shader);
    archive_add_payload(job, archive, TAG_SHADER, 0xB, entry_text(job, "shaderModules", 0xB, module), packed);
}

Buffer *archive_sample(Job *job, size_t count)
{
    Buffer *archive = archive_begin(job);
    archive_add(job, archive, TAG_PIPELINE_LAYOUT, "pipelineLayouts", 0xA, "{'flags': 0, 'setLayouts': []}");
    add_shader(job, archive);
    for (size_t i = 0; i < count; i++)
        archive_add(job, archive, TAG_COMPUTE, "computePipelines", 0x100 + i, "{" SAMPLE_COMPUTE "}");
    return archive;
}
