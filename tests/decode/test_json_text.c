#include "support/testing.h"

#include "decode/json_syntax.h"
#include "decode/json_text.h"

#include <stdlib.h>
#include <string.h>
#include <uchar.h>

typedef struct Text {
    const char *bytes;
    size_t size;
    json_t *json;
} Text;

#define TEXT(literal)                                                                                                  \
    {                                                                                                                  \
        literal, sizeof(literal) - 1                                                                                   \
    }

static void parse(Job *job, void *context)
{
    Text *text = context;
    text->json = node_to_jansson(json_text_read(job, text->bytes, text->size));
}

static void assert_reads_as(Job *job, Text text, const char *clean)
{
    parse(job, &text);
    assert_string_equal(json_dumps(text.json, JSON_COMPACT | JSON_ENCODE_ANY), clean);
}

static void assert_refused(Job *job, Text text, int line, int column, const char *cause)
{
    assert_false(job_try(job, parse, &text));
    assert_contains(job->problem.detail, cause);
    assert_non_null(json_string(job->problem.detail));
    assert_int_equal(job->problem.line, line);
    assert_int_equal(job->problem.column, column);
}

static Text as_utf16(Job *job, const char16_t *units, bool is_big_endian)
{
    char *bytes = job_alloc(job, 256, 1);
    size_t size = 0;
    for (; *units; units++, size += 2) {
        bytes[size + is_big_endian] = (char)*units;
        bytes[size + !is_big_endian] = (char)(*units >> 8);
    }
    return (Text){bytes, size};
}

JOB_TEST(editors_habits_give_the_clean_value)
{
    static const Text texts[] = {
        TEXT("\xEF\xBB\xBF{\"a\":[1,\"//\"]}"),
        TEXT("{\r\n\t\"a\": [1, \"//\"]\r\n}\r\n"),
        TEXT("{\"a\": [1, \"//\",],}"),
        TEXT("// caf\xE9\r{\"a\"/**/:/* \" * / */[1/***/,\"\\/\\u002f\", // ]\n]} // end"),
    };
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        assert_reads_as(job, texts[i], "{\"a\":[1,\"//\"]}");
}

JOB_TEST(utf16_is_read_in_both_orders_with_and_without_a_mark)
{
    const char16_t *marked = u"\uFEFF{\"影é\":\"😀\"}";
    for (int variant = 0; variant < 4; variant++)
        assert_reads_as(job, as_utf16(job, marked + variant / 2, variant % 2), "{\"影é\":\"😀\"}");
    assert_refused(job, as_utf16(job, u"\uFEFF{\r\n\"😀\" 1}", true), 2, 5, "Expected \":\"");
    assert_refused(job, as_utf16(job, u"\uFEFF[\n\"\xD83D\"]", false), 2, 2, "half of a character");
    assert_refused(job, (Text)TEXT("\xFF\xFE{\0}"), 1, 2, "half of a character");
}

JOB_TEST(only_integers_beyond_jansson_become_strings)
{
    assert_reads_as(job,
                    (Text)TEXT("[18446744073709551615,9223372036854775807,-9223372036854775808,"
                               "-9223372036854775809,18446744073709551616.0]"),
                    "[\"18446744073709551615\",9223372036854775807,-9223372036854775808,"
                    "\"-9223372036854775809\",1.8446744073709552e19]");
}

