#include "paper.h"

#include "test.h"

const char PAPER_DECLARATIONS[] =
    "type 'a seq = S0 | S1 | Cons of 'a * 'a seq | Skip of 'a seq\n"
    "type 'a tree = T0 | T1 | Fork of 'a tree * 'a tree | Leaf of 'a\n"
    "type ('a, 'b) swap = W0 | W1 | Turn of ('b, 'a) swap * ('a, 'b) swap | Left of 'a\n"
    "type 'a nest = N0 | N1 | Deep of ('a * 'a) nest * 'a nest | Here of 'a\n";

static const PaperType top = {.head = PAPER_TOP};
static const PaperType bottom = {.head = PAPER_BOTTOM};

static int arity(PaperHead head) {
    return head <= PAPER_INT ? 0 : head == PAPER_PAIR || head == PAPER_SWAP ? 2 : 1;
}

static const PaperType *make(Arena *arena, PaperHead head, const PaperType *first,
                             const PaperType *second) {
    return Arena_copy(arena, &(PaperType){head, {first, second}}, 1, sizeof(PaperType));
}

/* Δ(T(τ…)): the type of a field under a tag. */
static const PaperType *field_type(Arena *arena, const PaperType *type, int tag, size_t field) {
    const PaperType *a = type->args[0];
    if (type->head == PAPER_PAIR)
        return type->args[field];
    if (tag == 1)
        return type->head == PAPER_SEQ ? type : a;
    if (field == 1 || type->head == PAPER_TREE)
        return type;
    if (type->head == PAPER_SEQ)
        return a;
    if (type->head == PAPER_SWAP)
        return make(arena, PAPER_SWAP, type->args[1], a);
    return make(arena, PAPER_NEST, make(arena, PAPER_PAIR, a, a), NULL);
}

void Paper_print_type(Text *out, const PaperType *type) {
    static const char *const names[] = {"⊤", "⊥", "int", "", " seq", " tree", " swap", " nest"};
    for (int i = 0; i < arity(type->head); i++) {
        Text_add(out, i == 0 ? "(" : type->head == PAPER_PAIR ? " * " : ", ");
        Paper_print_type(out, type->args[i]);
    }
    Text_printf(out, "%s%s", arity(type->head) > 0 ? ")" : "", names[type->head]);
}

const PaperType *Paper_anti_unify(Arena *arena, const PaperType *a, const PaperType *b) {
    REQUIRE(a != NULL && b != NULL);
    if (a->head == PAPER_BOTTOM || b->head == PAPER_BOTTOM)
        return a->head == PAPER_BOTTOM ? b : a;
    if (a->head != b->head)
        return &top;
    const PaperType *args[2] = {NULL, NULL};
    for (int i = 0; i < arity(a->head); i++)
        args[i] = Paper_anti_unify(arena, a->args[i], b->args[i]);
    return make(arena, a->head, args[0], args[1]);
}

bool Paper_is_instance(const PaperType *instance, const PaperType *general) {
    REQUIRE(instance != NULL && general != NULL);
    bool holds = general->head == PAPER_TOP || instance->head == general->head;
    for (int i = 0; holds && i < arity(general->head); i++)
        holds = Paper_is_instance(instance->args[i], general->args[i]);
    return holds;
}

const PaperType *Paper_random_type(Arena *arena, uint64_t *seed, int depth) {
    static const PaperHead heads[] = {PAPER_PAIR, PAPER_PAIR, PAPER_PAIR, PAPER_SEQ,  PAPER_TREE,
                                      PAPER_TREE, PAPER_TREE, PAPER_SWAP, PAPER_SWAP, PAPER_NEST};
    if (depth == 0)
        return Test_random(seed, 8) == 0 ? &top : make(arena, PAPER_INT, NULL, NULL);
    const PaperHead head = heads[Test_random(seed, COUNT_OF(heads))];
    const PaperType *first = Paper_random_type(
        arena, seed, head == PAPER_PAIR ? depth - 1 : (int)Test_random(seed, (uint32_t)depth));
    return make(arena, head, first,
                arity(head) == 2 ? Paper_random_type(arena, seed, depth - 1) : NULL);
}

typedef struct Generator {
    PaperCase *subject;
    uint64_t *seed;
    uint32_t size;
    const PaperType *made_for[PAPER_MOST_BLOCKS];
} Generator;

