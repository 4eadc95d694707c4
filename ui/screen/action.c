#include "screen/action.h"

#include "screen/console.h"

#include <curses.h>

enum {
    WHEEL_ROWS = 3
};

static const KeyBinding BINDINGS[] = {
    {"Check",
     "7-9",
     {'7', '8', '9'},
     ACTION_COUNT,
     "begin a count, as 1-6 do right before a digit, s or S: 10s"},
    {NULL, "0", {'0'}, ACTION_REWIND, "rewind to step 0"},
    {NULL, ".", {'.'}, ACTION_CURRENT, "select the place of the current step"},
    {NULL, "b", {'b'}, ACTION_BREAKPOINT, "set or clear a breakpoint on the selected block"},

    {"Move", "k Up", {'k', KEY_UP}, ACTION_UP, "go up"},
    {NULL, "j Down", {'j', KEY_DOWN}, ACTION_DOWN, "go down"},
    {NULL, "h Left", {'h', KEY_LEFT}, ACTION_LEFT, "go left: fold, or go to the parent"},
    {NULL, "l Right", {'l', KEY_RIGHT}, ACTION_RIGHT, "go right: unfold, or go to the first child"},
    {NULL, "K", {'K'}, ACTION_PREVIOUS_SIBLING, "go to the previous sibling"},
    {NULL, "J", {'J'}, ACTION_NEXT_SIBLING, "go to the next sibling"},
    {NULL, "^U PgUp", {CONTROL('u'), KEY_PPAGE}, ACTION_PAGE_UP, "go up a page"},
    {NULL, "^D PgDn", {CONTROL('d'), KEY_NPAGE}, ACTION_PAGE_DOWN, "go down a page"},
    {NULL, "g Home", {'g', KEY_HOME}, ACTION_FIRST, "go to the top"},
    {NULL, "G End", {'G', KEY_END}, ACTION_LAST, "go to the bottom"},
    {NULL,
     "Enter",
     {'\r', '\n', KEY_ENTER},
     ACTION_FOLLOW,
     "follow a pointer, or go to a row of a list"},
    {NULL, "Space", {' '}, ACTION_FOLD, "fold or unfold"},
    {NULL, "H", {'H'}, ACTION_FOLD_ALL, "fold all"},
    {NULL, "L", {'L'}, ACTION_UNFOLD_ALL, "unfold all"},
    {NULL, "[", {'['}, ACTION_HISTORY_BACK, "go back to before the last jump"},
    {NULL, "]", {']'}, ACTION_HISTORY_FORWARD, "go forward again"},

    {"Look", "/", {'/'}, ACTION_SEARCH, "search as you type, for text or a regular expression"},
    {NULL, "n", {'n'}, ACTION_SEARCH_NEXT, "go to the next match"},
    {NULL, "N", {'N'}, ACTION_SEARCH_PREVIOUS, "go to the previous match"},
    {NULL, "p", {'p'}, ACTION_REFERRERS, "list the pointers to the selected block"},
    {NULL, "t", {'t'}, ACTION_TERM, "switch between the tree and the let/fix term"},
    {NULL, "R", {'R'}, ACTION_RAW, "switch between lists and tables, and their raw blocks"},
    {NULL, "u", {'u'}, ACTION_SORT, "sort the tree by memory usage"},
    {NULL, "-", {'-'}, ACTION_ZOOM_OUT, "zoom the graph out"},
    {NULL, "+ =", {'+', '='}, ACTION_ZOOM_IN, "zoom the graph in"},
    {NULL, "y", {'y'}, ACTION_COPY, "copy: then p for the path, or y for the value"},
    {NULL, "e", {'e'}, ACTION_EDIT, "edit the declaration in $EDITOR, and check again"},
    {NULL, "W", {'W'}, ACTION_WHICH, "list the loaded types that the value fits"},
    {NULL, "V", {'V'}, ACTION_VALUES, "list the file's values, with their types and verdicts"},
    {NULL, ">", {'>'}, ACTION_NEXT_VALUE, "open the file's next value"},
    {NULL, "<", {'<'}, ACTION_PREVIOUS_VALUE, "open the file's previous value"},

    {"Screen", "Tab", {'\t'}, ACTION_NEXT_PANE, "go to the next pane"},
    {NULL, "Shift-Tab", {KEY_BTAB}, ACTION_PREVIOUS_PANE, "go to the previous pane"},
    {NULL,
     "1-6",
     {'1', '2', '3', '4', '5', '6'},
     ACTION_PICK_PANE,
     "go to a pane by its number, and show it"},
    {NULL, "z", {'z'}, ACTION_MAXIMISE, "maximise the pane, or restore it"},
    {NULL, "x", {'x'}, ACTION_HIDE, "hide the pane"},
    {NULL, "X", {'X'}, ACTION_RESET_PANES, "put the panes back as they were at first"},
    {NULL, ":", {':'}, ACTION_COMMAND, "type a command"},
    {NULL, "v", {'v'}, ACTION_OUTPUT, "view the last command's output"},
    {NULL, "? F1", {'?', KEY_F(1)}, ACTION_HELP, "list the keys and the commands"},
    {NULL, "Backspace", {KEY_BACKSPACE, '\b', 0x7F}, ACTION_LESSON_BACK, "in a lesson, go back"},
    {NULL,
     "Esc ^C",
     {INPUT_ESCAPE, CONTROL('c')},
     ACTION_CANCEL,
     "stop long work, or close a view"},
    {NULL, "^L", {CONTROL('l')}, ACTION_REDRAW, "redraw the screen"},
    {NULL, "^Z", {CONTROL('z')}, ACTION_SUSPEND, "suspend the program"},
    {NULL, "q", {'q'}, ACTION_QUIT, "close the current view; with none left, quit"},
};

