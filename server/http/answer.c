#include "http/answer.h"

#include "base/gzip.h"
#include "http/accept.h"

#include <stdlib.h>
#include <string.h>

enum { LARGEST_QUICK_BODY = 128 << 10, LARGEST_QUICKLY_COMPRESSED = 128 << 10 };

static bool wants_compressing(const Exchange *exchange)
{
    const Reply *reply = &exchange->reply;
    return reply->size >= GZIP_SMALLEST_WORTHWHILE && strcmp(reply->content_type, "image/png") != 0 &&
           accept_wants_gzip(exchange->headers.accept_encoding);
}

static void compress_reply(Exchange *exchange)
{
    Reply *reply = &exchange->reply;
    Buffer packed = {0};
    exchange->is_compressed = gzip_deflate(reply->body, reply->size, &packed);
    free(exchange->is_compressed ? reply->body : packed.bytes);
    if (exchange->is_compressed)
        *reply = (Reply){reply->status, reply->content_type, packed.bytes, packed.size};
}

static void call_route(Exchange *exchange, const Buffer *body)
{
    Edition *edition = edition_borrow(&exchange->server->editions);
    HttpRequest request = {edition->service,
                           route_parameter(exchange->route, exchange->whole_path),
                           exchange->headers.accept,
                           body->bytes ? body->bytes : "",
                           body->size,
                           exchange->server};
    budget_use(&exchange->budget);
    exchange->reply = exchange->route->answer(&request);
    budget_use(NULL);
    edition_give_back(edition);
}

static void call_route_inflated(Exchange *exchange)
{
    size_t limit = exchange->server->settings->max_body;
    bool is_hurried = exchange->budget.quick_since && limit > LARGEST_QUICK_BODY;
    Buffer plain = {.pool = exchange->body.pool};
    GzipOutcome outcome =
        gzip_inflate(exchange->body.bytes, exchange->body.size, is_hurried ? LARGEST_QUICK_BODY : limit, &plain);
    if (outcome == GZIP_DONE)
        call_route(exchange, &plain);
    else if (outcome == GZIP_TOO_LARGE && is_hurried)
        exchange->budget.is_given_up = true;
    else if (outcome == GZIP_TOO_LARGE)
        exchange_refuse_body_size(exchange, "inflates beyond");
    else if (outcome == GZIP_BROKEN)
        exchange_refuse(exchange, STATUS_BAD_REQUEST,
                        "Content-Encoding is gzip, but the body is not a whole gzip stream.");
    else
        exchange_refuse_for_memory(exchange, plain.shortage);
    buffer_release(&plain);
}

static void make_reply(Exchange *exchange)
{
    if (accept_coding(exchange->headers.content_encoding) == CODING_GZIP)
        call_route_inflated(exchange);
    else
        call_route(exchange, &exchange->body);
}

/* Leaves the exchange without a reply if it proves slow. */
static void try_quickly(Exchange *exchange)
{
    Budget *budget = &exchange->budget;
    budget->quick_since = clock_now();
    make_reply(exchange);
    if (budget->is_given_up) {
        free(exchange->reply.body);
        exchange->reply = (Reply){0};
    }
    budget->quick_since = 0;
    budget->is_given_up = false;
}

static void work_on(void *context)
{
    Exchange *exchange = context;
    if (!exchange->reply.status && budget_is_overdue(&exchange->budget))
        exchange_refuse(exchange, STATUS_UNAVAILABLE, TIME_IS_UP " It was still waiting for a worker.",
                        exchange->budget.seconds);
    if (!exchange->reply.status)
        make_reply(exchange);
    buffer_release(&exchange->body);
    if (wants_compressing(exchange))
        compress_reply(exchange);
}

static void resume(void *exchange)
{
    MHD_resume_connection(((Exchange *)exchange)->peer->handle);
}

/* A reply that only wanted compressing goes as it is when the queue is full. */
static void hand_over(Exchange *exchange)
{
    Server *server = exchange->server;
    exchange->task = (Task){NULL, work_on, resume, exchange};
    MHD_suspend_connection(exchange->peer->handle);
    if (workers_submit(&server->workers, &exchange->task)) {
        server->metrics.handed_over++;
        return;
    }
    if (!exchange->reply.status)
        exchange_refuse(exchange, STATUS_UNAVAILABLE,
                        "Every worker is busy, and the queue has its limit of %zu requests, which --queue sets.",
                        server->settings->queue);
    resume(exchange);
}

bool answer_begin(Exchange *exchange)
{
    /* A probe may come when the workers have stopped. */
    if (exchange->route->traits & ROUTE_IS_PROBE) {
        call_route(exchange, &exchange->body);
        return true;
    }
    if (exchange->body.size <= LARGEST_QUICK_BODY && !(exchange->route->traits & ROUTE_IS_SLOW))
        try_quickly(exchange);
    bool is_compressing = wants_compressing(exchange);
    if (!exchange->reply.status || (is_compressing && exchange->reply.size > LARGEST_QUICKLY_COMPRESSED)) {
        hand_over(exchange);
        return false;
    }
    if (is_compressing)
        compress_reply(exchange);
    return true;
}
