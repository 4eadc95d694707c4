#include "typed_program.h"

#include "test.h"

const char TYPED_PROGRAM_DECLARATIONS[] =
    "type 'a tree = Leaf | Node of 'a tree * 'a list * 'a tree\n"
    "type 'a ring = { items : 'a list; next : 'a ring option }";

typedef enum Head {
    HEAD_INTEGER,
    HEAD_TEXT,
    HEAD_VARIABLE,
    HEAD_PAIR,
    HEAD_LIST,
    HEAD_OPTION,
    HEAD_TREE,
    HEAD_RING,
    HEAD_COUNT
} Head;

typedef struct Sort {
    Head head;
    uint32_t variable;
    const struct Sort *first;
    const struct Sort *second;
} Sort;

/* The variables from `generic` up to `generic_end` are generalised. Each occurs once. */
typedef struct Scope {
    uint32_t name;
    const Sort *sort;
    uint32_t generic;
    uint32_t generic_end;
    const struct Scope *outer;
} Scope;

typedef struct Author {
    uint64_t *seed;
    Text *out;
    uint32_t names;
    uint32_t variables;
    Arena arena;
} Author;

static bool chance(Author *author, uint32_t one_in) {
    return Test_random(author->seed, one_in) == 0;
}

static const Sort *make(Author *author, Head head, const Sort *first, const Sort *second) {
    const Sort sort = {head, head == HEAD_VARIABLE ? author->variables++ : 0, first, second};
    return Arena_copy(&author->arena, &sort, 1, sizeof sort);
}

static bool is_inhabited(const Sort *sort) {
    if (sort->head == HEAD_PAIR)
        return is_inhabited(sort->first) && is_inhabited(sort->second);
    return sort->head != HEAD_VARIABLE;
}

static const Sort *random_sort(Author *author, uint32_t depth) {
    const Head head = (Head)Test_random(author->seed, depth == 0 ? HEAD_PAIR : HEAD_COUNT);
    const Sort *first = head >= HEAD_PAIR ? random_sort(author, depth - 1) : NULL;
    return make(author, head, first, head == HEAD_PAIR ? random_sort(author, depth - 1) : NULL);
}

/* The same head over other leaves, so that one polymorphic name can serve both. */
static const Sort *vary(Author *author, const Sort *sort, Head (*leaf)(Author *author)) {
    if (sort == NULL)
        return NULL;
    if (sort->first == NULL)
        return chance(author, 4) ? sort : make(author, leaf(author), NULL, NULL);
    const Sort *first = vary(author, sort->first, leaf);
    return make(author, sort->head, first, vary(author, sort->second, leaf));
}

static Head any_leaf(Author *author) {
    return (Head)Test_random(author->seed, HEAD_PAIR);
}

static Head variable_leaf(Author *author) {
    (void)author;
    return HEAD_VARIABLE;
}

static const Sort *random_part(Author *author, const Sort *sort) {
    while (sort->first != NULL &&
           (sort->head == HEAD_PAIR ? !chance(author, 4) : chance(author, 3)))
        sort = sort->second != NULL && chance(author, 2) ? sort->second : sort->first;
    return sort;
}

static bool serves(const Scope *scope, const Sort *scheme, const Sort *sort) {
    if (scheme == NULL || (scheme->head == HEAD_VARIABLE && scheme->variable >= scope->generic &&
                           scheme->variable < scope->generic_end))
        return true;
    return scheme->head == sort->head && scheme->variable == sort->variable &&
           serves(scope, scheme->first, sort->first) && serves(scope, scheme->second, sort->second);
}

static void print_sort(Text *out, const Sort *sort) {
    static const char *const names[] = {"int",   "string",  "",      "",
                                        " list", " option", " tree", " ring"};
    if (sort->head == HEAD_VARIABLE)
        Text_printf(out, "'v%u", sort->variable);
    Text_add(out, sort->second != NULL ? "(" : "");
    if (sort->first != NULL)
        print_sort(out, sort->first);
    if (sort->second != NULL) {
        Text_add(out, " * ");
        print_sort(out, sort->second);
        Text_add(out, ")");
    }
    Text_add(out, names[sort->head]);
}

static void write_term(Author *author, const Scope *scope, const Sort *sort, uint32_t depth);

static void write_after(Author *author, const char *text, const Scope *scope, const Sort *sort,
                        uint32_t depth) {
    Text_add(author->out, text);
    write_term(author, scope, sort, depth > 0 ? depth - 1 : 0);
}

