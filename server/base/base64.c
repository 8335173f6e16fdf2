#include "base/base64.h"

#include <ctype.h>

#ifdef __x86_64__
#include <immintrin.h>
#endif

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

/* What each byte, at each place in a group, adds to the group's three bytes; all ones for what is no digit. */
static uint32_t group_bits[4][256];

__attribute__((constructor)) static void fill_group_bits(void)
{
    for (unsigned place = 0; place < 4; place++)
        for (unsigned byte = 0; byte < 256; byte++)
            group_bits[place][byte] =
                base64_values[byte] ? __builtin_bswap32((base64_values[byte] - 1U) << (26 - 6 * place)) : UINT32_MAX;
}

#ifdef __x86_64__
typedef signed char Lanes __attribute__((vector_size(32)));

/* As decode_groups(), eight at a time and only in the standard alphabet. Its stores reach two groups further. */
__attribute__((target("avx2"))) static size_t decode_wide(const uint8_t *text, size_t most, uint8_t *out)
{
    const __m256i byte_order =
        _mm256_broadcastsi128_si256(_mm_setr_epi8(2, 1, 0, 6, 5, 4, 10, 9, 8, 14, 13, 12, 0, 0, 0, 0));
    size_t done = 0;
    for (; done + 10 <= most; done += 8) {
        Lanes digits;
        memcpy(&digits, text + 4 * done, sizeof digits);
        Lanes upper = (digits > 'A' - 1) & (digits < 'Z' + 1), lower = (digits > 'a' - 1) & (digits < 'z' + 1);
        Lanes decimal = (digits > '0' - 1) & (digits < '9' + 1), plus = digits == '+', slash = digits == '/';
        if (_mm256_movemask_epi8((__m256i)(upper | lower | decimal | plus | slash)) != -1)
            break;
        Lanes values = digits + ((upper & -'A') | (lower & (26 - 'a')) | (decimal & (52 - '0')) | (plus & (62 - '+')) |
                                 (slash & (63 - '/')));
        __m256i pairs = _mm256_maddubs_epi16((__m256i)values, _mm256_set1_epi16(1 << 8 | 1 << 6));
        __m256i bytes = _mm256_shuffle_epi8(_mm256_madd_epi16(pairs, _mm256_set1_epi32(1 << 16 | 1 << 12)), byte_order);
        _mm_storeu_si128((__m128i *)(out + 3 * done), _mm256_castsi256_si128(bytes));
        _mm_storeu_si128((__m128i *)(out + 3 * done + 12), _mm256_extracti128_si256(bytes, 1));
    }
    return done;
}
#endif

/* Decodes groups of four digits for as long as they are such, and returns how many. */
static size_t decode_groups(const uint8_t *text, size_t most, uint8_t *out)
{
    size_t done = 0;
#ifdef __x86_64__
    done = __builtin_cpu_supports("avx2") ? decode_wide(text, most, out) : 0;
#endif
    for (; done < most; done++) {
        const uint8_t *group = text + 4 * done;
        uint32_t bits =
            group_bits[0][group[0]] | group_bits[1][group[1]] | group_bits[2][group[2]] | group_bits[3][group[3]];
        if (bits >> 24)
            break;
        memcpy(out + 3 * done, &bits, sizeof bits);
    }
    return done;
}

bool base64_decode(const char *text, size_t length, uint8_t *out, size_t *size)
{
    while (length > 0 && (text[length - 1] == '=' || isspace((unsigned char)text[length - 1])))
        length--;
    uint32_t bits = 0;
    unsigned held = 0;
    size_t written = 0;
    for (size_t i = 0; i < length; i++) {
        size_t groups = held == 0 ? decode_groups((const uint8_t *)text + i, (length - i - 1) / 4, out + written) : 0;
        i += 4 * groups;
        written += 3 * groups;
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
