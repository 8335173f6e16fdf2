#include "http/callbacks.h"

#include "http/admission.h"
#include "http/answer.h"
#include "http/sending.h"

#include <stdlib.h>
#include <string.h>

enum {
    /* Up to here a refused body is read to its end, which keeps the connection. Beyond, the reply comes at once. */
    MOST_AWAITED = 1 << 20,
    /* A client that is still sending when the connection closes may never read why, so this much is discarded. */
    MOST_DISCARDED = 256 << 20,
    SECONDS_FOR_EXCESS = 2,
};

static Nanoseconds in_seconds(size_t seconds)
{
    return clock_now() + (Nanoseconds)seconds * SECOND;
}

static Peer *open_peer(Server *server, struct MHD_Connection *handle)
{
    Peer *peer = calloc(1, sizeof *peer);
    if (!peer)
        return NULL;
    peer->handle = handle;
    peer->server = server;
    peer->connection.socket = MHD_get_connection_info(handle, MHD_CONNECTION_INFO_CONNECTION_FD)->connect_fd;
    peer->network = address_describe(MHD_get_connection_info(handle, MHD_CONNECTION_INFO_CLIENT_ADDRESS)->client_addr,
                                     peer->address);
    peer->is_excess = connections_add(&server->connections, &peer->connection) > server->most_connections;
    peer->connection.deadline = in_seconds(
        peer->is_excess ? SECONDS_FOR_EXCESS : MINIMUM(server->settings->idle_seconds, server->settings->max_seconds));
    return peer;
}

void callback_on_connection(void *server, struct MHD_Connection *handle, void **peer,
                            enum MHD_ConnectionNotificationCode event)
{
    if (event == MHD_CONNECTION_NOTIFY_STARTED) {
        *peer = open_peer(server, handle);
    } else if (*peer) {
        connections_remove(&((Server *)server)->connections, &((Peer *)*peer)->connection);
        free(*peer);
        *peer = NULL;
    }
}

/* Counted before the phase is read, so that the main thread cannot see none under way and then have one begin. */
static bool count_in(Server *server)
{
    server->under_way++;
    if (server->phase != PHASE_CLOSING)
        return true;
    server->under_way--;
    return false;
}

static void make_id(Exchange *exchange)
{
    uint64_t halves[] = {exchange->server->instance, ++exchange->server->request_count};
    char *out = exchange->id;
    for (size_t half = 0; half < COUNT_OF(halves); half++)
        for (int shift = half ? 44 : 28; shift >= 0; shift -= 4)
            *out++ = "0123456789abcdef"[halves[half] >> shift & 15];
}

void *callback_on_first_line(void *unused, const char *target, struct MHD_Connection *handle)
{
    (void)unused;
    Peer *peer = MHD_get_connection_info(handle, MHD_CONNECTION_INFO_SOCKET_CONTEXT)->socket_context;
    if (!peer)
        return NULL;
    Server *server = peer->server;
    const Settings *settings = server->settings;
    Exchange *exchange = &peer->exchange;
    *exchange = (Exchange){server,
                           peer,
                           clock_now(),
                           count_in(server),
                           .memory = memory_pool_share(&server->memory),
                           .body.pool = &exchange->memory};
    exchange->budget = (Budget){&settings->limits, &exchange->memory,
                                exchange->start + (Nanoseconds)settings->max_seconds * SECOND, settings->max_seconds};
    if (!peer->is_excess)
        peer->connection.deadline = exchange->budget.deadline;
    make_id(exchange);
    target_read(&exchange->target, target);
    return exchange;
}

/* A client that has not finished its request in time is told so, unless it has been refused already. */
static void interject_lateness(Exchange *exchange)
{
    const Settings *settings = exchange->server->settings;
    if (exchange->is_sent)
        return;
    if (!exchange->reply.status && budget_is_overdue(&exchange->budget))
        exchange_refuse(exchange, MHD_HTTP_REQUEST_TIMEOUT, TIME_IS_UP, settings->max_seconds);
    if (!exchange->reply.status)
        exchange_refuse(exchange, MHD_HTTP_REQUEST_TIMEOUT,
                        "The request paused for longer than the limit of %zu s, which --idle-seconds sets.",
                        settings->idle_seconds);
    sending_interject(exchange);
}

static void copy_cut(char *out, size_t size, const char *text)
{
    size_t length = strnlen(text, size - 1);
    memcpy(out, text, length);
    out[length] = '\0';
}

