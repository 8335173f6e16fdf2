#include "base/text.h"

#include <ctype.h>
#include <string.h>

const char *text_quote(Job *job, const char *text)
{
    enum { LONGEST = 120 };
    size_t length = strnlen(text, LONGEST);
    while (length > 0 && ((unsigned char)text[length] & 0xC0) == 0x80)
        length--; /* never cut inside a character */
    if (!text[length])
        return job_printf(job, "\"%s\"", text);
    return job_printf(job, "\"%.*s…\"", (int)length, text);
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
    job_step((int)(a_length * b_length / 2));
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
