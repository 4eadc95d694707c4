/* Type expressions, in OCaml's notation and the paper's. */
#include "syntax/parser.h"

TypeSyntax *Parser_new_type(Parser *parser, TypeSyntaxKind kind) {
    TypeSyntax *type = ARENA_NEW(parser->arena, TypeSyntax);
    type->kind = kind;
    type->place = Parser_place(parser, parser->at);
    return type;
}

void Parser_add_part(Parser *parser, TypeSyntax *whole, TypeSyntax *part) {
    *(whole->parts == NULL ? &whole->parts : &whole->last_part->next) = part;
    whole->last_part = part;
    whole->part_count++;
    if (part->height >= whole->height)
        whole->height = part->height + 1;
    Parser_check_height(parser, whole->height);
}

static TypeSyntax *placed(const Parser *parser, TypeSyntax *type, uint32_t first) {
    type->place = Parser_place(parser, first);
    return type;
}

static TypeSyntax *around(Parser *parser, TypeSyntaxKind kind, TypeSyntax *part) {
    TypeSyntax *whole = Parser_new_type(parser, kind);
    Parser_add_part(parser, whole, part);
    return whole;
}

static TypeSyntax *spelled(Parser *parser, TypeSyntax *type, uint32_t first) {
    type->name = Parser_text(parser, parser->failure == NULL ? first : parser->at);
    return placed(parser, type, first);
}

/* variable := "'" name | greek-letter */
TypeSyntax *Parser_variable(Parser *parser) {
    TypeSyntax *variable = Parser_new_type(parser, SYNTAX_VARIABLE);
    const Token token = parser->tokens.at[parser->at];
    Parser_expect(parser, TOKEN_VARIABLE, "a type variable");
    const Place name =
        parser->failure == NULL ? Token_variable_name(parser->source, token) : (Place){0};
    variable->name =
        Name_intern(parser->names, parser->source->text + name.begin, name.end - name.begin);
    return variable;
}

/* types := type { "," type } */
static void parse_types(Parser *parser, TypeSyntax *whole) {
    do
        Parser_add_part(parser, whole, Parser_type(parser));
    while (Parser_accept(parser, TOKEN_COMMA));
}

/* type-name := qualifier ( lower | upper ) */
static void parse_type_name(Parser *parser, TypeSyntax *type) {
    const uint32_t first = parser->at;
    type->qualifier = Parser_qualifier(parser);
    type->name = Parser_word(parser, "the name of a type");
    const Place place = Parser_place(parser, first);
    type->name_begin = place.begin;
    type->name_end = place.end;
}

/* head := type-name | "#" type-name */
static TypeSyntax *parse_head(Parser *parser, TypeSyntax *type, uint32_t first) {
    type->kind = Parser_accept(parser, TOKEN_HASH) ? SYNTAX_OBJECT : SYNTAX_NAMED;
    parse_type_name(parser, type);
    return type->kind == SYNTAX_OBJECT ? spelled(parser, type, first) : placed(parser, type, first);
}

/* named := type-name [ "(" types ")" ] */
static TypeSyntax *parse_named(Parser *parser) {
    const uint32_t first = parser->at;
    TypeSyntax *type = Parser_new_type(parser, SYNTAX_NAMED);
    parse_type_name(parser, type);
    if (Parser_accept(parser, TOKEN_LEFT_PAREN)) {
        parse_types(parser, type);
        Parser_expect(parser, TOKEN_RIGHT_PAREN, "`)`");
    }
    return placed(parser, type, first);
}

/* tag := "`" name [ "of" ["&"] type { "&" type } ] | type */
static TypeSyntax *parse_tag(Parser *parser) {
    const uint32_t first = parser->at;
    if (!Parser_accept(parser, TOKEN_BACKQUOTE))
        return Parser_type(parser);
    TypeSyntax *tag = Parser_new_type(parser, SYNTAX_TAG);
    tag->name = Parser_word(parser, "the name of a tag");
    if (Parser_accept(parser, TOKEN_OF)) {
        if (!Parser_sees(parser, TOKEN_AMPERSAND))
            Parser_add_part(parser, tag, Parser_type(parser));
        while (Parser_accept(parser, TOKEN_AMPERSAND))
            Parser_type(parser);
    }
    return placed(parser, tag, first);
}

/* row := ( "[" | "[>" | "[<" ) ["|"] [ tag { "|" tag } ] [ ">" { "`" name } ] "]" */
static TypeSyntax *parse_row(Parser *parser) {
    const uint32_t first = parser->at;
    TypeSyntax *row = Parser_new_type(parser, SYNTAX_ROW);
    const bool is_upper_bound = Parser_sees(parser, TOKEN_AT_MOST);
    row->is_open = Parser_sees(parser, TOKEN_AT_LEAST);
    parser->at++;
    Parser_accept(parser, TOKEN_BAR);
    if (!row->is_open || !Parser_sees(parser, TOKEN_RIGHT_BRACKET)) {
        do
            Parser_add_part(parser, row, parse_tag(parser));
        while (Parser_accept(parser, TOKEN_BAR));
    }
    if (is_upper_bound && Parser_accept(parser, TOKEN_GREATER))
        while (Parser_sees(parser, TOKEN_BACKQUOTE))
            parse_tag(parser);
    Parser_expect(parser, TOKEN_RIGHT_BRACKET, "`|` or `]`");
    return placed(parser, row, first);
}

