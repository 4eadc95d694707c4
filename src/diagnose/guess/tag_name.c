/* A tag's hash is its name read as a number in base 223, modulo 2^31. Adding multiples of 2^31 and
 * reading the digits back therefore lists the names that have it. */
#include "diagnose/guess/tag_name.h"

#include <string.h>

enum {
    BASE = 223,
    LONGEST_WORD = 6,
    LONGEST_LIKELY_WORD = 5,
    SMALLEST_OF_TWO_LETTERS = 'A' * BASE,
};

static const uint64_t MODULUS = UINT64_C(1) << 31;

static bool is_upper(int64_t c) {
    return c >= 'A' && c <= 'Z';
}

static bool is_lower(int64_t c) {
    return c >= 'a' && c <= 'z';
}

static bool is_name_character(char c) {
    return is_upper(c) || is_lower(c) || (c >= '0' && c <= '9') || c == '_';
}

static uint64_t power(size_t exponent) {
    uint64_t result = 1;
    while (exponent-- > 0)
        result *= BASE;
    return result;
}

static bool spell(uint64_t number, char *letters, size_t length) {
    for (size_t i = length; i-- > 0; number /= BASE) {
        if (number % BASE > 'z' || !is_name_character((char)(number % BASE)))
            return false;
        letters[i] = (char)(number % BASE);
    }
    letters[length] = '\0';
    return true;
}

/* A capital, then small letters with a vowel among any four; or a few capitals, as in GET. */
static bool is_word(const char *text) {
    const size_t length = strlen(text);
    if (length <= 4 && strspn(text, "ABCDEFGHIJKLMNOPQRSTUVWXYZ") == length)
        return true;
    size_t consonants = 0;
    for (size_t i = 0; i < length; i++) {
        if (i == 0 ? !is_upper(text[i]) : !is_lower(text[i]))
            return false;
        consonants = strchr("AEIOUaeiouy", text[i]) != NULL ? 0 : consonants + 1;
        if (consonants > 3)
            return false;
    }
    return true;
}

/* Of several words with one hash, the real one usually has the fewest rare letters. */
static size_t rarity(const char *word) {
    static const char BY_FREQUENCY[] = "etaoinrslcdupmhgbfywkvxzjq";
    size_t sum = 0;
    for (const char *at = word + 1; *at != '\0'; at++)
        sum += is_lower(*at) ? (size_t)(strchr(BY_FREQUENCY, *at) - BY_FREQUENCY) : 0;
    return sum;
}

static bool find_word(int32_t hash, size_t longest, TagName *name) {
    const uint64_t residue = (uint32_t)hash % MODULUS;
    for (size_t length = 1; length <= longest; length++) {
        const uint64_t end = ('Z' + 1) * power(length - 1);
        bool is_found = false;
        for (uint64_t number = residue; number < end; number += MODULUS) {
            TagName word;
            if (spell(number, word.text, length) && is_word(word.text) &&
                (!is_found || rarity(word.text) < rarity(name->text))) {
                *name = word;
                is_found = true;
            }
        }
        if (is_found)
            return true;
    }
    return false;
}

/* Tag_ and seven characters: about 1,800 such names have any given hash. */
static void make_up(int32_t hash, TagName *name) {
    static const char PREFIX[] = "Tag_";
    const size_t length = 7;
    uint64_t prefix = 0;
    for (const char *at = PREFIX; *at != '\0'; at++)
        prefix = prefix * BASE + (uint64_t)*at;
    const uint64_t first = 'a' * power(length - 1) + 'a' * power(length - 2);
    uint64_t number = first + ((uint32_t)hash - prefix * power(length) - first) % MODULUS;
    memcpy(name->text, PREFIX, sizeof PREFIX);
    while (!spell(number, name->text + strlen(PREFIX), length))
        number += MODULUS;
}

bool TagName_is_possible(int64_t hash) {
    const int64_t half = (int64_t)(MODULUS / 2);
    if (hash < -half || hash >= half)
        return false;
    return is_upper(hash) || hash >= SMALLEST_OF_TWO_LETTERS || hash <= -SMALLEST_OF_TWO_LETTERS;
}

bool TagName_is_likely(int32_t hash) {
    TagName name;
    return find_word(hash, LONGEST_LIKELY_WORD, &name) && strlen(name.text) > 2;
}

bool TagName_recover(int32_t hash, TagName *name) {
    if (find_word(hash, LONGEST_WORD, name))
        return true;
    make_up(hash, name);
    return false;
}
