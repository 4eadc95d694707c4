/* The layout with a line for each box. Frames that end together share their last row. */
#include "drawing/model.h"

enum {
    CELL_GAP = 2,
    FRAME_INDENT = 2
};

/* A box or a frame, numbered as by Drawing_member, with its place in the order of lines. */
typedef struct Line {
    uint64_t rank;
    uint32_t member;
} Line;

typedef struct Ruler {
    Drawing *drawing;
    int levels;
    int first_cell; /* the column in which the cells of every line start, if its title allows */
    int y;
    int right;
} Ruler;

static int indent_of(const Drawing *drawing, const Box *box) {
    return FRAME_INDENT * (int)drawing->frames.at[box->frame].level;
}

static int title_end(const Drawing *drawing, const Box *box) {
    return indent_of(drawing, box) + (Box_is_words(box) ? 0 : TITLE_INDENT) + Box_title_width(box);
}

/* What does not fit goes on below, so that no pointer is out of sight. */
static void place_box(Ruler *ruler, Box *box) {
    const int left = indent_of(ruler->drawing, box);
    const int limit = ruler->drawing->options.columns - ruler->levels - (ruler->levels > 0);
    const int margin = larger(ruler->first_cell, left + TITLE_INDENT + CELL_GAP);
    int right = title_end(ruler->drawing, box);
    Point at = {larger(ruler->first_cell, right + 1), 0};
    for (size_t i = 0; i < box->cells.count; i++) {
        BoxCell *cell = &box->cells.at[i];
        if (box->kind == BOX_PART)
            Text_clip(&cell->text, (size_t)larger(limit - at.x, 1));
        else if (at.x > margin && at.x + width_of(&cell->text) > limit)
            at = (Point){margin, at.y + 1};
        cell->area = (Area){at.x - left, at.y, width_of(&cell->text), 1};
        right = larger(right, at.x + cell->area.width);
        at.x += cell->area.width + CELL_GAP;
    }
    box->area = (Area){left, ruler->y, right - left, at.y + 1};
    ruler->y += box->area.height;
    ruler->right = larger(ruler->right, right);
}

static int compare_lines(const void *left, const void *right) {
    const Line *a = left;
    const Line *b = right;
    return a->rank != b->rank ? (a->rank > b->rank) - (a->rank < b->rank)
                              : (a->member > b->member) - (a->member < b->member);
}

/* In the order of the file; but within a component, its own blocks come before those inside. */
static uint64_t rank_of(const Drawing *drawing, uint32_t frame, uint32_t member, const Box *box) {
    if (box->kind == BOX_PART || box->object == NO_OBJECT)
        return 0;
    return Table_pair(frame > 0 && member >= drawing->boxes.count, box->object + 1);
}

/* Returns whether its last line is the end of a frame. It recurses no deeper than frames nest. */
static bool place_members(Ruler *ruler, uint32_t frame) {
    Drawing *drawing = ruler->drawing;
    VEC(Line) lines = {0};
    for (uint32_t i = 0; i < drawing->boxes.count; i++) {
        const uint32_t member = Drawing_member(drawing, frame, i);
        if (member != NO_INDEX)
            VEC_PUSH(lines, (Line){rank_of(drawing, frame, member, &drawing->boxes.at[i]), member});
    }
    VEC_SORT(lines, compare_lines);
    bool ends_in_frame = false;
    for (size_t i = 0; i < lines.count; i++) {
        if (lines.at[i].member < drawing->boxes.count) {
            place_box(ruler, &drawing->boxes.at[lines.at[i].member]);
            ends_in_frame = false;
            continue;
        }
        const uint32_t inner = lines.at[i].member - (uint32_t)drawing->boxes.count;
        Area *area = &drawing->frames.at[inner].area;
        if (area->height > 0)
            continue;
        area->y = ruler->y++;
        const bool has_last_row = place_members(ruler, inner);
        ruler->y += !has_last_row;
        area->height = ruler->y - area->y;
        ends_in_frame = true;
    }
    VEC_FREE(lines);
    return ends_in_frame;
}

static void place_frames(Ruler *ruler) {
    Drawing *drawing = ruler->drawing;
    for (size_t i = 1; i < drawing->frames.count; i++) {
        Enclosure *frame = &drawing->frames.at[i];
        frame->area.x = FRAME_INDENT * ((int)frame->level - 1);
        frame->name_at = (Point){frame->area.x + 2, frame->area.y};
        frame->size_at = (Point){frame->name_at.x + width_of(&frame->name) + 3, frame->area.y};
        ruler->right = larger(ruler->right, frame->size_at.x + width_of(&frame->size));
    }
    const int width = ruler->right + ruler->levels + (ruler->levels > 0);
    for (size_t i = 1; i < drawing->frames.count; i++) {
        Enclosure *frame = &drawing->frames.at[i];
        frame->area.width = width - ((int)frame->level - 1) - frame->area.x;
    }
    drawing->frames.at[0].area = (Area){0, 0, width, ruler->y};
}

void Drawing_lay_out_lines(Drawing *drawing) {
    Ruler ruler = {.drawing = drawing};
    for (size_t i = 0; i < drawing->frames.count; i++)
        ruler.levels = larger(ruler.levels, (int)drawing->frames.at[i].level);
    for (size_t i = 0; i < drawing->boxes.count; i++) {
        Box *box = &drawing->boxes.at[i];
        Box_write_line(drawing, box);
        if (!Box_is_words(box))
            ruler.first_cell = larger(ruler.first_cell, title_end(drawing, box) + 1);
    }
    ruler.first_cell = smaller(ruler.first_cell, drawing->options.columns * 2 / 5);
    (void)place_members(&ruler, 0);
    place_frames(&ruler);
}
