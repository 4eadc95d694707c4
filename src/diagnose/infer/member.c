/* What one item, taken alone, says about its type. */
#include "diagnose/infer/hypothesis.h"

#include <ctype.h>

#include "diagnose/guess/tag_name.h"

enum {
    MOST_LAZINESS = 8,
    LONGEST_EXCEPTION_NAME = 200,
};

static Member leaf_member(Leaf leaf) {
    return (Member){MEMBER_LEAF, leaf};
}

static Member int_member(int64_t integer) {
    const int64_t clamped = integer < INT32_MIN   ? INT32_MIN
                            : integer > INT32_MAX ? INT32_MAX
                                                  : integer;
    return (Member){MEMBER_INT, (uint32_t)clamped};
}

Member Member_of(const Hypothesis *hypothesis, const Item *item) {
    switch (item->kind) {
    case ITEM_INT:
        return int_member(item->integer);
    case ITEM_STRING:
        return leaf_member(LEAF_STRING);
    case ITEM_FLOAT:
        return leaf_member(LEAF_FLOAT);
    case ITEM_BLOCK:
    case ITEM_FLOATS:
    case ITEM_CUSTOM:
        if (item->kind == ITEM_BLOCK && (item->is_infix || item->tag == TAG_CLOSURE))
            return leaf_member(LEAF_FUNCTION);
        if (item->object != NO_OBJECT)
            return (Member){MEMBER_OBJECT,
                            hypothesis->first_objects[hypothesis->current] + item->object};
        return item->tag == 0 ? (Member){MEMBER_EMPTY_ARRAY, 0} : leaf_member(LEAF_ANY);
    default:
        return leaf_member(LEAF_ANY);
    }
}

static void describe_int(Sort *sort, int32_t integer, Case *only) {
    sort->int_count = 1;
    sort->lowest = sort->highest = integer;
    sort->small_ints = integer >= 0 && integer < 64 ? UINT64_C(1) << integer : 0;
    sort->has_no_tags = !TagName_is_possible(integer);
    if (!sort->has_no_tags)
        *only = (Case){.kind = CASE_CONSTANT_TAG, .key = integer};
}

/* Finds the capitalised name that ends a path. */
static bool find_last_name(const char *text, size_t length, size_t *last) {
    *last = length;
    while (*last > 0 && text[*last - 1] > 0 &&
           (isalnum(text[*last - 1]) || text[*last - 1] == '_' || text[*last - 1] == '\''))
        --*last;
    return *last < length && isupper(text[*last]) && (*last == 0 || text[*last - 1] == '.');
}

/* The name of an extension constructor; NULL if the item is none. */
static const ExceptionName *exception_name(Hypothesis *hypothesis, const Item *item) {
    if (item->kind != ITEM_BLOCK || item->tag != TAG_OBJECT || item->size != 2)
        return NULL;
    const Item string = Value_field(Hypothesis_value(hypothesis), item, 0);
    if (string.kind != ITEM_STRING || string.size > LONGEST_EXCEPTION_NAME)
        return NULL;
    const char *text = (const char *)Value_payload(Hypothesis_value(hypothesis), &string);
    ExceptionName *name = Dictionary_get(&hypothesis->exception_names, text, string.size);
    size_t last = 0;
    if (name == NULL && find_last_name(text, string.size, &last)) {
        const Decl *exn = Decls_shipped_type(hypothesis->decls, "exn");
        name = ARENA_NEW(&hypothesis->arena, ExceptionName);
        *name = (ExceptionName){text, string.size, last, (int32_t)hypothesis->exceptions.count,
                                Decls_find_extension(hypothesis->decls, exn, text, string.size)};
        Dictionary_put(&hypothesis->exception_names, text, string.size, name);
        VEC_PUSH(hypothesis->exceptions, name);
    }
    return name;
}

static bool takes_arguments(const ExceptionName *name, uint64_t count) {
    return count > 0 && (name->predefined == NULL || name->predefined->field_count == count);
}

/* A block of tag 0 may be a tag or an exception with its arguments, by its first field. */
static void read_head(Hypothesis *hypothesis, const Item *first, Case *only) {
    const ExceptionName *name =
        hypothesis->strategy.is_cautious ? NULL : exception_name(hypothesis, first);
    if (name != NULL && takes_arguments(name, only->size - 1)) {
        only->kind = CASE_EXCEPTION;
        only->key = name->index;
    } else if (only->size == 2 && first->kind == ITEM_INT && TagName_is_possible(first->integer)) {
        only->kind = CASE_TAG;
        only->key = (int32_t)first->integer;
    }
}

static void describe_block(Hypothesis *hypothesis, const Item *block, Case *only,
                           Members *members) {
    *only = (Case){CASE_BLOCK, block->tag, (uint32_t)block->size, (uint32_t)members->count, 0};
    if (members->count + block->size > UINT32_MAX)
        Memory_exhausted();
    Fields fields = Value_fields(Hypothesis_value(hypothesis), block);
    for (Item field; Fields_next(&fields, &field);) {
        if (block->tag == 0 && members->count == only->slots)
            read_head(hypothesis, &field, only);
        VEC_PUSH(*members, Member_of(hypothesis, &field));
    }
    hypothesis->work += block->size;
}

static void describe_object(Hypothesis *hypothesis, const Item *item, Sort *sort, Case *only,
                            Members *fields) {
    const ExceptionName *name = exception_name(hypothesis, item);
    if (item->kind == ITEM_FLOATS) {
        sort->leaf = LEAF_FLOATS;
        sort->leaf_size = item->size < DETAIL_VARIES ? (uint32_t)item->size : DETAIL_VARIES;
    } else if (item->kind == ITEM_CUSTOM) {
        const Custom custom = Custom_of(Hypothesis_value(hypothesis), item);
        sort->leaf = custom.kind == CUSTOM_FOREIGN ? LEAF_ANY : LEAF_CUSTOM;
        sort->custom =
            (CustomSort){(uint8_t)custom.kind, (uint8_t)custom.element_kind, custom.is_fortran};
        sort->leaf_size = custom.rank;
    } else if (name != NULL) {
        *only = (Case){.kind = CASE_CONSTANT_EXCEPTION, .key = name->index};
    } else if (item->tag == TAG_LAZY) {
        sort->laziness++;
    } else if (item->tag == TAG_OBJECT && item->size >= 2) {
        sort->leaf = LEAF_OBJECT;
    } else if (item->tag < TAG_LAZY) {
        describe_block(hypothesis, item, only, fields);
    } else {
        sort->leaf = LEAF_ANY;
    }
}

Sort Member_describe(Hypothesis *hypothesis, Member member, Case *only, Members *fields) {
    Sort sort = {.count = 1};
    *only = (Case){0};
    while (member.kind == MEMBER_OBJECT) {
        const ObjectId object = Hypothesis_locate(hypothesis, member.number);
        const Item item = Value_object(Hypothesis_value(hypothesis), object);
        if (item.kind != ITEM_BLOCK || item.tag != TAG_FORWARD || item.size != 1 ||
            sort.laziness == MOST_LAZINESS) {
            describe_object(hypothesis, &item, &sort, only, fields);
            return sort;
        }
        const Item forced = Value_field(Hypothesis_value(hypothesis), &item, 0);
        member = Member_of(hypothesis, &forced);
        sort.laziness++;
    }
    if (member.kind == MEMBER_INT)
        describe_int(&sort, (int32_t)member.number, only);
    else if (member.kind == MEMBER_LEAF)
        sort.leaf = (Leaf)member.number;
    else
        sort.has_empty_array = true;
    return sort;
}
