#include "base/suggest.h"

#include <ctype.h>
#include <string.h>

enum {
    LONGEST_NAME = 64
};

static size_t least(size_t a, size_t b) {
    return a < b ? a : b;
}

/* Edits between two names, where a swap of neighbours is one and a change of case none. */
static size_t edit_distance(const char *a, size_t a_length, const char *b, size_t b_length) {
    size_t cost[LONGEST_NAME + 1][LONGEST_NAME + 1];
    for (size_t i = 0; i <= a_length; i++) {
        for (size_t j = 0; j <= b_length; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = i + j;
                continue;
            }
            const bool differs = tolower((uint8_t)a[i - 1]) != tolower((uint8_t)b[j - 1]);
            cost[i][j] =
                least(least(cost[i - 1][j], cost[i][j - 1]) + 1, cost[i - 1][j - 1] + differs);
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                cost[i][j] = least(cost[i][j], cost[i - 2][j - 2] + 1);
        }
    }
    return cost[a_length][b_length];
}

void Suggestion_consider(Suggestion *suggestion, const char *candidate) {
    const size_t typed_length = strlen(suggestion->typed);
    const size_t length = strlen(candidate);
    if (typed_length > LONGEST_NAME || length > LONGEST_NAME ||
        strcmp(suggestion->typed, candidate) == 0)
        return;
    const size_t distance = edit_distance(suggestion->typed, typed_length, candidate, length);
    const size_t tolerated = typed_length < 2 ? 0 : typed_length < 5 ? 1 : typed_length < 9 ? 2 : 3;
    if (distance <= tolerated && (suggestion->best == NULL || distance < suggestion->distance)) {
        suggestion->best = candidate;
        suggestion->distance = distance;
    }
}

bool Suggestion_append(const Suggestion *suggestion, Error *error) {
    return suggestion->best != NULL && Error_append(error, "; did you mean %s?", suggestion->best);
}
