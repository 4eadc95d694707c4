#include "report/report.h"

#include "base/utf8.h"
#include "check/verdict.h"
#include "print/key_path.h"
#include "print/show.h"
#include "report/fault.h"
#include "report/readers.h"
#include "report/trace.h"
#include "type/print.h"

#include <inttypes.h>
#include <string.h>

#define BLANKS " \t\r\n"

enum {
    PLACE_COLUMN = 24,
    WIDEST_EXPECTED = 40, /* with the declaration beside it */
    GLANCE_COLUMNS = 66,
    SOURCE_BYTES = 90,
    LONGEST_PATH_IN_FULL = 200,
    MOST_VISITS_CLIMBED = 1000
};

static View view_of(const Machine *machine) {
    return View_of_problem(Machine_problem(machine));
}

/* Only the steps of Check itself can be found again, with `trace` or `goto`. */
static bool numbers_steps(const Machine *machine) {
    return Machine_problem(machine)->rules != RULES_SECOND_PASS;
}

/* The nearest field of the user's that led here. */
static Place field_above(const Machine *machine, Spot spot, const Decl **decl) {
    for (int i = 0; i < MOST_VISITS_CLIMBED && spot.visit != 0 && spot.visit != NO_VISIT; i++) {
        const Visit *visit = Machine_visit(machine, spot.visit);
        const Field *field = Form_field(visit->form, spot.field);
        if (field != NULL && Place_is_users(field->type->place)) {
            *decl = visit->form->type->decl;
            return field->type->place;
        }
        spot = visit->from;
    }
    return (Place){0};
}

/* A wrong size or tag is the fault of the type's own declaration; a wrong kind, of the field's. */
Place Report_declaration(const Machine *machine, const Step *step, const Decl **decl) {
    const Decl *unwanted = NULL;
    decl = decl != NULL ? decl : &unwanted;
    *decl = NULL;
    const Type *type = step->goal.type;
    const bool is_declared =
        type != NULL && type->kind == TYPE_NAMED && Place_is_users(type->decl->place);
    if (!is_declared || step->match.fault == FAULT_KIND) {
        const Place place = field_above(machine, step->goal.spot, decl);
        if (place.source != NULL || !is_declared)
            return place;
    }
    const Constructor *constructor =
        step->match.form != NULL ? step->match.form->constructor : NULL;
    *decl = type->decl;
    return constructor != NULL && Place_is_users(constructor->place) ? constructor->place
                                                                     : type->decl->place;
}

static void print_source_line(Text *out, Place place) {
    const char *text = place.source->text;
    const Place line = Place_line(place);
    uint32_t begin =
        place.begin - line.begin > SOURCE_BYTES ? place.begin - SOURCE_BYTES / 2 : line.begin;
    uint32_t end = line.end - begin > SOURCE_BYTES + SOURCE_BYTES / 2
                       ? begin + SOURCE_BYTES + SOURCE_BYTES / 2
                       : line.end;
    Text_add(out, begin > line.begin ? "…" : "");
    while (begin < end &&
           (text[begin] == ' ' || text[begin] == '\t' || Utf8_is_continuation(text[begin])))
        begin++;
    while (end > begin && Utf8_is_continuation(text[end]))
        end--;
    for (uint32_t at = begin, next = begin; at < end; at = next) {
        while (next < end && text[next] != '\t')
            next++;
        Text_add_bytes(out, text + at, next - at);
        Text_add(out, next++ < end ? " " : "");
    }
    Text_add(out, end < line.end ? "…" : "");
}

void Report_emit_place(Emitter *emit, const char *key, Place place) {
    Text *out = Emit_prose(emit);
    Place_print(out, place);
    Text_add(out, "  ");
    print_source_line(out, place);
    place = Place_origin(place);
    const LineColumn start = Place_line_column(place);
    Emit_begin_object(emit, key);
    Emit_data_string(emit, "file", place.source->path);
    Emit_data_number(emit, "line", start.line);
    Emit_data_number(emit, "column", start.column);
    Emit_end_object(emit);
}

static void emit_declaration(Emitter *emit, Place place) {
    Text *out = Emit_prose(emit);
    if (Text_column(out) > WIDEST_EXPECTED) {
        Text_add(out, "\n");
        Emit_label(emit, "declared");
    } else {
        Text_add(out, "  ");
        Text_pad(out, PLACE_COLUMN);
    }
    Report_emit_place(emit, "declaration", place);
}

/* The last hop that is out of a real block, or NULL at the root. */
static const Hop *holder_of(const Path *path) {
    for (size_t i = path->hops.count; i-- > 0;)
        if (!Hop_is_wrapper(&path->hops.at[i]))
            return &path->hops.at[i];
    return NULL;
}

static ObjectId block_of(const Item *item, const Path *path) {
    const Hop *holder = holder_of(path);
    return item->object != NO_OBJECT || holder == NULL ? item->object : holder->block;
}

