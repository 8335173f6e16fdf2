/* What libmicrohttpd calls as a connection and each of its requests go on. */
#pragma once

#include <microhttpd.h>

void callback_on_connection(void *server, struct MHD_Connection *handle, void **peer,
                            enum MHD_ConnectionNotificationCode event);
void *callback_on_first_line(void *unused, const char *target, struct MHD_Connection *handle);
enum MHD_Result callback_on_progress(void *unused, struct MHD_Connection *handle, const char *path, const char *method,
                                     const char *version, const char *bytes, size_t *size, void **state);
void callback_on_end(void *unused, struct MHD_Connection *handle, void **state, enum MHD_RequestTerminationCode why);