const KeyBinding *Action_binding(size_t index) {
    return index < COUNT_OF(BINDINGS) ? &BINDINGS[index] : NULL;
}

Action Action_for_key(int key) {
    for (size_t i = 0; key != 0 && i < COUNT_OF(BINDINGS); i++)
        for (size_t j = 0; j < COUNT_OF(BINDINGS[i].keys); j++)
            if (BINDINGS[i].keys[j] == key)
                return BINDINGS[i].action;
    return ACTION_NONE;
}

bool Action_needs_no_index(Action action) {
    static const Action others[] = {ACTION_SEARCH,
                                    ACTION_SEARCH_NEXT,
                                    ACTION_SEARCH_PREVIOUS,
                                    ACTION_HISTORY_BACK,
                                    ACTION_HISTORY_FORWARD,
                                    ACTION_COUNT,
                                    ACTION_NEXT_PANE,
                                    ACTION_PREVIOUS_PANE,
                                    ACTION_PICK_PANE,
                                    ACTION_MAXIMISE,
                                    ACTION_HIDE,
                                    ACTION_COMMAND,
                                    ACTION_OUTPUT,
                                    ACTION_HELP,
                                    ACTION_REDRAW,
                                    ACTION_SUSPEND,
                                    ACTION_QUIT};
    for (size_t i = 0; i < COUNT_OF(others); i++)
        if (others[i] == action)
            return true;
    return action >= ACTION_UP && action <= ACTION_SCROLL_DOWN;
}

int Action_rows(Action action, int page) {
    const int most_of_page = page > 1 ? page - 1 : 1;
    switch (action) {
    case ACTION_UP:
        return -1;
    case ACTION_DOWN:
        return 1;
    case ACTION_PAGE_UP:
        return -most_of_page;
    case ACTION_PAGE_DOWN:
        return most_of_page;
    case ACTION_SCROLL_UP:
        return -WHEEL_ROWS;
    case ACTION_SCROLL_DOWN:
        return WHEEL_ROWS;
    default:
        return 0;
    }
}
