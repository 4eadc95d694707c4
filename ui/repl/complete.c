#include "repl/complete.h"

#include "base/limit.h"
#include "cli/options.h"
#include "command/words.h"
#include "print/key_path.h"
#include "search/path_parser.h"
#include "session/settings.h"
#include "view/listing.h"

#include <stdio.h>
#include <string.h>

#include <readline/readline.h>

enum {
    MOST_CHILDREN_TRIED = 100000,
    MOST_PATHS = 200
};

/* The ways to finish the word being typed. */
typedef struct Offers {
    Session *session;
    const char *word;
    Arena arena;
    Words found;
    size_t handed; /* to readline so far */
    bool is_file;
} Offers;

/* readline's callbacks take no context. */
static Session *current_session;
static Offers *current_offers;

static void offer_part(Offers *offers, const char *text, size_t length) {
    const size_t typed = strlen(offers->word);
    if (length >= typed && strncmp(text, offers->word, typed) == 0)
        VEC_PUSH(offers->found, Arena_substring(&offers->arena, text, length));
}

static void offer(Offers *offers, const char *text) {
    offer_part(offers, text, strlen(text));
}

/* "a|b|c" */
static void offer_choices(Offers *offers, const char *choices) {
    while (*choices != '\0') {
        const size_t length = strcspn(choices, "|");
        offer_part(offers, choices, length);
        choices += length + (choices[length] == '|');
    }
}

static void offer_commands(Offers *offers) {
    for (size_t i = 0; Command_at(i) != NULL; i++)
        offer(offers, Command_at(i)->name);
}

static void offer_options(Offers *offers, const Command *command) {
    for (size_t i = 0; i < Options_count(command->options); i++)
        offer(offers, command->options[i].name);
    offer_choices(offers, "--json|--help");
}

static void offer_rules(Offers *offers) {
    for (Rule rule = 0; rule < RULE_COUNT; rule++)
        offer(offers, Rule_name(rule));
}

static void offer_types(Offers *offers) {
    NameList names = {0};
    Decls_complete(offers->session->work.decls, offers->word, &names);
    for (size_t i = 0; i < names.count; i++)
        offer(offers, names.at[i]);
    VEC_FREE(names);
}

static void offer_children(Offers *offers, const Path *parent, size_t kept) {
    const View *view = &offers->session->work.view;
    const Node node = Path_node(view, parent);
    Listing *listing = Listing_open(view, &node);
    Text text = {0};
    Child child;
    for (size_t tried = 0; tried < MOST_CHILDREN_TRIED && offers->found.count < MOST_PATHS &&
                           Listing_next(listing, &child);
         tried++) {
        Text_truncate(&text, 0);
        Text_add_bytes(&text, offers->word, kept);
        KeyPath_print(&text, view, child.path);
        offer(offers, Text_string(&text));
        if (kept == 0 && offers->word[0] != '\0' && Text_string(&text)[0] == '.')
            offer(offers, Text_string(&text) + 1);
    }
    Text_free(&text);
    Listing_close(listing);
}

/* Offers what lies under the first `kept` bytes of the word, if they lead anywhere from `start`. */
static void offer_under(Offers *offers, const Path *start, size_t kept) {
    const char *text = Arena_substring(&offers->arena, offers->word, kept);
    Error ignored;
    Path parent = {0};
    Path_copy(&parent, start);
    if (kept == 0 || Path_follow(&parent, &offers->session->work.view, text, &ignored))
        offer_children(offers, &parent, kept);
    Path_free(&parent);
}

/* One hop may hold several dots, as .Node.2 does, so each cut is tried from the right. */
static void offer_paths(Offers *offers) {
    const char *word = offers->word;
    if (offers->session->work.view.value == NULL)
        return;
    for (size_t kept = strlen(word) + 1; kept-- > 0 && offers->found.count == 0;)
        if (kept == 0 || word[kept] == '.' || word[kept] == '[' || word[kept - 1] == '/')
            offer_under(offers, &offers->session->work.here, kept);
    if (offers->found.count == 0)
        offer_under(offers, &(Path){0}, 0);
}

static void offer_settings(Offers *offers, const char *previous) {
    if (Words_after(previous, "set") != NULL)
        offer_choices(offers, SETTINGS_NAMES);
    else if (Words_after(previous, "ascii") != NULL || Words_after(previous, "json") != NULL)
        offer_choices(offers, "on|off");
    else if (Words_after(previous, "limit") == NULL)
        offer_choices(offers, "ocaml|paper");
    else
        for (Limit limit = 0; limit < LIMIT_COUNT; limit++)
            offer(offers, Arena_printf(&offers->arena, "%s=", Limit_name(limit)));
}