static void say_surroundings(Emitter *emit, const View *view, const Item *item, const Path *path) {
    const Hop *holder = holder_of(path);
    const bool is_block = item->kind == ITEM_BLOCK && item->size > 0;
    if (!is_block && holder == NULL)
        return;
    const Node node = is_block ? Node_of(view, *item, NULL)
                               : Node_of(view, Value_object(view->value, holder->block),
                                         holder->form != NULL ? holder->form->type : NULL);
    Show_glance(Emit_label(emit, is_block ? "holding" : "in"), view, &node, GLANCE_COLUMNS);
    Emit_say(emit, "\n");
}

/* A script gets the whole path, however long. */
static void emit_path(Emitter *emit, const Machine *machine, Spot spot, size_t most, Path *path) {
    const View view = view_of(machine);
    Path_of_spot(path, machine, spot, Emit_wants_data(emit) ? WHOLE_PATH : most);
    if (Emit_wants_data(emit))
        Path_print(Emit_data(emit, "path"), path);
    const bool is_short = path->is_cut && !Emit_wants_data(emit);
    (is_short ? KeyPath_print_short : KeyPath_print)(Emit_field(emit, "key_path"), &view, path);
}

static void emit_place(Emitter *emit, const Machine *machine, const Step *step, const Item *item,
                       const Path *path) {
    const Value *value = view_of(machine).value;
    Emit_say(emit, "  (");
    Item_print_offset(Emit_prose(emit), value, item);
    Emit_data_number(emit, "offset", Value_file_offset(value, item->at.position));
    Emit_data_number(emit, "body_offset", item->at.position);
    if (block_of(item, path) != NO_OBJECT) {
        Emit_say(emit, ", block #");
        Emit_number(emit, "block", block_of(item, path));
    }
    if (numbers_steps(machine)) {
        Emit_say(emit, ", step ");
        Emit_number(emit, "step", step->number);
    }
    Emit_say(emit, ")\n");
}

static void emit_cause(Emitter *emit, const Machine *machine, const Step *step) {
    const Place place = Report_declaration(machine, step, NULL);
    Emit_data_string(emit, "rule", Rule_name(step->match.rule));
    Emit_label(emit, "expected");
    Fault_print_expected(Emit_field(emit, "expected"), machine, step);
    if (place.source != NULL)
        emit_declaration(emit, place);
    Emit_say(emit, "\n");
    Emit_label(emit, "found");
    Fault_print_found(Emit_field(emit, "found"), machine, step);
    Emit_say(emit, "\n");
    Text reason = Text_like(emit->out);
    if (Fault_print_reason(&reason, machine, step)) {
        Emit_label(emit, "because");
        Text_append(Emit_field(emit, "reason"), &reason);
        Emit_say(emit, "\n");
    }
    Text_free(&reason);
}

void Report_emit_failure(Emitter *emit, const char *key, Machine *machine, const Step *step) {
    const View view = view_of(machine);
    const Item item = Value_item(view.value, step->goal.at);
    Path path = {0};
    Emit_begin_object(emit, key);
    Text_styled(Emit_prose(emit), STYLE_BAD, "fails");
    Emit_say(emit, " at ");
    emit_path(emit, machine, step->goal.spot, LONGEST_PATH_IN_FULL, &path);
    emit_place(emit, machine, step, &item, &path);
    emit_cause(emit, machine, step);
    if (step->match.fault != FAULT_INSTANCE && step->match.fault != FAULT_LOAD)
        say_surroundings(emit, &view, &item, &path);
    Emit_end_object(emit);
    Path_free(&path);
}

static const char *remedy_for(const Machine *machine, const Unchecked *unchecked) {
    const View view = view_of(machine);
    const Item item = Value_item(view.value, unchecked->first_at);
    const Shape *shape = Shape_of(view.types, unchecked->type);
    switch (shape->kind) {
    case SHAPE_OPAQUE:
        if (item.kind == ITEM_CUSTOM && Custom_of(view.value, &item).kind == CUSTOM_FOREIGN)
            return "it is a custom block, which only its own library can read";
        if (shape->definition == NULL)
            return "an existential type, or the argument of an undeclared constructor: declare it, "
                   "if it is one";
        return shape->definition->remedy != NULL ? shape->definition->remedy
                                                 : "it is abstract: give its definition";
    case SHAPE_FUNCTION:
        return "a function's code and what it captures have no types to check";
    case SHAPE_OBJECT:
    case SHAPE_PACKAGE:
        return "only its outer shape can be checked";
    case SHAPE_LAZY:
        return "it was not forced: force it before writing";
    case SHAPE_ROW:
        return "the row is open: list every tag";
    default:
        return item.kind == ITEM_BLOCK && item.tag == TAG_FLOATS
                   ? "js_of_ocaml wrote these floats in a form that only it reads"
                   : "it depends on a type whose definition is unknown";
    }
}

