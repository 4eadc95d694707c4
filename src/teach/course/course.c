#include "teach/course/course.h"

#include "base/suggest.h"
#include "base/utf8.h"
#include "syntax/source.h"

#include <ctype.h>
#include <string.h>

typedef struct Directive {
    const char *word;
    CueKind kind;
} Directive;

static const Directive directives[] = {
    {">", CUE_COMMAND},      {"setup:", CUE_SETUP}, {"expect:", CUE_EXPECT},
    {"status:", CUE_STATUS}, {"ask:", CUE_ASK},     {"accept:", CUE_ACCEPT},
    {"answer:", CUE_ANSWER}, {"title:", CUE_TITLE}, {"summary:", CUE_SUMMARY},
};

typedef struct Scanner {
    Course *course;
    Error *error;
    uint32_t line;
    bool is_open; /* the next line may go on with `cue` */
    Cue cue;
    VEC(char) text;
} Scanner;

static bool complain(Scanner *scanner, uint32_t line, const char *message) {
    return Error_set(scanner->error, "%s:%u: %s", scanner->course->path, line, message);
}

static bool is_about_command(CueKind kind) {
    return kind == CUE_COMMAND || kind == CUE_SETUP || kind == CUE_EXPECT || kind == CUE_STATUS;
}

/* What is wrong with a cue in its place, or NULL. */
static const char *objection(const Course *course, const Cue *cue) {
    const bool is_first = VEC_LAST(course->beats).begin == course->cues.count;
    const CueKind before = is_first ? CUE_TITLE : VEC_LAST(course->cues).kind;
    const bool is_asking = before == CUE_ASK || before == CUE_ACCEPT;
    if (cue->text[0] == '\0')
        return "this directive needs some text after it";
    if (before == CUE_ANSWER)
        return "a question ends its beat: put a line of --- before this";
    if (cue->kind == CUE_ACCEPT || cue->kind == CUE_ANSWER)
        return is_asking ? NULL : "this must follow an ask:";
    if (is_asking)
        return "the question above needs its answer: first";
    if ((cue->kind == CUE_EXPECT || cue->kind == CUE_STATUS) && !is_about_command(before))
        return "this must follow the command that it is about";
    if (cue->kind == CUE_STATUS && (strchr("0123", cue->text[0]) == NULL || cue->text[1] != '\0'))
        return "a status is 0, 1, 2 or 3";
    return NULL;
}

static bool close_cue(Scanner *scanner) {
    Course *course = scanner->course;
    if (!scanner->is_open)
        return true;
    Cue cue = scanner->cue;
    cue.text = Arena_substring(&course->arena, scanner->text.at, scanner->text.count);
    scanner->is_open = false;
    scanner->text.count = 0;
    if (objection(course, &cue) != NULL)
        return complain(scanner, cue.line, objection(course, &cue));
    if (cue.kind == CUE_TITLE)
        course->title = cue.text;
    else if (cue.kind == CUE_SUMMARY)
        course->summary = cue.text;
    else
        VEC_PUSH(course->cues, cue);
    VEC_LAST(course->beats).end = course->cues.count;
    return true;
}

/* A beat with nothing in it is no beat. */
static bool close_beat(Scanner *scanner) {
    Course *course = scanner->course;
    if (!close_cue(scanner))
        return false;
    if (VEC_LAST(course->beats).begin == course->cues.count)
        return true;
    const Cue *last = &VEC_LAST(course->cues);
    VEC_PUSH(course->beats, (Beat){course->cues.count, course->cues.count});
    return (last->kind != CUE_ASK && last->kind != CUE_ACCEPT) ||
           complain(scanner, last->line, "this question has no answer:");
}

/* A command keeps its lines as they are, to be shown so. */
static void add_words(Scanner *scanner, const char *words) {
    const bool keeps_line = scanner->text.count > 0 && scanner->cue.kind == CUE_COMMAND;
    if (!keeps_line)
        words += strspn(words, " \t");
    if (scanner->text.count > 0)
        VEC_PUSH(scanner->text, keeps_line ? '\n' : ' ');
    while (*words != '\0')
        VEC_PUSH(scanner->text, *words++);
}

static bool open_cue(Scanner *scanner, CueKind kind, const char *words) {
    if (!close_cue(scanner))
        return false;
    scanner->cue = (Cue){.kind = kind, .line = scanner->line};
    scanner->is_open = true;
    add_words(scanner, words);
    return true;
}

