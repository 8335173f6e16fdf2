/*
 * One request, from its first line to the end of its reply. callbacks.c follows it through libmicrohttpd's callbacks;
 * admission.c decides from its headers whether it may go on, answer.c makes its reply, and sending.c sends that.
 * It belongs to its connection's thread, except while that is suspended for a worker.
 */
#pragma once

#include "http/headers.h"
#include "http/routes.h"
#include "http/state.h"
#include "http/target.h"

#include <arpa/inet.h>

enum { REQUEST_ID_SIZE = 65, METHOD_SIZE = 16 };

typedef struct Peer Peer;

typedef struct Exchange {
    Server *server;
    Peer *peer;
    Nanoseconds start;
    bool is_under_way; /* false: it came too late, when the daemon was closing */
    bool has_headers, is_http_1_0;
    char id[REQUEST_ID_SIZE], method[METHOD_SIZE], path[LOG_TEXT_SIZE]; /* copies, perhaps cut, for the log */
    Target target;
    Headers headers;
    const Route *route;
    const char *whole_path;
    unsigned token_line;

    MemoryPool memory; /* its share of the server's */
    Budget budget;
    Buffer body;
    uint64_t received, received_at_refusal;
    Task task;

    Reply reply;         /* status 0: none yet. Once there is one, the rest of the body is discarded */
    size_t reply_memory; /* counted in the pool */
    unsigned retry_seconds;
    bool is_unframed; /* nothing after its headers can be trusted */
    bool is_compressed, must_close, is_sent, is_interjected;
} Exchange;

/* A connection, with room for its present request. */
struct Peer {
    Connection connection;
    struct MHD_Connection *handle;
    Server *server;
    char address[INET6_ADDRSTRLEN];
    uint64_t network; /* what the rate limit knows it by */
    bool is_excess;
    Exchange exchange;
};

/* The Content-Length, or 0. */
uint64_t exchange_declared_size(const Exchange *exchange);

/* Gives the exchange a problem as its reply. */
void exchange_refuse(Exchange *exchange, int status, const char *format, ...) PRINTF_LIKE(3, 4);
void exchange_refuse_body_size(Exchange *exchange, const char *verb);
void exchange_refuse_for_memory(Exchange *exchange, Shortage shortage);
