/* Draws seeded random graphs, then reads each picture back from its characters. */
#include "test.h"

#include "base/utf8.h"
#include "diagnose/guess/look.h"
#include "drawing/model.h"
#include "subject.h"

#include <string.h>

enum {
    MOST_BLOCKS = 60,
    MOST_FIELDS = 20,
    ROUNDS = 400,
};

/* Mostly forward pointers, so that cycles come in all sizes and nest. */
static Subject random_blocks(uint64_t *seed, uint32_t count, bool has_lists) {
    static Cell blocks[MOST_BLOCKS];
    static Cell *fields[MOST_BLOCKS][MOST_FIELDS];
    Cell number = {.kind = CELL_INT, .integer = has_lists ? 0 : 12345};
    Cell string = {.kind = CELL_STRING, .bytes = (const uint8_t *)"日本e\xcc\x81\033", .size = 10};
    Cell strings[MOST_BLOCKS];
    const uint32_t backward = Test_random(seed, 4);
    for (uint32_t i = 0; i < count; i++) {
        const bool is_cons = has_lists && Test_random(seed, 4) > 0;
        const uint32_t size =
            is_cons ? 2 : 1 + Test_random(seed, Test_random(seed, 12) == 0 ? MOST_FIELDS : 4);
        blocks[i] = (Cell){.kind = CELL_BLOCK,
                           .tag = is_cons ? 0 : (uint8_t)Test_random(seed, 2),
                           .size = size,
                           .fields = fields[i]};
        strings[i] = string;
        for (uint32_t k = 0; k < size; k++) {
            const uint32_t dice = Test_random(seed, 12);
            const uint32_t ahead = i + 1 + Test_random(seed, 5);
            fields[i][k] = dice < backward ? &blocks[i - Test_random(seed, i < 6 ? i + 1 : 6)]
                           : dice == 11    ? &strings[i]
                           : dice == 10 || ahead >= count ? &number
                                                          : &blocks[ahead];
        }
    }
    return Subject_of_cells(&blocks[0], NULL, NULL);
}

static Subject random_subject(uint64_t *seed, uint32_t count) {
    return random_blocks(seed, count, false);
}

typedef struct Picture {
    Area extent;
    uint32_t *characters;
} Picture;

static Picture read_picture(const Drawing *drawing, Area window) {
    Text text = {0};
    Drawing_paint(&text, drawing, window, (Annotations){0});
    const Picture picture = {window,
                             NEW_ARRAY(uint32_t, (size_t)window.width * (size_t)window.height)};
    int x = 0;
    int y = 0;
    for (size_t at = 0; at < text.bytes.count;) {
        uint32_t character = 0;
        at += Utf8_decode(text.bytes.at + at, text.bytes.count - at, &character);
        const int width = character == '\n' ? 0 : (int)Utf8_character_width(character);
        REQUIRE(x + width <= window.width && y < window.height);
        if (width > 0 && character != ' ')
            picture.characters[y * window.width + x] = character;
        x = character == '\n' ? 0 : x + width;
        y += character == '\n';
    }
    CU_ASSERT_EQUAL(y, window.height);
    Text_free(&text);
    return picture;
}

static bool is_in(Area area, Point at) {
    return at.x >= area.x && at.x < area.x + area.width && at.y >= area.y &&
           at.y < area.y + area.height;
}

static uint32_t character_at(const Picture *picture, Point at) {
    const Area extent = picture->extent;
    return is_in(extent, at)
               ? picture->characters[(at.y - extent.y) * extent.width + at.x - extent.x]
               : 0;
}

static bool shows(const Picture *picture, Point at, const char *any_of) {
    char bytes[5] = {0};
    return character_at(picture, at) != 0 && Utf8_encode(character_at(picture, at), bytes) > 0 &&
           strstr(any_of, bytes) != NULL;
}

static bool meet(Area a, Area b) {
    return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height &&
           b.y < a.y + a.height;
}

static bool surrounds(Area outer, Area inner) {
    return outer.x < inner.x && outer.y < inner.y &&
           inner.x + inner.width < outer.x + outer.width &&
           inner.y + inner.height < outer.y + outer.height;
}

