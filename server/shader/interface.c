/* An entry point's inputs and outputs, by the specification's "Location and Component Assignment". */
#include "shader/reflector.h"

#include <stdlib.h>

/* No device comes near either. */
enum { MOST_SLOTS = 1024, MOST_SLOTS_AT_LOCATION = 16 };

typedef struct Builder {
    Reflector *reflector;
    EntryPoint *entry;
    Interface *interface;
    bool is_output;
    Slot *slots;
    BuiltIn *built_ins;
    Capture *captures;
} Builder;

/* A variable, or a field of a block with the variable's decorations added. */
typedef struct Item {
    const char *name;
    const Type *type;
    Decorations decorations;
    Access access; /* each mask is zero or not */
    bool is_in_block;
} Item;

static void add_slot(Builder *builder, Slot slot, uint64_t location)
{
    Interface *interface = builder->interface;
    if (interface->slot_count == MOST_SLOTS || location > UINT32_MAX) {
        interface->is_partial = true;
        return;
    }
    slot.location = (uint32_t)location;
    *JOB_APPEND(builder->reflector->module->job, builder->slots, interface->slot_count) = slot;
}

static void add_vector(Builder *builder, Slot slot, const Type *type, uint64_t location, uint32_t component)
{
    uint32_t count = MINIMUM(type->count, 4); /* a longer vector is no valid input or output */
    uint32_t words = ((1U << count * (type->width == 64 ? 2 : 1)) - 1) << (component & 3);
    slot.scalar = type->scalar;
    slot.width = (uint8_t)type->width;
    slot.vector_size = (uint8_t)count;
    slot.components = words & 0xF;
    add_slot(builder, slot, location);
    slot.components = words >> 4 & 0xF;
    slot.is_second_half = true;
    if (slot.components)
        add_slot(builder, slot, location + 1);
}

static void add_slots(Builder *builder, Slot slot, const Type *type, uint64_t location, uint32_t component)
{
    module_spend(builder->reflector->module, 1);
    if (type->opcode != SpvOpTypeStruct && type->opcode != SpvOpTypeMatrix && !type_is_array(type)) {
        add_vector(builder, slot, type, location, component);
        return;
    }
    slot.is_in_aggregate = true;
    for (uint32_t i = 0; i < type->count && !builder->interface->is_partial; i++) {
        const Type *part = type->fields ? type->fields[i].type : type->element;
        add_slots(builder, slot, part, location, type->fields ? 0 : component);
        location += part->locations;
    }
}

static uint8_t interpolation_of(const Decorations *decorations)
{
    static const Decoration kinds[] = {DECOR_FLAT, DECOR_NO_PERSPECTIVE, DECOR_SAMPLE, DECOR_CENTROID,
                                       DECOR_PER_VERTEX};
    unsigned bits = 0;
    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        bits |= (unsigned)decor_has(decorations, kinds[i]) << i;
    return (uint8_t)bits;
}

static void add_located(Builder *builder, const Item *item, uint64_t location)
{
    Interface *interface = builder->interface;
    const Decorations *decorations = &item->decorations;
    Slot slot = {item->name,
                 .index = decor_or(decorations, DECOR_INDEX, 0),
                 .interpolation = interpolation_of(decorations),
                 .is_patch = decor_has(decorations, DECOR_PATCH),
                 .is_per_primitive = decor_has(decorations, DECOR_PER_PRIMITIVE),
                 .is_written = item->access.written,
                 .may_be_written = item->access.maybe_written,
                 .is_used = item->access.used};
    if (location + item->type->locations > interface->location_end) {
        interface->location_end = location + item->type->locations;
        interface->last_name = item->name;
    }
    if (item->type->holds & HOLDS_UNKNOWN_LENGTH)
        builder->entry->has_unknown_length = true;
    if (item->type->holds & HOLDS_UNKNOWN_TYPE)
        builder->entry->unknown_name = item->name;
    if (item->type->holds & (HOLDS_UNKNOWN_LENGTH | HOLDS_UNKNOWN_TYPE))
        interface->is_partial = true;
    else
        add_slots(builder, slot, item->type, location, decor_or(decorations, DECOR_COMPONENT, 0));
}

