#include "support/wire.h"

#include "support/descriptions.h"

#include <netinet/in.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

enum { PATIENCE_MILLISECONDS = 60000, HEAD_SIZE = 4096, POLL_MILLISECONDS = 10 };

static void close_wire(void *wire)
{
    close(*(int *)wire);
}

int wire_open(Job *job, const Daemon *daemon)
{
    struct sockaddr_in address = {
        AF_INET, htons((uint16_t)strtol(strrchr(daemon->url, ':') + 1, NULL, 10)), {htonl(INADDR_LOOPBACK)}};
    int *wire = JOB_NEW(job, int);
    *wire = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);
    job_defer(job, close_wire, wire);
    assert_int_equal(connect(*wire, (struct sockaddr *)&address, sizeof address), 0);
    return *wire;
}

bool wire_send(int wire, const char *text)
{
    return send(wire, text, strlen(text), MSG_NOSIGNAL) == (ssize_t)strlen(text);
}

int wire_post(Job *job, const Daemon *daemon, const char *path, const char *body, size_t sent)
{
    int wire = wire_open(job, daemon);
    assert_true(
        wire_send(wire, job_printf(job, "POST %s HTTP/1.1\r\nHost: localhost\r\nContent-Length: %zu\r\n\r\n%.*s", path,
                                   strlen(body), (int)MINIMUM(sent, strlen(body)), body)));
    return wire;
}

bool wire_has_news(int wire, int milliseconds)
{
    return poll(&(struct pollfd){wire, POLLIN}, 1, milliseconds) == 1;
}

const char *wire_reply(Job *job, int wire)
{
    static const char length_header[] = "Content-Length: ";
    char head[HEAD_SIZE] = "";
    for (size_t size = 0; !strstr(head, "\r\n\r\n"); size++) {
        assert_true(size < sizeof head - 1 && wire_has_news(wire, PATIENCE_MILLISECONDS));
        if (recv(wire, &head[size], 1, 0) != 1)
            return job_printf(job, "%s", head);
    }
    const char *header = strstr(head, length_header);
    size_t size = header ? strtoul(header + strlen(length_header), NULL, 10) : 0;
    char *body = job_alloc(job, size + 1, 1);
    assert_true(size == 0 || recv(wire, body, size, MSG_WAITALL) == (ssize_t)size);
    return job_printf(job, "%s%s", head, body);
}

void daemon_await_metric(Job *job, const Daemon *daemon, const char *header, const char *line)
{
    const char *whole_line = job_printf(job, "\n%s\n", line);
    for (Nanoseconds end = clock_now() + PATIENCE_MILLISECONDS * MILLISECOND; clock_now() < end;) {
        if (strstr(daemon_call(job, daemon, (HttpCall){"/metrics", NULL, ARGUMENTS(header)}).body, whole_line))
            return;
        clock_sleep(POLL_MILLISECONDS * MILLISECOND);
    }
    fail_msg("/metrics never had: %s", line);
}

const char *endless_preview(Job *job)
{
    static const char triangle[] = "[{\"position\":[-1,-1]},{\"position\":[3,-1]},{\"position\":[-1,3]}]";
    return job_printf(job,
                      "{" MULTISAMPLE_TYPE
                      ", \"rasterizationSamples\": 64, \"sampleShadingEnable\": true, \"minSampleShading\": 1, "
                      "\"preview\": {\"width\": 2048, \"height\": 2048, \"triangles\": [%s%s]}}",
                      repeated(job, job_printf(job, "%s,", triangle), 1000), triangle);
}
