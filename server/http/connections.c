#include "http/connections.h"

#include "base/macros.h"

#include <poll.h>
#include <sys/resource.h>
#include <sys/socket.h>

size_t connections_add(Connections *connections, Connection *connection)
{
    pthread_mutex_lock(&connections->lock);
    connection->previous = NULL;
    connection->next = connections->first;
    if (connection->next)
        connection->next->previous = connection;
    connections->first = connection;
    size_t count = ++connections->count;
    pthread_mutex_unlock(&connections->lock);
    return count;
}

void connections_remove(Connections *connections, Connection *connection)
{
    pthread_mutex_lock(&connections->lock);
    *(connection->previous ? &connection->previous->next : &connections->first) = connection->next;
    if (connection->next)
        connection->next->previous = connection->previous;
    connections->count--;
    pthread_mutex_unlock(&connections->lock);
}

/* With epoll, libmicrohttpd misses a client's end that arrives together with its last bytes. This tells it again. */
static void announce_ends(struct pollfd *sockets, size_t count)
{
    if (poll(sockets, count, 0) <= 0)
        return;
    for (size_t i = 0; i < count; i++)
        if (sockets[i].revents & POLLRDHUP)
            shutdown(sockets[i].fd, SHUT_RD);
}

void connections_cut_late(Connections *connections)
{
    struct pollfd sockets[256];
    size_t count = 0;
    Nanoseconds now = clock_now();
    pthread_mutex_lock(&connections->lock);
    for (Connection *connection = connections->first; connection; connection = connection->next) {
        Nanoseconds deadline = connection->deadline;
        if (deadline && now > deadline + SECOND / 4)
            shutdown(connection->socket, now > deadline + SECOND ? SHUT_RDWR : SHUT_RD);
        else if (deadline)
            sockets[count++] = (struct pollfd){connection->socket, POLLRDHUP};
        if (count == COUNT_OF(sockets) || !connection->next) {
            announce_ends(sockets, count);
            count = 0;
        }
    }
    pthread_mutex_unlock(&connections->lock);
}

size_t connections_make_room(size_t wanted, size_t other_files)
{
    struct rlimit files;
    if (getrlimit(RLIMIT_NOFILE, &files) != 0 || files.rlim_cur >= wanted + other_files)
        return wanted;
    struct rlimit raised = {MINIMUM(wanted + other_files, files.rlim_max), files.rlim_max};
    size_t allowed = setrlimit(RLIMIT_NOFILE, &raised) == 0 ? raised.rlim_cur : files.rlim_cur;
    return allowed > other_files ? allowed - other_files : 1;
}
