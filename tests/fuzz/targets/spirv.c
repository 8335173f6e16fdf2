/* Reflection and specialisation, which must be safe on any stream of instructions. SPIRV-Tools' validator runs in a
 * child process, and the description target reaches it. */
#include "fuzz/mutate/spirv.h"
#include "fuzz/mutate/sites.h"
#include "fuzz/targets/replies.h"
#include "fuzz/targets/seeds.h"
#include "fuzz/targets/targets.h"
#include "shader/module.h"
#include "shader/specialize.h"
#include "support/archives.h"

static void gather(Job *job, Seeds *seeds)
{
    Seeds cases = {0};
    seeds_add(job, seeds, (Bytes){(const char *)sample_shader, sizeof sample_shader});
    seeds_add_rule_cases(job, &cases, "/shader/");
    for (size_t i = 0; i < cases.count; i++) {
        Sites sites = sites_find(job, bytes_to_json(cases.items[i]));
        for (size_t j = 0; j < sites.count; j++) {
            Bytes code = spirv_from_json(job, json_object_get(sites.items[j].json, "pCode"));
            if (code.size > 0)
                seeds_add(job, seeds, code);
        }
    }
}

static Bytes mutate(Mutator *m, Bytes input)
{
    for (size_t rest = 1 + random_below(m, 4); rest > 0; rest--)
        input = spirv_mutate(m, input, random_seed(m));
    return input;
}

/* Messages quote these, so they must be there, and be UTF-8. */
static void check_name(Job *job, const char *name, const char *owner)
{
    REQUIRE(job, json_string(name), "The name of %s is missing, or is not UTF-8.", owner);
}

static void check_interface(Job *job, const Interface *interface)
{
    for (uint32_t i = 0; i < interface->slot_count; i++) {
        check_name(job, interface->slots[i].name, "a slot");
        REQUIRE(job, i == 0 || interface->slots[i - 1].location <= interface->slots[i].location,
                "Slots are not in the order of their locations.");
    }
}

static void check_reflection(Job *job, const Reflection *reflection)
{
    for (uint32_t i = 0; i < reflection->extension_count; i++)
        check_name(job, reflection->extensions[i], "an extension");
    for (uint32_t i = 0; i < reflection->spec_constant_count; i++)
        check_name(job, reflection->spec_constants[i].name, "a specialisation constant");
    for (uint32_t i = 0; i < reflection->entry_count; i++) {
        const EntryPoint *entry = &reflection->entries[i];
        check_name(job, entry->quoted_name, "an entry point");
        check_interface(job, &entry->inputs);
        check_interface(job, &entry->outputs);
        for (uint32_t j = 0; j < entry->resource_count; j++)
            check_name(job, entry->resources[j].name, "a resource");
        for (uint32_t j = 0; j < entry->capture_count; j++)
            check_name(job, entry->captures[j].name, "a capture");
    }
}

typedef struct Analysis {
    Code code, specialized;
    const Reflection *plain, *fixed;
} Analysis;

static void analyse(Job *job, void *context)
{
    static const SpecValue values[] = {{0, 0}, {1, UINT64_MAX}, {2, UINT32_C(1) << 31}, {3, 64}};
    Analysis *analysis = context;
    analysis->plain = shader_reflect(job, job, analysis->code);
    analysis->specialized =
        shader_specialize(job, analysis->code, values, analysis->code.count % (COUNT_OF(values) + 1));
    if (!code_fault(job, analysis->specialized))
        analysis->fixed = shader_reflect(job, job, analysis->specialized);
}

static bool run(Job *job, const Service *service, Bytes input)
{
    (void)service;
    size_t count = input.size / sizeof(uint32_t);
    if (count == 0)
        return false;
    Code code = {memcpy(JOB_NEW_ARRAY(job, uint32_t, count), input.data, count * sizeof(uint32_t)), count};
    if (code.words[0] != SpvMagicNumber || code_fault(job, code))
        return false;
    Analysis analysis = {code};
    if (!job_try(job, analyse, &analysis))
        return false; /* beyond reflection's limits */
    REQUIRE(job, analysis.fixed, "Specialisation damaged the code: %s", code_fault(job, analysis.specialized));
    check_reflection(job, analysis.plain);
    check_reflection(job, analysis.fixed);
    return true;
}

const Target spirv_target = {"spirv", 32 << 10, gather, mutate, run};
