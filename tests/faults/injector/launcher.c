/*
 * Stands before main(), and runs it in a fork for each order, since loading the shared libraries takes far longer than
 * a scenario. Standard input is a socket to launcher.py. An order is three descriptors and a list of strings: the
 * board, the working folder, the variables, an empty string, and the arguments. The replies are the process's id and
 * then its wait status.
 */
#include "faults/injector/board.h"

#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

enum { STREAM_COUNT = 3, ORDER_SIZE = 1 << 14, MOST_ARGUMENTS = 64 };

typedef struct Order {
    int streams[STREAM_COUNT];
    char text[ORDER_SIZE];
    size_t size;
} Order;

int main(int argc, char **argv);

static bool receive_order(Order *order)
{
    _Alignas(struct cmsghdr) char control[CMSG_SPACE(sizeof order->streams)];
    struct msghdr message = {.msg_iov = &(struct iovec){order->text, sizeof order->text},
                             .msg_iovlen = 1,
                             .msg_control = control,
                             .msg_controllen = sizeof control};
    ssize_t size = recvmsg(STDIN_FILENO, &message, 0);
    const struct cmsghdr *header = CMSG_FIRSTHDR(&message);
    if (size <= 0 || !header)
        return false;
    order->size = (size_t)size;
    memcpy(order->streams, CMSG_DATA(header), sizeof order->streams);
    return true;
}

static char *next(char *text)
{
    return text + strlen(text) + 1;
}

/* Returns the number of arguments. */
static int enter(Order *order, char **arguments)
{
    for (int i = 0; i < STREAM_COUNT; i++)
        if (dup2(order->streams[i], i) < 0 || close(order->streams[i]) != 0)
            abort();
    char *text = next(order->text);
    if (chdir(text) != 0 || prctl(PR_SET_PDEATHSIG, SIGKILL) != 0)
        abort();
    while (*(text = next(text)))
        putenv(text);
    int count = 0;
    while ((text = next(text)) < order->text + order->size && count < MOST_ARGUMENTS)
        arguments[count++] = text;
    if (*order->text)
        board_open(order->text);
    return count;
}

static bool tell(int number)
{
    return send(STDIN_FILENO, &number, sizeof number, MSG_NOSIGNAL) == sizeof number;
}

WRAP(main, int, (int argc, char **argv))
{
    (void)argc, (void)argv;
    static Order order;
    static char *arguments[MOST_ARGUMENTS + 1];
    while (receive_order(&order)) {
        pid_t process = fork();
        if (process == 0)
            return real_main(enter(&order, arguments), arguments);
        for (int i = 0; i < STREAM_COUNT; i++)
            close(order.streams[i]);
        int status = 0;
        if (process < 0 || !tell(process) || waitpid(process, &status, 0) < 0 || !tell(status))
            return EXIT_FAILURE;
    }
    return EXIT_SUCCESS;
}
