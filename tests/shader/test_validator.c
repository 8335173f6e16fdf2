#include "shader/samples.h"

enum { ALL_LAYOUTS = LAYOUT_SCALAR_WORKGROUP | LAYOUT_SCALAR | LAYOUT_STANDARD_UNIFORM | LAYOUT_RELAXED };

static unsigned layouts_needed_by(Job *job, const char *block)
{
    const char *text = job_printf(job, "%s\nshared float s;\nvoid main() { s = a; }", block);
    Code code = shader_compile(job, json_pack("{ss s[s]}", "comp", text, "extensions", "GL_EXT_scalar_block_layout"));
    Validation validation = shader_validate(job, code, (Environment){.vulkan_minor = 3, .layouts = ALL_LAYOUTS}, 0);
    assert_int_equal(validation.verdict, VERDICT_VALID);
    return validation.needed_layouts;
}

JOB_TEST(only_the_layouts_that_code_needs_are_named)
{
    assert_int_equal(layouts_needed_by(job, "layout(binding = 0) uniform U { float a; vec3 b; };"), 0);
    assert_int_equal(layouts_needed_by(job, "layout(binding = 0, scalar) buffer B { float a; vec3 b; };"),
                     LAYOUT_RELAXED);
    assert_int_equal(layouts_needed_by(job, "layout(binding = 0, std430) uniform U { float a; float b[2]; };"),
                     LAYOUT_STANDARD_UNIFORM);
    assert_int_equal(layouts_needed_by(job, "layout(binding = 0, scalar) buffer B { float a; vec4 b; };"),
                     LAYOUT_SCALAR);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(only_the_layouts_that_code_needs_are_named)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
