/* This is not a replay of the machine, because it must do more than Check: let a fix assume more
 * than is asked of it, and write out what Check passes over under _ or takes on trust. */
#include "teach/proof/derivation.h"

#include "base/work.h"
#include "graph/component.h"
#include "print/show.h"
#include "type/lattice.h"
#include "type/print.h"
#include "view/walk.h"

/* What the pointers to one shared block ask of it. */
typedef struct Asked {
    const Type *type;
    const Type *clash[2]; /* the last two types whose ∧ made a ⊤ */
    SharedId culprit;     /* the block whose clash put a ⊤ in `type`, or NOT_SHARED */
} Asked;

typedef struct SharedBlock {
    Asked outside;
    Asked inside;        /* by the r that were no instance: it outlives an attempt */
    const Type *assumed; /* Γ̄(r), once its fix is entered */
} SharedBlock;

typedef enum PremiseKind {
    PREMISE_ITEM,  /* a field or the root, which may be a pointer to a shared block */
    PREMISE_BLOCK, /* a shared block itself */
    PREMISE_BOUND, /* `place` holds a let whose body is done */
} PremiseKind;

/* A judgement that is still to be derived, and stored at `place`. */
typedef struct OpenPremise {
    PremiseKind kind;
    Judgement **place;
    Item item;
    const Type *type;
    ComponentId component;
    SharedId culprit;
} OpenPremise;

typedef struct Builder {
    Derivation *derivation;
    const View *view;
    uint64_t most;
    SharedBlock *blocks;
    VEC(OpenPremise) open;
    bool must_retry;
    Text reason;
} Builder;

static Judgement *conclude(Builder *builder, Judgement **place, Judgement model) {
    Arena *arena = &builder->derivation->arena;
    model.premises = ARENA_ARRAY(arena, Judgement *, model.premise_count);
    model.assumptions = ARENA_ARRAY(arena, Assumption, model.assumption_count);
    builder->derivation->size++;
    return *place = Arena_copy(arena, &model, 1, sizeof model);
}

static void ask(Types *types, Asked *asked, SharedId name, const Type *type, SharedId culprit) {
    if (Type_clashes(types, asked->type, type)) {
        asked->clash[0] = asked->type;
        asked->clash[1] = type;
        asked->culprit = name;
    } else if (asked->culprit == NOT_SHARED) {
        asked->culprit = culprit;
    }
    asked->type = Type_anti_unify(types, asked->type, type);
}

/* What a let or a fix assumes, as one type. */
static const Type *assumed_type(Builder *builder, const Judgement *binder) {
    if (binder->assumption_count == 1)
        return binder->assumptions[0].type;
    const Type **types =
        ARENA_ARRAY(&builder->derivation->arena, const Type *, binder->assumption_count);
    for (size_t i = 0; i < binder->assumption_count; i++)
        types[i] = binder->assumptions[i].type;
    return Type_tuple(builder->view->types, types, (uint32_t)binder->assumption_count);
}

static Judgement *bind(Builder *builder, Judgement **place, Construct construct, LetBinding binding,
                       const Type *type) {
    Graph *graph = builder->view->graph;
    const bool is_let = construct == CONSTRUCT_LET;
    const bool is_block = binding.component == NO_COMPONENT;
    const uint32_t count = is_block ? 1 : Component_root_count(graph, binding.component);
    Judgement *binder = conclude(builder, place,
                                 (Judgement){.construct = construct,
                                             .rule = is_let ? RULE_LET : RULE_FIX,
                                             .type = type,
                                             .assumption_count = count,
                                             .premise_count = is_let ? 2 : 1});
    for (uint32_t i = 0; i < count; i++)
        binder->assumptions[i].name =
            is_block ? binding.shared : Component_root(graph, binding.component, i);
    return binder;
}

