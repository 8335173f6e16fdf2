#include "decode/json_source.h"

#include "base/utf8.h"
#include "decode/file_formats.h"

#include <limits.h>
#include <string.h>

enum { MILESTONE_SPACING = 256 };

#define STARTS_WITH(bytes, size, literal)                                                                              \
    ((size) >= sizeof(literal) - 1 && !memcmp(bytes, literal, sizeof(literal) - 1))

static TextPlace advance(const JsonSource *source, TextPlace place, size_t from, size_t to)
{
    for (size_t i = from; i < to; i++) {
        unsigned char byte = (unsigned char)source->text[i];
        bool starts_character = (byte & 0xC0) != 0x80;
        if (source->encoding == ENCODING_UTF8)
            place.byte++;
        else if (starts_character)
            place.byte += byte >= 0xF0 ? 4 : 2;
        if (byte == '\n' || (byte == '\r' && (i + 1 == source->size || source->text[i + 1] != '\n')))
            place = (TextPlace){place.line + 1, 1, place.byte};
        else
            place.column += starts_character;
    }
    return place;
}

TextPlace json_source_place(Job *job, JsonSource *source, size_t offset)
{
    if (!source->milestones) {
        size_t count = source->size / MILESTONE_SPACING + 1;
        TextPlace *places = source->milestones = JOB_NEW_ARRAY(job, TextPlace, count);
        places[0] = (TextPlace){1, 1, source->mark_size};
        for (size_t i = 1; i < count; i++)
            places[i] = advance(source, places[i - 1], (i - 1) * MILESTONE_SPACING, i * MILESTONE_SPACING);
    }
    size_t nearest = offset / MILESTONE_SPACING;
    return advance(source, source->milestones[nearest], nearest * MILESTONE_SPACING, offset);
}

void json_source_refuse(Job *job, JsonSource *source, size_t offset, int status, const char *detail)
{
    TextPlace place = json_source_place(job, source, offset);
    job_fail(job, (Problem){status, detail, NULL, place.line, place.column});
}

static uint32_t unit_at(const char *bytes, Encoding encoding)
{
    uint32_t first = (unsigned char)bytes[0], second = (unsigned char)bytes[1];
    return encoding == ENCODING_UTF16_BIG ? first << 8 | second : second << 8 | first;
}

static void transcode_utf16(Job *job, JsonSource *source)
{
    const char *in = source->text, *end = in + source->size;
    char *out = job_take(job, source->size / 2 * 3 + JSON_PADDING);
    source->text = out;
    source->size = 0;
    for (; end - in >= 2; in += 2) {
        uint32_t character = unit_at(in, source->encoding);
        if (utf16_is_high(character) && end - in >= 4 && utf16_is_low(unit_at(in + 2, source->encoding))) {
            in += 2;
            character = utf16_join(character, unit_at(in, source->encoding));
        } else if (utf16_is_high(character) || utf16_is_low(character)) {
            break;
        }
        source->size += utf8_write(out + source->size, character);
    }
    out[source->size] = '\0';
    if (in != end)
        json_source_refuse(job, source, source->size, STATUS_BAD_REQUEST,
                           "The text is UTF-16, but this is only half of a character.");
}

static JsonSource detect_encoding(const char *bytes, size_t size)
{
    if (STARTS_WITH(bytes, size, "\xEF\xBB\xBF"))
        return (JsonSource){.encoding = ENCODING_UTF8, .mark_size = 3};
    if (STARTS_WITH(bytes, size, "\xFF\xFE"))
        return (JsonSource){.encoding = ENCODING_UTF16_LITTLE, .mark_size = 2};
    if (STARTS_WITH(bytes, size, "\xFE\xFF"))
        return (JsonSource){.encoding = ENCODING_UTF16_BIG, .mark_size = 2};
    /* A document's first two characters are ASCII, so their zero bytes show UTF-16 that has no mark. */
    if (size >= 4 && bytes[0] && !bytes[1] && bytes[2] && !bytes[3])
        return (JsonSource){.encoding = ENCODING_UTF16_LITTLE};
    if (size >= 4 && !bytes[0] && bytes[1] && !bytes[2] && bytes[3])
        return (JsonSource){.encoding = ENCODING_UTF16_BIG};
    return (JsonSource){.encoding = ENCODING_UTF8};
}

JsonSource json_source_decode(Job *job, const char *bytes, size_t size)
{
    if (size >= INT_MAX)
        job_fail(job, (Problem){STATUS_TOO_LARGE, "The text is larger than the limit of 2 GiB."});
    JsonSource source = detect_encoding(bytes, size);
    source.text = size ? bytes + source.mark_size : "";
    source.size = size - source.mark_size;
    if (source.encoding != ENCODING_UTF8)
        transcode_utf16(job, &source);
    return source;
}

static void refuse_known_format(Job *job, const char *bytes, size_t size)
{
    const char *complaint = size ? file_format_of_bytes(bytes, size) : NULL;
    if (complaint)
        job_fail(job, (Problem){STATUS_BAD_REQUEST, complaint, NULL, 1, 1});
}

JsonSource json_source_read(Job *job, const char *bytes, size_t size)
{
    refuse_known_format(job, bytes, size);
    JsonSource source = json_source_decode(job, bytes, size);
    if (source.encoding != ENCODING_UTF8)
        refuse_known_format(job, source.text, source.size);
    return source;
}
