#include "shader/isolation.h"

#include "base/macros.h"
#include "shader/child.h"
#include "shader/children.h"

#include <errno.h>
#include <poll.h>
#include <sys/socket.h>

/* On a busy machine the child may wait this many times as long as it works. */
enum { PATIENCE = 10 };

typedef struct Exchange {
    int socket;
    Nanoseconds deadline;
    bool is_overdue;
} Exchange;

static bool await(Exchange *exchange, short event)
{
    for (Nanoseconds left; (left = exchange->deadline - clock_now()) >= 0;) {
        int ready = poll(&(struct pollfd){exchange->socket, event}, 1, (int)(left / MILLISECOND) + 1);
        if (ready > 0 || (ready < 0 && errno != EINTR))
            return ready > 0;
    }
    exchange->is_overdue = true;
    return false;
}

static void advance(struct msghdr *message, size_t done)
{
    for (; message->msg_iovlen && done >= message->msg_iov->iov_len; message->msg_iovlen--)
        done -= message->msg_iov++->iov_len;
    if (message->msg_iovlen)
        *message->msg_iov = (struct iovec){(char *)message->msg_iov->iov_base + done, message->msg_iov->iov_len - done};
}

/* In one call if it fits, so that the child wakes once. */
static bool send_errand(Exchange *exchange, const Errand *errand)
{
    Order order = {errand->work, errand->head.size + errand->body.size, errand->result_size, errand->allowance.memory,
                   errand->allowance.milliseconds * MILLISECOND};
    struct iovec parts[] = {{&order, sizeof order},
                            {(void *)errand->head.data, errand->head.size},
                            {(void *)errand->body.data, errand->body.size}};
    struct msghdr message = {.msg_iov = parts, .msg_iovlen = COUNT_OF(parts)};
    while (message.msg_iovlen) {
        ssize_t sent = sendmsg(exchange->socket, &message, MSG_DONTWAIT | MSG_NOSIGNAL);
        if (sent >= 0)
            advance(&message, (size_t)sent);
        else if (errno != EAGAIN || !await(exchange, POLLOUT))
            return false;
    }
    return true;
}

static bool receive(Exchange *exchange, void *bytes, size_t size)
{
    for (size_t done = 0; done < size;) {
        ssize_t got = recv(exchange->socket, (char *)bytes + done, size - done, MSG_DONTWAIT);
        if (got > 0)
            done += (size_t)got;
        else if (got == 0 || errno != EAGAIN || !await(exchange, POLLIN))
            return false;
    }
    return true;
}

static Nanoseconds deadline_of(const Errand *errand)
{
    Nanoseconds latest = clock_now() + PATIENCE * (errand->allowance.milliseconds * MILLISECOND + SECOND);
    return errand->deadline ? MINIMUM(errand->deadline, latest) : latest;
}

static Outcome converse(const Child *child, const Errand *errand, void *result)
{
    Exchange exchange = {child->socket, deadline_of(errand)};
    Outcome outcome = {0};
    if (send_errand(&exchange, errand) && await(&exchange, POLLIN) && receive(&exchange, &outcome, sizeof outcome)) {
        if (outcome.ending != ENDING_RETURNED)
            return (Outcome){outcome.ending <= ENDING_INTERRUPTED ? outcome.ending : ENDING_CRASHED};
        if (receive(&exchange, result, errand->result_size))
            return outcome;
    }
    return (Outcome){exchange.is_overdue ? ENDING_OVERDUE : ENDING_INTERRUPTED};
}

static Ending run_in(Child *child, const Errand *errand, void *result)
{
    if (!child)
        return ENDING_INTERRUPTED;
    Outcome outcome = converse(child, errand, result);
    if (outcome.is_fit)
        children_keep(child);
    else
        children_end(child);
    return (Ending)outcome.ending;
}

Ending isolation_run(const Errand *errand, void *result)
{
    if (errand->deadline && clock_now() > errand->deadline)
        return ENDING_OVERDUE;
    /* A used process may have been damaged by earlier input, or killed while it was idle. Only a new one convicts. */
    Ending ending = run_in(children_take_idle(), errand, result);
    if (ending == ENDING_CRASHED || ending == ENDING_INTERRUPTED)
        ending = run_in(children_start(errand->lifetime), errand, result);
    return ending;
}
