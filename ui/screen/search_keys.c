#include "screen/search_keys.h"

#include "screen/command_line.h"

/* A search that is being typed. */
typedef struct Typing {
    Window *window;
    Path origin;
    bool is_tried; /* the selection is where the window's pattern leads from there */
} Typing;

/* To the nearest match after a place, or before it; round the end if need be. */
static FindResult search_value(Window *window, const Path *from, bool is_backward,
                               bool is_preview) {
    Stage *stage = &window->stage;
    Path path = {0};
    Path_copy(&path, from);
    const FindResult result =
        Search_find(&window->search, Stage_view(stage), &path, is_backward, is_preview);
    if (result == FIND_FOUND || result == FIND_WRAPPED)
        (is_preview ? Stage_select : Stage_jump)(stage, &path);
    else if (result == FIND_NOTHING)
        Stage_say(stage, "not found: %s", window->search.pattern);
    if (result == FIND_WRAPPED) {
        Path_print_short(&stage->message, &path);
        Text_styled(&stage->message, STYLE_DIM, "  after going round the %s",
                    is_backward ? "start" : "end");
    }
    Path_free(&path);
    return result;
}

static void return_to_origin(Typing *typing) {
    Text_truncate(&typing->window->stage.message, 0);
    Stage_select(&typing->window->stage, &typing->origin);
}

/* It runs only while no key is waiting, and gives way to the next. */
static void preview(void *context) {
    Typing *typing = context;
    Window *window = typing->window;
    Search *search = &window->search;
    const char *pattern = CommandLine_text();
    if (!typing->is_tried || search->pattern == NULL || strcmp(search->pattern, pattern) != 0) {
        Error ignored;
        return_to_origin(typing);
        typing->is_tried = Search_set(search, pattern, &ignored) &&
                           search_value(window, &typing->origin, false, true) != FIND_INTERRUPTED;
    }
    if (Search_is_counting(search)) {
        Window_draw(window);
        Search_count(search, Stage_view(&window->stage));
    }
}

/* An empty pattern stands for the last one, which is also kept if the user gives up. */
static bool read_pattern(Window *window) {
    Search *search = &window->search;
    char *last = Memory_string(search->pattern != NULL ? search->pattern : "");
    Typing typing = {.window = window};
    const bool is_in_value = Window_overlay(window) == NULL;
    Path_copy(&typing.origin, &window->session->work.here);
    char *pattern =
        Window_ask_with_preview(window, "/", (Preview){is_in_value ? preview : NULL, &typing});
    if (is_in_value)
        return_to_origin(&typing);
    const char *kept = pattern != NULL && pattern[0] != '\0' ? pattern : last;
    const bool is_set = (search->pattern != NULL && strcmp(search->pattern, kept) == 0) ||
                        Search_set(search, kept, &window->session->error);
    if (!is_set && pattern != NULL)
        Stage_say(&window->stage, "%s", window->session->error.message);
    const bool is_entered = is_set && pattern != NULL;
    Path_free(&typing.origin);
    Memory_free(pattern);
    Memory_free(last);
    return is_entered;
}

static bool matches_line(void *search, const char *bytes, size_t length) {
    return Search_matches_line(search, bytes, length);
}

void SearchKeys_act(Window *window, Action action) {
    if (action == ACTION_SEARCH && !read_pattern(window))
        return;
    Output *overlay = Window_overlay(window);
    const bool is_backward = action == ACTION_SEARCH_PREVIOUS;
    if (window->search.pattern == NULL)
        Stage_say(&window->stage, "nothing has been searched for yet: press /");
    else if (overlay == NULL)
        (void)search_value(window, &window->session->work.here, is_backward, false);
    else if (Document_search(&overlay->document, matches_line, &window->search, is_backward))
        Output_pick_row(overlay, overlay->document.top);
    else
        Stage_say(&window->stage, "not found: %s", window->search.pattern);
}
