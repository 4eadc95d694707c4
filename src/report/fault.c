#include "report/fault.h"

#include "check/invariant.h"
#include "print/key_path.h"
#include "print/show.h"
#include "type/print.h"
#include "view/path.h"

#include <inttypes.h>

enum {
    MOST_CONSTRUCTORS_NAMED = 6
};

static Value *value_of(const Machine *machine) {
    return Graph_value(Machine_problem(machine)->graph);
}

void Fault_print_expected(Text *out, const Machine *machine, const Step *step) {
    const Release release = Problem_release(Machine_problem(machine));
    if (step->match.fault != FAULT_LOAD)
        Type_print(out, step->goal.type);
    else if (release == RELEASE_UNNAMED)
        Text_add(out, "bytes that OCaml can load");
    else
        Text_printf(out, "bytes that OCaml %s can load", Release_name(release).text);
}

void Fault_print_found(Text *out, const Machine *machine, const Step *step) {
    if (step->match.fault == FAULT_INSTANCE) {
        Text_add(out, "a pointer back to ");
        Show_name(out, step->shared, true);
        Text_add(out, " : ");
        Type_print(out, step->before);
        return;
    }
    if (step->match.fault == FAULT_LOAD) {
        Text_add(out, Concern_row(Machine_obstacle(machine))->what);
        return;
    }
    const Item item = Value_item(value_of(machine), step->goal.at);
    Item_describe(out, value_of(machine), &item);
}

static void print_constructor(Text *out, const Form *form) {
    Text_styled(out, STYLE_CONSTRUCTOR, "%s%s", form->type->kind == TYPE_ROW ? "`" : "",
                form->name);
}

static void print_choices(Text *out, const Form *forms, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        if (i + 1 >= MOST_CONSTRUCTORS_NAMED && i + 1 < count) {
            Text_add(out, i + 1 == MOST_CONSTRUCTORS_NAMED ? ", …" : "");
            continue;
        }
        Text_add(out, i > 0 ? ", " : "");
        print_constructor(out, &forms[i]);
        Text_printf(out, " = %" PRId64, forms[i].number);
    }
}

static bool print_no_such_constructor(Text *out, const Shape *shape, const Item *item) {
    const bool is_constant = item->kind == ITEM_INT;
    const uint32_t count = is_constant ? shape->constant_count : shape->block_count;
    if (shape->kind == SHAPE_INT) {
        Text_printf(out, "a character's code is from 0 to %" PRId64, shape->highest);
    } else if (shape->kind == SHAPE_ROW) {
        Text_add(out, "no tag has that hash");
    } else if (shape->kind == SHAPE_TREPR) {
        Text_add(out, "it represents a type of which this one is no instance");
    } else if (shape->kind != SHAPE_DATA && shape->kind != SHAPE_ARRAY) {
        return false;
    } else if (shape->block_count > 0 && shape->blocks[0].constructor == NULL) {
        Text_add(out, "it would be a block of tag 0");
    } else if (count == 0) {
        Text_add(out, is_constant ? "the type has no constant constructor"
                                  : "the type has no constructor with arguments");
    } else {
        Text_add(out, is_constant ? "the constant constructors are " : "the tags are ");
        print_choices(out, is_constant ? shape->constants : shape->blocks, count);
    }
    return true;
}

static void print_size(Text *out, const Form *form, const Item *item) {
    if (form == NULL) {
        Text_add(out, "no version of OCaml lays it out with that many fields");
    } else if (form->kind == FORM_CONS) {
        Text_add(out, "a list's cell has 2 fields");
    } else if (form->name != NULL && form->kind != FORM_TREPR) {
        print_constructor(out, form);
        Text_add(out, " takes ");
        Text_add_count(out, form->size - form->hidden,
                       form->constructor != NULL && form->constructor->is_record ? "field"
                                                                                 : "argument");
        if (form->kind == FORM_EXTENSION && item->tag == 0)
            Text_printf(out, ", and the block has %" PRIu64 " after the constructor itself",
                        (uint64_t)item->size - 1);
    } else {
        Text_add(out, form->kind == FORM_TUPLE ? "the tuple has " : "the type has ");
        Text_add_count(out, form->size, form->kind == FORM_TUPLE ? "component" : "field");
    }
}

