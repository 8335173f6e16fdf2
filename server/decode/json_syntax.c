/*
 * Strings stay where they are, in a copy of the text or in the text itself. The NULs after it end every loop, so none
 * tests a bound. Only the usual spelling of each token is read here; all others go to json_tokens.c.
 */
#include "decode/json_syntax.h"

#include "base/text.h"
#include "decode/json_tokens.h"

typedef struct Reader {
    Job *job;
    JsonSource *source;
    char *copy;
    JsonNode *open, *open_end; /* room for the children so far of all containers that are not yet closed */
    size_t levels_left;
} Reader;

static uint32_t offset_of(const Reader *reader, const char *at)
{
    return (uint32_t)(at - reader->copy);
}

static Cursor cursor_at(const Reader *reader, const char *at)
{
    return (Cursor){reader->job, reader->source, offset_of(reader, at)};
}

static bool is_at_end(const Reader *reader, const char *at)
{
    return offset_of(reader, at) == reader->source->size;
}

static char *skip_some_blanks(const Reader *reader, char *at)
{
    while (*at == ' ' || *at == '\n' || *at == '\r' || *at == '\t')
        at++;
    if (*at != '/')
        return at;
    Cursor cursor = cursor_at(reader, at);
    token_skip_blanks(&cursor);
    return reader->copy + cursor.at;
}

static inline char *skip_blanks(const Reader *reader, char *at)
{
    return *at <= ' ' || *at == '/' ? skip_some_blanks(reader, at) : at;
}

/* A string that was read, and the place after it. */
typedef struct Passed {
    char *text, *end;
    size_t size;
} Passed;

static bool is_in_place(const JsonSource *source)
{
    return source->strings == source->text;
}

/* In place, undoing an escape would shift columns. Such a string goes into the job, after the offset of its quote. */
static char *room_for_string(const Reader *reader, const Cursor *cursor, char *quote)
{
    size_t size = is_in_place(reader->source) ? token_find_closing_quote(cursor) - cursor->at : 0;
    if (!memchr(quote, '\\', size))
        return quote + 1;
    uint32_t *offset = job_take(reader->job, sizeof *offset + size);
    *offset = offset_of(reader, quote);
    return (char *)(offset + 1);
}

static COLD Passed pass_any_string(const Reader *reader, char *quote)
{
    Cursor cursor = cursor_at(reader, quote);
    char *text = room_for_string(reader, &cursor, quote);
    size_t size = token_read_string(&cursor, text);
    return (Passed){text, reader->copy + cursor.at, size};
}

static ALWAYS_INLINE Passed pass_string(const Reader *reader, char *quote)
{
    size_t size = bytes_plain_run(quote + 1);
    if (quote[1 + size] != '"')
        return pass_any_string(reader, quote);
    quote[1 + size] = '\0';
    return (Passed){quote + 1, quote + size + 2, size};
}

static bool is_digit(char letter)
{
    return letter >= '0' && letter <= '9';
}

/* NULL unless it has no exponent and at most 15 digits: both parts of the division are then exact, so it is too. */
static ALWAYS_INLINE char *read_short_number(char *at, JsonNode *node)
{
    static const double powers[] = {1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15};
    bool is_negative = *at == '-';
    at += is_negative;
    const char *first = at;
    uint64_t digits = 0;
    while (is_digit(*at))
        digits = 10 * digits + (uint64_t)(*at++ - '0');
    if (at == first || (*first == '0' && at > first + 1))
        return NULL;
    const char *point = *at == '.' && is_digit(at[1]) ? at++ : NULL;
    while (point && is_digit(*at))
        digits = 10 * digits + (uint64_t)(*at++ - '0');
    if ((size_t)(at - first) >= COUNT_OF(powers))
        return NULL;
    node->kind = point ? NODE_REAL : NODE_INTEGER;
    if (point)
        node->real = (double)(int64_t)digits / (is_negative ? -powers[at - point - 1] : powers[at - point - 1]);
    else
        node->integer = is_negative ? -(int64_t)digits : (int64_t)digits;
    return at;
}

static ALWAYS_INLINE char *read_literal(char *at, JsonNode *node)
{
    node->kind = *at == 't' ? NODE_TRUE : *at == 'f' ? NODE_FALSE : NODE_NULL;
    if (*at == 'f')
        return bytes_equal(at, "false", 5) ? at + 5 : NULL;
    return bytes_equal(at, "true", 4) || bytes_equal(at, "null", 4) ? at + 4 : NULL;
}

