/* The grammar of values, from literals up to applications. */
#include "teach/encode/reader.h"

#include "teach/encode/numeral.h"

#include <string.h>

/* local function := "let" "module" UPPER "=" module "in" UPPER "." LOWER ")"
 * It is how `show` names a function of Map.Make (Int), and is read as Map.Make(Int).LOWER. */
static Syntax *parse_local_function(Reader *reader, Place start) {
    reader->at += 2;
    Reader_expect(reader, TOKEN_UPPER, "the name of a module");
    Reader_expect(reader, TOKEN_EQUAL, "\"=\"");
    const Place first = Reader_here(reader);
    while (!Reader_is_at(reader, TOKEN_IN) && !Reader_is_at(reader, TOKEN_EOF))
        reader->at++;
    const Place module = Reader_since(reader, first);
    Reader_expect(reader, TOKEN_IN, "\"in\"");
    const char *function = Reader_is_at_name(reader) ? strchr(Reader_path(reader), '.') : NULL;
    if (function == NULL || module.end <= module.begin)
        return Reader_complain(reader, "a function of that module");
    Reader_expect(reader, TOKEN_RIGHT_PAREN, "\")\"");
    Syntax *node = Phrase_node(reader->phrase, TERM_NAME, Reader_since(reader, start), NULL, 0);
    node->name = Arena_printf(&reader->phrase->arena, "%.*s%s", (int)(module.end - module.begin),
                              reader->source->text + module.begin, function);
    return node;
}

/* group := "(" ")" | "(" value [ ":" type ] ")" | "(" local function */
static Syntax *parse_group(Reader *reader, Place start) {
    if (Reader_is_at(reader, TOKEN_LET) && Reader_peek(reader, 1).kind == TOKEN_MODULE)
        return parse_local_function(reader, start);
    if (Reader_accept(reader, TOKEN_RIGHT_PAREN))
        return Phrase_integer(reader->phrase, Reader_since(reader, start), 0);
    Syntax *value = Reader_value(reader, true);
    if (Reader_accept(reader, TOKEN_COLON))
        value = Reader_annotate(reader, value, Reader_type(reader, TOKEN_RIGHT_PAREN, TYPE_ANY));
    Reader_expect(reader, TOKEN_RIGHT_PAREN, "\")\"");
    return value;
}

/* field := path [ "=" value ] */
static Syntax *parse_field(Reader *reader) {
    const Place start = Reader_here(reader);
    if (!Reader_is_at_name(reader))
        return Reader_complain(reader, "the name of a field");
    const char *label = Reader_path(reader);
    const Place place = Reader_since(reader, start);
    Syntax *value = NULL;
    if (Reader_is_at(reader, TOKEN_SEMICOLON) || Reader_is_at(reader, TOKEN_RIGHT_BRACE)) {
        value = Phrase_node(reader->phrase, TERM_NAME, place, NULL, 0);
        value->name = strrchr(label, '.') != NULL ? strrchr(label, '.') + 1 : label;
    } else {
        Reader_expect(reader, TOKEN_EQUAL, "\"=\"");
        value = Reader_value(reader, true);
    }
    value->label = label;
    value->label_place = place;
    return value;
}

/* elements := [ element { ";" element } [ ";" ] ] closer */
static void parse_elements(Reader *reader, TokenKind closer, const char *wanted) {
    while (!Reader_is_at(reader, closer)) {
        Reader_push(reader,
                    closer == TOKEN_RIGHT_BRACE ? parse_field(reader) : Reader_value(reader, true));
        if (!Reader_accept(reader, TOKEN_SEMICOLON))
            break;
    }
    Reader_expect(reader, closer, wanted);
}

