#include "diagnose/lint.h"

#include "base/work.h"
#include "diagnose/equal.h"
#include "explain/path.h"
#include "explain/show.h"
#include "wire/code.h"

#include <stdio.h>
#include <string.h>

/* What a 32-bit runtime can hold. */
enum {
    INT31_BOUND = 1 << 30,
    MOST_FIELDS_32 = 0x3FFFFF,
    MOST_BYTES_32 = 0xFFFFFB,
    MOST_FLOATS_32 = 0x1FFFFF
};

enum {
    MOST_SUBJECTS = 100, /* of one concern; further ones are counted together */
    LONGEST_SUBJECT = 200,
    GLANCE_COLUMNS = 40
};

/* The item being looked at. */
typedef struct Scan {
    Lint *lint;
    Value *value;
    size_t number;
    Item item;
    Referrer field;
    bool is_in_closure;
} Scan;

static Finding *finding_for(Lint *lint, Concern concern, const char *subject, size_t length) {
    Finding *finding = Dictionary_get(&lint->by_subject[concern], subject, length);
    if (finding != NULL)
        return finding;
    if (length > 0 && lint->by_subject[concern].count >= MOST_SUBJECTS)
        return finding_for(lint, concern, "", 0);
    finding = ARENA_NEW(&lint->arena, Finding);
    char *kept = Arena_substring(&lint->arena, subject, length);
    *finding = (Finding){.concern = concern, .subject = kept};
    VEC_PUSH(lint->findings, finding);
    Dictionary_put(&lint->by_subject[concern], kept, length, finding);
    return finding;
}

static bool comes_before(const Sighting *a, const Sighting *b) {
    return a->value == b->value && a->position < b->position;
}

/* Blocks are gone through one at a time, which is not quite the order of the bytes. */
static void keep_if_early(Lint *lint, Finding *finding, Sighting sighting) {
    const bool is_new_here =
        finding->firsts.count == 0 || VEC_LAST(finding->firsts).value != sighting.value;
    if (finding->firsts.count < lint->most)
        VEC_PUSH(finding->firsts, sighting);
    else if (lint->most == 0 || !comes_before(&sighting, &VEC_LAST(finding->firsts)))
        return;
    if (is_new_here)
        VEC_PUSH(lint->unplaced, finding);
    size_t at = finding->firsts.count - 1;
    for (; at > 0 && comes_before(&sighting, &finding->firsts.at[at - 1]); at--)
        finding->firsts.at[at] = finding->firsts.at[at - 1];
    finding->firsts.at[at] = sighting;
}

static void flag_subject(const Scan *scan, Concern concern, const char *subject, size_t length) {
    Finding *finding = finding_for(scan->lint, concern, subject, length);
    finding->count++;
    keep_if_early(scan->lint, finding,
                  (Sighting){.value = scan->number,
                             .position = scan->item.at.position,
                             .field = scan->field});
}

static void flag_if(const Scan *scan, bool holds, Concern concern) {
    if (holds)
        flag_subject(scan, concern, "", 0);
}

static bool fits_native_int(const Custom *number) {
    const uint64_t count = Equal_significant_count(number);
    uint64_t magnitude = 0;
    for (uint64_t i = 0; i < count && i < sizeof magnitude; i++)
        magnitude |= (uint64_t)number->elements[i] << 8 * i;
    return count <= sizeof magnitude && magnitude < (UINT64_C(1) << 62) + number->is_negative;
}

static void look_at_bigarray(const Scan *scan, const Custom *array) {
    const BigarrayKind kind = array->element_kind;
    const bool has_old_name = strcmp(array->name, "_bigarray") == 0;
    flag_if(scan, !has_old_name, CONCERN_NEW_BIGARRAY);
    flag_if(scan, has_old_name, array->is_mapped ? CONCERN_MAPPED_BIGARRAY : CONCERN_OLD_BIGARRAY);
    flag_if(scan, (kind == BIGARRAY_INT || kind == BIGARRAY_NATIVEINT) && array->element_size == 8,
            CONCERN_WIDE_BIGARRAY);
    flag_if(scan, kind == BIGARRAY_CHAR, CONCERN_CHAR_BIGARRAY);
    flag_if(scan, kind == BIGARRAY_FLOAT16, CONCERN_FLOAT16);
}

static void look_at_custom(const Scan *scan) {
    const Custom custom = Custom_of(scan->value, &scan->item);
    flag_if(scan, true, custom.code == CODE_CUSTOM_OLD ? CONCERN_OLD_CUSTOM : CONCERN_NEW_CUSTOM);
    flag_if(scan, custom.kind == CUSTOM_NATIVEINT && custom.element_size == 8,
            CONCERN_WIDE_NATIVEINT);
    flag_if(scan, custom.kind == CUSTOM_BIG_INTEGER && fits_native_int(&custom), CONCERN_SMALL_Z);
    if (custom.kind == CUSTOM_BIG_INTEGER || custom.kind == CUSTOM_NAT) {
        const char *library = custom.kind == CUSTOM_NAT ? "num" : "zarith";
        flag_subject(scan, CONCERN_LIBRARY, library, strlen(library));
    }
    if (custom.kind == CUSTOM_BIGARRAY)
        look_at_bigarray(scan, &custom);
}

