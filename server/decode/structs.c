#include "decode/structs.h"

#include "base/text.h"
#include "decode/lists.h"
#include "decode/scalars.h"

#include <inttypes.h>
#include <string.h>

/* Vulkan's longest chain, of features, has some 250 structs, and each may nest in the one before. */
enum { LONGEST_CHAIN = 512, DEEPEST_STRUCT = 1024 };

static void fill_struct(Decoder *decoder, const StructType *type, const json_t *json, const Trail *trail, void *out,
                        const char *const *foreign_keys);

static bool is_absent(const json_t *json)
{
    return !json || json_is_null(json);
}

/* Returns the block that was current, for the caller to restore. */
static const Block *enter_block(Decoder *decoder, Block block)
{
    block.parent = decoder->block;
    if (decoder->places)
        decoder->block = places_add(decoder->places, block);
    return block.parent;
}

void *struct_decode(Decoder *decoder, const StructType *type, const json_t *json, const Trail *trail,
                    const char *const *foreign_keys)
{
    void *out = job_alloc(decoder->job, 1, type->size);
    const Block *outer = enter_block(decoder, (Block){out, type->size, type, NULL, trail});
    fill_struct(decoder, type, json, trail, out, foreign_keys);
    decoder->block = outer;
    return out;
}

static VkStructureType decode_stype(Job *job, const json_t *json, const Trail *trail)
{
    return (VkStructureType)scalar_decode_enum(job, ENUM_VkStructureType, json, trail);
}

static const json_t *stype_of(Job *job, const json_t *json, const Trail *trail)
{
    if (!json_is_object(json))
        refuse_type(job, json, trail, "a struct");
    const json_t *stype = json_object_get(json, "sType");
    if (is_absent(stype))
        job_refuse(job, trail, "This struct needs an sType, since nothing else says what it is.");
    return stype;
}

const StructType *struct_type_decode(Job *job, const json_t *json, const Trail *trail)
{
    const Trail *stype_trail = &(Trail){trail, "sType"};
    VkStructureType stype = decode_stype(job, stype_of(job, json, trail), stype_trail);
    const StructType *type = struct_by_stype(stype);
    if (!type)
        job_refuse(job, stype_trail, "The sType %s is of no struct that a description can hold.",
                   enum_text(job, ENUM_VkStructureType, stype));
    return type;
}

/* A bare number that is no sType can be read, and is a finding; members beside it cannot. */
static const StructType *chained_type(Job *job, const json_t *json, const Trail *trail)
{
    const json_t *stype = stype_of(job, json, trail);
    bool is_bare = json_object_size(json) == 1 + (size_t)(json_object_get(json, "pNext") != NULL);
    if (is_bare && !struct_by_stype(decode_stype(job, stype, &(Trail){trail, "sType"})))
        return &struct_types[STRUCT_VkBaseInStructure];
    return struct_type_decode(job, json, trail);
}

static void *decode_chain(Decoder *decoder, const json_t *json, const Trail *trail)
{
    bool is_list = json_is_array(json);
    VkBaseOutStructure head = {0};
    VkBaseOutStructure *last = &head;
    size_t length = 0;
    for (size_t i = 0; i < (is_list ? json_array_size(json) : 1); i++) {
        const json_t *link = is_list ? json_array_get(json, i) : json;
        const Trail *link_trail = is_list ? trail_index(decoder->job, trail, i) : trail;
        last->pNext = struct_decode(decoder, chained_type(decoder->job, link, link_trail), link, link_trail, NULL);
        for (; last->pNext; last = last->pNext)
            length++;
        if (length > LONGEST_CHAIN)
            job_refuse(decoder->job, trail, "This chain has more than %d structs, the limit.", LONGEST_CHAIN);
    }
    return head.pNext;
}

static const char *decode_string(Job *job, const json_t *json, const Trail *trail, size_t size)
{
    if (!json_is_string(json))
        refuse_type(job, json, trail, "a string");
    if (json_string_length(json) >= size)
        job_refuse(job, trail, "This string has %zu bytes; at most %zu fit.", json_string_length(json), size - 1);
    return json_string_value(json);
}

