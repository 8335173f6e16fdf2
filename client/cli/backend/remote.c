#include "cli/backend/remote.h"

#include "base/gzip.h"

#include <arpa/inet.h>
#include <curl/curl.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <time.h>

enum { CONNECT_SECONDS = 10, SILENT_SECONDS = 300, LARGEST_REPLY = 1 << 30, LOOPBACK_NETWORK = 127 };
enum { FIRST_WAIT_MS = 250, LONGEST_WAIT_SECONDS = 60, SMALLEST_COMPRESSED = 16 << 10, TOO_MANY_REQUESTS = 429 };

struct Remote {
    CURL *curl;
    CURLU *parts;
    struct curl_slist *headers; /* Content-Encoding, and then those of a plain body */
    const char *url, *name;
    size_t retries;
};

static void close_remote(void *resource)
{
    Remote *remote = resource;
    curl_easy_cleanup(remote->curl);
    curl_url_cleanup(remote->parts);
    curl_slist_free_all(remote->headers);
    curl_global_cleanup();
}

/* "" if the URL has no such part. */
static char *url_part(Job *job, CURLU *parts, CURLUPart which)
{
    char *part = NULL;
    curl_url_get(parts, which, &part, 0);
    job_defer(job, curl_free, part);
    return part ? part : job_alloc(job, 1, 1);
}

static const char *base_url(Job *job, CURLU *parts)
{
    char *url = url_part(job, parts, CURLUPART_URL);
    for (size_t length = strlen(url); length > 0 && url[length - 1] == '/'; length--)
        url[length - 1] = '\0';
    return url;
}

static bool is_loopback(const char *host)
{
    uint8_t address[4];
    return strcasecmp(host, "localhost") == 0 || strcmp(host, "[::1]") == 0 ||
           (inet_pton(AF_INET, host, address) == 1 && address[0] == LOOPBACK_NETWORK);
}

static void read_url(Job *job, Remote *remote, const char *url)
{
    CURLU *parts = remote->parts;
    curl_url_set(parts, CURLUPART_URL, strstr(url, "://") ? url : job_printf(job, "http://%s", url), 0);
    const char *scheme = url_part(job, parts, CURLUPART_SCHEME);
    if ((strcmp(scheme, "http") != 0 && strcmp(scheme, "https") != 0) || strpbrk(url, "?#"))
        job_fail(job, (Problem){.detail = "The server must be an http or https URL, such as http://127.0.0.1:8080."});
    remote->url = base_url(job, parts);
    curl_url_set(parts, CURLUPART_USER, NULL, 0);
    curl_url_set(parts, CURLUPART_PASSWORD, NULL, 0);
    remote->name = base_url(job, parts);
    /* A proxy's loopback is not this machine's. */
    if (is_loopback(url_part(job, parts, CURLUPART_HOST)))
        curl_easy_setopt(remote->curl, CURLOPT_NOPROXY, "*");
}

static size_t collect(char *bytes, size_t unit, size_t count, void *stream)
{
    return ftell(stream) < LARGEST_REPLY ? fwrite(bytes, unit, count, stream) : 0;
}

Remote *remote_open(Job *job, const char *url, const char *token, size_t retries)
{
    Remote *remote = JOB_NEW(job, Remote);
    curl_global_init(CURL_GLOBAL_DEFAULT);
    *remote =
        (Remote){curl_easy_init(), curl_url(), curl_slist_append(NULL, "Content-Encoding: gzip"), .retries = retries};
    job_defer(job, close_remote, remote);
    if (!remote->curl || !remote->parts || !remote->headers ||
        !curl_slist_append(remote->headers, "Content-Type: application/json"))
        job_fail(job, (Problem){.detail = "libcurl did not start."});
    read_url(job, remote, url);
    if (token) {
        curl_easy_setopt(remote->curl, CURLOPT_HTTPAUTH, CURLAUTH_BEARER);
        curl_easy_setopt(remote->curl, CURLOPT_XOAUTH2_BEARER, token);
    }
    curl_easy_setopt(remote->curl, CURLOPT_NOSIGNAL, 1L);
    curl_easy_setopt(remote->curl, CURLOPT_USERAGENT, "vkvet/" VKVET_VERSION);
    curl_easy_setopt(remote->curl, CURLOPT_ACCEPT_ENCODING, "");
    curl_easy_setopt(remote->curl, CURLOPT_CONNECTTIMEOUT, (long)CONNECT_SECONDS);
    curl_easy_setopt(remote->curl, CURLOPT_LOW_SPEED_LIMIT, 1L);
    curl_easy_setopt(remote->curl, CURLOPT_LOW_SPEED_TIME, (long)SILENT_SECONDS);
    curl_easy_setopt(remote->curl, CURLOPT_WRITEFUNCTION, collect);
    return remote;
}

