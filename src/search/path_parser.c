/* Reads a path against the value, since what may come next depends on what is there. */
#include "search/path_parser.h"

#include "base/suggest.h"
#include "base/work.h"
#include "print/key_path.h"
#include "print/show.h"
#include "syntax/lexer.h"
#include "view/listing.h"

#include <ctype.h>
#include <inttypes.h>
#include <string.h>

enum {
    GLANCE_COLUMNS = 40
};

typedef struct Walk {
    const View *view;
    const char *at;
    Path path;
    Node node;
    Error *error;
    bool is_from_block;
} Walk;

static bool is_name_character(char character) {
    return isalnum((uint8_t)character) || character == '_' || character == '\'' ||
           (uint8_t)character >= 0x80;
}

/* In ASCII, a byte of a name is printed as \ddd. */
static char next_byte(const char **at) {
    const char *text = *at;
    const bool is_escape = text[0] == '\\' && strspn(text + 1, "0123456789") >= 3;
    *at += is_escape ? 4 : 1;
    return (char)(is_escape ? (text[1] - '0') * 100 + (text[2] - '0') * 10 + (text[3] - '0')
                            : text[0]);
}

static bool take(Walk *walk, const char *word) {
    const char *at = walk->at;
    for (; *word != '\0'; word++)
        if (next_byte(&at) != *word)
            return false;
    const char *after = at;
    if (is_name_character(word[-1]) && is_name_character(next_byte(&after)))
        return false;
    walk->at = at;
    return true;
}

static bool take_number(Walk *walk, uint64_t *number) {
    char *end = NULL;
    if (!isdigit((uint8_t)*walk->at))
        return false;
    *number = strtoull(walk->at, &end, 10);
    walk->at = end;
    return true;
}

static bool descend(Walk *walk, uint64_t field) {
    Path_push(&walk->path, &walk->node, field);
    walk->node = Node_field(walk->view, &walk->node, field);
    return true;
}

/* "PATH is VALUE, which ": the caller says what it lacks. */
static void begin_refusal(const Walk *walk) {
    Text text = {0};
    KeyPath_print_short(&text, walk->view, &walk->path);
    Text_add(&text, " is ");
    Show_glance(&text, walk->view, &walk->node, GLANCE_COLUMNS);
    Error_set(walk->error, "%s, which ", Text_string(&text));
    Text_free(&text);
}

static bool refuse_syntax(const Walk *walk) {
    return Error_set(walk->error, "a path is like .users[0].age, and cannot go on with \"%s\"",
                     walk->at);
}

static bool refuse_number(const Walk *walk, const char *noun, uint64_t number, uint64_t count) {
    begin_refusal(walk);
    return Error_append(walk->error, "has no %s %" PRIu64 ": it has %" PRIu64 ", numbered from 0",
                        noun, number, count);
}

static size_t name_length(const Walk *walk) {
    size_t length = *walk->at == '`';
    while (is_name_character(walk->at[length]))
        length++;
    return length;
}

static bool refuse_name(Walk *walk) {
    if (name_length(walk) == 0)
        return refuse_syntax(walk);
    char *name = Memory_substring(walk->at, name_length(walk));
    const Form *form = walk->node.form;
    Suggestion suggestion = {.typed = name};
    for (uint32_t i = 0; form != NULL && i < form->size; i++)
        if (Form_field(form, i) != NULL && Form_field(form, i)->name != NULL)
            Suggestion_consider(&suggestion, Form_field(form, i)->name);
    if (form != NULL && form->name != NULL)
        Suggestion_consider(&suggestion, form->name);
    begin_refusal(walk);
    Error_append(walk->error, "has no .%s%s", name,
                 walk->node.type == NULL ? " (without a type, fields are numbers)" : "");
    Suggestion_append(&suggestion, walk->error);
    Memory_free(name);
    return false;
}

static bool is_list(const Walk *walk) {
    const Form *form = walk->node.form;
    return form != NULL &&
           (form->kind == FORM_CONS ||
            (form->kind == FORM_CONSTANT && form->constructor != NULL &&
             Shape_of(walk->view->types, form->type)->definition->presentation == PRESENT_LIST));
}

