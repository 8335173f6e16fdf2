#include "registry/capabilities.h"

#include "base/text.h"
#include "registry/names.h"

Capability capability_by_name(unsigned scope, const char *name, size_t size)
{
    const CapabilityInfo *found = name_find(scope, name, size);
    return found ? (Capability)(found - capability_infos) : CAPABILITY_NONE;
}

Capability extension_by_name(const char *name)
{
    return capability_by_name(SCOPE_EXTENSIONS, name, strlen(name));
}

Capability feature_by_name(const char *name)
{
    return capability_by_name(SCOPE_FEATURES, name, strlen(name));
}

const char *capability_text(Job *job, Capability capability)
{
    if (capability < FIRST_EXTENSION)
        return job_printf(job, "Vulkan 1.%d", (int)(capability - VERSION(1, 0)));
    const char *name = capability_infos[capability].name;
    return capability < FIRST_FEATURE ? name : job_printf(job, "the %s feature", name);
}

const char *capability_list_text(Job *job, const Capability *any_of)
{
    const char **texts = NULL;
    size_t count = 0;
    for (; *any_of; any_of++)
        *JOB_APPEND(job, texts, count) = capability_text(job, *any_of);
    return text_join(job, texts, count, "or");
}
