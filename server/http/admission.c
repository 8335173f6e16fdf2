#include "http/admission.h"

#include "http/accept.h"
#include "http/origins.h"

#include <string.h>
#include <strings.h>

static bool has_trait(const Exchange *exchange, RouteTraits trait)
{
    return exchange->route && (exchange->route->traits & trait);
}

static bool is_chunked_over_another(const char *codings)
{
    const char *last = strrchr(codings, ',');
    return last && strcasecmp(last + 1 + strspn(last + 1, " \t"), "chunked") == 0 &&
           strncasecmp(codings, "chunked", strlen("chunked")) != 0;
}

/*
 * Where two readers could differ on where the body ends, the rest of the connection cannot be trusted.
 * libmicrohttpd takes the first of two lengths, and 0.9.75 reads a body in an unknown coding until the client closes.
 */
static void check_framing(Exchange *exchange)
{
    const Headers *headers = &exchange->headers;
    const char *codings = headers->transfer_encoding;
    if (headers->lacks_memory)
        exchange_refuse(exchange, STATUS_UNAVAILABLE, "The machine has no memory left for this request's headers.");
    else if (headers->fault)
        exchange_refuse(exchange, STATUS_BAD_REQUEST, "%s", headers->fault);
    else if (headers->repeated)
        exchange_refuse(exchange, STATUS_BAD_REQUEST, "Send the header %s once.", headers->repeated);
    else if (codings && headers->content_length)
        exchange_refuse(exchange, STATUS_BAD_REQUEST, "Send Content-Length or Transfer-Encoding, not both.");
    else if (codings && exchange->is_http_1_0)
        exchange_refuse(exchange, STATUS_BAD_REQUEST, "HTTP/1.0 has no Transfer-Encoding. Send Content-Length.");
    else if (codings && strcasecmp(codings, "chunked") != 0)
        exchange_refuse(exchange, is_chunked_over_another(codings) ? MHD_HTTP_NOT_IMPLEMENTED : STATUS_BAD_REQUEST,
                        "The only Transfer-Encoding is chunked, once. For gzip, use Content-Encoding.");
    exchange->is_unframed = exchange->reply.status != 0;
}

/* `host` is NULL if the request names none. */
static void check_web_page(Exchange *exchange, const Authority *host)
{
    const Server *server = exchange->server;
    const Headers *headers = &exchange->headers;
    bool is_foreign = headers->origin && !origin_is_own(headers->origin, host) &&
                      !origin_is_listed(server->settings, headers->origin);
    if (!server->settings->tokens && host && !host_is_own(server->settings, server->listener.is_on_loopback, host))
        exchange_refuse(exchange, MHD_HTTP_FORBIDDEN,
                        "A daemon without --tokens does not answer to this Host. Call it as localhost, or name it in "
                        "--allow-hosts.");
    else if (is_foreign && (!server->settings->tokens || headers->preflight_method))
        exchange_refuse(exchange, MHD_HTTP_FORBIDDEN,
                        "Pages of this Origin may not call the daemon, unless --allow-origins names it.");
}

/* A target that is a whole URI has the host, whatever the Host header names (RFC 9112, section 3.2). */
static void check_host(Exchange *exchange)
{
    const Target *target = &exchange->target;
    const char *header = exchange->headers.host;
    bool has_tls = exchange->server->settings->tls_key != NULL;
    Authority host = {"", URI_NO_PORT};
    if (!header && !exchange->is_http_1_0)
        exchange_refuse(exchange, STATUS_BAD_REQUEST, "An HTTP/1.1 request needs a Host header.");
    else if (header && *header && !uri_read_authority(header, strlen(header), &host))
        exchange_refuse(exchange, STATUS_BAD_REQUEST, "The Host header must be NAME or NAME:PORT.");
    else if (target->is_faulty)
        exchange_refuse(exchange, STATUS_BAD_REQUEST,
                        "The host in the request's target must be NAME or NAME:PORT, with no user and no escapes.");
    else if (!target->origin_length)
        check_web_page(exchange, header ? &host : NULL);
    else if (!uri_origin_is_http(&target->origin) || (!has_tls && strcmp(target->origin.scheme, "https") == 0))
        exchange_refuse(exchange, MHD_HTTP_MISDIRECTED_REQUEST, "This daemon serves %s, not %s.",
                        has_tls ? "https" : "http", target->origin.scheme);
    else
        check_web_page(exchange, &target->origin.authority);
}

