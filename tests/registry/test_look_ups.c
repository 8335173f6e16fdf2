/* The hash tables find all that the generated tables hold, and nothing else. */
#include "registry/capabilities.h"
#include "registry/formats.h"
#include "registry/names.h"
#include "support/testing.h"

JOB_TEST(every_enum_is_found_by_name_and_by_value)
{
    for (EnumId id = 0; id < ENUM_COUNT; id++) {
        const EnumType *type = &enum_types[id];
        for (size_t i = 0; i < type->name_count; i++) {
            assert_ptr_equal(enum_by_name(id, type->names[i].name), &type->names[i]);
            assert_null(enum_by_name(id, job_printf(job, "%s_", type->names[i].name)));
            assert_null(enum_by_name((id + 1) % ENUM_COUNT, type->names[i].name));
        }
        for (size_t i = 0; i < type->value_count; i++)
            assert_int_equal(enum_by_value(id, type->values[i].value)->value, type->values[i].value);
        assert_null(enum_by_value(id, 0x7FFFFFF1));
    }
}

JOB_TEST(every_struct_and_member_is_found)
{
    for (const StructType *type = struct_types + 1; type < struct_types + STRUCT_Limits; type++) {
        assert_ptr_equal(struct_by_name(type->name), type);
        for (uint32_t i = 0; i < type->member_count; i++)
            assert_ptr_equal(struct_member(type, type->members[i].name), &type->members[i]);
        if (type->traits & STRUCT_HAS_STYPE) {
            const char *stype = enum_text(job, ENUM_VkStructureType, type->stype);
            assert_ptr_equal(struct_by_stype(type->stype), type);
            assert_ptr_equal(name_find(SCOPE_STYPES, stype, strlen(stype)), type);
        }
    }
    assert_null(struct_by_stype(VK_STRUCTURE_TYPE_LOADER_INSTANCE_CREATE_INFO));
}

JOB_TEST(every_capability_and_format_is_found)
{
    for (Capability capability = FIRST_EXTENSION; capability < CAPABILITY_COUNT; capability++) {
        const char *name = capability_infos[capability].name;
        assert_int_equal(extension_by_name(name), capability < FIRST_FEATURE ? capability : CAPABILITY_NONE);
        assert_int_equal(feature_by_name(name), capability < FIRST_FEATURE ? CAPABILITY_NONE : capability);
    }
    for (size_t i = 0; i < FORMAT_COUNT; i++)
        assert_int_equal(format_index(format_infos[i].format), i);
    assert_null(struct_by_name(repeated(job, "x", 1 << 16)));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_enum_is_found_by_name_and_by_value),
        cmocka_unit_test(every_struct_and_member_is_found),
        cmocka_unit_test(every_capability_and_format_is_found),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
