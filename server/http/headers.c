#include "http/headers.h"

#include "base/macros.h"

#include <stdbool.h>
#include <stddef.h>
#include <string.h>
#include <strings.h>

#define HEADER(name, member) name, sizeof(name) - 1, offsetof(Headers, member)

static const struct {
    const char *name;
    size_t length, offset;
    bool is_single; /* a proxy that took another of two values would have passed a different request */
} known[] = {
    {HEADER("Host", host), true},
    {HEADER("Origin", origin), true},
    {HEADER("Authorization", authorization), true},
    {HEADER("Content-Length", content_length), true},
    {HEADER("Transfer-Encoding", transfer_encoding), true},
    {HEADER("Content-Encoding", content_encoding), true},
    {HEADER("Content-Type", content_type)},
    {HEADER("Accept", accept)},
    {HEADER("Accept-Encoding", accept_encoding)},
    {HEADER("Expect", expect)},
    {HEADER("X-Request-Id", request_id)},
    {HEADER("Access-Control-Request-Method", preflight_method)},
};

static enum MHD_Result note(void *context, enum MHD_ValueKind kind, const char *name, size_t length, const char *value,
                            size_t value_length)
{
    (void)kind, (void)value_length;
    Headers *headers = context;
    for (size_t i = 0; value && i < COUNT_OF(known); i++) {
        if (length != known[i].length || strcasecmp(name, known[i].name) != 0)
            continue;
        const char **kept = (const char **)((char *)headers + known[i].offset);
        if (!*kept)
            *kept = value;
        else if (known[i].is_single && strcmp(*kept, value) != 0)
            headers->repeated = known[i].name;
    }
    return MHD_YES;
}

Headers headers_read(struct MHD_Connection *connection)
{
    Headers headers = {0};
    MHD_get_connection_values_n(connection, MHD_HEADER_KIND, note, &headers);
    return headers;
}
