#include "teach/course/marking.h"

#include "base/table.h"
#include "teach/calculator/calculation.h"
#include "teach/calculator/symbols.h"
#include "type/print.h"

#include <ctype.h>
#include <strings.h>

#define LETTERS "abcdefghijklmnopqrstuvwxyz0123456789"

char *Marking_squeeze(Notation notation, const char *string) {
    Text text = {.notation = notation};
    Text_add(&text, string);
    char *kept = Memory_string(Text_string(&text));
    char *end = kept;
    for (const char *at = kept; *at != '\0'; at++)
        if (!isspace((uint8_t)*at))
            *end++ = *at;
    *end = '\0';
    Text_free(&text);
    return kept;
}

typedef struct TypeMarking {
    Types *types;
    Table renamings[2]; /* from the reply's variables to the answer's, and back */
    Text path;
    const Type *culprit;
} TypeMarking;

static bool renames(TypeMarking *marking, const Type *given, const Type *wanted) {
    const uint64_t image = Table_get(&marking->renamings[0], given->id);
    const uint64_t origin = Table_get(&marking->renamings[1], wanted->id);
    Table_put(&marking->renamings[0], given->id, wanted->id);
    Table_put(&marking->renamings[1], wanted->id, given->id);
    return (image == 0 && origin == 0) || (image == wanted->id && origin == given->id);
}

/* Up to the names of variables. Where the answer has a ⊤ any variable will do, and a ⊤ in the reply
 * is a variable that comes once. */
static bool agrees(TypeMarking *marking, const Type *given, const Type *wanted) {
    marking->culprit = given;
    const bool is_open =
        given->kind == TYPE_VARIABLE || given->kind == TYPE_TOP || given->kind == TYPE_ANY;
    if (wanted->kind == TYPE_TOP)
        return is_open;
    if (wanted->kind == TYPE_VARIABLE && is_open && given->kind != TYPE_VARIABLE)
        given = Type_symbol(marking->types, Text_string(&marking->path), NULL, 0);
    if (wanted->kind == TYPE_VARIABLE)
        return is_open && renames(marking, given, wanted);
    if (!Type_same_head(given, wanted))
        return false;
    const size_t length = marking->path.bytes.count;
    for (uint32_t i = 0; i < given->arg_count; i++) {
        Text_printf(&marking->path, ".%u", i);
        if (!agrees(marking, given->args[i], wanted->args[i]))
            return false;
        Text_truncate(&marking->path, length);
    }
    return true;
}

static ReplyMark judge_type(Types *types, InputParser parse, const char *reply, const Type *wanted,
                            Text *remark) {
    Error error;
    const Type *given = parse(types, reply, &error);
    if (given == NULL) {
        Text_printf(remark, "%s\n", error.message);
        return REPLY_UNREAD;
    }
    TypeMarking marking = {.types = types};
    const bool is_right = agrees(&marking, given, wanted);
    if (!is_right) {
        Type_print(remark, given);
        Text_add(remark, " differs at ");
        Text_styled(remark, STYLE_PATH, "%s",
                    marking.path.bytes.count > 0 ? Text_string(&marking.path) : "the root");
        if (marking.culprit != given) {
            Text_add(remark, ", where it has ");
            const Style before = Text_style(remark, STYLE_HIGHLIGHT);
            Type_print(remark, marking.culprit);
            Text_style(remark, before);
        }
        Text_add(remark, ".\n");
    }
    Table_free(&marking.renamings[0]);
    Table_free(&marking.renamings[1]);
    Text_free(&marking.path);
    return is_right ? REPLY_RIGHT : REPLY_WRONG;
}

typedef struct NamedType {
    const char *name;
    const char *type;
} NamedType;

typedef VEC(NamedType) NamedTypes;

/* Each name stands before a colon, and its type runs to the next name. */
static NamedTypes read_environment(Arena *arena, const char *text) {
    NamedTypes entries = {0};
    const char *type = NULL;
    for (const char *colon = strchr(text, ':');; colon = strchr(colon + 1, ':')) {
        const char *end = colon != NULL ? colon : text + strlen(text);
        while (end > text && isspace((uint8_t)end[-1]))
            end--;
        const char *name = end;
        while (colon != NULL && name > text && isalnum((uint8_t)name[-1]))
            name--;
        const char *type_end = name;
        while (type != NULL && type_end > type && strchr(" ,;}", type_end[-1]) != NULL)
            type_end--;
        if (type != NULL)
            VEC_LAST(entries).type =
                Arena_substring(arena, type, type_end > type ? (size_t)(type_end - type) : 0);
        if (colon == NULL)
            return entries;
        VEC_PUSH(entries, (NamedType){Arena_substring(arena, name, (size_t)(end - name)), ""});
        type = colon + 1 + strspn(colon + 1, " ");
    }
}

