#include "drawing/outline.h"

#include "base/work.h"

static const char ACTIVITY[] = "outlining the graph";

/* Parts are indexed by the number of their first object among the shared ones. An unshared root
 * takes the index after the last. */
typedef struct Survey {
    Graph *graph;
    uint32_t shared_count;
    uint32_t *leaders; /* for each shared object, the index of its part */
    uint32_t *blocks;
    Indices finished; /* parts, each after all those that it points to */
} Survey;

ObjectId Outline_part_of(Graph *graph, ObjectId object) {
    const SharedId owner = object == NO_OBJECT ? NOT_SHARED : Graph_owner(graph, object);
    if (owner == NOT_SHARED)
        return 0;
    const ComponentId component = Component_of(graph, Graph_shared_object(graph, owner), 1);
    return Graph_shared_object(
        graph, component == WHOLE_VALUE ? owner : Component_root(graph, component, 0));
}

static void finish_innermost(Survey *survey, Indices *open) {
    const SharedId shared = VEC_POP(*open);
    if (survey->leaders[shared] == shared)
        VEC_PUSH(survey->finished, shared);
}

/* The wire order is that of a depth-first search, so a part ends after all that it points to. */
static bool measure_parts(Survey *survey) {
    Graph *graph = survey->graph;
    Value *value = Graph_value(graph);
    Indices open = {0}; /* the shared objects written around the current one */
    SharedId shared = 0;
    survey->blocks[survey->shared_count] = value->object_count;
    for (; shared < survey->shared_count && Work_continues(ACTIVITY, shared, survey->shared_count);
         shared++) {
        const ObjectId object = Graph_shared_object(graph, shared);
        while (open.count > 0 &&
               Value_end(value, Graph_shared_object(graph, VEC_LAST(open))).next <= object)
            finish_innermost(survey, &open);
        const ComponentId component = Component_of(graph, object, 1);
        const uint32_t inside = Value_end(value, object).next - object;
        survey->leaders[shared] =
            component == WHOLE_VALUE ? shared : Component_root(graph, component, 0);
        survey->blocks[open.count > 0 ? survey->leaders[VEC_LAST(open)] : survey->shared_count] -=
            inside;
        survey->blocks[survey->leaders[shared]] += inside;
        VEC_PUSH(open, shared);
    }
    while (open.count > 0)
        finish_innermost(survey, &open);
    VEC_FREE(open);
    return shared == survey->shared_count;
}

static bool outranks(const Part *a, const Part *b) {
    const bool is_cycle = a->component != WHOLE_VALUE;
    return is_cycle != (b->component != WHOLE_VALUE) ? is_cycle : a->blocks > b->blocks;
}

/* Keeps the parts after the first in order of rank. */
static void offer(Outline *outline, Part part, uint32_t most) {
    uint32_t place = outline->count;
    for (; place > 1 && outranks(&part, &outline->parts[place - 1]); place--)
        if (place < most)
            outline->parts[place] = outline->parts[place - 1];
    if (place < most)
        outline->parts[place] = part;
    outline->count += outline->count < most;
}

static int compare_objects(const void *left, const void *right) {
    const Part *a = left;
    const Part *b = right;
    return (a->object > b->object) - (a->object < b->object);
}

static void choose_parts(Outline *outline, const Survey *survey, uint32_t most) {
    Graph *graph = survey->graph;
    const ObjectId root = Value_root(Graph_value(graph)).object;
    uint32_t counts[2] = {0}; /* of the parts without and with a cycle */
    outline->parts[0] = (Part){root, WHOLE_VALUE, survey->blocks[survey->shared_count], 0};
    outline->count = 1;
    for (SharedId shared = 0; shared < survey->shared_count; shared++) {
        if (survey->leaders[shared] != shared)
            continue;
        const ObjectId object = Graph_shared_object(graph, shared);
        const Part part = {object, Component_of(graph, object, 1), survey->blocks[shared], 0};
        if (object == root) {
            outline->parts[0] = part;
        } else {
            counts[part.component != WHOLE_VALUE]++;
            offer(outline, part, most);
        }
    }
    for (uint32_t i = 1; i < outline->count; i++)
        counts[outline->parts[i].component != WHOLE_VALUE]--;
    outline->shared_left_out = counts[0];
    outline->cycles_left_out = counts[1];
    qsort(outline->parts, outline->count, sizeof *outline->parts, compare_objects);
}

static uint32_t index_of(const Survey *survey, ObjectId object) {
    const SharedId owner = object == NO_OBJECT ? NOT_SHARED : Graph_owner(survey->graph, object);
    return owner == NOT_SHARED ? survey->shared_count : survey->leaders[owner];
}

