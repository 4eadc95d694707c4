/* The session's declarations and type, and reading them again. */
#include "session/session.h"

#include "check/own_type.h"
#include "search/path_parser.h"
#include "session/samples.h"

#include <string.h>
#include <sys/stat.h>

/* Declarations with the session's type read in them, made ready before the old ones are let go. */
typedef struct Typing {
    Decls *decls;
    Types *types;
    const Type *type;
} Typing;

static void free_typing(Typing typing) {
    Types_free(typing.types);
    if (typing.decls != NULL)
        Decls_free(typing.decls);
}

/* A place in the value that outlives the type: by its names if they still lead somewhere. */
typedef struct Bookmark {
    Text names;
    Referrer referrer;
} Bookmark;

static Bookmark take_bookmark(Session *session) {
    Bookmark bookmark = {.referrer = {NO_OBJECT, 0}};
    Path *here = &session->work.here;
    if (here->hops.count > 0)
        Path_print(&bookmark.names, here);
    for (size_t i = here->hops.count; i-- > 0 && bookmark.referrer.block == NO_OBJECT;) {
        const Hop *hop = &here->hops.at[i];
        if (!Hop_is_wrapper(hop))
            bookmark.referrer = (Referrer){hop->block, hop->field};
    }
    Path_free(here);
    return bookmark;
}

static void return_to(Session *session, Bookmark *bookmark) {
    Error ignored;
    if (bookmark->referrer.block != NO_OBJECT &&
        !Path_follow(&session->work.here, &session->work.view, Text_string(&bookmark->names),
                     &ignored))
        Path_of_referrer(&session->work.here, &session->work.view, bookmark->referrer);
    Text_free(&bookmark->names);
}

static void install(Session *session, Typing typing) {
    Bookmark bookmark = take_bookmark(session);
    Debugger_forget_run(&session->work.debugger);
    Breakpoints_forget_types(&session->work.debugger.breakpoints);
    free_typing((Typing){
        .decls = typing.decls != session->work.decls ? session->work.decls : NULL,
        .types = typing.types != session->work.view.types ? session->work.view.types : NULL});
    session->work.decls = typing.decls;
    session->work.view.types = typing.types;
    session->work.view.type = typing.type;
    if (typing.type == NULL) {
        Memory_free(session->work.type_text);
        session->work.type_text = NULL;
        session->work.has_own_type = false;
    }
    session->generation++;
    return_to(session, &bookmark);
}

void Session_renew_types(Session *session) {
    Typing typing = {session->work.decls, Types_new(session->work.decls), NULL};
    Error error;
    if (session->work.type_text != NULL) {
        typing.type = Type_parse(typing.types, session->work.type_text, &error);
        if (typing.type == NULL)
            Session_warn(session, "the type %s is set aside: %s", session->work.type_text,
                         error.message);
    }
    install(session, typing);
}

bool Session_vet_types(Session *session) {
    if (Types_are_sound(session->work.view.types, &session->error))
        return true;
    Session_renew_types(session);
    return false;
}

bool Session_reach_verdict(Session *session, Problem problem, Outcome *outcome) {
    if (Verdict_reach(problem, outcome, &session->error))
        return true;
    (void)Session_vet_types(session);
    return false;
}

bool Session_run_batch(Session *session, Batch *batch) {
    batch->problem = Session_problem(session);
    batch->at_own_types = session->work.has_own_type;
    if (Batch_run(batch, &session->error))
        return true;
    Batch_free(batch);
    (void)Session_vet_types(session);
    return false;
}

/* Whoever comes from the shell will quote a type at the prompt too. */
static char *without_quotes(const char *text) {
    const size_t length = strlen(text);
    const bool is_quoted =
        length > 2 && (text[0] == '\'' || text[0] == '"') && text[length - 1] == text[0];
    return is_quoted ? Memory_substring(text + 1, length - 2) : NULL;
}

static bool take_type(Session *session, const char *text, bool is_own) {
    const Type *type = Type_parse(session->work.view.types, text, &session->error);
    char *kept = type != NULL ? Memory_string(text) : without_quotes(text);
    if (type == NULL && kept != NULL)
        type = Type_parse(session->work.view.types, kept, &session->error);
    if (type == NULL) {
        Memory_free(kept);
        return false;
    }
    Memory_free(session->work.type_text);
    session->work.type_text = kept;
    session->work.has_own_type = is_own;
    if (type != session->work.view.type)
        install(session, (Typing){session->work.decls, session->work.view.types, type});
    return true;
}

