#include "carry/convert/convert.h"

#include "base/work.h"
#include "print/key_path.h"
#include "report/report.h"
#include "type/print.h"
#include "view/walk.h"

/* An old item, to be made into a new field. */
typedef struct Job {
    Cursor at;
    const Ingredient *ingredient;
    const NamedMember *member; /* the nearest that the user can name; or NULL */
    const Item *flat_float;    /* the item itself, if it lies in a flat block */
} Job;

typedef struct Rewriting {
    Converter *converter;
    View view; /* at the old type */
    size_t number;
    Writer writer;
    VEC(Job) jobs;
    VEC(Cursor) fields;
    VEC(Item) floats;
    /* By old object: the first conversion that changed it, and the number of what that made. */
    uint32_t *conversions;
    uint32_t *numbers;
    Table other_numbers; /* by object and conversion */
} Rewriting;

/* A job once all that stands in its place has been gone through. */
typedef struct Resolved {
    Node node;
    Conversion *conversion; /* NULL if `given` */
    const Recipe *recipe;
    Cell *given;
    const NamedMember *member;
} Resolved;

static void call_for(Rewriting *rewriting, const Need *wanted, const Item *item) {
    Converter *converter = rewriting->converter;
    Need *need = ConversionPlan_need(&converter->plan, *wanted);
    if (need->count++ > 0)
        return;
    VEC_PUSH(converter->needs, need);
    need->value = rewriting->number;
    Path path = {0};
    Path_of_position(&path, &rewriting->view, item->at.position);
    KeyPath_print_short(&need->path, &rewriting->view, &path);
    Path_free(&path);
}

static void print_retyping(Text *out, const Type *const types[2]) {
    Text was = {0};
    Text now = {0};
    Type_print(&was, types[WAS]);
    Type_print(&now, types[NOW]);
    Text_printf(out, "%s is now %s", Text_string(&was),
                strcmp(Text_string(&was), Text_string(&now)) != 0 ? Text_string(&now)
                                                                  : "built in another way");
    Text_free(&was);
    Text_free(&now);
}

/* Its words are made once for each conversion and member. */
static void call_for_value(Rewriting *rewriting, const Resolved *resolved, const Conversion *told,
                           const char *reason) {
    ConversionPlan *plan = &rewriting->converter->plan;
    const NamedMember *member = resolved->member;
    const void *const key[] = {told, member, reason};
    Need *need = Dictionary_get(&plan->needs, key, sizeof key);
    if (need == NULL) {
        Text what = {0};
        Text_printf(&what, "%s: ", member != NULL ? member->name : "the value");
        print_retyping(&what, member != NULL && told == resolved->conversion ? member->types
                                                                             : told->types);
        need = ARENA_NEW(&plan->arena, Need);
        need->what = Arena_printf(&plan->arena, "%s, %s", Text_string(&what), reason);
        Text_free(&what);
        if (member != NULL && told == resolved->conversion)
            need->orders = Arena_printf(&plan->arena,
                                        strchr(member->name, '`') != NULL ? "--set '%s=VALUE'"
                                                                          : "--set %s=VALUE",
                                        member->name);
        if (member != NULL)
            memcpy(need->places, member->places, sizeof need->places);
        Dictionary_put(&plan->needs, Arena_copy(&plan->arena, key, 1, sizeof key), sizeof key,
                       need);
    }
    call_for(rewriting, need, &resolved->node.item);
}

