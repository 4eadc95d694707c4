/* Declarations of types, exceptions and classes. */
#include "syntax/parser.h"

static DeclSyntax *new_decl(Parser *parser) {
    DeclSyntax *decl = ARENA_NEW(parser->arena, DeclSyntax);
    decl->parameters = Parser_new_type(parser, SYNTAX_TUPLE);
    return decl;
}

static DeclSyntax *finished(const Parser *parser, DeclSyntax *decl, uint32_t first) {
    decl->place = Parser_place(parser, first);
    return decl;
}

/* record := "{" field { ";" field } [";"] "}"      field := ["mutable"] lower ":" type */
static FieldSyntax *parse_record(Parser *parser) {
    FieldSyntax *fields = NULL;
    FieldSyntax **end = &fields;
    parser->at++;
    do {
        const uint32_t first = parser->at;
        FieldSyntax *field = ARENA_NEW(parser->arena, FieldSyntax);
        field->is_mutable = Parser_accept(parser, TOKEN_MUTABLE);
        field->name = Parser_name(parser, TOKEN_LOWER, "the name of a field");
        Parser_expect(parser, TOKEN_COLON, "`:`");
        field->type = Parser_type(parser);
        field->place = Parser_place(parser, first);
        *end = field;
        end = &field->next;
    } while (Parser_accept(parser, TOKEN_SEMICOLON) && !Parser_sees(parser, TOKEN_RIGHT_BRACE));
    Parser_expect(parser, TOKEN_RIGHT_BRACE, "`;` or `}`");
    return fields;
}

static FieldSyntax *parse_separated(Parser *parser, TypeSyntax *(*parse)(Parser *parser),
                                    TokenKind separator) {
    FieldSyntax *fields = NULL;
    FieldSyntax **end = &fields;
    do {
        const uint32_t first = parser->at;
        FieldSyntax *field = ARENA_NEW(parser->arena, FieldSyntax);
        field->type = parse(parser);
        field->place = Parser_place(parser, first);
        *end = field;
        end = &field->next;
    } while (Parser_accept(parser, separator));
    return fields;
}

/* arguments := record | applied { "*" applied } */
static FieldSyntax *parse_arguments(Parser *parser) {
    return Parser_sees(parser, TOKEN_LEFT_BRACE)
               ? parse_record(parser)
               : parse_separated(parser, Parser_applied_type, TOKEN_STAR);
}

/* symbolic := "[" "]" | "(" ")" | "(" "::" ")" | "::" | "true" | "false"
 * Returns its number of tokens, or 0 if none is here. */
static uint32_t symbolic_size(const Parser *parser, const char **name) {
    static const struct {
        const char *name;
        uint32_t size;
        TokenKind tokens[3];
    } symbols[] = {
        {"[]", 2, {TOKEN_LEFT_BRACKET, TOKEN_RIGHT_BRACKET}},
        {"()", 2, {TOKEN_LEFT_PAREN, TOKEN_RIGHT_PAREN}},
        {"::", 3, {TOKEN_LEFT_PAREN, TOKEN_CONS, TOKEN_RIGHT_PAREN}},
        {"::", 1, {TOKEN_CONS}},
        {"true", 1, {TOKEN_TRUE}},
        {"false", 1, {TOKEN_FALSE}},
    };
    for (size_t i = 0; i < COUNT_OF(symbols); i++) {
        uint32_t size = 0;
        while (size < symbols[i].size && Parser_peek(parser, size) == symbols[i].tokens[size])
            size++;
        *name = symbols[i].name;
        if (size == symbols[i].size)
            return size;
    }
    return 0;
}

/* constructor-name := upper | symbolic */
static const Name *parse_constructor_name(Parser *parser) {
    const char *symbol = NULL;
    const uint32_t size = symbolic_size(parser, &symbol);
    if (size == 0)
        return Parser_name(parser, TOKEN_UPPER, "a constructor, which begins with a capital");
    parser->at += size;
    return Name_of(parser->names, symbol);
}

/* signature := [quantifier] [ arguments "->" ] applied */
static void parse_signature(Parser *parser, ConstructorSyntax *constructor) {
    Parser_skip_quantifier(parser);
    FieldSyntax *fields = parse_arguments(parser);
    if (fields->name == NULL && fields->next == NULL && !Parser_sees(parser, TOKEN_ARROW)) {
        constructor->result = fields->type;
        return;
    }
    Parser_expect(parser, TOKEN_ARROW, "`->` and the constructor's result");
    constructor->fields = fields;
    constructor->result = Parser_applied_type(parser);
}

/* constructor := constructor-name [ "of" arguments | ":" signature | "(" types ")"
 *                                 | "=" qualifier constructor-name ] */