static COLD char *read_any_word(const Reader *reader, const char *at, JsonNode *node)
{
    Cursor cursor = cursor_at(reader, at);
    JsonNode word = token_read_word(&cursor);
    node->kind = word.kind;
    node->size = word.size;
    node->integer = word.integer; /* whichever member of the union it is */
    return reader->copy + cursor.at;
}

static ALWAYS_INLINE char *read_string(const Reader *reader, char *quote, JsonNode *node)
{
    Passed string = pass_string(reader, quote);
    node->kind = NODE_STRING;
    node->text = string.text;
    node->size = (uint32_t)string.size;
    return string.end;
}

static ALWAYS_INLINE char *read_word(const Reader *reader, char *at, JsonNode *node)
{
    char *end = *at <= '9' ? read_short_number(at, node) : read_literal(at, node);
    bool is_whole = end && (*end == ',' || *end == '}' || *end == ']' || *end == ' ' || *end == '\n' || *end == '\r');
    return is_whole ? end : read_any_word(reader, at, node);
}

size_t json_syntax_key_start(const JsonSource *source, const JsonNode *node)
{
    if (!node->key)
        return node->start;
    size_t offset = (uintptr_t)node->key - (uintptr_t)source->strings;
    return offset < source->size ? offset - 1 : bytes_load_4(node->key - sizeof(uint32_t));
}

static void refuse_if_duplicate(const Reader *reader, const JsonNode *first, const JsonNode *member)
{
    while (first < member && (first->key_size != member->key_size || strcmp(first->key, member->key) != 0))
        first++;
    if (first == member)
        return;
    Cursor cursor = cursor_at(reader, reader->copy);
    token_refuse(&cursor, json_syntax_key_start(reader->source, member),
                 "Duplicate key %s: this object has it already, at %s.", text_quote(reader->job, member->key),
                 token_place_text(&cursor, json_syntax_key_start(reader->source, first)));
}

static COLD _Noreturn void refuse_next(const Reader *reader, const char *at, const char *expected)
{
    Cursor cursor = cursor_at(reader, at);
    token_refuse_next(&cursor, expected);
}

static COLD void refuse_if_ended(const Reader *reader, const char *at, const char *opening)
{
    Cursor cursor = cursor_at(reader, at);
    if (is_at_end(reader, at))
        token_refuse(&cursor, cursor.at, "The text ends inside the %s that opens at %s.",
                     *opening == '[' ? "list" : "object", token_place_text(&cursor, offset_of(reader, opening)));
}

static COLD _Noreturn void refuse_depth(const Reader *reader, const char *at)
{
    json_source_refuse(reader->job, reader->source, offset_of(reader, at), STATUS_TOO_LARGE,
                       job_printf(reader->job,
                                  "Values are nested deeper than the limit of %zu, which vkvetd's --max-nesting sets.",
                                  job_limits(reader->job)->nesting));
}

/* A bit for each key of an object, so that few need comparing. */
typedef struct KeyFilter {
    uint64_t words[4];
} KeyFilter;

/* An empty key follows its opening quote, so it has a last byte too. */
static ALWAYS_INLINE bool filter_may_repeat(KeyFilter *filter, const char *key, size_t size)
{
    uint64_t *word = &filter->words[size % COUNT_OF(filter->words)];
    size_t middle = (uint8_t)key[size / 2], last = (uint8_t)key[(ptrdiff_t)size - 1];
    uint64_t bit = UINT64_C(1) << (size + middle + 3 * last) % 64;
    bool was_set = *word & bit;
    *word |= bit;
    return was_set;
}

/* In a large object, its index finds the duplicates among later keys. */
static ALWAYS_INLINE char *read_key(const Reader *reader, char *at, size_t place, JsonNode *member, KeyFilter *seen)
{
    if (*at != '"')
        refuse_next(reader, at, "a key in double quotes, or \"}\"");
    Passed key = pass_string(reader, at);
    node_set_key(member, key.text, key.size);
    if (filter_may_repeat(seen, key.text, key.size) && member - &reader->open[place] <= NODE_MOST_UNINDEXED)
        refuse_if_duplicate(reader, &reader->open[place + 1], member);
    at = *key.end == ':' ? key.end : skip_blanks(reader, key.end);
    if (*at != ':')
        refuse_next(reader, at,
                    job_printf(reader->job, "\":\" after the key %s", text_quote(reader->job, member->key)));
    return *++at == '"' ? at : skip_blanks(reader, at);
}

/* Moves all open children, and returns the first free place. */
static COLD JsonNode *make_room(Reader *reader)
{
    size_t count = (size_t)(reader->open_end - reader->open);
    reader->open = memcpy(job_take(reader->job, 2 * count * sizeof(JsonNode)), reader->open, count * sizeof(JsonNode));
    reader->open_end = reader->open + 2 * count;
    return reader->open + count;
}