/* object := "<" { ( lower ":" type | type | ".." ) ";" } ">"
 * A method's name is read as a label. */
static TypeSyntax *parse_object(Parser *parser) {
    TypeSyntax *object = Parser_new_type(parser, SYNTAX_OBJECT);
    const uint32_t first = parser->at++;
    while (!Parser_sees(parser, TOKEN_GREATER) && !Parser_accept(parser, TOKEN_DOT_DOT)) {
        if (Parser_peek(parser, 1) == TOKEN_COLON)
            parser->at += 2;
        Parser_add_part(parser, object, Parser_type(parser));
        if (!Parser_accept(parser, TOKEN_SEMICOLON))
            break;
    }
    Parser_expect(parser, TOKEN_GREATER, "`;` or `>`");
    return spelled(parser, object, first);
}

/* package := "(" "module" ... ")"      extension := "[%" ... "]" | "{%" ... "}" */
static TypeSyntax *parse_unread(Parser *parser, TypeSyntaxKind kind) {
    const uint32_t first = parser->at;
    TypeSyntax *type = Parser_new_type(parser, kind);
    if (parser->closers[first] == 0 && !Parser_sees(parser, TOKEN_QUOTED))
        Parser_fail(parser, "a bracket that is closed");
    /* A constraint may bind a variable that occurs nowhere else. */
    const uint32_t end = first + Parser_past(parser, 0);
    while (parser->at < end && parser->failure == NULL) {
        if (Parser_sees(parser, TOKEN_VARIABLE))
            Parser_add_part(parser, type, Parser_variable(parser));
        else
            parser->at++;
    }
    return spelled(parser, type, first);
}

/* import := "[%import" ":" type "]", by which ppx_import copies a definition */
static TypeSyntax *parse_import(Parser *parser) {
    parser->at += 3;
    TypeSyntax *type = Parser_type(parser);
    Parser_expect(parser, TOKEN_RIGHT_BRACKET, "`]`");
    return type;
}

/* parenthesised := "(" type ")" | "(" type "," types ")" head */
static TypeSyntax *parse_parenthesised(Parser *parser) {
    const uint32_t first = parser->at++;
    TypeSyntax *type = Parser_type(parser);
    if (!Parser_accept(parser, TOKEN_COMMA)) {
        Parser_expect(parser, TOKEN_RIGHT_PAREN, "`)`");
        return type;
    }
    type = around(parser, SYNTAX_NAMED, type);
    parse_types(parser, type);
    Parser_expect(parser, TOKEN_RIGHT_PAREN, "`)`");
    if (!Parser_sees(parser, TOKEN_LOWER) && !Parser_sees(parser, TOKEN_UPPER) &&
        !Parser_sees(parser, TOKEN_HASH))
        Parser_fail(parser, "a type's name after its arguments (a tuple is written `a * b`)");
    return parse_head(parser, type, first);
}

static TypeSyntax *parse_symbol(Parser *parser, TypeSyntaxKind kind) {
    TypeSyntax *type = Parser_new_type(parser, kind);
    Parser_skip(parser);
    return type;
}

/* atom := variable | "_" | "⊤" | "⊥" | named | "#" type-name | row | object | package
 *       | import | extension | parenthesised */
static TypeSyntax *parse_atom(Parser *parser) {
    switch (Parser_peek(parser, 0)) {
    case TOKEN_VARIABLE:
        return Parser_variable(parser);
    case TOKEN_UNDERSCORE:
        return parse_symbol(parser, SYNTAX_ANY);
    case TOKEN_TOP:
        return parse_symbol(parser, SYNTAX_TOP);
    case TOKEN_BOTTOM:
        return parse_symbol(parser, SYNTAX_BOTTOM);
    case TOKEN_LOWER:
    case TOKEN_UPPER:
        return parse_named(parser);
    case TOKEN_HASH:
        return parse_head(parser, Parser_new_type(parser, SYNTAX_OBJECT), parser->at);
    case TOKEN_LEFT_BRACKET:
    case TOKEN_AT_LEAST:
    case TOKEN_AT_MOST:
        return parse_row(parser);
    case TOKEN_LESS:
        return parse_object(parser);
    case TOKEN_EXTENSION:
    case TOKEN_QUOTED:
        parser->needs_preprocessor = true;
        if (Parser_sees_word(parser, 1, "import") && Parser_peek(parser, 2) == TOKEN_COLON &&
            Parser_peek(parser, 3) != TOKEN_LEFT_PAREN)
            return parse_import(parser);
        return parse_unread(parser, SYNTAX_EXTENSION);
    case TOKEN_LEFT_PAREN:
        return Parser_peek(parser, 1) == TOKEN_MODULE ? parse_unread(parser, SYNTAX_PACKAGE)
                                                      : parse_parenthesised(parser);
    default:
        Parser_fail(parser, "a type");
        return Parser_new_type(parser, SYNTAX_ANY);
    }
}

