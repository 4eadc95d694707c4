#include "teach/encode/encode.h"

#include "check/verdict.h"
#include "teach/encode/containers.h"
#include "type/print.h"
#include "wire/dump.h"

#include <inttypes.h>
#include <string.h>

typedef VEC(Syntax *) SyntaxList;

/* The node that builds what a settled one stands for. */
static Syntax *origin(Syntax *node) {
    return node->same != NULL ? node->same : node;
}

static Syntax *prerequisite(const Syntax *node) {
    if (node->same != NULL)
        return node->same;
    return node->kind == TERM_LAZY ? node->args[0] : node->whole;
}

/* OCaml drops the block of a forced value, unless what is left could be taken for another. */
static void settle_lazy(Syntax *node) {
    const Cell *forced = &origin(node->args[0])->cell;
    if (forced->kind == CELL_FLOAT || forced->tag == TAG_FORWARD || forced->tag == TAG_LAZY)
        node->cell.tag = TAG_FORWARD;
    else
        node->same = origin(node->args[0]);
    node->is_settled = true;
}

static bool take_part(Phrase *phrase, Syntax *part) {
    const Syntax *whole = origin(part->whole);
    if ((whole->kind != TERM_TUPLE && whole->kind != TERM_BLOCK) || whole->arg_count != part->arity)
        return Place_error(part->whole->place, phrase->error,
                           "this pattern needs a tuple of %zu components", part->arity);
    part->same = whole->args[part->index];
    return true;
}

/* Follows variables, patterns and wrappers until `same` is a node that builds something. */
static bool settle(Phrase *phrase, SyntaxList *pending, Syntax *start) {
    VEC_PUSH(*pending, start);
    while (pending->count > 0) {
        Syntax *node = VEC_LAST(*pending);
        Syntax *needed = node->is_settled ? NULL : prerequisite(node);
        node->is_pending = true;
        if (needed == NULL) {
            node->is_settled = true;
            pending->count--;
        } else if (!needed->is_settled && needed->is_pending) {
            return Place_error(needed->place, phrase->error,
                               "this stands for itself: a cycle must go through a block");
        } else if (!needed->is_settled) {
            VEC_PUSH(*pending, needed);
        } else if (node->same != NULL) {
            node->same = origin(needed);
            node->is_settled = true;
        } else if (node->kind == TERM_LAZY) {
            settle_lazy(node);
        } else if (!take_part(phrase, node)) {
            return false;
        }
    }
    return true;
}

static bool fill_block(Phrase *phrase, Syntax *node) {
    Cell *cell = &node->cell;
    bool is_flat = node->flatness != FLAT_NEVER;
    cell->size = node->arg_count;
    cell->fields = ARENA_ARRAY(&phrase->arena, Cell *, cell->size);
    for (size_t i = 0; i < cell->size; i++) {
        cell->fields[i] = &origin(node->args[i])->cell;
        is_flat = is_flat && cell->fields[i]->kind == CELL_FLOAT;
        if (!is_flat && node->flatness == FLAT_ALWAYS)
            return Place_error(node->args[i]->place, phrase->error,
                               "this block stores its fields flat, so this must be a float");
    }
    cell->kind = is_flat ? CELL_FLOATS : CELL_BLOCK;
    return true;
}

static int compare_ends(const void *a, const void *b) {
    const Syntax *x = *(const Syntax *const *)a;
    const Syntax *y = *(const Syntax *const *)b;
    if (x->end != y->end)
        return x->end < y->end ? -1 : 1;
    return (x->place.begin < y->place.begin) - (x->place.begin > y->place.begin);
}

/* In the order in which they end in the text, so that what one holds is made before it. */
static bool build_containers(Phrase *phrase) {
    SyntaxList containers = {0};
    for (size_t i = 0; i < phrase->nodes.count; i++)
        if (phrase->nodes.at[i]->kind == TERM_CONTAINER ||
            phrase->nodes.at[i]->kind == TERM_REVERSED)
            VEC_PUSH(containers, phrase->nodes.at[i]);
    VEC_SORT(containers, compare_ends);
    bool is_built = true;
    for (size_t i = 0; is_built && i < containers.count; i++)
        is_built =
            Containers_build(phrase, containers.at[i], &origin(containers.at[i]->args[0])->cell);
    VEC_FREE(containers);
    return is_built;
}

static bool build_cells(Phrase *phrase) {
    SyntaxList pending = {0};
    bool is_built = true;
    for (size_t i = 0; is_built && i < phrase->nodes.count; i++)
        is_built = settle(phrase, &pending, phrase->nodes.at[i]);
    for (size_t i = 0; is_built && i < phrase->nodes.count; i++) {
        Syntax *node = phrase->nodes.at[i];
        if (node->same == NULL && node->cell.kind == CELL_BLOCK)
            is_built = fill_block(phrase, node);
    }
    is_built = is_built && build_containers(phrase);
    VEC_FREE(pending);
    return is_built;
}

