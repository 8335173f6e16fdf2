#include "decode/json_tokens.h"

#include "base/text.h"
#include "base/utf8.h"

#include <ctype.h>
#include <errno.h>
#include <locale.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { END = -1 };

static int byte_at(const Cursor *cursor, size_t offset)
{
    return offset < cursor->source->size ? (unsigned char)cursor->source->text[offset] : END;
}

static int peek(const Cursor *cursor)
{
    return byte_at(cursor, cursor->at);
}

static bool take(Cursor *cursor, int byte)
{
    bool is_there = peek(cursor) == byte;
    cursor->at += is_there;
    return is_there;
}

void token_refuse(const Cursor *cursor, size_t offset, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *detail = job_vprintf(cursor->job, format, arguments);
    va_end(arguments);
    json_source_refuse(cursor->job, cursor->source, offset, STATUS_BAD_REQUEST, detail);
}

const char *token_place_text(const Cursor *cursor, size_t offset)
{
    TextPlace place = json_source_place(cursor->job, cursor->source, offset);
    return job_printf(cursor->job, "line %d, column %d", place.line, place.column);
}

static size_t read_character(const Cursor *cursor, size_t offset, uint32_t *character)
{
    size_t length = utf8_read(cursor->source->text + offset, cursor->source->size - offset, character);
    if (length == 0)
        token_refuse(cursor, offset, "The byte 0x%02X is not valid UTF-8 here. Save the file as UTF-8.",
                     (unsigned)byte_at(cursor, offset));
    return length;
}

/* The run of letters, digits and signs that starts here: a number, a literal, or a mistake for one. */
static const char *peek_word(const Cursor *cursor)
{
    size_t end = cursor->at;
    for (int byte; (byte = byte_at(cursor, end)) > 0 && byte < 0x80 && (isalnum(byte) || strchr("+-._", byte));)
        end++;
    char *word = job_alloc(cursor->job, end - cursor->at + 1, 1);
    return memcpy(word, cursor->source->text + cursor->at, end - cursor->at);
}

static const char *describe_next(const Cursor *cursor)
{
    if (peek(cursor) == END)
        return "the end of the text";
    uint32_t character = 0;
    read_character(cursor, cursor->at, &character);
    const char *word = peek_word(cursor);
    if (*word)
        return job_printf(cursor->job, "%s without quotes", text_quote(cursor->job, word));
    if (character == '"')
        return "a string";
    if (character == '\'' || (character >= 0x2018 && character <= 0x201E))
        return "a quotation mark that is not the plain double one";
    if (character == '`')
        return "a backtick, as in a Markdown code fence";
    if (character == 0)
        return "a NUL byte";
    if (character < 0x80 && isgraph((int)character))
        return job_printf(cursor->job, "\"%c\"", (char)character);
    return job_printf(cursor->job, "the character U+%04X", character);
}

void token_refuse_next(const Cursor *cursor, const char *expected)
{
    token_refuse(cursor, cursor->at, "Expected %s, but found %s.", expected, describe_next(cursor));
}

/* A comment's bytes are never used, so they may be in any encoding. */
static bool skip_comment(Cursor *cursor)
{
    size_t start = cursor->at;
    int kind = byte_at(cursor, start + 1);
    if (peek(cursor) != '/' || (kind != '/' && kind != '*'))
        return false;
    for (cursor->at += 2; peek(cursor) != END; cursor->at++) {
        if (kind == '/' && (peek(cursor) == '\n' || peek(cursor) == '\r'))
            return true;
        if (kind == '*' && peek(cursor) == '*' && byte_at(cursor, cursor->at + 1) == '/') {
            cursor->at += 2;
            return true;
        }
    }
    if (kind == '*')
        token_refuse(cursor, start, "This comment is never closed with \"*/\".");
    return true;
}

void token_skip_blanks(Cursor *cursor)
{
    while (take(cursor, ' ') || take(cursor, '\n') || take(cursor, '\r') || take(cursor, '\t') || skip_comment(cursor))
        continue;
}

static uint32_t read_code_unit(Cursor *cursor, size_t escape)
{
    char digits[5] = "";
    for (size_t i = 0; i < 4; i++) {
        if (!isxdigit(peek(cursor)))
            token_refuse(cursor, escape, "\\u needs four hexadecimal digits. Write \\\\ for a backslash.");
        digits[i] = cursor->source->text[cursor->at++];
    }
    return (uint32_t)strtoul(digits, NULL, 16);
}

static uint32_t read_unicode_escape(Cursor *cursor, size_t escape)
{
    uint32_t unit = read_code_unit(cursor, escape);
    if (utf16_is_high(unit) && take(cursor, '\\') && take(cursor, 'u')) {
        uint32_t low = read_code_unit(cursor, cursor->at - 2);
        if (utf16_is_low(low))
            return utf16_join(unit, low);
    }
    if (utf16_is_high(unit) || utf16_is_low(unit))
        token_refuse(cursor, escape, "\\u%04X is only half of a surrogate pair.", unit);
    if (unit == 0)
        token_refuse(cursor, escape, "A string cannot hold \\u0000.");
    return unit;
}