/* Among declarations, a capitalised name begins the next one, and # at a margin a directive. */
static bool sees_head(const Parser *parser) {
    if (Parser_sees(parser, TOKEN_HASH))
        return Parser_peek(parser, 2) != TOKEN_STRING;
    return Parser_sees(parser, TOKEN_LOWER) || Parser_sees_qualifier(parser, 0) ||
           (parser->is_type_alone && Parser_sees(parser, TOKEN_UPPER));
}

/* applied := atom { head } */
TypeSyntax *Parser_applied_type(Parser *parser) {
    const uint32_t first = parser->at;
    TypeSyntax *type = parse_atom(parser);
    while (sees_head(parser))
        type = parse_head(parser, around(parser, SYNTAX_NAMED, type), first);
    return type;
}

/* component := [ ["?" | "~"] lower ":" ] applied */
static TypeSyntax *parse_component(Parser *parser) {
    const uint32_t label = Parser_sees(parser, TOKEN_QUESTION) || Parser_sees_word(parser, 0, "~");
    if (Parser_peek(parser, label) == TOKEN_LOWER && Parser_peek(parser, label + 1) == TOKEN_COLON)
        parser->at += label + 2;
    return Parser_applied_type(parser);
}

/* tuple := component { "*" component } */
static TypeSyntax *parse_tuple(Parser *parser) {
    const uint32_t first = parser->at;
    TypeSyntax *type = parse_component(parser);
    if (!Parser_sees(parser, TOKEN_STAR))
        return type;
    type = around(parser, SYNTAX_TUPLE, type);
    while (Parser_accept(parser, TOKEN_STAR))
        Parser_add_part(parser, type, parse_component(parser));
    return placed(parser, type, first);
}

/* arrow := tuple [ "->" arrow ] */
static TypeSyntax *parse_arrow(Parser *parser) {
    const uint32_t first = parser->at;
    Parser_enter(parser);
    TypeSyntax *type = parse_tuple(parser);
    if (Parser_accept(parser, TOKEN_ARROW)) {
        type = around(parser, SYNTAX_ARROW, type);
        Parser_add_part(parser, type, parse_arrow(parser));
        placed(parser, type, first);
    }
    Parser_leave(parser);
    return type;
}

static bool sees_quantifier(const Parser *parser) {
    if (Parser_sees(parser, TOKEN_FORALL))
        return true;
    if (Parser_sees_word(parser, 0, "forall"))
        return Parser_peek(parser, 1) == TOKEN_VARIABLE;
    uint32_t ahead = 0;
    while (Parser_peek(parser, ahead) == TOKEN_VARIABLE)
        ahead++;
    return ahead > 0 && Parser_peek(parser, ahead) == TOKEN_DOT;
}

/* quantifier := [ "∀" | "forall" ] variable { [","] variable } "." */
static void parse_quantifier(Parser *parser, TypeSyntax *scheme) {
    if (!Parser_sees(parser, TOKEN_VARIABLE))
        parser->at++;
    do
        Parser_add_part(parser, scheme, Parser_variable(parser));
    while (Parser_accept(parser, TOKEN_COMMA) || Parser_sees(parser, TOKEN_VARIABLE));
    Parser_expect(parser, TOKEN_DOT, "`.` after the variables");
}

void Parser_skip_quantifier(Parser *parser) {
    if (sees_quantifier(parser))
        parse_quantifier(parser, Parser_new_type(parser, SYNTAX_SCHEME));
}

/* type := { quantifier } arrow { "as" variable } */
TypeSyntax *Parser_type(Parser *parser) {
    const uint32_t first = parser->at;
    TypeSyntax *scheme = sees_quantifier(parser) ? Parser_new_type(parser, SYNTAX_SCHEME) : NULL;
    while (scheme != NULL && sees_quantifier(parser))
        parse_quantifier(parser, scheme);
    TypeSyntax *type = parse_arrow(parser);
    while (Parser_accept(parser, TOKEN_AS)) {
        type = around(parser, SYNTAX_ALIAS, type);
        type->name = Parser_variable(parser)->name;
        placed(parser, type, first);
    }
    if (scheme == NULL)
        return type;
    Parser_add_part(parser, scheme, type);
    return placed(parser, scheme, first);
}