static bool take_own_type(Session *session) {
    const Workspace *work = &session->work;
    if (work->dump == NULL || !OwnType_is_expected(work->dump))
        return Error_set(&session->error, "%s",
                         session->is_batch
                             ? "a type must follow the file, such as 'int list'"
                             : "there is no type yet: give one to `check` or `start`, as in "
                               "`check int list`");
    const char *text =
        OwnType_text(work->view.types, work->dump, work->view.value, &session->error);
    return text != NULL && take_type(session, text, true);
}

bool Session_set_type(Session *session, const char *text) {
    if (text != NULL && text[0] != '\0')
        return take_type(session, text, false);
    return session->work.view.type != NULL || take_own_type(session);
}

void Session_follow_own_type(Session *session) {
    if (session->work.has_own_type && !take_own_type(session))
        Session_forget_type(session);
}

void Session_forget_type(Session *session) {
    if (session->work.view.type != NULL)
        install(session, (Typing){session->work.decls, session->work.view.types, NULL});
}

static bool open_origin(Decls *decls, OriginKind kind, const char *text, Error *error) {
    if (kind == ORIGIN_TEXT)
        return Decls_open_text(decls, "<prompt>", text, error);
    SamplePath sample;
    text = Samples_fall_back(text, &sample);
    return kind == ORIGIN_FILE ? Decls_open_file(decls, text, error)
                               : Decls_add_folder(decls, text, error);
}

/* A pipe would come back empty, and its declarations would be lost. */
static bool can_read_again(const Origin *origin, Error *error) {
    struct stat status;
    const bool is_stream = origin->kind == ORIGIN_FILE &&
                           (strcmp(origin->text, "-") == 0 ||
                            (stat(origin->text, &status) == 0 && !S_ISREG(status.st_mode)));
    return !is_stream ||
           Error_set(error, "%s is no regular file: it cannot be read again", origin->text);
}

static bool read_typing(const Session *session, Typing *typing, Error *error) {
    *typing = (Typing){.decls = Workspace_new_decls(&session->work)};
    bool is_read = true;
    for (size_t i = 0; is_read && i < session->work.origins.count; i++) {
        const Origin *origin = &session->work.origins.at[i];
        is_read = can_read_again(origin, error) &&
                  open_origin(typing->decls, origin->kind, origin->text, error);
    }
    typing->types = Types_new(typing->decls);
    if (is_read && session->work.type_text != NULL) {
        typing->type = Type_parse(typing->types, session->work.type_text, error);
        is_read = typing->type != NULL;
    }
    if (!is_read)
        free_typing(*typing);
    return is_read;
}

bool Session_declare(Session *session, OriginKind kind, const char *text) {
    if (!open_origin(session->work.decls, kind, text, &session->error))
        return false;
    VEC_PUSH(session->work.origins, (Origin){kind, Memory_string(text)});
    /* A module that was found missing stays so, unless everything is read again. */
    Typing typing;
    Error ignored;
    if (kind != ORIGIN_TEXT && session->work.type_text != NULL &&
        read_typing(session, &typing, &ignored))
        install(session, typing);
    else
        Session_renew_types(session);
    Session_follow_own_type(session);
    return true;
}

bool Session_set_release(Session *session, Release release) {
    const Release before = session->work.release;
    session->work.release = release;
    Typing typing;
    if (!read_typing(session, &typing, &session->error)) {
        session->work.release = before;
        return false;
    }
    install(session, typing);
    return true;
}

bool Session_reload(Session *session) {
    Typing typing;
    if (!read_typing(session, &typing, &session->error))
        return false;
    if (!Session_reload_dump(session)) {
        free_typing(typing);
        return false;
    }
    install(session, typing);
    Session_follow_own_type(session);
    return true;
}

void Session_restore_types(Session *session) {
    Workspace *work = &session->work;
    work->decls = Workspace_new_decls(work);
    for (size_t i = 0; i < work->origins.count; i++) {
        const Origin *origin = &work->origins.at[i];
        Error error;
        if (!can_read_again(origin, &error) ||
            !open_origin(work->decls, origin->kind, origin->text, &error))
            Session_warn(session, "some declarations are lost: %s", error.message);
    }
    Session_renew_types(session);
}
