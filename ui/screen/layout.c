#include "screen/layout.h"

enum {
    TWO_COLUMNS_FROM = 60,
    BROWSING_IN_TWO_FROM = 100,
    THREE_COLUMNS_FROM = 150,
    FEWEST_ROWS = 8,
    STACKED_FROM_ROWS = 16,
    ALL_SHOWN_FROM_ROWS = 34,
    ALL_BROWSED_FROM_ROWS = 46,
    MOST_PARTS = 3,
};

enum {
    GRAPH = ONLY(PANE_GRAPH),
    VALUE = ONLY(PANE_VALUE),
    CHECK = ONLY(PANE_CHECK),
    ENV = ONLY(PANE_ENV),
    SOURCE = ONLY(PANE_DECLARATION),
    BYTES = ONLY(PANE_BYTES),
};

/* Room is shared out by weight, among the parts that have a pane to show. */
typedef struct Part {
    PaneSet panes;
    int weight;
} Part;

typedef struct Column {
    int weight;
    Part parts[MOST_PARTS];
} Column;

typedef struct Floor {
    Column columns[MOST_PARTS];
} Floor;

static Floor floor_for_browsing(const Surface *body, LayoutWishes wishes) {
    Column aside = {wishes.is_small ? 50 : 48, {{GRAPH | SOURCE | BYTES, 1}}};
    if (body->rows >= ALL_BROWSED_FROM_ROWS)
        aside = (Column){aside.weight, {{GRAPH, 72}, {SOURCE, 16}, {BYTES, 12}}};
    else if (body->rows >= STACKED_FROM_ROWS)
        aside = (Column){aside.weight, {{GRAPH, 76}, {SOURCE | BYTES, 24}}};
    return (Floor){{{100 - aside.weight, {{VALUE, 1}}}, aside}};
}

static Floor floor_for_checking(const Surface *body, LayoutWishes wishes) {
    const int value = wishes.prefers_value ? 58 : 34;
    if (body->rows < STACKED_FROM_ROWS)
        return (Floor){
            {{48, {{GRAPH | VALUE | BYTES, 1}}}, {52, {{CHECK, 56}, {ENV | SOURCE, 44}}}}};
    if (body->columns >= THREE_COLUMNS_FROM)
        return (Floor){{{35, {{GRAPH, 75}, {BYTES, 25}}},
                        {31, {{VALUE, 67}, {SOURCE, 33}}},
                        {34, {{CHECK, 67}, {ENV, 33}}}}};
    if (body->rows >= ALL_SHOWN_FROM_ROWS)
        return (Floor){{{48, {{GRAPH, 100 - value}, {VALUE, value}, {BYTES, 20}}},
                        {52, {{CHECK, 56}, {ENV, 24}, {SOURCE, 20}}}}};
    return (Floor){{{48, {{GRAPH, 100 - value}, {VALUE | BYTES, value}}},
                    {52, {{CHECK, 72}, {ENV | SOURCE, 28}}}}};
}

static int weight_of_parts(const Column *column, PaneSet panes) {
    int weight = 0;
    for (size_t i = 0; i < MOST_PARTS; i++)
        weight += (column->parts[i].panes & panes) != 0 ? column->parts[i].weight : 0;
    return weight;
}

static void place_column(PaneLayout *layout, Surface rest, const Column *column, PaneSet panes) {
    int weight = weight_of_parts(column, panes);
    for (size_t i = 0; i < MOST_PARTS && weight > 0; i++) {
        const Part *part = &column->parts[i];
        if ((part->panes & panes) == 0)
            continue;
        const int rows = (rest.rows * part->weight + weight / 2) / weight;
        layout->slots[layout->count++] =
            (PaneSlot){Surface_rows(&rest, 0, rows), part->panes & panes};
        rest = Surface_rows(&rest, rows, rest.rows);
        weight -= part->weight;
    }
}

PaneLayout PaneLayout_of(const Surface *body, LayoutWishes wishes) {
    const bool is_checking = (wishes.panes & (CHECK | ENV)) != 0;
    const int narrowest = is_checking || wishes.is_small ? TWO_COLUMNS_FROM : BROWSING_IN_TWO_FROM;
    if (wishes.is_maximised || body->columns < narrowest || body->rows < FEWEST_ROWS)
        return (PaneLayout){{{*body, wishes.panes}}, 1};
    const Floor floor = (is_checking ? floor_for_checking : floor_for_browsing)(body, wishes);
    int weight = 0;
    for (size_t i = 0; i < MOST_PARTS; i++)
        weight +=
            weight_of_parts(&floor.columns[i], wishes.panes) > 0 ? floor.columns[i].weight : 0;
    PaneLayout layout = {0};
    Surface rest = *body;
    for (size_t i = 0; i < MOST_PARTS && weight > 0; i++) {
        if (weight_of_parts(&floor.columns[i], wishes.panes) == 0)
            continue;
        Surface column = rest;
        column.columns = rest.columns * floor.columns[i].weight / weight;
        place_column(&layout, column, &floor.columns[i], wishes.panes);
        rest.left += column.columns;
        rest.columns -= column.columns;
        weight -= floor.columns[i].weight;
    }
    return layout;
}