static void print_field(Text *out, const Form *form, uint32_t index) {
    const Field *field = Form_field(form, index);
    if (field != NULL && field->name != NULL)
        Text_printf(out, "the field %s", field->name);
    else if (Form_is_array(form))
        Text_add(out, "an array's element");
    else
        Text_printf(out, "field %" PRIu32, index);
}

static void print_mutable_clash(Text *out, const Machine *machine, const Step *step,
                                const Item *item) {
    Spot other;
    print_field(out, step->match.form, step->field);
    Text_add(out, " is mutable, and the same block is also read as ");
    Type_print(out, step->before);
    if (Machine_find_entrance(machine, item->object, step->before, &other)) {
        Text_add(out, " at ");
        Spot_print(out, machine, other);
    }
}

static void print_obstacle(Text *out, const Machine *machine) {
    const Concern obstacle = Machine_obstacle(machine);
    const Release release = Problem_release(Machine_problem(machine));
    Text_add(out, Concern_row(obstacle)->consequence);
    if (Releases_overlap(Concerns_readers(Concern_if(true, obstacle), release),
                         Releases_of_reader(release)))
        Text_add(out, "; and no other release loads the rest of the value");
}

static void print_other_release(Text *out, const Machine *machine, const Form *layout) {
    const Release release = Problem_release(Machine_problem(machine));
    const Releases releases = layout->constructor->releases;
    Text_printf(out, "only %s %s it out so", Releases_name(releases).text,
                releases.first == releases.last ? "lays" : "lay");
    if (Releases_overlap(releases, Releases_of_reader(release)))
        Text_printf(out, ", and the rest of the value needs %s",
                    Releases_name(Machine_readers(machine)).text);
}

bool Fault_print_reason(Text *out, const Machine *machine, const Step *step) {
    const Item item = Value_item(value_of(machine), step->goal.at);
    const Shape *shape = Shape_of(Machine_problem(machine)->types, step->goal.type);
    const Form *form = step->match.form;
    switch (step->match.fault) {
    case FAULT_LOAD:
        print_obstacle(out, machine);
        return true;
    case FAULT_RELEASE:
        print_other_release(out, machine, form);
        return true;
    case FAULT_INVARIANT:
        Text_add(out,
                 Invariant_broken(Machine_problem(machine)->types, value_of(machine), &item, form));
        return true;
    case FAULT_KIND:
        if (shape->kind == SHAPE_LAZY && item.kind == ITEM_FLOAT) {
            Text_add(out, "a forced lazy float keeps its block of tag 250");
            return true;
        }
        return shape->kind == SHAPE_DATA && (item.kind == ITEM_INT || item.kind == ITEM_BLOCK) &&
               print_no_such_constructor(out, shape, &item);
    case FAULT_RANGE:
    case FAULT_TAG:
        return print_no_such_constructor(out, shape, &item);
    case FAULT_SIZE:
        print_size(out, form, &item);
        return true;
    case FAULT_FLATNESS:
        Text_add(out, item.kind == ITEM_FLOATS
                          ? "only a float array, or a record declared with floats alone, is flat"
                          : "floats alone are stored flat, and this block is boxed");
        return true;
    case FAULT_INDEX:
        print_constructor(out, form);
        Text_add(out, " does not make a value of this type");
        return true;
    case FAULT_TOP:
        if (shape->kind == SHAPE_TREPR)
            Text_add(out, "only «⊤» represents every type");
        else
            Text_printf(out, "no value has %s",
                        step->goal.type->kind == TYPE_UNIVERSAL ? "every type" : "type ⊤");
        return true;
    case FAULT_MUTABLE_TOP:
        print_field(out, form, step->field);
        Text_add(out, " is mutable, so it needs one definite type, not ");
        Type_print(out, Form_field_type(form, step->field));
        return true;
    case FAULT_MUTABLE_CLASH:
        print_mutable_clash(out, machine, step, &item);
        return true;
    case FAULT_INSTANCE:
        Type_print(out, step->goal.type);
        Text_add(out, " ⋠ ");
        Type_print(out, step->before);
        return true;
    default:
        return false;
    }
}
