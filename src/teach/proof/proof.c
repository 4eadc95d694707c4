#include "teach/proof/proof.h"

#include "base/table.h"
#include "print/show.h"
#include "teach/proof/program.h"
#include "type/print.h"

enum {
    DEEPEST_INDENT = 16,
    SHORTEST_TERM = 24,
    JSON_TERM = 200,
    MOST_IN_SMALL_PROOF = 60
};

static uint64_t key_of(SharedId name, bool is_root) {
    return Table_pair(name, is_root);
}

/* The context of a binder's body. */
static uint32_t open_context(Proof *proof, const ProofLine *line, Table *assumed) {
    const Judgement *binder = line->judgement;
    for (size_t i = 0; i < binder->assumption_count; i++)
        Table_put(assumed, key_of(binder->assumptions[i].name, binder->construct == CONSTRUCT_FIX),
                  binder->assumptions[i].type->id);
    VEC_PUSH(proof->contexts, (ProofContext){binder, line->context});
    return (uint32_t)proof->contexts.count;
}

static const Type *general_type(const Proof *proof, const Judgement *judgement,
                                const Table *assumed) {
    const bool is_root = judgement->construct == CONSTRUCT_BACK;
    if (is_root || judgement->construct == CONSTRUCT_SHARE)
        return Types_by_id(proof->derivation->view.types,
                           (uint32_t)Table_get(assumed, key_of(judgement->name, is_root)));
    return judgement->construct == CONSTRUCT_FIX ? judgement->premises[0]->type : NULL;
}

Proof Proof_of(const Derivation *derivation) {
    Proof proof = {.derivation = derivation};
    Table assumed = {0};
    VEC(ProofLine) pending = {0};
    VEC_PUSH(pending, (ProofLine){.judgement = derivation->root});
    while (pending.count > 0) {
        ProofLine line = VEC_POP(pending);
        const Judgement *judgement = line.judgement;
        line.general = general_type(&proof, judgement, &assumed);
        for (size_t i = judgement->premise_count; i-- > 0;) {
            const bool is_body =
                judgement->assumption_count > 0 && i + 1 == judgement->premise_count;
            VEC_PUSH(pending, (ProofLine){.judgement = judgement->premises[i],
                                          .parent = (uint32_t)proof.lines.count,
                                          .depth = line.depth + 1,
                                          .context = is_body ? open_context(&proof, &line, &assumed)
                                                             : line.context});
        }
        VEC_PUSH(proof.lines, line);
    }
    VEC_FREE(pending);
    Table_free(&assumed);
    return proof;
}

void Proof_free(Proof *proof) {
    VEC_FREE(proof->lines);
    VEC_FREE(proof->contexts);
}

bool Proof_is_small(const Proof *proof) {
    return proof->lines.count <= MOST_IN_SMALL_PROOF;
}

static void print_context_name(Text *out, uint32_t context) {
    if (context == 0)
        Text_add(out, "∅");
    else
        Text_printf(out, "Γ̄%u", context);
}

static void print_context(Text *out, const ProofContext *context) {
    const Judgement *binder = context->binder;
    if (context->outer != 0) {
        print_context_name(out, context->outer);
        Text_add(out, " ⊕ ");
    }
    for (size_t i = 0; i < binder->assumption_count; i++) {
        Text_add(out, i == 0 ? "{" : ", ");
        Show_name(out, binder->assumptions[i].name, binder->construct == CONSTRUCT_FIX);
        Text_add(out, " : ");
        Type_print(out, binder->assumptions[i].type);
    }
    Text_add(out, "}");
}

static bool is_last_premise(const Proof *proof, const ProofLine *line) {
    const Judgement *conclusion = proof->lines.at[line->parent].judgement;
    return conclusion->premises[conclusion->premise_count - 1] == line->judgement;
}

/* The branches that lead to a line; only the nearest, after its depth, when it is far down. */
static void print_branches(Text *out, const Proof *proof, const ProofLine *line) {
    const char *branches[DEEPEST_INDENT];
    size_t count = 0;
    const size_t most = line->depth > DEEPEST_INDENT ? 1 : line->depth;
    for (const ProofLine *at = line; count < most; at = &proof->lines.at[at->parent])
        branches[count++] = at == line ? (is_last_premise(proof, at) ? "└ " : "├ ")
                                       : (is_last_premise(proof, at) ? "  " : "│ ");
    if (line->depth > DEEPEST_INDENT) {
        Text_styled(out, STYLE_DIM, "… depth %u", line->depth);
        Text_pad(out, 2 * (size_t)DEEPEST_INDENT);
    }
    while (count > 0)
        Text_styled(out, STYLE_DIM, "%s", branches[--count]);
}

static void emit_line(Emitter *emit, const Proof *proof, const ProofLine *line, size_t columns) {
    Text *out = Emit_prose(emit);
    Text ending = Text_like(out);
    Text_add(&ending, " : ");
    Type_print(&ending, line->judgement->type);
    if (line->general != NULL && line->general != line->judgement->type) {
        Text_add(&ending, "   which is ≼ ");
        Type_print(&ending, line->general);
    }
    Emit_begin_object(emit, NULL);
    print_branches(out, proof, line);
    Emit_string(emit, "rule", STYLE_RULE, Rule_name(line->judgement->rule));
    Emit_data_number(emit, "depth", line->depth);
    Emit_data_number(emit, "context", line->context);
    Text_add(out, "  ");
    print_context_name(out, line->context);
    Text_add(out, " ⊢ ");
    const size_t used = Text_column(out) + Text_column(&ending);
    const size_t room = used + SHORTEST_TERM < columns ? columns - used : SHORTEST_TERM;
    Program_glance(Emit_field(emit, "term"), proof->derivation, line->judgement,
                   Proof_is_small(proof)   ? WHOLE_TERM
                   : Emit_wants_data(emit) ? JSON_TERM
                                           : room);
    Type_print(Emit_data(emit, "type"), line->judgement->type);
    if (line->general != NULL)
        Type_print(Emit_data(emit, "instance_of"), line->general);
    Text_append(out, &ending);
    Text_add(out, "\n");
    Emit_end_object(emit);
    Text_free(&ending);
}

void Proof_emit(Emitter *emit, const Proof *proof, size_t columns) {
    Emit_begin_object(emit, "derivation");
    Emit_begin_list(emit, "contexts");
    print_context_name(Emit_data(emit, NULL), 0);
    for (uint32_t i = 0; i < proof->contexts.count; i++) {
        print_context_name(Emit_prose(emit), i + 1);
        Emit_say(emit, " = ");
        print_context(Emit_field(emit, NULL), &proof->contexts.at[i]);
        Emit_say(emit, i + 1 < proof->contexts.count ? "\n" : "\n\n");
    }
    Emit_end_list(emit);
    Emit_begin_list(emit, "judgements");
    for (size_t i = 0; i < proof->lines.count; i++)
        emit_line(emit, proof, &proof->lines.at[i], columns);
    Emit_end_list(emit);
    Emit_end_object(emit);
}
