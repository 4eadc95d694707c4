#include "screen/outside.h"

#include "print/key_path.h"
#include "print/show.h"
#include "screen/console.h"
#include "screen/source_place.h"

#include <stdio.h>
#include <sys/stat.h>

enum {
    MOST_COPIED = 72000, /* bytes; some terminals drop a sequence of over 100,000 */
    MOST_ITEMS = 20000,
    LONGEST_COPIED_PATH = 1000, /* hops; a longer one starts from a block */
    COPIED_COLUMNS = 100,
    NOT_FOUND_STATUS = 127
};

/* Frees the text. */
static void copy(Stage *stage, Text *text, const char *what) {
    Console_copy(Text_string(text), text->bytes.count);
    Stage_say(stage, "copied %s: ", what);
    Text_append_range(&stage->message, text, 0, strcspn(Text_string(text), "\n"));
    Text_free(text);
}

/* Outside the screen, nothing is guessed. */
void Outside_copy_path(Stage *stage) {
    View view = *Stage_view(stage);
    Path path = {0};
    Path_copy(&path, &stage->here);
    if (View_guesses(&view)) {
        view.guess = NULL;
        Stage_translate_selection(stage, &view, &path);
    }
    Text text = {0};
    if (path.hops.count > LONGEST_COPIED_PATH)
        KeyPath_print_short(&text, &view, &path);
    else
        KeyPath_print(&text, &view, &path);
    Path_free(&path);
    copy(stage, &text, "the path");
}

static bool has_room(void *text) {
    return ((Text *)text)->bytes.count <= MOST_COPIED;
}

void Outside_copy_value(Stage *stage) {
    const Node node = Stage_node(stage);
    const ShowLimits limits = {MOST_ITEMS, MOST_COPIED, MOST_COPIED, COPIED_COLUMNS};
    const Value *value = Stage_view(stage)->value;
    Text text = {0};
    const bool is_small =
        Value_after(Stage_view(stage)->value, &node.item).position - node.item.at.position <=
        MOST_COPIED;
    if (is_small &&
        Show_stream(&text, Stage_view(stage), &node, limits, (Outlet){has_room, &text}) &&
        has_room(&text)) {
        Text_truncate(&text, text.bytes.count - 1);
        copy(stage, &text,
             value->damage.kind != DAMAGE_NONE ? "what is left of the value" : "the value");
        return;
    }
    Text_free(&text);
    Stage_say(stage, "this is too large for the clipboard; `marshalscope show` prints it all");
}

static const char *editor(void) {
    static const char *const variables[] = {"EDITOR", "VISUAL"};
    for (size_t i = 0; i < COUNT_OF(variables); i++) {
        const char *name = getenv(variables[i]);
        if (name != NULL && name[0] != '\0')
            return name;
    }
    return "vi";
}

/* Declarations also come from the prompt, from pipes, and from the compiler's binary files. */
static bool is_source_file(const char *path) {
    static const char magic[] = "Caml1999";
    struct stat status;
    FILE *file = stat(path, &status) == 0 && S_ISREG(status.st_mode) ? fopen(path, "re") : NULL;
    if (file == NULL)
        return false;
    char start[sizeof magic] = {0};
    const bool is_compiled =
        fread(start, sizeof magic - 1, 1, file) == 1 && strcmp(start, magic) == 0;
    (void)fclose(file);
    return !is_compiled;
}

bool Outside_edit(Stage *stage) {
    const Place declared = SourcePlace_of_selection(stage).place;
    const Place place = declared.source != NULL ? Place_origin(declared) : declared;
    if (place.source == NULL || place.source->is_shipped || !is_source_file(place.source->path)) {
        Stage_say(stage, "no source file of yours declares this; :types FILE.ml reads one");
        return false;
    }
    /* The shell reads the editor's own words, but the file's name is only ever an argument. */
    Arena arena = {0};
    const char *path = place.source->path;
    char *const arguments[] = {
        Arena_printf(&arena, "sh"),
        Arena_printf(&arena, "-c"),
        Arena_printf(&arena, "%s \"$@\"", editor()),
        Arena_printf(&arena, "sh"),
        Arena_printf(&arena, "+%u", (unsigned)Place_line_column(place).line),
        Arena_printf(&arena, "%s%s", path[0] == '-' || path[0] == '+' ? "./" : "", path),
        NULL};
    const int status = Console_lend(arguments);
    Arena_free(&arena);
    if (status == NOT_FOUND_STATUS)
        Stage_say(stage, "there is no editor %s: set $EDITOR", editor());
    else if (status != 0)
        Stage_say(stage, "%s failed, so nothing was read again; r does that", editor());
    return status == 0;
}
