#include "replay/camera.h"

#include "base/work.h"
#include "screen/window.h"
#include "session/inside.h"

#include <inttypes.h>

typedef struct Camera {
    Film *film;
    Window window;
    Sheet sheet;
    Text caption;
    uint32_t own_columns; /* the front end's */
} Camera;

static void open_camera(Camera *camera, Film *film, Session *session, Shot shot) {
    *camera = (Camera){.film = film,
                       .sheet = {shot.rows, shot.columns,
                                 NEW_ARRAY(SheetCell, (size_t)shot.rows * (size_t)shot.columns)},
                       .own_columns = session->frontend.columns};
    Window_init(&camera->window, session);
}

static void close_camera(Camera *camera) {
    camera->window.session->frontend.columns = camera->own_columns;
    Window_free(&camera->window);
    Memory_free(camera->sheet.cells);
    Text_free(&camera->caption);
}

/* What the screen does between keys. False if the types turned out to be at fault. */
static bool settle(Window *window) {
    const uint64_t generation = window->session->generation;
    for (Window_catch_up(window); window->stage.findings.next != CHORE_NONE;
         Window_catch_up(window)) {
        Findings_advance(&window->stage.findings, window->session);
        Stage_touch(&window->stage);
        if (window->session->generation != generation)
            return false;
    }
    return true;
}

/* The bottom line names keys that the page does not have. */
static bool shoot(Camera *camera, uint64_t total) {
    const Surface all = Surface_of_sheet(&camera->sheet);
    if (!settle(&camera->window))
        return false;
    Surface_clear(&all);
    Window_paint(&camera->window, &all);
    Film_add(camera->film, &camera->sheet, all.rows - 1, Text_string(&camera->caption));
    Text_truncate(&camera->caption, 0);
    return Work_report("filming", camera->film->frame_count, total) ||
           Error_interrupted(&camera->window.session->error);
}

static bool film_steps(Camera *camera, uint64_t most) {
    Session *session = camera->window.session;
    Machine *machine = session->work.debugger.machine;
    if (!Machine_goto(machine, UINT64_MAX))
        return Error_interrupted(&session->error);
    const uint64_t total = Machine_step_count(machine);
    const uint64_t left_out = total >= most ? total + 1 - most : 0;
    bool goes_on = Session_vet_types(session);
    camera->window.panes.arrangement.is_checking = true;
    for (uint64_t step = 0; goes_on && step <= total; step++) {
        step += step == most / 2 ? left_out : 0;
        (void)Machine_goto(machine, step);
        Text_add(&camera->caption, "step ");
        Text_add_number(&camera->caption, step);
        Text_add(&camera->caption, " of ");
        Text_add_number(&camera->caption, total);
        if (left_out > 0) {
            Text_add(&camera->caption, "; the page leaves out ");
            Text_add_count(&camera->caption, left_out, "step");
            Text_printf(&camera->caption, " after step %" PRIu64, most / 2 - 1);
        }
        goes_on = shoot(camera, total + 1 - left_out);
    }
    return goes_on;
}

bool Camera_film_run(Film *film, Session *session, Shot shot) {
    Workspace *work = &session->work;
    const uint64_t generation = session->generation;
    const Debugger before = work->debugger;
    const Inside inside = work->inside;
    Path here = work->here;
    const uint64_t step = before.machine != NULL ? Machine_step_count(before.machine) : 0;
    work->here = (Path){0};
    Inside_leave(session);
    Camera camera;
    open_camera(&camera, film, session, shot);
    const bool is_done =
        settle(&camera.window) && Session_need_machine(session) && film_steps(&camera, shot.most);
    close_camera(&camera);
    if (session->generation != generation) {
        Path_free(&here);
        return false;
    }
    if (before.machine == NULL)
        Debugger_forget_run(&work->debugger);
    else
        (void)Machine_goto(work->debugger.machine, step);
    work->debugger.verdict = before.verdict;
    Path_free(&work->here);
    work->here = here;
    work->inside = inside;
    return is_done;
}

bool Camera_film_lesson(Film *film, Session *session, Shot shot) {
    Camera camera;
    open_camera(&camera, film, session, shot);
    bool goes_on = true;
    while (goes_on && session->lesson != NULL) {
        Text_printf(&camera.caption, "beat %zu of %zu", Lesson_beat(session->lesson),
                    Lesson_beat_count(session->lesson));
        goes_on = (film->frame_count < shot.most || Error_set(&session->error,
                                                              "the lesson takes more than %" PRIu64
                                                              " frames; raise that with --most N",
                                                              shot.most)) &&
                  shoot(&camera, 0) &&
                  (LessonPanel_read_on(&camera.window.lesson) || Lesson_advance(session, NULL));
    }
    close_camera(&camera);
    Lesson_end(session);
    return goes_on;
}