/* Adds `bits` to every other part that points to a part. */
static void tell_referrers(const Survey *survey, uint32_t part, uint64_t bits, uint64_t *reached) {
    Graph *graph = survey->graph;
    const ComponentId component = Component_of(graph, Graph_shared_object(graph, part), 1);
    const uint32_t roots = component == WHOLE_VALUE ? 1 : Component_root_count(graph, component);
    for (uint32_t i = 0; i < roots; i++) {
        const ObjectId root = Graph_shared_object(
            graph, component == WHOLE_VALUE ? part : Component_root(graph, component, i));
        const uint32_t count = Graph_referrer_count(graph, root);
        for (uint32_t k = 0; k < count; k++) {
            const uint32_t from = index_of(survey, Graph_referrer(graph, root, k).block);
            reached[from] |= from != part ? bits : 0;
        }
    }
}

static bool link_parts(Outline *outline, const Survey *survey) {
    uint64_t *reached = NEW_ARRAY(uint64_t, (size_t)survey->shared_count + 1);
    Table kept = {0};
    for (uint32_t i = 0; i < outline->count; i++)
        Table_put(&kept, index_of(survey, outline->parts[i].object), UINT64_C(1) << i);
    size_t done = 0;
    for (; done < survey->finished.count && Work_continues(ACTIVITY, done, survey->finished.count);
         done++) {
        const uint32_t part = survey->finished.at[done];
        const uint64_t own = Table_get(&kept, part);
        if ((own | reached[part]) != 0)
            tell_referrers(survey, part, own != 0 ? own : reached[part], reached);
    }
    for (uint32_t i = 0; i < outline->count; i++)
        outline->parts[i].successors = reached[index_of(survey, outline->parts[i].object)];
    Table_free(&kept);
    Memory_free(reached);
    return done == survey->finished.count;
}

/* Through the parts left out, nearly everything leads to everything. */
static void drop_implied_links(Outline *outline) {
    uint64_t below[OUTLINE_MOST_PARTS];
    for (uint32_t i = 0; i < outline->count; i++)
        below[i] = outline->parts[i].successors;
    for (uint32_t via = 0; via < outline->count; via++)
        for (uint32_t i = 0; i < outline->count; i++)
            below[i] |= (below[i] >> via & 1) != 0 ? below[via] : 0;
    for (uint32_t via = 0; via < outline->count; via++)
        for (uint32_t i = 0; i < outline->count; i++)
            outline->parts[i].successors &= (below[i] >> via & 1) != 0 ? ~below[via] : UINT64_MAX;
}

bool Outline_build(Outline *outline, Graph *graph, uint32_t most) {
    const uint32_t count = Graph_value(graph)->shared_count;
    *outline = (Outline){0};
    (void)Component_outermost_count(graph);
    if (!Component_is_ready(graph))
        return false;
    Survey survey = {.graph = graph,
                     .shared_count = count,
                     .leaders = NEW_ARRAY(uint32_t, count),
                     .blocks = NEW_ARRAY(uint32_t, (size_t)count + 1)};
    bool is_done = measure_parts(&survey);
    if (is_done) {
        choose_parts(outline, &survey, most < OUTLINE_MOST_PARTS ? most : OUTLINE_MOST_PARTS);
        is_done = link_parts(outline, &survey);
    }
    if (outline->cycles_left_out + outline->shared_left_out > 0)
        drop_implied_links(outline);
    Memory_free(survey.leaders);
    Memory_free(survey.blocks);
    VEC_FREE(survey.finished);
    return is_done;
}

static void print_share(Text *out, uint32_t kept, uint32_t left_out, const char *noun) {
    if (left_out > 0) {
        Text_add_number(out, kept);
        Text_add(out, " of ");
    }
    Text_add_count(out, (uint64_t)kept + left_out, noun);
}

void Outline_print_summary(Text *out, const Outline *outline) {
    uint32_t cycles = 0;
    uint32_t others = 0;
    for (uint32_t i = 0; i < outline->count; i++) {
        cycles += outline->parts[i].component != WHOLE_VALUE;
        others += outline->parts[i].component == WHOLE_VALUE && i > 0;
    }
    print_share(out, cycles, outline->cycles_left_out, "cycle");
    Text_add(out, " and ");
    print_share(out, others, outline->shared_left_out, "other shared block");
    if (outline->cycles_left_out + outline->shared_left_out > 0)
        Text_add(out, ": the largest");
}
