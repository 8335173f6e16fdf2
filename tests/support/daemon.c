#include "support/daemon.h"

#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { MOST_VARIABLES = 8, CALL_SECONDS = 120 };

Daemon daemon_start(const char *const *arguments, const char *const *variables)
{
    const char *all_variables[MOST_VARIABLES + 3] = {"VKVET_LISTEN=127.0.0.1:0", "VKVET_LOG=off"};
    for (size_t i = 0; variables && variables[i] && i < MOST_VARIABLES; i++)
        all_variables[i + 2] = variables[i];
    int ends[2];
    assert_int_equal(pipe(ends), 0);
    Daemon daemon = {
        process_start(&(Launch){"vkvetd", arguments, all_variables}, STDIN_FILENO, ends[1], STDERR_FILENO)};
    close(ends[1]);
    FILE *output = fdopen(ends[0], "r");
    assert_int_equal(fscanf(output, "vkvetd: listening on %63s", daemon.url), 1);
    fclose(output);
    daemon.curl = curl_easy_init();
    return daemon;
}

void daemon_stop(Daemon *daemon, int signal_number)
{
    assert_int_equal(kill(daemon->process, signal_number), 0);
    assert_int_equal(process_wait(daemon->process), 0);
    curl_easy_cleanup(daemon->curl);
}

static void set_request(Job *job, const Daemon *daemon, const HttpCall *call)
{
    CURL *curl = daemon->curl;
    curl_easy_reset(curl);
    curl_easy_setopt(curl, CURLOPT_URL, job_printf(job, "%s%s", daemon->url, call->path));
    curl_easy_setopt(curl, CURLOPT_NOPROXY, "*");
    if (daemon->certificate)
        curl_easy_setopt(curl, CURLOPT_CAINFO, daemon->certificate);
    curl_easy_setopt(curl, CURLOPT_TIMEOUT, (long)CALL_SECONDS);
    curl_easy_setopt(curl, CURLOPT_CUSTOMREQUEST, call->method);
    curl_easy_setopt(curl, CURLOPT_NOBODY, (long)(call->method && strcmp(call->method, "HEAD") == 0));
    if (call->body) {
        curl_easy_setopt(curl, CURLOPT_POSTFIELDSIZE, (long)(call->size ? call->size : strlen(call->body)));
        curl_easy_setopt(curl, CURLOPT_POSTFIELDS, call->body);
    }
}

HttpAnswer daemon_call(Job *job, const Daemon *daemon, HttpCall call)
{
    set_request(job, daemon, &call);
    struct curl_slist *list = NULL;
    for (const char *const *header = call.headers; header && *header; header++)
        list = curl_slist_append(list, *header);
    HttpAnswer answer = {0};
    char *headers = NULL, *body = NULL;
    size_t headers_size = 0;
    FILE *header_stream = open_memstream(&headers, &headers_size), *body_stream = open_memstream(&body, &answer.size);
    curl_easy_setopt(daemon->curl, CURLOPT_HTTPHEADER, list);
    curl_easy_setopt(daemon->curl, CURLOPT_HEADERDATA, header_stream);
    curl_easy_setopt(daemon->curl, CURLOPT_WRITEDATA, body_stream);
    CURLcode outcome = curl_easy_perform(daemon->curl);
    curl_slist_free_all(list);
    fclose(header_stream);
    fclose(body_stream);
    job_defer(job, free, headers);
    job_defer(job, free, body);
    if (outcome != CURLE_OK)
        fail_msg("%s: %s", call.path, curl_easy_strerror(outcome));
    curl_easy_getinfo(daemon->curl, CURLINFO_RESPONSE_CODE, &answer.status);
    curl_easy_getinfo(daemon->curl, CURLINFO_NUM_CONNECTS, &answer.new_connections);
    answer.headers = headers;
    answer.body = body;
    answer.json = json_loadb(body, answer.size, 0, NULL);
    return answer;
}

HttpAnswer daemon_refuses(Job *job, const Daemon *daemon, HttpCall call, int status, const char *cause)
{
    HttpAnswer answer = daemon_call(job, daemon, call);
    assert_int_equal(answer.status, status);
    assert_contains(answer.headers, "Content-Type: application/problem+json\r\n");
    assert_int_equal(json_integer_value(json_object_get(answer.json, "status")), status);
    assert_contains(json_string_value(json_object_get(answer.json, "detail")), cause);
    return answer;
}
