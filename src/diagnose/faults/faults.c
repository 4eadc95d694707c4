#include "diagnose/faults/faults.h"

#include "diagnose/guess/expr.h"
#include "print/key_path.h"
#include "report/report.h"
#include "type/print.h"

enum {
    MOST_GROUPS = 1000,
    /* So that a thousand first paths into a deep value stay small. */
    MOST_HOPS = 200,
};

/* The faults of one kind at one place in the declarations, and the first of them. */
typedef struct Group {
    uint64_t count;
    size_t section;
    uint64_t offset;
    Text path;
    Text key_path;
    Text expected;
    Text found;
    Text place;
} Group;

/* The groups of one declaration. */
typedef struct Section {
    const Decl *decl; /* only compared, once the search is over */
    char *name;       /* NULL for the type that was asked for */
    uint64_t count;
    size_t number;
} Section;

struct Faults {
    Notation notation;
    VEC(Group) groups;
    VEC(Section) sections;
    Table group_of_cause; /* plus 1 */
    uint64_t count;
    uint64_t ungrouped;
};

static size_t section_of(Faults *faults, const Decl *decl) {
    for (size_t i = 0; i < faults->sections.count; i++)
        if (faults->sections.at[i].decl == decl)
            return i;
    char *name = decl != NULL && decl->name != NULL ? Memory_string(decl->name) : NULL;
    VEC_PUSH(faults->sections, (Section){decl, name, 0, faults->sections.count});
    return faults->sections.count - 1;
}

/* A block of the wrong size or tag breaks its own type; anything else, the one that holds it. */
static const Decl *declaration_of(const Machine *machine, const Step *step, Place *place) {
    const Type *type = step->goal.type;
    if (step->match.fault != FAULT_KIND && Type_is_users(type)) {
        *place = type->decl->place;
        return type->decl;
    }
    const Decl *decl = NULL;
    *place = Report_declaration(machine, step, &decl);
    return decl;
}

static void add_group(Faults *faults, Machine *machine, const Step *step) {
    const Text empty = {.notation = faults->notation};
    Group group = {
        .path = empty, .key_path = empty, .expected = empty, .found = empty, .place = empty};
    Place place;
    group.section = section_of(faults, declaration_of(machine, step, &place));
    if (place.source != NULL)
        Place_print(&group.place, place);
    Path path = {0};
    Path_of_spot(&path, machine, step->goal.spot, MOST_HOPS);
    const View view = View_of_problem(Machine_problem(machine));
    Path_print(&group.path, &path);
    KeyPath_print(&group.key_path, &view, &path);
    Path_free(&path);
    Type_print(&group.expected, step->goal.type);
    Value *value = Graph_value(Machine_problem(machine)->graph);
    const Item item = Value_item(value, step->goal.at);
    Item_describe(&group.found, value, &item);
    group.offset = Value_file_offset(value, item.at.position);
    VEC_PUSH(faults->groups, group);
}

/* Equal for the faults that belong in one group. */
static uint64_t cause_of(const Machine *machine, const Step *step) {
    const Type *type = step->goal.type;
    const uint64_t cause = Hash_mix(type->id, step->match.fault);
    if (step->match.fault != FAULT_KIND && Type_is_users(type))
        return Hash_mix(cause, (uintptr_t)step->match.form);
    if (step->match.fault == FAULT_LOAD)
        return cause;
    const Form *holder = Machine_visit(machine, step->goal.spot.visit)->form;
    const bool has_fields = holder != NULL && !Form_is_array(holder);
    return Hash_mix(Hash_mix(cause, (uintptr_t)holder), has_fields ? step->goal.spot.field : 0);
}

static bool note(void *context, Machine *machine, const Step *step) {
    Faults *faults = context;
    if (step->match.fault == FAULT_NONE)
        return false;
    faults->count++;
    const uint64_t cause = cause_of(machine, step);
    if (Table_get(&faults->group_of_cause, cause) == 0 && faults->groups.count < MOST_GROUPS) {
        add_group(faults, machine, step);
        Table_put(&faults->group_of_cause, cause, faults->groups.count);
    }
    const uint64_t number = Table_get(&faults->group_of_cause, cause);
    if (number == 0) {
        faults->ungrouped++;
        return false;
    }
    Group *group = &faults->groups.at[number - 1];
    group->count++;
    faults->sections.at[group->section].count++;
    return false;
}

