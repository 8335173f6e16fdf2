/* job_printf(). Nearly all messages have only names and counts in them, which the C library is slow to put together. */
#include "base/job.h"

#include "base/text.h"

#include <stdio.h>

enum { USUAL_SIZE = 512 };

typedef struct Sentence {
    char bytes[USUAL_SIZE];
    size_t size;
} Sentence;

static bool add(Sentence *sentence, const char *bytes, size_t size)
{
    if (size >= USUAL_SIZE - sentence->size)
        return false;
    memcpy(sentence->bytes + sentence->size, bytes, size);
    sentence->size += size;
    return true;
}

static bool add_text(Sentence *sentence, const char *text)
{
    return text && add(sentence, text, strnlen(text, USUAL_SIZE));
}

static bool add_count(Sentence *sentence, uint64_t count)
{
    char digits[MOST_DIGITS];
    return add(sentence, digits, (size_t)(text_write_digits(digits, count) - digits));
}

/* False if it is too long, or has any conversion but %s, %u and %zu. */
static bool format_plainly(Sentence *sentence, const char *format, va_list arguments)
{
    for (const char *percent; (percent = strchr(format, '%'));) {
        bool is_size = percent[1] == 'z' && percent[2] == 'u';
        if ((percent[1] != 's' && percent[1] != 'u' && !is_size) || !add(sentence, format, (size_t)(percent - format)))
            return false;
        if (percent[1] == 's' ? !add_text(sentence, va_arg(arguments, const char *))
                              : !add_count(sentence, is_size ? va_arg(arguments, size_t) : va_arg(arguments, unsigned)))
            return false;
        format = percent + 2 + is_size;
    }
    return add_text(sentence, format);
}

char *job_vprintf(Job *job, const char *format, va_list arguments)
{
    Sentence sentence;
    sentence.size = 0;
    va_list again;
    va_copy(again, arguments);
    bool is_done = format_plainly(&sentence, format, again);
    va_end(again);
    if (!is_done) {
        va_copy(again, arguments);
        int length = vsnprintf(sentence.bytes, USUAL_SIZE, format, again);
        va_end(again);
        sentence.size = length < 0 ? SIZE_MAX - 1 : (size_t)length;
    }
    char *text = job_take(job, sentence.size + 1);
    if (sentence.size < USUAL_SIZE)
        memcpy(text, sentence.bytes, sentence.size);
    else
        vsnprintf(text, sentence.size + 1, format, arguments);
    text[sentence.size] = '\0';
    return text;
}

char *job_printf(Job *job, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = job_vprintf(job, format, arguments);
    va_end(arguments);
    return text;
}
