/* Paths into a value: .users[0].age
 *
 * Beyond fields, components, elements and constructors: `[3..]` is a list from its element 3 on;
 * `#12` and `p1` start from a block; `..` goes up. A number always works for a raw field. */
#ifndef VIEW_PATH_H
#define VIEW_PATH_H

#include "check/machine.h"
#include "view/node.h"

/* One step of a path: from a block to one of its fields, or from a wrapper to what it wraps. The
 * whole way along a list is one hop, out of the last cell reached, so `[1000]` takes no more room
 * than `[0]`. */
typedef struct Hop {
    const Form *form; /* of the block or the wrapper; NULL when raw */
    ObjectId block;   /* for a wrapper, the object that it wraps, if any */
    uint32_t field;
    uint32_t run; /* in a list, the cells passed before `block` */
} Hop;

static inline bool Hop_is_wrapper(const Hop *hop) {
    return hop->form != NULL && Form_is_wrapper(hop->form);
}

/* From a list's cell to the rest of the list. */
static inline bool Hop_is_tail(const Hop *hop) {
    return hop->form != NULL && hop->form->kind == FORM_CONS && hop->field == 1;
}

/* Zeroed, it is the root. */
typedef struct Path {
    VEC(Hop) hops;
    bool is_cut; /* it starts at the block of its first hop, not at the root */
} Path;

#define WHOLE_PATH SIZE_MAX

void Path_free(Path *path);
void Path_copy(Path *to, const Path *from);
/* Only about `most` hops from its end. The two paths may be one. */
void Path_copy_end(Path *to, const Path *from, size_t most);

/* A hop along a list joins the one that led to that list's tail. */
void Path_add_hop(Path *path, Hop hop);
/* Goes from `node`, where the path ends, to one of its physical fields. */
void Path_push(Path *path, const Node *node, uint64_t field);

/* A place on a path, to come back to. Path_push adds a hop or changes the last, so this is all it
 * takes to undo any number of them. */
typedef struct PathMark {
    size_t hop_count;
    Hop last_hop;
} PathMark;

static inline PathMark Path_mark(const Path *path) {
    return (PathMark){path->hops.count, path->hops.count > 0 ? VEC_LAST(path->hops) : (Hop){0}};
}

static inline void Path_return(Path *path, PathMark mark) {
    path->hops.count = mark.hop_count;
    if (mark.hop_count > 0)
        VEC_LAST(path->hops) = mark.last_hop;
}

/* Goes through the wrappers at `node`, and gives what they wrap. */
Node Path_unwrap(Path *path, const View *view, Node node);
/* Up one hop, and through the wrappers that print as nothing. False at the root. */
bool Path_pop(Path *path);
/* Up to the block that holds the field, even when that is one of a list's cells. `*hop` is the way
 * back down. False at the root. */
bool Path_climb(Path *path, const View *view, Hop *hop);

/* Where the path ends. Takes constant time. */
Node Path_node(const View *view, const Path *path);

/* These replace `path`. This one keeps about `most` hops from its end. */
void Path_of_spot(Path *path, const Machine *machine, Spot spot, size_t most);
/* By the fields in which the objects are written out. */
void Path_of_object(Path *path, const View *view, ObjectId object);
void Path_of_referrer(Path *path, const View *view, Referrer referrer);
/* The same, from the root or from a path that one of these three made, at the cost of the distance
 * between the two places. */
void Path_move_to_referrer(Path *path, const View *view, Referrer referrer);
/* At a bounded cost: far from the root, a cut path with no types. */
void Path_near_referrer(Path *path, const View *view, Referrer referrer);
/* The field in which a position of the body lies. */
Referrer Path_referrer_at(const View *view, uint64_t position);
/* At the same bounded cost, to the item that holds a position of the body. */
void Path_of_position(Path *path, const View *view, uint64_t position);

/* In full, as scripts get it. */
void Path_print(Text *out, const Path *path);
/* For people: a long one starts from a block near its end, as in #4012.next.Some */
void Path_print_short(Text *out, const Path *path);
/* In full up to a thousand hops, and else short: for output that holds many paths. */
void Path_print_within_reason(Text *out, const Path *path);
/* Whether it prints as nothing: a lazy value or a layout is not a place of its own. */
bool Hop_is_silent(const Hop *hop);
/* One hop alone: ".age", "[3]", ".Node.2". A wrapper may print as nothing. */
void Hop_print(Text *out, const Hop *hop);

/* A hop out of `block` that prints as `name`, and is good for nothing else. */
Hop Hop_named(Arena *arena, ObjectId block, const char *name);

#endif