/* The way on from a character of an arrow, as an eye would take it; none if the line is broken. */
static Point turn(const Picture *picture, Point at, Point way) {
    const bool is_across = way.x != 0;
    if (shows(picture, at, is_across ? "─╍│╏" : "│╏┬┴╤╧"))
        return way;
    const bool opens_down = shows(picture, at, "╭╮┏┓");
    const bool opens_right = shows(picture, at, "╭╰┏┗");
    if (!opens_down && !shows(picture, at, "╰╯┗┛"))
        return (Point){0, 0};
    if (is_across)
        return (Point){0, opens_right != (way.x < 0) ? 0 : opens_down ? 1 : -1};
    return (Point){opens_down != (way.y < 0) ? 0 : opens_right ? 1 : -1, 0};
}

/* Follows an arrow from its dot. Returns the box at whose border its head is, or NO_INDEX. */
static uint32_t follow(const Drawing *drawing, const Picture *picture, const Arrow *arrow,
                       Table *heads) {
    const Box *from = &drawing->boxes.at[arrow->from];
    Point way = {0, arrow->is_rising ? -1 : 1};
    Point at = {arrow->route.at[0].x, arrow->route.at[0].y - way.y};
    if (arrow->cell != NO_INDEX) {
        const Area cell = Drawing_area(drawing, (Stop){arrow->from, arrow->cell});
        for (at = (Point){cell.x, cell.y}; !shows(picture, at, "●"); at.x++)
            REQUIRE(is_in(cell, at));
        if (from->is_stacked && arrow->is_rising) {
            at.x = cell.x + cell.width - 1;
            way = (Point){1, 0};
        }
    }
    for (at = (Point){at.x + way.x, at.y + way.y}; !shows(picture, at, "▲▼");
         at = (Point){at.x + way.x, at.y + way.y}) {
        const uint32_t crossed = Drawing_stop_at(drawing, at.x, at.y).box;
        if (way.y != 0 && shows(picture, at, "│╏"))
            CU_ASSERT_EQUAL(shows(picture, at, "╏"), arrow->is_back);
        way = turn(picture, at, way);
        if ((way.x == 0 && way.y == 0) || (crossed != NO_INDEX && crossed != arrow->from))
            return NO_INDEX;
    }
    const uint64_t key = Table_pair((uint32_t)at.x, (uint32_t)at.y);
    CU_ASSERT(Table_get(heads, key) == 0 && shows(picture, at, way.y > 0 ? "▼" : "▲"));
    Table_put(heads, key, 1);
    return Drawing_stop_at(drawing, at.x, way.y > 0 ? at.y + 1 : at.y).box;
}

static void assert_arrows_connect(const Drawing *drawing, const Picture *picture) {
    Table heads = {0};
    for (size_t i = 0; i < drawing->arrows.count; i++) {
        const Arrow *arrow = &drawing->arrows.at[i];
        CU_ASSERT_EQUAL(follow(drawing, picture, arrow, &heads), arrow->to);
    }
    Table_free(&heads);
}

/* Against the value itself: each arrow is a pointer, and is dashed exactly when it is an r. */
static void assert_arrows_are_pointers(const Drawing *drawing) {
    const View *view = &drawing->view;
    for (size_t i = 0; i < drawing->arrows.count; i++) {
        const Arrow *arrow = &drawing->arrows.at[i];
        const Box *from = &drawing->boxes.at[arrow->from];
        const ObjectId target = drawing->boxes.at[arrow->to].object;
        if (arrow->cell == NO_INDEX)
            continue;
        const BoxCell *cell = &from->cells.at[arrow->cell];
        const Item block = Value_object(view->value, cell->holder.block);
        Item field = Value_field(view->value, &block, cell->holder.field);
        field = cell->wrapper == NO_OBJECT ? field : Value_field(view->value, &field, 0);
        CU_ASSERT_EQUAL(field.object, target);
        if (!drawing->options.is_quick && drawing->boxes.at[arrow->to].kind == BOX_BLOCK)
            CU_ASSERT_EQUAL(arrow->is_back,
                            Component_is_back_edge(view->graph, from->object, target));
    }
}

