/* A plan as OCaml declarations. */
#include "diagnose/infer/plan.h"

#include <string.h>

#include "diagnose/guess/tag_name.h"

enum {

    /* Constant constructors share lines up to here. */
    LINE_COLUMNS = 72,
};

typedef struct Printer {
    Text *out;
    const Plan *plan;
    const Draft *draft;
    Doubts doubts; /* of the current line */
} Printer;

static void end_line(Printer *printer) {
    Doubts_print(printer->out, printer->doubts);
    printer->doubts = 0;
    Text_add(printer->out, "\n");
}

static void remark(const Printer *printer, const char *text) {
    Text_styled(printer->out, STYLE_DIM, "  (* %s *)", text);
}

static const Draft *part_at(const Printer *printer, size_t index) {
    return &printer->plan->drafts.at[printer->draft->parts.at[index]];
}

/* a0, or A0. After a name that ends in a digit, t27_0. */
static void print_member_name(const Printer *printer, bool is_constructor, uint32_t number) {
    const Style before = Text_style(printer->out, is_constructor ? STYLE_CONSTRUCTOR : STYLE_FIELD);
    Draft_print_name(printer->out, printer->draft, is_constructor);
    Text_printf(printer->out, "%s%u", printer->draft->name > LETTERS ? "_" : "", number);
    Text_style(printer->out, before);
}

static void print_arguments(Printer *printer, const Case *built) {
    for (uint32_t i = 0; i < built->size; i++) {
        Text_styled(printer->out, i == 0 ? STYLE_KEYWORD : STYLE_PLAIN, i == 0 ? " of " : " * ");
        Draft_print(printer->out, printer->plan, part_at(printer, built->slots + i), DRAFT_ARGUMENT,
                    &printer->doubts);
    }
}

static void print_record(Printer *printer) {
    Text_add(printer->out, " {\n");
    for (uint32_t i = 0; i < printer->draft->parts.count; i++) {
        Text_add(printer->out, "  ");
        print_member_name(printer, false, i);
        Text_add(printer->out, " : ");
        Draft_print(printer->out, printer->plan, part_at(printer, i), DRAFT_USED, &printer->doubts);
        Text_add(printer->out, ";");
        end_line(printer);
    }
    Text_add(printer->out, "}\n");
}

static void print_flat_record(Printer *printer) {
    for (uint32_t i = 0; i < printer->draft->sort.leaf_size; i++) {
        Text_add(printer->out, i == 0 ? " { " : "; ");
        print_member_name(printer, false, i);
        Text_add(printer->out, " : ");
        Text_styled(printer->out, STYLE_TYPE, "float");
    }
    Text_add(printer->out, " }");
    remark(printer, "guess: or a float array, always of that length");
    end_line(printer);
}

/* Node of t * key * value * t * height, or the same with no value. */
static const char *tree_remark(const Printer *printer) {
    const size_t size = printer->draft->parts.count;
    if (size < 4 || size > 5 || part_at(printer, 0) != printer->draft ||
        part_at(printer, size - 2) != printer->draft)
        return NULL;
    const Sort *height = &part_at(printer, size - 1)->sort;
    if (height->int_count != height->count || height->lowest != 1 || height->highest > 64)
        return NULL;
    return size == 5 ? "guess: a Map, whose nodes end in their height"
                     : "guess: a Set, whose nodes end in their height";
}

static void print_tree(Printer *printer) {
    if (tree_remark(printer) != NULL)
        remark(printer, tree_remark(printer));
    for (int is_node = 0; is_node <= 1; is_node++) {
        Text_add(printer->out, "\n  | ");
        Text_styled(printer->out, STYLE_CONSTRUCTOR, "%s", is_node ? "Node" : "Leaf");
        if (printer->draft->name != 0) {
            const Style before = Text_style(printer->out, STYLE_CONSTRUCTOR);
            Text_add(printer->out, "_");
            Draft_print_name(printer->out, printer->draft, false);
            Text_style(printer->out, before);
        }
    }
    print_arguments(printer, &printer->draft->cases.at[0]);
    end_line(printer);
}

/* Constructors of which nothing is known but that they take a number. */
static void print_run(Printer *printer, uint32_t first, uint32_t end, const char *arguments) {
    for (uint32_t number = first; number < end; number++) {
        if (number > first && Text_column(printer->out) > LINE_COLUMNS)
            Text_add(printer->out, "\n");
        Text_add(printer->out, Text_column(printer->out) == 0 ? "  | " : " | ");
        print_member_name(printer, true, number);
        Text_add(printer->out, arguments);
    }
}

