#include "fuzz/mutate/values.h"

#include "base/base64.h"

#include <inttypes.h>
#include <string.h>

enum { DEEPEST_VALUE = 4 };

static json_t *struct_at(Mutator *m, const StructType *type, unsigned depth);

json_t *random_integer(Mutator *m, size_t size, bool is_signed)
{
    uint64_t mask = UINT64_MAX >> (64 - 8 * size);
    uint64_t bits = random_below(m, one_in(m, 2) ? 3 : 10);
    if (one_in(m, 4))
        bits = (UINT64_C(1) << random_below(m, one_in(m, 2) ? 8 : 8 * size)) + random_below(m, 3) - 1;
    else if (one_in(m, 4))
        bits = (one_in(m, 2) ? mask : mask / 2 + 1) - random_below(m, 2);
    bits &= mask;
    if (is_signed && bits > mask / 2)
        return json_integer(-(json_int_t)(mask - bits) - 1);
    return bits > INT64_MAX ? json_sprintf("%" PRIu64, bits) : json_integer((json_int_t)bits);
}

json_t *random_real(Mutator *m)
{
    static const char *const names[] = {"NaN", "Infinity", "-Infinity"};
    static const double edges[] = {0,    -0.0,  1,     -1,     0.5,    2,      0.9375, 0.99999994, 1e-45,
                                   1e-7, 65504, 65536, 0x1p31, 0x1p32, 0x1p64, 3.4e38, -3.4e38};
    if (one_in(m, 8))
        return json_string(RANDOM_OF(m, names));
    return json_real(one_in(m, 3) ? (double)random_below(m, 65) / 32 - 0.5 : RANDOM_OF(m, edges));
}

/* The tables are by value, and the first values are the core's, which most rules are about. */
static const EnumValue *random_enum_value(Mutator *m, EnumId type)
{
    size_t count = enum_types[type].value_count;
    return count ? &enum_types[type].values[random_below(m, one_in(m, 3) ? MINIMUM(count, 8U) : count)] : NULL;
}

json_t *random_enum(Mutator *m, EnumId type)
{
    const EnumValue *value = random_enum_value(m, type);
    return value && !one_in(m, 12) ? json_string(value->name) : random_integer(m, sizeof(uint32_t), false);
}

json_t *random_flags(Mutator *m, EnumId type)
{
    if (one_in(m, 12))
        return random_integer(m, sizeof(uint32_t), false);
    json_t *names = json_array();
    for (size_t rest = random_below(m, one_in(m, 8) ? 24 : 4); rest > 0 && enum_types[type].value_count; rest--)
        json_array_append_new(names, json_string(random_enum_value(m, type)->name));
    return names;
}

const char *random_text(Mutator *m)
{
    static const char *const texts[] = {"",  "main", "a/b~c", "~0~1",           "%s%n",    "\"\\", "\n\x1b[2J",
                                        "0", "-",    "NULL",  "VK_NULL_HANDLE", "<b>&lt;", "0x",   "\xf0\x9f\x8c\x8b"};
    if (!one_in(m, 6))
        return RANDOM_OF(m, texts);
    /* Messages cut long text, which they must not do within a character. */
    const char *text = one_in(m, 2) ? "a" : "";
    for (size_t rest = 4 + random_below(m, 40); rest > 0; rest--)
        text = job_printf(m->job, "%s\xe2\x82\xac\xc3\xa9\xf0\x9f\x8c\x8b", text);
    return text;
}

json_t *random_junk(Mutator *m)
{
    switch (random_below(m, 9)) {
    case 0:
        return json_null();
    case 1:
        return json_boolean(one_in(m, 2));
    case 2:
        return json_object();
    case 3:
        return json_array();
    case 4:
        return json_pack("[o]", random_junk(m));
    case 5:
        return json_pack("{so}", random_text(m), json_null());
    case 6:
        return json_string(random_text(m));
    case 7:
        return random_real(m);
    default:
        return random_integer(m, sizeof(uint64_t), one_in(m, 2));
    }
}

static json_t *random_bytes(Mutator *m)
{
    uint32_t words[8];
    for (size_t i = 0; i < COUNT_OF(words); i++)
        words[i] = (uint32_t)random_bits(m) >> random_below(m, 32);
    return json_string(base64_encode(m->job, words, random_below(m, sizeof words + 1)));
}