static void assert_boxes_stand_apart(const Drawing *drawing, const Picture *picture) {
    for (size_t i = 0; i < drawing->boxes.count; i++) {
        const Box *box = &drawing->boxes.at[i];
        const Area area = box->area;
        for (size_t k = 0; k < i; k++) {
            const Box *other = &drawing->boxes.at[k];
            CU_ASSERT_FALSE(meet(area, other->area));
            CU_ASSERT(box->kind == BOX_NOTE || other->kind == BOX_NOTE ||
                      box->object != other->object);
        }
        for (int y = 1; y < area.height - 1; y++)
            CU_ASSERT(shows(picture, (Point){area.x, area.y + y}, "│║") &&
                      shows(picture, (Point){area.x + area.width - 1, area.y + y}, "│║"));
        if (box->kind == BOX_BLOCK)
            CU_ASSERT(shows(picture, (Point){area.x + TITLE_INDENT, area.y}, "#"));
    }
}

static void assert_frames_hold_members(const Drawing *drawing, const Picture *picture) {
    Graph *graph = drawing->view.graph;
    for (size_t i = 1; i < drawing->frames.count; i++) {
        const Enclosure *frame = &drawing->frames.at[i];
        const uint32_t depth = Component_depth(graph, frame->component);
        CU_ASSERT(shows(picture, frame->name_at, "f") && frame->name_at.y == frame->area.y);
        for (size_t k = 0; k < drawing->boxes.count; k++) {
            const Box *box = &drawing->boxes.at[k];
            const bool is_member = Component_of(graph, box->object, depth) == frame->component;
            CU_ASSERT(is_member ? surrounds(frame->area, box->area)
                                : !meet(frame->area, box->area));
        }
    }
}

static void assert_sound(const Drawing *drawing) {
    const Picture picture = read_picture(drawing, Drawing_extent(drawing));
    assert_boxes_stand_apart(drawing, &picture);
    assert_arrows_connect(drawing, &picture);
    assert_arrows_are_pointers(drawing);
    assert_frames_hold_members(drawing, &picture);
    Memory_free(picture.characters);
}

static DrawingOptions random_options(uint64_t *seed, uint32_t boxes) {
    return (DrawingOptions){.boxes = boxes,
                            .columns = 20 + (int)Test_random(seed, 140),
                            .is_quick = Test_random(seed, 6) == 0};
}

TEST(drawing, small_values_are_drawn_whole_and_soundly) {
    uint64_t seed = 1;
    size_t nested = 0;
    for (int round = 0; round < ROUNDS; round++) {
        Subject subject = random_subject(&seed, 1 + Test_random(&seed, 14));
        Drawing *drawing = Drawing_of_blocks(&subject.view, &(Path){0}, random_options(&seed, 40));
        bool is_wide = false;
        for (ObjectId i = 0; i < subject.view.value->object_count; i++)
            is_wide = is_wide || Value_object(subject.view.value, i).size > 16;
        CU_ASSERT(is_wide || Drawing_block_count(drawing) == subject.view.value->object_count);
        assert_sound(drawing);
        nested += VEC_LAST(drawing->frames).level > 1;
        Drawing_free(drawing);
        Subject_free(&subject);
    }
    CU_ASSERT(nested > ROUNDS / 20);
}

static void assert_paths_lead_to_stops(const Drawing *drawing) {
    Path path = {0};
    for (uint32_t i = 0; i < drawing->boxes.count; i++) {
        const Box *box = &drawing->boxes.at[i];
        Drawing_path(drawing, (Stop){i, NO_INDEX}, &path);
        CU_ASSERT(box->object == NO_OBJECT ||
                  Path_node(&drawing->view, &path).item.object == box->object);
        for (uint32_t k = 0; k < box->cells.count; k++) {
            Drawing_path(drawing, (Stop){i, k}, &path);
            const Item item = Path_node(&drawing->view, &path).item;
            if (box->cells.at[k].kind != CELL_MORE && box->cells.at[k].kind != CELL_CONTENT)
                CU_ASSERT_EQUAL(item.at.position, box->cells.at[k].node.item.at.position);
        }
    }
    Path_free(&path);
}

