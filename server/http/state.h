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

typedef struct Server {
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
} Server;