/* Taken for prose, a misspelt expect: would assert nothing, and nobody would know. */
static bool vet_prose(Scanner *scanner, const char *line) {
    const size_t length = strspn(line, "abcdefghijklmnopqrstuvwxyz");
    if (line[length] != ':')
        return true;
    Suggestion suggestion = {.typed = Arena_substring(&scanner->course->arena, line, length + 1)};
    for (size_t i = 0; i < COUNT_OF(directives); i++)
        Suggestion_consider(&suggestion, directives[i].word);
    if (suggestion.best == NULL)
        return true;
    complain(scanner, scanner->line, "unknown directive");
    return Suggestion_append(&suggestion, scanner->error);
}

/* line := "#" comment | "---" | directive text | indented text | prose | nothing */
static bool scan_line(Scanner *scanner, const char *line) {
    if (line[0] == '\0' || line[0] == '#')
        return close_cue(scanner);
    if (strncmp(line, "---", 3) == 0 && line[strspn(line, "-")] == '\0')
        return close_beat(scanner);
    for (size_t i = 0; i < COUNT_OF(directives); i++)
        if (strncmp(line, directives[i].word, strlen(directives[i].word)) == 0)
            return open_cue(scanner, directives[i].kind, line + strlen(directives[i].word));
    if (!scanner->is_open || (scanner->cue.kind != CUE_PROSE && !isblank((uint8_t)line[0])))
        return vet_prose(scanner, line) && open_cue(scanner, CUE_PROSE, line);
    add_words(scanner, line);
    return true;
}

static bool scan(Scanner *scanner, const Source *source) {
    if (strlen(source->text) != source->length)
        return Error_set(scanner->error, "%s is not text, so it is no lesson", source->path);
    for (const char *at = source->text; *at != '\0';) {
        const size_t length = strcspn(at, "\n");
        size_t kept = length;
        while (kept > 0 && isblank((uint8_t)at[kept - 1]))
            kept--;
        scanner->line++;
        if (!scan_line(scanner, Arena_substring(&scanner->course->arena, at, kept)))
            return false;
        at += length + (at[length] != '\0');
    }
    return close_beat(scanner);
}

bool Course_read(Course *course, const char *path, const void *bytes, size_t length, Error *error) {
    *course = (Course){.summary = ""};
    const Source *source = Source_from_bytes(&course->arena, path, bytes, length);
    course->path = course->title = source->path;
    VEC_PUSH(course->beats, (Beat){0, 0});
    Scanner scanner = {.course = course, .error = error};
    const bool is_read = scan(&scanner, source);
    VEC_FREE(scanner.text);
    if (!is_read || course->cues.count == 0)
        return is_read && Error_set(error, "%s holds no lesson", path);
    /* The empty beat that is left is kept only to give a last question its answer. */
    course->beats.count -= VEC_LAST(course->cues).kind != CUE_ANSWER;
    return true;
}

void Course_free(Course *course) {
    VEC_FREE(course->cues);
    VEC_FREE(course->beats);
    Arena_free(&course->arena);
}

const Cue *Course_find(const Course *course, size_t beat, CueKind kind) {
    for (size_t i = course->beats.at[beat].begin; i < course->beats.at[beat].end; i++)
        if (course->cues.at[i].kind == kind)
            return &course->cues.at[i];
    return NULL;
}

/* Where a line may next be broken: at a blank, unless that is inside a short piece of code. */
static const char *end_of_word(const char *at, bool is_code, size_t columns) {
    for (; *at != '\0' && *at != ' ' && *at != '\t'; at++) {
        const size_t length = *at == '`' && !is_code ? strcspn(at + 1, "`") + 1 : 0;
        if (length > 0 && at[length] == '`' && Utf8_width(at, length) <= columns / 2)
            at += length;
        else
            is_code ^= *at == '`';
    }
    return at;
}

void Course_print_prose(Text *out, const char *words, size_t columns) {
    if (Text_column(out) == 0 && Course_is_code(words)) {
        Text_add(out, "  ");
        Text_hang(out);
        Text_styled(out, STYLE_TYPE, "%.*s\n", (int)strlen(words) - 2, words + 1);
        return;
    }
    Text word = Text_like(out);
    bool is_code = false;
    for (; *words != '\0'; words += strspn(words, " \t")) {
        Text_truncate(&word, 0);
        for (const char *end = end_of_word(words, is_code, columns); words < end;) {
            const char *mark = memchr(words + 1, '`', (size_t)(end - words) - 1);
            const size_t run = *words == '`' ? 1 : (size_t)((mark != NULL ? mark : end) - words);
            is_code ^= *words == '`';
            Text_style(&word, *words == '`' ? STYLE_DIM : is_code ? STYLE_TYPE : STYLE_PLAIN);
            Text_add_bytes(&word, words, run);
            words += run;
        }
        if (Text_column(out) > 0)
            Text_add(out, Text_column(out) + 1 + Text_column(&word) > columns ? "\n" : " ");
        Text_append(out, &word);
    }
    Text_add(out, "\n");
    Text_free(&word);
}
