/* A text that is wrapped to a surface, and scrolls. */
#ifndef UI_SCREEN_DOCUMENT_H
#define UI_SCREEN_DOCUMENT_H

#include "screen/action.h"
#include "screen/surface.h"

typedef struct DocumentLine {
    size_t begin;
    size_t end;
    int indent;
} DocumentLine;

/* Zeroed, it is empty. Clear it, add whole lines to `text`, and draw it. */
typedef struct Document {
    Text text;
    bool keeps_lines; /* long lines are cut, not wrapped; so too when it is scrolled sideways */
    bool is_new;      /* it has not been drawn since it was cleared */
    int top;
    int left;

    VEC(DocumentLine) lines;
    size_t laid_out; /* bytes of `text` that are in `lines` */
    int wrap;        /* the columns that they were wrapped to */
    int rows;        /* of the last surface */
} Document;

#define NOWHERE SIZE_MAX

/* Keeps the scroll position. */
void Document_clear(Document *document, Notation notation);
void Document_free(Document *document);

/* The rows that it takes at a width. */
int Document_height(Document *document, int columns);
/* The row that holds a byte of the text, at a width; -1 if there is no text. */
int Document_row_of(Document *document, int columns, size_t offset);
void Document_draw(Document *document, const Surface *surface);

/* Where a style first appears, or NOWHERE. */
size_t Document_find_style(const Document *document, Style style);
/* Scrolls, if need be, so that a byte of the text will show on a surface. */
void Document_reveal(Document *document, const Surface *surface, size_t offset);
/* Scrolls to the next or the previous line that passes a test. */
typedef bool (*LineTest)(void *context, const char *bytes, size_t length);
bool Document_search(Document *document, LineTest passes, void *context, bool is_backward);

/* False if the action is no movement. */
bool Document_scroll(Document *document, Action action);
/* Whether lines were left below the last surface. */
bool Document_has_more(const Document *document);
/* "12-20 of 45", if it did not all show. */
void Document_print_position(Text *out, const Document *document);

#endif