static bool looks_like_path(const char *word) {
    return word[0] != '\0' && strchr("./[#", word[0]) != NULL;
}

static void offer_operand(Offers *offers, Operand operand, const char *previous) {
    switch (operand) {
    case OPERAND_FILE:
        offers->is_file = true;
        break;
    case OPERAND_TYPE:
        offer_types(offers);
        break;
    case OPERAND_PATH:
        offer_paths(offers);
        break;
    case OPERAND_COMMAND:
        offer_commands(offers);
        break;
    case OPERAND_BREAK:
        if (looks_like_path(offers->word)) {
            offer_paths(offers);
        } else {
            offer_rules(offers);
            offer_types(offers);
        }
        break;
    case OPERAND_RULES:
        offer_choices(offers, "ocaml|paper");
        if (offers->found.count == 0)
            offer_rules(offers);
        break;
    case OPERAND_SETTING:
        offer_settings(offers, previous);
        break;
    case OPERAND_NONE:
    case OPERAND_TEXT:
        break;
    }
}

/* The last word of the line that ends before `start`. */
static const char *word_before(const char *line, size_t start) {
    const char *previous = Words_skip_blanks(line);
    for (;;) {
        const char *next = Words_skip_blanks(previous + Words_first_length(previous));
        if (next >= line + start)
            return previous;
        previous = next;
    }
}

static void gather(Offers *offers, const char *line, size_t start) {
    if (Words_skip_blanks(line) >= line + start) {
        offer_commands(offers);
        return;
    }
    const Command *command = Command_of_line(line);
    if (command == NULL)
        return;
    const char *previous = word_before(line, start);
    const Option *option = Options_find(command->options, previous);
    if (option != NULL && option->argument != NULL) {
        offers->is_file = strcmp(option->argument, "FILE") == 0;
        if (strchr(option->argument, '|') != NULL)
            offer_choices(offers, option->argument);
    } else if (offers->word[0] == '-') {
        offer_options(offers, command);
    } else {
        offer_operand(offers, command->operand, previous);
    }
}

static char *hand_over(const char *word, int state) {
    (void)word;
    (void)state;
    Offers *offers = current_offers;
    return offers->handed < offers->found.count ? strdup(offers->found.at[offers->handed++]) : NULL;
}

typedef struct Request {
    Offers *offers;
    size_t start;
} Request;

static void gather_guarded(void *context) {
    const Request *request = context;
    gather(request->offers, rl_line_buffer, request->start);
}

static void drop_offers(void *context) {
    Offers *offers = ((const Request *)context)->offers;
    VEC_FREE(offers->found);
    Arena_free(&offers->arena);
}

/* A path, a module's name and NAME= all go on, so no blank is put after them. */
static bool goes_on(const char *word) {
    return strpbrk(word, "[=") != NULL || word[0] == '.' || word[strlen(word) - 1] == '.';
}

static char **complete(const char *word, int start, int end) {
    (void)end;
    Offers offers = {.session = current_session, .word = word};
    (void)Session_guard(current_session, gather_guarded, drop_offers,
                        &(Request){&offers, (size_t)start});
    const Command *command = start > 0 ? Command_of_line(rl_line_buffer) : NULL;
    if (offers.found.count > 0 &&
        (goes_on(offers.found.at[0]) || (command != NULL && command->operand == OPERAND_PATH)))
        rl_completion_suppress_append = 1;
    rl_attempted_completion_over = !offers.is_file;
    current_offers = &offers;
    char **matches = offers.is_file ? NULL : rl_completion_matches(word, hand_over);
    current_offers = NULL;
    VEC_FREE(offers.found);
    Arena_free(&offers.arena);
    return matches;
}

/* What parts words depends on the command: a quote opens a file's name, but not 'a. */
static char *choose_word_breaks(void) {
    static char blanks[] = " \t\n";
    static char file_breaks[] = " \t\n\"'";
    static char type_breaks[] = " \t\n()*,;:|<>=";
    const Command *command = Command_of_line(rl_line_buffer);
    const Operand operand = command != NULL ? command->operand : OPERAND_NONE;
    rl_completer_quote_characters = operand == OPERAND_FILE ? "\"'" : NULL;
    return operand == OPERAND_FILE ? file_breaks : operand == OPERAND_TYPE ? type_breaks : blanks;
}

void Complete_install(Session *session) {
    current_session = session;
    rl_attempted_completion_function = complete;
    rl_completion_word_break_hook = choose_word_breaks;
    rl_filename_quote_characters = " \t'";
}