static ALWAYS_INLINE void close_container(const Reader *reader, JsonNode *container, size_t count)
{
    JsonNode *children = node_make_children(reader->job, container, count);
    for (size_t i = 0; i < count; i++)
        children[i] = container[i + 1];
    const JsonNode *duplicate = count > NODE_MOST_UNINDEXED ? node_index(container) : NULL;
    if (duplicate)
        refuse_if_duplicate(reader, children, duplicate);
}

/* The container is reader->open[place], and its children follow it there until it is closed. */
static char *read_list(Reader *reader, char *opening, size_t place);
static char *read_object(Reader *reader, char *opening, size_t place);

/* *node is among the open ones, and follows them if they move. */
static ALWAYS_INLINE char *read_value(Reader *reader, char *at, JsonNode **node)
{
    (*node)->start = offset_of(reader, at);
    if (*at == '"') {
        at = read_string(reader, at, *node);
    } else if (*at == '{' || *at == '[') {
        size_t place = (size_t)(*node - reader->open);
        at = *at == '{' ? read_object(reader, at, place) : read_list(reader, at, place);
        *node = &reader->open[place];
    } else {
        at = read_word(reader, at, *node);
    }
    (*node)->end = offset_of(reader, at);
    return at;
}

static ALWAYS_INLINE char *read_container(Reader *reader, char *opening, size_t place, bool is_list)
{
    char closing = is_list ? ']' : '}';
    KeyFilter keys_seen = {0};
    JsonNode *child = &reader->open[place];
    char *at = opening[1] == '"' ? opening + 1 : skip_blanks(reader, opening + 1);
    reader->levels_left--;
    while (*at != closing) {
        if (++child == reader->open_end)
            child = make_room(reader);
        if (!*at)
            refuse_if_ended(reader, at, opening);
        if (is_list)
            child->key = NULL;
        else
            at = read_key(reader, at, place, child, &keys_seen);
        if (reader->levels_left == 0)
            refuse_depth(reader, at);
        at = read_value(reader, at, &child);
        at = *at == ',' || *at == closing ? at : skip_blanks(reader, at);
        if (*at == ',') {
            at = *++at == '"' ? at : skip_blanks(reader, at);
        } else if (*at != closing) {
            refuse_if_ended(reader, at, opening);
            refuse_next(reader, at, is_list ? "\",\" or \"]\"" : "\",\" or \"}\"");
        }
    }
    reader->levels_left++;
    JsonNode *container = &reader->open[place];
    container->kind = is_list ? NODE_LIST : NODE_OBJECT;
    close_container(reader, container, (size_t)(child - container));
    return at + 1;
}

static char *read_list(Reader *reader, char *opening, size_t place)
{
    return read_container(reader, opening, place, true);
}

static char *read_object(Reader *reader, char *opening, size_t place)
{
    return read_container(reader, opening, place, false);
}

static const JsonNode *read_text(Job *job, JsonSource *source, char *copy)
{
    enum { FIRST_ROOM = 256 };
    JsonNode open[FIRST_ROOM];
    memset(copy + source->size, 0, JSON_PADDING);
    source->strings = copy;
    Reader reader = {job, source, copy, open, open + FIRST_ROOM, job_limits(job)->nesting};
    char *at = skip_blanks(&reader, copy);
    if (is_at_end(&reader, at))
        json_source_refuse(job, source, source->size, STATUS_BAD_REQUEST, "The text is empty: expected a JSON object.");
    open[0].key = NULL;
    at = skip_blanks(&reader, read_value(&reader, at, &(JsonNode *){open}));
    if (!is_at_end(&reader, at))
        refuse_next(&reader, at, "nothing more after the JSON value");
    return memcpy(job_take(job, sizeof(JsonNode)), reader.open, sizeof(JsonNode));
}

const JsonNode *json_syntax_read(Job *job, JsonSource *source)
{
    return read_text(job, source, memcpy(job_take(job, source->size + JSON_PADDING), source->text, source->size));
}

/* A NUL of the text's own, in a comment, could not be told from a closing quote afterwards. */
const JsonNode *json_syntax_read_in_place(Job *job, JsonSource *source)
{
    if (source->size == 0 || memchr(source->text, '\0', source->size))
        return json_syntax_read(job, source);
    return read_text(job, source, (char *)source->text);
}

void json_syntax_restore(const JsonSource *source, char *part, size_t size)
{
    for (size_t i = 0; is_in_place(source) && i < size; i++)
        if (part[i] == '\0')
            part[i] = '"';
}
