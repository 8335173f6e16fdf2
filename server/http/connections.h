/* The open connections, and their deadlines: libmicrohttpd's own timeout starts again with every byte. */
#pragma once

#include "base/clock.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdbool.h>

typedef struct Connection {
    struct Connection *previous, *next;
    int socket;
    _Atomic Nanoseconds deadline; /* for the client's present move; 0 while the move is the daemon's */
} Connection;

typedef struct Connections {
    pthread_mutex_t lock;
    Connection *first;
    atomic_size_t count;
} Connections;

#define CONNECTIONS_INITIALIZER                                                                                        \
    {                                                                                                                  \
        PTHREAD_MUTEX_INITIALIZER                                                                                      \
    }

/* Returns how many are then open. */
size_t connections_add(Connections *connections, Connection *connection);
/* Before its socket is closed. */
void connections_remove(Connections *connections, Connection *connection);

/* Shuts the sockets of late and abandoned connections, which wakes their threads: first for reading, so that they can
 * say why. */
void connections_cut_late(Connections *connections);

/* Raises the process's limit on open files for `wanted` connections, and returns for how many it suffices. */
size_t connections_make_room(size_t wanted, size_t other_files);
