#include "http/exchange.h"

#include <stdio.h>
#include <stdlib.h>

enum { DETAIL_SIZE = 256 };

uint64_t exchange_declared_size(const Exchange *exchange)
{
    return exchange->headers.content_length ? strtoull(exchange->headers.content_length, NULL, 10) : 0;
}

void exchange_refuse(Exchange *exchange, int status, const char *format, ...)
{
    char detail[DETAIL_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(detail, sizeof detail, format, arguments);
    va_end(arguments);
    free(exchange->reply.body);
    exchange->reply = reply_problem(&(Problem){status, detail});
    exchange->is_compressed = false;
    exchange->received_at_refusal = exchange->received;
    buffer_release(&exchange->body);
}

void exchange_refuse_body_size(Exchange *exchange, const char *verb)
{
    exchange_refuse(exchange, STATUS_TOO_LARGE, "The body %s the limit of %zu bytes, which --max-body sets.", verb,
                    exchange->server->settings->max_body);
}

void exchange_refuse_for_memory(Exchange *exchange, Shortage shortage)
{
    if (shortage == SHORTAGE_SHARE)
        exchange_refuse(exchange, STATUS_TOO_LARGE, POOL_IS_TOO_SMALL, exchange->server->memory.limit);
    else if (shortage == SHORTAGE_POOL)
        exchange_refuse(exchange, STATUS_UNAVAILABLE, POOL_IS_FULL, exchange->server->memory.limit);
    else
        exchange_refuse(exchange, STATUS_UNAVAILABLE, "The machine has no memory left for this request's body.");
}