/* Probes pass, or a daemon that is only busy would be taken for dead. */
static void check_capacity(Exchange *exchange)
{
    exchange->must_close = exchange->peer->is_excess;
    if (has_trait(exchange, ROUTE_IS_PROBE))
        return;
    if (exchange->peer->is_excess)
        exchange_refuse(exchange, STATUS_UNAVAILABLE,
                        "The daemon has its limit of %zu connections, which --max-connections sets.",
                        exchange->server->most_connections);
    else if (!exchange->is_under_way)
        exchange_refuse(exchange, STATUS_UNAVAILABLE, "The daemon is stopping.");
}

static void check_rate(Exchange *exchange, uint64_t client)
{
    const Settings *settings = exchange->server->settings;
    Nanoseconds wait = settings->rate_limit ? rate_admit(&exchange->server->rate, client, clock_now()) : 0;
    if (wait == 0)
        return;
    exchange->retry_seconds = (unsigned)((wait + SECOND - 1) / SECOND);
    exchange_refuse(exchange, MHD_HTTP_TOO_MANY_REQUESTS,
                    "This client is over the limit of %zu requests a second, which --rate-limit sets.",
                    settings->rate_limit);
}

static void check_client(Exchange *exchange)
{
    Server *server = exchange->server;
    if (has_trait(exchange, ROUTE_IS_PROBE))
        return;
    Token token = server->settings->tokens ? tokens_find(&server->tokens, exchange->headers.authorization) : (Token){0};
    if (token.is_undecided) {
        exchange_refuse(exchange, STATUS_UNAVAILABLE, "The machine has no memory left to check the token.");
        return;
    }
    uint64_t client = exchange->peer->network;
    if (token.line)
        memcpy(&client, token.digest, sizeof client);
    exchange->token_line = token.line;
    check_rate(exchange, client);
    if (!exchange->reply.status && server->settings->tokens && !token.line && !has_trait(exchange, ROUTE_IS_OPEN))
        exchange_refuse(exchange, MHD_HTTP_UNAUTHORIZED, "%s",
                        exchange->headers.authorization
                            ? "The Authorization header has no token that this daemon knows."
                            : "This daemon needs a token: Authorization: Bearer TOKEN.");
}

static void check_route(Exchange *exchange)
{
    const Headers *headers = &exchange->headers;
    if (!exchange->route && strcmp(exchange->whole_path, "*") == 0 && strcmp(exchange->method, "OPTIONS") == 0)
        exchange->reply = (Reply){MHD_HTTP_NO_CONTENT};
    else if (!exchange->route)
        exchange->reply = route_missing(exchange->whole_path);
    else if (!route_allows(exchange->route, exchange->method))
        exchange_refuse(exchange, MHD_HTTP_METHOD_NOT_ALLOWED, "This route takes only %s.", exchange->route->methods);
    else if (exchange_declared_size(exchange) > exchange->server->settings->max_body)
        exchange_refuse_body_size(exchange, "is larger than");
    else if (has_trait(exchange, ROUTE_IS_OPEN | ROUTE_IS_PROBE) &&
             (exchange_declared_size(exchange) > 0 || headers->transfer_encoding))
        exchange_refuse(exchange, STATUS_TOO_LARGE, "This route takes no body.");
    else if (accept_coding(headers->content_encoding) == CODING_OTHER)
        exchange_refuse(exchange, MHD_HTTP_UNSUPPORTED_MEDIA_TYPE,
                        "Send the body as it is, or with Content-Encoding: gzip.");
    else if (headers->content_type && strncasecmp(headers->content_type, "multipart/", strlen("multipart/")) == 0)
        exchange_refuse(exchange, MHD_HTTP_UNSUPPORTED_MEDIA_TYPE,
                        "Send the description as the whole body, not as part of a form: curl --data-binary @FILE.");
}

/* Settled now, or other requests could fill the pool first and the client be told to try again. */
static void check_room(Exchange *exchange)
{
    size_t needed = (size_t)exchange_declared_size(exchange) + 1;
    if (needed > memory_pool_limit_for(&exchange->memory, needed))
        exchange_refuse_for_memory(exchange, SHORTAGE_SHARE);
}

/* A browser asks without the token. */
static void answer_preflight(Exchange *exchange)
{
    const Headers *headers = &exchange->headers;
    if (exchange->route && headers->origin && headers->preflight_method && strcmp(exchange->method, "OPTIONS") == 0)
        exchange->reply = (Reply){MHD_HTTP_NO_CONTENT};
}

/* The first step that gives it a reply is the last. */
void admission_decide(Exchange *exchange)
{
    static void (*const steps[])(Exchange * exchange) = {check_framing, check_host,  check_capacity, answer_preflight,
                                                         check_client,  check_route, check_room};
    for (size_t i = 0; i < COUNT_OF(steps) && !exchange->reply.status; i++)
        steps[i](exchange);
}
