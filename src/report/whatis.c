#include "report/whatis.h"

#include "type/print.h"

#include <inttypes.h>
#include <string.h>

enum {
    WIDEST_NAME = 28
};

static const char *describe_primitive(const Definition *definition) {
    switch (definition->primitive) {
    case PRIMITIVE_INT32:
        return "a custom block named _i";
    case PRIMITIVE_INT64:
        return "a custom block named _j";
    case PRIMITIVE_NATIVEINT:
        return "a custom block named _n";
    case PRIMITIVE_BIG_INTEGER:
        return "an integer when small, else a custom block named _z";
    case PRIMITIVE_NAT:
        return "a custom block named _nat";
    case PRIMITIVE_BIGARRAY:
        return "a custom block named _bigarr02, or _bigarray before OCaml 4.11";
    case PRIMITIVE_EXTENSION_CONSTRUCTOR:
        return "a block of tag 248 with a name and a number";
    default:
        return "nothing: it only marks other types";
    }
}

/* NULL for a shape that its forms describe. */
static const char *describe_shape(const Shape *shape) {
    static const char *const descriptions[] = {
        [SHAPE_EMPTY] = "nothing: no value has this type",
        [SHAPE_ANY] = "anything",
        [SHAPE_OPAQUE] = "unknown, so its values stay unchecked",
        [SHAPE_INT] = "an integer",
        [SHAPE_STRING] = "a string",
        [SHAPE_FLOAT] = "a float",
        [SHAPE_LAZY] = "its content once forced, or a block of tag 250 around it; else tag 246",
        [SHAPE_EXTENSIBLE] = "a block of tag 248 with the name, or one of it and the arguments",
        [SHAPE_TREPR] = "0 for ⊤; else a block with the name of its head, then its arguments",
        [SHAPE_FUNCTION] = "a block of tag 247, whose inside stays unchecked",
        [SHAPE_OBJECT] = "a block of tag 248, whose inside stays unchecked",
        [SHAPE_PACKAGE] = "a block of tag 0, whose inside stays unchecked"};
    if (shape->kind == SHAPE_PRIMITIVE)
        return describe_primitive(shape->definition);
    if (descriptions[shape->kind] == NULL && shape->constant_count + shape->block_count == 0)
        return descriptions[shape->is_open ? SHAPE_OPAQUE : SHAPE_EMPTY];
    return descriptions[shape->kind];
}

static void describe_form(Text *out, const Form *form) {
    if (form->kind == FORM_CONSTANT) {
        Text_printf(out, "the integer %" PRId64, form->number);
    } else if (form->kind == FORM_TAG) {
        Text_printf(out, "a block of tag 0 with the integer %" PRId64 " and the argument",
                    form->number);
    } else if (Form_is_wrapper(form)) {
        Text_add(out, "the same as ");
        Type_print(out, form->types[0]);
    } else if (Form_is_array(form)) {
        Text_add(out, form->kind == FORM_ARRAY ? "a block of tag 0 with a field for each element"
                                               : "any number of flat floats");
    } else if (form->kind == FORM_FLAT_RECORD) {
        Text_add_count(out, form->size, "flat float");
    } else {
        Text_printf(out, "a block of tag %" PRId64 " with ", form->number);
        Text_add_count(out, form->size, "field");
    }
}

/* The constructors and types by which we describe a library's layouts are not OCaml's. */
static void describe_layout(Text *out, Types *types, const Form *layout) {
    const Shape *shape = Shape_of(types, layout->types[0]);
    const Form *only =
        shape->constant_count + shape->block_count == 1 ? Shape_form(shape, 0) : NULL;
    if (describe_shape(shape) != NULL)
        Text_add(out, describe_shape(shape));
    else
        describe_form(out, only != NULL ? only : layout);
    for (uint32_t i = 0; only != NULL && only->kind == FORM_RECORD && i < only->size; i++)
        Text_printf(out, "%s%s", i == 0 ? ": " : ", ", only->fields[i].name);
    if (!Releases_include(layout->constructor->releases, RELEASES_ALL))
        Text_styled(out, STYLE_DIM, " (%s)", Releases_name(layout->constructor->releases).text);
}

