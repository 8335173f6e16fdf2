/* The running daemon: what all of its requests share, from its start to its end. */
#pragma once

#include "http/connections.h"
#include "http/edition.h"
#include "http/listener.h"
#include "http/log.h"
#include "http/metrics.h"
#include "http/rate.h"
#include "http/tls.h"
#include "http/tokens.h"
#include "http/workers.h"

typedef enum Phase {
    PHASE_SERVING,
    PHASE_DRAINING, /* /readyz is off and connections close after a reply, but all is still answered */
    PHASE_CLOSING,  /* what is under way is finished, and new requests get 503 */
} Phase;

struct Server {
    const Settings *settings;
    Listener listener;
    struct MHD_Daemon *daemon;
    size_t most_connections;
    uint32_t instance; /* random, and the start of every request id */

    _Atomic Phase phase;
    atomic_size_t under_way;
    atomic_ullong request_count;
    unsigned long long handed_over_at_trim;

    Editions editions;
    Tokens tokens;
    Tls tls;
    MemoryPool memory;
    Connections connections;
    Workers workers;
    RateLimit rate;
    Metrics metrics;
    Log log;
};

/* Answers on threads of its own. `server` must be all zero and last as long as the process; release it in any case. */
bool server_start(Server *server, const Settings *settings, Failure *failure);
/* Reads profiles and tokens again; each keeps its old state if its files are faulty. */
void server_reload(Server *server);
/* To be called a few times a second. */
void server_tend(Server *server);
/* Once it has started, only in PHASE_CLOSING with nothing under way. */
void server_release(Server *server);