static bool follow_element(Walk *walk, uint64_t index, bool is_tail) {
    const Walk start = *walk;
    if (!is_list(walk)) {
        if (is_tail) {
            begin_refusal(walk);
            return Error_append(walk->error, "is no list");
        }
        const uint64_t count = Node_field_count(&walk->node);
        return index < count ? descend(walk, index) : refuse_number(walk, "element", index, count);
    }
    uint64_t passed = 0;
    for (; Node_is(&walk->node, FORM_CONS); passed++) {
        if (passed == index)
            return is_tail || descend(walk, 0);
        if (passed > walk->view->value->object_count || !Work_continues("following", passed, index))
            return Error_set(walk->error, "gave up following the list to element %" PRIu64, index);
        (void)descend(walk, 1);
    }
    if (is_tail && passed == index)
        return true;
    walk->node = start.node;
    walk->path.hops.count = start.path.hops.count;
    return refuse_number(walk, "element", index, passed);
}

/* The elements of a map, a set, a table, a queue or a stack are numbered as they are listed. */
static bool follow_listed(Walk *walk, uint64_t index) {
    Listing *listing = Listing_open(walk->view, &walk->node);
    Child child;
    const bool is_found = Listing_get(listing, index, &child);
    if (is_found) {
        Child_extend_path(&walk->path, &child);
        walk->node = child.node;
    } else {
        (void)refuse_number(walk, "element", index, Listing_count(listing));
    }
    Listing_close(listing);
    return is_found;
}

/* A key as it was typed. */
typedef struct TypedKey {
    const char *text;
    bool is_string;
    Bytes string;
    const char *end; /* after its bracket, once that is known */
} TypedKey;

static bool read_string_key(Walk *walk, TypedKey *key) {
    const Source source = Source_of_string(key->text);
    const Token token = Lexer_token_from(&source, 0);
    if (token.kind != TOKEN_STRING || key->text[token.end] != ']')
        return refuse_syntax(walk);
    key->end = key->text + token.end + 1;
    return Token_decode(&source, token, &key->string, walk->error);
}

/* Where a typed key ends, if it is `printed`; else NULL. Blanks count only beside quotes. */
static const char *end_of_key(const char *typed, const char *printed) {
    for (const bool has_quotes = strpbrk(printed, "\"'") != NULL;; printed++) {
        if (!has_quotes) {
            typed += strspn(typed, " ");
            printed += strspn(printed, " ");
        }
        if (*printed == '\0')
            return *typed == ']' ? typed + 1 : NULL;
        const char *escaped = typed;
        typed = (uint8_t)*printed >= 0x80 && next_byte(&escaped) == *printed ? escaped
                : *typed == *printed                                         ? typed + 1
                                                                             : NULL;
        if (typed == NULL)
            return NULL;
    }
}

static bool is_typed_key(const View *view, const Node *node, TypedKey *key) {
    if (key->is_string)
        return node->item.kind == ITEM_STRING && node->item.size == key->string.count &&
               (node->item.size == 0 || memcmp(Value_payload(view->value, &node->item),
                                               key->string.at, node->item.size) == 0);
    Text printed = {0};
    const char *end = KeyPath_print_key(&printed, view, node)
                          ? end_of_key(key->text, Text_string(&printed))
                          : NULL;
    Text_free(&printed);
    key->end = end != NULL ? end : key->end;
    return end != NULL;
}

/* Of a key that is bound twice, the binding that shows is listed last. */
static bool find_binding(Walk *walk, TypedKey *key, bool wants_key) {
    const Presentation presentation = Listing_presentation(walk->view, &walk->node);
    Listing *listing = Listing_open(walk->view, &walk->node);
    uint64_t found = UINT64_MAX;
    bool goes_on = true;
    Child child;
    while (goes_on && Listing_next(listing, &child)) {
        if (!child.is_rest &&
            is_typed_key(walk->view, child.has_key ? &child.key : &child.node, key))
            found = child.index;
        goes_on = Work_continues("following", child.index, 0);
    }
    const bool is_found = goes_on && found != UINT64_MAX && Listing_get(listing, found, &child);
    if (is_found) {
        Child_extend_path(&walk->path, &child);
        walk->node = wants_key && child.has_key ? child.key : child.node;
        walk->at = key->end;
        if (wants_key && child.has_key)
            VEC_LAST(walk->path.hops).field = (uint32_t)Listing_spine(presentation)->key;
    }
    Listing_close(listing);
    return is_found;
}

