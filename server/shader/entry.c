#include "shader/entry.h"

#include "shader/module.h"

#include <stdlib.h>

enum { USUAL_MEMORY = 4 << 10, KEPT_MEMORY = 32 << 20, SCRATCH_MEMORY = 256 << 20 };

typedef struct Building {
    Entry *entry;
    Job scratch;
    const PassStore *passes;
    Nanoseconds deadline;
} Building;

static size_t key_size(const ShaderKey *key)
{
    return key->value_count * sizeof *key->values + key->code.count * sizeof *key->code.words;
}

/* A pass with a remark is rare, and is not worth a place for its text. */
static Validation validate(const Building *building, Code code)
{
    const PassStore *passes = building->passes;
    Environment environment = building->entry->key.environment;
    Pass pass;
    if (passes && passes->recall(passes, code, environment, &pass))
        return (Validation){VERDICT_VALID, "", pass.needed_layouts, pass.is_plain, pass.needed_descriptors};
    Validation validation = shader_validate(&building->entry->memory, code, environment, building->deadline);
    if (passes && validation.verdict == VERDICT_VALID && !validation.skipped)
        passes->remember(passes, code, environment,
                         (Pass){validation.needed_layouts, validation.is_plain, validation.needed_descriptors});
    return validation;
}

static void analyse(Job *scratch, void *context)
{
    const Building *building = context;
    Entry *entry = building->entry;
    Shader *shader = &entry->shader;
    Code code = entry->key.code;
    shader->fault = code_fault(&entry->memory, code);
    if (shader->fault)
        return;
    /* The verdict stands if specialisation runs into its limits. */
    shader->validation.verdict = VERDICT_EXHAUSTED;
    if (entry->key.is_specialized)
        code = shader_specialize(scratch, code, entry->key.values, entry->key.value_count);
    shader->validation = validate(building, code);
    if (shader->validation.verdict == VERDICT_INTERRUPTED && building->deadline && clock_now() > building->deadline)
        return;
    shader->reflection = shader_reflect(&entry->memory, scratch, code);
}

static void analyse_with_scratch(Job *kept, void *context)
{
    (void)kept;
    Building *building = context;
    job_try(&building->scratch, analyse, building);
}

Entry *entry_build(const ShaderKey *key, const PassStore *passes, Nanoseconds deadline)
{
    Entry *entry = malloc(sizeof *entry + key_size(key));
    if (!entry)
        return NULL;
    *entry = (Entry){.key = *key, .memory = job_make(KEPT_MEMORY), .holders = 1};
    entry->memory.arena.chunk_size = USUAL_MEMORY;
    SpecValue *values = (SpecValue *)(entry + 1);
    entry->key.values = key->value_count ? memcpy(values, key->values, key->value_count * sizeof *values) : NULL;
    entry->key.code.words = memcpy(values + key->value_count, key->code.words, key->code.count * sizeof(uint32_t));

    Building building = {entry, job_make(SCRATCH_MEMORY), passes, deadline};
    job_try(&entry->memory, analyse_with_scratch, &building);
    bool is_out_of_memory =
        entry->memory.problem.status == STATUS_UNAVAILABLE || building.scratch.problem.status == STATUS_UNAVAILABLE;
    job_release(&building.scratch);
    if (!is_out_of_memory)
        return entry;
    entry_release(entry);
    return NULL;
}

Entry *entry_share(const Shader *shader, Environment environment)
{
    Entry *source = (Entry *)((const char *)shader - offsetof(Entry, shader));
    Entry *entry = malloc(sizeof *entry);
    if (!entry)
        return NULL;
    *entry = (Entry){*shader, source->key, job_make(0), .holders = 1, .owner = source->owner ? source->owner : source};
    entry->key.environment = environment;
    atomic_fetch_add(&entry->owner->holders, 1);
    return entry;
}

void entry_release(void *entry)
{
    Entry *held = entry;
    if (atomic_fetch_sub(&held->holders, 1) != 1)
        return;
    if (held->owner)
        entry_release(held->owner);
    job_release(&held->memory);
    free(held);
}

size_t entry_size(const Entry *entry)
{
    if (entry->owner)
        return sizeof *entry + entry_size(entry->owner);
    return sizeof *entry + key_size(&entry->key) + entry->memory.arena.reserved;
}