static Resolved resolve(Rewriting *rewriting, const Job *job) {
    const View *view = &rewriting->view;
    const Ingredient *ingredient = job->ingredient;
    Resolved resolved = {.member = job->member};
    if (ingredient->conversion != NULL)
        resolved.node.item =
            job->flat_float != NULL ? *job->flat_float : Value_item(view->value, job->at);
    for (int turns = 0; ingredient->conversion != NULL; turns++) {
        static const Recipe endless = {.making = MAKING_NOTHING};
        resolved.member = ingredient->member != NULL ? ingredient->member : resolved.member;
        resolved.conversion = ingredient->conversion;
        if (resolved.conversion->effects == 0)
            return resolved;
        resolved.node = Node_of(view, resolved.node.item, resolved.conversion->types[WAS]);
        resolved.recipe = turns < MOST_WRAPPERS
                              ? ConversionPlan_recipe(&rewriting->converter->plan,
                                                      resolved.conversion, resolved.node.form)
                              : &endless;
        if (resolved.recipe->making != MAKING_IN_PLACE)
            return resolved;
        for (const Need *need = resolved.recipe->needs; need != NULL; need = need->next)
            call_for(rewriting, need, &resolved.node.item);
        ingredient = resolved.recipe->ingredients;
        if (ingredient->conversion != NULL && ingredient->field != WHOLE_ITEM &&
            !Node_is_wrapper(&resolved.node))
            resolved.node.item = Value_field(view->value, &resolved.node.item, ingredient->field);
        resolved.recipe = NULL;
    }
    return (Resolved){.given = ingredient->given};
}

static uint64_t float_of(Rewriting *rewriting, const Resolved *resolved) {
    const Item item = resolved->given == NULL                 ? resolved->node.item
                      : resolved->given->kind == CELL_MESSAGE ? Value_root(resolved->given->message)
                                                              : (Item){0};
    if (item.kind == ITEM_FLOAT)
        return Value_float_bits(
            resolved->given != NULL ? resolved->given->message : rewriting->view.value, &item, 0);
    if (resolved->conversion == NULL)
        return 0; /* No value was given, and a need has said so. */
    const double number = (double)item.integer;
    if (resolved->recipe == NULL || resolved->recipe->making != MAKING_FLOAT)
        call_for_value(rewriting, resolved, resolved->conversion,
                       "and nothing converts one to the other");
    else if (number >= 0x1p63 || (int64_t)number != item.integer)
        call_for_value(rewriting, resolved, resolved->conversion,
                       "and no float is exactly this integer");
    uint64_t bits = 0;
    memcpy(&bits, &number, sizeof bits);
    return bits;
}

/* A block that nothing changes is one with its plain copy. NULL where the number is not kept here.
 */
static uint32_t *number_slot(Rewriting *rewriting, const Resolved *resolved) {
    const ObjectId object = resolved->node.item.object;
    if ((resolved->conversion->effects & EFFECT_CHANGES) == 0)
        return Writer_number_of(&rewriting->writer, object);
    if (rewriting->conversions[object] == 0)
        rewriting->conversions[object] = resolved->conversion->id;
    return rewriting->conversions[object] == resolved->conversion->id ? &rewriting->numbers[object]
                                                                      : NULL;
}

/* Otherwise notes that the next object is what the block becomes. */
static bool refers_back(Rewriting *rewriting, const Resolved *resolved) {
    const Node *node = &resolved->node;
    Writer *writer = &rewriting->writer;
    if (node->item.object == NO_OBJECT || resolved->conversion->is_uniform || Node_is_wrapper(node))
        return false;
    uint32_t *slot = number_slot(rewriting, resolved);
    const uint64_t key = Table_pair(node->item.object, resolved->conversion->id);
    const uint64_t number = slot != NULL ? *slot : Table_get(&rewriting->other_numbers, key);
    if (number != 0) {
        Writer_reference(writer, number);
        return true;
    }
    const bool is_split = slot == NULL || *Writer_number_of(writer, node->item.object) != 0 ||
                          rewriting->numbers[node->item.object] != 0;
    rewriting->converter->split += is_split && node->form->has_mutable;
    if (slot != NULL)
        *slot = (uint32_t)writer->object_count + 1;
    else
        Table_put(&rewriting->other_numbers, key, writer->object_count + 1);
    return false;
}