JOB_TEST(faults_are_named_and_placed)
{
    static const struct {
        Text text;
        int line, column;
        const char *cause;
    } faults[] = {
        {TEXT(""), 1, 1, "empty"},
        {TEXT("\xEF\xBB\xBF// only\n"), 2, 1, "empty"},
        {TEXT("{\"a\": 1\r\n \"b\": 2}"), 2, 2, "Expected \",\" or \"}\", but found a string"},
        {TEXT("[1\r\r}"), 3, 1, "Expected \",\" or \"]\", but found \"}\""},
        {TEXT("{\"a\":\n [1,"), 2, 5, "inside the list that opens at line 2, column 2"},
        {TEXT("{\"é\": 1, /* é */ \"\\u00e9\": 2}"), 1, 18,
         "key \"é\": this object has it already, at line 1, column 2"},
        {TEXT("[,]"), 1, 2, "Expected a value"},
        {TEXT("[1,,]"), 1, 4, "Expected a value"},
        {TEXT("{,}"), 1, 2, "Expected a key"},
        {TEXT("{a: 1}"), 1, 2, "\"a\" without quotes"},
        {TEXT("{'a': 1}"), 1, 2, "quotation mark"},
        {TEXT("{“a”: 1}"), 1, 2, "quotation mark"},
        {TEXT("[\xC2\xA0]"), 1, 2, "U+00A0"},
        {TEXT("```json\n{}\n```"), 1, 1, "Markdown"},
        {TEXT("[VK_TRUE]"), 1, 2, "Put it in double quotes"},
        {TEXT("[0x1f]"), 1, 2, "Put it in double quotes"},
        {TEXT("[True]"), 1, 2, "lower case"},
        {TEXT("[1.0f]"), 1, 2, "\"1.0f\" is no JSON number"},
        {TEXT("[01]"), 1, 2, "no JSON number"},
        {TEXT("[1e999]"), 1, 2, "too large"},
        {TEXT("[1\0]"), 1, 3, "NUL"},
        {TEXT("[true\0]"), 1, 6, "NUL"},
        {TEXT("[\"a\n\"]"), 1, 2, "end of the line"},
        {TEXT("[\"a\\\""), 1, 2, "end of the text"},
        {TEXT("[\"a\tb\"]"), 1, 4, "U+0009"},
        {TEXT("[\"c:\\data\"]"), 1, 5, "backslash"},
        {TEXT("[\"c:\\users\"]"), 1, 5, "four hexadecimal digits"},
        {TEXT("[\"\\u0000\"]"), 1, 3, "\\u0000"},
        {TEXT("[\"\\ud83d\\u0041\"]"), 1, 3, "surrogate"},
        {TEXT("[\"caf\xE9\"]"), 1, 6, "0xE9 is not valid UTF-8"},
        {TEXT("[\"\xC0\xAF\"]"), 1, 3, "0xC0"},
        {TEXT("[\"\xED\xA0\x80\"]"), 1, 3, "0xED"},
        {TEXT("[] /* open"), 1, 4, "never closed"},
        {TEXT("{}\n{}"), 2, 1, "nothing more"},
        {TEXT("\x03\x02\x23\x07\0\0\1\0"), 1, 1, "SPIR-V"},
        {TEXT("\x1F\x8B\x08"), 1, 1, "gzip"},
        {TEXT("\xFF\xFE\0\0{\0\0\0"), 1, 1, "UTF-32"},
    };
    for (size_t i = 0; i < COUNT_OF(faults); i++) {
        assert_refused(job, faults[i].text, faults[i].line, faults[i].column, faults[i].cause);
        assert_int_equal(job->problem.status, STATUS_BAD_REQUEST);
    }
}

static Text nested_lists(Job *job, const char *prefix, size_t depth)
{
    char *text = job_alloc(job, strlen(prefix) + 2 * depth + 1, 1), *lists = stpcpy(text, prefix);
    memset(lists, '[', depth);
    memset(lists + depth, ']', depth);
    return (Text){text, strlen(text)};
}

JOB_TEST(nesting_has_one_limit_with_and_without_comments)
{
    Text deepest = nested_lists(job, "", DEEPEST_NESTING);
    assert_reads_as(job, nested_lists(job, "/**/", DEEPEST_NESTING), deepest.bytes);
    assert_refused(job, nested_lists(job, "", DEEPEST_NESTING + 1), 1, DEEPEST_NESTING + 1, "limit of 2048");
    assert_int_equal(job->problem.status, STATUS_TOO_LARGE);
}

/* Every change of one byte, but for those that may make a trailing comma, a comment or a dropped NUL. */
JOB_TEST(the_reader_agrees_with_jansson)
{
    char bytes[] = "{\"a\":[-10.5e+2,true,null,{}],\"b\\n\":\"é影😀\\ud83d\\ude00\\\\\",\"c\":120}";
    size_t accepted = 0;
    for (size_t at = 0; bytes[at]; at++) {
        char original = bytes[at];
        for (int byte = 1; byte < 256; byte++) {
            bytes[at] = (char)byte;
            if (byte == ',' || byte == '/')
                continue;
            Text text = {bytes, sizeof bytes - 1};
            json_t *expected = json_loads(bytes, JSON_REJECT_DUPLICATES, NULL);
            assert_int_equal(job_try(job, parse, &text), expected != NULL);
            assert_true(expected ? json_equal(expected, text.json) : json_string(job->problem.detail) != NULL);
            accepted += expected != NULL;
        }
        bytes[at] = original;
    }
    assert_true(accepted > 500);
}

JOB_TEST(numbers_have_the_very_bits_that_jansson_gives)
{
    uint64_t random = 1;
    for (int i = 0; i < 20000; i++) {
        random = random * UINT64_C(6364136223846793005) + 1;
        const char *digits = job_printf(job, "%019llu", (unsigned long long)(random >> 1));
        int whole = i % 19, fraction = i / 19 % 19;
        const char *exponent = i % 3 ? "" : job_printf(job, "e%d", i % 631 - 345);
        const char *text =
            job_printf(job, "[%s%llu%s%.*s%s]", i % 2 ? "-" : "", strtoull(digits + 19 - whole, NULL, 10),
                       fraction ? "." : "", fraction, digits + 1, exponent);
        assert_reads_as(job, (Text){text, strlen(text)}, json_dumps(json_loads(text, 0, NULL), JSON_COMPACT));
    }
}

