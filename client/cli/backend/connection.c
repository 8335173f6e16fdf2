#include "cli/backend/connection.h"

#include "base/gzip.h"

#include <arpa/inet.h>
#include <curl/curl.h>
#include <string.h>
#include <strings.h>

enum { CONNECT_SECONDS = 10, SILENT_SECONDS = 300, LARGEST_REPLY = 1 << 30, LOOPBACK_NETWORK = 127 };

struct Connection {
    CURL *curl;
    CURLU *parts;
    struct curl_slist *headers; /* Content-Encoding, and then those of a plain body */
    const char *url, *name;
    const char *trust_source; /* the flag or the variables that name the CAs; or NULL */
    char error[CURL_ERROR_SIZE];
};

static void expect_set(Job *job, CURLcode code, const char *option)
{
    if (code != CURLE_OK)
        job_fail(job,
                 (Problem){.detail = job_printf(job, "libcurl cannot set %s: %s.", option, curl_easy_strerror(code))});
}

#define SET(job, connection, option, value)                                                                            \
    expect_set(job, curl_easy_setopt((connection)->curl, option, value), #option)

static void close_connection(void *resource)
{
    Connection *connection = resource;
    curl_easy_cleanup(connection->curl);
    curl_url_cleanup(connection->parts);
    curl_slist_free_all(connection->headers);
    curl_global_cleanup();
}

/* "" if the URL has no such part. */
static char *url_part(Job *job, CURLU *parts, CURLUPart which)
{
    char *part = NULL;
    if (curl_url_get(parts, which, &part, 0) == CURLUE_OUT_OF_MEMORY)
        job_fail_for_memory(job, SHORTAGE_MACHINE);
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

static void read_url(Job *job, Connection *connection, const char *url)
{
    CURLU *parts = connection->parts;
    const char *whole = strstr(url, "://") ? url : job_printf(job, "http://%s", url);
    if (curl_url_set(parts, CURLUPART_URL, whole, 0) == CURLUE_OUT_OF_MEMORY)
        job_fail_for_memory(job, SHORTAGE_MACHINE);
    const char *scheme = url_part(job, parts, CURLUPART_SCHEME);
    if ((strcmp(scheme, "http") != 0 && strcmp(scheme, "https") != 0) || strpbrk(url, "?#"))
        job_fail(job, (Problem){.detail = "The server must be an http or https URL, such as http://127.0.0.1:8080."});
    connection->url = base_url(job, parts);
    curl_url_set(parts, CURLUPART_USER, NULL, 0);
    curl_url_set(parts, CURLUPART_PASSWORD, NULL, 0);
    connection->name = base_url(job, parts);
    /* A proxy's loopback is not this machine's. */
    if (is_loopback(url_part(job, parts, CURLUPART_HOST)))
        SET(job, connection, CURLOPT_NOPROXY, "*");
}

static size_t collect(char *bytes, size_t unit, size_t count, void *context)
{
    Buffer *body = context;
    return body->size < LARGEST_REPLY && buffer_append(body, bytes, unit * count) ? count : 0;
}

/* libcurl reads none of the variables itself. Their order is that of the curl program. */
static void choose_trust(Job *job, Connection *connection, const Options *options)
{
    const char *file = options->ca_file ? options->ca_file : options_variable("CURL_CA_BUNDLE"), *folder = NULL;
    if (file) {
        connection->trust_source = options->ca_file ? "--ca-file" : "CURL_CA_BUNDLE";
    } else {
        file = options_variable("SSL_CERT_FILE");
        folder = options_variable("SSL_CERT_DIR");
        if (file || folder)
            connection->trust_source = !folder ? "SSL_CERT_FILE"
                                       : file  ? "SSL_CERT_FILE and SSL_CERT_DIR"
                                               : "SSL_CERT_DIR";
    }
    if (file)
        SET(job, connection, CURLOPT_CAINFO, file);
    if (folder)
        SET(job, connection, CURLOPT_CAPATH, folder);
}

Connection *connection_open(Job *job, const Options *options, const char *token)
{
    Connection *connection = JOB_NEW(job, Connection);
    if (curl_global_init(CURL_GLOBAL_DEFAULT) == CURLE_OK) {
        *connection = (Connection){curl_easy_init(), curl_url(), curl_slist_append(NULL, "Content-Encoding: gzip")};
        job_defer(job, close_connection, connection);
    }
    if (!connection->curl || !connection->parts || !connection->headers ||
        !curl_slist_append(connection->headers, "Content-Type: application/json"))
        job_fail(job, (Problem){.detail = "libcurl did not start."});
    read_url(job, connection, options->server);
    if (strncmp(connection->url, "https:", strlen("https:")) == 0)
        choose_trust(job, connection, options);
    if (token) {
        SET(job, connection, CURLOPT_HTTPAUTH, CURLAUTH_BEARER);
        SET(job, connection, CURLOPT_XOAUTH2_BEARER, token);
    }
    SET(job, connection, CURLOPT_ERRORBUFFER, connection->error);
    SET(job, connection, CURLOPT_NOSIGNAL, 1L);
    SET(job, connection, CURLOPT_USERAGENT, "vkvet/" VKVET_VERSION);
    SET(job, connection, CURLOPT_ACCEPT_ENCODING, "");
    SET(job, connection, CURLOPT_CONNECTTIMEOUT, (long)CONNECT_SECONDS);
    SET(job, connection, CURLOPT_LOW_SPEED_LIMIT, 1L);
    SET(job, connection, CURLOPT_LOW_SPEED_TIME, (long)SILENT_SECONDS);
    SET(job, connection, CURLOPT_WRITEFUNCTION, collect);
    return connection;
}

const char *connection_name(const Connection *connection)
{
    return connection->name;
}

static void set_body(Job *job, Connection *connection, Bytes body)
{
    bool is_packed = gzip_has_magic(body.data, body.size);
    SET(job, connection, CURLOPT_HTTPHEADER, is_packed ? connection->headers : connection->headers->next);
    SET(job, connection, CURLOPT_POSTFIELDSIZE_LARGE, (curl_off_t)body.size);
    SET(job, connection, CURLOPT_POSTFIELDS, body.data);
}

void connection_prepare(Job *job, Connection *connection, RemoteRequest request)
{
    char *escaped = request.parameter ? curl_easy_escape(connection->curl, request.parameter, 0) : NULL;
    if (request.parameter && !escaped)
        job_fail_for_memory(job, SHORTAGE_MACHINE);
    job_defer(job, curl_free, escaped);
    SET(job, connection, CURLOPT_URL,
        job_printf(job, "%s%s%s", connection->url, request.route, escaped ? escaped : ""));
    SET(job, connection, CURLOPT_HTTPHEADER, NULL);
    SET(job, connection, CURLOPT_HTTPGET, 1L);
    SET(job, connection, CURLOPT_TIMEOUT, request.most_seconds);
    if (request.body)
        set_body(job, connection, *request.body);
}

static Mishap mishap_of(const Connection *connection, CURLcode code)
{
    double seconds = 0;
    switch (code) {
    case CURLE_OK:
        return MISHAP_NONE;
    case CURLE_SEND_ERROR:
    case CURLE_RECV_ERROR:
    case CURLE_GOT_NOTHING:
    case CURLE_PARTIAL_FILE:
    case CURLE_BAD_CONTENT_ENCODING:
    case CURLE_HTTP2:
    case CURLE_HTTP2_STREAM:
        return MISHAP_BROKEN;
    case CURLE_COULDNT_CONNECT:
    case CURLE_SSL_CONNECT_ERROR:
        return MISHAP_UNCONNECTED;
    case CURLE_WRITE_ERROR:
    case CURLE_OUT_OF_MEMORY:
        return MISHAP_OF_REQUEST;
    case CURLE_OPERATION_TIMEDOUT:
        curl_easy_getinfo(connection->curl, CURLINFO_TOTAL_TIME, &seconds);
        return seconds < SILENT_SECONDS ? MISHAP_LASTING : MISHAP_OF_REQUEST;
    default:
        return MISHAP_LASTING;
    }
}

static const char *explain(Job *job, const Connection *connection, CURLcode code)
{
    if (code == CURLE_WRITE_ERROR)
        return "There is no memory for the reply.";
    /* libcurl quotes a proxy's URL whole when it cannot use it. */
    bool may_show_password = strstr(connection->error, "proxy") && strchr(connection->error, '@');
    const char *words = *connection->error && !may_show_password ? connection->error : curl_easy_strerror(code);
    const char *reason = job_printf(job, "%s%s", words, words[strlen(words) - 1] == '.' ? "" : ".");
    if (code != CURLE_PEER_FAILED_VERIFICATION && code != CURLE_SSL_CACERT_BADFILE)
        return reason;
    if (connection->trust_source)
        return job_printf(job, "%s The CAs to trust came from %s.", reason, connection->trust_source);
    return job_printf(job, "%s To trust a private CA, give its certificate with --ca-file.", reason);
}

Attempt connection_try(Job *job, Connection *connection)
{
    Buffer *body = buffer_in_job(job);
    SET(job, connection, CURLOPT_WRITEDATA, body);
    CURLcode code = curl_easy_perform(connection->curl);
    long status = 0;
    curl_off_t retry_after = 0;
    curl_easy_getinfo(connection->curl, CURLINFO_RESPONSE_CODE, &status);
    if (status == 0)
        curl_easy_getinfo(connection->curl, CURLINFO_HTTP_CONNECTCODE, &status);
    curl_easy_getinfo(connection->curl, CURLINFO_RETRY_AFTER, &retry_after);
    return (Attempt){mishap_of(connection, code),
                     code == CURLE_OK ? NULL : explain(job, connection, code),
                     (int)status,
                     {body->size ? body->bytes : "", body->size},
                     (long)retry_after};
}
