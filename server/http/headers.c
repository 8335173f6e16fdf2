#include "http/headers.h"

#include "base/macros.h"

#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* What a second line of the same name means. */
typedef enum Repeat {
    REPEAT_IS_IGNORED,
    REPEAT_IS_JOINED,
    REPEAT_MUST_AGREE, /* a proxy that took the other value would have passed a different request */
    REPEAT_IS_REFUSED,
} Repeat;

struct HeaderCopy {
    HeaderCopy *next;
    char text[];
};

#define HEADER(name, member) name, sizeof(name) - 1, offsetof(Headers, member)

static const struct {
    const char *name;
    size_t length, offset;
    Repeat repeat;
    bool is_framing; /* left as libmicrohttpd has read it, blanks and all */
} known[] = {
    {HEADER("Host", host), REPEAT_IS_REFUSED},
    {HEADER("Origin", origin), REPEAT_MUST_AGREE},
    {HEADER("Authorization", authorization), REPEAT_MUST_AGREE},
    {HEADER("Content-Length", content_length), REPEAT_MUST_AGREE, true},
    {HEADER("Transfer-Encoding", transfer_encoding), REPEAT_IS_JOINED, true},
    {HEADER("Content-Encoding", content_encoding), REPEAT_IS_JOINED},
    {HEADER("Content-Type", content_type)},
    {HEADER("Accept", accept), REPEAT_IS_JOINED},
    {HEADER("Accept-Encoding", accept_encoding), REPEAT_IS_JOINED},
    {HEADER("Expect", expect), REPEAT_IS_JOINED},
    {HEADER("X-Request-Id", request_id)},
    {HEADER("Access-Control-Request-Method", preflight_method)},
};

static void free_copy(Headers *headers, const char *text)
{
    HeaderCopy **link = &headers->copies;
    while (*link && (*link)->text != text)
        link = &(*link)->next;
    HeaderCopy *copy = *link;
    if (copy)
        *link = copy->next;
    free(copy);
}

/* Adds `length` bytes of `value` to the list in `kept`, which may be NULL. */
static void append(Headers *headers, const char **kept, const char *value, size_t length)
{
    size_t size = (*kept ? strlen(*kept) + strlen(", ") : 0) + length + 1;
    HeaderCopy *copy = malloc(sizeof *copy + size);
    if (!copy) {
        headers->lacks_memory = true;
        return;
    }
    snprintf(copy->text, size, "%s%s%.*s", *kept ? *kept : "", *kept ? ", " : "", (int)length, value);
    free_copy(headers, *kept);
    copy->next = headers->copies;
    headers->copies = copy;
    *kept = copy->text;
}

static void keep(Headers *headers, size_t index, const char *value, size_t length)
{
    const char **kept = (const char **)((char *)headers + known[index].offset);
    Repeat repeat = known[index].repeat;
    while (!known[index].is_framing && length > 0 && (value[length - 1] == ' ' || value[length - 1] == '\t'))
        length--;
    if (!*kept && !value[length])
        *kept = value;
    else if (!*kept || repeat == REPEAT_IS_JOINED)
        append(headers, kept, value, length);
    else if (repeat == REPEAT_IS_REFUSED ||
             (repeat == REPEAT_MUST_AGREE && (strncmp(*kept, value, length) != 0 || (*kept)[length])))
        headers->repeated = known[index].name;
}

/* libmicrohttpd 0.9 lets these through, though a proxy may have read them otherwise (RFC 9112, sections 2.2 and 5). */
static const char *fault_of(const char *name, size_t length, const char *value)
{
    static const char token[] = "!#$%&'*+-.^_`|~0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
#if MHD_VERSION < 0x01000000
    /* It adds a continuation line to the name, not the value, in a copy beyond the text that it has received. */
    if (value < name)
        return "Send each header on one line.";
#endif
    if (length == 0 || strspn(name, token) != length)
        return "A header's name is empty, or has a blank or another character that no name may have.";
    return strchr(value, '\r') ? "A header's value has a carriage return in it." : NULL;
}

static enum MHD_Result note(void *context, enum MHD_ValueKind kind, const char *name, size_t length, const char *value,
                            size_t value_length)
{
    (void)kind;
    Headers *headers = context;
    if (!value)
        return MHD_YES;
    if (!headers->fault)
        headers->fault = fault_of(name, length, value);
    for (size_t i = 0; i < COUNT_OF(known); i++)
        if (length == known[i].length && strcasecmp(name, known[i].name) == 0)
            keep(headers, i, value, value_length);
    return MHD_YES;
}

Headers headers_read(struct MHD_Connection *connection)
{
    Headers headers = {0};
    MHD_get_connection_values_n(connection, MHD_HEADER_KIND, note, &headers);
    return headers;
}

void headers_release(Headers *headers)
{
    while (headers->copies)
        free_copy(headers, headers->copies->text);
}