static void find_fields(Rewriting *rewriting, const Resolved *resolved) {
    const Item *block = &resolved->node.item;
    Cursor at = {block->payload, block->object + 1};
    rewriting->fields.count = 0;
    if (block->kind != ITEM_BLOCK || resolved->conversion->is_uniform ||
        Node_is_wrapper(&resolved->node))
        return;
    for (uint64_t i = 0; i < block->size; i++) {
        VEC_PUSH(rewriting->fields, at);
        at = i + 1 < block->size ? Value_skip(rewriting->view.value, at) : at;
    }
}

/* `flat` is where a float of a flat block is kept. */
static Job job_for(const Rewriting *rewriting, const Resolved *whole, uint64_t index, Item *flat) {
    const Recipe *recipe = whole->recipe;
    const Item *item = &whole->node.item;
    Job job = {item->at, &recipe->ingredients[recipe->is_array ? 0 : index], whole->member, NULL};
    const uint64_t field = recipe->is_array ? index : job.ingredient->field;
    if (job.ingredient->conversion == NULL)
        return job;
    if (field != WHOLE_ITEM && !Node_is_wrapper(&whole->node) && item->kind == ITEM_BLOCK) {
        job.at = rewriting->fields.at[field];
    } else if (item->kind == ITEM_FLOATS && field != WHOLE_ITEM && !Node_is_wrapper(&whole->node)) {
        *flat = Value_field(rewriting->view.value, item, field);
        job.flat_float = flat;
    } else if (item->kind == ITEM_FLOAT && item->object == NO_OBJECT) {
        *flat = *item;
        job.flat_float = flat;
    }
    return job;
}

static void check_keys(Rewriting *rewriting, const Resolved *resolved) {
    const Conversion *keys = resolved->conversion->keys;
    if (keys == NULL || (keys->effects & EFFECT_CHANGES) == 0)
        return;
    Listing *listing = Listing_open(&rewriting->view, &resolved->node);
    Child child;
    if (Listing_next(listing, &child))
        call_for_value(rewriting, resolved, keys,
                       "so these keys would hash or sort in a way that only the program knows");
    Listing_close(listing);
}

static void write_block(Rewriting *rewriting, const Resolved *resolved) {
    const Recipe *recipe = resolved->recipe;
    const uint64_t size = recipe->is_array ? resolved->node.item.size : recipe->size;
    if (refers_back(rewriting, resolved))
        return;
    for (const Need *need = recipe->needs; need != NULL; need = need->next)
        call_for(rewriting, need, &resolved->node.item);
    check_keys(rewriting, resolved);
    find_fields(rewriting, resolved);
    Item flat;
    if (recipe->making == MAKING_FLAT) {
        Writer_floats(&rewriting->writer, size);
        for (uint64_t i = 0; i < size; i++) {
            const Job job = job_for(rewriting, resolved, i, &flat);
            const Resolved element = resolve(rewriting, &job);
            Writer_flat_float(&rewriting->writer, float_of(rewriting, &element));
        }
        return;
    }
    Writer_block(&rewriting->writer, recipe->tag, size);
    for (uint64_t i = size; i-- > 0;) {
        VEC_PUSH(rewriting->jobs, job_for(rewriting, resolved, i, &flat));
        if (VEC_LAST(rewriting->jobs).flat_float != NULL)
            VEC_PUSH(rewriting->floats, flat);
    }
}

static void do_next_job(Rewriting *rewriting) {
    Writer *writer = &rewriting->writer;
    Job job = VEC_POP(rewriting->jobs);
    /* The floats are stacked as their jobs are. */
    job.flat_float = job.flat_float != NULL ? &VEC_POP(rewriting->floats) : NULL;
    const Resolved resolved = resolve(rewriting, &job);
    const Making making = resolved.recipe != NULL ? resolved.recipe->making : MAKING_COPY;
    if (resolved.conversion == NULL) {
        Writer_cell(writer, resolved.given);
    } else if (making == MAKING_BLOCK || making == MAKING_FLAT) {
        write_block(rewriting, &resolved);
    } else if (making == MAKING_FLOAT) {
        Writer_float(writer, float_of(rewriting, &resolved));
    } else if (making == MAKING_NOTHING) {
        call_for_value(rewriting, &resolved, resolved.conversion,
                       "and nothing converts one to the other");
    } else {
        const Need *need = resolved.recipe != NULL ? resolved.recipe->needs : NULL;
        if (need != NULL)
            call_for(rewriting, need, &resolved.node.item);
        rewriting->converter->blind +=
            need == NULL && (resolved.conversion->effects & EFFECT_IS_BLIND) != 0;
        Writer_copy(writer, &resolved.node.item);
    }
}