static void *decode_bytes(Job *job, const json_t *json, const Trail *trail)
{
    if (json_object_get(json, "file"))
        job_refuse(job, trail, "Expected base64. A file is read by the vkvet client, never by the daemon.");
    if (!json_is_string(json))
        refuse_type(job, json, trail, "base64 in a string");
    size_t size = json_string_length(json);
    uint64_t *bytes = list_new(job, size / 4 * 3 + 2, 1);
    if (!base64_decode(json_string_value(json), size, (uint8_t *)bytes, &size))
        job_refuse(job, trail, "This is not base64, from character %zu on.", size + 1);
    bytes[-1] = size;
    return size ? bytes : NULL;
}

/* The last step of `trail` may be on the stack. */
static void decode_element(Decoder *decoder, const Member *member, const json_t *json, const Trail *trail, void *out)
{
    Job *job = decoder->job;
    if (json_is_null(json) && member->kind != KIND_STRUCT)
        return;
    switch (member->kind) {
    case KIND_STRUCT:
        fill_struct(decoder, &struct_types[member->target], json, trail_keep(job, trail), out, NULL);
        break;
    case KIND_STYPE:
        *(VkStructureType *)out = decode_stype(job, json, trail);
        break;
    case KIND_CHAIN:
        *(void **)out = decode_chain(decoder, json, trail_keep(job, trail));
        break;
    case KIND_STRING:
        *(const char **)out = decode_string(job, json, trail, SIZE_MAX);
        break;
    case KIND_CHARACTERS:
        strncpy(out, decode_string(job, json, trail, member->size), member->size);
        break;
    case KIND_BYTES:
        *(void **)out = decode_bytes(job, json, trail);
        break;
    case KIND_HANDLE:
    case KIND_OPAQUE:
        if (member->kind == KIND_OPAQUE || !decoder->resolve)
            job_refuse(job, trail, "%s cannot be described; leave it out.", member->name);
        *(const void **)out = decoder->resolve(decoder, member->target, json, trail);
        break;
    default:
        scalar_decode(job, member, json, trail, decoder->skip_unknown_names, out);
    }
}

static void decode_elements(Decoder *decoder, const Member *member, const json_t *json, const Trail *trail, char *out)
{
    for (size_t i = 0; i < json_array_size(json); i++)
        decode_element(decoder, member, json_array_get(json, i), &(Trail){trail, NULL, i},
                       out + i * member->element_size);
}

static void *decode_list(Decoder *decoder, const Member *member, const json_t *json, const Trail *trail)
{
    size_t length = json_array_size(json);
    if (length == 0)
        return NULL;
    char *list = list_new(decoder->job, length, member->element_size);
    const StructType *type = member->kind == KIND_STRUCT ? &struct_types[member->target] : NULL;
    const Block *outer = enter_block(decoder, (Block){list, length * member->element_size, type, member, trail});
    decode_elements(decoder, member, json, trail, list);
    decoder->block = outer;
    return list;
}

static void *decode_pointee(Decoder *decoder, const Member *member, const json_t *json, const Trail *trail)
{
    if (member->kind == KIND_STRUCT)
        return struct_decode(decoder, &struct_types[member->target], json, trail, NULL);
    void *value = job_alloc(decoder->job, 1, member->element_size);
    decoder->block = enter_block(decoder, (Block){value, member->element_size, NULL, NULL, trail, .pointer = member});
    decode_element(decoder, member, json, trail, value);
    return value;
}

void member_decode(Decoder *decoder, const Member *member, const json_t *json, const Trail *trail, void *base)
{
    char *out = (char *)base + member->offset;
    if (json_is_null(json))
        return;
    if (member->shape == SHAPE_VALUE) {
        decode_element(decoder, member, json, trail, out);
        return;
    }
    trail = trail_keep(decoder->job, trail);
    if (member->shape == SHAPE_POINTER) {
        *(void **)out = decode_pointee(decoder, member, json, trail);
        return;
    }
    if (!json_is_array(json))
        refuse_type(decoder->job, json, trail, "a list");
    if (member->shape == SHAPE_LIST) {
        *(void **)out = decode_list(decoder, member, json, trail);
        return;
    }
    if (json_array_size(json) > member->size / member->element_size)
        job_refuse(decoder->job, trail, "%s holds %u values, but this list has %zu.", member->name,
                   member->size / member->element_size, json_array_size(json));
    decode_elements(decoder, member, json, trail, out);
}