/* A term whose head is a constructor or a literal. */
static void write_data(Author *author, const Scope *scope, const Sort *sort, uint32_t depth) {
    const Sort *first = sort->first;
    const bool stops = depth == 0 || chance(author, 6);
    Text_add(author->out, "(");
    if (sort->head == HEAD_INTEGER || sort->head == HEAD_TEXT) {
        Text_printf(author->out, sort->head == HEAD_TEXT ? "\"%d\"" : "%d",
                    (int)Test_random(author->seed, 4) - 1);
    } else if (sort->head == HEAD_PAIR) {
        write_after(author, "", scope, first, depth);
        write_after(author, ", ", scope, sort->second, depth);
    } else if (sort->head == HEAD_RING) {
        write_after(author, "{ next = ", scope, make(author, HEAD_OPTION, sort, NULL), depth);
        write_after(author, "; items = ", scope, make(author, HEAD_LIST, first, NULL), depth);
        Text_add(author->out, " }");
    } else if (sort->head == HEAD_TREE && !stops) {
        write_after(author, "Node (", scope, sort, depth);
        write_after(author, ", ", scope, make(author, HEAD_LIST, first, NULL), depth / 2);
        write_after(author, ", ", scope, sort, depth);
        Text_add(author->out, ")");
    } else if (stops || !is_inhabited(first)) {
        Text_add(author->out, sort->head == HEAD_LIST   ? "[]"
                              : sort->head == HEAD_TREE ? "Leaf"
                                                        : "None");
    } else {
        write_after(author, sort->head == HEAD_OPTION ? "Some " : "", scope, first, depth);
        if (sort->head == HEAD_LIST)
            write_after(author, " :: ", scope, sort, depth);
    }
    Text_add(author->out, ")");
}

static void write_let(Author *author, const Scope *scope, const Sort *sort, uint32_t depth) {
    Scope inner = {.name = author->names++, .generic = author->variables, .outer = scope};
    const Sort *part = random_part(author, sort);
    inner.sort = vary(author, part, variable_leaf);
    inner.generic_end = author->variables;
    if (!is_inhabited(inner.sort))
        inner.sort = is_inhabited(part) ? part : sort;
    Text_printf(author->out, "(let x%u = ", inner.name);
    write_term(author, scope, inner.sort, depth - 1);
    Text_add(author->out, " in ");
    write_data(author, &inner, sort, depth);
    Text_add(author->out, ")");
}

static void write_fix(Author *author, const Scope *scope, const Sort *sort, uint32_t depth) {
    const Scope inner = {.name = author->names++, .sort = sort, .outer = scope};
    Text_printf(author->out, "(fix x%u = ", inner.name);
    write_data(author, &inner, sort, depth);
    Text_add(author->out, ")");
}

static void write_two_roots(Author *author, const Scope *scope, const Sort *sort, uint32_t depth) {
    const Sort *part = random_part(author, sort);
    part = is_inhabited(part) ? part : sort;
    const Scope one = {.name = author->names++, .sort = part, .outer = scope};
    const Scope both = {.name = author->names++, .sort = part, .outer = &one};
    Text_printf(author->out, "(let (x%u, x%u) = fix (x%u, x%u) = (", one.name, both.name, one.name,
                both.name);
    write_data(author, &both, part, depth - 1);
    Text_add(author->out, ", ");
    write_data(author, &both, part, depth - 1);
    Text_add(author->out, ") in ");
    write_data(author, &both, sort, depth);
    Text_add(author->out, ")");
}

static void write_term(Author *author, const Scope *scope, const Sort *sort, uint32_t depth) {
    for (const Scope *at = scope; at != NULL; at = at->outer) {
        if (serves(at, at->sort, sort) && !chance(author, 3)) {
            Text_printf(author->out, "x%u", at->name);
            return;
        }
    }
    static void (*const writers[])(Author *, const Scope *, const Sort *, uint32_t) = {
        write_data, write_let, write_let, write_fix, write_two_roots};
    writers[depth < 2 ? 0 : Test_random(author->seed, COUNT_OF(writers))](author, scope, sort,
                                                                          depth);
}

void TypedProgram_generate(uint64_t *seed, Text *program, Text *type) {
    Author author = {.seed = seed, .out = program};
    const Head head = (Head)(HEAD_LIST + Test_random(seed, HEAD_COUNT - HEAD_LIST));
    const Sort *half = make(&author, head, random_sort(&author, Test_random(seed, 3)), NULL);
    const Sort *sort = make(&author, HEAD_PAIR, half, vary(&author, half, any_leaf));
    (chance(&author, 2) ? write_let : write_term)(&author, NULL, sort, 4);
    print_sort(type, sort);
    Arena_free(&author.arena);
}
