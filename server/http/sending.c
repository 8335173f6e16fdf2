#include "http/sending.h"

#include "http/accept.h"
#include "http/files.h"
#include "http/origins.h"
#include "service/reply.h"

#include <gnutls/gnutls.h>
#include <stdio.h>
#include <string.h>
#include <sys/socket.h>
#include <time.h>

enum { MOST_HEADERS = 16, LARGEST_SMALL_REPLY = 64 << 10 };

typedef struct ReplyHeaders {
    size_t count;
    struct {
        const char *name, *value;
    } list[MOST_HEADERS];
    char retry_after[sizeof "4294967295"];
} ReplyHeaders;

static void add_if(ReplyHeaders *headers, bool is_wanted, const char *name, const char *value)
{
    if (is_wanted) {
        headers->list[headers->count].name = name;
        headers->list[headers->count++].value = value;
    }
}

static void add_cors(ReplyHeaders *headers, const Exchange *exchange)
{
    const char *origin = exchange->headers.origin;
    if (!origin || !origin_is_listed(exchange->server->settings, origin))
        return;
    bool is_preflight = exchange->route && exchange->reply.status == MHD_HTTP_NO_CONTENT;
    add_if(headers, true, "Access-Control-Allow-Origin", origin);
    add_if(headers, !is_preflight, "Access-Control-Expose-Headers", "Retry-After, X-Request-Id");
    if (!is_preflight)
        return;
    add_if(headers, true, "Access-Control-Allow-Methods", exchange->route->methods);
    add_if(headers, true, "Access-Control-Allow-Headers",
           "Authorization, Content-Type, Content-Encoding, X-Request-Id");
    add_if(headers, true, "Access-Control-Max-Age", "600");
}

static void choose_headers(ReplyHeaders *headers, const Exchange *exchange)
{
    const Reply *reply = &exchange->reply;
    const Server *server = exchange->server;
    bool may_retry = reply->status == STATUS_UNAVAILABLE || reply->status == MHD_HTTP_TOO_MANY_REQUESTS;
    if (may_retry)
        snprintf(headers->retry_after, sizeof headers->retry_after, "%u", MAXIMUM(exchange->retry_seconds, 1U));
    headers->count = 0;
    add_if(headers, reply->content_type, "Content-Type", reply->content_type);
    add_if(headers, true, "X-Content-Type-Options", "nosniff");
    add_if(headers, reply->content_type && strstr(reply->content_type, "html"), "Content-Security-Policy",
           files_page_policy);
    add_if(headers, true, "X-Request-Id", exchange->id);
    add_if(headers, true, "Vary",
           server->settings->allowed_origins ? "Accept, Accept-Encoding, Origin" : "Accept, Accept-Encoding");
    add_if(headers, exchange->is_compressed, "Content-Encoding", "gzip");
    add_if(headers,
           reply->status == MHD_HTTP_UNSUPPORTED_MEDIA_TYPE &&
               accept_coding(exchange->headers.content_encoding) == CODING_OTHER,
           "Accept-Encoding", "gzip");
    add_if(headers, may_retry, "Retry-After", headers->retry_after);
    add_if(headers, reply->status == MHD_HTTP_UNAUTHORIZED, "WWW-Authenticate",
           exchange->headers.authorization ? "Bearer realm=\"vkvet\", error=\"invalid_token\""
                                           : "Bearer realm=\"vkvet\"");
    if (reply->status == MHD_HTTP_METHOD_NOT_ALLOWED)
        add_if(headers, true, "Allow", exchange->route->methods);
    add_if(headers, exchange->must_close || server->phase != PHASE_SERVING, "Connection", "close");
    add_cors(headers, exchange);
}

/* A reply counts as the request's memory until the client has had it. A small one always finds room. */
static void hold_reply(Exchange *exchange)
{
    buffer_release(&exchange->body);
    bool is_large = exchange->reply.size > LARGEST_SMALL_REPLY;
    Shortage shortage = is_large ? memory_pool_take(&exchange->memory, exchange->reply.size, 0) : SHORTAGE_NONE;
    if (shortage)
        exchange_refuse_for_memory(exchange, shortage);
    if (shortage || !is_large)
        memory_pool_add(&exchange->memory, exchange->reply.size);
    exchange->reply_memory = exchange->reply.size;
}

enum MHD_Result sending_queue(Exchange *exchange)
{
    hold_reply(exchange);
    const Reply *reply = &exchange->reply;
    struct MHD_Response *response = MHD_create_response_from_buffer(reply->size, reply->body, MHD_RESPMEM_PERSISTENT);
    if (!response)
        return MHD_NO;
    ReplyHeaders headers;
    choose_headers(&headers, exchange);
    bool is_whole = true;
    for (size_t i = 0; i < headers.count; i++)
        is_whole = is_whole && MHD_add_response_header(response, headers.list[i].name, headers.list[i].value);
    exchange->is_sent = is_whole && MHD_queue_response(exchange->peer->handle, (unsigned)reply->status, response);
    MHD_destroy_response(response);
    exchange->peer->connection.deadline = clock_now() + (Nanoseconds)exchange->budget.seconds * SECOND;
    return exchange->is_sent ? MHD_YES : MHD_NO;
}

/* The names are English, since the daemon stays in the C locale. */
static void write_date(FILE *stream)
{
    char line[64];
    time_t now = time(NULL);
    struct tm parts;
    if (gmtime_r(&now, &parts) && strftime(line, sizeof line, "Date: %a, %d %b %Y %H:%M:%S GMT\r\n", &parts))
        fputs(line, stream);
}

static void write_message(const Exchange *exchange, FILE *stream)
{
    const Reply *reply = &exchange->reply;
    ReplyHeaders headers;
    choose_headers(&headers, exchange);
    fprintf(stream, "HTTP/1.1 %d %s\r\n", reply->status, status_title(reply->status));
    write_date(stream);
    for (size_t i = 0; i < headers.count; i++)
        fprintf(stream, "%s: %s\r\n", headers.list[i].name, headers.list[i].value);
    fprintf(stream, "Content-Length: %zu\r\n\r\n%s", reply->size,
            reply->body && strcmp(exchange->method, "HEAD") != 0 ? reply->body : "");
}

/* One write that never blocks: a problem is far smaller than a socket's buffer, and nothing else is being sent. */
static bool send_at_once(const Exchange *exchange)
{
    char message[4096];
    FILE *stream = fmemopen(message, sizeof message, "w");
    if (!stream)
        return false;
    write_message(exchange, stream);
    fclose(stream);
    size_t size = strnlen(message, sizeof message);
    if (!exchange->server->settings->tls_key)
        return send(exchange->peer->connection.socket, message, size, MSG_DONTWAIT | MSG_NOSIGNAL) == (ssize_t)size;
    const union MHD_ConnectionInfo *tls =
        MHD_get_connection_info(exchange->peer->handle, MHD_CONNECTION_INFO_GNUTLS_SESSION);
    return tls && gnutls_record_send(tls->tls_session, message, size) == (ssize_t)size;
}

void sending_interject(Exchange *exchange)
{
    exchange->must_close = exchange->is_interjected = exchange->is_sent = true;
    /* The client must not wait for a reply that will never come. */
    if (!send_at_once(exchange))
        shutdown(exchange->peer->connection.socket, SHUT_RDWR);
}
