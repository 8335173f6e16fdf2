#include "import/import.h"

#include "decode/json_text.h"
#include "import/fossilize.h"
#include "import/vulkan_sc.h"

#include <string.h>

struct Import {
    const Fossils *fossils; /* one of the two is NULL */
    const JsonNode *vulkan_sc;
};

bool import_is_archive(const char *bytes, size_t size)
{
    return size >= strlen(FOZ_MAGIC) && memcmp(bytes, FOZ_MAGIC, strlen(FOZ_MAGIC)) == 0;
}

bool import_knows_json(const JsonNode *json)
{
    return vulkan_sc_recognise(json) || fossils_recognise(json);
}

static const Import *keep(Job *job, Import import)
{
    return memcpy(JOB_NEW(job, Import), &import, sizeof import);
}

const Import *import_open_archive(Job *job, ImportFile file)
{
    return keep(job, (Import){fossils_from_archive(job, file)});
}

const Import *import_open_json(Job *job, const JsonNode *json)
{
    if (!import_knows_json(json))
        job_refuse(job, NULL,
                   "This is neither Fossilize's JSON, which has \"version\" and \"graphicsPipelines\" or "
                   "\"computePipelines\", nor Khronos pipeline JSON, which has \"GraphicsPipelineState\" or "
                   "\"ComputePipelineState\". A description needs no import.");
    return keep(job, vulkan_sc_recognise(json) ? (Import){NULL, json} : (Import){fossils_from_json(job, json)});
}

static bool read_memory(const void *bytes, size_t offset, size_t size, void *out)
{
    memcpy(out, (const char *)bytes + offset, size);
    return true;
}

const Import *import_open(Job *job, const char *bytes, size_t size)
{
    if (import_is_archive(bytes, size))
        return import_open_archive(job, (ImportFile){read_memory, bytes, size});
    return import_open_json(job, json_text_read(job, bytes, size));
}

size_t import_count(const Import *import)
{
    return import->fossils ? import->fossils->pipeline_count : 1;
}

bool import_has_names(const Import *import)
{
    return import->fossils != NULL;
}

const char *import_name(Job *job, const Import *import, size_t index)
{
    return import->fossils ? fossil_name(job, import->fossils->pipelines[index]) : NULL;
}

json_t *import_describe(Job *job, const Import *import, size_t index, const ShaderFinder *shaders)
{
    return import->fossils ? fossilize_describe(job, import->fossils, index)
                           : vulkan_sc_describe(job, import->vulkan_sc, shaders);
}