static ConstructorSyntax *parse_constructor(Parser *parser, bool is_extension) {
    const uint32_t first = parser->at;
    ConstructorSyntax *constructor = ARENA_NEW(parser->arena, ConstructorSyntax);
    constructor->name = parse_constructor_name(parser);
    if (Parser_accept(parser, TOKEN_OF)) {
        constructor->fields = parse_arguments(parser);
    } else if (Parser_accept(parser, TOKEN_COLON)) {
        parse_signature(parser, constructor);
    } else if (Parser_accept(parser, TOKEN_LEFT_PAREN)) {
        constructor->fields = parse_separated(parser, Parser_type, TOKEN_COMMA);
        Parser_expect(parser, TOKEN_RIGHT_PAREN, "`)`");
    } else if (is_extension && Parser_accept(parser, TOKEN_EQUAL)) {
        constructor->is_rebinding = true;
        Parser_qualifier(parser);
        parse_constructor_name(parser);
    }
    constructor->place = Parser_place(parser, first);
    return constructor;
}

static bool sees_constructor(const Parser *parser) {
    const char *symbol = NULL;
    return Parser_sees(parser, TOKEN_UPPER) || symbolic_size(parser, &symbol) > 0;
}

/* variant := "|" | ["|"] constructor { "|" constructor } */
static void parse_variant(Parser *parser, DeclSyntax *decl) {
    decl->representation = REPRESENTATION_VARIANT;
    if (Parser_accept(parser, TOKEN_BAR) && !sees_constructor(parser))
        return;
    ConstructorSyntax **end = &decl->constructors;
    do {
        *end = parse_constructor(parser, decl->is_extension);
        end = &(*end)->next;
    } while (Parser_accept(parser, TOKEN_BAR));
}

/* A capitalised word is a constructor to OCaml and a type to the paper. OCaml's reading wins,
 * unless what is being declared is capitalised too. */
static bool sees_variant(const Parser *parser, const DeclSyntax *decl) {
    if (!Parser_sees(parser, TOKEN_UPPER))
        return Parser_sees(parser, TOKEN_BAR) || sees_constructor(parser);
    if (Parser_sees_qualifier(parser, 0))
        return false;
    const TokenKind next = Parser_peek(parser, 1);
    if (next == TOKEN_LEFT_PAREN)
        return Parser_peek(parser, Parser_past(parser, 1)) == TOKEN_BAR;
    if (next == TOKEN_BAR || next == TOKEN_OF || next == TOKEN_COLON)
        return true;
    return next != TOKEN_STAR && next != TOKEN_ARROW && !Name_is_capitalised(decl->name);
}

static bool sees_bracketed_variant(const Parser *parser) {
    const uint32_t name = Parser_peek(parser, 1) == TOKEN_BAR ? 2 : 1;
    return Parser_sees(parser, TOKEN_LEFT_BRACKET) && Parser_peek(parser, name) == TOKEN_UPPER &&
           !Parser_sees_qualifier(parser, name);
}

/* representation := ["private"] ( record | ".." | variant | "[" variant "]" ) */
static bool accept_representation(Parser *parser, DeclSyntax *decl) {
    Parser_accept(parser, TOKEN_PRIVATE);
    if (Parser_sees(parser, TOKEN_LEFT_BRACE)) {
        decl->representation = REPRESENTATION_RECORD;
        decl->fields = parse_record(parser);
    } else if (Parser_accept(parser, TOKEN_DOT_DOT)) {
        decl->representation = REPRESENTATION_OPEN;
    } else if (sees_bracketed_variant(parser)) {
        parser->at++;
        parse_variant(parser, decl);
        Parser_expect(parser, TOKEN_RIGHT_BRACKET, "`|` or `]`");
    } else if (sees_variant(parser, decl)) {
        parse_variant(parser, decl);
    }
    return decl->representation != REPRESENTATION_NONE;
}

/* constraints := { "constraint" type "=" type } */
static void parse_constraints(Parser *parser, DeclSyntax *decl) {
    while (Parser_accept(parser, TOKEN_CONSTRAINT)) {
        if (decl->constraints == NULL)
            decl->constraints = Parser_new_type(parser, SYNTAX_TUPLE);
        Parser_add_part(parser, decl->constraints, Parser_type(parser));
        Parser_expect(parser, TOKEN_EQUAL, "`=`");
        Parser_add_part(parser, decl->constraints, Parser_type(parser));
    }
}

/* attributes := { "[@@" { word } "]" }, of the few that reach the parser */
static void parse_attributes(Parser *parser, DeclSyntax *decl) {
    Mark **end = &decl->marks;
    while (Parser_sees(parser, TOKEN_ATTRIBUTE) && parser->closers[parser->at] != 0) {
        const uint32_t closer = parser->closers[parser->at++];
        const bool is_ours =
            parser->source->is_shipped || Parser_sees_word(parser, 0, "marshalscope");
        decl->is_unboxed |= !is_ours || Parser_sees_word(parser, 0, "unboxed");
        while (is_ours && parser->at < closer) {
            *end = ARENA_NEW(parser->arena, Mark);
            (*end)->word = Parser_text(parser, parser->at++);
            end = &(*end)->next;
        }
        parser->at = closer + 1;
    }
}

static bool sees_variance(const Parser *parser) {
    static const char *const variances[] = {"+", "-", "!", "+!", "-!", "!+", "!-", "+-"};
    for (size_t i = 0; i < COUNT_OF(variances); i++)
        if (Parser_sees_word(parser, 0, variances[i]))
            return true;
    return false;
}