/* number := [ "-" | "-." | "+" ] ( INTEGER | FLOAT | constant ) */
static Syntax *parse_number(Reader *reader, Place start, bool is_negative) {
    const Token token = Reader_peek(reader, 0);
    Cell cell = {0};
    if (Reader_accept(reader, TOKEN_INTEGER) || Reader_accept(reader, TOKEN_FLOAT)) {
        reader->has_failed =
            !Numeral_read(reader->source, token, is_negative, &cell, reader->phrase->error);
    } else {
        const size_t before = reader->at;
        if (!Reader_is_at_name(reader) || !Numeral_constant(Reader_path(reader), &cell)) {
            reader->at = before;
            return Reader_complain(reader, "a number");
        }
        if (is_negative)
            Numeral_negate(&cell);
    }
    Syntax *node = Phrase_integer(reader->phrase, Reader_since(reader, start), 0);
    node->cell = cell;
    return node;
}

static Syntax *parse_text(Reader *reader, Token token) {
    const Place place = Token_place(reader->source, token);
    Bytes bytes = {0};
    reader->has_failed = !Token_decode(reader->source, token, &bytes, reader->phrase->error);
    Syntax *node = token.kind == TOKEN_CHAR && !reader->has_failed
                       ? Phrase_integer(reader->phrase, place, bytes.at[0])
                       : Phrase_string(reader->phrase, place, bytes.at, bytes.count);
    VEC_FREE(bytes);
    return node;
}

/* name := path | "`" ( UPPER | LOWER ) */
static Syntax *parse_name(Reader *reader) {
    const Place start = Reader_here(reader);
    const bool is_tag = Reader_accept(reader, TOKEN_BACKQUOTE);
    if (!Reader_is_at_name(reader))
        return Reader_complain(reader, "the name of a tag");
    const char *name = Reader_path(reader);
    const bool is_variable = reader->tokens.at[reader->at - 1].kind == TOKEN_LOWER;
    const TermKind kind = is_tag ? TERM_TAG : is_variable ? TERM_NAME : TERM_CONSTRUCTOR;
    Syntax *node = Phrase_node(reader->phrase, kind, Reader_since(reader, start), NULL, 0);
    node->name = name;
    return node;
}

/* representation := "«" type "»" */
static Syntax *parse_representation(Reader *reader, Place start) {
    const Type *type = Reader_type(reader, TOKEN_RIGHT_QUOTE, TYPE_TOP);
    Reader_expect(reader, TOKEN_RIGHT_QUOTE, "\"»\"");
    Syntax *node =
        Phrase_node(reader->phrase, TERM_REPRESENTATION, Reader_since(reader, start), NULL, 0);
    node->type = type;
    return node;
}

/* atom := INTEGER | FLOAT | CHAR | STRING | "true" | "false" | name | group | representation
 *       | "[" elements "]" | "[|" elements "|]" | "{" elements "}" | "begin" value "end" */
static Syntax *parse_atom(Reader *reader) {
    const Token token = Reader_peek(reader, 0);
    const Place start = Reader_here(reader);
    const size_t base = reader->stack.count;
    if (token.kind == TOKEN_INTEGER || token.kind == TOKEN_FLOAT)
        return parse_number(reader, start, false);
    if (Reader_is_at_name(reader) || token.kind == TOKEN_BACKQUOTE)
        return parse_name(reader);
    if (Reader_accept(reader, TOKEN_STRING) || Reader_accept(reader, TOKEN_CHAR))
        return parse_text(reader, token);
    if (Reader_accept(reader, TOKEN_TRUE) || Reader_accept(reader, TOKEN_FALSE))
        return Phrase_integer(reader->phrase, start, token.kind == TOKEN_TRUE);
    if (Reader_accept(reader, TOKEN_LEFT_PAREN))
        return parse_group(reader, start);
    if (Reader_accept(reader, TOKEN_LEFT_QUOTE))
        return parse_representation(reader, start);
    if (Reader_accept(reader, TOKEN_LEFT_BRACKET)) {
        parse_elements(reader, TOKEN_RIGHT_BRACKET, "\";\" or \"]\"");
        Reader_push(reader, Phrase_integer(reader->phrase, Reader_since(reader, start), 0));
        return Reader_reduce_list(reader, base);
    }
    if (Reader_accept(reader, TOKEN_LEFT_ARRAY)) {
        parse_elements(reader, TOKEN_RIGHT_ARRAY, "\";\" or \"|]\"");
        return Reader_reduce(reader, TERM_ARRAY, start, base);
    }
    if (Reader_accept(reader, TOKEN_LEFT_BRACE)) {
        if (Reader_is_at(reader, TOKEN_RIGHT_BRACE))
            return Reader_complain(reader, "the name of a field");
        parse_elements(reader, TOKEN_RIGHT_BRACE, "\";\" or \"}\"");
        return Reader_reduce(reader, TERM_RECORD, start, base);
    }
    if (!Reader_accept(reader, TOKEN_BEGIN))
        return Reader_complain(reader, "a value");
    Syntax *value = Reader_value(reader, true);
    Reader_expect(reader, TOKEN_END, "\"end\"");
    return value;
}

