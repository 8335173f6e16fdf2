/* Ways to write one description differently, none of which may change what is found. Runs on seeded mutants. */
#include "fuzz/mutate/sites.h"
#include "fuzz/targets/targets.h"
#include "properties/mutants.h"
#include "support/fixes.h"
#include "support/validate.h"

#include <string.h>

typedef void Rewrite(Mutator *m, const Sites *sites);

static void shuffle_members(Mutator *m, const Sites *sites)
{
    for (size_t i = 0; i < sites->count; i++) {
        json_t *object = sites->items[i].json;
        for (size_t rest = json_object_size(object); rest > 0; rest--) {
            const char *key = job_printf(m->job, "%s", random_key(m, object));
            json_t *value = json_incref(json_object_get(object, key));
            json_object_del(object, key);
            json_object_set_new(object, key, value);
        }
    }
}

static void write_enums_as_numbers(Mutator *m, const Sites *sites)
{
    (void)m;
    for (const Site *site = sites->items; site < sites->items + sites->count; site++) {
        for (size_t i = 0; site->type && i < site->type->member_count; i++) {
            const Member *member = &site->type->members[i];
            const char *name = json_string_value(json_object_get(site->json, member->name));
            bool is_enum = member->kind == KIND_ENUM || member->kind == KIND_BIT || member->kind == KIND_FLAGS;
            const Named *named = is_enum && name ? enum_by_name(member->target, name) : NULL;
            if (named && named->value <= INT64_MAX)
                json_object_set_new(site->json, member->name, json_integer((json_int_t)named->value));
        }
    }
}

static void write_counts(Mutator *m, const Sites *sites)
{
    (void)m;
    for (const Site *site = sites->items; site < sites->items + sites->count; site++) {
        for (size_t i = 0; site->type && i < site->type->member_count; i++) {
            const Member *list = &site->type->members[i];
            size_t length = json_array_size(json_object_get(site->json, list->name));
            if (length > 0 && list->count_member >= 0 && list->shape == SHAPE_LIST)
                json_object_set_new(site->json, site->type->members[list->count_member].name,
                                    json_integer((json_int_t)length));
        }
    }
}

static void write_zeros(Mutator *m, const Sites *sites)
{
    (void)m;
    for (const Site *site = sites->items; site < sites->items + sites->count; site++) {
        for (size_t i = 0; site->type && !(site->type->traits & STRUCT_IS_UNION) && i < site->type->member_count; i++) {
            const Member *member = &site->type->members[i];
            if (member->kind >= KIND_FLOAT && member->kind <= KIND_FLAGS && member->shape == SHAPE_VALUE &&
                !json_object_get(site->json, member->name))
                json_object_set_new(site->json, member->name, json_integer(0));
        }
    }
}

static void nest_chains(Mutator *m, const Sites *sites)
{
    (void)m;
    for (const Site *site = sites->items; site < sites->items + sites->count; site++) {
        json_t *chain = json_incref(json_object_get(site->json, "pNext")), *last = site->json;
        for (size_t i = 0; i < json_array_size(chain); i++)
            if (!json_is_object(json_array_get(chain, i)) || json_object_get(json_array_get(chain, i), "pNext"))
                chain = NULL;
        for (size_t i = 0; i < json_array_size(chain); last = json_array_get(chain, i++))
            json_object_set(last, "pNext", json_array_get(chain, i));
    }
}

static void add_unrelated_object(Mutator *m, const Sites *sites)
{
    json_object_set_new(json_object_get(sites->root, "objects"), "unrelated",
                        json_of(m->job, "{'sType': 'VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO'}"));
}

static void list_the_device(Mutator *m, const Sites *sites)
{
    (void)m;
    json_t *device = json_object_get(sites->root, "device");
    json_object_set_new(sites->root, "devices", json_pack("[O]", json_is_object(device) ? device : json_object()));
    json_object_del(sites->root, "device");
}

/* How often each id was found. Paths may differ, since one that is left out gives way to its parent's. */
static json_t *tally(const json_t *report)
{
    const json_t *devices = json_object_get(report, "devices");
    const json_t *findings = json_object_get(devices ? json_array_get(devices, 0) : report, "findings");
    json_t *counts = findings ? json_object() : NULL;
    for (size_t i = 0; i < json_array_size(findings); i++) {
        const char *id = json_string_value(json_object_get(json_array_get(findings, i), "id"));
        json_object_set_new(counts, id, json_integer(json_integer_value(json_object_get(counts, id)) + 1));
    }
    return counts;
}

static bool run(Job *job, const Service *service, Bytes input)
{
    static const struct {
        const char *name;
        Rewrite *rewrite;
    } rewrites[] = {{"the order of members", shuffle_members},
                    {"numbers for names", write_enums_as_numbers},
                    {"counts beside lists", write_counts},
                    {"zeros for what is left out", write_zeros},
                    {"nested chains", nest_chains},
                    {"an unrelated object", add_unrelated_object},
                    {"a list of one device", list_the_device}};
    (void)service;
    const json_t *description = bytes_to_json(input);
    if (!description || json_object_get(description, "devices") || json_object_get(description, "ignore"))
        return false;
    const json_t *report = validate(job, description), *expected = tally(report);
    if (!expected || json_object_get(report, "cut"))
        return false;
    if (!json_equal(report, validate(job, description)))
        job_refuse(job, NULL, "The same request got another report.");
    fixes_check(job, description, report);
    for (size_t i = 0; i < COUNT_OF(rewrites); i++) {
        Sites sites = sites_find(job, json_deep_copy(description));
        rewrites[i].rewrite(&(Mutator){job, input.size}, &sites);
        const json_t *rewritten = validate(job, sites.root), *found = tally(rewritten);
        if (!json_equal(found, expected))
            job_refuse(job, NULL, "With %s, %s became %s", rewrites[i].name, bytes_of_json(expected).data,
                       bytes_of_json(found ? found : rewritten).data);
    }
    return true;
}

static void rewriting_changes_no_finding(void **state)
{
    (void)state;
    Target target = description_target;
    target.name = "invariants";
    target.run = run;
    mutants_run(&target, NULL, 200);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(rewriting_changes_no_finding)};
    return cmocka_run_group_tests(tests, validate_open, validate_close);
}
