/* The words on blocks, fields and components, which the drawing and DOT share. */
#ifndef DRAWING_LABEL_H
#define DRAWING_LABEL_H

#include "graph/component.h"
#include "view/path.h"

/* Whether an item is drawn apart from the field that holds it: it has fields, or is shared. */
bool Item_needs_box(const Value *value, const Item *item);

/* " Node", " user", " tag 3": with a space first, or nothing for a tuple or a plain block. */
void Label_kind(Text *out, const Node *node);
/* "#12 p3 Node". Unless NULL, `collection` is its kind: "list". */
void Label_block(Text *out, const View *view, const Node *node, bool is_root,
                 const char *collection);
/* False, adding nothing, if the field has no name. */
bool Label_field_name(Text *out, const Node *block, uint64_t field);
void Label_field_number(Text *out, const Node *block, uint64_t field);
/* A node that has no fields, in at most `columns`. */
void Label_leaf(Text *out, const View *view, const Node *node, size_t columns);
/* The end of a path, in at most `columns`. */
void Label_path(Text *out, const Path *path, size_t columns);
/* "fix r1", "fix (r1, r2)" */
void Label_component(Text *out, Graph *graph, ComponentId component);

#endif