static void add_built_in(Builder *builder, const Item *item)
{
    *JOB_APPEND(builder->reflector->kept, builder->built_ins, builder->interface->built_in_count) = (BuiltIn){
        .kind = item->decorations.values[DECOR_BUILT_IN],
        .length = type_is_array(item->type) ? item->type->count : 0,
        .stream = decor_or(&item->decorations, DECOR_STREAM, 0),
        .is_in_block = item->is_in_block,
        .is_used = item->access.used,
        .is_written = item->access.written,
        .may_be_written = item->access.maybe_written,
        .is_always_written = item->access.always_written,
    };
}

static void count_output(Builder *builder, const Item *item)
{
    enum { LOCATION_SIZE = 16 };
    EntryPoint *entry = builder->entry;
    const Decorations *decorations = &item->decorations;
    uint32_t built_in = decor_or(decorations, DECOR_BUILT_IN, NOT_DECORATED);
    uint64_t *total =
        decor_has(decorations, DECOR_PER_PRIMITIVE) ? &entry->primitive_locations : &entry->vertex_locations;
    if (built_in == NOT_DECORATED)
        *total += item->type->locations;
    else if (item->access.used && !is_primitive_index(built_in))
        *total += (item->type->packed_size + LOCATION_SIZE - 1) / LOCATION_SIZE;
    if (decor_has(decorations, DECOR_XFB_BUFFER) && decor_has(decorations, DECOR_OFFSET))
        *JOB_APPEND(builder->reflector->kept, builder->captures, entry->capture_count) =
            (Capture){item->name, decorations->values[DECOR_XFB_BUFFER], decor_or(decorations, DECOR_STREAM, 0),
                      decorations->values[DECOR_OFFSET] + item->type->packed_size};
}

/* Returns the location that follows the item's. */
static uint64_t add_item(Builder *builder, const Item *item, uint64_t location)
{
    module_spend(builder->reflector->module, 1);
    if (builder->is_output)
        count_output(builder, item);
    if (decor_has(&item->decorations, DECOR_SAMPLE))
        builder->interface->per_sample_name = item->name;
    if (decor_has(&item->decorations, DECOR_BUILT_IN)) {
        add_built_in(builder, item);
        return location;
    }
    if (location == NOT_DECORATED)
        return location;
    add_located(builder, item, location);
    return location + item->type->locations;
}

static Item field_item(Builder *builder, const Item *block, uint32_t index)
{
    const Field *field = &block->type->fields[index];
    uint64_t bit = part_bit(index);
    const Access *whole = &block->access;
    Item item = {field_name(builder->reflector, field, block->name), field->type, block->decorations,
                 .is_in_block = true};
    item.access =
        (Access){whole->used & bit, 0, whole->written & bit, whole->maybe_written & bit, whole->always_written & bit};
    item.decorations.present |= field->decorations.present;
    for (Decoration which = 0; which < DECOR_FIRST_FLAG; which++)
        item.decorations.values[which] = decor_or(&field->decorations, which, item.decorations.values[which]);
    return item;
}

bool variable_is_arrayed(const EntryPoint *entry, const Variable *variable)
{
    const Decorations *decorations = variable->id->decorations;
    const Type *element = variable->type->element;
    uint32_t built_in = decor_or(decorations, DECOR_BUILT_IN, NOT_DECORATED);
    bool is_patch = decor_has(decorations, DECOR_PATCH) || built_in == SpvBuiltInTessLevelOuter ||
                    built_in == SpvBuiltInTessLevelInner ||
                    (element->fields && element->count && decor_has(&element->fields->decorations, DECOR_PATCH));
    switch (type_is_array(variable->type) ? entry->stage : 0) {
    case VK_SHADER_STAGE_TESSELLATION_CONTROL_BIT:
        return !is_patch;
    case VK_SHADER_STAGE_TESSELLATION_EVALUATION_BIT:
    case VK_SHADER_STAGE_GEOMETRY_BIT:
        return !is_patch && variable->storage == SpvStorageClassInput;
    case VK_SHADER_STAGE_MESH_BIT_EXT:
        return variable->storage == SpvStorageClassOutput;
    case VK_SHADER_STAGE_FRAGMENT_BIT:
        return decor_has(decorations, DECOR_PER_VERTEX) ||
               (element->fields && element->count && decor_has(&element->fields->decorations, DECOR_PER_VERTEX));
    default:
        return false;
    }
}

