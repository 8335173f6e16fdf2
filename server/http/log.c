#include "http/log.h"

#include "base/utf8.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

enum { LINE_SIZE = 8192, LONGEST_ESCAPE = 6, ROOM_FOR_THE_REST = 512, CLOSING_TRIES = 400 };

/* Written by hand, since printf would take longer than all else that the daemon adds to a small request. */
typedef struct Line {
    size_t size;
    char text[LINE_SIZE];
} Line;

static void put(Line *line, const char *text)
{
    line->size = (size_t)(stpcpy(line->text + line->size, text) - line->text);
}

static void put_number(Line *line, const char *before, uint64_t number, size_t least_digits)
{
    char digits[24] = "", *end = digits + sizeof digits - 1, *start = end;
    for (; number > 0 || (size_t)(end - start) < least_digits; number /= 10)
        *--start = (char)('0' + number % 10);
    put(line, before);
    put(line, start);
}

/* Control characters are escaped, and a byte that is not UTF-8 becomes U+FFFD. */
static void put_string(Line *line, const char *before, const char *text)
{
    put(line, before);
    line->text[line->size++] = '"';
    for (size_t left = strlen(text), length = 0; left > 0 && line->size < LINE_SIZE - ROOM_FOR_THE_REST;
         left -= length, text += length) {
        uint32_t character = (unsigned char)*text;
        length = character < 0x80 ? 1 : utf8_read(text, left, &character);
        if (length == 0 || character < ' ' || character == '"' || character == '\\' ||
            (character >= 0x7F && character < 0xA0)) {
            line->size += (size_t)snprintf(line->text + line->size, LONGEST_ESCAPE + 1, "\\u%04x",
                                           length ? character & 0xFF : 0xFFFD);
            length = MAXIMUM(length, 1U);
        } else {
            for (size_t i = 0; i < length; i++)
                line->text[line->size++] = text[i];
        }
    }
    line->text[line->size++] = '"';
}

static void begin_line(Line *line, const char *level, const char *event)
{
    static _Thread_local time_t known_second;
    static _Thread_local char known_text[sizeof "2000-01-01T00:00:00"];
    Nanoseconds now = clock_read(CLOCK_REALTIME);
    if (now / SECOND != known_second) {
        known_second = (time_t)(now / SECOND);
        strftime(known_text, sizeof known_text, "%Y-%m-%dT%H:%M:%S", gmtime_r(&known_second, &(struct tm){0}));
    }
    line->size = 0;
    put(line, "{\"time\":\"");
    put(line, known_text);
    put_number(line, ".", (uint64_t)(now % SECOND / MILLISECOND), 3);
    put_string(line, "Z\",\"level\":", level);
    put_string(line, ",\"event\":", event);
}

static void end_line(Log *log, Line *line)
{
    put(line, "}\n");
    pthread_mutex_lock(&log->lock);
    if (log->size == 0)
        pthread_cond_signal(&log->has_news);
    if (line->size <= LOG_BUFFER_SIZE - log->size) {
        memcpy(log->buffers[log->filling] + log->size, line->text, line->size);
        log->size += line->size;
    } else {
        log->dropped++;
    }
    pthread_mutex_unlock(&log->lock);
}

void log_request(Log *log, const LoggedRequest *request)
{
    if (!log->takes_requests)
        return;
    Line line;
    begin_line(&line, request->status >= 500 ? "warning" : "info", "request");
    put_string(&line, ",\"id\":", request->id);
    put_string(&line, ",\"client\":", request->client);
    if (request->token)
        put_number(&line, ",\"tokenLine\":", request->token, 1);
    put_string(&line, ",\"method\":", request->method);
    put_string(&line, ",\"path\":", request->path);
    put_number(&line, ",\"status\":", (uint64_t)request->status, 1);
    put_number(&line, ",\"received\":", request->received, 1);
    put_number(&line, ",\"sent\":", request->sent, 1);
    put_number(&line, ",\"ms\":", (uint64_t)(request->duration / MILLISECOND), 1);
    put_number(&line, ".", (uint64_t)(request->duration % MILLISECOND / 1000), 3);
    if (!request->is_complete)
        put(&line, ",\"cutOff\":true");
    end_line(log, &line);
}

void log_event(Log *log, const char *level, const char *event, const char *message)
{
    Line line;
    begin_line(&line, level, event);
    put_string(&line, ",\"message\":", message);
    end_line(log, &line);
}

static void write_lines(Log *log, const char *text, size_t size)
{
    const char *end = text + size;
    while (text < end) {
        ssize_t written = write(log->file, text, (size_t)(end - text));
        if (written > 0)
            text += written;
        else if (errno == EAGAIN || errno == EINTR)
            poll(&(struct pollfd){log->file, POLLOUT}, 1, -1);
        else
            break;
    }
    for (; text < end; text++)
        if (*text == '\n')
            log->dropped++;
}

/* False once the log is closed and empty. Waiting a moment lets one write take many lines. */
static bool write_some(Log *log)
{
    pthread_mutex_lock(&log->lock);
    while (log->size == 0 && !log->is_closing)
        pthread_cond_wait(&log->has_news, &log->lock);
    const char *text = log->buffers[log->filling];
    size_t size = log->size;
    log->filling ^= 1;
    log->size = 0;
    pthread_mutex_unlock(&log->lock);
    write_lines(log, text, size);
    clock_sleep(size ? 10 * MILLISECOND : 0);
    return size > 0;
}

static void *run_writer(void *argument)
{
    Log *log = argument;
    size_t confessed = 0;
    for (size_t before = 0; write_some(log); before = log->dropped) {
        /* Only after a write that lost nothing, or a broken file would be told of its losses for ever. */
        if (log->dropped == before && before > confessed) {
            char message[LOG_TEXT_SIZE];
            snprintf(message, sizeof message, "%zu lines were lost, since the log did not take them.",
                     before - confessed);
            log_event(log, "error", "log", message);
            confessed = before;
        }
    }
    log->is_closed = true;
    return NULL;
}

bool log_open(Log *log, const char *destination, Failure *failure)
{
    log->takes_requests = !destination || strcmp(destination, "off") != 0;
    bool has_file = destination && log->takes_requests;
    log->file = has_file ? open(destination, O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0640) : STDERR_FILENO;
    if (log->file < 0)
        return failure_set(failure, "Cannot write --log %s: %s.", destination, strerror(errno));
    pthread_mutex_init(&log->lock, NULL);
    pthread_cond_init(&log->has_news, NULL);
    log->is_open = pthread_create(&log->writer, NULL, run_writer, log) == 0;
    return log->is_open || failure_set(failure, "The log's thread did not start.");
}

void log_close(Log *log)
{
    if (!log->is_open)
        return;
    pthread_mutex_lock(&log->lock);
    log->is_closing = true;
    pthread_cond_signal(&log->has_news);
    pthread_mutex_unlock(&log->lock);
    for (int i = 0; i < CLOSING_TRIES && !log->is_closed; i++)
        clock_sleep(5 * MILLISECOND);
    if (log->is_closed)
        pthread_join(log->writer, NULL);
}
