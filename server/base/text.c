#include "base/text.h"

#include <ctype.h>
#include <string.h>

const char *text_quote(Job *job, const char *text)
{
    enum { LONGEST = 120 };
    size_t length = strnlen(text, LONGEST);
    while (length > 0 && ((unsigned char)text[length] & 0xC0) == 0x80)
        length--; /* never cut inside a character */
    return job_printf(job, "\"%.*s%s\"", (int)length, text, text[length] ? "…" : "");
}

const char *text_join(Job *job, const char *const *items, size_t count, const char *conjunction)
{
    size_t size = strlen(conjunction) + 1;
    for (size_t i = 0; i < count; i++)
        size += strlen(items[i]) + 2;
    char *text = job_alloc(job, size, 1);
    char *end = text;
    for (size_t i = 0; i < count; i++) {
        if (i > 0 && i + 1 == count)
            end = stpcpy(stpcpy(stpcpy(end, " "), conjunction), " ");
        else if (i > 0)
            end = stpcpy(end, ", ");
        end = stpcpy(end, items[i]);
    }
    return text;
}

/* Levenshtein's distance, blind to case, over a bounded prefix so that long input costs no more. */
static size_t edit_distance(const char *a, const char *b)
{
    enum { LONGEST = 96 };
    size_t a_length = strnlen(a, LONGEST);
    size_t b_length = strnlen(b, LONGEST);
    size_t row[LONGEST + 1];
    for (size_t j = 0; j <= b_length; j++)
        row[j] = j;
    for (size_t i = 1; i <= a_length; i++) {
        size_t diagonal = row[0];
        row[0] = i;
        for (size_t j = 1; j <= b_length; j++) {
            size_t replaced = diagonal + (tolower((unsigned char)a[i - 1]) != tolower((unsigned char)b[j - 1]));
            diagonal = row[j];
            row[j] = MINIMUM(replaced, MINIMUM(row[j], row[j - 1]) + 1);
        }
    }
    return row[b_length];
}

void nearest_offer(Nearest *nearest, const char *candidate)
{
    size_t distance = edit_distance(nearest->word, candidate);
    if (!nearest->best || distance < nearest->distance) {
        nearest->best = candidate;
        nearest->distance = distance;
    }
}

const char *nearest_hint(Job *job, const Nearest *nearest)
{
    return nearest->best ? job_printf(job, " Did you mean %s?", text_quote(job, nearest->best)) : "";
}

char *base64_encode(Job *job, const void *data, size_t size)
{
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/=";
    enum { PADDING = 64 };
    const uint8_t *bytes = data;
    char *text = job_alloc(job, size / 3 + 2, 4);
    char *out = text;
    for (size_t i = 0; i < size; i += 3) {
        size_t left = size - i;
        uint32_t group = (uint32_t)bytes[i] << 16 | (left > 1 ? bytes[i + 1] << 8 : 0) | (left > 2 ? bytes[i + 2] : 0);
        *out++ = digits[group >> 18];
        *out++ = digits[group >> 12 & 63];
        *out++ = digits[left > 1 ? group >> 6 & 63 : PADDING];
        *out++ = digits[left > 2 ? group & 63 : PADDING];
    }
    return text;
}

/* Each digit's value plus one, in the standard and the URL-safe alphabet; 0 for any other byte. */
static const uint8_t base64_values[256] = {
    ['+'] = 63, 0,  63, 0,  64, 53, 54, 55,         56,         57, 58, 59, 60, 61, 62, ['A'] = 1, 2,
    3,          4,  5,  6,  7,  8,  9,  10,         11,         12, 13, 14, 15, 16, 17, 18,        19,
    20,         21, 22, 23, 24, 25, 26, ['_'] = 64, ['a'] = 27, 28, 29, 30, 31, 32, 33, 34,        35,
    36,         37, 38, 39, 40, 41, 42, 43,         44,         45, 46, 47, 48, 49, 50, 51,        52,
};

bool base64_decode(const char *text, size_t length, uint8_t *out, size_t *size)
{
    while (length > 0 && (text[length - 1] == '=' || isspace((unsigned char)text[length - 1])))
        length--;
    uint32_t bits = 0;
    unsigned held = 0;
    size_t written = 0;
    for (size_t i = 0; i < length; i++) {
        unsigned value = base64_values[(unsigned char)text[i]];
        if (value == 0) {
            if (isspace((unsigned char)text[i]))
                continue;
            *size = i;
            return false;
        }
        bits = bits << 6 | (value - 1);
        held += 6;
        if (held >= 8) {
            held -= 8;
            out[written++] = (uint8_t)(bits >> held);
        }
    }
    bool ends_in_a_lone_digit = held == 6;
    *size = ends_in_a_lone_digit ? length - 1 : written;
    return !ends_in_a_lone_digit;
}