TEST(drawing, a_neighbourhood_shows_its_selection) {
    uint64_t seed = 2;
    for (int round = 0; round < ROUNDS; round++) {
        Subject subject = random_subject(&seed, MOST_BLOCKS);
        const ObjectId object = Test_random(&seed, subject.view.value->object_count);
        const uint32_t pointers = Graph_referrer_count(subject.view.graph, object);
        Path path = {0};
        Path_of_referrer(&path, &subject.view,
                         Graph_referrer(subject.view.graph, object, Test_random(&seed, pointers)));
        const Item item = Path_node(&subject.view, &path).item;
        Drawing *drawing = Drawing_of_blocks(&subject.view, &path,
                                             random_options(&seed, 1 + Test_random(&seed, 20)));
        CU_ASSERT((Item_needs_box(subject.view.value, &item) ? Drawing_find_object(drawing, object)
                                                             : Drawing_find_cell(drawing, &item))
                      .box != NO_INDEX);
        assert_sound(drawing);
        assert_paths_lead_to_stops(drawing);
        Drawing_free(drawing);
        Path_free(&path);
        Subject_free(&subject);
    }
}

/* With guesses, many of these blocks are the cells of lists, which have no box of their own. */
TEST(drawing, collections_are_drawn_soundly) {
    uint64_t seed = 6;
    size_t collections = 0;
    for (int round = 0; round < ROUNDS; round++) {
        Subject subject = random_blocks(&seed, 1 + Test_random(&seed, MOST_BLOCKS), true);
        Looks looks = Looks_new();
        subject.view.guess = &looks.guess;
        Path path = {0};
        Path_of_object(&path, &subject.view, Test_random(&seed, subject.view.value->object_count));
        const Item item = Path_node(&subject.view, &path).item;
        Drawing *drawing = Drawing_of_blocks(&subject.view, &path,
                                             random_options(&seed, 1 + Test_random(&seed, 30)));
        CU_ASSERT(Drawing_find_object(drawing, item.object).box != NO_INDEX ||
                  Drawing_find_cell(drawing, &item).box != NO_INDEX);
        for (size_t i = 0; i < drawing->boxes.count; i++)
            collections += drawing->boxes.at[i].collection != NULL;
        assert_sound(drawing);
        assert_paths_lead_to_stops(drawing);
        Drawing_free(drawing);
        Path_free(&path);
        Subject_free(&subject);
    }
    CU_ASSERT(collections > ROUNDS / 20);
}

TEST(drawing, lines_hold_every_pointer_within_their_frames) {
    uint64_t seed = 7;
    for (int round = 0; round < ROUNDS / 2; round++) {
        Subject subject = random_subject(&seed, 1 + Test_random(&seed, MOST_BLOCKS));
        Drawing *drawing =
            Drawing_of_lines(&subject.view, &(Path){0},
                             (DrawingOptions){.columns = 40 + (int)Test_random(&seed, 120)});
        const Picture picture = read_picture(drawing, Drawing_extent(drawing));
        CU_ASSERT_EQUAL(Drawing_block_count(drawing), subject.view.value->object_count);
        for (size_t i = 0; i < drawing->arrows.count; i++) {
            const Arrow *arrow = &drawing->arrows.at[i];
            const Area cell = Drawing_area(drawing, (Stop){arrow->from, arrow->cell});
            CU_ASSERT(shows(&picture, (Point){cell.x, cell.y}, "→("));
        }
        assert_arrows_are_pointers(drawing);
        assert_frames_hold_members(drawing, &picture);
        Memory_free(picture.characters);
        Drawing_free(drawing);
        Subject_free(&subject);
    }
}

TEST(drawing, a_window_shows_the_same_characters) {
    uint64_t seed = 3;
    for (int round = 0; round < ROUNDS / 4; round++) {
        Subject subject = random_subject(&seed, 8);
        Drawing *drawing = Drawing_of_blocks(&subject.view, &(Path){0}, random_options(&seed, 40));
        const Area window = {(int)Test_random(&seed, 30) - 5, (int)Test_random(&seed, 20) - 5, 17,
                             9};
        const Picture whole = read_picture(drawing, Drawing_extent(drawing));
        const Picture part = read_picture(drawing, window);
        for (int y = window.y; y < window.y + window.height; y++)
            for (int x = window.x; x < window.x + window.width - 1; x++)
                CU_ASSERT_EQUAL(character_at(&part, (Point){x, y}),
                                character_at(&whole, (Point){x, y}));
        Memory_free(whole.characters);
        Memory_free(part.characters);
        Drawing_free(drawing);
        Subject_free(&subject);
    }
}

