/* What the commands work on: the same for the command line, the REPL and the screen. */
#ifndef UI_SESSION_SESSION_H
#define UI_SESSION_SESSION_H

#include "base/emit.h"
#include "check/batch.h"
#include "debug/debugger.h"
#include "teach/calculator/calculation.h"
#include "view/path.h"
#include "wire/selection.h"

typedef enum Status {
    STATUS_OK = 0,
    STATUS_FAILS = 1,
    STATUS_ERROR = 2,
    STATUS_PARTIAL = 3,
} Status;

typedef struct Session Session;

/* How a front end talks to the user. */
typedef struct Frontend {
    void *context;
    /* Shows whole lines. False when nobody is listening any more: the command should stop. */
    bool (*write)(void *context, const Text *text, bool is_diagnostic);
    /* A line from the user, to be freed; NULL at the end of input. NULL itself if nobody is there.
     */
    char *(*ask)(void *context, const char *prompt);
    uint32_t columns;
    bool is_paced; /* it shows session->lesson, or the inside of a ∧, and moves on at the user's
                      keys */
} Frontend;

/* Something that gave declarations, kept so that `reload` can read it again. */
typedef enum OriginKind {
    ORIGIN_FILE,
    ORIGIN_FOLDER,
    ORIGIN_TEXT
} OriginKind;

typedef struct Origin {
    OriginKind kind;
    char *text;
} Origin;

/* See inside.h. */
typedef struct Inside {
    Calculation calculation;
    uint64_t generation; /* these two tell when it was made */
    uint64_t outer_step;
    bool is_open;
    size_t step;
} Inside;

/* All that the user has loaded and chosen. A lesson sets it aside, and works in one of its own. */
typedef struct Workspace {
    RuleSet rules;
    Release release; /* of the OCaml that will read the file */

    Dump *dump;          /* or NULL */
    bool is_known_stale; /* the user has been told that the file changed */
    Selection selection; /* the first value, for want of a choice */
    char *value_choice;  /* as the user made it, or NULL */
    size_t value_index;  /* the one of them that `view` shows */

    VEC(Origin) origins;
    Decls *decls;
    char *type_text;   /* or NULL */
    bool has_own_type; /* nobody gave the type: it is the value's own, and changes with the value */

    View view; /* `value` and `graph` are NULL with no value, `type` with no type */
    Path here; /* what `cd` sets and the screen selects */
    Debugger debugger;
    Inside inside;
    Status conclusion; /* of the last command that gave a verdict: a script's exit status */
} Workspace;

void Workspace_init(Workspace *work);
void Workspace_free(Workspace *work);
/* For its release, with none of its origins read yet. */
Decls *Workspace_new_decls(const Workspace *work);

struct Session {
    Frontend frontend;
    Text out;       /* it is flushed when a command ends. Holds the notation. */
    Emitter answer; /* commands say what they have to say here, and it goes to `out` */
    Error error;
    bool is_batch; /* a subcommand: nobody will step afterwards */
    bool wants_quit;
    bool wants_user; /* a subcommand has opened something: the prompt or the screen follows */
    uint32_t script_depth;

    Workspace work;
    struct Lesson *lesson; /* the one being played, or NULL */
    /* Goes up whenever the value, the declarations or the type is replaced. Every pointer into the
     * old ones is then dead. */
    uint64_t generation;
};

void Session_init(Session *session, Frontend frontend);
void Session_free(Session *session);

/* The front end's two operations. What it allocates in them is its own, not the command's. */
bool Session_write(Session *session, const Text *text, bool is_diagnostic);
char *Session_ask(Session *session, const char *prompt);

/* Sends `out` to the front end, unless a JSON answer is under way. A command that prints much calls
 * it as it goes, and stops on false.
 */
bool Session_flush(Session *session);
void Session_warn(Session *session, const char *format, ...) PRINTF_LIKE(2);
/* Sets the error, and returns STATUS_ERROR. */
Status Session_fail(Session *session, const char *format, ...) PRINTF_LIKE(2);
/* Takes back what has not been shown, and fails. */
Status Session_fail_interrupted(Session *session);
/* Returns `status`, and notes it as a verdict: after it, a script that had failed exits with 0. */
Status Session_conclude(Session *session, Status status);
/* Shows the error. */
void Session_complain(Session *session);
/* Shows the warnings about declarations, and that the file has changed if it has. */
void Session_show_warnings(Session *session);
/* Puts the same declarations in a new store of types. */
void Session_renew_types(Session *session);

/* Runs `work`, as Memory_guard does. If memory runs out in it, all that it allocated is freed, and
 * the workspace is made again from what the user gave; only the run and the place are lost.
 * `abandon`, unless NULL, must first free whatever else the work changed. */
bool Session_guard(Session *session, void (*work)(void *context), void (*abandon)(void *context),
                   void *context);
/* Its last two steps. */
void Session_restore_types(Session *session);
void Session_restore_value(Session *session);

/* From here on, false means that `error` is set and that nothing was lost. */
bool Session_load(Session *session, const char *path);
/* The same by Dump_skim. Until Session_index, the value is only for Verdict_skim. */
bool Session_skim(Session *session, const char *path);
bool Session_index(Session *session);
/* Takes the dump, even on failure, and selects its first value. */
bool Session_adopt(Session *session, Dump *dump);
/* Leaves no value and no type. */
void Session_close(Session *session);
/* See Selection_read. With no dump, the choice is only kept. */
bool Session_select(Session *session, const char *text);
bool Session_declare(Session *session, OriginKind kind, const char *text);
/* NULL or "" keeps the current type; with none, it takes the value's own, or is an error. */
bool Session_set_type(Session *session, const char *text);
void Session_forget_type(Session *session);
/* After a change of value or of folders: an own type is looked up again, or forgotten. */
void Session_follow_own_type(Session *session);
/* Reads the declarations again, for that release. */
bool Session_set_release(Session *session, Release release);
/* Reads the dump again; the second, only if there is one and it has changed. */
bool Session_reread_dump(Session *session);
bool Session_reload_dump(Session *session);
/* The same, and the declarations. */
bool Session_reload(Session *session);
/* False if the types turned out to be at fault; whatever was checked with them is then forgotten.
 */
bool Session_vet_types(Session *session);
/* Verdict_reach, with the same care. */
bool Session_reach_verdict(Session *session, Problem problem, Outcome *outcome);
/* Batch_run at the session's type, likewise. The batch is to be freed only if it returns true. */
bool Session_run_batch(Session *session, Batch *batch);

/* Each says what to do next when the thing is missing. Only the first accepts a damaged value. */
bool Session_need_value(Session *session);
bool Session_need_intact_value(Session *session);
/* Starts one at step 0 if there is a type but no machine. */
bool Session_need_machine(Session *session);

/* The values that `--value` chose, or else the current one. None of them may be damaged. */
bool Session_need_intact_selection(Session *session, Selection *selection);

Selection Session_current_value(const Session *session);
/* For the commands that cover the whole file unless told otherwise. */
Selection Session_selection_or_all(const Session *session);
/* The session's type over any value of its dump. */
View Session_open_view(const Session *session, Value *value);
void Session_close_view(const Session *session, const View *view);
/* Both say what an answer about a selection leaves out: as part of it, or as a remark beside it. */
void Session_emit_scope(Session *session, Selection selection);
void Session_note_scope(Session *session, Selection selection);

Problem Session_problem(const Session *session);
Status Status_of_verdict(Verdict verdict);

#endif