/* Nests the lets of a scope at `place`, and returns the place of their body. */
static Judgement **open_scope(Builder *builder, Judgement **place, ComponentId scope,
                              const Type *type) {
    LetBinding binding;
    for (uint32_t at = 0; Component_next_binding(builder->view->graph, scope, &at, &binding);) {
        Judgement *let = bind(builder, place, CONSTRUCT_LET, binding, type);
        VEC_PUSH(
            builder->open,
            (OpenPremise){.kind = PREMISE_BOUND, .place = place, .component = binding.component});
        place = &let->premises[1];
    }
    return place;
}

static void push_block(Builder *builder, Judgement **place, Assumption assumption,
                       SharedId culprit) {
    const ObjectId object = Graph_shared_object(builder->view->graph, assumption.name);
    VEC_PUSH(builder->open, (OpenPremise){.kind = PREMISE_BLOCK,
                                          .place = place,
                                          .item = Value_object(builder->view->value, object),
                                          .type = assumption.type,
                                          .culprit = culprit});
}

/* Γ̄ ⊕ {r : τ′} ⊢ e : τ′ and τ ≼ τ′ give Γ̄ ⊢ fix r = e : τ */
static void derive_fix(Builder *builder, Judgement **place, ComponentId component,
                       const Type *type) {
    Judgement *fix =
        bind(builder, place, CONSTRUCT_FIX, (LetBinding){.component = component}, type);
    const size_t count = fix->assumption_count;
    for (size_t i = 0; i < count; i++) {
        SharedBlock *root = &builder->blocks[fix->assumptions[i].name];
        root->assumed = fix->assumptions[i].type =
            Type_anti_unify(builder->view->types, root->outside.type, root->inside.type);
    }
    const Type *assumed = assumed_type(builder, fix);
    Judgement **body = open_scope(builder, &fix->premises[0], component, assumed);
    if (count > 1)
        body = conclude(builder, body,
                        (Judgement){.construct = CONSTRUCT_ROOTS,
                                    .rule = RULE_TUPLE,
                                    .type = assumed,
                                    .premise_count = count})
                   ->premises;
    for (size_t i = count; i-- > 0;) {
        const SharedBlock *root = &builder->blocks[fix->assumptions[i].name];
        push_block(builder, &body[i], fix->assumptions[i],
                   root->inside.culprit != NOT_SHARED ? root->inside.culprit
                                                      : root->outside.culprit);
    }
}

/* Γ̄ ⊢ e′ : τ′ and Γ̄ ⊕ {p : τ′} ⊢ e : τ give Γ̄ ⊢ let p = e′ in e : τ */
static void derive_bound(Builder *builder, const OpenPremise *premise) {
    Judgement *let = *premise->place;
    for (size_t i = 0; i < let->assumption_count; i++)
        let->assumptions[i].type = builder->blocks[let->assumptions[i].name].outside.type;
    const Assumption first = let->assumptions[0];
    if (premise->component != NO_COMPONENT) {
        derive_fix(builder, &let->premises[0], premise->component, assumed_type(builder, let));
    } else if (first.type->kind != TYPE_BOTTOM) {
        push_block(builder, &let->premises[0], first, builder->blocks[first.name].outside.culprit);
    } else {
        /* The block of an exception's constructor: in a program that is only a name. */
        *premise->place = let->premises[1];
        builder->derivation->size--;
    }
}

/* An r that is no instance calls for a more general Γ̄(r), and so for another attempt. */
static void derive_pointer(Builder *builder, const OpenPremise *premise, SharedId name) {
    Types *types = builder->view->types;
    SharedBlock *block = &builder->blocks[name];
    const bool is_back = block->assumed != NULL;
    if (!is_back) {
        ask(types, &block->outside, name, premise->type, premise->culprit);
    } else if (!Type_is_instance(types, premise->type, block->assumed)) {
        const Type *before = block->inside.type;
        block->inside.type = Type_anti_unify(types, before, block->assumed);
        ask(types, &block->inside, name, premise->type, premise->culprit);
        builder->must_retry |= block->inside.type != before;
        builder->derivation->is_beyond_check |= block->assumed->kind != TYPE_ANY;
    }
    const ComponentId component = Component_rooted_at(builder->view->graph, name);
    if (!is_back && component != NO_COMPONENT &&
        Component_is_inline(builder->view->graph, component))
        derive_fix(builder, premise->place, component, premise->type);
    else
        conclude(builder, premise->place,
                 (Judgement){.construct = is_back ? CONSTRUCT_BACK : CONSTRUCT_SHARE,
                             .rule = is_back ? RULE_BACK : RULE_SHARE,
                             .type = premise->type,
                             .name = name});
}