static void emit_forms(Emitter *emit, Types *types, const Shape *shape) {
    Text *out = Emit_prose(emit);
    size_t widest = 0;
    const Form *form = NULL;
    for (uint32_t i = 0; (form = Shape_form(shape, i)) != NULL; i++)
        if (form->name != NULL && strlen(form->name) > widest && strlen(form->name) <= WIDEST_NAME)
            widest = strlen(form->name);
    for (uint32_t i = 0; (form = Shape_form(shape, i)) != NULL; i++) {
        Emit_begin_object(emit, NULL);
        Emit_data_string(emit, "name", form->name);
        Text_add(out, "  ");
        if (form->name != NULL) {
            Text_styled(out, STYLE_CONSTRUCTOR, "%s%s",
                        shape->kind == SHAPE_ROW && form->name[0] != '`' ? "`" : "", form->name);
            Text_printf(out, "%*s  ",
                        (int)(strlen(form->name) < widest ? widest - strlen(form->name) : 0), "");
        }
        if (form->kind == FORM_LAYOUT)
            describe_layout(Emit_field(emit, "layout"), types, form);
        else
            describe_form(Emit_field(emit, "layout"), form);
        Text_add(out, "\n");
        Emit_end_object(emit);
    }
}

static bool is_written(const Decl *decl) {
    return decl != NULL && decl->place.source != NULL;
}

static void print_source(Text *out, const Decl *decl) {
    const Place place = decl->place;
    for (uint32_t at = place.begin; at < place.end; at++) {
        const char *text = place.source->text + at;
        const size_t plain = strcspn(text, "\t");
        const size_t length = plain < place.end - at ? plain : place.end - at;
        Text_add_bytes(out, text, length);
        at += (uint32_t)length;
        Text_add(out, at < place.end ? "    " : "");
    }
}

static void print_declaration(Text *out, Types *types, const Decl *decl) {
    if (!is_written(decl) || Types_definition(types, decl)->kind == DECL_PRIMITIVE ||
        Decl_definition(decl)->kind == DECL_LAYOUTS)
        return;
    const Style before = Text_style(out, STYLE_DIM);
    Text_add(out, "(* ");
    Place_print(out, decl->place);
    Text_add(out, " *)\n");
    Text_style(out, before);
    print_source(out, decl);
    Text_add(out, "\n");
}

static const char *remedy_of(const Shape *shape) {
    return shape->kind == SHAPE_OPAQUE && shape->definition != NULL ? shape->definition->remedy
                                                                    : NULL;
}

static const char *provenance_of(const Decl *decl) {
    return decl == NULL ? NULL : Decl_provenance(decl);
}

static void emit_layout(Emitter *emit, Types *types, const Shape *shape) {
    const char *layout = describe_shape(shape);
    Emit_say(emit, layout != NULL                                   ? " is "
                   : shape->constant_count + shape->block_count > 1 ? " is one of"
                                                                    : " is");
    Emit_string(emit, "layout", STYLE_PLAIN, layout);
    if (shape->kind == SHAPE_INT && shape->lowest == 0)
        Text_printf(Emit_prose(emit), " from 0 to %" PRId64, shape->highest);
    Emit_say(emit, "\n");
    Emit_data_string(emit, "remedy", remedy_of(shape));
    if (remedy_of(shape) != NULL)
        Text_styled(Emit_prose(emit), STYLE_WARNING, "  %s\n", remedy_of(shape));
    Emit_begin_list(emit, "forms");
    if (layout == NULL)
        emit_forms(emit, types, shape);
    Emit_end_list(emit);
}

/* Text shows both an abbreviation and what it leads to; data, the first of them. */
void Whatis_emit(Emitter *emit, Types *types, const Type *type, const Decl *decl) {
    const Decl *defining = type->kind == TYPE_NAMED ? type->decl : NULL;
    const Decl *named = decl != NULL ? decl : defining;
    Text *out = Emit_prose(emit);
    print_declaration(out, types, named);
    if (defining != named)
        print_declaration(out, types, defining);
    Text_add(out, "In a file, ");
    Type_print(Emit_field(emit, "type"), type);
    if (is_written(named)) {
        Place_print(Emit_data(emit, "declared_at"), named->place);
        Emit_data_bytes(emit, "declaration", named->place.source->text + named->place.begin,
                        named->place.end - named->place.begin);
    }
    const char *first = provenance_of(named);
    const char *second = provenance_of(defining);
    Emit_data_string(emit, "found", first);
    emit_layout(emit, types, Shape_of(types, type));
    if (first != NULL)
        Text_styled(out, STYLE_DIM, "(* %s *)\n", first);
    if (second != NULL && (first == NULL || strcmp(first, second) != 0))
        Text_styled(out, STYLE_DIM, "(* %s *)\n", second);
}