static ReplyMark judge_entry(Types *types, const NamedTypes *given, NamedType wanted,
                             Text *remark) {
    Error ignored;
    const Type *type = Schema_parse(types, wanted.type, &ignored);
    for (size_t i = 0; type != NULL && i < given->count; i++) {
        if (strcmp(given->at[i].name, wanted.name) != 0)
            continue;
        const size_t length = remark->bytes.count;
        Text_printf(remark, "For %s, ", wanted.name);
        const ReplyMark mark = judge_type(types, Schema_parse, given->at[i].type, type, remark);
        if (mark == REPLY_RIGHT)
            Text_truncate(remark, length);
        return mark;
    }
    if (type != NULL)
        Text_printf(remark,
                    given->count == 0 ? "Write each entry as %s : TYPE.\n" : "%s is missing.\n",
                    wanted.name);
    return type != NULL && given->count == 0 ? REPLY_UNREAD : REPLY_WRONG;
}

/* The order is free, and a lone entry needs no name. */
static ReplyMark judge_environment(Types *types, const char *reply, const char *answer,
                                   Text *remark) {
    Arena arena = {0};
    NamedTypes wanted = read_environment(&arena, answer);
    NamedTypes given = read_environment(&arena, reply);
    if (given.count == 0 && wanted.count == 1)
        VEC_PUSH(given, (NamedType){wanted.at[0].name, reply});
    ReplyMark mark = REPLY_RIGHT;
    for (size_t i = 0; i < wanted.count && mark == REPLY_RIGHT; i++)
        mark = judge_entry(types, &given, wanted.at[i], remark);
    if (mark == REPLY_RIGHT && given.count != wanted.count) {
        Text_add(remark, "There are too many entries.\n");
        mark = REPLY_WRONG;
    }
    VEC_FREE(wanted);
    VEC_FREE(given);
    Arena_free(&arena);
    return mark;
}

/* For each letter, the set that it is in, as one bit a letter. False if something else is there. */
static bool read_sets(const char *text, uint64_t sets[sizeof LETTERS]) {
    uint64_t set = 0;
    for (const char *at = text;; at++) {
        if (strncmp(at, " and ", strlen(" and ")) == 0)
            at += strlen(" and");
        const char *letter = *at != '\0' ? strchr(LETTERS, tolower((uint8_t)*at)) : NULL;
        if (letter != NULL)
            set |= UINT64_C(1) << (letter - LETTERS);
        else if (strchr("{}()[]|;,' ", *at) == NULL)
            return false;
        for (size_t i = 0; i < sizeof LETTERS; i++)
            sets[i] = (set >> i & 1) != 0 ? set : sets[i];
        set = strchr("})]|;", *at) != NULL ? 0 : set;
        if (*at == '\0')
            return true;
    }
}

static bool is_sets(const char *answer) {
    for (const char *at = answer; *at != '\0'; at++)
        if (isalnum((uint8_t)at[0]) && isalnum((uint8_t)at[1]))
            return false;
    return answer[0] == '{' && strchr(answer, ';') == NULL &&
           read_sets(answer, (uint64_t[sizeof LETTERS]){0});
}

static ReplyMark judge_sets(const char *reply, const char *answer, Text *remark) {
    uint64_t given[sizeof LETTERS] = {0};
    uint64_t wanted[sizeof LETTERS] = {0};
    (void)read_sets(answer, wanted);
    if (!read_sets(reply, given)) {
        Text_add(remark, "Write each set as {x, y}.\n");
        return REPLY_UNREAD;
    }
    for (int is_about_company = 0; is_about_company <= 1; is_about_company++) {
        for (size_t i = 0; i < sizeof LETTERS; i++) {
            if (is_about_company ? given[i] == wanted[i] : (given[i] == 0) == (wanted[i] == 0))
                continue;
            Text_printf(remark, "Look at %c again: %s.\n", LETTERS[i],
                        given[i] == 0    ? "it is missing"
                        : wanted[i] == 0 ? "it does not belong"
                                         : "its set is another");
            return REPLY_WRONG;
        }
    }
    return REPLY_RIGHT;
}

static bool is_path(const char *text) {
    return text[0] == '.' || (text[0] == '[' && isdigit((uint8_t)text[1]));
}