bool Converter_run(Converter *converter, Graph *graph, size_t number, Bytes *message) {
    ConversionPlan *plan = &converter->plan;
    const Version *was = &plan->versions[WAS];
    Value *value = Graph_value(graph);
    if (converter->root == NULL)
        converter->root = ConversionPlan_start(plan);
    if (converter->root->effects == 0 || plan->has_failed)
        return !plan->has_failed;
    Rewriting rewriting = {converter,
                           {value, graph, was->types, was->type, NULL},
                           number,
                           .writer.source = value,
                           .conversions = NEW_ARRAY(uint32_t, value->object_count),
                           .numbers = NEW_ARRAY(uint32_t, value->object_count)};
    const Ingredient root = {.conversion = converter->root};
    Writer *writer = &rewriting.writer;
    VEC_PUSH(rewriting.jobs, (Job){.ingredient = &root});
    for (uint64_t done = 0;
         rewriting.jobs.count > 0 && !writer->is_interrupted && !plan->has_failed; done++) {
        writer->is_interrupted = !Work_continues("converting", done, 0);
        do_next_job(&rewriting);
    }
    VEC_FREE(rewriting.jobs);
    VEC_FREE(rewriting.fields);
    VEC_FREE(rewriting.floats);
    Memory_free(rewriting.conversions);
    Memory_free(rewriting.numbers);
    Table_free(&rewriting.other_numbers);
    const bool changes = (converter->root->effects & EFFECT_CHANGES) != 0;
    writer->unsized = changes ? writer->unsized : NULL;
    Error error;
    const bool is_made = Writer_finish(writer, message, plan->has_failed ? &error : plan->error);
    if (!changes)
        VEC_FREE(*message);
    return is_made && !plan->has_failed && Types_are_sound(was->types, plan->error);
}

static void emit_need(Emitter *emit, const Need *need, bool has_several_values) {
    Emit_begin_object(emit, NULL);
    Emit_string(emit, "what", STYLE_HEADING, need->what);
    Emit_say(emit, "\n");
    for (int side = WAS; side <= NOW; side++) {
        if (!Place_is_users(need->places[side]))
            continue;
        Emit_label(emit, side == WAS ? "old" : "new");
        Report_emit_place(emit, side == WAS ? "old" : "new", need->places[side]);
        Emit_say(emit, "\n");
    }
    Emit_label(emit, "in");
    Emit_count(emit, "count", need->count, "place");
    Emit_say(emit, need->count == 1 ? ": " : ", the first ");
    Text_append(Emit_field(emit, "key_path"), &need->path);
    Emit_data_number(emit, "value", need->value);
    if (has_several_values)
        Text_printf(Emit_prose(emit), " of value %zu", need->value);
    Emit_say(emit, "\n");
    Emit_label(emit, "give");
    Emit_string(emit, "orders", STYLE_KEYWORD, need->orders);
    Emit_say(emit, need->orders != NULL
                       ? "\n"
                       : "no order can do this: convert it in OCaml, with the old layout\n");
    Emit_end_object(emit);
}

void Converter_emit_needs(Emitter *emit, const Converter *converter, bool has_several_values) {
    Emit_begin_list(emit, "needs");
    for (size_t i = 0; i < converter->needs.count; i++)
        emit_need(emit, converter->needs.at[i], has_several_values);
    Emit_end_list(emit);
}

void Converter_free(Converter *converter) {
    for (size_t i = 0; i < converter->needs.count; i++)
        Text_free(&converter->needs.at[i]->path);
    VEC_FREE(converter->needs);
    ConversionPlan_free(&converter->plan);
}