static int compare_sections(const void *a, const void *b) {
    const Section *x = a;
    const Section *y = b;
    if (x->count != y->count)
        return x->count > y->count ? -1 : 1;
    return x->number < y->number ? -1 : 1;
}

Faults *Faults_find(Problem problem, Notation notation) {
    Faults *faults = NEW(Faults);
    faults->notation = notation;
    problem.rules = RULES_SECOND_PASS;
    problem.goes_past_faults = true;
    Machine *machine = Machine_new(problem);
    Machine_run(machine, note, faults);
    const bool is_done = Machine_verdict(machine) != VERDICT_PENDING;
    Machine_free(machine);
    VEC_SORT(faults->sections, compare_sections);
    if (is_done)
        return faults;
    Faults_free(faults);
    return NULL;
}

void Faults_free(Faults *faults) {
    if (faults == NULL)
        return;
    for (size_t i = 0; i < faults->groups.count; i++) {
        Group *group = &faults->groups.at[i];
        Text_free(&group->path);
        Text_free(&group->key_path);
        Text_free(&group->expected);
        Text_free(&group->found);
        Text_free(&group->place);
    }
    for (size_t i = 0; i < faults->sections.count; i++)
        Memory_free(faults->sections.at[i].name);
    VEC_FREE(faults->groups);
    VEC_FREE(faults->sections);
    Table_free(&faults->group_of_cause);
    Memory_free(faults);
}

static void emit_group(Emitter *emit, const Group *group) {
    Text *out = Emit_prose(emit);
    Text count = Text_like(out);
    Text_add_number(&count, group->count);
    Text_add_right(out, &count, LABEL_MARGIN - 2);
    Emit_begin_object(emit, NULL);
    Emit_data_number(emit, "count", group->count);
    Emit_data_number(emit, "offset", group->offset);
    Text_add(out, "  expected ");
    Text_append(Emit_field(emit, "expected"), &group->expected);
    Text_add(out, group->place.bytes.count > 0 ? "  " : "");
    Emit_string(emit, "place", STYLE_DIM,
                group->place.bytes.count > 0 ? Text_string(&group->place) : NULL);
    Text_printf(out, "\n%*s%s", LABEL_MARGIN, "", group->count > 1 ? "first at " : "at ");
    Text_append(Emit_data(emit, "path"), &group->path);
    Text_append(Emit_field(emit, "key_path"), &group->key_path);
    Text_add(out, ": ");
    Text_append(Emit_field(emit, "found"), &group->found);
    Text_add(out, "\n");
    Emit_end_object(emit);
}

static void emit_section(Emitter *emit, const Faults *faults, const Section *section) {
    Emit_begin_object(emit, NULL);
    Emit_say(emit, "  ");
    Emit_string(emit, "name", STYLE_TYPE, section->name);
    Text_styled(Emit_prose(emit), STYLE_TYPE, "%s",
                section->name == NULL ? "the type asked for" : "");
    Emit_say(emit, ": ");
    Emit_count(emit, "count", section->count, "fault");
    Emit_say(emit, "\n");
    Emit_begin_list(emit, "groups");
    for (size_t i = 0; i < faults->groups.count; i++)
        if (faults->groups.at[i].section == section->number)
            emit_group(emit, &faults->groups.at[i]);
    Emit_end_list(emit);
    Emit_end_object(emit);
}

void Faults_emit(Emitter *emit, const Faults *faults) {
    Text *out = Emit_prose(emit);
    const Style before = Text_style(out, STYLE_HEADING);
    Emit_count(emit, "faults", faults->count, "fault");
    Text_add(out, " in all\n");
    Text_style(out, before);
    Emit_begin_list(emit, "declarations");
    for (size_t i = 0; i < faults->sections.count; i++)
        emit_section(emit, faults, &faults->sections.at[i]);
    Emit_end_list(emit);
    if (faults->ungrouped > 0) {
        Text_add(out, "  elsewhere: ");
        Text_add_count(out, faults->ungrouped, "fault");
        Text_add(out, "\n");
    }
}