TEST(drawing, the_keys_reach_every_box) {
    uint64_t seed = 4;
    for (int round = 0; round < ROUNDS / 4; round++) {
        Subject subject = random_subject(&seed, 20);
        Drawing *drawing = Drawing_of_blocks(&subject.view, &(Path){0}, random_options(&seed, 12));
        Table seen = {0};
        VEC(Stop) open = {0};
        size_t boxes = 0;
        for (VEC_PUSH(open, (Stop){0, NO_INDEX}); open.count > 0;) {
            const Stop stop = VEC_POP(open);
            if (stop.box == NO_INDEX || Table_get(&seen, Table_pair(stop.box, stop.cell)) != 0)
                continue;
            Table_put(&seen, Table_pair(stop.box, stop.cell), 1);
            boxes += stop.cell == NO_INDEX;
            for (Heading heading = HEADING_UP; heading <= HEADING_RIGHT; heading++)
                VEC_PUSH(open, Drawing_neighbour(drawing, stop, heading));
        }
        CU_ASSERT_EQUAL(boxes, drawing->boxes.count);
        VEC_FREE(open);
        Table_free(&seen);
        Drawing_free(drawing);
        Subject_free(&subject);
    }
}

static uint32_t part_index(const Outline *outline, Graph *graph, ObjectId object) {
    const ObjectId first = Outline_part_of(graph, object);
    uint32_t index = 0;
    while (index < outline->count && outline->parts[index].object != first)
        index++;
    return index;
}

static void assert_outline_is_exact(const Outline *outline, const View *view) {
    Part wanted[OUTLINE_MOST_PARTS] = {0};
    for (ObjectId object = 0; object < view->value->object_count; object++) {
        const uint32_t to = part_index(outline, view->graph, object);
        REQUIRE(to < outline->count);
        wanted[to].blocks++;
        for (uint32_t i = object == 0; i < Graph_referrer_count(view->graph, object); i++) {
            const uint32_t from =
                part_index(outline, view->graph, Graph_referrer(view->graph, object, i).block);
            wanted[from].successors |= from == to ? 0 : UINT64_C(1) << to;
        }
    }
    for (uint32_t i = 0; i < outline->count; i++) {
        CU_ASSERT_EQUAL(outline->parts[i].blocks, wanted[i].blocks);
        CU_ASSERT_EQUAL(outline->parts[i].successors, wanted[i].successors);
    }
}

TEST(drawing, an_outline_is_the_acyclic_graph_of_components) {
    uint64_t seed = 5;
    for (int round = 0; round < ROUNDS / 2; round++) {
        Subject subject = random_subject(&seed, 30);
        Outline outline;
        REQUIRE(Outline_build(&outline, subject.view.graph, OUTLINE_MOST_PARTS));
        assert_outline_is_exact(&outline, &subject.view);
        const uint32_t parts = outline.count;
        REQUIRE(Outline_build(&outline, subject.view.graph, 1 + Test_random(&seed, 16)));
        CU_ASSERT_EQUAL(outline.count + outline.cycles_left_out + outline.shared_left_out, parts);
        Drawing *drawing = Drawing_of_outline(&subject.view, &outline, random_options(&seed, 0));
        uint64_t reached = 1;
        for (size_t i = 0; i < drawing->arrows.count; i++) {
            CU_ASSERT_FALSE(drawing->arrows.at[i].is_rising);
            reached |= UINT64_C(1) << drawing->arrows.at[i].to;
        }
        CU_ASSERT_EQUAL(reached, (UINT64_C(1) << outline.count) - 1);
        assert_sound(drawing);
        Drawing_free(drawing);
        Subject_free(&subject);
    }
}
