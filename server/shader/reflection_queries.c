/* Look-ups in a finished reflection. */
#include "shader/reflection.h"

bool reflection_declares(const Reflection *reflection, uint32_t capability)
{
    for (uint32_t i = 0; i < reflection->capability_count; i++)
        if (reflection->capabilities[i] == capability)
            return true;
    return false;
}

const Mode *entry_mode(const EntryPoint *entry, uint32_t kind)
{
    for (uint32_t i = 0; entry && i < entry->mode_count; i++)
        if (entry->modes[i].kind == kind)
            return &entry->modes[i];
    return NULL;
}

static const BuiltIn *find_built_in(const Interface *interface, uint32_t kind)
{
    for (uint32_t i = 0; i < interface->built_in_count; i++)
        if (interface->built_ins[i].kind == kind)
            return &interface->built_ins[i];
    return NULL;
}

const BuiltIn *entry_input(const EntryPoint *entry, uint32_t built_in)
{
    return entry ? find_built_in(&entry->inputs, built_in) : NULL;
}

const BuiltIn *entry_output(const EntryPoint *entry, uint32_t built_in)
{
    return entry ? find_built_in(&entry->outputs, built_in) : NULL;
}