/* key = [ "key" ] "=" VALUE "]" | STRING "]" */
static bool follow_key(Walk *walk) {
    const bool wants_key = take(walk, "key");
    (void)take(walk, "=");
    TypedKey key = {.text = walk->at, .is_string = *walk->at == '"'};
    walk->node = Path_unwrap(&walk->path, walk->view, walk->node);
    const Presentation presentation = Listing_presentation(walk->view, &walk->node);
    const bool has_keys =
        presentation == PRESENT_MAP || presentation == PRESENT_SET || presentation == PRESENT_TABLE;
    const bool is_read = !key.is_string || read_string_key(walk, &key);
    const bool is_found = is_read && has_keys && find_binding(walk, &key, wants_key);
    VEC_FREE(key.string);
    if (is_found || !is_read)
        return is_found;
    if (!Work_report("following", 0, 0))
        return Error_interrupted(walk->error);
    begin_refusal(walk);
    if (!has_keys)
        return Error_append(walk->error, "is no map, set or table%s",
                            walk->node.type == NULL ? " (keys need a type)" : "");
    const size_t length = key.is_string ? (size_t)(key.end - key.text) - 1 : strcspn(key.text, "]");
    return Error_append(walk->error, "has no key %.*s", (int)length, key.text);
}

/* bracket = "[" NUMBER "]" | "[" NUMBER ".." "]" | "[" key */
static bool follow_bracket(Walk *walk) {
    uint64_t index = 0;
    if (KeyPath_is_at_key(walk->at - 1))
        return follow_key(walk);
    if (!take_number(walk, &index))
        return refuse_syntax(walk);
    const bool is_tail = take(walk, "..");
    if (!take(walk, "]"))
        return refuse_syntax(walk);
    walk->node = Path_unwrap(&walk->path, walk->view, walk->node);
    if (!is_tail && Presentation_is_container(Listing_presentation(walk->view, &walk->node)))
        return follow_listed(walk, index);
    return follow_element(walk, index, is_tail);
}

static bool take_field_name(Walk *walk, const Form *form, uint64_t *index) {
    for (*index = 0; *index < form->size; ++*index) {
        const Field *field = Form_field(form, *index);
        if (field != NULL && field->name != NULL && take(walk, field->name))
            return true;
    }
    return false;
}

/* constructor = NAME | NAME "." NUMBER | NAME "." FIELD, after its name */
static bool follow_arguments(Walk *walk, const Form *form) {
    const uint32_t count = form->size - form->hidden;
    uint64_t index = 0;
    if (count == 1 && (form->constructor == NULL || !form->constructor->is_record))
        return descend(walk, form->hidden);
    if (count == 0 || !take(walk, "."))
        return true;
    if (take_number(walk, &index))
        return index < count ? descend(walk, form->hidden + index)
                             : refuse_number(walk, "argument", index, count);
    return take_field_name(walk, form, &index) ? descend(walk, index) : refuse_name(walk);
}

static bool has_member(const Form *form, const char *name) {
    for (uint32_t i = 0; form != NULL && form->name == NULL && i < form->size; i++)
        if (Form_field(form, i) != NULL && strcmp(Form_field(form, i)->name, name) == 0)
            return true;
    return form != NULL && form->name != NULL && strcmp(form->name, name) == 0;
}

/* A shared block may be read at several types. `#12` alone gives it that of its first place, so a
 * name from another of them brings its own declaration. */
static void retype(Walk *walk) {
    Types *types = walk->view->types;
    char *name = Memory_substring(walk->at, name_length(walk));
    DeclList owners = {0};
    Decls_find_constructor(Types_decls(types), name, &owners);
    Decls_find_field(Types_decls(types), name, &owners);
    for (size_t i = 0; i < owners.count && !has_member(walk->node.form, name); i++) {
        const Node node =
            Node_of(walk->view, walk->node.item, Decl_any_instance(types, owners.at[i]));
        if (has_member(node.form, name))
            walk->node = node;
    }
    VEC_FREE(owners);
    Memory_free(name);
}

/* member = NUMBER | FIELD | constructor | "`" constructor */
static bool follow_member(Walk *walk, bool has_dot) {
    if (walk->is_from_block && (isalpha((uint8_t)*walk->at) || *walk->at == '_'))
        retype(walk);
    for (;; (void)descend(walk, 0)) {
        const Form *form = walk->node.form;
        const char *start = walk->at;
        uint64_t index = 0;
        if (form != NULL && form->name != NULL && form->kind != FORM_TREPR) {
            (void)take(walk, "`");
            if (take(walk, form->name))
                return follow_arguments(walk, form);
            walk->at = start;
        }
        if (form != NULL && take_field_name(walk, form, &index))
            return descend(walk, index);
        if (Node_is_wrapper(&walk->node))
            continue;
        if (!take_number(walk, &index))
            return refuse_name(walk);
        if (!has_dot && is_list(walk))
            return follow_element(walk, index, false);
        const uint64_t count = Node_field_count(&walk->node);
        return index < count ? descend(walk, index) : refuse_number(walk, "field", index, count);
    }
}

