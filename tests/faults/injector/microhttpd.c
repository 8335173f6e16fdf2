#include "faults/injector/board.h"

#include <microhttpd.h>

// clang-format off
FAILS(MHD_create_response_from_buffer, struct MHD_Response *, (size_t size, void *bytes,
      enum MHD_ResponseMemoryMode mode), (size, bytes, mode), NULL, ENOMEM);
FAILS(MHD_add_response_header, enum MHD_Result, (struct MHD_Response *response, const char *name, const char *value),
      (response, name, value), MHD_NO, ENOMEM);
FAILS(MHD_queue_response, enum MHD_Result, (struct MHD_Connection *connection, unsigned status,
      struct MHD_Response *response), (connection, status, response), MHD_NO, ECONNRESET);
// clang-format on

WRAP(MHD_start_daemon, struct MHD_Daemon *,
     (unsigned flags, uint16_t port, MHD_AcceptPolicyCallback admit, void *admit_context,
      MHD_AccessHandlerCallback handle, void *context, ...))
{
    if (FAILURE_OF(MHD_start_daemon, ENOMEM, EMFILE, EAGAIN))
        return NULL;
    va_list options;
    va_start(options, context);
    struct MHD_Daemon *daemon = MHD_start_daemon_va(flags, port, admit, admit_context, handle, context, options);
    va_end(options);
    return daemon;
}
