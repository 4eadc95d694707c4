/* Strongly connected components that hold a cycle, and how they nest.
 *
 * A component's roots are its blocks that are pointed to from outside it. Without the edges into
 * them, what remains decomposes in the same way. A component is only opened, to find those inside
 * it, when something asks. */
#ifndef GRAPH_COMPONENT_H
#define GRAPH_COMPONENT_H

#include "graph/graph.h"

/* Numbered as they are found. The whole value is a scope like any component, with no root. */
typedef uint32_t ComponentId;
#define WHOLE_VALUE 0U
#define NO_COMPONENT UINT32_MAX

/* The outermost components are 1 to this count, in wire order. */
uint32_t Component_outermost_count(Graph *graph);
/* Whether that count is known already, so that asking costs nothing. */
bool Component_is_ready(const Graph *graph);

/* About how many nodes have been visited so far in opening components. */
uint64_t Component_effort(const Graph *graph);

ComponentId Component_parent(Graph *graph, ComponentId component);
/* 0 for the whole value, 1 for an outermost component. */
uint32_t Component_depth(Graph *graph, ComponentId component);

/* Roots are always shared, and come in wire order. */
uint32_t Component_root_count(Graph *graph, ComponentId component);
SharedId Component_root(Graph *graph, ComponentId component, uint32_t index);

/* Whether a single pointer enters it: its `fix` then stands in that pointer's place, with no let.
 */
bool Component_is_inline(Graph *graph, ComponentId component);

/* Appends the components directly inside one, in wire order. */
void Component_children(Graph *graph, ComponentId component, Indices *children);

/* The innermost component, at most `depth` deep, that holds an object; else WHOLE_VALUE. It opens
 * the components on the way, so UINT32_MAX can take long on a large dense graph; if the user stops
 * it, the answer is the innermost found so far. */
ComponentId Component_of(Graph *graph, ObjectId object, uint32_t depth);

/* Blocks in a component, those of nested ones included. Linear in that number, then remembered. */
uint32_t Component_size(Graph *graph, ComponentId component);

/* Whether a pointer in `block` to `target` goes to a root from inside its component: an r. */
bool Component_is_back_edge(Graph *graph, ObjectId block, ObjectId target);

/* The component of which a shared object is a root, or NO_COMPONENT. Only meaningful once the
 * scope that binds it is open, as it is for any pointer met while walking the term. */
ComponentId Component_rooted_at(Graph *graph, SharedId shared);

/* How many levels of components around an object can be opened without a wait. */
uint32_t Component_affordable_depth(Graph *graph, ObjectId object);
/* Within those levels: whether an object is a root of a component; and whether `block` is in it. */
bool Component_has_root(Graph *graph, ObjectId object);
bool Component_points_back(Graph *graph, ObjectId block, ObjectId target);

/* What one `let` binds: a shared object, or all the roots of a component. */
typedef struct LetBinding {
    SharedId shared; /* the first root, for a component */
    ComponentId component;
} LetBinding;

/* The lets of a scope, outermost first: each is pointed to only by those after it and by the
 * scope's body. Start with *place = 0. Opens the scope. */
bool Component_next_binding(Graph *graph, ComponentId scope, uint32_t *place, LetBinding *binding);

#endif