static void explain_clash(Builder *builder, SharedId name) {
    Text *out = &builder->reason;
    const SharedBlock *block = &builder->blocks[name];
    const bool is_root = block->inside.clash[0] != NULL;
    const Type *const *clash = is_root ? block->inside.clash : block->outside.clash;
    if (clash[0] == NULL)
        return;
    Text_add(out, "In the ⊤ system ");
    Show_name(out, name, is_root);
    Text_add(out, " has one type for all its uses, at least as general as\n  ");
    Type_print(out, clash[0]);
    Text_add(out, " ∧ ");
    Type_print(out, clash[1]);
    Text_add(out, " = ");
    Type_print(out, Type_anti_unify(builder->view->types, clash[0], clash[1]));
    Text_add(out, "\nand then ");
}

static SearchResult refuse(Builder *builder, const OpenPremise *premise, SearchResult search) {
    Text *out = &builder->reason;
    if (search == SEARCH_CODE) {
        Text_add(out, "no program of values can write ");
    } else {
        if (premise->culprit != NOT_SHARED)
            explain_clash(builder, premise->culprit);
        Text_add(out, "no rule gives the type ");
        Type_print(out, premise->type);
        Text_add(out, " to ");
    }
    Item_describe(out, builder->view->value, &premise->item);
    Text_add(out, " (");
    Item_print_offset(out, builder->view->value, &premise->item);
    Text_add(out, ")");
    return search;
}

static bool is_code(const Item *item) {
    return item->kind >= ITEM_CODE || item->is_infix ||
           (item->kind == ITEM_BLOCK && item->tag == TAG_CLOSURE);
}

/* An exception that nobody declared has no name in a program, and is written raw. */
static Node node_of(const Builder *builder, const OpenPremise *premise) {
    Node node = Node_of(builder->view, premise->item, premise->type);
    if (node.match.rule == RULE_EXTENSION && node.form != NULL && node.form->name == NULL) {
        node.match.is_unchecked = !Node_is_wrapper(&node);
        node.form = NULL;
    }
    return node;
}

/* A representation may have to be written as a raw block, so its name counts as a part. */
static SearchResult derive_block(Builder *builder, const OpenPremise *premise, const Node *node) {
    const View *view = builder->view;
    const Form *form = node->form;
    const bool has_fields = node->item.kind == ITEM_BLOCK || node->item.kind == ITEM_FLOATS;
    const uint64_t first = Node_is(node, FORM_TREPR) ? 0 : Node_hidden_count(node);
    const uint64_t count = Node_field_count(node) - first;
    if (count > builder->most)
        return SEARCH_TOO_LARGE;
    const Construct bare = has_fields ? CONSTRUCT_RAW : CONSTRUCT_LITERAL;
    Judgement *judgement =
        conclude(builder, premise->place,
                 (Judgement){.construct = form != NULL ? CONSTRUCT_DATA : bare,
                             .rule = node->match.rule,
                             .type = premise->type,
                             .item = node->item,
                             .form = form,
                             .label = form != NULL && form->kind != FORM_TREPR ? form->name : NULL,
                             .premise_count = count});
    for (uint64_t i = count; i-- > 0;) {
        const Node part = Node_field(view, node, first + i);
        VEC_PUSH(
            builder->open,
            (OpenPremise){.kind = Node_is_wrapper(node) ? premise->kind : PREMISE_ITEM,
                          .place = &judgement->premises[i],
                          .item = part.item,
                          .type = form != NULL ? part.type : Type_constant(view->types, TYPE_ANY),
                          .culprit = premise->culprit});
    }
    return SEARCH_FOUND;
}

/* As in Check, a wrapper comes off before a pointer makes its demand, and what is taken on trust
 * demands nothing. */
