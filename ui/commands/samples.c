/* `samples`. The table in the samples' README.md is their catalogue. */
#include "command/command.h"

#include "base/suggest.h"
#include "session/samples.h"

#include <string.h>

enum {
    NAME_COLUMNS = 14
};

typedef struct Sample {
    const char *name;
    const char *type;
    const char *about;
    const char *dump; /* NAME.bin, or if there is none the first that `about` names */
} Sample;

typedef struct Catalogue {
    VEC(Sample) samples;
    Arena arena;
} Catalogue;

/* cell: " " text " |", without its backquotes. NULL if the line ends first. */
static const char *take_cell(Arena *arena, const char **at) {
    const size_t length = strcspn(*at, "|\n");
    if ((*at)[length] != '|' || length < 2 || **at != ' ')
        return NULL;
    char *cell = Arena_zeroed(arena, length, 1);
    for (size_t from = 1, to = 0; from + 1 < length; from++)
        if ((*at)[from] != '`')
            cell[to++] = (*at)[from];
    *at += length + 1;
    return cell;
}

static const char *dump_of(Arena *arena, const Sample *sample) {
    const char *own = Arena_printf(arena, "%s.bin", sample->name);
    const char *end = strstr(sample->about, ".bin");
    SamplePath path;
    if (Samples_find(own, &path))
        return own;
    if (end == NULL)
        return NULL;
    const char *begin = end;
    while (begin > sample->about && begin[-1] != ' ')
        begin--;
    return Arena_substring(arena, begin, (size_t)(end - begin) + strlen(".bin"));
}

/* row: "|" cell cell cell */
static void read_row(Catalogue *catalogue, const char *at) {
    Arena *arena = &catalogue->arena;
    Sample sample = {.name = take_cell(arena, &at)};
    sample.type = take_cell(arena, &at);
    sample.about = take_cell(arena, &at);
    if (sample.name == NULL || sample.type == NULL || sample.about == NULL)
        return;
    sample.dump = dump_of(arena, &sample);
    if (sample.dump != NULL)
        VEC_PUSH(catalogue->samples, sample);
}

static bool read_catalogue(Catalogue *catalogue, Error *error) {
    SamplePath path;
    Bytes content = {0};
    if (!Samples_find("README.md", &path))
        return Error_set(error, "the samples are not installed");
    if (!File_read(path.text, &content, NULL, error))
        return false;
    for (const char *at = (const char *)content.at; (at = strstr(at, "\n|")) != NULL; at += 2)
        read_row(catalogue, at + 2);
    VEC_FREE(content);
    return true;
}

static bool list_samples(Session *session, const Catalogue *catalogue) {
    Emitter *emit = &session->answer;
    Text *out = Emit_prose(emit);
    Emit_begin_list(emit, "samples");
    for (size_t i = 0; i < catalogue->samples.count; i++) {
        const Sample *sample = &catalogue->samples.at[i];
        Emit_begin_object(emit, NULL);
        Emit_string(emit, "name", STYLE_KEYWORD, sample->name);
        Emit_data_string(emit, "dump", sample->dump);
        Emit_data_string(emit, "type", sample->type);
        Text_add(out, " ");
        Text_pad(out, NAME_COLUMNS);
        Text_add(Emit_field(emit, "about"), sample->about);
        Text_add(out, "\n");
        Emit_end_object(emit);
    }
    Emit_end_list(emit);
    SamplePath folder;
    (void)Samples_find("", &folder);
    Emit_data_string(emit, "folder", folder.text);
    Text_styled(out, STYLE_DIM, "\n`%ssamples NAME` opens one. They are in %s\n",
                session->is_batch ? "marshalscope " : "", folder.text);
    return true;
}

static bool open_sample(Session *session, Arena *arena, const Sample *sample) {
    SamplePath dump;
    SamplePath source;
    if (!Samples_find(sample->dump, &dump) ||
        !Samples_find(Arena_printf(arena, "%s.ml", sample->name), &source))
        return Error_set(&session->error, "the files of the sample %s are missing", sample->name);
    if (!Session_load(session, dump.text))
        return false;
    Session_forget_type(session);
    if (!Session_declare(session, ORIGIN_FILE, source.text) ||
        !Session_set_type(session, sample->type))
        return false;
    session->wants_user = true;
    return session->is_batch || Command_run_inner(session, "value") == STATUS_OK;
}

static bool open_named(Session *session, Catalogue *catalogue, const char *name) {
    Suggestion suggestion = {.typed = name};
    for (size_t i = 0; i < catalogue->samples.count; i++) {
        if (strcmp(catalogue->samples.at[i].name, name) == 0)
            return open_sample(session, &catalogue->arena, &catalogue->samples.at[i]);
        Suggestion_consider(&suggestion, catalogue->samples.at[i].name);
    }
    Error_set(&session->error, "no sample is called %s", name);
    if (suggestion.best == NULL)
        Error_append(&session->error, "; `samples` lists them");
    return Suggestion_append(&suggestion, &session->error);
}

static Status run_samples(Session *session, const Call *call) {
    Catalogue catalogue = {0};
    const bool is_done = read_catalogue(&catalogue, &session->error) &&
                         (call->word_count == 0 ? list_samples(session, &catalogue)
                                                : open_named(session, &catalogue, call->operand));
    VEC_FREE(catalogue.samples);
    Arena_free(&catalogue.arena);
    return is_done ? STATUS_OK : STATUS_ERROR;
}

static const Command COMMANDS[] = {
    {.name = "samples",
     .usage = "[NAME]",
     .summary = "list the samples that come with the program, or open one",
     .details = "In any folder, a file named samples/NAME that is not there is looked for among\n"
                "the installed samples.\n",
     .example = "samples cache",
     .operand = OPERAND_TEXT,
     .subcommand = SUBCOMMAND_PLAIN,
     .uses = USES_CHECK,
     .run = run_samples},
};

const CommandRows SAMPLES_COMMANDS = {"explore", COMMANDS, COUNT_OF(COMMANDS)};
