/* The items of a structure or a signature. Those that declare no type are stepped over. */
#include "syntax/parser.h"

typedef struct ItemList {
    ItemSyntax *first;
    ItemSyntax **end;
    bool is_signature;
} ItemList;

static ItemSyntax *add_item(Parser *parser, ItemList *list, ItemSyntaxKind kind) {
    ItemSyntax *item = ARENA_NEW(parser->arena, ItemSyntax);
    item->kind = kind;
    *list->end = item;
    list->end = &item->next;
    return item;
}

/* Outside all brackets, an expression holds these keywords only in `let module`, `let open`,
 * `let exception`, a pattern's `exception`, `: type a.`, and the module types of `let module`. */
static bool sees_item(const Parser *parser) {
    const TokenKind before = parser->at > 0 ? parser->tokens.at[parser->at - 1].kind : TOKEN_EOF;
    const bool is_inner = before == TOKEN_LET || before == TOKEN_WITH || before == TOKEN_AND;
    switch (Parser_peek(parser, 0)) {
    case TOKEN_TYPE:
        return !is_inner && before != TOKEN_MODULE &&
               (before != TOKEN_COLON || Parser_peek(parser, 2) == TOKEN_EQUAL);
    case TOKEN_MODULE:
        return !is_inner && Parser_peek(parser, 2) != TOKEN_OF;
    case TOKEN_EXCEPTION:
        return !is_inner && before != TOKEN_BAR && before != TOKEN_FUNCTION;
    case TOKEN_OPEN:
    case TOKEN_INCLUDE:
    case TOKEN_CLASS:
        return !is_inner;
    case TOKEN_SEMICOLONS:
    case TOKEN_EXTERNAL:
    case TOKEN_VAL:
    case TOKEN_DIRECTIVE:
    case TOKEN_EOF:
        return true;
    default:
        return false;
    }
}

/* What may follow a whole declaration. `with` is how Camlp4 wrote [@@deriving]. */
static void expect_end(Parser *parser, const char *wanted) {
    static const TokenKind followers[] = {
        TOKEN_EOF,     TOKEN_TYPE,      TOKEN_MODULE,     TOKEN_EXCEPTION, TOKEN_OPEN,
        TOKEN_INCLUDE, TOKEN_CLASS,     TOKEN_SEMICOLONS, TOKEN_EXTERNAL,  TOKEN_VAL,
        TOKEN_LET,     TOKEN_AND,       TOKEN_EXTENSION,  TOKEN_QUOTED,    TOKEN_HASH,
        TOKEN_WITH,    TOKEN_ATTRIBUTE, TOKEN_DIRECTIVE};
    for (size_t i = 0; i < COUNT_OF(followers); i++)
        if (Parser_sees(parser, followers[i]))
            return;
    if (!Parser_sees_bare_declaration(parser))
        Parser_fail(parser, wanted);
}

static void note_damage(Parser *parser) {
    const Token token = parser->tokens.at[parser->at];
    const char *damage = NULL;
    if (token.kind == TOKEN_BAD)
        damage = Token_complaint(parser->source, token);
    else if (token.kind == TOKEN_END || token.kind == TOKEN_RIGHT_PAREN ||
             token.kind == TOKEN_RIGHT_BRACKET || token.kind == TOKEN_RIGHT_BRACE)
        damage = "this closes nothing";
    if (damage != NULL && parser->problems == NULL)
        Parser_note(parser, Token_place(parser->source, token),
                    Arena_printf(parser->arena, "syntax error: %s", damage));
}

/* Stops at the next item, or at an `and` that belongs to no `let`. */
static void skip_to_and(Parser *parser) {
    for (uint32_t lets = 0; !sees_item(parser) && (lets > 0 || !Parser_sees(parser, TOKEN_AND));
         Parser_skip(parser)) {
        lets += Parser_sees(parser, TOKEN_LET);
        lets -= lets > 0 && Parser_sees(parser, TOKEN_IN);
        note_damage(parser);
    }
}

static DeclSyntax *parse_or_recover(Parser *parser, uint32_t first) {
    DeclSyntax *decl = Parser_declaration(parser, first);
    if (decl->representation == REPRESENTATION_VARIANT && Parser_sees(parser, TOKEN_DIRECTIVE))
        Parser_fail(parser, "an #include whose file can be read, as it may add constructors");
    expect_end(parser, "the end of the declaration");
    if (parser->failure != NULL) {
        decl->problem = Parser_recover(parser, first);
        skip_to_and(parser);
    }
    return decl;
}

/* types := ["type"] ["nonrec"] declaration { ["and"] declaration }
 * Only the paper's declarations go without keywords; they all see each other. */
static void parse_types(Parser *parser, ItemList *list) {
    uint32_t first = parser->at;
    Parser_accept(parser, TOKEN_TYPE);
    const uint32_t flag = Parser_sees(parser, TOKEN_ATTRIBUTE) ? Parser_past(parser, 0) : 0;
    const bool is_recursive = Parser_peek(parser, flag) != TOKEN_NONREC;
    DeclSyntax *decl = parse_or_recover(parser, first);
    ItemSyntax *item = add_item(parser, list, decl->is_extension ? ITEM_EXTENSION : ITEM_TYPES);
    item->is_destructive = decl->is_destructive;
    item->is_recursive = is_recursive && !decl->is_destructive;
    item->decls = decl;
    for (first = parser->at;
         Parser_accept(parser, TOKEN_AND) || Parser_sees_bare_declaration(parser);
         first = parser->at) {
        decl->next = parse_or_recover(parser, first);
        decl = decl->next;
    }
}

