#include "cli/commands/text_patch.h"

#include "base/buffer.h"
#include "base/side_job.h"
#include "base/utf8.h"
#include "cli/outputs/findings.h"
#include "decode/json_text.h"

#include <stdlib.h>
#include <string.h>

/* The text is valid JSON in UTF-8, so it holds no NUL but its last. Later places are changed first. */
typedef struct Editor {
    Job *job; /* of the present step */
    Buffer *buffer;
    const char *text;           /* the buffer's */
    const JsonOutline *outline; /* of the text before the present step */
    const json_t *step;
    bool is_applied;
} Editor;

static size_t key_start(const Editor *editor, const JsonNode *node)
{
    return json_syntax_key_start(&editor->outline->source, node);
}

static void splice(Editor *editor, size_t from, size_t to, const char *insertion)
{
    Buffer *buffer = editor->buffer;
    size_t size = strlen(insertion);
    if (!buffer_reserve(buffer, size + JSON_PADDING))
        job_fail_for_memory(editor->job, buffer->shortage);
    memmove(buffer->bytes + from + size, buffer->bytes + to, buffer->size - to + 1);
    memcpy(buffer->bytes + from, insertion, size);
    buffer->size += from + size - to;
    editor->text = buffer->bytes;
}

/* The first place from `at` on that is neither white space nor a comment. */
static size_t skip_trivia(const char *text, size_t at)
{
    for (;;) {
        at += strspn(text + at, " \t\r\n");
        if (strncmp(text + at, "//", 2) == 0)
            at += strcspn(text + at, "\r\n");
        else if (strncmp(text + at, "/*", 2) == 0)
            at = (size_t)(strstr(text + at + 2, "*/") - text) + 2;
        else
            return at;
    }
}

static size_t back_over(const char *text, size_t at, const char *characters)
{
    while (at > 0 && strchr(characters, text[at - 1]))
        at--;
    return at;
}

/* Where the line end before `at` begins, if only blanks lie between; else `at`. */
static size_t line_break_before(const char *text, size_t at)
{
    size_t start = back_over(text, at, " \t");
    if (start == 0 || !strchr("\r\n", text[start - 1]))
        return at;
    return start >= 2 && strncmp(text + start - 2, "\r\n", 2) == 0 ? start - 2 : start - 1;
}

/* What stands between the sibling and the one before it: its line end and indentation, or a space. */
static const char *separator_like(const Editor *editor, const JsonNode *sibling)
{
    size_t to = key_start(editor, sibling), from = line_break_before(editor->text, to);
    return from == to ? " " : job_printf(editor->job, "%.*s", (int)(to - from), editor->text + from);
}

static void append_child(Editor *editor, const JsonNode *parent, const char *entry)
{
    if (parent->size == 0) {
        splice(editor, parent->start + 1, parent->start + 1, entry);
        return;
    }
    const JsonNode *last = &parent->children[parent->size - 1];
    const char *separator = separator_like(editor, last);
    if (*separator == ' ') {
        splice(editor, last->end, last->end, job_printf(editor->job, ", %s", entry));
        return;
    }
    /* After any comment, which stays with the member that it was written for. */
    bool has_comma = editor->text[skip_trivia(editor->text, last->end)] == ',';
    size_t end = back_over(editor->text, parent->end - 1, " \t\r\n");
    splice(editor, end, end, job_printf(editor->job, "%s%s%s", separator, entry, has_comma ? "," : ""));
    if (!has_comma)
        splice(editor, last->end, last->end, ",");
}

static void remove_child(Editor *editor, const JsonNode *parent, const JsonNode *child)
{
    size_t comma = skip_trivia(editor->text, child->end), from = key_start(editor, child), to = child->end;
    bool has_comma = editor->text[comma] == ',';
    if (has_comma)
        splice(editor, comma, comma + 1, "");
    size_t next = to + strspn(editor->text + to, " \t");
    if (strchr("\r\n", editor->text[next]) && line_break_before(editor->text, from) != from)
        splice(editor, line_break_before(editor->text, from), next, "");
    else if (has_comma || line_break_before(editor->text, from) != from)
        splice(editor, from, next, "");
    else
        splice(editor, back_over(editor->text, from, " \t"), to, "");
    if (!has_comma && child > parent->children) {
        comma = skip_trivia(editor->text, child[-1].end);
        splice(editor, comma, comma + 1, "");
    }
}

static const char *dump(const json_t *value)
{
    return json_dumps(value, JSON_ENCODE_ANY | JSON_REAL_PRECISION(9));
}

