#include "shader/cache.h"
#include "shader/twins.h"

const Shader *shader_build(Job *job, ShaderCache *cache, const ShaderKey *key)
{
    job_expect_long_work(job);
    const Shader *twin = twin_find(job, cache, key);
    Entry *entry = twin ? entry_share(twin, key->environment)
                        : entry_build(key, shader_cache_passes(cache), job->budget ? job->budget->deadline : 0);
    if (!entry)
        job_fail(job, (Problem){STATUS_UNAVAILABLE, "The machine is out of memory."});
    entry->shader.memory = entry_size(entry);
    bool is_interrupted = entry->shader.validation.verdict == VERDICT_INTERRUPTED;
    if (!is_interrupted)
        shader_cache_keep(cache, entry);
    job_defer(job, entry_release, entry);
    job_check_budget(job); /* the deadline may be what interrupted it */
    if (is_interrupted)
        job_fail(job, (Problem){STATUS_UNAVAILABLE,
                                "The machine could not run the shader validator to its end. It may be short of "
                                "processes, file descriptors, timers (pending signals), memory or processor time."});
    return &entry->shader;
}
