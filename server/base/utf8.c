#include "base/utf8.h"

static size_t encoded_length(uint32_t character)
{
    return 1 + (size_t)(character >= 0x80) + (character >= 0x800) + (character >= 0x10000);
}

size_t utf8_read(const char *bytes, size_t size, uint32_t *character)
{
    if (size == 0)
        return 0;
    uint32_t value = *character = (unsigned char)bytes[0];
    if (value < 0x80)
        return 1;
    size_t length = 2 + (size_t)(value >= 0xE0) + (value >= 0xF0);
    if (value < 0xC0 || value >= 0xF8 || length > size)
        return 0;
    value &= 0x7FU >> length;
    for (size_t i = 1; i < length; i++) {
        if ((bytes[i] & 0xC0) != 0x80)
            return 0;
        value = value << 6 | (bytes[i] & 0x3F);
    }
    if (encoded_length(value) != length || value > 0x10FFFF || utf16_is_high(value) || utf16_is_low(value))
        return 0;
    *character = value;
    return length;
}

size_t utf8_write(char *out, uint32_t character)
{
    static const uint8_t leads[] = {0, 0, 0xC0, 0xE0, 0xF0};
    size_t length = encoded_length(character);
    for (size_t i = length - 1; i > 0; i--, character >>= 6)
        out[i] = (char)(0x80 | (character & 0x3F));
    out[0] = (char)(leads[length] | character);
    return length;
}

bool utf16_is_high(uint32_t unit)
{
    return unit >> 10 == 0xD800 >> 10;
}

bool utf16_is_low(uint32_t unit)
{
    return unit >> 10 == 0xDC00 >> 10;
}

uint32_t utf16_join(uint32_t high, uint32_t low)
{
    return 0x10000 + ((high & 0x3FF) << 10 | (low & 0x3FF));
}
