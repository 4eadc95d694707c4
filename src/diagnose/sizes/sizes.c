/* Dominators by Lengauer and Tarjan's algorithm. Objects are already numbered depth first, and one
 * that is not shared is dominated by its parent, so only the shared ones cost anything. */
#include "diagnose/sizes/sizes.h"

#include "base/work.h"

#include <inttypes.h>

static const char activity[] = "measuring";

typedef struct Vertex {
    ObjectId semi;     /* the semidominator */
    ObjectId ancestor; /* the parent, until paths are compressed */
    ObjectId least;    /* has the least semidominator from here up to, but without, `ancestor` */
    /* Heads the list of those whose semidominator this is; once that is settled, links this one
     * into its own semidominator's list. The root is in no list, so 0 ends one. */
    ObjectId waiting;
} Vertex;

typedef struct Search {
    Graph *graph;
    Vertex *vertices;
    ObjectId *dominators;
    Indices trail;
} Search;

/* Of `from` and its ancestors numbered above `floor`, the one with the least semidominator. */
static ObjectId least_above(Search *search, ObjectId from, ObjectId floor) {
    Vertex *vertices = search->vertices;
    for (ObjectId at = from; vertices[at].ancestor > floor; at = vertices[at].ancestor)
        VEC_PUSH(search->trail, at);
    while (search->trail.count > 0) {
        Vertex *vertex = &vertices[VEC_POP(search->trail)];
        const Vertex *above = &vertices[vertex->ancestor];
        if (vertices[above->least].semi < vertices[vertex->least].semi)
            vertex->least = above->least;
        vertex->ancestor = above->ancestor;
    }
    return vertices[from].least;
}

/* Each gets its dominator, or for now another object that has the same one. */
static void settle_waiting(Search *search, ObjectId semi) {
    const Vertex *vertices = search->vertices;
    for (ObjectId at = vertices[semi].waiting; at != 0; at = vertices[at].waiting) {
        const ObjectId least = least_above(search, at, semi);
        search->dominators[at] = vertices[least].semi < semi ? least : semi;
    }
}

static void find_semidominator(Search *search, ObjectId object) {
    Vertex *vertices = search->vertices;
    ObjectId semi = vertices[object].semi;
    const uint32_t count = Graph_referrer_count(search->graph, object);
    for (uint32_t i = 1; i < count; i++) {
        ObjectId from = Graph_referrer(search->graph, object, i).block;
        if (from > object)
            from = vertices[least_above(search, from, object)].semi;
        if (from < semi)
            semi = from;
    }
    vertices[object].semi = semi;
    vertices[object].waiting = vertices[semi].waiting;
    vertices[semi].waiting = object;
}

/* `dominators` comes in holding the parents. */
static bool find_dominators(Graph *graph, ObjectId *dominators) {
    const Value *value = Graph_value(graph);
    const uint32_t count = value->object_count;
    Search search = {graph, NEW_ARRAY(Vertex, count), dominators, {0}};
    for (ObjectId object = 1; object < count; object++)
        search.vertices[object] = (Vertex){dominators[object], dominators[object], object, 0};
    uint32_t done = 0;
    for (; done < count && Work_continues(activity, done, count); done++) {
        const ObjectId object = count - 1 - done;
        settle_waiting(&search, object);
        if (object > 0 && Value_is_shared(value, object))
            find_semidominator(&search, object);
    }
    for (ObjectId object = 1; done == count && object < count; object++)
        if (dominators[object] != search.vertices[object].semi)
            dominators[object] = dominators[dominators[object]];
    Memory_free(search.vertices);
    VEC_FREE(search.trail);
    return done == count;
}

/* An object's own bytes are all that is written inside it, less the objects among that. */
static bool measure_each_alone(Sizes *sizes, Graph *graph) {
    Value *value = Graph_value(graph);
    sizes->words = NEW_ARRAY(uint64_t, value->object_count);
    sizes->bytes = NEW_ARRAY(uint64_t, value->object_count);
    for (ObjectId object = 0; object < value->object_count; object++) {
        if (!Work_continues(activity, object, value->object_count))
            return false;
        sizes->words[object] = Value_words(value, &(Item){.object = object});
        sizes->bytes[object] =
            Value_end(value, object).position - Positions_get(value->starts, object);
        if (object > 0)
            sizes->bytes[Graph_parent(graph, object).block] -= sizes->bytes[object];
    }
    return true;
}

/* The search for dominators has given its memory back before the sizes take theirs. */
bool Sizes_measure(Sizes *sizes, Graph *graph) {
    const Value *value = Graph_value(graph);
    const uint32_t count = value->object_count;
    *sizes = (Sizes){.dominators = NEW_ARRAY(ObjectId, count)};
    for (ObjectId object = 0; object < count; object++)
        sizes->dominators[object] = Graph_parent(graph, object).block;
    if ((value->shared_count > 0 && !find_dominators(graph, sizes->dominators)) ||
        !measure_each_alone(sizes, graph)) {
        Sizes_free(sizes);
        return false;
    }
    for (ObjectId object = count; object-- > 1;) {
        sizes->words[sizes->dominators[object]] += sizes->words[object];
        sizes->bytes[sizes->dominators[object]] += sizes->bytes[object];
    }
    return true;
}

void Sizes_free(Sizes *sizes) {
    Memory_free(sizes->words);
    Memory_free(sizes->bytes);
    Memory_free(sizes->dominators);
    *sizes = (Sizes){0};
}

void Sizes_print_bytes(Text *out, uint64_t bytes) {
    static const char *const units[] = {"KiB", "MiB", "GiB", "TiB", "PiB", "EiB"};
    if (bytes < 1000) {
        Text_printf(out, "%" PRIu64 " B", bytes);
        return;
    }
    size_t unit = 0;
    double amount = (double)bytes / 1024;
    while (amount >= 999.5) {
        amount /= 1024;
        unit++;
    }
    Text_printf(out, "%.*f %s", amount < 99.95 ? 1 : 0, amount, units[unit]);
}

void Sizes_print_totals(Text *out, uint64_t objects, uint64_t words, uint64_t wire_bytes) {
    Text_add_count(out, objects, "object");
    Text_add(out, ", ");
    Sizes_print_bytes(out, words * sizeof(uint64_t));
    Text_add(out, " in 64-bit memory, ");
    Sizes_print_bytes(out, wire_bytes);
    Text_add(out, " on the wire");
}