/* A balancer's id is kept, so that its log and the daemon's can be joined. */
static void adopt_id(Exchange *exchange, const char *id)
{
    size_t length = id ? strspn(id, "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-._") : 0;
    if (length > 0 && length < sizeof exchange->id && id[length] == '\0')
        copy_cut(exchange->id, sizeof exchange->id, id);
}

/* A reply that is queued here comes before the body, and libmicrohttpd then closes the connection. */
static enum MHD_Result take_headers(Exchange *exchange, const char *method, const char *path, const char *version)
{
    exchange->has_headers = true;
    exchange->is_http_1_0 = strcmp(version, MHD_HTTP_VERSION_1_0) == 0;
    exchange->headers = headers_read(exchange->peer->handle);
    exchange->route = route_find(path);
    exchange->whole_path = path;
    copy_cut(exchange->method, sizeof exchange->method, method);
    copy_cut(exchange->path, sizeof exchange->path, path);
    adopt_id(exchange, exchange->headers.request_id);
    exchange->body.final_size = (size_t)exchange_declared_size(exchange);
    admission_decide(exchange);
    if (!exchange->reply.status)
        return MHD_YES;
    if (exchange->headers.expect || exchange->is_unframed)
        return sending_queue(exchange);
    if (exchange_declared_size(exchange) > MOST_AWAITED)
        sending_interject(exchange);
    return MHD_YES;
}

static enum MHD_Result take_body_part(Exchange *exchange, const char *bytes, size_t size)
{
    exchange->received += size;
    if (budget_is_overdue(&exchange->budget))
        interject_lateness(exchange);
    if (!exchange->reply.status && exchange->received > exchange->server->settings->max_body)
        exchange_refuse_body_size(exchange, "is larger than");
    if (!exchange->reply.status && !buffer_append(&exchange->body, bytes, size))
        exchange_refuse_for_memory(exchange, exchange->body.shortage);
    if (!exchange->reply.status)
        return MHD_YES;
    uint64_t discarded = exchange->received - exchange->received_at_refusal;
    if (discarded > MOST_AWAITED && !exchange->is_sent)
        sending_interject(exchange);
    return discarded > (uint64_t)exchange->server->settings->max_body + MOST_DISCARDED ? MHD_NO : MHD_YES;
}

static enum MHD_Result take_end(Exchange *exchange)
{
    if (exchange->is_interjected)
        return MHD_NO;
    exchange->peer->connection.deadline = 0;
    if (!exchange->reply.status && !answer_begin(exchange))
        return MHD_YES;
    return sending_queue(exchange);
}

/* libmicrohttpd calls this with the headers, with each part of the body, at its end, and after a worker's turn. */
enum MHD_Result callback_on_progress(void *unused, struct MHD_Connection *handle, const char *path, const char *method,
                                     const char *version, const char *bytes, size_t *size, void **state)
{
    (void)unused, (void)handle;
    Exchange *exchange = *state;
    if (!exchange)
        return MHD_NO;
    if (!exchange->has_headers)
        return take_headers(exchange, method, target_path(&exchange->target, path), version);
    size_t taken = *size;
    *size = 0;
    return taken ? take_body_part(exchange, bytes, taken) : take_end(exchange);
}

static void record(const Exchange *exchange, bool is_complete)
{
    Server *server = exchange->server;
    LoggedRequest request = {exchange->id,
                             exchange->peer->address,
                             exchange->method,
                             exchange->path,
                             exchange->token_line,
                             exchange->is_sent ? exchange->reply.status : 0,
                             is_complete,
                             exchange->received,
                             exchange->is_sent ? exchange->reply.size : 0,
                             clock_now() - exchange->start};
    metrics_count(&server->metrics, route_index(exchange->route), request.status, request.duration, request.received,
                  request.sent);
    log_request(&server->log, &request);
}

void callback_on_end(void *unused, struct MHD_Connection *handle, void **state, enum MHD_RequestTerminationCode why)
{
    (void)unused, (void)handle;
    Exchange *exchange = *state;
    if (!exchange)
        return;
    *state = NULL;
    Server *server = exchange->server;
    bool is_complete = why == MHD_REQUEST_TERMINATED_COMPLETED_OK;
    if (!is_complete && (why == MHD_REQUEST_TERMINATED_TIMEOUT_REACHED || budget_is_overdue(&exchange->budget)))
        interject_lateness(exchange);
    record(exchange, is_complete || exchange->is_interjected);
    free(exchange->reply.body);
    memory_pool_give_back(&exchange->memory, exchange->reply_memory);
    buffer_release(&exchange->body);
    headers_release(&exchange->headers);
    exchange->peer->connection.deadline = in_seconds(server->settings->idle_seconds);
    if (exchange->is_under_way)
        server->under_way--;
}
