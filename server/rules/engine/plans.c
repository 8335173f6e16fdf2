/* Each test here passes only values for which implicit.c would neither report nor note anything. */
#include "rules/engine/plans.h"

#include <pthread.h>

static Plan plans[STRUCT_COUNT];
static Watch watches[MEMBER_COUNT];
static size_t watch_count;

static const Watch passes_nothing = {.lowest = 1, .forbidden_bits = UINT32_MAX};
static const Watch passes_zero = {0};
static const Watch passes_nonzero = {.lowest = 1, .span = UINT32_MAX - 1};
static const Watch passes_all = {.span = UINT32_MAX};

static bool is_inert(const Member *member)
{
    const Plan *plan = &plans[member->target];
    return (struct_types[member->target].traits & STRUCT_IS_UNION) ||
           (plan->is_made && plan->watches == plan->watches_end && !hooks_by_subject[member->target] &&
            !plan->gap_count);
}

static bool has_inert_elements(const Member *member)
{
    if (member->kind == KIND_STRUCT)
        return is_inert(member);
    bool has_rule = member->kind > KIND_BOOL && member->kind <= KIND_HANDLE && (member->traits & MEMBER_RULE_PARAMETER);
    return member->kind != KIND_BOOL && !has_rule;
}

static Watch first_values_of_vulkan_1_0(const EnumType *type)
{
    uint32_t count = 0;
    while (count < type->value_count && type->values[count].value == count && !type->values[count].providers)
        count++;
    return count ? (Watch){.span = count - 1} : passes_nothing;
}

static uint32_t bits_of_vulkan_1_0(const EnumType *type)
{
    uint64_t bits = 0;
    for (size_t i = 0; i < type->value_count; i++)
        if (!type->values[i].providers && __builtin_popcountll(type->values[i].value) == 1)
            bits |= type->values[i].value;
    /* A later version may have named a mask of older bits. */
    for (size_t i = 0; i < type->value_count; i++)
        if (type->values[i].providers && !(type->values[i].value & ~bits))
            bits &= ~type->values[i].value;
    return (uint32_t)bits;
}

static Watch watch_scalar(const Member *member)
{
    bool has_rule = member->traits & MEMBER_RULE_PARAMETER, is_optional = member->traits & MEMBER_OPTIONAL;
    bool needs_nonzero = member->traits & (MEMBER_RULE_ARRAYLENGTH | MEMBER_NEEDS_A_FLAG);
    if (member->traits & MEMBER_RULE_ZEROBITMASK)
        return needs_nonzero ? passes_nothing : passes_zero;
    if (member->kind == KIND_BOOL)
        return (Watch){.span = VK_TRUE};
    if (member->kind == KIND_HANDLE)
        return has_rule && !is_optional ? passes_nonzero : passes_all;
    if (!has_rule || member->kind < KIND_ENUM)
        return needs_nonzero ? passes_nonzero : passes_all;
    if (member->kind == KIND_ENUM)
        return first_values_of_vulkan_1_0(&enum_types[member->target]);
    Watch watch = needs_nonzero || (member->kind == KIND_BIT && !is_optional) ? passes_nonzero : passes_all;
    watch.forbidden_bits =
        member->size == sizeof(uint32_t) ? ~bits_of_vulkan_1_0(&enum_types[member->target]) : UINT32_MAX;
    watch.single_bit = member->kind == KIND_BIT ? UINT32_MAX : 0;
    return watch;
}

/* *tested becomes a list's count where that tells more: if it is 0, the list is NULL and may be. */
static Watch watch_pointer(const StructType *type, const Member *member, const Member **tested)
{
    bool may_be_null = !(member->traits & MEMBER_RULE_PARAMETER) || (member->traits & MEMBER_OPTIONAL);
    if (may_be_null)
        return has_inert_elements(member) ? passes_all : passes_zero;
    const Member *count = member->count_member >= 0 ? &type->members[member->count_member] : NULL;
    if (count && count->shape == SHAPE_VALUE) {
        *tested = count;
        return passes_zero;
    }
    return has_inert_elements(member) ? passes_nonzero : passes_nothing;
}

static Watch watch_member(const StructType *type, const Member *member, const Member **tested)
{
    if (member->kind == KIND_STYPE)
        return type->traits & STRUCT_HAS_STYPE ? (Watch){.lowest = type->stype} : passes_all;
    if (member->kind == KIND_CHAIN)
        return passes_zero;
    if (member_is_indirect(member))
        return watch_pointer(type, member, tested);
    if (member->shape == SHAPE_FIXED || member->kind > KIND_HANDLE)
        return has_inert_elements(member) ? passes_all : passes_nothing;
    return watch_scalar(member);
}

static void add_watch(const StructType *type, const Member *member)
{
    const Member *tested = member;
    Watch watch = watch_member(type, member, &tested);
    if (watch.span == UINT32_MAX && !watch.forbidden_bits && !watch.single_bit)
        return;
    if (tested->size < sizeof(uint32_t)) {
        watch = passes_nothing;
    } else {
        watch.offset = tested->offset;
        watch.second_offset = tested->offset + (tested->size == sizeof(uint64_t) ? (uint32_t)sizeof(uint32_t) : 0);
    }
    watch.member = member;
    watches[watch_count++] = watch;
}

static void make_plan(const StructType *type)
{
    Plan *plan = &plans[type->id];
    if (plan->watches)
        return;
    plan->watches = watches; /* a struct may point to its own kind */
    for (uint32_t i = 0; i < type->member_count; i++)
        if (type->members[i].kind == KIND_STRUCT)
            make_plan(&struct_types[type->members[i].target]);
    const Watch *first = &watches[watch_count];
    for (uint32_t i = 0; i < type->member_count; i++)
        add_watch(type, &type->members[i]);
    *plan = (Plan){first, &watches[watch_count], catalogue_gap_count(type->id), true};
}

static void make_plans(void)
{
    for (StructId id = STRUCT_NONE + 1; id < STRUCT_COUNT; id++)
        make_plan(&struct_types[id]);
}

const Plan *plans_of_structs(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, make_plans);
    return plans;
}
