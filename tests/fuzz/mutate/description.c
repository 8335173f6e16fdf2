/* Edits of a description's objects and commands. */
#include "fuzz/mutate/edits.h"
#include "fuzz/mutate/values.h"

static json_t *random_commands(Mutator *m, json_t *root)
{
    json_t *buffers = object_in(root, "commandBuffers");
    const char *name = random_key(m, buffers);
    return list_in(object_in(buffers, name ? name : "frame"), "commands");
}

static void edit_new_command(Mutator *m, const Sites *sites)
{
    insert_anywhere(m, random_commands(m, sites->root), random_command(m));
}

static void borrow_group(json_t *root, json_t *donor, const char *group)
{
    if (json_object_get(donor, group))
        json_object_update_missing(object_in(root, group), json_object_get(donor, group));
}

static void edit_borrow_commands(Mutator *m, const Sites *sites)
{
    json_t *donor = donor_sites(m).root;
    const json_t *from = random_commands(m, donor);
    json_t *to = random_commands(m, sites->root);
    size_t at = random_below(m, json_array_size(to) + 1);
    for (size_t i = random_below(m, json_array_size(from)); i < json_array_size(from); i++)
        json_array_insert(to, at++, json_array_get(from, i));
    if (one_in(m, 3))
        borrow_group(sites->root, donor, "objects");
}

static void edit_borrow_objects(Mutator *m, const Sites *sites)
{
    json_t *donor = donor_sites(m).root;
    borrow_group(sites->root, donor, "objects");
    if (one_in(m, 2))
        borrow_group(sites->root, donor, "commandBuffers");
}

/* Under an awkward name; if the old one goes, what named it is bound anew. */
static void edit_copy_entry(Mutator *m, const Sites *sites)
{
    json_t *group = json_object_get(sites->root, one_in(m, 4) ? "commandBuffers" : "objects");
    const char *name = random_key(m, group);
    if (!name)
        return;
    json_t *copy = json_deep_copy(json_object_get(group, name));
    if (one_in(m, 2))
        json_object_del(group, name);
    json_object_set_new(group, random_text(m), copy);
}

static void edit_level(Mutator *m, const Sites *sites)
{
    json_t *buffers = json_object_get(sites->root, "commandBuffers");
    const char *name = random_key(m, buffers);
    if (name)
        json_object_set_new(object_in(buffers, name), "level", random_enum(m, ENUM_VkCommandBufferLevel));
}

/* A struct without its parent, as an object or as the whole request. */
static void edit_lone_struct(Mutator *m, const Sites *sites)
{
    const Site *site = sites_random_struct(m, sites, NULL);
    json_t *lone = random_extension(m, NULL);
    if (site && (site->type->traits & STRUCT_HAS_STYPE) && !one_in(m, 3)) {
        lone = json_deep_copy(site->json);
        json_object_set_new(lone, "sType", json_integer(site->type->stype));
    }
    if (one_in(m, 4)) {
        json_object_clear(sites->root);
        json_object_update(sites->root, lone);
    } else {
        json_object_set_new(object_in(sites->root, "objects"), "lone", lone);
    }
}

static void edit_ignore(Mutator *m, const Sites *sites)
{
    static const char *const entries[] = {"/objects", "/commandBuffers/frame", "/", "00786", "vkvet-resolve-srgb"};
    json_array_append_new(list_in(sites->root, "ignore"),
                          json_string(one_in(m, 4) ? random_text(m) : RANDOM_OF(m, entries)));
}

void edit_description(Mutator *m, const Sites *sites)
{
    static const Edit edits[] = {{edit_member, 90},
                                 {edit_borrow_member, 24},
                                 {edit_chain, 20},
                                 {edit_code, 30},
                                 {edit_list, 16},
                                 {edit_remove, 12},
                                 {edit_null_pointer, 12},
                                 {edit_device, 14},
                                 {edit_new_command, 8},
                                 {edit_borrow_commands, 10},
                                 {edit_borrow_objects, 2},
                                 {edit_copy_entry, 5},
                                 {edit_level, 2},
                                 {edit_lone_struct, 4},
                                 {edit_ignore, 1},
                                 {edit_junk, 1},
                                 {0}};
    edits_apply(m, sites->root, edits);
}