static SearchResult derive_item(Builder *builder, OpenPremise premise) {
    const View *view = builder->view;
    const Node node = node_of(builder, &premise);
    const bool is_pointer = premise.kind == PREMISE_ITEM &&
                            Value_is_shared(view->value, node.item.object) &&
                            !Node_is_wrapper(&node);
    if (is_code(&node.item))
        return refuse(builder, &premise, SEARCH_CODE);
    if (node.match.is_unchecked && builder->derivation->unchecked.type == NULL)
        builder->derivation->unchecked = node;
    if (!is_pointer)
        return node.match.fault == FAULT_NONE ? derive_block(builder, &premise, &node)
                                              : refuse(builder, &premise, SEARCH_NONE);
    if (node.match.is_unchecked && node.form == NULL)
        premise.type = Type_constant(view->types, TYPE_ANY);
    derive_pointer(builder, &premise, Graph_shared_id(view->graph, node.item.object));
    return SEARCH_FOUND;
}

static SearchResult perform(Builder *builder, const OpenPremise *premise) {
    if (premise->kind != PREMISE_BOUND)
        return derive_item(builder, *premise);
    derive_bound(builder, premise);
    return SEARCH_FOUND;
}

static Asked nothing_asked(Types *types) {
    return (Asked){.type = Type_constant(types, TYPE_BOTTOM), .culprit = NOT_SHARED};
}

/* A value that lacks a type lacks every more general one, so a failed attempt is the last. */
static SearchResult attempt(Builder *builder) {
    Derivation *derivation = builder->derivation;
    const View *view = builder->view;
    Arena_free(&derivation->arena);
    derivation->size = 0;
    derivation->unchecked.type = NULL;
    builder->must_retry = false;
    for (uint32_t i = 0; i < view->value->shared_count; i++) {
        builder->blocks[i].outside = nothing_asked(view->types);
        builder->blocks[i].assumed = NULL;
    }
    Judgement **body = open_scope(builder, &derivation->root, WHOLE_VALUE, view->type);
    VEC_PUSH(builder->open, (OpenPremise){.kind = PREMISE_ITEM,
                                          .place = body,
                                          .item = Value_root(view->value),
                                          .type = view->type,
                                          .culprit = NOT_SHARED});
    SearchResult search = Work_report("deriving", 0, 0) ? SEARCH_FOUND : SEARCH_STOPPED;
    for (uint64_t done = 0; search == SEARCH_FOUND && builder->open.count > 0; done++) {
        const OpenPremise premise = VEC_POP(builder->open);
        search = Work_continues("deriving", done, 0) ? perform(builder, &premise) : SEARCH_STOPPED;
        if (derivation->size > builder->most)
            search = SEARCH_TOO_LARGE;
    }
    return search;
}

SearchResult Derivation_find(Derivation *derivation, const View *view, uint64_t most,
                             Notation notation, Error *error) {
    *derivation = (Derivation){.view = *view};
    Builder builder = {.derivation = derivation, .view = view, .most = most};
    SearchResult search = SEARCH_TOO_LARGE;
    builder.reason.notation = notation;
    if (view->value->object_count <= most) {
        builder.blocks = NEW_ARRAY(SharedBlock, view->value->shared_count);
        for (uint32_t i = 0; i < view->value->shared_count; i++)
            builder.blocks[i].inside = nothing_asked(view->types);
        do
            search = attempt(&builder);
        while (search == SEARCH_FOUND && builder.must_retry);
    }
    if (search == SEARCH_TOO_LARGE) {
        Text_add(&builder.reason, "the program has more than ");
        Text_add_count(&builder.reason, most, "subterm");
    }
    if (search == SEARCH_STOPPED)
        Error_interrupted(error);
    else
        Error_set(error, "%s", Text_string(&builder.reason));
    if (!Types_are_sound(view->types, error))
        search = SEARCH_STOPPED;
    Memory_free(builder.blocks);
    VEC_FREE(builder.open);
    Text_free(&builder.reason);
    return search;
}

void Derivation_free(Derivation *derivation) {
    Arena_free(&derivation->arena);
}
