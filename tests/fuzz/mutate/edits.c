#include "fuzz/mutate/edits.h"

#include "fuzz/mutate/values.h"

void edits_apply(Mutator *m, json_t *root, const Edit *edits)
{
    const Edit *chosen = edits;
    for (size_t total = 0; edits->weight; edits++)
        if (random_below(m, total += edits->weight) < edits->weight)
            chosen = edits;
    Sites sites = sites_find(m->job, root);
    chosen->apply(m, &sites);
}

static json_t *seed_json(Mutator *m)
{
    for (;;) {
        json_t *json = bytes_to_json(random_seed(m));
        if (json)
            return json;
    }
}

Bytes edits_mutate(Mutator *m, Bytes input, const Edit *edits, bool is_description)
{
    json_t *root = bytes_to_json(input);
    root = root ? root : seed_json(m);
    for (size_t rest = 1 + random_below(m, 4); rest > 0; rest--)
        edits_apply(m, root, edits);
    if (is_description && !one_in(m, 32)) {
        Sites sites = sites_find(m->job, root);
        sites_repair(m, &sites);
    }
    return one_in(m, 48) ? bytes_damage(m, bytes_of_json(root)) : bytes_of_json(root);
}

Sites donor_sites(Mutator *m)
{
    return sites_find(m->job, seed_json(m));
}

json_t *object_in(json_t *parent, const char *key)
{
    if (!json_is_object(json_object_get(parent, key)))
        json_object_set_new(parent, key, json_object());
    return json_object_get(parent, key);
}

json_t *list_in(json_t *parent, const char *key)
{
    if (!json_is_array(json_object_get(parent, key)))
        json_object_set_new(parent, key, json_array());
    return json_object_get(parent, key);
}

void insert_anywhere(Mutator *m, json_t *list, json_t *element)
{
    json_array_insert_new(list, random_below(m, json_array_size(list) + 1), element);
}

/* One value of a list or an object. `json` is NULL if that is empty. */
typedef struct Slot {
    json_t *holder, *json;
    const char *key;
    size_t index;
} Slot;

static Slot random_slot(Mutator *m, const Sites *sites)
{
    json_t *holder = sites->items[random_below(m, sites->count)].json;
    Slot slot = {holder, NULL, random_key(m, holder), random_below(m, json_array_size(holder))};
    slot.json = slot.key ? json_object_get(holder, slot.key) : json_array_get(holder, slot.index);
    return slot;
}

static void slot_set(Slot slot, json_t *value)
{
    if (slot.key)
        json_object_set_new(slot.holder, slot.key, value);
    else
        json_array_set_new(slot.holder, slot.index, value);
}

void edit_remove(Mutator *m, const Sites *sites)
{
    Slot slot = random_slot(m, sites);
    if (slot.key)
        json_object_del(slot.holder, slot.key);
    else
        json_array_remove(slot.holder, slot.index);
}

/* Lists grow to just past the sizes of masks and fixed arrays. */
void edit_list(Mutator *m, const Sites *sites)
{
    static const size_t lengths[] = {5, 8, 9, 17, 32, 33, 65, 257};
    json_t *list = NULL;
    for (size_t i = 0, seen = 0; i < sites->count; i++)
        if (json_array_size(sites->items[i].json) > 0 && one_in(m, ++seen))
            list = sites->items[i].json;
    if (!list)
        return;
    size_t index = random_below(m, json_array_size(list));
    const json_t *element = json_array_get(list, index);
    size_t length = one_in(m, 4) ? RANDOM_OF(m, lengths) : json_array_size(list) + 1;
    length = MINIMUM(length, json_array_size(list) + 1 + 8192 / bytes_of_json(element).size);
    if (one_in(m, 4)) {
        json_t *moved = json_deep_copy(element);
        json_array_remove(list, index);
        insert_anywhere(m, list, moved);
        return;
    }
    while (json_array_size(list) < length)
        insert_anywhere(m, list, json_deep_copy(element));
}

