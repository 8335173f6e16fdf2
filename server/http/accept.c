#include "http/accept.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

typedef enum Match { MATCH_NONE, MATCH_ANY_TYPE, MATCH_ANY_SUBTYPE, MATCH_EXACT } Match;

typedef struct Rank {
    Match match;
    double weight;
} Rank;

static Match match_range(const char *range, const char *type)
{
    size_t length = strcspn(range, ",; \t");
    size_t subtype = strcspn(type, "/") + 1;
    if (length == strlen(type) && strncasecmp(range, type, length) == 0)
        return MATCH_EXACT;
    if (length == subtype + 1 && strncasecmp(range, type, subtype) == 0 && range[subtype] == '*')
        return MATCH_ANY_SUBTYPE;
    const char *any = strchr(type, '/') ? "*/*" : "*";
    return length == strlen(any) && strncmp(range, any, length) == 0 ? MATCH_ANY_TYPE : MATCH_NONE;
}

static double weight_of(const char *range)
{
    for (range += strcspn(range, ",;"); *range == ';'; range += strcspn(range, ",;")) {
        range += 1 + strspn(range + 1, " \t");
        if (strncasecmp(range, "q=", 2) == 0)
            return strtod(range + 2, NULL);
    }
    return 1;
}

static Rank rank_of(const char *header, const char *type)
{
    Rank rank = {MATCH_NONE, 0};
    for (const char *range = header; *range; range += strcspn(range, ",")) {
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

bool accept_allows_gzip(const char *header)
{
    return header && rank_of(header, "gzip").weight > 0;
}
