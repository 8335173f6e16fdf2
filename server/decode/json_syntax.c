#include "decode/json_syntax.h"

#include "base/text.h"
#include "base/utf8.h"

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { END = -1 };

typedef struct Reader {
    Job *job;
    JsonSource *source;
    size_t at;
    unsigned depth;
} Reader;

static int byte_at(const Reader *reader, size_t offset)
{
    return offset < reader->source->size ? (unsigned char)reader->source->text[offset] : END;
}

static int peek(const Reader *reader)
{
    return byte_at(reader, reader->at);
}

static bool take(Reader *reader, int byte)
{
    bool is_there = peek(reader) == byte;
    reader->at += is_there;
    return is_there;
}

static _Noreturn PRINTF_LIKE(3, 4) void refuse(const Reader *reader, size_t offset, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *detail = job_vprintf(reader->job, format, arguments);
    va_end(arguments);
    json_source_refuse(reader->job, reader->source, offset, STATUS_BAD_REQUEST, detail);
}

static const char *describe_place(const Reader *reader, size_t offset)
{
    TextPlace place = json_source_place(reader->job, reader->source, offset);
    return job_printf(reader->job, "line %d, column %d", place.line, place.column);
}

static size_t read_character(const Reader *reader, size_t offset, uint32_t *character)
{
    size_t length = utf8_read(reader->source->text + offset, reader->source->size - offset, character);
    if (length == 0)
        refuse(reader, offset, "The byte 0x%02X is not valid UTF-8 here. Save the file as UTF-8.",
               (unsigned)byte_at(reader, offset));
    return length;
}

/* The run of letters, digits and signs that starts here: a number, a literal, or a mistake for one. */
static const char *peek_word(const Reader *reader)
{
    size_t end = reader->at;
    for (int byte; (byte = byte_at(reader, end)) > 0 && byte < 0x80 && (isalnum(byte) || strchr("+-._", byte));)
        end++;
    char *word = job_alloc(reader->job, end - reader->at + 1, 1);
    return memcpy(word, reader->source->text + reader->at, end - reader->at);
}

static const char *describe_next(const Reader *reader)
{
    if (peek(reader) == END)
        return "the end of the text";
    uint32_t character = 0;
    read_character(reader, reader->at, &character);
    const char *word = peek_word(reader);
    if (*word)
        return job_printf(reader->job, "%s without quotes", text_quote(reader->job, word));
    if (character == '"')
        return "a string";
    if (character == '\'' || (character >= 0x2018 && character <= 0x201E))
        return "a quotation mark that is not the plain double one";
    if (character == '`')
        return "a backtick, as in a Markdown code fence";
    if (character == 0)
        return "a NUL byte";
    if (character < 0x80 && isgraph((int)character))
        return job_printf(reader->job, "\"%c\"", (char)character);
    return job_printf(reader->job, "the character U+%04X", character);
}

static _Noreturn void refuse_next(const Reader *reader, const char *expected)
{
    refuse(reader, reader->at, "Expected %s, but found %s.", expected, describe_next(reader));
}

/* A comment's bytes are never used, so they may be in any encoding. */
static bool skip_comment(Reader *reader)
{
    size_t start = reader->at;
    int kind = byte_at(reader, start + 1);
    if (peek(reader) != '/' || (kind != '/' && kind != '*'))
        return false;
    for (reader->at += 2; peek(reader) != END; reader->at++) {
        if (kind == '/' && (peek(reader) == '\n' || peek(reader) == '\r'))
            return true;
        if (kind == '*' && peek(reader) == '*' && byte_at(reader, reader->at + 1) == '/') {
            reader->at += 2;
            return true;
        }
    }
    if (kind == '*')
        refuse(reader, start, "This comment is never closed with \"*/\".");
    return true;
}

static void skip_blanks(Reader *reader)
{
    while (take(reader, ' ') || take(reader, '\n') || take(reader, '\r') || take(reader, '\t') || skip_comment(reader))
        continue;
}