void edit_scalar(Mutator *m, const Sites *sites)
{
    Slot slot = random_slot(m, sites);
    if (json_is_integer(slot.json))
        slot_set(slot, random_integer(m, one_in(m, 8) ? sizeof(uint64_t) : sizeof(uint32_t), one_in(m, 8)));
    else if (json_is_real(slot.json))
        slot_set(slot, random_real(m));
    else if (json_is_boolean(slot.json))
        slot_set(slot, json_boolean(json_is_false(slot.json)));
    else if (json_is_string(slot.json))
        slot_set(slot, json_string(random_text(m)));
}

void edit_junk(Mutator *m, const Sites *sites)
{
    Slot slot = random_slot(m, sites);
    if (slot.key && one_in(m, 4))
        slot.key = random_text(m);
    slot_set(slot, random_junk(m));
}

void edit_borrow_by_key(Mutator *m, const Sites *sites)
{
    Sites donor = one_in(m, 2) ? *sites : donor_sites(m);
    Slot from = random_slot(m, &donor);
    json_t *holder = NULL;
    for (size_t i = 0, seen = 0; from.key && i < sites->count; i++)
        if (json_object_get(sites->items[i].json, from.key) && one_in(m, ++seen))
            holder = sites->items[i].json;
    if (holder)
        json_object_set_new(holder, from.key, json_deep_copy(from.json));
}

static const Member *random_member_of(Mutator *m, const Site *site)
{
    const char *key = one_in(m, 3) ? random_key(m, site->json) : NULL;
    const Member *given = key ? struct_member(site->type, key) : NULL;
    return given ? given : &site->type->members[random_below(m, site->type->member_count)];
}

void edit_member(Mutator *m, const Sites *sites)
{
    const Site *site = sites_random_struct(m, sites, NULL);
    const Member *member = site ? random_member_of(m, site) : NULL;
    if (!member || ((member->kind == KIND_STYPE || member->kind == KIND_CHAIN) && !one_in(m, 16)))
        return;
    const json_t *old = json_object_get(site->json, member->name);
    json_t *value = one_in(m, 2) ? nudged_member(m, member, old) : random_member(m, member);
    if (site->type->traits & STRUCT_IS_UNION)
        json_object_clear(site->json);
    json_object_set_new(site->json, member->name, value);
}

/* A count without its list. */
void edit_null_pointer(Mutator *m, const Sites *sites)
{
    for (size_t tries = 0; tries < 16; tries++) {
        const Site *site = sites_random_struct(m, sites, NULL);
        const Member *list = site ? random_member_of(m, site) : NULL;
        if (list && list->count_member >= 0) {
            const Member *count = &site->type->members[list->count_member];
            json_object_del(site->json, list->name);
            json_object_set_new(site->json, count->name, random_member(m, count));
            return;
        }
    }
}

static void chain_add(Mutator *m, json_t *json, json_t *link)
{
    json_t *chain = json_object_get(json, "pNext");
    if (json_is_object(chain))
        json_object_set_new(json, "pNext", json_pack("[O]", chain));
    if (chain || !one_in(m, 4))
        insert_anywhere(m, list_in(json, "pNext"), link);
    else
        json_object_set_new(json, "pNext", link);
}

void edit_chain(Mutator *m, const Sites *sites)
{
    for (size_t tries = 0; tries < 8; tries++) {
        const Site *site = sites_random_struct(m, sites, NULL);
        if (site && (site->type->traits & STRUCT_HAS_STYPE) && !site->type->extends[0]) {
            chain_add(m, site->json, random_extension(m, one_in(m, 16) ? NULL : site->type));
            return;
        }
    }
}

/* Seeds hold the combinations that rules ask for, which chance would seldom find. */
void edit_borrow_member(Mutator *m, const Sites *sites)
{
    Sites donor = donor_sites(m);
    for (size_t rest = 1 + random_below(m, 12); rest > 0; rest--) {
        const Site *from = sites_random_struct(m, &donor, NULL);
        const Site *to = from ? sites_random_struct(m, sites, from->type) : NULL;
        const char *key = to ? random_key(m, from->json) : NULL;
        if (key)
            json_object_set_new(to->json, key, json_deep_copy(json_object_get(from->json, key)));
    }
}
