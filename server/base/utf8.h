/* Unicode characters in UTF-8 and UTF-16. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* The length of the character at the start of `size` bytes, or 0 if no valid one stands there. */
size_t utf8_read(const char *bytes, size_t size, uint32_t *character);
/* Writes one to four bytes, and returns how many. */
size_t utf8_write(char *out, uint32_t character);

/* The first and the second half of a surrogate pair, and the character that they make. */
bool utf16_is_high(uint32_t unit);
bool utf16_is_low(uint32_t unit);
uint32_t utf16_join(uint32_t high, uint32_t low);