static uint32_t read_code_unit(Reader *reader, size_t escape)
{
    char digits[5] = "";
    for (size_t i = 0; i < 4; i++) {
        if (!isxdigit(peek(reader)))
            refuse(reader, escape, "\\u needs four hexadecimal digits. Write \\\\ for a backslash.");
        digits[i] = reader->source->text[reader->at++];
    }
    return (uint32_t)strtoul(digits, NULL, 16);
}

static uint32_t read_unicode_escape(Reader *reader, size_t escape)
{
    uint32_t unit = read_code_unit(reader, escape);
    if (utf16_is_high(unit) && take(reader, '\\') && take(reader, 'u')) {
        uint32_t low = read_code_unit(reader, reader->at - 2);
        if (utf16_is_low(low))
            return utf16_join(unit, low);
    }
    if (utf16_is_high(unit) || utf16_is_low(unit))
        refuse(reader, escape, "\\u%04X is only half of a surrogate pair.", unit);
    if (unit == 0)
        refuse(reader, escape, "A string cannot hold \\u0000.");
    return unit;
}

static uint32_t read_escape(Reader *reader)
{
    static const char letters[] = "\"\\/bfnrt", meanings[] = "\"\\/\b\f\n\r\t";
    size_t escape = reader->at++;
    if (take(reader, 'u'))
        return read_unicode_escape(reader, escape);
    for (size_t i = 0; letters[i]; i++)
        if (take(reader, letters[i]))
            return (uint32_t)meanings[i];
    refuse(reader, escape, "This backslash starts no escape that JSON has. Write \\\\ for a backslash.");
}

static size_t find_closing_quote(const Reader *reader)
{
    bool is_escaped = false;
    for (size_t at = reader->at + 1;; at++) {
        int byte = byte_at(reader, at);
        if (byte == END || byte == '\n' || byte == '\r')
            refuse(reader, reader->at, "This string is not closed before the end of the %s.",
                   byte == END ? "text" : "line");
        if (byte == '"' && !is_escaped)
            return at;
        is_escaped = byte == '\\' && !is_escaped;
    }
}