/* Both are squeezed. The first dot may be left out. */
static ReplyMark judge_path(const char *reply, const char *answer, Text *remark) {
    const bool is_yes =
        strncasecmp(reply, "yes", strlen("yes")) == 0 || strcasecmp(reply, "y") == 0;
    if (is_yes || (!is_path(reply) && !isdigit((uint8_t)reply[0]) && !isupper((uint8_t)reply[0]))) {
        Text_add(remark, is_yes ? "" : "Give the place, such as .1.0\n");
        return is_yes ? REPLY_WRONG : REPLY_UNREAD;
    }
    const char *given = reply + (reply[0] == '.');
    const char *wanted = answer + (answer[0] == '.');
    size_t common = 0;
    for (size_t i = 0;; i++) {
        if (strchr(".[", given[i]) != NULL && strchr(".[", wanted[i]) != NULL)
            common = i;
        if (given[i] != wanted[i])
            break;
        if (given[i] == '\0')
            return REPLY_RIGHT;
    }
    if (common > 0)
        Text_printf(remark, "It is right as far as %s%.*s\n", given[0] == '[' ? "" : ".",
                    (int)common, given);
    return REPLY_WRONG;
}

/* The word at `at` as a truth value or a small number, from 0; or -1. */
static int rank_of_word(const char *at, bool is_number) {
    static const char *const truths[] = {"no", "yes", "n", "y", "false", "true", NULL};
    static const char *const numbers[] = {"zero", "one",   "two",   "three", "four", "five",
                                          "six",  "seven", "eight", "nine",  NULL};
    size_t length = 0;
    while (isalnum((uint8_t)at[length]))
        length++;
    if (is_number && length > 0 && length < 5 && strspn(at, "0123456789") == length)
        return (int)strtol(at, NULL, 10);
    const char *const *words = is_number ? numbers : truths;
    for (int i = 0; words[i] != NULL; i++)
        if (strlen(words[i]) == length && strncasecmp(at, words[i], length) == 0)
            return is_number ? i : i % 2;
    return -1;
}

/* The first such word of a sentence decides. */
static ReplyMark judge_word(const char *reply, int wanted, bool is_number, Text *remark) {
    if (is_path(reply))
        return REPLY_WRONG;
    for (const char *at = reply; *at != '\0'; at++) {
        const int given =
            at == reply || !isalnum((uint8_t)at[-1]) ? rank_of_word(at, is_number) : -1;
        if (given >= 0)
            return given == wanted ? REPLY_RIGHT : REPLY_WRONG;
    }
    Text_add(remark, is_number ? "Give a number.\n" : "Say yes or no.\n");
    return REPLY_UNREAD;
}

static ReplyMark judge_by_form(Types *types, const char *reply, const char *answer, Text *remark) {
    const bool is_word = answer[strspn(answer, LETTERS)] == '\0';
    for (int is_number = 0; is_word && is_number <= 1; is_number++)
        if (rank_of_word(answer, is_number) >= 0)
            return judge_word(reply, rank_of_word(answer, is_number), is_number, remark);
    if (strncmp(answer + strspn(answer, "{" LETTERS), " : ", strlen(" : ")) == 0)
        return judge_environment(types, reply, answer, remark);
    Error ignored;
    const Type *type = Schema_parse(types, answer, &ignored);
    if (type != NULL)
        return judge_type(types, Schema_parse, reply, type, remark);
    if (is_sets(answer))
        return judge_sets(reply, answer, remark);
    type = strchr(answer, '(') != NULL ? Symbols_parse(types, answer, &ignored) : NULL;
    return type != NULL ? judge_type(types, Symbols_parse, reply, type, remark) : REPLY_WRONG;
}

/* Without the marks that end a sentence or a phrase. A path may also come after some words. */
static char *core_of(const char *text, bool wants_path) {
    const char *last_word = strrchr(text, ' ');
    if (wants_path && isalpha((uint8_t)text[0]) && last_word != NULL && is_path(last_word + 1))
        text = last_word + 1;
    size_t length = strlen(text);
    while (length > 1 && strchr(" .;!", text[length - 1]) != NULL)
        length--;
    return Memory_substring(text, length);
}

ReplyMark Marking_judge(Types *types, const char *reply, const char *answer, Text *remark) {
    char *cores[] = {core_of(reply, is_path(answer) || strcmp(answer, "yes") == 0),
                     core_of(answer, false)};
    char *given = Marking_squeeze((Notation){.ascii = true}, cores[0]);
    char *wanted = Marking_squeeze((Notation){.ascii = true}, cores[1]);
    const ReplyMark mark = strcasecmp(given, wanted) == 0 ? REPLY_RIGHT
                           : is_path(wanted)              ? judge_path(given, wanted, remark)
                                             : judge_by_form(types, cores[0], answer, remark);
    Memory_free(cores[0]);
    Memory_free(cores[1]);
    Memory_free(given);
    Memory_free(wanted);
    return mark;
}
