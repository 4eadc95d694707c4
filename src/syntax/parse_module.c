/* Module expressions and module types. */
#include "syntax/parser.h"

typedef const ModuleSyntax *(*ModuleRule)(Parser *parser);

static uint32_t height_of(const ModuleSyntax *module) {
    return module == NULL ? 0 : module->height;
}

/* Completes a node that began at token `first`. */
static const ModuleSyntax *make(Parser *parser, uint32_t first, ModuleSyntax parts) {
    ModuleSyntax *module = Arena_copy(parser->arena, &parts, 1, sizeof parts);
    const uint32_t body = height_of(module->body);
    const uint32_t other = height_of(module->other);
    module->height = 1 + (body > other ? body : other);
    module->place = Parser_place(parser, first);
    Parser_check_height(parser, module->height);
    return module;
}

static const ModuleSyntax *make_pair(Parser *parser, uint32_t first, ModuleSyntaxKind kind,
                                     const ModuleSyntax *body, const ModuleSyntax *other) {
    return make(parser, first, (ModuleSyntax){.kind = kind, .body = body, .other = other});
}

const ModuleSyntax *Parser_unreadable_module(Parser *parser, const SyntaxError *problem) {
    ModuleSyntax *module = ARENA_NEW(parser->arena, ModuleSyntax);
    *module = (ModuleSyntax){
        .kind = MODULE_SYNTAX_UNREADABLE, .place = problem->place, .problem = problem};
    return module;
}

/* Good syntax, whose meaning only a compiler has. */
static const ModuleSyntax *unknowable(Parser *parser, const char *reason) {
    SyntaxError *problem = ARENA_NEW(parser->arena, SyntaxError);
    *problem = (SyntaxError){.place = Parser_place(parser, parser->at), .message = reason};
    return Parser_unreadable_module(parser, problem);
}

/* extension := "[%" ... "]" | "{%" ... "}" */
static const ModuleSyntax *parse_extension(Parser *parser, const char *wanted) {
    const ModuleSyntax *module = unknowable(parser, "a preprocessor writes this module");
    if (!Parser_sees(parser, TOKEN_EXTENSION) && !Parser_sees(parser, TOKEN_QUOTED))
        Parser_fail(parser, wanted);
    parser->needs_preprocessor = true;
    Parser_skip(parser);
    return module;
}

static const ModuleSyntax *parse_name(Parser *parser, uint32_t first, const ModuleSyntax *within) {
    const Name *name = Parser_name(parser, TOKEN_UPPER, "the name of a module");
    return make(parser, first,
                (ModuleSyntax){.kind = MODULE_SYNTAX_PATH, .name = name, .body = within});
}

/* body := ( "struct" | "sig" ) items "end" */
static const ModuleSyntax *parse_body(Parser *parser, ModuleSyntaxKind kind) {
    const uint32_t first = parser->at++;
    const uint32_t outer_end = parser->end;
    const uint32_t closer = parser->closers[first];
    if (closer == 0)
        Parser_note(parser, Parser_place(parser, first), "syntax error: this has no `end`");
    else
        parser->end = closer;
    ItemSyntax *items = Parser_items(parser, kind == MODULE_SYNTAX_SIGNATURE);
    parser->end = outer_end;
    Parser_accept(parser, TOKEN_END);
    parser->settled = parser->at;
    return make(parser, first, (ModuleSyntax){.kind = kind, .items = items});
}

/* unpacking := "val" expression [ ":" module-type ] */
static const ModuleSyntax *parse_unpacking(Parser *parser) {
    const ModuleSyntax *module = unknowable(parser, "this module is only known at run time");
    while (!Parser_sees(parser, TOKEN_COLON) && !Parser_sees(parser, TOKEN_RIGHT_PAREN) &&
           !Parser_sees(parser, TOKEN_EOF))
        Parser_skip(parser);
    return module;
}

/* parenthesised := "(" ( module | unpacking ) [ ":" module-type [ ":>" module-type ] ] ")" */
static const ModuleSyntax *parse_parenthesised(Parser *parser) {
    const uint32_t first = parser->at++;
    if (parser->closers[first] == 0)
        Parser_fail(parser, "a module and then `)`");
    const ModuleSyntax *module =
        Parser_sees(parser, TOKEN_VAL) ? parse_unpacking(parser) : Parser_module(parser);
    while (Parser_sees(parser, TOKEN_COLON) || Parser_sees_word(parser, 0, ":>")) {
        parser->at++;
        const ModuleSyntax *type = Parser_module_type(parser);
        module = make_pair(parser, first, MODULE_SYNTAX_SEALED, module, type);
    }
    Parser_expect(parser, TOKEN_RIGHT_PAREN, "`)`");
    return module;
}

static bool accept_unit(Parser *parser) {
    const bool is_there =
        Parser_sees(parser, TOKEN_LEFT_PAREN) && Parser_peek(parser, 1) == TOKEN_RIGHT_PAREN;
    parser->at += is_there ? 2 : 0;
    return is_there;
}

