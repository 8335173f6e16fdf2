#include "http/server.h"

#include "base/gzip.h"
#include "http/accept.h"
#include "http/routes.h"
#include "http/upload.h"

#include <microhttpd.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum {
    IDLE_SECONDS = 60,
    /* Reading is recursive, and input may be 2048 deep. Only the pages that are touched take memory. */
    THREAD_STACK_SIZE = 32 << 20,
    /* A client that is still sending when the connection closes may never see why, so this much excess is read. */
    MOST_DRAINED = 256 << 20,
    DETAIL_SIZE = 256,
};

/* One request, from its headers to its reply. */
typedef struct Exchange {
    const Server *server;
    struct MHD_Connection *connection;
    const Route *route;
    Upload upload;
} Exchange;

static const char *header(const Exchange *exchange, const char *name)
{
    return MHD_lookup_connection_value(exchange->connection, MHD_HEADER_KIND, name);
}

static PRINTF_LIKE(2, 3) Reply refusal(int status, const char *format, ...)
{
    char detail[DETAIL_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(detail, sizeof detail, format, arguments);
    va_end(arguments);
    return reply_problem(&(Problem){status, detail});
}

static Reply refuse_as_too_large(const Exchange *exchange)
{
    return refusal(STATUS_TOO_LARGE, "The body is larger than the limit of %zu bytes, which --max-body sets.",
                   exchange->server->settings->max_body);
}

/* Compresses the reply in place, if the client takes that and it pays. */
static bool compress_reply(const Exchange *exchange, Reply *reply)
{
    if (reply->size < GZIP_SMALLEST_WORTHWHILE || strcmp(reply->content_type, "image/png") == 0 ||
        !accept_allows_gzip(header(exchange, MHD_HTTP_HEADER_ACCEPT_ENCODING)))
        return false;
    Buffer packed = {0};
    bool is_packed = gzip_deflate(reply->body, reply->size, &packed);
    free(is_packed ? reply->body : packed.bytes);
    if (is_packed)
        *reply = (Reply){reply->status, reply->content_type, packed.bytes, packed.size};
    return is_packed;
}

static enum MHD_Result send_reply(const Exchange *exchange, Reply reply)
{
    bool is_gzip = compress_reply(exchange, &reply);
    struct MHD_Response *response = MHD_create_response_from_buffer(reply.size, reply.body, MHD_RESPMEM_MUST_FREE);
    if (!response) {
        free(reply.body);
        return MHD_NO;
    }
    bool is_queued = MHD_add_response_header(response, MHD_HTTP_HEADER_CONTENT_TYPE, reply.content_type) &&
                     MHD_add_response_header(response, "X-Content-Type-Options", "nosniff") &&
                     MHD_add_response_header(response, MHD_HTTP_HEADER_VARY, "Accept, Accept-Encoding") &&
                     (!is_gzip || MHD_add_response_header(response, MHD_HTTP_HEADER_CONTENT_ENCODING, "gzip")) &&
                     (reply.status != MHD_HTTP_METHOD_NOT_ALLOWED ||
                      MHD_add_response_header(response, MHD_HTTP_HEADER_ALLOW, exchange->route->methods)) &&
                     MHD_queue_response(exchange->connection, (unsigned)reply.status, response);
    MHD_destroy_response(response);
    return is_queued ? MHD_YES : MHD_NO;
}

static Reply answer_inflated(const Exchange *exchange, HttpRequest request)
{
    size_t limit = exchange->server->settings->max_body;
    Buffer plain = {0};
    GzipOutcome outcome = gzip_inflate(request.body, request.size, limit, &plain);
    request.body = plain.bytes;
    request.size = plain.size;
    Reply reply;
    if (outcome == GZIP_DONE)
        reply = exchange->route->answer(&request);
    else if (outcome == GZIP_TOO_LARGE)
        reply =
            refusal(STATUS_TOO_LARGE, "The body inflates beyond the limit of %zu bytes, which --max-body sets.", limit);
    else if (outcome == GZIP_BROKEN)
        reply = refusal(STATUS_BAD_REQUEST, "Content-Encoding is gzip, but the body is not a whole gzip stream.");
    else
        reply = refusal(STATUS_UNAVAILABLE, "The machine has no memory left to inflate this request's body.");
    free(plain.bytes);
    return reply;
}

static Reply answer(const Exchange *exchange, const char *method, const char *path)
{
    const Route *route = exchange->route;
    const Upload *upload = &exchange->upload;
    const char *encoding = header(exchange, MHD_HTTP_HEADER_CONTENT_ENCODING);
    const char *type = header(exchange, MHD_HTTP_HEADER_CONTENT_TYPE);
    if (!route)
        return route_missing(path);
    if (!route_allows(route, method))
        return refusal(MHD_HTTP_METHOD_NOT_ALLOWED, "This route takes only %s.", route->methods);
    if (upload->size > exchange->server->settings->max_body)
        return refuse_as_too_large(exchange);
    if (upload->is_dropped)
        return refusal(STATUS_UNAVAILABLE, "The machine has no memory left for this request's body.");
    bool is_gzip = encoding && (strcasecmp(encoding, "gzip") == 0 || strcasecmp(encoding, "x-gzip") == 0);
    if (encoding && !is_gzip && strcasecmp(encoding, "identity") != 0)
        return refusal(MHD_HTTP_UNSUPPORTED_MEDIA_TYPE, "Send the body as it is, or with Content-Encoding: gzip.");
    if (type && strncasecmp(type, "multipart/", strlen("multipart/")) == 0)
        return refusal(MHD_HTTP_UNSUPPORTED_MEDIA_TYPE,
                       "Send the description as the whole body, not as part of a form: curl --data-binary @FILE.");
    HttpRequest request = {exchange->server->service, route_parameter(route, path),
                           header(exchange, MHD_HTTP_HEADER_ACCEPT), upload->bytes ? upload->bytes : "",
                           (size_t)upload->size};
    return is_gzip ? answer_inflated(exchange, request) : route->answer(&request);
}

static bool is_beyond_draining(const Exchange *exchange, uint64_t size)
{
    return size > (uint64_t)exchange->server->settings->max_body + MOST_DRAINED;
}

/* A reply from here comes before the body and closes the connection, so all that can wait is left to answer(). */
static enum MHD_Result take_headers(Exchange *exchange)
{
    const char *length = header(exchange, MHD_HTTP_HEADER_CONTENT_LENGTH);
    if (length && header(exchange, MHD_HTTP_HEADER_TRANSFER_ENCODING))
        return send_reply(exchange, refusal(STATUS_BAD_REQUEST, "Send Content-Length or Transfer-Encoding, not both."));
    uint64_t size = length ? strtoull(length, NULL, 10) : 0;
    if (size <= exchange->server->settings->max_body)
        return MHD_YES;
    if (header(exchange, MHD_HTTP_HEADER_EXPECT) || is_beyond_draining(exchange, size))
        return send_reply(exchange, refuse_as_too_large(exchange));
    upload_drop(&exchange->upload);
    return MHD_YES;
}

/* libmicrohttpd calls this with the headers, with each part of the body, and once more at the end. */
static enum MHD_Result advance(void *server, struct MHD_Connection *connection, const char *path, const char *method,
                               const char *version, const char *bytes, size_t *size, void **state)
{
    (void)version;
    Exchange *exchange = *state;
    if (!exchange) {
        *state = exchange = malloc(sizeof *exchange);
        if (!exchange)
            return MHD_NO;
        *exchange = (Exchange){server, connection, route_find(path)};
        return take_headers(exchange);
    }
    if (*size == 0)
        return send_reply(exchange, answer(exchange, method, path));
    upload_append(&exchange->upload, bytes, *size, exchange->server->settings->max_body);
    *size = 0;
    return is_beyond_draining(exchange, exchange->upload.size) ? MHD_NO : MHD_YES;
}

static void finish(void *unused, struct MHD_Connection *connection, void **state, enum MHD_RequestTerminationCode why)
{
    (void)unused, (void)connection, (void)why;
    Exchange *exchange = *state;
    if (exchange)
        free(exchange->upload.bytes);
    free(exchange);
    *state = NULL;
}

/* Decoded, %00 would cut the path short and make it another route's. */
static size_t unescape(void *unused, struct MHD_Connection *connection, char *text)
{
    (void)unused, (void)connection;
    return strstr(text, "%00") ? strlen(text) : MHD_http_unescape(text);
}

bool server_start(Server *server, const Listener *listener)
{
    size_t threads = server->settings->threads;
    struct MHD_OptionItem options[] = {
        {MHD_OPTION_LISTEN_SOCKET, listener->socket, NULL},
        {MHD_OPTION_THREAD_STACK_SIZE, THREAD_STACK_SIZE, NULL},
        {MHD_OPTION_CONNECTION_TIMEOUT, IDLE_SECONDS, NULL},
        {MHD_OPTION_NOTIFY_COMPLETED, (intptr_t)finish, NULL},
        {MHD_OPTION_UNESCAPE_CALLBACK, (intptr_t)unescape, NULL},
        {MHD_OPTION_SIGPIPE_HANDLED_BY_APP, 1, NULL},
        {threads > 1 ? MHD_OPTION_THREAD_POOL_SIZE : MHD_OPTION_END, (intptr_t)threads, NULL},
        {MHD_OPTION_END, 0, NULL},
    };
    unsigned flags = MHD_USE_AUTO_INTERNAL_THREAD | MHD_USE_ITC | (listener->is_ipv6 ? MHD_USE_IPv6 : 0);
    server->daemon = MHD_start_daemon(flags, 0, NULL, NULL, advance, server, MHD_OPTION_ARRAY, options, MHD_OPTION_END);
    return server->daemon != NULL;
}

void server_stop(Server *server)
{
    MHD_stop_daemon(server->daemon);
    server->daemon = NULL;
}