static bool is_at_atom(const Reader *reader) {
    static const TokenKind starts[] = {
        TOKEN_INTEGER,    TOKEN_FLOAT,        TOKEN_CHAR,       TOKEN_STRING,     TOKEN_TRUE,
        TOKEN_FALSE,      TOKEN_LOWER,        TOKEN_UPPER,      TOKEN_BACKQUOTE,  TOKEN_BEGIN,
        TOKEN_LEFT_PAREN, TOKEN_LEFT_BRACKET, TOKEN_LEFT_ARRAY, TOKEN_LEFT_BRACE, TOKEN_LEFT_QUOTE};
    for (size_t i = 0; i < COUNT_OF(starts); i++)
        if (Reader_is_at(reader, starts[i]))
            return true;
    return false;
}

/* block := "(" value { "," value } ")", where no let or fix reaches past a comma */
static Syntax *parse_block_fields(Reader *reader) {
    const Place start = Reader_here(reader);
    const size_t base = reader->stack.count;
    reader->at++;
    do
        Reader_push(reader, Reader_value(reader, false));
    while (Reader_accept(reader, TOKEN_COMMA));
    Reader_expect(reader, TOKEN_RIGHT_PAREN, "\",\" or \")\"");
    return Reader_reduce_tuple(reader, start, base);
}

/* A Float.Array.t is written as an array mapped through Fun.id. */
static void skip_identity(Reader *reader) {
    const size_t before = reader->at;
    if (Reader_is_at(reader, TOKEN_UPPER) && strcmp(Reader_path(reader), "Fun.id") != 0)
        reader->at = before;
}

/* application := number | "lazy" atom | "Block" block | name [ "Fun.id" ] atom | atom */
Syntax *Reader_application(Reader *reader) {
    const Token token = Reader_peek(reader, 0);
    const Place start = Reader_here(reader);
    const size_t base = reader->stack.count;
    if (token.kind == TOKEN_MINUS || token.kind == TOKEN_PLUS ||
        Token_is(reader->source, token, "-.")) {
        reader->at++;
        return parse_number(reader, start, token.kind != TOKEN_PLUS);
    }
    if (Reader_accept(reader, TOKEN_LAZY)) {
        Reader_push(reader, parse_atom(reader));
        return Reader_reduce(reader, TERM_LAZY, start, base);
    }
    Syntax *head = parse_atom(reader);
    if (head->name == NULL || head->place.begin != token.begin || !is_at_atom(reader))
        return head;
    skip_identity(reader);
    const bool is_block = Token_is(reader->source, token, "Block") &&
                          Reader_is_at(reader, TOKEN_LEFT_PAREN) &&
                          Reader_peek(reader, 1).kind == TOKEN_INTEGER;
    Syntax *argument = is_block ? parse_block_fields(reader) : parse_atom(reader);
    head->args = Arena_copy(&reader->phrase->arena, &argument, 1, sizeof argument);
    head->arg_count = 1;
    head->end = Reader_since(reader, start).end;
    return head;
}
