#include "screen/meter.h"

#include "cli/progress.h"
#include "screen/console.h"
#include "screen/surface.h"

enum {
    QUIET_MS = 200,
    REFRESH_MS = 50,
    BAR_COLUMNS = 20
};

void Meter_begin(Meter *meter, Notation notation) {
    *meter = (Meter){.notation = notation, .began_ms = Progress_milliseconds()};
}

void Meter_print(Text *out, const char *activity, uint64_t done, uint64_t total) {
    Text_styled(out, STYLE_HEADING, "%s… ", activity);
    if (total > 0 && done <= total) {
        const double part = (double)done / (double)total;
        for (int i = 0; i < BAR_COLUMNS; i++)
            Text_styled(out, STYLE_PATH, "%s", i < part * BAR_COLUMNS ? "█" : "·");
        Text_printf(out, " %d%%", (int)(part * 100));
    } else {
        Text_add_number(out, done);
    }
}

static void show(Notation notation, const char *activity, uint64_t done, uint64_t total) {
    Text line = {.notation = notation};
    Meter_print(&line, activity, done, total);
    Text_styled(&line, STYLE_DIM, "   ^C or Esc stops it");
    const Surface terminal = Surface_of_terminal();
    const Surface bottom = Surface_rows(&terminal, terminal.rows - 1, 1);
    Surface_clear(&bottom);
    Surface_paint(&bottom, 0, 1, &line);
    Console_show_last_line();
    Text_free(&line);
}

bool Meter_watch(void *context, const char *activity, uint64_t done, uint64_t total) {
    Meter *meter = context;
    const uint64_t now = Progress_milliseconds();
    if (!meter->is_stopped && now - meter->began_ms >= QUIET_MS &&
        now - meter->shown_ms >= REFRESH_MS) {
        meter->shown_ms = now;
        show(meter->notation, activity, done, total);
        meter->is_stopped = Console_wants_stop();
    }
    return !meter->is_stopped;
}
