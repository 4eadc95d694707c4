#include "wire/selection.h"

#include "wire/damage.h"

#include <ctype.h>
#include <errno.h>
#include <string.h>

enum {
    MOST_LABELS_TOLD = 12
};

/* Moves past it. */
static bool read_number(const char **text, int64_t *number) {
    if (!isdigit((unsigned char)(*text)[**text == '-']))
        return false;
    char *end = NULL;
    errno = 0;
    *number = strtoll(*text, &end, 10);
    if (errno == 0)
        *text = end;
    return errno == 0;
}

/* range: "all" | number | [number] ".." [number] */
static bool read_range(const char *text, int64_t ends[2], bool *is_plural) {
    ends[0] = 0;
    ends[1] = -1;
    *is_plural = true;
    if (strcmp(text, "all") == 0)
        return true;
    const bool has_first = read_number(&text, &ends[0]);
    if (strncmp(text, "..", 2) != 0) {
        ends[1] = ends[0];
        *is_plural = false;
        return has_first && *text == '\0';
    }
    text += 2;
    (void)read_number(&text, &ends[1]);
    return *text == '\0';
}

/* "DATA: global data" answers to DATA too. */
static bool answers_to(const Value *value, const char *label) {
    const size_t length = strlen(label);
    return value->label != NULL && strncmp(value->label, label, length) == 0 &&
           (value->label[length] == '\0' || value->label[length] == ':');
}

static bool explain_unknown_label(const Dump *dump, const char *text, Error *error) {
    const char *told[MOST_LABELS_TOLD];
    size_t count = 0;
    Error_set(error, "value takes a number, a range such as 2..5, a label or all, not \"%s\"",
              text);
    for (size_t i = 0; i < dump->values.count && count < MOST_LABELS_TOLD; i++) {
        const char *label = dump->values.at[i].label;
        size_t earlier = 0;
        while (label != NULL && earlier < count && strcmp(told[earlier], label) != 0)
            earlier++;
        if (label != NULL && earlier == count) {
            Error_append(error, "%s\"%s\"", count == 0 ? "; the labels are " : ", ", label);
            told[count++] = label;
        }
    }
    return count == 0 && Error_append(error, "; the values of %s have no labels", dump->name);
}

static bool select_by_label(Selection *selection, Dump *dump, const char *label, Error *error) {
    VEC(size_t) numbers = {0};
    for (size_t i = 0; i < dump->values.count; i++)
        if (answers_to(&dump->values.at[i], label))
            VEC_PUSH(numbers, i);
    if (numbers.count == 0)
        return explain_unknown_label(dump, label, error);
    *selection = (Selection){dump, numbers.at[0], numbers.count, numbers.at, numbers.count > 1};
    return true;
}

bool Selection_read(Selection *selection, Dump *dump, const char *text, Error *error) {
    int64_t ends[2];
    bool is_plural = false;
    if (!read_range(text, ends, &is_plural))
        return select_by_label(selection, dump, text, error);
    size_t first = 0;
    size_t last = 0;
    if (!Dump_find_value(dump, ends[0], &first, error) ||
        !Dump_find_value(dump, ends[1], &last, error))
        return false;
    if (last < first)
        return Error_set(error, "the range %s holds no value: it goes from %zu back to %zu", text,
                         first, last);
    *selection = (Selection){dump, first, last - first + 1, NULL, is_plural};
    return true;
}

void Selection_free(Selection *selection) {
    Memory_free(selection->numbers);
    *selection = (Selection){0};
}

bool Selection_includes(Selection selection, size_t number) {
    size_t low = 0;
    for (size_t high = selection.count; low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (Selection_number(selection, middle) < number)
            low = middle + 1;
        else
            high = middle;
    }
    return low < selection.count && Selection_number(selection, low) == number;
}

bool Selection_is_intact(Selection selection, Error *error) {
    for (size_t i = 0; i < selection.count; i++)
        if (Selection_value(selection, i)->damage.kind != DAMAGE_NONE)
            return Damage_explain(selection.dump, Selection_value(selection, i), error);
    return true;
}