/* Checks the first `count` annotations at once, as the components of one tuple. */
static Verdict judge_annotations(Phrase *phrase, const SyntaxList *annotations, size_t count) {
    Cell tuple = {.kind = CELL_BLOCK, .size = count + 1};
    tuple.fields = ARENA_ARRAY(&phrase->arena, Cell *, tuple.size);
    const Type **types = ARENA_ARRAY(&phrase->arena, const Type *, tuple.size);
    for (size_t i = 0; i < tuple.size; i++) {
        Syntax *annotation = annotations->at[i % count]; /* a tuple has two at least */
        tuple.fields[i] = &origin(annotation)->cell;
        types[i] = annotation->type;
    }
    Bytes message = {0};
    Dump *dump = Writer_write(&tuple, &message, phrase->error)
                     ? Dump_from_bytes("annotations", message.at, message.count, phrase->error)
                     : NULL;
    VEC_FREE(message);
    if (dump == NULL)
        return VERDICT_PENDING;
    Verdict verdict = VERDICT_PENDING;
    if (dump->values.count > 0 && dump->values.at[0].damage.kind == DAMAGE_NONE) {
        Graph *graph = Graph_new(&dump->values.at[0]);
        verdict =
            Verdict_tally((Problem){.graph = graph,
                                    .types = phrase->types,
                                    .type = Type_tuple(phrase->types, types, (uint32_t)tuple.size),
                                    .rules = RULES_SECOND_PASS})
                .verdict;
        Graph_free(graph);
    }
    Dump_free(dump);
    return verdict;
}

static bool refuse_annotation(Phrase *phrase, const SyntaxList *annotations) {
    size_t holding = 0;
    for (size_t failing = annotations->count; failing - holding > 1;) {
        const size_t middle = (holding + failing) / 2;
        if (judge_annotations(phrase, annotations, middle) == VERDICT_FAILS)
            failing = middle;
        else
            holding = middle;
    }
    Text type = {0};
    Type_print(&type, annotations->at[holding]->type);
    Place_error(annotations->at[holding]->place, phrase->error,
                "this value does not fit its annotation, %s", Text_string(&type));
    Text_free(&type);
    return false;
}

static bool check_annotations(Phrase *phrase) {
    SyntaxList annotations = {0};
    for (size_t i = 0; i < phrase->nodes.count; i++)
        if (phrase->nodes.at[i]->kind == TERM_ANNOTATED)
            VEC_PUSH(annotations, phrase->nodes.at[i]);
    const Verdict verdict = annotations.count == 0
                                ? VERDICT_FITS
                                : judge_annotations(phrase, &annotations, annotations.count);
    if (verdict == VERDICT_FAILS)
        refuse_annotation(phrase, &annotations);
    else if (verdict == VERDICT_PENDING)
        Error_interrupted(phrase->error);
    VEC_FREE(annotations);
    return Verdict_is_accepted(verdict);
}

/* Of the first name that is used twice, yet stands for no block. */
static void remark_on_sharing(const Phrase *phrase, Text *remark) {
    Table uses = {0};
    for (size_t i = 0; i < phrase->nodes.count && remark->bytes.count == 0; i++) {
        const Syntax *node = phrase->nodes.at[i];
        if (node->kind != TERM_NAME || node->arg_count > 0 || node->same == NULL)
            continue;
        const Cell *cell = &node->same->cell;
        if (cell->kind == CELL_INT && Table_get(&uses, (uintptr_t)cell) != 0)
            Text_printf(remark,
                        "%s is not shared: it is the integer %" PRId64
                        ", which is stored in each field.\n"
                        "Only a block has an address to point to. Try [[]], or Some 1.\n",
                        node->name, cell->integer);
        else if (cell->kind != CELL_INT && node->same->kind == TERM_ARRAY && cell->size == 0 &&
                 Table_get(&uses, (uintptr_t)cell) != 0)
            Text_printf(remark, "%s is not shared: Marshal writes an empty array out each time.\n",
                        node->name);
        Table_put(&uses, (uintptr_t)cell, true);
    }
    Table_free(&uses);
}

static bool encode(Types *types, const Type *expected, const char *text, size_t length,
                   Bytes *message, Text *remark, Error *error) {
    Phrase phrase = {.types = types, .error = error};
    Syntax *root = Phrase_parse(&phrase, Source_from_bytes(&phrase.arena, "value", text, length));
    const bool is_encoded = root != NULL && Phrase_resolve(&phrase, root, expected) &&
                            build_cells(&phrase) && check_annotations(&phrase) &&
                            Writer_write(&origin(root)->cell, message, error);
    if (is_encoded && remark != NULL)
        remark_on_sharing(&phrase, remark);
    VEC_FREE(phrase.nodes);
    Table_free(&phrase.slots);
    Arena_free(&phrase.arena);
    return Types_are_sound(types, error) && is_encoded;
}

bool Encode_text(Types *types, const char *text, size_t length, Bytes *message, Error *error) {
    return encode(types, NULL, text, length, message, NULL, error);
}

bool Encode_with_remark(Types *types, const char *text, Bytes *message, Text *remark,
                        Error *error) {
    return encode(types, NULL, text, strlen(text), message, remark, error);
}

bool Encode_at_type(Types *types, const Type *expected, const char *text, Bytes *message,
                    Error *error) {
    return encode(types, expected, text, strlen(text), message, NULL, error);
}

bool Encode_lacks_let(const char *text) {
    Arena arena = {0};
    Tokens tokens = {0};
    const Source *source = Source_from_bytes(&arena, "value", text, strlen(text));
    Lexer_read(source, &tokens);
    const Token *token = tokens.at;
    while (token->kind != TOKEN_EOF && token->kind != TOKEN_REC && token->kind != TOKEN_EQUAL &&
           token->kind != TOKEN_LET && token->kind != TOKEN_LEFT_BRACE &&
           !Token_is(source, *token, "fix"))
        token++;
    const bool lacks_let = token->kind == TOKEN_REC || token->kind == TOKEN_EQUAL;
    VEC_FREE(tokens);
    Arena_free(&arena);
    return lacks_let;
}
