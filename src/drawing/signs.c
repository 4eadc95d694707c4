#include "drawing/signs.h"

static const Pens UNICODE_PENS = {
    .box = {"─", "│", {"┌", "┐", "└", "┘"}, {"┬", "┴"}},
    .shared = {"═", "║", {"╔", "╗", "╚", "╝"}, {"╤", "╧"}},
    .frame = {"┈", "┊", {"╭", "╮", "╰", "╯"}, {0}},
    .arrow = {"─", "│", {"╭", "╮", "╰", "╯"}, {0}},
    .stressed = {"━", "┃", {"┏", "┓", "┗", "┛"}, {0}},
    .back = {"╍", "╏", {"┏", "┓", "┗", "┛"}, {0}},
    .heads = {"▼", "▲"},
    .dots = {"●", "○"},
    .marks = {"·", "?", "▶", "✓", "✗"},
    .relatives = {"", "→", "←", "↔"},
    .breakpoint = "◆",
};

static const Pens ASCII_PENS = {
    .box = {"-", "|", {"+", "+", "+", "+"}, {"+", "+"}},
    .shared = {"=", "#", {"#", "#", "#", "#"}, {"+", "+"}},
    .frame = {".", ":", {".", ".", ":", ":"}, {0}},
    .arrow = {"-", "|", {",", ".", "`", "'"}, {0}},
    .stressed = {"-", "|", {",", ".", "`", "'"}, {0}},
    .back = {"~", "!", {",", ".", "`", "'"}, {0}},
    .heads = {"v", "^"},
    .dots = {"*", "o"},
    .marks = {".", "?", ">", "+", "x"},
    .relatives = {"", ">", "<", "="},
    .breakpoint = "*",
};

const Pens *Drawing_pens(const Drawing *drawing) {
    return drawing->options.notation.ascii ? &ASCII_PENS : &UNICODE_PENS;
}

Style BlockState_style(BlockState state) {
    static const Style styles[] = {STYLE_DIM, STYLE_WARNING, STYLE_RULE, STYLE_GOOD, STYLE_BAD};
    return styles[state];
}

/* The signs that occur in a drawing. */
typedef struct Signs {
    bool states[BLOCK_FAILED + 1];
    bool has_shared;
    bool has_root;
    bool has_breakpoint;
    bool has_guess;
    bool has_back;
    bool has_cut;
    bool has_raw_wrapper;
} Signs;

static Signs find_signs(const Drawing *drawing, Annotations annotations) {
    const Machine *machine = annotations.machine;
    const Breakpoints *breakpoints = annotations.breakpoints;
    Signs signs = {0};
    for (size_t i = 0; breakpoints != NULL && i < breakpoints->all.count; i++)
        signs.has_breakpoint |=
            Drawing_find_breakpoint(drawing, &breakpoints->all.at[i]).box != NO_INDEX;
    for (size_t i = 0; i < drawing->arrows.count; i++)
        signs.has_back |= drawing->arrows.at[i].is_back;
    for (size_t i = 0; i < drawing->boxes.count; i++) {
        const Box *box = &drawing->boxes.at[i];
        signs.has_root |= box->is_shared && box->is_root;
        signs.has_shared |= box->is_shared && !box->is_root;
        signs.has_guess |= View_guesses(&drawing->view) && box->kind != BOX_HEADING;
        if (machine != NULL && Box_is_object(box))
            signs.states[Machine_block_state(machine, box->object)] = true;
        for (size_t k = 0; k < box->cells.count; k++) {
            const BoxCell *cell = &box->cells.at[k];
            signs.has_cut |= cell->kind == CELL_CUT &&
                             !Value_is_shared(drawing->view.value, cell->node.item.object);
            signs.has_raw_wrapper |= cell->wrapper != NO_OBJECT && !cell->is_some;
        }
    }
    return signs;
}

typedef struct LegendEntry {
    bool occurs;
    Style style;
    const char *sign;
    const char *meaning;
} LegendEntry;

static LegendEntry state_entry(const Pens *pens, const Signs *signs, BlockState state,
                               const char *meaning) {
    return (LegendEntry){signs->states[state], BlockState_style(state), pens->marks[state],
                         meaning};
}

/* The least obvious come first, since those that do not fit are dropped. */
void Drawing_print_legend(Text *out, const Drawing *drawing, Annotations annotations,
                          size_t columns) {
    const Pens *pens = Drawing_pens(drawing);
    const Signs signs = find_signs(drawing, annotations);
    const bool has_wires = !drawing->is_in_lines;
    const bool has_relatives =
        !has_wires && annotations.selected != NULL && drawing->arrows.count > 0;
    const LegendEntry entries[] = {
        {signs.has_guess, STYLE_WARNING, "shapes", "are guessed"},
        {signs.has_root, STYLE_POINTER, "r", "root of a cycle"},
        {signs.has_shared, STYLE_POINTER, "p", "shared"},
        state_entry(pens, &signs, BLOCK_WAITING, "waiting"),
        {has_relatives, OUT_STYLE, pens->relatives[RELATIVE_OUT], "its target"},
        {has_relatives, IN_STYLE, pens->relatives[RELATIVE_IN], "points to it"},
        {signs.has_breakpoint, STYLE_WARNING, pens->breakpoint, "breakpoint"},
        {signs.has_back && has_wires, BACK_STYLE, pens->back.down, "back edge"},
        {signs.has_cut, STYLE_POINTER, pens->dots[1], "not drawn"},
        {drawing->frames.count > 1, FRAME_STYLE, pens->frame.down, "cycle"},
        {signs.has_raw_wrapper, STYLE_CONSTRUCTOR, "( )", "block of one field"},
        state_entry(pens, &signs, BLOCK_UNREACHED, "not reached"),
        state_entry(pens, &signs, BLOCK_CURRENT, "current"),
        state_entry(pens, &signs, BLOCK_CHECKED, "checked"),
        state_entry(pens, &signs, BLOCK_FAILED, "failed"),
    };
    Text legend = Text_like(out);
    for (size_t i = 0; i < COUNT_OF(entries); i++) {
        const size_t before = legend.bytes.count;
        Text_styled(&legend, entries[i].style, "%s%s", before > 0 ? "  " : "", entries[i].sign);
        Text_styled(&legend, STYLE_DIM, " %s", entries[i].meaning);
        if (!entries[i].occurs || Text_column(&legend) > columns)
            Text_truncate(&legend, before);
    }
    Text_append(out, &legend);
    Text_free(&legend);
}