static const char *read_string(Reader *reader)
{
    size_t end = find_closing_quote(reader);
    char *text = job_alloc(reader->job, end - reader->at, 1), *out = text;
    for (reader->at++; reader->at < end;) {
        uint32_t character = 0;
        if (peek(reader) == '\\')
            character = read_escape(reader);
        else if (peek(reader) < ' ')
            refuse(reader, reader->at, "A string cannot hold the control character U+%04X as it is.",
                   (unsigned)peek(reader));
        else
            reader->at += read_character(reader, reader->at, &character);
        out += utf8_write(out, character);
    }
    reader->at++;
    return text;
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

static json_t *make_number(const Reader *reader, const char *word)
{
    if (strpbrk(word, ".eE")) {
        json_t *real = json_loads(word, JSON_DECODE_ANY, NULL); /* unlike strtod(), blind to the locale */
        if (!real)
            refuse(reader, reader->at, "The number %s is too large.", text_quote(reader->job, word));
        return real;
    }
    errno = 0;
    long long integer = strtoll(word, NULL, 10);
    return errno == ERANGE ? json_string(word) : json_integer(integer);
}

static _Noreturn void refuse_word(const Reader *reader, const char *word)
{
    const char *quoted = text_quote(reader->job, word);
    if (!*word)
        refuse_next(reader, "a value");
    if (strcasecmp(word, "true") == 0 || strcasecmp(word, "false") == 0 || strcasecmp(word, "null") == 0)
        refuse(reader, reader->at, "%s is no JSON value. Write it in lower case.", quoted);
    if (strchr("+-.0123456789", *word) && strncasecmp(word, "0x", 2) != 0 && strcmp(word, "-Infinity") != 0)
        refuse(reader, reader->at, "%s is no JSON number, as are 4, -0.5 and 1e-3.", quoted);
    refuse(reader, reader->at, "%s is no JSON value as it stands. Put it in double quotes.", quoted);
}

static json_t *read_word(Reader *reader)
{
    const char *word = peek_word(reader);
    json_t *value = NULL;
    if (is_number(word))
        value = make_number(reader, word);
    else if (strcmp(word, "true") == 0 || strcmp(word, "false") == 0)
        value = json_boolean(*word == 't');
    else if (strcmp(word, "null") == 0)
        value = json_null();
    else
        refuse_word(reader, word);
    reader->at += strlen(word);
    return value;
}

static json_t *read_value(Reader *reader, JsonNode *node);

static _Noreturn void refuse_duplicate(const Reader *reader, const JsonNode *object, const JsonNode *member)
{
    const JsonNode *first = object->children;
    while (strcmp(first->key, member->key) != 0)
        first++;
    refuse(reader, member->key_start, "Duplicate key %s: this object has it already, at %s.",
           text_quote(reader->job, member->key), describe_place(reader, first->key_start));
}

static void read_member(Reader *reader, const JsonNode *object, JsonNode *member, json_t *values)
{
    if (peek(reader) != '"')
        refuse_next(reader, "a key in double quotes, or \"}\"");
    member->key_start = reader->at;
    member->key = read_string(reader);
    if (json_object_get(values, member->key))
        refuse_duplicate(reader, object, member);
    skip_blanks(reader);
    if (!take(reader, ':'))
        refuse_next(reader, job_printf(reader->job, "\":\" after the key %s", text_quote(reader->job, member->key)));
    json_object_set_new_nocheck(values, member->key, read_value(reader, member));
}

static bool take_closing(Reader *reader, const JsonNode *container)
{
    skip_blanks(reader);
    if (peek(reader) == END)
        refuse(reader, reader->at, "The text ends inside the %s that opens at %s.",
               container->is_list ? "list" : "object", describe_place(reader, container->start));
    return take(reader, container->is_list ? ']' : '}');
}

static json_t *read_container(Reader *reader, JsonNode *node)
{
    node->is_list = reader->source->text[reader->at++] == '[';
    json_t *values = node->is_list ? json_array() : json_object();
    while (!take_closing(reader, node)) {
        JsonNode *child = JOB_APPEND(reader->job, node->children, node->child_count);
        if (node->is_list)
            json_array_append_new(values, read_value(reader, child));
        else
            read_member(reader, node, child, values);
        if (take_closing(reader, node))
            break;
        if (!take(reader, ','))
            refuse_next(reader, node->is_list ? "\",\" or \"]\"" : "\",\" or \"}\"");
    }
    return values;
}

static json_t *read_value(Reader *reader, JsonNode *node)
{
    skip_blanks(reader);
    node->start = reader->at;
    if (!node->key)
        node->key_start = node->start;
    size_t deepest = job_limits(reader->job)->nesting;
    if ((size_t)++reader->depth > deepest)
        json_source_refuse(
            reader->job, reader->source, reader->at, STATUS_TOO_LARGE,
            job_printf(reader->job,
                       "Values are nested deeper than the limit of %zu, which vkvetd's --max-nesting sets.", deepest));
    json_t *value = NULL;
    if (peek(reader) == '{' || peek(reader) == '[')
        value = read_container(reader, node);
    else
        value = peek(reader) == '"' ? json_string_nocheck(read_string(reader)) : read_word(reader);
    reader->depth--;
    node->end = reader->at;
    return value;
}

json_t *json_syntax_read(Job *job, JsonSource *source, JsonNode *root)
{
    Reader reader = {job, source};
    skip_blanks(&reader);
    if (peek(&reader) == END)
        refuse(&reader, reader.at, "The text is empty: expected a JSON object.");
    *root = (JsonNode){0};
    json_t *value = read_value(&reader, root);
    skip_blanks(&reader);
    if (peek(&reader) != END)
        refuse_next(&reader, "nothing more after the JSON value");
    return value;
}