static void go_up(Walk *walk) {
    if (walk->path.is_cut) {
        Path whole = {0};
        Path_of_object(&whole, walk->view, walk->path.hops.at[0].block);
        if (walk->path.hops.at[0].run > 0 && whole.hops.count > 0)
            whole.hops.count--;
        for (size_t i = 0; i < walk->path.hops.count; i++)
            VEC_PUSH(whole.hops, walk->path.hops.at[i]);
        Path_free(&walk->path);
        walk->path = whole;
    }
    (void)Path_pop(&walk->path);
    walk->node = Path_node(walk->view, &walk->path);
}

/* steps = { "/" | ".." | "." member | member | bracket } */
static bool follow_steps(Walk *walk) {
    while (*walk->at != '\0') {
        if (take(walk, "/") || take(walk, "./") || take(walk, " "))
            continue;
        if (take(walk, "..")) {
            go_up(walk);
            continue;
        }
        const bool has_dot = take(walk, ".");
        if (*walk->at == '\0')
            break;
        for (int i = 0; i < MOST_WRAPPERS && Hop_is_silent(&(Hop){.form = walk->node.form}); i++)
            (void)descend(walk, 0);
        if (!(take(walk, "[") ? follow_bracket(walk) : follow_member(walk, has_dot)))
            return false;
    }
    return true;
}

/* block = "#" NUMBER | "p" NUMBER | "r" NUMBER */
static bool follow_from_block(Walk *walk) {
    const Value *value = walk->view->value;
    const char sigil = *walk->at++;
    uint64_t number = 0;
    if (!take_number(walk, &number))
        return refuse_syntax(walk);
    if (sigil == '#' && number >= value->object_count)
        return Error_set(walk->error,
                         "there is no block #%" PRIu64 ": the value has %" PRIu32
                         ", numbered from 0",
                         number, value->object_count);
    if (sigil != '#' && (number == 0 || number > value->shared_count))
        return Error_set(walk->error,
                         "there is no %c%" PRIu64 ": the value has %" PRIu32
                         " shared, numbered from 1",
                         sigil, number, value->shared_count);
    Path_of_object(&walk->path, walk->view,
                   sigil == '#' ? (ObjectId)number
                                : Graph_shared_object(walk->view->graph, (SharedId)number - 1));
    walk->node = Path_node(walk->view, &walk->path);
    walk->is_from_block = true;
    return follow_steps(walk);
}

static bool attempt(Path *path, const Path *start, Walk walk, bool (*follow)(Walk *)) {
    Path_copy(&walk.path, start);
    walk.node = Path_node(walk.view, &walk.path);
    const bool has_arrived = follow(&walk);
    if (has_arrived)
        Path_copy(path, &walk.path);
    Path_free(&walk.path);
    return has_arrived;
}

bool Path_follow(Path *path, const View *view, const char *text, Error *error) {
    static const Path root;
    Error other;
    Walk walk = {.view = view, .at = text + strspn(text, " \t"), .error = error};
    const char *at = walk.at;
    const bool names_block =
        at[0] == '#' || ((at[0] == 'p' || at[0] == 'r') && isdigit((uint8_t)at[1]) &&
                         !is_name_character(at[1 + strspn(at + 1, "0123456789")]));
    const bool is_as_printed = at[0] == '[' || (at[0] == '.' && at[1] != '.' && at[1] != '/');
    if (!names_block && !is_as_printed)
        return attempt(path, at[0] == '/' ? &root : path, walk, follow_steps);
    if (attempt(path, &root, walk, names_block ? follow_from_block : follow_steps))
        return true;
    walk.error = &other;
    return at[0] != '#' && attempt(path, path, walk, follow_steps);
}

bool Path_descend(Node *node, const View *view, const char *text, Error *error) {
    Walk walk = {.view = view, .at = text, .node = *node, .error = error};
    const bool has_arrived = follow_steps(&walk);
    if (has_arrived)
        *node = walk.node;
    Path_free(&walk.path);
    return has_arrived;
}