static Cell *generate(Generator *generator, const PaperType *type) {
    PaperCase *subject = generator->subject;
    uint64_t *seed = generator->seed;
    Cell *cell = ARENA_NEW(&subject->arena, Cell);
    for (int tries = 0; tries < 2 && subject->block_count > 0; tries++) {
        const uint32_t old = Test_random(seed, subject->block_count);
        if (Test_random(seed, 100) < (generator->made_for[old]->head == type->head ? 30 : 1))
            return subject->blocks[old];
    }
    const bool is_full =
        subject->block_count >= (type->head == PAPER_PAIR ? PAPER_MOST_BLOCKS : generator->size);
    if (type->head <= PAPER_INT || is_full ||
        (type->head != PAPER_PAIR && Test_random(seed, 8) == 0)) {
        cell->integer = Test_random(seed, 100) == 0 ? 2 : Test_random(seed, 2);
        return cell;
    }
    cell->kind = CELL_BLOCK;
    cell->tag = type->head != PAPER_PAIR && Test_random(seed, 6) == 0;
    cell->size = 2 - (size_t)cell->tag;
    cell->fields = ARENA_ARRAY(&subject->arena, Cell *, 2);
    generator->made_for[subject->block_count] = type;
    subject->blocks[subject->block_count++] = cell;
    for (size_t i = 0; i < cell->size; i++)
        cell->fields[i] = generate(generator, field_type(&subject->arena, type, cell->tag, i));
    return cell;
}

PaperCase Paper_random_case(uint64_t *seed) {
    PaperCase subject = {0};
    subject.type = Paper_random_type(&subject.arena, seed, 1 + (int)Test_random(seed, 3));
    Generator generator = {&subject, seed, 3 + Test_random(seed, 24), {0}};
    subject.root = generate(&generator, subject.type);
    return subject;
}

/* Sets of blocks are bit masks. */
typedef uint64_t Set;

typedef enum TermKind {
    TERM_INT,
    TERM_P,
    TERM_R,
    TERM_BLOCK,
    TERM_TUPLE, /* of the values that a let or a fix binds */
    TERM_LET,
    TERM_FIX,
} TermKind;

typedef struct Term {
    TermKind kind;
    int64_t number; /* the integer, or the block */
    Set bound;
    const struct Term *parts[PAPER_MOST_BLOCKS]; /* fields; a tuple's, by block; or v, then w */
} Term;

static bool has(Set set, uint32_t block) {
    return (set >> block & 1) != 0;
}

static uint32_t number_of(const PaperCase *subject, const Cell *cell) {
    uint32_t block = 0;
    while (block < subject->block_count && subject->blocks[block] != cell)
        block++;
    return block;
}

static uint32_t pointers_to(const PaperCase *subject, uint32_t target, Set from) {
    uint32_t count = target == 0;
    for (uint32_t block = 0; block < subject->block_count; block++)
        for (size_t i = 0; i < subject->blocks[block]->size; i++)
            count +=
                has(from, block) && subject->blocks[block]->fields[i] == subject->blocks[target];
    return count;
}

/* By one edge or more. */
static Set reached(const PaperCase *subject, uint32_t block, Set within, Set so_far) {
    for (size_t i = 0; i < subject->blocks[block]->size; i++) {
        const uint32_t next = number_of(subject, subject->blocks[block]->fields[i]);
        if (has(within, next) && !has(so_far, next))
            so_far = reached(subject, next, within, so_far | UINT64_C(1) << next);
    }
    return so_far;
}

static const Term *term_of(PaperCase *subject, const Cell *cell, Set open, bool is_pointer) {
    Term *term = ARENA_NEW(&subject->arena, Term);
    const uint32_t block = number_of(subject, cell);
    term->number = cell->kind == CELL_INT ? cell->integer : block;
    if (cell->kind == CELL_INT)
        return term;
    if (is_pointer && pointers_to(subject, block, ~(Set)0) > 1) {
        term->kind = has(open, block) ? TERM_R : TERM_P;
        return term;
    }
    term->kind = TERM_BLOCK;
    for (size_t i = 0; i < cell->size; i++)
        term->parts[i] = term_of(subject, cell->fields[i], open, true);
    return term;
}

static const Term *tuple_of(PaperCase *subject, Set blocks, Set open) {
    Term *tuple = ARENA_NEW(&subject->arena, Term);
    *tuple = (Term){.kind = TERM_TUPLE, .bound = blocks};
    for (uint32_t block = 0; block < subject->block_count; block++)
        if (has(blocks, block))
            tuple->parts[block] = term_of(subject, subject->blocks[block], open, false);
    return tuple;
}

static const Term *binder(PaperCase *subject, TermKind kind, Set bound, const Term *v,
                          const Term *w) {
    return Arena_copy(&subject->arena, &(Term){kind, 0, bound, {v, w}}, 1, sizeof(Term));
}

/* Wraps `body` in a let for each component of `blocks`, from those that nothing else there reaches.
 */