static json_t *element_at(Mutator *m, const Member *member, unsigned depth)
{
    switch ((Kind)member->kind) {
    case KIND_FLOAT:
    case KIND_DOUBLE:
        return random_real(m);
    case KIND_BOOL:
        return one_in(m, 32) ? json_integer(2) : json_boolean(!one_in(m, 3));
    case KIND_ENUM:
    case KIND_BIT:
        return random_enum(m, member->target);
    case KIND_FLAGS:
        return random_flags(m, member->target);
    case KIND_HANDLE:
        return one_in(m, 8) ? json_null() : json_string("unbound");
    case KIND_STRUCT:
        return struct_at(m, &struct_types[member->target], depth + 1);
    case KIND_STYPE:
        return random_enum(m, ENUM_VkStructureType);
    case KIND_STRING:
    case KIND_CHARACTERS:
        return json_string(random_text(m));
    case KIND_BYTES:
        return random_bytes(m);
    case KIND_CHAIN:
    case KIND_OPAQUE:
        return json_null();
    default:
        return random_integer(m, member->element_size, member->kind >= KIND_I8);
    }
}

static json_t *member_at(Mutator *m, const Member *member, unsigned depth)
{
    if (member->shape == SHAPE_VALUE || member->shape == SHAPE_POINTER)
        return element_at(m, member, depth);
    size_t length = 1 + random_below(m, one_in(m, 10) ? 10 : 2);
    if (member->shape == SHAPE_FIXED)
        length = MINIMUM(member->size / member->element_size, 4U);
    json_t *list = json_array();
    while (json_array_size(list) < length)
        json_array_append_new(list, element_at(m, member, depth));
    return list;
}

json_t *random_member(Mutator *m, const Member *member)
{
    return member_at(m, member, 0);
}

static json_t *struct_at(Mutator *m, const StructType *type, unsigned depth)
{
    json_t *json = json_object();
    size_t chosen = random_below(m, type->member_count);
    for (size_t i = 0; i < type->member_count && depth < DEEPEST_VALUE; i++) {
        const Member *member = &type->members[i];
        bool is_given = type->traits & STRUCT_IS_UNION ? i == chosen : random_below(m, type->member_count + 2) < 6;
        if (is_given && member->kind != KIND_STYPE && member->kind != KIND_CHAIN)
            json_object_set_new(json, member->name, member_at(m, member, depth));
    }
    return json;
}

json_t *random_struct(Mutator *m, const StructType *type)
{
    json_t *json = struct_at(m, type, 0);
    if (type->traits & STRUCT_IS_COMMAND)
        json_object_set_new(json, "command", json_string(type->name));
    else if (type->traits & STRUCT_HAS_STYPE)
        json_object_set_new(json, "sType", json_string(enum_text(m->job, ENUM_VkStructureType, type->stype)));
    return json;
}

json_t *random_command(Mutator *m)
{
    for (;;) {
        const Named *named = &struct_names[random_below(m, struct_names_count)];
        if (struct_types[named->value].traits & STRUCT_IS_COMMAND) {
            json_t *command = random_struct(m, &struct_types[named->value]);
            json_object_set_new(command, "command", json_string(named->name));
            return command;
        }
    }
}

json_t *random_extension(Mutator *m, const StructType *base)
{
    const StructType *any = NULL, *fitting = NULL;
    size_t seen = 0, seen_fitting = 0;
    for (const StructType *type = struct_types + 1; type < struct_types + STRUCT_COUNT; type++) {
        if ((type->traits & STRUCT_HAS_STYPE) && one_in(m, ++seen))
            any = type;
        if (base && struct_extends(type, base->id) && one_in(m, ++seen_fitting))
            fitting = type;
    }
    return random_struct(m, fitting ? fitting : any);
}

static json_t *nudged_flags(Mutator *m, EnumId type, const json_t *value)
{
    json_t *names = json_is_array(value) ? json_deep_copy(value) : json_pack("[o]", json_deep_copy(value));
    const EnumValue *flag = random_enum_value(m, type);
    if (flag && !one_in(m, 4))
        json_array_append_new(names, json_string(flag->name));
    else
        json_array_remove(names, random_below(m, json_array_size(names)));
    return names;
}

json_t *nudged_member(Mutator *m, const Member *member, const json_t *value)
{
    bool is_list = member->shape == SHAPE_LIST || member->shape == SHAPE_FIXED;
    if (is_list && json_array_size(value) > 0) {
        json_t *list = json_deep_copy(value);
        json_array_set_new(list, random_below(m, json_array_size(list)), element_at(m, member, 0));
        return list;
    }
    if (!is_list && value && member->kind == KIND_FLAGS)
        return nudged_flags(m, member->target, value);
    json_int_t number = json_integer_value(value);
    if (number > 0 && number < INT32_MAX / 2)
        return json_integer(one_in(m, 3) ? number * 2 : number + (one_in(m, 2) ? 1 : -1));
    return random_member(m, member);
}