JOB_TEST(a_duplicate_is_found_wherever_it_stands)
{
    const char *members = "";
    for (int count = 1; count < NODE_MOST_UNINDEXED + 10; count++) {
        members = job_printf(job, "%s\"%d\":{},\n", members, count);
        for (int twin = 1; twin <= count; twin++) {
            const char *text = job_printf(job, "{%s\"%d\":0,\"last\":0}", members, twin);
            assert_refused(job, (Text){text, strlen(text)}, count + 1, 1, job_printf(job, "at line %d,", twin));
        }
    }
}

JOB_TEST(very_long_keys_are_told_apart)
{
    const char *stem = repeated(job, "k", UINT16_MAX);
    const char *text = job_printf(job, "{\"%sa\":1,\"%sb\":2,\"%s\":3}", stem, stem, stem);
    const JsonNode *object = json_text_read(job, text, strlen(text));
    assert_int_equal(node_integer(node_get(object, job_printf(job, "%sb", stem))), 2);
    assert_int_equal(node_integer(node_get(object, stem)), 3);
    assert_null(node_get(object, stem + 1));
}

static void assert_span(JsonSpan span, bool is_exact, int line, int column, size_t start, size_t end)
{
    assert_int_equal(span.is_exact, is_exact);
    assert_int_equal(span.key.line, line);
    assert_int_equal(span.key.column, column);
    assert_int_equal(span.start.byte, start);
    assert_int_equal(span.end.byte, end);
}

JOB_TEST(pointers_lead_to_the_text)
{
    static const char text[] = "\xEF\xBB\xBF{\r\n \"é/~\": [1, /**/ {\"\": 22}],\r\n \"0\": 3}";
    JsonOutline *outline = json_text_outline(job, text, strlen(text));
    assert_span(json_text_locate(job, outline, ""), true, 1, 1, 3, strlen(text));
    assert_span(json_text_locate(job, outline, "/é~1~0"), true, 2, 2, 15, 33);
    assert_span(json_text_locate(job, outline, "/é~1~0/1/"), true, 2, 19, 29, 31);
    assert_span(json_text_locate(job, outline, "/0"), true, 3, 2, 42, 43);
    assert_span(json_text_locate(job, outline, "/0/deeper"), false, 3, 2, 42, 43);
    assert_span(json_text_locate(job, outline, "/é~1~0/2/x"), false, 2, 2, 15, 33);
    assert_span(json_text_locate(job, outline, "/é~1~0/01"), false, 2, 2, 15, 33);

    Text wide = as_utf16(job, u"\uFEFF[\"😀\",\n7]", false);
    assert_span(json_text_locate(job, json_text_outline(job, wide.bytes, wide.size), "/1"), true, 2, 1, 16, 18);
}

JOB_TEST(every_element_of_a_long_text_is_found)
{
    enum { COUNT = 3000, PER_LINE = 700 };
    char *text = job_alloc(job, COUNT, 10), *end = stpcpy(text, "[\n");
    for (int i = 1; i <= COUNT; i++)
        end = stpcpy(end, i % PER_LINE ? "\"影\"," : "\"影\",\r\n");
    end = stpcpy(end, "]");
    JsonOutline *outline = json_text_outline(job, text, (size_t)(end - text));
    for (int i = 0; i < COUNT; i++) {
        size_t start = 2 + 6 * (size_t)i + 2 * (size_t)(i / PER_LINE);
        assert_span(json_text_locate(job, outline, job_printf(job, "/%d", i)), true, 2 + i / PER_LINE,
                    1 + 4 * (i % PER_LINE), start, start + 5);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(editors_habits_give_the_clean_value),
        cmocka_unit_test(utf16_is_read_in_both_orders_with_and_without_a_mark),
        cmocka_unit_test(only_integers_beyond_jansson_become_strings),
        cmocka_unit_test(faults_are_named_and_placed),
        cmocka_unit_test(nesting_has_one_limit_with_and_without_comments),
        cmocka_unit_test(the_reader_agrees_with_jansson),
        cmocka_unit_test(numbers_have_the_very_bits_that_jansson_gives),
        cmocka_unit_test(a_duplicate_is_found_wherever_it_stands),
        cmocka_unit_test(very_long_keys_are_told_apart),
        cmocka_unit_test(pointers_lead_to_the_text),
        cmocka_unit_test(every_element_of_a_long_text_is_found),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