static void parse_exception(Parser *parser, ItemList *list) {
    const uint32_t first = parser->at;
    DeclSyntax *decl = Parser_exception(parser);
    expect_end(parser, "the end of the exception");
    if (parser->failure != NULL)
        decl->problem = Parser_recover(parser, first);
    add_item(parser, list, ITEM_EXTENSION)->decls = decl;
}

/* classes := "class" ["type"] class-head ... { "and" class-head ... } */
static void parse_classes(Parser *parser, ItemList *list) {
    DeclSyntax **end = &add_item(parser, list, ITEM_TYPES)->decls;
    do {
        const uint32_t first = parser->at++;
        Parser_accept(parser, TOKEN_TYPE);
        *end = Parser_class_head(parser, first);
        if (parser->failure != NULL)
            (*end)->problem = Parser_recover(parser, first);
        end = &(*end)->next;
        skip_to_and(parser);
    } while (Parser_sees(parser, TOKEN_AND));
}

static void settle_module(Parser *parser, ItemSyntax *item, uint32_t first) {
    if (parser->failure != NULL) {
        item->module = Parser_unreadable_module(parser, Parser_recover(parser, first));
        skip_to_and(parser);
    }
}

/* modules := "module" ["rec"] name binding { "and" name binding } */
static void parse_modules(Parser *parser, ItemList *list) {
    const bool is_recursive = Parser_peek(parser, 1) == TOKEN_REC;
    do {
        ItemSyntax *item = add_item(parser, list, ITEM_MODULE);
        item->is_recursive = is_recursive;
        item->continues_group = Parser_sees(parser, TOKEN_AND);
        const uint32_t first = parser->at++;
        Parser_accept(parser, TOKEN_REC);
        item->name = Parser_name(
            parser, Parser_sees(parser, TOKEN_UNDERSCORE) ? TOKEN_UNDERSCORE : TOKEN_UPPER,
            "the name of the module, which begins with a capital");
        item->is_destructive = Parser_sees(parser, TOKEN_COLON_EQUAL);
        item->module = Parser_module_binding(parser, list->is_signature);
        settle_module(parser, item, first);
    } while (is_recursive && Parser_sees(parser, TOKEN_AND));
}

/* module-type-definition := "module" "type" name [ ( "=" | ":=" ) module-type ] */
static void parse_module_type(Parser *parser, ItemList *list) {
    ItemSyntax *item = add_item(parser, list, ITEM_MODULE_TYPE);
    const uint32_t first = parser->at;
    parser->at += 2;
    item->name = Parser_word(parser, "the name of the module type");
    item->is_destructive = Parser_accept(parser, TOKEN_COLON_EQUAL);
    if (item->is_destructive || Parser_accept(parser, TOKEN_EQUAL))
        item->module = Parser_module_type(parser);
    settle_module(parser, item, first);
}

/* import := "open" ["!"] module | "include" ( module | module-type ) */
static void parse_import(Parser *parser, ItemList *list, ItemSyntaxKind kind) {
    ItemSyntax *item = add_item(parser, list, kind);
    const uint32_t first = parser->at++;
    Parser_accept(parser, TOKEN_BANG);
    item->module = kind == ITEM_INCLUDE && list->is_signature ? Parser_module_type(parser)
                                                              : Parser_module(parser);
    settle_module(parser, item, first);
}

static void parse_lost_include(Parser *parser, ItemList *list) {
    const SyntaxError *problem = Parser_note(parser, Parser_place(parser, parser->at),
                                             "the file that this includes cannot be read");
    add_item(parser, list, ITEM_INCLUDE)->module = Parser_unreadable_module(parser, problem);
    parser->at++;
}

static void skip_item(Parser *parser) {
    do {
        note_damage(parser);
        Parser_skip(parser);
    } while (!sees_item(parser));
}

static void parse_item(Parser *parser, ItemList *list) {
    const TokenKind kind = Parser_peek(parser, 0);
    if (kind == TOKEN_TYPE || Parser_sees_bare_declaration(parser))
        parse_types(parser, list);
    else if (kind == TOKEN_EXCEPTION)
        parse_exception(parser, list);
    else if (kind == TOKEN_CLASS)
        parse_classes(parser, list);
    else if (kind == TOKEN_MODULE && Parser_peek(parser, 1) == TOKEN_TYPE)
        parse_module_type(parser, list);
    else if (kind == TOKEN_MODULE)
        parse_modules(parser, list);
    else if (kind == TOKEN_OPEN || kind == TOKEN_INCLUDE)
        parse_import(parser, list, kind == TOKEN_OPEN ? ITEM_OPEN : ITEM_INCLUDE);
    else if (kind == TOKEN_DIRECTIVE)
        parse_lost_include(parser, list);
    else if (!Parser_accept(parser, TOKEN_SEMICOLONS))
        skip_item(parser);
}

/* items := { types | exception | classes | modules | module-type-definition | import | ";;"
 *          | anything else } */
ItemSyntax *Parser_items(Parser *parser, bool is_signature) {
    ItemList list = {.is_signature = is_signature};
    list.end = &list.first;
    while (!Parser_sees(parser, TOKEN_EOF))
        parse_item(parser, &list);
    return list.first;
}