static const char *quoted_key(Job *job, const char *step)
{
    char *key = job_alloc(job, strlen(step) + 1, 1), *out = key;
    for (; *step; step++)
        *out++ = (char)(step[0] == '~' && step[1] ? (*++step == '1' ? '/' : '~') : *step);
    return dump(json_string(key));
}

static bool apply_step(Editor *editor, const json_t *step)
{
    const char *operation = "", *path = "";
    json_t *value = NULL;
    if (json_unpack((json_t *)step, "{ss ss s?o}", "op", &operation, "path", &path, "value", &value) != 0)
        return false;
    Job *job = editor->job;
    const char *slash = strrchr(path, '/');
    const JsonOutline *outline = editor->outline = json_text_outline(job, editor->text, editor->buffer->size);
    const JsonNode *parent =
        slash ? json_text_node(job, outline, job_printf(job, "%.*s", (int)(slash - path), path)) : NULL;
    const JsonNode *child = json_text_node(job, outline, path);
    bool adds = value && strcmp(operation, "add") == 0, replaces = value && strcmp(operation, "replace") == 0;
    if (!parent || !strchr("[{", editor->text[parent->start]))
        return false;
    if (child && strcmp(operation, "remove") == 0)
        remove_child(editor, parent, child);
    else if (child && adds && parent->kind == NODE_LIST)
        splice(editor, child->start, child->start,
               job_printf(job, "%s,%s", dump(value), separator_like(editor, child)));
    else if (child && (adds || replaces))
        splice(editor, child->start, child->end, dump(value));
    else if (adds && parent->kind == NODE_OBJECT)
        append_child(editor, parent, job_printf(job, "%s: %s", quoted_key(job, slash + 1), dump(value)));
    else if (adds && (strcmp(slash, "/-") == 0 || strcmp(slash, job_printf(job, "/%u", parent->size)) == 0))
        append_child(editor, parent, dump(value));
    else
        return false;
    return true;
}

static void try_step(Job *job, void *context)
{
    Editor *editor = context;
    editor->job = job;
    editor->is_applied = apply_step(editor, editor->step);
}

static char *write_unit(char *out, uint32_t unit, Encoding encoding)
{
    out[encoding == ENCODING_UTF16_BIG] = (char)(unit & 0xFF);
    out[encoding != ENCODING_UTF16_BIG] = (char)(unit >> 8);
    return out + 2;
}

static char *write_utf16(char *out, const char *text, Encoding encoding)
{
    enum { FIRST_PAIRED = 0x10000, HIGH_HALF = 0xD800, LOW_HALF = 0xDC00, HALF_BITS = 10 };
    for (const char *end = text + strlen(text); text < end;) {
        uint32_t character = 0;
        size_t length = utf8_read(text, (size_t)(end - text), &character);
        text += MAXIMUM(length, 1);
        if (character >= FIRST_PAIRED) {
            out = write_unit(out, HIGH_HALF + ((character - FIRST_PAIRED) >> HALF_BITS), encoding);
            character = LOW_HALF + character % (1 << HALF_BITS);
        }
        out = write_unit(out, character, encoding);
    }
    return out;
}

Bytes text_patch_apply(Job *job, Bytes file, const json_t *patch)
{
    JsonSource source = json_source_read(job, file.data, file.size);
    if (memchr(source.text, '\0', source.size)) /* in a comment */
        return (Bytes){0};
    Editor editor = {job, buffer_in_job(job)};
    if (!buffer_append(editor.buffer, source.text, source.size))
        job_fail_for_memory(job, editor.buffer->shortage);
    editor.text = editor.buffer->bytes;
    Job *side = side_job_make(job);
    FOR_EACH_ITEM(step, patch) {
        editor.step = step;
        side_job_run(job, side, try_step, &editor);
        job_release(side);
        if (!editor.is_applied)
            return (Bytes){0};
    }
    editor.job = job;
    if (source.encoding == ENCODING_UTF8) {
        splice(&editor, 0, 0, job_printf(job, "%.*s", (int)source.mark_size, file.data));
        return (Bytes){editor.text, editor.buffer->size};
    }
    char *out =
        memcpy(job_take(job, source.mark_size + 2 * editor.buffer->size + JSON_PADDING), file.data, source.mark_size);
    char *end = write_utf16(out + source.mark_size, editor.text, source.encoding);
    return (Bytes){out, (size_t)(end - out)};
}
