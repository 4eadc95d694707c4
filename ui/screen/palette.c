#include "screen/palette.h"

enum {
    OWN = -1, /* the terminal's default colour */
    HIGHLIGHT_PAPER = 222,
    FIRST_OF_CUBE = 16,
    FIRST_GREY = 232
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

/* One of the terminal's 256 from 16 on: a cube of six levels, then 24 greys. */
static unsigned rgb_of(int colour) {
    static const unsigned levels[] = {0x00, 0x5F, 0x87, 0xAF, 0xD7, 0xFF};
    const int cube = colour - FIRST_OF_CUBE;
    return colour >= FIRST_GREY
               ? (8 + 10 * (unsigned)(colour - FIRST_GREY)) * 0x010101
               : levels[cube / 36] << 16 | levels[cube / 6 % 6] << 8 | levels[cube % 6];
}

void Palette_print_css(Text *out, Style style) {
    const Ink *ink = &INKS[style];
    if (ink->of_256 >= FIRST_OF_CUBE)
        Text_printf(out, "color:#%06x;", rgb_of(ink->of_256));
    if (style == STYLE_HIGHLIGHT)
        Text_printf(out, "background:#%06x;", rgb_of(HIGHLIGHT_PAPER));
    Text_add(out, (ink->in_colour & A_BOLD) != 0 ? "font-weight:bold;" : "");
}