/* In text, types that follow one another with the same remedy have it once, after the last. */
static void emit_unchecked(Emitter *emit, const Machine *machine, size_t index) {
    const Unchecked *unchecked = Machine_unchecked(machine, index);
    const char *remedy = remedy_for(machine, unchecked);
    Emit_begin_object(emit, NULL);
    Emit_label(emit, "unchecked");
    Type_print(Emit_field(emit, "type"), unchecked->type);
    Emit_say(emit, ", in ");
    Emit_count(emit, "count", unchecked->count, "place");
    Emit_say(emit, unchecked->count == 1 ? ": " : ", the first ");
    Path path = {0};
    if (Emit_wants_data(emit))
        emit_path(emit, machine, unchecked->first, WHOLE_PATH, &path);
    Path_free(&path);
    Spot_print(Emit_prose(emit), machine, unchecked->first);
    Emit_data_number(emit, "offset",
                     Value_file_offset(view_of(machine).value, unchecked->first_at.position));
    Emit_say(emit, "\n");
    Emit_data_string(emit, "remedy", remedy);
    if (index + 1 == Machine_unchecked_count(machine) ||
        strcmp(remedy, remedy_for(machine, Machine_unchecked(machine, index + 1))) != 0)
        Text_printf(Emit_label(emit, ""), "%s\n", remedy);
    Emit_end_object(emit);
}

static uint64_t unchecked_places(const Machine *machine) {
    uint64_t places = 0;
    for (size_t i = 0; i < Machine_unchecked_count(machine); i++)
        places += Machine_unchecked(machine, i)->count;
    return places;
}

static void emit_gave_up(Emitter *emit, Machine *machine, const Step *step) {
    if (Emit_wants_data(emit))
        Report_emit_failure(emit, "gave_up", machine, step);
    Text *out = Emit_label(emit, "recheck");
    Text_printf(out, "Check gave up at step %" PRIu64 ", at ", step->number);
    Spot_print(out, machine, step->goal.spot);
    Text_add(out, ": ");
    if (step->match.fault == FAULT_INSTANCE) {
        (void)Fault_print_reason(out, machine, step);
    } else {
        Text_add(out, "sharing made its type ");
        Type_print(out, step->goal.type);
    }
    Text_add(out, "\n");
    Text_add(Emit_label(emit, ""), "so a second pass gave this verdict (see why)\n");
}

static void print_as_written(Text *out, const char *text) {
    const Style before = Text_style(out, STYLE_TYPE);
    for (text += strspn(text, BLANKS); *text != '\0';) {
        const size_t length = strcspn(text, BLANKS);
        Text_add_bytes(out, text, length);
        text += length + strspn(text + length, BLANKS);
        Text_add(out, *text != '\0' ? " " : "");
    }
    Text_style(out, before);
}

static void say_verdict(Text *out, Machine *machine, const char *type_text) {
    if (Machine_verdict(machine) == VERDICT_FITS) {
        Text_styled(out, STYLE_GOOD, "fits");
        Text_add(out, " ");
        if (type_text == NULL || out->notation.paper)
            Type_print(out, Machine_problem(machine)->type);
        else
            print_as_written(out, type_text);
        Text_add(out, "\n");
    } else if (Machine_verdict(machine) == VERDICT_PARTIAL) {
        Text_styled(out, STYLE_WARNING, "partial");
        Text_add(out, ": no fault found, but ");
        if (unchecked_places(machine) > 0)
            Text_add_count(out, unchecked_places(machine), "place");
        else
            Text_add(out, "a custom block");
        Text_add(out, " could not be checked\n");
    } else {
        Text_add(out, Machine_verdict(machine) == VERDICT_FAILS ? "fails\n" : "no verdict yet\n");
    }
}

void Report_emit(Emitter *emit, Machine *machine, const char *type_text) {
    const Verdict verdict = Machine_verdict(machine);
    Emit_data_string(emit, "verdict", Verdict_name(verdict));
    Emit_data_number(emit, "unchecked", unchecked_places(machine));
    if (Machine_failure(machine) != NULL)
        Report_emit_failure(emit, "failure", machine, Machine_failure(machine));
    else
        say_verdict(Emit_prose(emit), machine, type_text);
    Emit_begin_list(emit, "unchecked_types");
    for (size_t i = 0; i < Machine_unchecked_count(machine); i++)
        if (verdict == VERDICT_PARTIAL || Emit_wants_data(emit))
            emit_unchecked(emit, machine, i);
    Emit_end_list(emit);
    if (Machine_gave_up(machine) != NULL && verdict != VERDICT_PENDING)
        emit_gave_up(emit, machine, Machine_gave_up(machine));
    Readers_emit(emit, machine);
}
