/* The ceiling for the daemon: a server on one thread that only parses each body with jansson. */
#include <arpa/inet.h>
#include <jansson.h>
#include <microhttpd.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

typedef struct Upload {
    size_t size;
    char bytes[1 << 16];
} Upload;

static enum MHD_Result answer(void *reply, struct MHD_Connection *connection, const char *url, const char *method,
                              const char *version, const char *data, size_t *size, void **state)
{
    (void)url, (void)method, (void)version;
    Upload *upload = *state;
    if (!upload) {
        *state = upload = malloc(sizeof *upload);
        if (upload)
            upload->size = 0;
        return upload ? MHD_YES : MHD_NO;
    }
    if (*size > sizeof upload->bytes - upload->size)
        return MHD_NO;
    if (*size) {
        memcpy(upload->bytes + upload->size, data, *size);
        upload->size += *size;
        *size = 0;
        return MHD_YES;
    }
    json_t *json = json_loadb(upload->bytes, upload->size, 0, NULL);
    unsigned status = json ? MHD_HTTP_OK : MHD_HTTP_BAD_REQUEST;
    json_decref(json);
    return MHD_queue_response(connection, status, reply);
}

static void finish(void *unused, struct MHD_Connection *connection, void **state, enum MHD_RequestTerminationCode code)
{
    (void)unused, (void)connection, (void)code;
    free(*state);
}

int main(void)
{
    struct sockaddr_in loopback = {.sin_family = AF_INET, .sin_addr.s_addr = htonl(INADDR_LOOPBACK)};
    struct MHD_Response *reply = MHD_create_response_from_buffer(2, "{}", MHD_RESPMEM_PERSISTENT);
    struct MHD_Daemon *daemon =
        MHD_start_daemon(MHD_USE_AUTO_INTERNAL_THREAD, 0, NULL, NULL, answer, reply, MHD_OPTION_SOCK_ADDR, &loopback,
                         MHD_OPTION_NOTIFY_COMPLETED, finish, NULL, MHD_OPTION_END);
    if (!daemon)
        return EXIT_FAILURE;
    printf("http://127.0.0.1:%u\n", MHD_get_daemon_info(daemon, MHD_DAEMON_INFO_BIND_PORT)->port);
    (void)fflush(stdout);
    pause();
    return EXIT_SUCCESS;
}
