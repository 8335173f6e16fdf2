/* Each fast way with text, against the plain way that it replaces. */
#include "base/base64.h"
#include "base/bytes.h"
#include "base/json_writer.h"
#include "support/testing.h"

#include <inttypes.h>
#include <stdio.h>

JOB_TEST(strings_of_every_size_differ_by_every_byte)
{
    char a[80], b[80];
    for (size_t size = 0; size < sizeof a; size++) {
        memset(a, 'x', sizeof a);
        memset(b, 'x', size);
        b[size] = 'y';
        assert_true(bytes_equal(a, b, size));
        assert_int_equal(bytes_hash(1, a, size), bytes_hash(1, b, size));
        for (size_t at = 0; at < size; at++) {
            b[at] = 'y';
            assert_false(bytes_equal(a, b, size));
            assert_int_not_equal(bytes_hash(1, a, size), bytes_hash(1, b, size));
            b[at] = 'x';
        }
    }
    (void)job;
}

JOB_TEST(a_plain_run_ends_at_the_first_byte_that_json_escapes_or_must_check)
{
    for (size_t at = 0; at < 40; at++) {
        for (int byte = 0; byte < 256; byte++) {
            char *text = memset(job_alloc(job, 64, 1), 'x', 41);
            text[at] = (char)byte;
            bool is_plain = byte >= ' ' && byte < 0x80 && byte != '"' && byte != '\\';
            assert_int_equal(bytes_plain_run(text), is_plain ? 41 : at);
        }
    }
}

#define assert_prints_alike(...)                                                                                       \
    do {                                                                                                               \
        char expected[2048];                                                                                           \
        assert_true(snprintf(expected, sizeof expected, __VA_ARGS__) >= 0);                                            \
        assert_string_equal(job_printf(job, __VA_ARGS__), expected);                                                   \
    } while (0)

JOB_TEST(messages_are_put_together_as_printf_would)
{
    assert_prints_alike("%s", "");
    assert_prints_alike("%u%s%zu and %u.", 0U, "%s", SIZE_MAX, UINT32_MAX);
    assert_prints_alike("%s is %d, %.3g or %" PRIx64 ", 100%%", "it", -1, 0.125, UINT64_MAX);
    for (size_t size = 500; size < 530; size++) {
        assert_prints_alike("%s, %u", repeated(job, "x", size), 12345U);
        assert_prints_alike("%s, %d", repeated(job, "x", size), -1234);
    }
}

static const char *written(Job *job, const json_t *json)
{
    JsonWriter writer = writer_make(job);
    writer_open(&writer, '[');
    writer_json(&writer, json);
    writer_json(&writer, json);
    writer_close(&writer, ']');
    return writer_finish(&writer)->bytes;
}

static void assert_written_as_dumped(Job *job, json_t *json)
{
    assert_non_null(json);
    assert_string_equal(written(job, json), json_dumps(json_pack("[OO]", json, json), JSON_COMPACT));
}

JOB_TEST(the_writer_agrees_with_jansson)
{
    for (int byte = 1; byte < 0x80; byte++)
        assert_written_as_dumped(job, json_string(job_printf(job, "%cé%c😀", byte, byte)));
    for (size_t size = 0; size < 1100; size++)
        assert_written_as_dumped(job, json_string(job_printf(job, "%s影\"\n.", repeated(job, "x", size))));
    const json_int_t integers[] = {0, 9, 10, -1, INT64_MAX, INT64_MIN};
    for (size_t i = 0; i < COUNT_OF(integers); i++)
        assert_written_as_dumped(job, json_integer(integers[i]));
    assert_written_as_dumped(job, json_pack("{s[f b n] s{}}", "a", 0.5, 1, "b"));
}

static void write_broken_text(Job *job, void *context)
{
    (void)context;
    JsonWriter writer = writer_make(job);
    writer_string(&writer, "caf\xE9");
}

JOB_TEST(the_writer_refuses_what_is_not_utf8)
{
    assert_false(job_try(job, write_broken_text, NULL));
    assert_contains(job->problem.detail, "UTF-8");
}

/* The room is exact, so that the sanitizer sees a store beyond it. */
static const uint8_t *decoded(Job *job, const char *text, size_t *size)
{
    uint8_t *out = job_alloc(job, strlen(text) / 4 * 3 + 2, 1);
    return base64_decode(text, strlen(text), out, size) ? out : NULL;
}

static const uint8_t *some_bytes(void)
{
    static uint8_t bytes[256];
    for (size_t i = 0; i < sizeof bytes; i++)
        bytes[i] = (uint8_t)(i * 37 + i / 3);
    return bytes;
}

JOB_TEST(base64_goes_both_ways)
{
    for (size_t size = 0, found = 0; size <= 256; size++) {
        assert_memory_equal(decoded(job, base64_encode(job, some_bytes(), size), &found), some_bytes(), size);
        assert_int_equal(found, size);
    }
    assert_string_equal(base64_encode(job, "vkvet", 5), "dmt2ZXQ=");
}

JOB_TEST(base64_takes_white_space_and_either_alphabet_anywhere_and_places_anything_else)
{
    static const char alphabet[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    enum { SIZE = 96, LENGTH = SIZE / 3 * 4 };
    for (size_t at = 0, size = 0; at < LENGTH - 1; at++) {
        char *text = base64_encode(job, some_bytes(), SIZE);
        assert_memory_equal(decoded(job, job_printf(job, "%.*s\r\n%s", (int)at, text, text + at), &size), some_bytes(),
                            SIZE);
        assert_int_equal(size, SIZE);
        for (int byte = '!'; byte < 256; byte++) {
            text[at] = (char)byte;
            const uint8_t *bytes = decoded(job, text, &size);
            text[at] = (char)(byte == '-' ? '+' : byte == '_' ? '/' : byte);
            assert_int_equal(bytes != NULL, strchr(alphabet, text[at]) != NULL);
            if (bytes)
                assert_string_equal(base64_encode(job, bytes, size), text);
            else
                assert_int_equal(size, at);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(strings_of_every_size_differ_by_every_byte),
        cmocka_unit_test(a_plain_run_ends_at_the_first_byte_that_json_escapes_or_must_check),
        cmocka_unit_test(messages_are_put_together_as_printf_would),
        cmocka_unit_test(the_writer_agrees_with_jansson),
        cmocka_unit_test(the_writer_refuses_what_is_not_utf8),
        cmocka_unit_test(base64_goes_both_ways),
        cmocka_unit_test(base64_takes_white_space_and_either_alphabet_anywhere_and_places_anything_else),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
