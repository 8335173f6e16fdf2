#define CURL_DISABLE_TYPECHECK
#include "faults/injector/board.h"

/* Versions of libcurl differ on whether its first parameter is const. */
#define curl_url_get url_get_as_declared
#include <curl/curl.h>
#include <stdarg.h>
#undef curl_url_get
#undef curl_easy_setopt

CURLUcode curl_url_get(CURLU *url, CURLUPart part, char **text, unsigned flags);

// clang-format off
FAILS(curl_global_init, CURLcode, (long flags), (flags), CURLE_FAILED_INIT, ENOMEM);
FAILS(curl_easy_init, CURL *, (void), (), NULL, ENOMEM);
FAILS(curl_easy_escape, char *, (CURL *curl, const char *text, int size), (curl, text, size), NULL, ENOMEM);
FAILS(curl_easy_perform, CURLcode, (CURL *curl), (curl),
      failure == ENOMEM ? CURLE_OUT_OF_MEMORY : failure == EMFILE ? CURLE_COULDNT_CONNECT : CURLE_RECV_ERROR,
      ENOMEM, EMFILE, ECONNRESET);
FAILS(curl_slist_append, struct curl_slist *, (struct curl_slist *list, const char *text), (list, text), NULL, ENOMEM);
FAILS(curl_url, CURLU *, (void), (), NULL, ENOMEM);
FAILS(curl_url_set, CURLUcode, (CURLU *url, CURLUPart part, const char *text, unsigned flags), (url, part, text, flags),
      CURLUE_OUT_OF_MEMORY, text ? ENOMEM : 0);
FAILS(curl_url_get, CURLUcode, (CURLU *url, CURLUPart part, char **text, unsigned flags), (url, part, text, flags),
      CURLUE_OUT_OF_MEMORY, ENOMEM);
// clang-format on

WRAP(curl_easy_setopt, CURLcode, (CURL * curl, CURLoption option, ...))
{
    va_list arguments;
    va_start(arguments, option);
    void *value = va_arg(arguments, void *); /* as wide as a long and a curl_off_t */
    va_end(arguments);
    return FAILURE_OF(curl_easy_setopt, ENOMEM) ? CURLE_OUT_OF_MEMORY : real_curl_easy_setopt(curl, option, value);
}