static const Term *bind_all(PaperCase *subject, Set blocks, Set open, const Term *body) {
    for (uint32_t block = 0; blocks != 0; block = (block + 1) % subject->block_count) {
        if (!has(blocks, block))
            continue;
        const Set below = reached(subject, block, blocks, 0);
        Set above = 0;
        for (uint32_t other = 0; other < subject->block_count; other++)
            above |= (Set)(has(blocks, other) && has(reached(subject, other, blocks, 0), block))
                     << other;
        if ((above & ~below) != 0)
            continue;
        Set roots = 0;
        for (uint32_t member = 0; member < subject->block_count; member++)
            roots |= (Set)(has(above, member) && pointers_to(subject, member, ~above) > 0)
                     << member;
        const Set alone = UINT64_C(1) << block;
        if (above != 0) {
            const Term *inside = bind_all(subject, above & ~roots, open | roots,
                                          tuple_of(subject, roots, open | roots));
            body = binder(subject, TERM_LET, roots, binder(subject, TERM_FIX, roots, inside, NULL),
                          body);
        } else if (pointers_to(subject, block, ~(Set)0) > 1) {
            body = binder(subject, TERM_LET, alone, tuple_of(subject, alone, open), body);
        }
        blocks &= ~(above | alone);
    }
    return body;
}

typedef struct Checker {
    PaperCase *subject;
    const PaperType *p[PAPER_MOST_BLOCKS];
    const PaperType *r[PAPER_MOST_BLOCKS];
    const PaperType **checked_at;
} Checker;

static bool fits_outside(const PaperType *type, const Cell *cell) {
    REQUIRE(type != NULL);
    if (cell->kind == CELL_INT)
        return type->head == PAPER_INT || (type->head > PAPER_PAIR && cell->integer < 2);
    return type->head > PAPER_PAIR || (type->head == PAPER_PAIR && cell->tag == 0);
}

/* A tuple of bound values has no `type`: each is checked at what Γ̄ has gathered for it. */
static bool check(Checker *checker, const PaperType *type, const Term *term) {
    PaperCase *subject = checker->subject;
    const int64_t n = term->number;
    bool holds = true;
    if (term->kind == TERM_INT)
        return fits_outside(type, &(Cell){.integer = n});
    if (term->kind == TERM_P)
        checker->p[n] = Paper_anti_unify(&subject->arena, checker->p[n], type);
    if (term->kind == TERM_R)
        return Paper_is_instance(type, checker->r[n]);
    if (term->kind == TERM_BLOCK) {
        const Cell *cell = subject->blocks[n];
        checker->checked_at[n] = type;
        holds = fits_outside(type, cell);
        for (size_t i = 0; holds && i < cell->size; i++)
            holds = check(checker, field_type(&subject->arena, type, cell->tag, i), term->parts[i]);
    }
    for (uint32_t i = 0; holds && i < subject->block_count; i++) {
        if (has(term->bound, i) && term->kind == TERM_TUPLE)
            holds = check(checker, checker->p[i], term->parts[i]);
        if (has(term->bound, i) && term->kind == TERM_LET)
            checker->p[i] = &bottom;
        if (has(term->bound, i) && term->kind == TERM_FIX)
            checker->r[i] = checker->p[i];
    }
    if (term->kind == TERM_LET)
        return check(checker, type, term->parts[1]) && check(checker, NULL, term->parts[0]);
    return term->kind == TERM_FIX ? check(checker, type, term->parts[0]) : holds;
}

bool Paper_check(PaperCase *subject, const PaperType *checked_at[PAPER_MOST_BLOCKS]) {
    Checker checker = {.subject = subject, .checked_at = checked_at};
    const Set all = (UINT64_C(1) << subject->block_count) - 1;
    return check(&checker, subject->type,
                 bind_all(subject, all, 0, term_of(subject, subject->root, 0, true)));
}

int Paper_check_every_demand(PaperCase *subject) {
    struct {
        const Cell *cell;
        const PaperType *type;
    } demands[400] = {{subject->root, subject->type}};
    size_t count = 1;
    for (size_t next = 0; next < count; next++) {
        const Cell *cell = demands[next].cell;
        const PaperType *type = demands[next].type;
        if (type->head == PAPER_NEST || count + 2 > COUNT_OF(demands))
            return -1;
        if (!fits_outside(type, cell))
            return 0;
        bool is_new = true;
        for (size_t i = 0; i < next; i++)
            is_new &= demands[i].cell != cell || !Paper_is_instance(type, demands[i].type);
        for (size_t i = 0; is_new && i < cell->size; i++) {
            demands[count].cell = cell->fields[i];
            demands[count++].type = field_type(&subject->arena, type, cell->tag, i);
        }
    }
    return 1;
}
