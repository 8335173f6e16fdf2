/* Expressions of specialisation constants, read back as the width of a workgroup. */
#include "shader/samples.h"

static uint32_t value_of(Job *job, const char *globals, const SpecValue *values, size_t count)
{
    Code code = compute_code(job, "OpExecutionModeId %main LocalSizeId %result %1u %1u",
                             "OpDecorate %a SpecId 1\nOpDecorate %b SpecId 2\nOpDecorate %flag SpecId 3",
                             job_printf(job,
                                        "%%int = OpTypeInt 32 1\n%%bool = OpTypeBool\n%%a = OpSpecConstant %%int -7\n"
                                        "%%b = OpSpecConstant %%int 2\n%%flag = OpSpecConstantFalse %%bool\n%s",
                                        globals));
    return shader_reflect(job, job, shader_specialize(job, code, values, count))->entries->workgroup[0];
}

JOB_TEST(arithmetic_follows_spirv)
{
    static const struct {
        const char *expression;
        int32_t value;
    } rows[] = {
        {"IAdd %a %b", -5},
        {"ISub %a %b", -9},
        {"IMul %a %b", -14},
        {"SDiv %a %b", -3},
        {"UDiv %a %b", 0x7FFFFFFC},
        {"SRem %a %b", -1},
        {"SMod %a %b", 1},
        {"UMod %b %3u", 2},
        {"SNegate %a", 7},
        {"Not %a", 6},
        {"ShiftLeftLogical %a %b", -28},
        {"ShiftRightLogical %a %b", 0x3FFFFFFE},
        {"ShiftRightArithmetic %a %b", -2},
        {"BitwiseOr %a %b", -5},
        {"BitwiseXor %a %3u", -6},
        {"BitwiseAnd %a %3u", 1},
        {"Select %flag %a %b", 2},
        {"SDiv %a %0u", 0}, /* undefined, so not known */
        {"ShiftLeftLogical %b %a", 0},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        const char *globals = job_printf(job, "%%result = OpSpecConstantOp %%int %s", rows[i].expression);
        if (value_of(job, globals, NULL, 0) != (uint32_t)rows[i].value)
            fail_msg("%s is %d", rows[i].expression, (int32_t)value_of(job, globals, NULL, 0));
    }
}

JOB_TEST(comparisons_mind_the_sign)
{
    static const char *const true_ones[] = {"SLessThan", "SLessThanEqual", "UGreaterThan", "UGreaterThanEqual",
                                            "INotEqual"};
    static const char *const false_ones[] = {"ULessThan", "ULessThanEqual", "SGreaterThan", "SGreaterThanEqual",
                                             "IEqual"};
    for (size_t i = 0; i < 2 * COUNT_OF(true_ones); i++) {
        const char *globals = job_printf(
            job,
            "%%test = OpSpecConstantOp %%bool %s %%a %%b\n%%result = OpSpecConstantOp %%uint Select %%test %%1u %%2u",
            (i % 2 ? false_ones : true_ones)[i / 2]);
        assert_int_equal(value_of(job, globals, NULL, 0), 1 + i % 2);
    }
}

JOB_TEST(given_values_replace_defaults)
{
    const char *choice = "%result = OpSpecConstantOp %int Select %flag %a %b";
    assert_int_equal(value_of(job, choice, (SpecValue[]){{2, 40}}, 1), 40);
    assert_int_equal(value_of(job, choice, (SpecValue[]){{1, 30}, {2, 40}, {3, 256}}, 3), 30);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(arithmetic_follows_spirv),
        cmocka_unit_test(comparisons_mind_the_sign),
        cmocka_unit_test(given_values_replace_defaults),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