static void settle_count(Job *job, const StructType *type, const Member *list, const json_t *json, const Trail *trail,
                         char *out)
{
    uint32_t length = list_length(*(void **)(out + list->offset));
    const Member *count = &type->members[list->count_member];
    if (length == 0 || count->shape != SHAPE_VALUE)
        return;
    uint64_t claimed = integer_load(out + count->offset, count->size);
    if (claimed == length)
        return;
    if (!is_absent(json_object_get(json, count->name)))
        job_refuse(job, &(Trail){trail, count->name}, "%s is %" PRIu64 ", but the length of %s is %u.", count->name,
                   claimed, list->name, length);
    if (claimed != 0)
        job_refuse(job, &(Trail){trail, list->name},
                   "The length of %s is %u, but it shares %s with a list whose length is %" PRIu64 ".", list->name,
                   length, count->name, claimed);
    integer_store(out + count->offset, count->size, length);
}

static void refuse_unless_foreign(Job *job, const StructType *type, const char *key, const Trail *trail,
                                  const char *const *foreign_keys)
{
    for (; foreign_keys && *foreign_keys; foreign_keys++)
        if (strcmp(key, *foreign_keys) == 0)
            return;
    Nearest nearest = {key};
    for (uint32_t i = 0; i < type->member_count; i++)
        nearest_offer(&nearest, type->members[i].name);
    job_refuse(job, &(Trail){trail, key}, "%s has no %s %s.%s", type->name,
               type->traits & STRUCT_IS_COMMAND ? "parameter" : "member", text_quote(job, key),
               nearest_hint(job, &nearest));
}

/* A struct that is left out is zero, but its sType is still the right one. */
static void set_stypes(const StructType *type, char *out)
{
    if (!(type->traits & STRUCT_HAS_STYPE))
        return;
    *(VkStructureType *)out = type->stype;
    for (const Member *member = type->members; member < type->members + type->member_count; member++)
        if (member->kind == KIND_STRUCT && member->shape == SHAPE_VALUE)
            set_stypes(&struct_types[member->target], out + member->offset);
}

static void fill_struct(Decoder *decoder, const StructType *type, const json_t *json, const Trail *trail, void *out,
                        const char *const *foreign_keys)
{
    Job *job = decoder->job;
    set_stypes(type, out);
    if (is_absent(json))
        return;
    if (!json_is_object(json))
        refuse_type(job, json, trail, job_printf(job, "an object for %s", type->name));
    if (++decoder->depth > DEEPEST_STRUCT)
        job_refuse(job, trail, "Structs and the objects that they name nest more than %d deep here, the limit.",
                   DEEPEST_STRUCT);
    size_t given = 0;
    bool has_lists = false;
    for (void *entry = json_object_iter((json_t *)json); entry; entry = json_object_iter_next((json_t *)json, entry)) {
        const char *key = json_object_iter_key(entry);
        const json_t *value = json_object_iter_value(entry);
        const Member *member = struct_member(type, key);
        if (!member) {
            if (!decoder->skip_unknown_names)
                refuse_unless_foreign(job, type, key, trail, foreign_keys);
            continue;
        }
        given += !json_is_null(value);
        if (given > 1 && (type->traits & STRUCT_IS_UNION))
            job_refuse(job, trail, "%s is a union: give only the one member that is meant.", type->name);
        has_lists |= member->count_member >= 0;
        member_decode(decoder, member, value, &(Trail){trail, member->name}, out);
    }
    for (uint32_t i = 0; has_lists && i < type->member_count; i++)
        if (type->members[i].count_member >= 0 && type->members[i].shape != SHAPE_FIXED)
            settle_count(job, type, &type->members[i], json, trail, out);
    decoder->depth--;
}
