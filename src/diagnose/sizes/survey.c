#include "diagnose/sizes/survey.h"

#include "base/work.h"
#include "wire/custom.h"

#include <string.h>

static const char activity[] = "surveying";

Node Survey_node(const Survey *survey, ObjectId object) {
    const View *view = survey->view;
    const uint32_t id = Survey_type_id(survey, object);
    return Node_of(view, Value_object(view->value, object),
                   id != 0 ? Types_by_id(view->types, id) : NULL);
}

Node Survey_bare_node(const Survey *survey, ObjectId object) {
    return Node_unwrap(survey->view, Survey_node(survey, object));
}

uint64_t Survey_kind(const Survey *survey, ObjectId object) {
    if (Survey_type_id(survey, object) != 0)
        return survey->type_ids[object];
    const Item item = Value_object(survey->view->value, object);
    uint32_t detail = 0;
    if (item.kind == ITEM_CUSTOM) {
        const char *name = Custom_of(survey->view->value, &item).name;
        detail = (uint32_t)Hash_bytes(name, strlen(name));
    } else if (item.kind == ITEM_BLOCK && item.size <= SURVEY_WIDEST_RECORD) {
        detail = (uint32_t)item.size;
    }
    return Table_pair((uint32_t)item.kind << 8 | item.tag, detail);
}

static void hand_down_types(Survey *survey, const Item *block, const Form *form) {
    Value *value = survey->view->value;
    Cursor at = {block->payload, block->object + 1};
    for (uint64_t i = 0; i < block->size; i++) {
        const Cursor after = Value_skip(value, at);
        if (after.next > at.next)
            survey->type_ids[at.next] = Form_field_type(form, i)->id;
        at = after;
    }
}

/* A parent comes before its fields. A type that tells nothing true of an object is dropped. */
static bool assign_types(Survey *survey) {
    const View *view = survey->view;
    const uint32_t count = view->value->object_count;
    survey->type_ids = NEW_ARRAY(uint32_t, count);
    survey->type_ids[0] = view->type->id;
    for (ObjectId object = 0; object < count; object++) {
        if (!Work_continues(activity, object, count))
            return false;
        if (survey->type_ids[object] == 0)
            continue;
        const Item item = Value_object(view->value, object);
        Match match = Match_item(view->types, view->value, &item,
                                 Types_by_id(view->types, survey->type_ids[object]));
        if (match.fault != FAULT_NONE || (match.form != NULL && Form_is_wrapper(match.form))) {
            const Node node = Survey_bare_node(survey, object);
            match = (Match){node.match.rule, Node_is_mismatch(&node) ? FAULT_KIND : FAULT_NONE,
                            false, node.form};
        }
        if (match.rule == RULE_ANY || match.fault != FAULT_NONE)
            survey->type_ids[object] = 0;
        else if (match.form != NULL && item.kind == ITEM_BLOCK)
            hand_down_types(survey, &item, match.form);
    }
    return true;
}

static void link_children(Survey *survey) {
    const uint32_t count = survey->view->value->object_count;
    survey->first_child = NEW_ARRAY(ObjectId, count);
    survey->next_sibling = NEW_ARRAY(ObjectId, count);
    for (ObjectId object = count; object-- > 1;) {
        ObjectId *link = &survey->first_child[survey->sizes.dominators[object]];
        if (*link != 0 && survey->sizes.words[*link] > survey->sizes.words[object])
            link = &survey->next_sibling[*link];
        survey->next_sibling[object] = *link;
        *link = object;
    }
}

typedef struct Grouping {
    Survey *survey;
    Table numbers; /* kind → 1 + its group */
    uint64_t last_kind;
    size_t last_number; /* what that gave, or 0 */
    Indices open;       /* by group: its objects between the root and where the walk is */
} Grouping;

static size_t group_of(Grouping *grouping, ObjectId object) {
    Survey *survey = grouping->survey;
    const uint64_t kind = Survey_kind(survey, object);
    if (grouping->last_number == 0 || grouping->last_kind != kind)
        grouping->last_number = Table_get(&grouping->numbers, kind);
    grouping->last_kind = kind;
    if (grouping->last_number != 0)
        return grouping->last_number - 1;
    VEC_PUSH(survey->groups, (Group){.example = object});
    VEC_PUSH(grouping->open, 0);
    Table_put(&grouping->numbers, kind, survey->groups.count);
    return survey->groups.count - 1;
}

static void enter(Grouping *grouping, ObjectId object) {
    Survey *survey = grouping->survey;
    const size_t index = group_of(grouping, object);
    Group *group = &survey->groups.at[index];
    group->count++;
    group->own_words += Value_words(survey->view->value, &(Item){.object = object});
    if (grouping->open.at[index]++ == 0)
        group->retained_words += survey->sizes.words[object];
}

/* The next object of the dominator tree, depth first, or 0 after the last. */
static ObjectId advance(Grouping *grouping, ObjectId object) {
    const Survey *survey = grouping->survey;
    if (survey->first_child[object] != 0)
        return survey->first_child[object];
    for (; object != survey->root; object = survey->sizes.dominators[object]) {
        const size_t index = group_of(grouping, object);
        grouping->open.at[index]--;
        if (survey->next_sibling[object] != 0)
            return survey->next_sibling[object];
    }
    return 0;
}

static int compare_groups(const void *left, const void *right) {
    const Group *a = left;
    const Group *b = right;
    if (a->own_words != b->own_words)
        return a->own_words > b->own_words ? -1 : 1;
    return a->example < b->example ? -1 : a->example > b->example;
}

static bool find_groups(Survey *survey) {
    Grouping grouping = {.survey = survey};
    VEC_RESERVE(grouping.open, 1);
    VEC_RESERVE(survey->groups, 1);
    ObjectId object = survey->root;
    uint64_t done = 0;
    do {
        enter(&grouping, object);
        object = advance(&grouping, object);
    } while (object != 0 && Work_continues(activity, done++, survey->view->value->object_count));
    VEC_SORT(survey->groups, compare_groups);
    Table_free(&grouping.numbers);
    VEC_FREE(grouping.open);
    return object == 0;
}

bool Survey_make(Survey *survey, const View *view, ObjectId root, size_t most) {
    *survey = (Survey){.view = view, .root = root, .most = most, .wire_bytes = view->value->length};
    if (root == NO_OBJECT)
        return true;
    if (!Sizes_measure(&survey->sizes, view->graph) ||
        (view->type != NULL && !assign_types(survey)))
        return false;
    survey->words = survey->sizes.words[root];
    survey->wire_bytes = survey->sizes.bytes[root];
    link_children(survey);
    Survey_find_branches(survey);
    for (size_t i = 0; i < survey->branches.count; i++) {
        Branch *branch = &survey->branches.at[i];
        branch->words = survey->sizes.words[branch->object];
        branch->wire_bytes = survey->sizes.bytes[branch->object];
    }
    const bool is_grouped = find_groups(survey);
    Memory_free(survey->first_child);
    Memory_free(survey->next_sibling);
    Memory_free(survey->sizes.words);
    Memory_free(survey->sizes.bytes);
    survey->first_child = survey->next_sibling = NULL;
    survey->sizes.words = survey->sizes.bytes = NULL;
    return is_grouped && Survey_find_copies(survey);
}

void Survey_free(Survey *survey) {
    Sizes_free(&survey->sizes);
    Memory_free(survey->first_child);
    Memory_free(survey->next_sibling);
    Memory_free(survey->type_ids);
    VEC_FREE(survey->branches);
    VEC_FREE(survey->groups);
    VEC_FREE(survey->copies);
}