const char *remote_name(const Remote *remote)
{
    return remote->name;
}

static void set_body(Job *job, Remote *remote, Bytes body)
{
    Buffer *packed = buffer_in_job(job);
    bool is_packed = body.size >= SMALLEST_COMPRESSED && gzip_deflate(body.data, body.size, packed);
    curl_easy_setopt(remote->curl, CURLOPT_HTTPHEADER, is_packed ? remote->headers : remote->headers->next);
    curl_easy_setopt(remote->curl, CURLOPT_POSTFIELDSIZE_LARGE, (curl_off_t)(is_packed ? packed->size : body.size));
    curl_easy_setopt(remote->curl, CURLOPT_POSTFIELDS, is_packed ? packed->bytes : body.data);
}

static void prepare(Job *job, Remote *remote, const char *route, const char *parameter, const Bytes *body)
{
    char *escaped = parameter ? curl_easy_escape(remote->curl, parameter, 0) : NULL;
    job_defer(job, curl_free, escaped);
    curl_easy_setopt(remote->curl, CURLOPT_URL, job_printf(job, "%s%s%s", remote->url, route, escaped ? escaped : ""));
    curl_easy_setopt(remote->curl, CURLOPT_HTTPHEADER, NULL);
    curl_easy_setopt(remote->curl, CURLOPT_HTTPGET, 1L);
    if (body)
        set_body(job, remote, *body);
}

static const char *perform(Job *job, Remote *remote, RemoteReply *reply)
{
    char *data = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&data, &size);
    if (!stream)
        return curl_easy_strerror(CURLE_OUT_OF_MEMORY);
    curl_easy_setopt(remote->curl, CURLOPT_WRITEDATA, stream);
    CURLcode outcome = curl_easy_perform(remote->curl);
    if (fclose(stream) != 0)
        outcome = CURLE_OUT_OF_MEMORY;
    job_defer(job, free, data);
    long status = 0;
    curl_easy_getinfo(remote->curl, CURLINFO_RESPONSE_CODE, &status);
    *reply = (RemoteReply){(int)status, {data, size}};
    return outcome == CURLE_OK ? NULL : curl_easy_strerror(outcome);
}

bool remote_is_busy(int status)
{
    return status == TOO_MANY_REQUESTS || status == STATUS_UNAVAILABLE;
}

/* The wait doubles, and is at least what Retry-After asks. Up to a quarter more keeps clients from returning at once.
 */
static void back_off(Remote *remote, size_t attempt)
{
    curl_off_t asked = 0;
    curl_easy_getinfo(remote->curl, CURLINFO_RETRY_AFTER, &asked);
    long milliseconds = MAXIMUM((long)FIRST_WAIT_MS << MINIMUM(attempt, 7),
                                1000 * (long)MINIMUM(MAXIMUM(asked, 0), LONGEST_WAIT_SECONDS));
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    milliseconds += milliseconds * (now.tv_nsec / 1000 % 250) / 1000;
    nanosleep(&(struct timespec){milliseconds / 1000, milliseconds % 1000 * 1000000}, NULL);
}

const char *remote_call(Job *job, Remote *remote, const char *route, const char *parameter, const Bytes *body,
                        RemoteReply *reply)
{
    prepare(job, remote, route, parameter, body);
    for (size_t attempt = 0;; attempt++) {
        const char *reason = perform(job, remote, reply);
        if (reason || !remote_is_busy(reply->status) || attempt == remote->retries)
            return reason;
        back_off(remote, attempt);
    }
}
