#include "registry/types.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

/* For tables whose entries begin with their name. */
static int compare_name(const void *name, const void *entry)
{
    return strcmp(name, *(const char *const *)entry);
}

static int compare_stype(const void *key, const void *entry)
{
    VkStructureType wanted = *(const VkStructureType *)key;
    VkStructureType stype = struct_types[*(const StructId *)entry].stype;
    return (wanted > stype) - (wanted < stype);
}

const StructType *struct_by_name(const char *name)
{
    const Named *found = bsearch(name, struct_names, struct_names_count, sizeof *found, compare_name);
    return found ? &struct_types[found->value] : NULL;
}

const StructType *struct_by_stype(VkStructureType stype)
{
    const StructId *found = bsearch(&stype, structs_by_stype, structs_by_stype_count, sizeof *found, compare_stype);
    return found ? &struct_types[*found] : NULL;
}

const Member *struct_member(const StructType *type, const char *name)
{
    for (uint32_t i = 0; i < type->member_count; i++) {
        const char *candidate = type->members[i].name;
        if (candidate[0] == name[0] && strcmp(candidate, name) == 0)
            return &type->members[i];
    }
    return NULL;
}

const Constant *constant_by_name(const char *name)
{
    return bsearch(name, constants, constants_count, sizeof *constants, compare_name);
}

const Named *enum_by_name(EnumId type, const char *name)
{
    const EnumType *table = &enum_types[type];
    return table->names ? bsearch(name, table->names, table->name_count, sizeof(Named), compare_name) : NULL;
}

const EnumValue *enum_by_value(EnumId type, uint64_t value)
{
    const EnumType *table = &enum_types[type];
    if (value < table->value_count && table->values[value].value == value)
        return &table->values[value];
    for (size_t low = 0, high = table->value_count; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (table->values[middle].value == value)
            return &table->values[middle];
        if (table->values[middle].value < value)
            low = middle + 1;
        else
            high = middle;
    }
    return NULL;
}

bool struct_extends(const StructType *type, StructId base)
{
    for (const StructId *extended = type->extends; *extended; extended++)
        if (*extended == base)
            return true;
    return false;
}

const char *enum_text(Job *job, EnumId type, uint64_t value)
{
    const EnumValue *whole = enum_by_value(type, enum_types[type].is_flags ? value : (uint32_t)value);
    if (whole)
        return whole->name;
    if (!enum_types[type].is_flags || value == 0)
        return job_printf(job, "%" PRId32, (int32_t)value);
    const char *text = "";
    uint64_t nameless = 0;
    FOR_EACH_BIT(bit, value) {
        const EnumValue *known = enum_by_value(type, bit);
        if (known)
            text = job_printf(job, "%s%s%s", text, *text ? " | " : "", known->name);
        else
            nameless |= bit;
    }
    return nameless ? job_printf(job, "%s%s0x%" PRIx64, text, *text ? " | " : "", nameless) : text;
}

uint64_t integer_load(const void *address, size_t size)
{
    switch (size) {
    case sizeof(uint8_t):
        return *(const uint8_t *)address;
    case sizeof(uint16_t):
        return *(const uint16_t *)address;
    case sizeof(uint32_t):
        return *(const uint32_t *)address;
    default:
        return *(const uint64_t *)address;
    }
}

void integer_store(void *address, size_t size, uint64_t value)
{
    switch (size) {
    case sizeof(uint8_t):
        *(uint8_t *)address = (uint8_t)value;
        break;
    case sizeof(uint16_t):
        *(uint16_t *)address = (uint16_t)value;
        break;
    case sizeof(uint32_t):
        *(uint32_t *)address = (uint32_t)value;
        break;
    default:
        *(uint64_t *)address = value;
    }
}