/* arguments := { "(" ")" | parenthesised } */
static const ModuleSyntax *parse_arguments(Parser *parser, uint32_t first,
                                           const ModuleSyntax *module) {
    while (Parser_sees(parser, TOKEN_LEFT_PAREN)) {
        const ModuleSyntax *argument = accept_unit(parser) ? NULL : parse_parenthesised(parser);
        module = make_pair(parser, first, MODULE_SYNTAX_APPLICATION, module, argument);
    }
    return module;
}

bool Parser_sees_qualifier(const Parser *parser, uint32_t ahead) {
    if (Parser_peek(parser, ahead++) != TOKEN_UPPER)
        return false;
    while (Parser_peek(parser, ahead) == TOKEN_LEFT_PAREN &&
           parser->closers[parser->at + ahead] != 0)
        ahead = Parser_past(parser, ahead);
    return Parser_peek(parser, ahead) == TOKEN_DOT;
}

/* qualifier := { upper arguments "." } */
const ModuleSyntax *Parser_qualifier(Parser *parser) {
    const uint32_t first = parser->at;
    const ModuleSyntax *path = NULL;
    while (Parser_sees_qualifier(parser, 0)) {
        path = parse_arguments(parser, first, parse_name(parser, first, path));
        Parser_expect(parser, TOKEN_DOT, "`.`");
    }
    return path;
}

static bool sees_parameter(const Parser *parser) {
    return Parser_sees(parser, TOKEN_LEFT_PAREN) &&
           (Parser_peek(parser, 1) == TOKEN_RIGHT_PAREN || Parser_peek(parser, 2) == TOKEN_COLON);
}

/* parameters := { "(" ")" | "(" ( upper | "_" ) ":" module-type ")" }, and then the rest */
static const ModuleSyntax *parse_functor(Parser *parser, ModuleSyntaxKind kind, ModuleRule rest) {
    const uint32_t first = parser->at;
    if (!sees_parameter(parser))
        return rest(parser);
    ModuleSyntax functor = {.kind = kind};
    Parser_enter(parser);
    if (!accept_unit(parser)) {
        Parser_expect(parser, TOKEN_LEFT_PAREN, "`(`");
        if (!Parser_accept(parser, TOKEN_UNDERSCORE))
            functor.name = Parser_name(parser, TOKEN_UPPER, "the name of a parameter");
        Parser_expect(parser, TOKEN_COLON, "`:`");
        functor.other = Parser_module_type(parser);
        Parser_expect(parser, TOKEN_RIGHT_PAREN, "`)`");
    }
    functor.body = parse_functor(parser, kind, rest);
    Parser_leave(parser);
    return make(parser, first, functor);
}

static const ModuleSyntax *parse_arrow_module(Parser *parser) {
    Parser_expect(parser, TOKEN_ARROW, "`->`");
    return Parser_module(parser);
}

static const ModuleSyntax *parse_arrow_type(Parser *parser) {
    Parser_expect(parser, TOKEN_ARROW, "`->`");
    return Parser_module_type(parser);
}

/* simple-module := qualifier upper | body | parenthesised | "_" | extension */
static const ModuleSyntax *parse_simple_module(Parser *parser) {
    const uint32_t first = parser->at;
    if (Parser_sees(parser, TOKEN_UPPER))
        return parse_name(parser, first, Parser_qualifier(parser));
    if (Parser_sees(parser, TOKEN_STRUCT))
        return parse_body(parser, MODULE_SYNTAX_STRUCTURE);
    if (Parser_sees(parser, TOKEN_LEFT_PAREN))
        return parse_parenthesised(parser);
    if (parser->is_type_alone && Parser_accept(parser, TOKEN_UNDERSCORE))
        return make_pair(parser, first, MODULE_SYNTAX_ANY, NULL, NULL);
    return parse_extension(parser, "a module");
}

/* module := "functor" parameters "->" module | simple-module arguments */
const ModuleSyntax *Parser_module(Parser *parser) {
    const uint32_t first = parser->at;
    Parser_enter(parser);
    const ModuleSyntax *module =
        Parser_accept(parser, TOKEN_FUNCTOR)
            ? parse_functor(parser, MODULE_SYNTAX_FUNCTOR, parse_arrow_module)
            : parse_arguments(parser, first, parse_simple_module(parser));
    Parser_leave(parser);
    return module;
}

/* equation := type-equation | "module" qualifier upper ( "=" | ":=" ) module
 *           | "module" "type" qualifier upper ( "=" | ":=" ) module-type */
