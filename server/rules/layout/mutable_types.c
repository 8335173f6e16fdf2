/* Bindings of VK_DESCRIPTOR_TYPE_MUTABLE_EXT, and their lists of types. */
#include "rules/flags.h"

static void check_listed_type(Check *c, const VkDescriptorType *type)
{
    static const struct {
        VkDescriptorType type;
        Rule rule;
    } forbidden[] = {
        {VK_DESCRIPTOR_TYPE_MUTABLE_EXT, VU(04600)},
        {VK_DESCRIPTOR_TYPE_STORAGE_BUFFER_DYNAMIC, VU(04601)},
        {VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER_DYNAMIC, VU(04602)},
        {VK_DESCRIPTOR_TYPE_INLINE_UNIFORM_BLOCK, VU(04603)},
        {VK_DESCRIPTOR_TYPE_TENSOR_ARM, VU(09696)},
    };
    for (size_t i = 0; i < COUNT_OF(forbidden); i++)
        if (*type == forbidden[i].type)
            fail(c, forbidden[i].rule, type, "%s, which a mutable descriptor cannot be.", says(c, type));
}

static void check_type_list(Check *c, const VkMutableDescriptorTypeListEXT *list)
{
    FOR_EACH(type, list->pDescriptorTypes)
        check_listed_type(c, type);
}
RULES_FOR(VkMutableDescriptorTypeListEXT, check_type_list);

static void check_types_are_unique(Check *c, const VkMutableDescriptorTypeListEXT *list)
{
    if (list->descriptorTypeCount && !list->pDescriptorTypes)
        fail(c, VU(04598), &list->pDescriptorTypes, "%s is missing.", label(c, &list->pDescriptorTypes));
    FOR_EACH(type, list->pDescriptorTypes) {
        /* There are few types, so the first fault comes early and ends the search. */
        if (!need_valid_enum(c, VU(04598), type, VkDescriptorType))
            return;
        for (const VkDescriptorType *earlier = list->pDescriptorTypes; earlier < type; earlier++) {
            if (*earlier == *type) {
                fail(c, VU(04598), type, "%s, which the list has already.", says(c, type));
                relate(c, earlier);
                return;
            }
        }
    }
}

static void check_mutable_binding(Check *c, const VkDescriptorSetLayoutBinding *binding,
                                  const VkMutableDescriptorTypeCreateInfoEXT *info,
                                  const VkMutableDescriptorTypeListEXT *list)
{
    Cause cause = BECAUSE(&binding->descriptorType);
    need(c, VU(04595), &binding->descriptorType, FEATURE(mutableDescriptorType));
    /* The specification has this rule twice. */
    need_value_because(c, VU(04594), &binding->pImmutableSamplers, NULL, cause);
    need_value_because(c, VU(04605), &binding->pImmutableSamplers, NULL, cause);
    if (!list) {
        fail(c, VU(07303), &binding->descriptorType,
             "%s, but no VkMutableDescriptorTypeCreateInfoEXT in the chain has a list of types for it.",
             says(c, &binding->descriptorType));
        if (info)
            fail(c, VU(04597), &info->pMutableDescriptorTypeLists, "%s gives no type for the mutable binding %u.",
                 label(c, &info->pMutableDescriptorTypeLists), binding->binding);
    } else if (need_because(c, VU(04597), &list->descriptorTypeCount, list->descriptorTypeCount, "at least 1", cause)) {
        check_types_are_unique(c, list);
    }
}

static void check_bindings(Check *c, const VkDescriptorSetLayoutCreateInfo *layout)
{
    const VkMutableDescriptorTypeCreateInfoEXT *info = CHAINED(layout, VkMutableDescriptorTypeCreateInfoEXT);
    FOR_EACH(binding, layout->pBindings) {
        const VkMutableDescriptorTypeListEXT *list =
            info ? LIST_AT(info->pMutableDescriptorTypeLists, INDEX_OF(binding)) : NULL;
        if (binding->descriptorType == VK_DESCRIPTOR_TYPE_MUTABLE_EXT)
            check_mutable_binding(c, binding, info, list);
        else if (list)
            need_value_because(c, VU(04599), &list->descriptorTypeCount, 0, BECAUSE(&binding->descriptorType));
    }
}
RULES_FOR(VkDescriptorSetLayoutCreateInfo, check_bindings);
