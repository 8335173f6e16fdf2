#include "http/accept.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

typedef enum Match { MATCH_NONE, MATCH_ANY_TYPE, MATCH_ANY_SUBTYPE, MATCH_EXACT } Match;

typedef struct Rank {
    Match match;
    double weight;
} Rank;

/* The first of `stops` that is not within a quoted string, or the end. */
static const char *skip_to(const char *text, const char *stops)
{
    for (bool is_quoted = false; *text && (is_quoted || !strchr(stops, *text)); text++) {
        if (*text == '"')
            is_quoted = !is_quoted;
        else if (is_quoted && *text == '\\' && text[1])
            text++;
    }
    return text;
}

static bool is_named(const char *item, const char *name)
{
    size_t length = strcspn(item, ",; \t");
    return length == strlen(name) && strncasecmp(item, name, length) == 0;
}

static bool is_gzip(const char *item)
{
    return is_named(item, "gzip") || is_named(item, "x-gzip");
}

static Match match_range(const char *range, const char *type)
{
    size_t length = strcspn(range, ",; \t");
    size_t subtype = strcspn(type, "/") + 1;
    if (is_named(range, type) || (is_gzip(type) && is_gzip(range)))
        return MATCH_EXACT;
    if (length == subtype + 1 && strncasecmp(range, type, subtype) == 0 && range[subtype] == '*')
        return MATCH_ANY_SUBTYPE;
    return is_named(range, strchr(type, '/') ? "*/*" : "*") ? MATCH_ANY_TYPE : MATCH_NONE;
}

static double weight_of(const char *range)
{
    for (range = skip_to(range, ",;"); *range == ';'; range = skip_to(range, ",;")) {
        range += 1 + strspn(range + 1, " \t");
        if (strncasecmp(range, "q=", 2) == 0)
            return strtod(range + 2, NULL);
    }
    return 1;
}

static Rank rank_of(const char *header, const char *type)
{
    Rank rank = {MATCH_NONE, 0};
    for (const char *range = header; *range; range = skip_to(range, ",")) {
        range += strspn(range, ", \t");
        Match match = match_range(range, type);
        if (match > rank.match)
            rank = (Rank){match, weight_of(range)};
    }
    return rank;
}

bool accept_prefers(const char *header, const char *type, const char *usual)
{
    if (!header)
        return false;
    Rank first = rank_of(header, type), second = rank_of(header, usual);
    return first.weight > 0 &&
           (first.weight == second.weight ? first.match > second.match : first.weight > second.weight);
}

bool accept_wants_gzip(const char *header)
{
    double weight = header ? rank_of(header, "gzip").weight : 0;
    return weight > 0 && weight >= rank_of(header, "identity").weight;
}

Coding accept_coding(const char *header)
{
    Coding coding = CODING_NONE;
    for (const char *item = header; item && *item; item += strcspn(item, ", \t")) {
        item += strspn(item, ", \t");
        if (*item && !is_named(item, "identity"))
            coding = coding == CODING_NONE && is_gzip(item) ? CODING_GZIP : CODING_OTHER;
    }
    return coding;
}