static void look_at_block(const Scan *scan) {
    const Item *block = &scan->item;
    flag_if(scan, block->size > MOST_FIELDS_32, CONCERN_LONG_BLOCK);
    flag_if(scan, block->tag == TAG_FORCING || block->tag == TAG_CONTINUATION,
            CONCERN_RESERVED_TAG);
    flag_if(scan, block->tag == TAG_FLOATS && block->size > 0, CONCERN_BOXED_FLOATS);
    if (block->tag != TAG_OBJECT || block->size != 2)
        return;
    const Item name = Value_field(scan->value, block, 0);
    if (name.kind == ITEM_STRING)
        flag_subject(scan, CONCERN_EXTENSION, (const char *)Value_payload(scan->value, &name),
                     name.size < LONGEST_SUBJECT ? name.size : LONGEST_SUBJECT);
}

static void look_at_code_pointer(const Scan *scan) {
    char digest[2 * DIGEST_LENGTH + 1];
    for (size_t i = 0; i < DIGEST_LENGTH; i++)
        (void)snprintf(digest + 2 * i, 3, "%02X", Value_payload(scan->value, &scan->item)[i]);
    flag_subject(scan, CONCERN_CLOSURE, digest, sizeof digest - 1);
    flag_if(scan, !scan->is_in_closure, CONCERN_NAKED_CODE);
}

static void look_at_item(const Scan *scan) {
    const Item *item = &scan->item;
    const uint8_t code = scan->value->body[item->at.position];
    flag_if(scan,
            (code >= CODE_REFERENCE64 && code <= CODE_FLOATS64_LITTLE) ||
                (code == CODE_BLOCK64 && item->size <= MOST_FIELDS_32),
            CONCERN_LONG_CODE);
    if (item->is_reference)
        return;
    if (item->kind == ITEM_INT)
        flag_if(scan,
                code == CODE_INT64 || item->integer < -INT31_BOUND || item->integer >= INT31_BOUND,
                code == CODE_INT64 ? CONCERN_INT64 : CONCERN_INT32);
    else if (item->kind == ITEM_BLOCK)
        look_at_block(scan);
    else if (item->kind == ITEM_CUSTOM)
        look_at_custom(scan);
    else if (item->kind == ITEM_CODE)
        look_at_code_pointer(scan);
    flag_if(scan, item->kind == ITEM_STRING && item->size > MOST_BYTES_32, CONCERN_LONG_STRING);
    flag_if(scan, item->kind == ITEM_FLOATS && item->size > MOST_FLOATS_32, CONCERN_LONG_FLOATS);
    flag_if(scan, item->kind == ITEM_WORD || item->kind == ITEM_NULL, CONCERN_OXCAML);
}

static bool look_at_fields(Scan *scan) {
    uint64_t done = 0;
    for (ObjectId object = 0; object < scan->value->object_count; object++) {
        const Item block = Value_object(scan->value, object);
        Fields fields = Value_fields(scan->value, &block);
        scan->is_in_closure = block.tag == TAG_CLOSURE;
        while (block.kind == ITEM_BLOCK && Fields_next(&fields, &scan->item)) {
            if (!Work_continues("linting", done++, 0))
                return false;
            scan->field = (Referrer){object, (uint32_t)(fields.taken - 1)};
            look_at_item(scan);
        }
    }
    return true;
}

static void place(Sighting *sighting, const View *view, const Lint *lint) {
    Path path = {0};
    if (sighting->field.block != NO_OBJECT)
        Path_of_referrer(&path, view, sighting->field);
    sighting->offset = Value_file_offset(view->value, sighting->position);
    sighting->path.notation = sighting->glance.notation = lint->notation;
    if (lint->has_short_paths)
        Path_print_short(&sighting->path, &path);
    else
        Path_print_within_reason(&sighting->path, &path);
    const Node node = Path_node(view, &path);
    Show_glance(&sighting->glance, view, &node, GLANCE_COLUMNS);
    Path_free(&path);
}

bool Lint_value(Lint *lint, const View *view, size_t number) {
    Scan scan = {lint, view->value, number, Value_root(view->value), {NO_OBJECT, 0}, false};
    flag_if(&scan, view->value->header.kind == HEADER_BIG, CONCERN_BIG_HEADER);
    flag_if(&scan, view->value->header.kind == HEADER_COMPRESSED, CONCERN_COMPRESSED);
    look_at_item(&scan);
    bool is_done = look_at_fields(&scan);
    for (size_t done = 0; is_done && lint->unplaced.count > 0; done++) {
        Finding *finding = VEC_POP(lint->unplaced);
        for (size_t i = 0; i < finding->firsts.count; i++)
            if (finding->firsts.at[i].value == number)
                place(&finding->firsts.at[i], view, lint);
        is_done = Work_report("linting", done, 0);
    }
    return is_done;
}

void Lint_free(Lint *lint) {
    for (size_t i = 0; i < lint->findings.count; i++) {
        Finding *finding = lint->findings.at[i];
        for (size_t j = 0; j < finding->firsts.count; j++) {
            Text_free(&finding->firsts.at[j].path);
            Text_free(&finding->firsts.at[j].glance);
        }
        VEC_FREE(finding->firsts);
    }
    for (size_t i = 0; i < CONCERN_COUNT; i++)
        Dictionary_free(&lint->by_subject[i]);
    VEC_FREE(lint->findings);
    VEC_FREE(lint->unplaced);
    Arena_free(&lint->arena);
}
