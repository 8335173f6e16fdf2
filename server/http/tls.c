#include "http/tls.h"

#include <gnutls/gnutls.h>

static gnutls_datum_t datum_of(const Buffer *buffer)
{
    return (gnutls_datum_t){(unsigned char *)buffer->bytes, (unsigned)buffer->size};
}

/* libmicrohttpd would only fail to start, and not say why. */
static int try_pair(const Tls *tls)
{
    gnutls_certificate_credentials_t credentials = NULL;
    int status = gnutls_certificate_allocate_credentials(&credentials);
    if (status < 0)
        return status;
    gnutls_datum_t certificate = datum_of(&tls->certificate), key = datum_of(&tls->key);
    status = gnutls_certificate_set_x509_key_mem(credentials, &certificate, &key, GNUTLS_X509_FMT_PEM);
    gnutls_certificate_free_credentials(credentials);
    return status;
}

bool tls_load(Tls *tls, const Settings *settings, Failure *failure)
{
    if (!failure_read_file(failure, "--tls-certificate", settings->tls_certificate, &tls->certificate) ||
        !failure_read_file(failure, "--tls-key", settings->tls_key, &tls->key))
        return false;
    int status = try_pair(tls);
    return status >= 0 || failure_set(failure, "Cannot use the certificate %s with the key %s: %s",
                                      settings->tls_certificate, settings->tls_key, gnutls_strerror(status));
}

void tls_release(Tls *tls)
{
    buffer_release(&tls->certificate);
    buffer_release(&tls->key);
}