/* parameter := { variance } ( variable | "_" ) */
static void parse_parameter(Parser *parser, DeclSyntax *decl) {
    while (sees_variance(parser))
        parser->at++;
    TypeSyntax *parameter = Parser_sees(parser, TOKEN_UNDERSCORE)
                                ? Parser_new_type(parser, SYNTAX_ANY)
                                : Parser_variable(parser);
    Parser_accept(parser, TOKEN_UNDERSCORE);
    Parser_add_part(parser, decl->parameters, parameter);
}

/* parameters := parameter { "," parameter }, up to a closing bracket */
static void parse_parameters(Parser *parser, DeclSyntax *decl, TokenKind closer) {
    do
        parse_parameter(parser, decl);
    while (Parser_accept(parser, TOKEN_COMMA));
    Parser_expect(parser, closer, "`,` or the end of the parameters");
}

/* head := [ parameter | "(" parameters ")" ] qualifier name [ "(" parameters ")" ] */
static void parse_head(Parser *parser, DeclSyntax *decl) {
    if (Parser_accept(parser, TOKEN_LEFT_PAREN))
        parse_parameters(parser, decl, TOKEN_RIGHT_PAREN);
    else if (Parser_sees(parser, TOKEN_VARIABLE) || Parser_sees(parser, TOKEN_UNDERSCORE) ||
             sees_variance(parser))
        parse_parameter(parser, decl);
    decl->qualifier = Parser_qualifier(parser);
    decl->name = Parser_word(parser, "the name of the type");
    if (decl->parameters->part_count == 0 && Parser_accept(parser, TOKEN_LEFT_PAREN))
        parse_parameters(parser, decl, TOKEN_RIGHT_PAREN);
}

/* body := representation | ["private"] type [ "=" representation ] */
static void parse_body(Parser *parser, DeclSyntax *decl) {
    if (accept_representation(parser, decl))
        return;
    decl->manifest = Parser_type(parser);
    if (Parser_accept(parser, TOKEN_EQUAL) && !accept_representation(parser, decl))
        Parser_fail(parser, "constructors or a record");
}

/* declaration := head [ ( "=" | ":=" ) body ] constraints attributes
 *              | head "+=" ["private"] variant */
DeclSyntax *Parser_declaration(Parser *parser, uint32_t first) {
    DeclSyntax *decl = new_decl(parser);
    parse_attributes(parser, decl);
    Parser_accept(parser, TOKEN_NONREC);
    parse_head(parser, decl);
    decl->is_destructive = Parser_accept(parser, TOKEN_COLON_EQUAL);
    if (decl->is_destructive || Parser_accept(parser, TOKEN_EQUAL)) {
        parse_body(parser, decl);
    } else if (Parser_accept(parser, TOKEN_PLUS_EQUAL)) {
        decl->is_extension = true;
        Parser_accept(parser, TOKEN_PRIVATE);
        parse_variant(parser, decl);
    }
    parse_constraints(parser, decl);
    finished(parser, decl, first);
    parse_attributes(parser, decl);
    return decl;
}

/* type-equation := "type" head ( "=" | ":=" ) ["private"] type constraints */
DeclSyntax *Parser_type_equation(Parser *parser) {
    const uint32_t first = parser->at++;
    DeclSyntax *decl = new_decl(parser);
    parse_head(parser, decl);
    decl->is_destructive = Parser_accept(parser, TOKEN_COLON_EQUAL);
    if (!decl->is_destructive)
        Parser_expect(parser, TOKEN_EQUAL, "`=` or `:=`");
    Parser_accept(parser, TOKEN_PRIVATE);
    decl->manifest = Parser_type(parser);
    parse_constraints(parser, decl);
    return finished(parser, decl, first);
}

/* exception := "exception" constructor */
DeclSyntax *Parser_exception(Parser *parser) {
    const uint32_t first = parser->at++;
    DeclSyntax *decl = new_decl(parser);
    decl->is_extension = true;
    decl->constructors = parse_constructor(parser, true);
    return finished(parser, decl, first);
}

/* class-head := ["virtual"] [ "[" parameters "]" ] lower */
DeclSyntax *Parser_class_head(Parser *parser, uint32_t first) {
    DeclSyntax *decl = new_decl(parser);
    decl->representation = REPRESENTATION_CLASS;
    Parser_accept(parser, TOKEN_VIRTUAL);
    if (Parser_accept(parser, TOKEN_LEFT_BRACKET))
        parse_parameters(parser, decl, TOKEN_RIGHT_BRACKET);
    decl->name = Parser_name(parser, TOKEN_LOWER, "the name of the class");
    return finished(parser, decl, first);
}

/* The paper writes no `type`: Nest(α) = ... */
bool Parser_sees_bare_declaration(const Parser *parser) {
    const bool has_parameters =
        Parser_peek(parser, 1) == TOKEN_LEFT_PAREN && Parser_peek(parser, 2) == TOKEN_VARIABLE;
    return Parser_sees(parser, TOKEN_UPPER) &&
           Parser_peek(parser, has_parameters ? Parser_past(parser, 1) : 1) == TOKEN_EQUAL;
}
