#include "shader/twins.h"

enum { REMEMBERED = 4 };

/* A description is checked on one device after another, so the thread's last environments are where to look. */
static _Thread_local struct {
    Environment items[REMEMBERED];
    size_t added;
} recent;

static bool are_equal(Environment a, Environment b)
{
    return memcmp(&a, &b, sizeof a) == 0;
}

static void remember(Environment environment)
{
    for (size_t i = 0; i < MINIMUM(recent.added, REMEMBERED); i++)
        if (are_equal(recent.items[i], environment))
            return;
    recent.items[recent.added++ % REMEMBERED] = environment;
}

static const Shader *find_in(Job *job, ShaderCache *cache, ShaderKey key, Environment other)
{
    if (are_equal(other, key.environment) ||
        !are_equal(environment_reduce(other, key.code, 0), environment_reduce(key.environment, key.code, 0)))
        return NULL;
    key.environment = other;
    const Shader *shader = shader_find(job, cache, &key);
    return shader && shader->validation.is_plain ? shader : NULL;
}

const Shader *twin_find(Job *job, ShaderCache *cache, const ShaderKey *key)
{
    if (key->code.count < HEADER_WORDS)
        return NULL;
    const Shader *twin = NULL;
    for (size_t i = 0; !twin && i < MINIMUM(recent.added, REMEMBERED); i++)
        twin = find_in(job, cache, *key, recent.items[i]);
    remember(key->environment);
    return twin;
}
