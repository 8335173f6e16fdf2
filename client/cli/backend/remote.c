#include "cli/backend/remote.h"

#include "decode/json_text.h"

#include <string.h>
#include <time.h>

enum { FIRST_WAIT_MS = 250, LONGEST_WAIT_SECONDS = 60, PROBE_SECONDS = 10 };
enum {
    UNAUTHORISED = 401,
    FORBIDDEN = 403,
    PROXY_UNAUTHORISED = 407,
    REQUEST_TIMEOUT = 408,
    TOO_MANY_REQUESTS = 429,
    SERVER_ERROR = 500,
    NOT_IMPLEMENTED = 501,
    BAD_GATEWAY = 502,
    GATEWAY_TIMEOUT = 504,
};

struct Remote {
    Connection *connection;
    size_t retries;
    bool is_lost;
};

/* Whom a failure concerns. */
typedef enum Reach { THIS_REQUEST, EVERY_REQUEST, REACH_UNKNOWN } Reach;

typedef struct Failure {
    Reach reach;
    size_t retries;     /* that it is worth */
    const char *detail; /* NULL: the reply is for the caller to read */
} Failure;

Remote *remote_open(Job *job, const Options *options, const char *token)
{
    Remote *remote = JOB_NEW(job, Remote);
    *remote = (Remote){connection_open(job, options, token), options->retry_count};
    return remote;
}

bool remote_is_lost(const Remote *remote)
{
    return remote && remote->is_lost;
}

static const JsonNode *member_of_reply(Job *job, Attempt attempt, const char *key)
{
    return attempt.mishap ? NULL : node_get(json_text_try(job, attempt.body.data, attempt.body.size), key);
}

/* Only a request that cannot itself be at fault tells a bad request from a daemon that is away. */
static bool checks_an_empty_description(Job *job, Remote *remote)
{
    static const char empty[] = "{\"objects\": {}}";
    connection_prepare(job, remote->connection,
                       (RemoteRequest){"/v1/validate", NULL, &(Bytes){empty, strlen(empty)}, PROBE_SECONDS});
    Attempt attempt = connection_try(job, remote->connection);
    return attempt.status == STATUS_OK && node_is_boolean(member_of_reply(job, attempt, "valid"));
}

static _Noreturn void fail(Job *job, Remote *remote, Failure failure)
{
    remote->is_lost |=
        failure.reach == EVERY_REQUEST || (failure.reach == REACH_UNKNOWN && !checks_an_empty_description(job, remote));
    job_fail(job, (Problem){.detail = failure.detail});
}

static Failure foreign_reply(Job *job, const Remote *remote, int status)
{
    return (Failure){REACH_UNKNOWN, 0,
                     job_printf(job, "%s answered with HTTP status %d, but not as vkvetd does.",
                                connection_name(remote->connection), status)};
}

void remote_reject(Job *job, Remote *remote, int status)
{
    fail(job, remote, foreign_reply(job, remote, status));
}

static const char *status_text(Job *job, const Remote *remote, int status, const char *detail, const char *advice)
{
    return job_printf(job, "%s answered with HTTP status %d. %s%s%s", connection_name(remote->connection), status,
                      detail ? detail : "", detail ? " " : "", advice);
}

static Failure judge_status(Job *job, const Remote *remote, Attempt attempt)
{
    int status = attempt.status;
    const char *said = node_string(member_of_reply(job, attempt, "detail")), *detail = said && *said ? said : NULL;
    if (status == PROXY_UNAUTHORISED)
        return (Failure){EVERY_REQUEST, 0,
                         status_text(job, remote, status, detail, "A proxy wants a user's name and password.")};
    if (status == UNAUTHORISED || status == FORBIDDEN)
        return (Failure){status == FORBIDDEN && !detail ? REACH_UNKNOWN : EVERY_REQUEST, 0,
                         status_text(job, remote, status, detail, "Give its token with --token-file or VKVET_TOKEN.")};
    if (status == TOO_MANY_REQUESTS || status == STATUS_UNAVAILABLE || status == REQUEST_TIMEOUT)
        return (Failure){REACH_UNKNOWN, remote->retries,
                         status_text(job, remote, status, detail, "Try fewer --jobs or more --retries.")};
    if (status == BAD_GATEWAY || status == GATEWAY_TIMEOUT ||
        (status >= SERVER_ERROR && status != NOT_IMPLEMENTED && !detail))
        return (Failure){REACH_UNKNOWN, remote->retries,
                         status_text(job, remote, status, detail, "A proxy got no answer from the daemon.")};
    if (status == STATUS_TOO_LARGE && !detail)
        return (Failure){
            THIS_REQUEST, 0,
            status_text(job, remote, status, NULL, "The request is larger than a proxy on the way allows.")};
    return detail ? (Failure){0} : foreign_reply(job, remote, status);
}

static Failure judge(Job *job, const Remote *remote, Attempt attempt)
{
    if (!attempt.mishap)
        return attempt.status == STATUS_OK ? (Failure){0} : judge_status(job, remote, attempt);
    /* A proxy may hang up on a request that it refuses, or fail to open a tunnel. */
    if (attempt.status == STATUS_TOO_LARGE || attempt.status >= SERVER_ERROR || attempt.status == PROXY_UNAUTHORISED)
        return judge_status(job, remote, attempt);
    const char *detail = job_printf(job, "No answer from %s: %s", connection_name(remote->connection), attempt.reason);
    switch (attempt.mishap) {
    case MISHAP_BROKEN:
        return (Failure){REACH_UNKNOWN, remote->retries, detail};
    case MISHAP_UNCONNECTED:
        return (Failure){EVERY_REQUEST, MINIMUM(remote->retries, 1), detail};
    case MISHAP_OF_REQUEST:
        return (Failure){REACH_UNKNOWN, 0, detail};
    default:
        return (Failure){EVERY_REQUEST, 0, detail};
    }
}

/* The wait doubles, and is at least what was asked. Up to a quarter more keeps clients from returning at once. */
static void back_off(size_t retries_so_far, long asked_seconds)
{
    long milliseconds = MAXIMUM((long)FIRST_WAIT_MS << MINIMUM(retries_so_far, 7),
                                1000 * MINIMUM(MAXIMUM(asked_seconds, 0), LONGEST_WAIT_SECONDS));
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    milliseconds += milliseconds * (now.tv_nsec / 1000 % 250) / 1000;
    nanosleep(&(struct timespec){milliseconds / 1000, milliseconds % 1000 * 1000000}, NULL);
}

RemoteReply remote_call(Job *job, Remote *remote, RemoteRequest request)
{
    connection_prepare(job, remote->connection, request);
    for (size_t retries = 0;; retries++) {
        Attempt attempt = connection_try(job, remote->connection);
        Failure failure = judge(job, remote, attempt);
        if (!failure.detail)
            return (RemoteReply){attempt.status, attempt.body};
        if (retries >= failure.retries)
            fail(job, remote, failure);
        back_off(retries, attempt.retry_after);
    }
}