static ItemSyntax *parse_equation(Parser *parser) {
    ItemSyntax *item = ARENA_NEW(parser->arena, ItemSyntax);
    if (Parser_sees(parser, TOKEN_TYPE)) {
        DeclSyntax *decl = Parser_type_equation(parser);
        *item = (ItemSyntax){.kind = ITEM_TYPES,
                             .is_destructive = decl->is_destructive,
                             .qualifier = decl->qualifier,
                             .name = decl->name,
                             .decls = decl};
        return item;
    }
    Parser_expect(parser, TOKEN_MODULE, "`type` or `module`");
    item->kind = Parser_accept(parser, TOKEN_TYPE) ? ITEM_MODULE_TYPE : ITEM_MODULE;
    item->qualifier = Parser_qualifier(parser);
    item->name = Parser_word(parser, "a name");
    item->is_destructive = Parser_accept(parser, TOKEN_COLON_EQUAL);
    if (!item->is_destructive)
        Parser_expect(parser, TOKEN_EQUAL, "`=` or `:=`");
    item->module = item->kind == ITEM_MODULE ? Parser_module(parser) : Parser_module_type(parser);
    return item;
}

/* equations := equation { "and" equation } */
static ItemSyntax *parse_equations(Parser *parser) {
    ItemSyntax *equations = parse_equation(parser);
    for (ItemSyntax *last = equations;
         (Parser_peek(parser, 1) == TOKEN_TYPE || Parser_peek(parser, 1) == TOKEN_MODULE) &&
         Parser_accept(parser, TOKEN_AND);
         last = last->next)
        last->next = parse_equation(parser);
    return equations;
}

/* simple-type := qualifier name | body | "(" module-type ")" | "module" ["type" "of"] module
 *              | extension */
static const ModuleSyntax *parse_simple_type(Parser *parser) {
    const uint32_t first = parser->at;
    if (Parser_sees(parser, TOKEN_SIG))
        return parse_body(parser, MODULE_SYNTAX_SIGNATURE);
    if (Parser_accept(parser, TOKEN_LEFT_PAREN)) {
        const ModuleSyntax *type = Parser_module_type(parser);
        Parser_expect(parser, TOKEN_RIGHT_PAREN, "`)`");
        return type;
    }
    if (Parser_accept(parser, TOKEN_MODULE)) {
        if (Parser_accept(parser, TOKEN_TYPE))
            Parser_expect(parser, TOKEN_OF, "`of`");
        return make_pair(parser, first, MODULE_SYNTAX_TYPE_OF, Parser_module(parser), NULL);
    }
    if (!Parser_sees(parser, TOKEN_UPPER) && !Parser_sees(parser, TOKEN_LOWER))
        return parse_extension(parser, "a module type");
    const ModuleSyntax *within = Parser_qualifier(parser);
    const Name *name = Parser_word(parser, "a module type");
    return make(parser, first,
                (ModuleSyntax){.kind = MODULE_SYNTAX_TYPE_PATH, .name = name, .body = within});
}

/* refined-type := simple-type { "with" equations } [ "->" module-type ] */
static const ModuleSyntax *parse_refined_type(Parser *parser) {
    const uint32_t first = parser->at;
    const ModuleSyntax *type = parse_simple_type(parser);
    while (Parser_accept(parser, TOKEN_WITH)) {
        ItemSyntax *equations = parse_equations(parser);
        type = make(parser, first,
                    (ModuleSyntax){.kind = MODULE_SYNTAX_WITH, .body = type, .items = equations});
    }
    if (!Parser_sees(parser, TOKEN_ARROW))
        return type;
    return make_pair(parser, first, MODULE_SYNTAX_FUNCTOR_TYPE, parse_arrow_type(parser), type);
}

/* module-type := ["functor"] parameters "->" module-type | refined-type */
const ModuleSyntax *Parser_module_type(Parser *parser) {
    Parser_enter(parser);
    const ModuleSyntax *type =
        Parser_accept(parser, TOKEN_FUNCTOR) || sees_parameter(parser)
            ? parse_functor(parser, MODULE_SYNTAX_FUNCTOR_TYPE, parse_arrow_type)
            : parse_refined_type(parser);
    Parser_leave(parser);
    return type;
}

/* definition := ":" module-type [ "=" module ] | ( "=" | ":=" ) module */
static const ModuleSyntax *parse_definition(Parser *parser) {
    const uint32_t first = parser->at;
    if (!Parser_accept(parser, TOKEN_COLON)) {
        if (!Parser_accept(parser, TOKEN_COLON_EQUAL))
            Parser_expect(parser, TOKEN_EQUAL, "`=` or `:`");
        return Parser_module(parser);
    }
    const ModuleSyntax *type = Parser_module_type(parser);
    if (!Parser_accept(parser, TOKEN_EQUAL))
        return type;
    return make_pair(parser, first, MODULE_SYNTAX_SEALED, Parser_module(parser), type);
}

/* binding := parameters definition */
const ModuleSyntax *Parser_module_binding(Parser *parser, bool is_signature) {
    return parse_functor(parser, is_signature ? MODULE_SYNTAX_FUNCTOR_TYPE : MODULE_SYNTAX_FUNCTOR,
                         parse_definition);
}