static uint32_t read_escape(Cursor *cursor)
{
    static const char letters[] = "\"\\/bfnrt", meanings[] = "\"\\/\b\f\n\r\t";
    size_t escape = cursor->at++;
    if (take(cursor, 'u'))
        return read_unicode_escape(cursor, escape);
    for (size_t i = 0; letters[i]; i++)
        if (take(cursor, letters[i]))
            return (uint32_t)meanings[i];
    token_refuse(cursor, escape, "This backslash starts no escape that JSON has. Write \\\\ for a backslash.");
}

size_t token_find_closing_quote(const Cursor *cursor)
{
    bool is_escaped = false;
    for (size_t at = cursor->at + 1;; at++) {
        int byte = byte_at(cursor, at);
        if (byte == END || byte == '\n' || byte == '\r')
            token_refuse(cursor, cursor->at, "This string is not closed before the end of the %s.",
                         byte == END ? "text" : "line");
        if (byte == '"' && !is_escaped)
            return at;
        is_escaped = byte == '\\' && !is_escaped;
    }
}

size_t token_read_string(Cursor *cursor, char *text)
{
    size_t end = token_find_closing_quote(cursor);
    char *out = text;
    for (cursor->at++; cursor->at < end;) {
        uint32_t character = 0;
        if (peek(cursor) == '\\')
            character = read_escape(cursor);
        else if (peek(cursor) < ' ')
            token_refuse(cursor, cursor->at, "A string cannot hold the control character U+%04X as it is.",
                         (unsigned)peek(cursor));
        else
            cursor->at += read_character(cursor, cursor->at, &character);
        out += utf8_write(out, character);
    }
    cursor->at++;
    *out = '\0';
    return (size_t)(out - text);
}

/* NULL if there is no digit. */
static const char *skip_digits(const char *text)
{
    size_t count = strspn(text, "0123456789");
    return count ? text + count : NULL;
}

static bool is_number(const char *word)
{
    word += *word == '-';
    const char *rest = *word == '0' ? word + 1 : skip_digits(word);
    if (rest && *rest == '.')
        rest = skip_digits(rest + 1);
    if (rest && (*rest == 'e' || *rest == 'E'))
        rest = skip_digits(rest + 1 + (rest[1] == '+' || rest[1] == '-'));
    return rest && !*rest;
}

/* The program's locale may have another decimal point. */
static double read_real(const Cursor *cursor, const char *word)
{
    locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    if (!plain)
        job_fail_for_memory(cursor->job, SHORTAGE_MACHINE);
    locale_t usual = uselocale(plain);
    double real = strtod(word, NULL);
    uselocale(usual);
    freelocale(plain);
    if (isinf(real))
        token_refuse(cursor, cursor->at, "The number %s is too large.", text_quote(cursor->job, word));
    return real;
}

static JsonNode make_number(const Cursor *cursor, const char *word)
{
    if (strpbrk(word, ".eE"))
        return (JsonNode){.kind = NODE_REAL, .real = read_real(cursor, word)};
    errno = 0;
    long long integer = strtoll(word, NULL, 10);
    if (errno == ERANGE)
        return (JsonNode){.kind = NODE_STRING, .text = word, .size = (uint32_t)strlen(word)};
    return (JsonNode){.kind = NODE_INTEGER, .integer = integer};
}

static _Noreturn void refuse_word(const Cursor *cursor, const char *word)
{
    const char *quoted = text_quote(cursor->job, word);
    if (!*word)
        token_refuse_next(cursor, "a value");
    if (strcasecmp(word, "true") == 0 || strcasecmp(word, "false") == 0 || strcasecmp(word, "null") == 0)
        token_refuse(cursor, cursor->at, "%s is no JSON value. Write it in lower case.", quoted);
    if (strchr("+-.0123456789", *word) && strncasecmp(word, "0x", 2) != 0 && strcmp(word, "-Infinity") != 0)
        token_refuse(cursor, cursor->at, "%s is no JSON number, as are 4, -0.5 and 1e-3.", quoted);
    token_refuse(cursor, cursor->at, "%s is no JSON value as it stands. Put it in double quotes.", quoted);
}

JsonNode token_read_word(Cursor *cursor)
{
    const char *word = peek_word(cursor);
    JsonNode node = {.kind = NODE_NULL};
    if (is_number(word))
        node = make_number(cursor, word);
    else if (strcmp(word, "true") == 0 || strcmp(word, "false") == 0)
        node.kind = *word == 't' ? NODE_TRUE : NODE_FALSE;
    else if (strcmp(word, "null") != 0)
        refuse_word(cursor, word);
    cursor->at += strlen(word);
    return node;
}
