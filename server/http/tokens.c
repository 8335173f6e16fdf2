#include "http/tokens.h"

#include <gnutls/crypto.h>
#include <gnutls/gnutls.h>
#include <string.h>
#include <strings.h>

/* Those of RFC 6750. */
static const char token_letters[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-._~+/=";

static bool make_digest(Token *token, const char *text, size_t length)
{
    return gnutls_hash_fast(GNUTLS_DIG_SHA256, text, length, token->digest) == 0;
}

/* Returns what is wrong with the line, or NULL. */
static const char *read_line(const char *text, unsigned line, Buffer *list)
{
    text += strspn(text, " \t");
    size_t length = strspn(text, token_letters);
    size_t blanks = strspn(text + length, " \t\r");
    char next = text[length + blanks];
    bool is_comment = next == '#' && (blanks > 0 || length == 0);
    if (next != '\n' && next != '\0' && !is_comment)
        return "Expected one token of letters, digits and -._~+/=, and after it at most a # comment";
    Token token = {.line = line};
    if (length > 0 && !(make_digest(&token, text, length) && buffer_append(list, &token, sizeof token)))
        return "Out of memory";
    return NULL;
}

static bool read_tokens(const Buffer *file, const char *path, Buffer *list, Failure *failure)
{
    if (strlen(file->bytes) != file->size)
        return failure_set(failure, "%s is not plain text: save it as UTF-8.", path);
    const char *text = file->bytes + (strncmp(file->bytes, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0);
    for (unsigned line = 1; *text; line++) {
        const char *fault = read_line(text, line, list);
        if (fault)
            return failure_set(failure, "%s:%u: %s.", path, line, fault);
        text += strcspn(text, "\n");
        text += *text == '\n';
    }
    return list->size > 0 || failure_set(failure, "%s has no token.", path);
}

bool tokens_load(Tokens *tokens, const char *path, Failure *failure)
{
    Buffer file = {0}, list = {0};
    bool is_read = failure_read_file(failure, "--tokens", path, &file) && read_tokens(&file, path, &list, failure);
    if (is_read) {
        pthread_mutex_lock(&tokens->lock);
        Buffer old = tokens->list;
        tokens->list = list;
        list = old;
        pthread_mutex_unlock(&tokens->lock);
    }
    if (file.bytes)
        gnutls_memset(file.bytes, 0, file.size);
    buffer_release(&file);
    buffer_release(&list);
    return is_read;
}

void tokens_release(Tokens *tokens)
{
    buffer_release(&tokens->list);
}

/* Digests are of one length and every one is compared whole, so the time says nothing of any token. */
Token tokens_find(Tokens *tokens, const char *authorization)
{
    static const char scheme[] = "Bearer ";
    Token sent = {0};
    if (!authorization || strncasecmp(authorization, scheme, strlen(scheme)) != 0)
        return sent;
    const char *text = authorization + strlen(scheme);
    text += strspn(text, " ");
    size_t length = strcspn(text, " \t");
    if (text[length + strspn(text + length, " \t")])
        return sent;
    if (!make_digest(&sent, text, length))
        return (Token){.is_undecided = true};
    pthread_mutex_lock(&tokens->lock);
    const Token *known = (const Token *)tokens->list.bytes;
    for (size_t i = 0; i < tokens->list.size / sizeof *known; i++) {
        unsigned is_same = gnutls_memcmp(known[i].digest, sent.digest, sizeof sent.digest) == 0;
        sent.line = (known[i].line & (0 - is_same)) | (sent.line & (is_same - 1));
    }
    pthread_mutex_unlock(&tokens->lock);
    return sent;
}
