#include "teach/derivation.h"

#include "base/work.h"
#include "explain/trace.h"
#include "graph/component.h"
#include "type/lattice.h"
#include "type/print.h"

/* What the pointers to one shared block ask of it. */
typedef struct Asked {
    const Type *type;
    const Type *clash[2]; /* the last two types whose ∧ made a ⊤ */
    SharedId culprit;     /* the block whose clash put a ⊤ in `type`, or NOT_SHARED */
} Asked;

typedef struct Pointee {
    Asked outside;
    Asked inside;        /* by the r that were no instance: it outlives an attempt */
    const Type *assumed; /* Γ̄(r), once its fix is entered */
} Pointee;

typedef enum TaskKind {
    TASK_ITEM,
    TASK_BLOCK,
    TASK_BOUND, /* `place` holds a let whose body is done */
} TaskKind;

typedef struct Task {
    TaskKind kind;
    Judgement **place;
    Item item;
    const Type *type;
    ComponentId component;
    SharedId culprit;
} Task;

typedef struct Builder {
    Derivation *derivation;
    const View *view;
    uint64_t most;
    Pointee *pointees;
    VEC(Task) tasks;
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

static Judgement *bind(Builder *builder, Judgement **place, Construct construct, Binding binding,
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
    Binding binding;
    for (uint32_t at = 0; Component_next_binding(builder->view->graph, scope, &at, &binding);) {
        Judgement *let = bind(builder, place, CONSTRUCT_LET, binding, type);
        VEC_PUSH(builder->tasks,
                 (Task){.kind = TASK_BOUND, .place = place, .component = binding.component});
        place = &let->premises[1];
    }
    return place;
}

static void push_block(Builder *builder, Judgement **place, Assumption assumption,
                       SharedId culprit) {
    const ObjectId object = Graph_shared_object(builder->view->graph, assumption.name);
    VEC_PUSH(builder->tasks, (Task){.kind = TASK_BLOCK,
                                    .place = place,
                                    .item = Value_object(builder->view->value, object),
                                    .type = assumption.type,
                                    .culprit = culprit});
}

/* Γ̄ ⊕ {r : τ′} ⊢ e : τ′ and τ ≼ τ′ give Γ̄ ⊢ fix r = e : τ */
static void derive_fix(Builder *builder, Judgement **place, ComponentId component,
                       const Type *type) {
    Judgement *fix = bind(builder, place, CONSTRUCT_FIX, (Binding){.component = component}, type);
    const size_t count = fix->assumption_count;
    for (size_t i = 0; i < count; i++) {
        Pointee *root = &builder->pointees[fix->assumptions[i].name];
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
        const Pointee *root = &builder->pointees[fix->assumptions[i].name];
        push_block(builder, &body[i], fix->assumptions[i],
                   root->inside.culprit != NOT_SHARED ? root->inside.culprit
                                                      : root->outside.culprit);
    }
}

/* Γ̄ ⊢ e′ : τ′ and Γ̄ ⊕ {p : τ′} ⊢ e : τ give Γ̄ ⊢ let p = e′ in e : τ */
static void derive_bound(Builder *builder, const Task *task) {
    Judgement *let = *task->place;
    for (size_t i = 0; i < let->assumption_count; i++)
        let->assumptions[i].type = builder->pointees[let->assumptions[i].name].outside.type;
    const Assumption first = let->assumptions[0];
    if (task->component != NO_COMPONENT) {
        derive_fix(builder, &let->premises[0], task->component, assumed_type(builder, let));
    } else if (first.type->kind != TYPE_BOTTOM) {
        push_block(builder, &let->premises[0], first,
                   builder->pointees[first.name].outside.culprit);
    } else {
        /* The block of an exception's constructor: in a program that is only a name. */
        *task->place = let->premises[1];
        builder->derivation->size--;
    }
}

/* An r that is no instance calls for a more general Γ̄(r), and so for another attempt. */
static void derive_pointer(Builder *builder, const Task *task, SharedId name) {
    Types *types = builder->view->types;
    Pointee *pointee = &builder->pointees[name];
    const bool is_back = pointee->assumed != NULL;
    if (!is_back) {
        ask(types, &pointee->outside, name, task->type, task->culprit);
    } else if (!Type_is_instance(types, task->type, pointee->assumed)) {
        const Type *before = pointee->inside.type;
        pointee->inside.type = Type_anti_unify(types, before, pointee->assumed);
        ask(types, &pointee->inside, name, task->type, task->culprit);
        builder->must_retry |= pointee->inside.type != before;
        builder->derivation->is_polymorphic |= pointee->assumed->kind != TYPE_ANY;
    }
    const ComponentId component = Component_rooted_at(builder->view->graph, name);
    if (!is_back && component != NO_COMPONENT &&
        Component_is_inline(builder->view->graph, component))
        derive_fix(builder, task->place, component, task->type);
    else
        conclude(builder, task->place,
                 (Judgement){.construct = is_back ? CONSTRUCT_BACK : CONSTRUCT_SHARE,
                             .rule = is_back ? RULE_BACK : RULE_SHARE,
                             .type = task->type,
                             .name = name});
}

static void explain_clash(Builder *builder, SharedId name) {
    Text *out = &builder->reason;
    const Pointee *pointee = &builder->pointees[name];
    const bool is_root = pointee->inside.clash[0] != NULL;
    const Type *const *clash = is_root ? pointee->inside.clash : pointee->outside.clash;
    if (clash[0] == NULL)
        return;
    Text_add(out, "In the ⊤ system ");
    Trace_print_name(out, name, is_root);
    Text_add(out, " has one type for all its uses, at least as general as\n  ");
    Type_print(out, clash[0]);
    Text_add(out, " ∧ ");
    Type_print(out, clash[1]);
    Text_add(out, " = ");
    Type_print(out, Type_anti_unify(builder->view->types, clash[0], clash[1]));
    Text_add(out, "\nand then ");
}

static Search refuse(Builder *builder, const Task *task, Search search) {
    Text *out = &builder->reason;
    if (search == SEARCH_CODE) {
        Text_add(out, "no program of values can write ");
    } else {
        if (task->culprit != NOT_SHARED)
            explain_clash(builder, task->culprit);
        Text_add(out, "no rule gives the type ");
        Type_print(out, task->type);
        Text_add(out, " to ");
    }
    Item_describe(out, builder->view->value, &task->item);
    Text_add(out, " (");
    Item_print_offset(out, builder->view->value, &task->item);
    Text_add(out, ")");
    return search;
}

static bool is_code(const Item *item) {
    return item->kind >= ITEM_CODE || item->is_infix ||
           (item->kind == ITEM_BLOCK && item->tag == TAG_CLOSURE);
}

/* An exception that nobody declared has no name in a program, and is written raw. */
static Node node_of(const Builder *builder, const Task *task) {
    Node node = Node_of(builder->view, task->item, task->type);
    if (node.match.rule == RULE_EXTENSION && node.form != NULL && node.form->name == NULL) {
        node.match.is_unchecked = !Form_is_wrapper(node.form);
        node.form = NULL;
    }
    return node;
}

/* The leading fields that only say which constructor it is. */
static uint64_t unwritten_fields(const Form *form) {
    if (form == NULL || form->kind == FORM_TREPR)
        return 0;
    return form->kind == FORM_CONSTANT_EXTENSION ? 1 : form->hidden;
}

static Search derive_block(Builder *builder, const Task *task, const Node *node) {
    const View *view = builder->view;
    const Form *form = node->form;
    const bool has_fields = node->item.kind == ITEM_BLOCK || node->item.kind == ITEM_FLOATS;
    const bool is_wrapper = form != NULL && Form_is_wrapper(form);
    const uint64_t first = unwritten_fields(form);
    const uint64_t count = (is_wrapper ? 1 : has_fields ? node->item.size : 0) - first;
    if (count > builder->most)
        return SEARCH_TOO_LARGE;
    const Construct bare = has_fields ? CONSTRUCT_RAW : CONSTRUCT_LITERAL;
    Judgement *judgement =
        conclude(builder, task->place,
                 (Judgement){.construct = form != NULL ? CONSTRUCT_DATA : bare,
                             .rule = node->match.rule,
                             .type = task->type,
                             .item = node->item,
                             .form = form,
                             .label = form != NULL && form->kind != FORM_TREPR ? form->name : NULL,
                             .premise_count = count});
    for (uint64_t i = count; i-- > 0;)
        VEC_PUSH(builder->tasks,
                 (Task){.kind = is_wrapper ? task->kind : TASK_ITEM,
                        .place = &judgement->premises[i],
                        .item = is_wrapper ? node->item
                                           : Value_field(view->value, &node->item, first + i),
                        .type = form != NULL ? Form_field_type(form, first + i)
                                             : Type_constant(view->types, TYPE_ANY),
                        .culprit = task->culprit});
    return SEARCH_FOUND;
}

/* As in Check, a wrapper comes off before a pointer makes its demand, and what is taken on trust
 * demands nothing. */
static Search derive_item(Builder *builder, Task task) {
    const View *view = builder->view;
    const Node node = node_of(builder, &task);
    const bool is_pointer = task.kind == TASK_ITEM &&
                            Value_is_shared(view->value, node.item.object) &&
                            (node.form == NULL || !Form_is_wrapper(node.form));
    if (is_code(&node.item))
        return refuse(builder, &task, SEARCH_CODE);
    if (node.match.is_unchecked && builder->derivation->unchecked.type == NULL)
        builder->derivation->unchecked = node;
    if (!is_pointer)
        return node.match.fault == FAULT_NONE ? derive_block(builder, &task, &node)
                                              : refuse(builder, &task, SEARCH_NONE);
    if (node.match.is_unchecked && node.form == NULL)
        task.type = Type_constant(view->types, TYPE_ANY);
    derive_pointer(builder, &task, Graph_shared_id(view->graph, node.item.object));
    return SEARCH_FOUND;
}

static Search perform(Builder *builder, const Task *task) {
    if (task->kind != TASK_BOUND)
        return derive_item(builder, *task);
    derive_bound(builder, task);
    return SEARCH_FOUND;
}

static Asked nothing_asked(Types *types) {
    return (Asked){.type = Type_constant(types, TYPE_BOTTOM), .culprit = NOT_SHARED};
}

/* A value that lacks a type lacks every more general one, so a failed attempt is the last. */
static Search attempt(Builder *builder) {
    Derivation *derivation = builder->derivation;
    const View *view = builder->view;
    Arena_free(&derivation->arena);
    derivation->size = 0;
    derivation->unchecked.type = NULL;
    builder->must_retry = false;
    for (uint32_t i = 0; i < view->value->shared_count; i++) {
        builder->pointees[i].outside = nothing_asked(view->types);
        builder->pointees[i].assumed = NULL;
    }
    Judgement **body = open_scope(builder, &derivation->root, WHOLE_VALUE, view->type);
    VEC_PUSH(builder->tasks, (Task){.kind = TASK_ITEM,
                                    .place = body,
                                    .item = Value_root(view->value),
                                    .type = view->type,
                                    .culprit = NOT_SHARED});
    Search search = Work_report("deriving", 0, 0) ? SEARCH_FOUND : SEARCH_STOPPED;
    for (uint64_t done = 0; search == SEARCH_FOUND && builder->tasks.count > 0; done++) {
        const Task task = VEC_POP(builder->tasks);
        search = Work_continues("deriving", done, 0) ? perform(builder, &task) : SEARCH_STOPPED;
        if (derivation->size > builder->most)
            search = SEARCH_TOO_LARGE;
    }
    return search;
}

Search Derivation_find(Derivation *derivation, const View *view, uint64_t most, Notation notation,
                       Error *error) {
    *derivation = (Derivation){.view = *view};
    Builder builder = {.derivation = derivation, .view = view, .most = most};
    Search search = SEARCH_TOO_LARGE;
    builder.reason.notation = notation;
    if (view->value->object_count <= most) {
        builder.pointees = NEW_ARRAY(Pointee, view->value->shared_count);
        for (uint32_t i = 0; i < view->value->shared_count; i++)
            builder.pointees[i].inside = nothing_asked(view->types);
        do
            search = attempt(&builder);
        while (search == SEARCH_FOUND && builder.must_retry);
    }
    if (search == SEARCH_TOO_LARGE) {
        Text_add(&builder.reason, "the program has more than ");
        Text_add_count(&builder.reason, most, "subterm");
    }
    Error_set(error, "%s", search == SEARCH_STOPPED ? "interrupted" : Text_string(&builder.reason));
    if (Types_take_error(view->types, error))
        search = SEARCH_STOPPED;
    free(builder.pointees);
    VEC_FREE(builder.tasks);
    Text_free(&builder.reason);
    return search;
}

void Derivation_free(Derivation *derivation) {
    Arena_free(&derivation->arena);
}