static void print_variant(Printer *printer) {
    const Draft *draft = printer->draft;
    const uint32_t constants = draft->sort.int_count > 0 ? (uint32_t)draft->sort.highest + 1 : 0;
    if (constants == 1 && draft->cases.count == 1 && draft->cases.at[0].key == 0) {
        print_tree(printer);
        return;
    }
    end_line(printer);
    if (constants > 0) {
        print_run(printer, 0, constants, "");
        end_line(printer);
    }
    uint32_t next = constants;
    for (size_t i = 0; i < draft->cases.count; i++) {
        const uint32_t number = constants + (uint32_t)draft->cases.at[i].key;
        if (next < number) {
            print_run(printer, next, number, " of unit");
            remark(printer, "guess: never seen");
            end_line(printer);
        }
        print_run(printer, number, number + 1, "");
        print_arguments(printer, &draft->cases.at[i]);
        end_line(printer);
        next = number + 1;
    }
}

static void print_row(Printer *printer) {
    Text_add(printer->out, " [");
    remark(printer, "guess: the names are worked out from their hashes");
    end_line(printer);
    for (size_t i = 0; i < printer->draft->cases.count; i++) {
        TagName name;
        TagName_recover(printer->draft->cases.at[i].key, &name);
        Text_add(printer->out, "  | ");
        Text_styled(printer->out, STYLE_CONSTRUCTOR, "`%s", name.text);
        print_arguments(printer, &printer->draft->cases.at[i]);
        end_line(printer);
    }
    Text_add(printer->out, "]\n");
}

static void print_abbreviation(Printer *printer) {
    Text_add(printer->out, " ");
    if (printer->draft->is_wrapped) {
        print_member_name(printer, true, 0);
        Text_styled(printer->out, STYLE_KEYWORD, " of ");
    }
    Draft_print(printer->out, printer->plan, printer->draft, DRAFT_DEFINED, &printer->doubts);
    Text_add(printer->out, printer->draft->is_wrapped ? " [@@unboxed]" : "");
    end_line(printer);
}

static void print_definition(Printer *printer) {
    switch (printer->draft->reading) {
    case READING_RECORD:
        print_record(printer);
        break;
    case READING_FLAT_RECORD:
        print_flat_record(printer);
        break;
    case READING_VARIANT:
        print_variant(printer);
        break;
    case READING_ROW:
        print_row(printer);
        break;
    default:
        print_abbreviation(printer);
    }
}

static void print_types(Printer *printer) {
    const Plan *plan = printer->plan;
    const Draft *root = printer->draft = &plan->drafts.at[0];
    Text_styled(printer->out, STYLE_KEYWORD, "type ");
    Text_add(printer->out, "root =");
    if (root->is_named && root->name == 0) {
        print_definition(printer);
    } else {
        Text_add(printer->out, " ");
        Draft_print(printer->out, plan, root, DRAFT_USED, &printer->doubts);
        end_line(printer);
    }
    for (size_t i = 0; i < plan->drafts.count; i++) {
        printer->draft = &plan->drafts.at[i];
        if (printer->draft->name == 0)
            continue;
        Text_styled(printer->out, STYLE_KEYWORD, "\nand ");
        Draft_print_name(printer->out, printer->draft, false);
        Text_add(printer->out, " =");
        print_definition(printer);
    }
}

static void print_exception(Printer *printer, const ExceptionName *name, const Case *built) {
    Text_styled(printer->out, STYLE_KEYWORD, "exception ");
    Text_styled(printer->out, STYLE_CONSTRUCTOR, "%.*s", (int)(name->length - name->last),
                name->text + name->last);
    print_arguments(printer, built);
    end_line(printer);
}

static void print_exceptions(Printer *printer) {
    const Plan *plan = printer->plan;
    Dictionary declared = {0};
    for (size_t i = 0; i < plan->drafts.count; i++) {
        const Draft *draft = printer->draft = &plan->drafts.at[i];
        for (size_t j = 0; draft->reading == READING_EXCEPTION && j < draft->cases.count; j++) {
            ExceptionName *name = plan->hypothesis->exceptions.at[draft->cases.at[j].key];
            const char *last = name->text + name->last;
            if (name->predefined != NULL ||
                Dictionary_get(&declared, last, name->length - name->last) != NULL)
                continue;
            Dictionary_put(&declared, last, name->length - name->last, name);
            Text_add(printer->out, declared.count == 1 ? "\n" : "");
            print_exception(printer, name, &draft->cases.at[j]);
        }
    }
    Dictionary_free(&declared);
}

void Plan_print(Text *out, const Plan *plan) {
    Printer printer = {.out = out, .plan = plan};
    print_types(&printer);
    print_exceptions(&printer);
}
