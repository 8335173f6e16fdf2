#include "registry/capabilities.h"

#include "base/text.h"

#include <stdlib.h>
#include <string.h>

static int compare_name(const void *name, const void *info)
{
    return strcmp(name, ((const CapabilityInfo *)info)->name);
}

static Capability find_between(const char *name, Capability first, Capability end)
{
    const CapabilityInfo *found = bsearch(name, &capability_infos[first], end - first, sizeof *found, compare_name);
    return found ? (Capability)(found - capability_infos) : CAPABILITY_NONE;
}

Capability extension_by_name(const char *name)
{
    return find_between(name, FIRST_EXTENSION, FIRST_FEATURE);
}

Capability feature_by_name(const char *name)
{
    return find_between(name, FIRST_FEATURE, CAPABILITY_COUNT);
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
