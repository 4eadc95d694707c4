#include "explain/report.h"

#include "check/verdict.h"
#include "explain/fault.h"
#include "explain/readers.h"
#include "explain/trace.h"
#include "print/show.h"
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

void Report_label(Text *out, const char *label) {
    Text_styled(out, STYLE_DIM, "  %s ", label);
    Text_pad(out, REPORT_MARGIN);
}

static View view_of(const Machine *machine) {
    return View_of_problem(Machine_problem(machine));
}

/* Only the steps of Check itself can be found again, with `trace` or `goto`. */
static bool numbers_steps(const Machine *machine) {
    return Machine_problem(machine)->rules != RULES_SECOND_PASS;
}

static bool is_users(Place place) {
    return place.source != NULL && !place.source->is_shipped;
}

/* The nearest field of the user's that led here. */
static Place field_above(const Machine *machine, Spot spot, const Decl **decl) {
    for (int i = 0; i < MOST_VISITS_CLIMBED && spot.visit != 0 && spot.visit != NO_VISIT; i++) {
        const Visit *visit = Machine_visit(machine, spot.visit);
        const Field *field = Form_field(visit->form, spot.field);
        if (field != NULL && is_users(field->type->place)) {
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
        type != NULL && type->kind == TYPE_NAMED && is_users(type->decl->place);
    if (!is_declared || step->match.fault == FAULT_KIND) {
        const Place place = field_above(machine, step->goal.spot, decl);
        if (place.source != NULL || !is_declared)
            return place;
    }
    const Constructor *constructor =
        step->match.form != NULL ? step->match.form->constructor : NULL;
    *decl = type->decl;
    return constructor != NULL && is_users(constructor->place) ? constructor->place
                                                               : type->decl->place;
}

static bool is_continuation(char byte) {
    return ((uint8_t)byte & 0xC0) == 0x80;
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
           (text[begin] == ' ' || text[begin] == '\t' || is_continuation(text[begin])))
        begin++;
    while (end > begin && is_continuation(text[end]))
        end--;
    for (uint32_t at = begin, next = begin; at < end; at = next) {
        while (next < end && text[next] != '\t')
            next++;
        Text_add_bytes(out, text + at, next - at);
        Text_add(out, next++ < end ? " " : "");
    }
    Text_add(out, end < line.end ? "…" : "");
}

static void print_expected(Text *out, const Machine *machine, const Step *step) {
    const Place place = Report_declaration(machine, step, NULL);
    Report_label(out, "expected");
    Fault_print_expected(out, machine, step);
    if (place.source != NULL) {
        if (Text_column(out) > WIDEST_EXPECTED) {
            Text_add(out, "\n");
            Report_label(out, "declared");
        } else {
            Text_add(out, "  ");
            Text_pad(out, PLACE_COLUMN);
        }
        Place_print(out, place);
        Text_add(out, "  ");
        print_source_line(out, place);
    }
    Text_add(out, "\n");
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

static void print_surroundings(Text *out, const View *view, const Item *item, const Path *path) {
    const Hop *holder = holder_of(path);
    if (item->kind == ITEM_BLOCK && item->size > 0) {
        const Node raw = Node_of(view, *item, NULL);
        Report_label(out, "holding");
        Show_glance(out, view, &raw, GLANCE_COLUMNS);
        Text_add(out, "\n");
    } else if (holder != NULL) {
        const Node block = Node_of(view, Value_object(view->value, holder->block),
                                   holder->form != NULL ? holder->form->type : NULL);
        Report_label(out, "in");
        Show_glance(out, view, &block, GLANCE_COLUMNS);
        Text_add(out, "\n");
    }
}

static void print_reason(Text *out, const Machine *machine, const Step *step) {
    const size_t start = out->bytes.count;
    Report_label(out, "because");
    if (Fault_print_reason(out, machine, step))
        Text_add(out, "\n");
    else
        Text_truncate(out, start);
}

void Report_print_failure(Text *out, Machine *machine, const Step *step) {
    const View view = view_of(machine);
    const Item item = Value_item(view.value, step->goal.at);
    Path path = {0};
    Path_of_spot(&path, machine, step->goal.spot, LONGEST_PATH_IN_FULL);
    Text_styled(out, STYLE_BAD, "fails");
    Text_add(out, " at ");
    (path.is_cut ? Path_print_short : Path_print)(out, &path);
    Text_add(out, "  (");
    Item_print_offset(out, view.value, &item);
    if (block_of(&item, &path) != NO_OBJECT)
        Text_printf(out, ", block #%" PRIu32, block_of(&item, &path));
    if (numbers_steps(machine))
        Text_printf(out, ", step %" PRIu64, step->number);
    Text_add(out, ")\n");
    print_expected(out, machine, step);
    Report_label(out, "found");
    Fault_print_found(out, machine, step);
    Text_add(out, "\n");
    print_reason(out, machine, step);
    if (step->match.fault != FAULT_INSTANCE && step->match.fault != FAULT_LOAD)
        print_surroundings(out, &view, &item, &path);
    Path_free(&path);
}

static void write_path(Json *json, const Machine *machine, Spot spot, Path *path) {
    Text scratch = Text_like(json->out);
    Path_of_spot(path, machine, spot, WHOLE_PATH);
    Path_print(&scratch, path);
    Json_take_text(json, "path", &scratch);
    Text_free(&scratch);
}

static void write_declaration(Json *json, Place place) {
    place = Place_origin(place);
    const LineColumn start = Place_line_column(place);
    Json_open_object(json, "declaration");
    Json_string(json, "file", place.source->path);
    Json_count(json, "line", start.line);
    Json_count(json, "column", start.column);
    Json_close_object(json);
}

void Report_write_failure(Json *json, const char *key, Machine *machine, const Step *step) {
    const Value *value = view_of(machine).value;
    const Item item = Value_item(value, step->goal.at);
    Text scratch = Text_like(json->out);
    Path path = {0};
    Json_open_object(json, key);
    write_path(json, machine, step->goal.spot, &path);
    Json_count(json, "offset", Value_file_offset(value, item.at.position));
    Fault_print_expected(&scratch, machine, step);
    Json_take_text(json, "expected", &scratch);
    Fault_print_found(&scratch, machine, step);
    Json_take_text(json, "found", &scratch);
    if (Fault_print_reason(&scratch, machine, step))
        Json_take_text(json, "reason", &scratch);
    Json_string(json, "rule", Rule_name(step->match.rule));
    if (numbers_steps(machine))
        Json_count(json, "step", step->number);
    Json_count(json, "body_offset", item.at.position);
    if (block_of(&item, &path) != NO_OBJECT)
        Json_count(json, "block", block_of(&item, &path));
    const Place place = Report_declaration(machine, step, NULL);
    if (place.source != NULL)
        write_declaration(json, place);
    Json_close_object(json);
    Path_free(&path);
    Text_free(&scratch);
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

/* Types that follow one another with the same remedy have it once, after the last. */
static void print_unchecked(Text *out, const Machine *machine, size_t index) {
    const Unchecked *unchecked = Machine_unchecked(machine, index);
    const char *remedy = remedy_for(machine, unchecked);
    Report_label(out, "unchecked");
    Type_print(out, unchecked->type);
    Text_add(out, ", in ");
    Text_add_count(out, unchecked->count, "place");
    Text_add(out, unchecked->count == 1 ? ": " : ", the first ");
    Spot_print(out, machine, unchecked->first);
    Text_add(out, "\n");
    if (index + 1 < Machine_unchecked_count(machine) &&
        strcmp(remedy, remedy_for(machine, Machine_unchecked(machine, index + 1))) == 0)
        return;
    Text_pad(out, REPORT_MARGIN);
    Text_printf(out, "%s\n", remedy);
}

static uint64_t unchecked_places(const Machine *machine) {
    uint64_t places = 0;
    for (size_t i = 0; i < Machine_unchecked_count(machine); i++)
        places += Machine_unchecked(machine, i)->count;
    return places;
}

static void print_gave_up(Text *out, const Machine *machine, const Step *step) {
    Report_label(out, "recheck");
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
    Text_pad(out, REPORT_MARGIN);
    Text_add(out, "so a second pass gave this verdict (see why)\n");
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

static void print_verdict(Text *out, Machine *machine, const char *type_text) {
    if (Machine_failure(machine) != NULL) {
        Report_print_failure(out, machine, Machine_failure(machine));
    } else if (Machine_verdict(machine) == VERDICT_FITS) {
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
        for (size_t i = 0; i < Machine_unchecked_count(machine); i++)
            print_unchecked(out, machine, i);
    } else {
        Text_add(out, Machine_verdict(machine) == VERDICT_FAILS ? "fails\n" : "no verdict yet\n");
    }
}

void Report_print(Text *out, Machine *machine, const char *type_text) {
    print_verdict(out, machine, type_text);
    if (Machine_gave_up(machine) != NULL && Machine_verdict(machine) != VERDICT_PENDING)
        print_gave_up(out, machine, Machine_gave_up(machine));
    Readers_print(out, machine);
}

static void write_unchecked(Json *json, const Machine *machine, const Unchecked *unchecked) {
    Text scratch = Text_like(json->out);
    Path path = {0};
    Json_open_object(json, NULL);
    Type_print(&scratch, unchecked->type);
    Json_take_text(json, "type", &scratch);
    Json_count(json, "count", unchecked->count);
    write_path(json, machine, unchecked->first, &path);
    Json_count(json, "offset",
               Value_file_offset(view_of(machine).value, unchecked->first_at.position));
    Json_string(json, "remedy", remedy_for(machine, unchecked));
    Json_close_object(json);
    Path_free(&path);
    Text_free(&scratch);
}

void Report_write(Json *json, Machine *machine) {
    Json_string(json, "verdict", Verdict_name(Machine_verdict(machine)));
    Json_count(json, "unchecked", unchecked_places(machine));
    if (Machine_failure(machine) != NULL)
        Report_write_failure(json, "failure", machine, Machine_failure(machine));
    if (Machine_gave_up(machine) != NULL)
        Report_write_failure(json, "gave_up", machine, Machine_gave_up(machine));
    Json_open_array(json, "unchecked_types");
    for (size_t i = 0; i < Machine_unchecked_count(machine); i++)
        write_unchecked(json, machine, Machine_unchecked(machine, i));
    Json_close_array(json);
    Readers_write(json, machine);
}
