#include "screen/palette.h"

enum {
    OWN = -1, /* the terminal's default colour */
    HIGHLIGHT_PAPER = 222
};

typedef struct Ink {
    short of_256;
    short of_8;
    attr_t in_colour;
    attr_t without_colour;
} Ink;

static const Ink INKS[STYLE_COUNT] = {
    [STYLE_PLAIN] = {OWN, OWN, A_NORMAL, A_NORMAL},
    [STYLE_DIM] = {244, OWN, A_NORMAL, A_DIM},
    [STYLE_HEADING] = {OWN, OWN, A_BOLD, A_BOLD},
    [STYLE_KEYWORD] = {OWN, OWN, A_BOLD, A_BOLD},
    [STYLE_TYPE] = {31, COLOR_CYAN, A_NORMAL, A_NORMAL},
    [STYLE_CONSTRUCTOR] = {133, COLOR_MAGENTA, A_NORMAL, A_NORMAL},
    [STYLE_FIELD] = {OWN, OWN, A_NORMAL, A_NORMAL},
    [STYLE_NUMBER] = {130, OWN, A_NORMAL, A_NORMAL},
    [STYLE_STRING] = {64, COLOR_GREEN, A_NORMAL, A_NORMAL},
    [STYLE_PATH] = {32, COLOR_CYAN, A_NORMAL, A_NORMAL},
    [STYLE_POINTER] = {99, COLOR_MAGENTA, A_BOLD, A_BOLD},
    [STYLE_RULE] = {32, OWN, A_BOLD, A_BOLD},
    [STYLE_TOP] = {162, COLOR_RED, A_BOLD, A_BOLD},
    [STYLE_GOOD] = {28, COLOR_GREEN, A_BOLD, A_NORMAL},
    [STYLE_WARNING] = {166, COLOR_MAGENTA, A_BOLD, A_BOLD},
    [STYLE_BAD] = {196, COLOR_RED, A_BOLD, A_BOLD},
    [STYLE_HIGHLIGHT] = {16, OWN, A_NORMAL, A_REVERSE},
};

static Look looks[STYLE_COUNT];

void Palette_start(bool wants_colour) {
    const bool has_colour = wants_colour && has_colors() && start_color() == OK &&
                            use_default_colors() == OK && COLOR_PAIRS > STYLE_COUNT;
    /* A direct-colour terminal reads numbers past 7 as red, green and blue. */
    const bool has_256 = has_colour && COLORS == 256;
    for (int style = 0; style < STYLE_COUNT; style++) {
        const Ink *ink = &INKS[style];
        const int colour = has_256 ? ink->of_256 : has_colour ? ink->of_8 : OWN;
        if (colour == OWN) {
            looks[style] = (Look){ink->without_colour, 0};
            continue;
        }
        looks[style] = (Look){ink->in_colour, (short)style};
        (void)init_pair((short)style, (short)colour,
                        style == STYLE_HIGHLIGHT ? HIGHLIGHT_PAPER : OWN);
    }
}

Look Palette_look(Style style) {
    return looks[style];
}