static void add_variable(Builder *builder, Variable *variable)
{
    Item item = {variable_name(builder->reflector, variable), variable->type, *variable->id->decorations,
                 variable_access(builder->reflector, variable)};
    if (decor_has(&item.decorations, DECOR_PER_TASK))
        return;
    if (variable->is_initialized)
        item.access.maybe_written = item.access.always_written = UINT64_MAX;
    if (variable_is_arrayed(builder->entry, variable))
        item.type = item.type->element;
    if (decor_has(&item.decorations, DECOR_PER_VIEW) && type_is_array(item.type))
        item.type = item.type->element;
    uint64_t location = decor_or(&item.decorations, DECOR_LOCATION, NOT_DECORATED);
    if (item.type->opcode != SpvOpTypeStruct) {
        add_item(builder, &item, location);
        return;
    }
    for (uint32_t i = 0; i < item.type->count; i++) {
        const Decorations *own = &item.type->fields[i].decorations;
        Item field = field_item(builder, &item, i);
        /* A struct that is no block is captured whole, from the variable's offset. */
        if (!decor_has(own, DECOR_OFFSET))
            item.decorations.values[DECOR_OFFSET] += (uint32_t)field.type->packed_size;
        location = add_item(builder, &field, decor_has(own, DECOR_LOCATION) ? own->values[DECOR_LOCATION] : location);
    }
}

static int compare_slots(const void *left, const void *right)
{
    const Slot *a = left;
    const Slot *b = right;
    return a->location != b->location ? (a->location > b->location ? 1 : -1) : a->components - b->components;
}

static int compare_captures(const void *left, const void *right)
{
    uint32_t a = ((const Capture *)left)->buffer;
    uint32_t b = ((const Capture *)right)->buffer;
    return (a > b) - (a < b);
}

static void build(Builder *builder, const uint32_t *instruction)
{
    Interface *interface = builder->interface;
    uint32_t storage = builder->is_output ? SpvStorageClassOutput : SpvStorageClassInput;
    for (uint32_t i = interface_word(instruction); i < length_of(instruction); i++) {
        Variable *variable = module_id(builder->reflector->module, instruction[i])->origin.variable;
        if (variable && variable->storage == storage)
            add_variable(builder, variable);
    }
    interface->built_ins = builder->built_ins;
    if (!builder->slots)
        return;
    qsort(builder->slots, interface->slot_count, sizeof(Slot), compare_slots);
    interface->slots = memcpy(JOB_NEW_ARRAY(builder->reflector->kept, Slot, interface->slot_count), builder->slots,
                              interface->slot_count * sizeof(Slot));
}

void interface_reflect(Reflector *reflector, EntryPoint *entry, const uint32_t *instruction)
{
    Builder outputs = {reflector, entry, &entry->outputs, true};
    build(&(Builder){reflector, entry, &entry->inputs, false}, instruction);
    build(&outputs, instruction);
    if (outputs.captures)
        qsort(outputs.captures, entry->capture_count, sizeof(Capture), compare_captures);
    entry->captures = outputs.captures;
}

Slots interface_at(const Interface *interface, uint32_t location)
{
    uint32_t low = 0;
    for (uint32_t high = interface->slot_count; low < high;) {
        uint32_t middle = low + (high - low) / 2;
        if (interface->slots[middle].location < location)
            low = middle + 1;
        else
            high = middle;
    }
    uint32_t end = low;
    while (end < interface->slot_count && end - low < MOST_SLOTS_AT_LOCATION &&
           interface->slots[end].location == location)
        end++;
    return end > low ? (Slots){interface->slots + low, interface->slots + end} : (Slots){0};
}
