/* Name resolution. Each case is a source, a type that is asked for, and what that expands to. */
#include "test.h"

#include "type/print.h"
#include "type/shape.h"

#include <stdio.h>
#include <string.h>

typedef struct Case {
    const char *source;
    const char *type;
    const char *wanted;
} Case;

typedef void (*Describer)(Text *out, Types *types, const Type *type);

static void add_type(Text *out, Types *types, const Type *type) {
    (void)types;
    Type_print(out, type);
}

static void add_forms(Text *out, const Form *forms, uint32_t count) {
    for (const Form *form = forms; form < forms + count; form++) {
        Text_printf(out, "%s%s(", form->kind == FORM_FLAT_RECORD ? "flat" : "",
                    form->name != NULL ? form->name : "");
        for (uint32_t i = 0; i < form->size && form->kind != FORM_FLAT_RECORD; i++) {
            Text_add(out, i > 0 ? ", " : "");
            Type_print(out, form->types[i]);
        }
        Text_add(out, ")");
    }
}

static void add_layout(Text *out, Types *types, const Type *type) {
    const Shape *shape = Shape_of(types, type);
    add_forms(out, shape->constants, shape->constant_count);
    add_forms(out, shape->blocks, shape->block_count);
}

/* An error is its message. */
static void describe(Text *out, const char *source, const char *asked, Describer describer) {
    Decls *decls = Decls_new();
    Types *types = Types_new(decls);
    Error error;
    const Type *type =
        Decls_open_text(decls, "a.ml", source, &error) ? Type_parse(types, asked, &error) : NULL;
    if (type != NULL)
        describer(out, types, type);
    else
        Text_add(out, error.message);
    Types_free(types);
    Decls_free(decls);
}

static void try_cases(const Case *cases, size_t count, Describer describer) {
    for (size_t i = 0; i < count; i++) {
        Text text = {0};
        describe(&text, cases[i].source, cases[i].type, describer != NULL ? describer : add_type);
        if (describer != NULL)
            ASSERT_TEXT(Text_string(&text), cases[i].wanted);
        else
            ASSERT_HOLDS(Text_string(&text), cases[i].wanted);
        Text_free(&text);
    }
}

#define ASSERT_TYPES(cases) try_cases(cases, COUNT_OF(cases), add_type)
#define ASSERT_LAYOUTS(cases) try_cases(cases, COUNT_OF(cases), add_layout)
#define ASSERT_ERRORS(cases) try_cases(cases, COUNT_OF(cases), NULL)

TEST(decl, resolves_scopes) {
    static const Case cases[] = {
        {"type t = int type u = t type t = string", "u * t", "int * string"},
        {"type t = int type nonrec t = t list", "t", "int list"},
        {"type t = int module M = struct type t = char end open M type u = t", "u", "char"},
        {"module M = struct type t = char end open M type t = int", "t * M.t", "int * char"},
        {"module M = struct open struct type h = int end type t = h end", "M.t", "int"},
        {"module A = struct type t = int end module B = struct include A end module C = B", "C.t",
         "int"},
        {"type t = int module M : sig end = struct type t = char end open M type u = t", "u",
         "int"},
        {"module M : sig end = struct type hidden = char end", "M.hidden", "char"},
        {"type int = char", "int * Int.t", "char * int"},
        {"module List = struct include List type u = int t end", "List.u", "int list"},
        {"module M = struct type t = A end type t = M.t = private A", "t", "M.t"},
        {"type 'a t = 'b list constraint 'a = 'b option", "int option t", "int list"},
        {"type t = [%import: Int.t]", "t", "int"},
        {"class c = let x = 1 and y = 2 in object end and d = c", "d", "d"},
        {"", "Stdlib.String.t * Stdlib__Int.t * Float.Array.t", "string * int * floatarray"},
    };
    ASSERT_TYPES(cases);
}

TEST(decl, resolves_signatures_and_functors) {
    static const Case cases[] = {
        {"module M : sig type t end = struct type t = int end", "M.t", "int"},
        {"module type S = sig type t type u = t list end module M : S with type t = int", "M.u",
         "int list"},
        {"module type S = sig type t type u = t list end\n"
         "module M : sig type t = char include S with type t := int end",
         "M.t * M.u", "char * int list"},
        {"module type S = sig module N : sig type t end type u = N.t end\n"
         "module A : S with module N := Int module B : S with type N.t = char",
         "A.u * B.u", "int * char"},
        {"module type T = sig type t end module type S = sig include T type u = t end\n"
         "module M : S with type t := int",
         "M.u", "int"},
        {"module M : sig type h := int type t = h end", "M.t", "int"},
        {"module A = struct type t end module M : module type of A = struct type t = int end",
         "M.t", "int"},
        {"module F (A : sig type t end) (B : sig type t end) = struct type t = A.t * B.t end\n"
         "module G = F (Int) module M = G (Char)",
         "M.t * F(Bool)(Int).t", "(int * char) * (bool * int)"},
        {"module F : functor (X : sig type t end) -> sig type t end =\n"
         "functor (X : sig type t end) -> struct type t = X.t list end module M = F (Int)",
         "M.t", "int list"},
        {"module F (G : Map.OrderedType -> sig type t end) = G (Int) module M = F (Set.Make)",
         "M.t", "M.t"},
        {"module A = Map.Make (String) module B = Map.Make (String)", "int A.t * int B.t",
         "int A.t * int A.t"},
        {"module F () = struct type t = T end module A = F () module B = F ()", "A.t * B.t",
         "A.t * B.t"},
        {"module H = Hashtbl.Make (Int)", "char H.t", "(int, char) Hashtbl.t"},
    };
    ASSERT_TYPES(cases);
}

TEST(decl, resolves_recursive_modules) {
    static const Case cases[] = {
        {"module rec A : sig type t end = struct type t = N of S.t end\n"
         "and S : Set.S with type elt = A.t = Set.Make (A)",
         "S.t", "Empty()Node(S.t, A.t, S.t, int)"},
        {"module rec A : sig type t = X of B.t end = A and B : sig type t = Y end = B", "A.t",
         "X(B.t)"},
        {"module X = struct type t = X of int end module rec A : module type of X = A", "A.t",
         "X(int)"},
        {"module rec A : sig type t = X of int end = struct include A end", "A.t", "X(int)"},
        {"module rec A : sig type t = X of int end = struct type t = A.t = X of int end", "A.t",
         "X(int)"},
    };
    ASSERT_LAYOUTS(cases);
}

TEST(decl, knows_which_floats_the_compiler_saw) {
    static const char functor[] =
        "module F (X : sig type t end) = struct type u = X.t type r = { a : u } end\n"
        "module M = F (Float) type outside = { b : M.u }";
    static const Case cases[] = {
        {functor, "M.r", "(float)"},
        {functor, "outside", "flat()"},
        {"module M : sig type t end = Float type r = { a : M.t }", "r", "(float)"},
        {"module M : sig type t = private float end = Float type r = { a : M.t }", "r", "flat()"},
        {"module M : sig type t type u = t end = struct type t = float type u = t end\n"
         "type r = { a : M.u }",
         "r", "(float)"},
        {"type m = float and r = { a : m }", "r", "(float)"},
    };
    ASSERT_LAYOUTS(cases);
}

TEST(decl, steps_over_all_else) {
    static const char *const others[] = {
        "let x = let module M = struct type t = no end in let open M in let exception E in 1",
        "let f : type a. a -> a = fun (type t) (module M : S with type t = no) x -> x",
        "let g = let module M : S with type t = no and type u = no = X in ()",
        "let h = let module M : module type of X = X in ()",
        "let m = match 1 with exception E -> 1 | exception F -> 2",
        "let s = \"type t = no \\\" \" and q = {x| |} type t = no |x} and c = '\"' and d = '\\''",
        "(* \"*)\" '\"' (* {| *) |} *) it's type t = no *)",
        "[%%ext type t = no] [@@@attribute type t = no] {%%ext|type t = no|}",
        "class type c = object method m : no val v : no constraint 'a = no end",
        "let ( let* ) = f let%ext x = let* y = 1 and* z = 2 in \\#type;; 1 + 1;;",
        "let e = match f () with effect E, k -> (~x:1, ~y) | () -> {< a = 1 >}",
        "external f : (float [@unboxed]) -> no = \"f\" [@@unboxed] val v : (module S) -> no",
        "\n#use \"type t = no\";;\n# 12 \"b.ml\"\n#if A\n#else\ntype t = no\n#endif\n",
    };
    for (size_t i = 0; i < COUNT_OF(others); i++) {
        char source[256];
        (void)snprintf(source, sizeof source, "type t = int %s type u = t list", others[i]);
        const Case cases[] = {{source, "u", "int list"}};
        ASSERT_TYPES(cases);
    }
}

TEST(decl, reads_every_form_of_declaration) {
    static const Case cases[] = {
        {"type t = |", "t", ""},
        {"type t = [] | (::) of int * t | () | true", "t", "[]()()()true()::(int, t)"},
        {"type%e[@a] (+'a, -!'b, _) t = A of ('a [@a]) * 'b [@a] [@@b]", "(int, char, int) t",
         "A(int, char)"},
        {"type _ t = A : 'a. { x : 'a } -> 'a list t", "int list t", "A(int)"},
        {"type t = { f : (x:int * y:char); g : ?o:int -> l:int -> int }", "t",
         "(int * char, int -> int -> int)"},
        {"type t = { \\#type : < m : int; .. > ; p : (module S with type t = int) }", "t",
         "(< m : int; .. >, (module S with type t = int))"},
        {"type a = [ `A ] type t = [< a | `B of int & int > `A ]", "t", "A()B(int, int)"},
    };
    ASSERT_LAYOUTS(cases);
}

TEST(decl, reads_the_papers_notation) {
    static const Case types[] = {
        {"", "(List(Int) × Hashtbl.t(String, Bool))", "int list * (string, bool) Hashtbl.t"},
        {"", "∀α. List(α) → TRepr(Int)", "⊤ list -> int trepr"},
        {"", "forall 'a 'b. Top * Bot * 'a", "⊤ * ⊥ * ⊤"},
        {"Pair(α) = (α × α)  Name = String", "Pair(Name)", "string * string"},
    };
    static const Case layouts[] = {
        {"type Nest(α) = [ Nil | B(Nest(α × α)) ]", "int Nest", "Nil()B((int * int) Nest)"},
        {"A = [ X(B) ] B = [ Y(Int, A) | Z(Int × A) ]", "B", "Y(int, A)Z(int * A)"},
        {"type t = Int", "t", "Int()"},
    };
    ASSERT_TYPES(types);
    ASSERT_LAYOUTS(layouts);
}

TEST(decl, places_mistakes) {
    static const Case cases[] = {
        {"type t =\n { a : int; b }", "t",
         "a.ml:2:15: syntax error: expected `:`, found `}`\n   { a : int; b }\n                ^"},
        {"type user = int", "usre list", "type:1:1: unknown type usre; did you mean user?"},
        {"type t = strng", "int", "a.ml:1:10: unknown type strng; did you mean string?"},
        {"module M = struct type user = int end", "user", "did you mean M.user?"},
        {"", "Hashtb.t", "unknown module Hashtb; did you mean Hashtbl?"},
        {"", "int Map.t", "as in Map.Make(String).t"},
        {"", "Buffer", "did you mean Buffer.t?"},
        {"", "Nowhere.t", "unknown module Nowhere; add -I for module Nowhere"},
        {"", "list", "the type list takes 1 argument, not 0"},
        {"", "(int, int)", "a tuple is written `a * b`"},
        {"type t = 'a list", "int", "not a parameter"},
        {"type t = A (* open", "int", "this comment is never closed"},
        {"typ t = int", "int", "expected a declaration"},
        {"module rec A : sig include module type of A end = A", "A.t", "cyclic"},
    };
    ASSERT_ERRORS(cases);
}

TEST(decl, keeps_its_state_when_text_is_refused) {
    Decls *decls = Decls_new();
    Error error;
    CU_ASSERT(Decls_open_text(decls, "a.ml", "type t = A", &error));
    const Decl *before = Decls_find_type(decls, "t");
    CU_ASSERT(!Decls_open_text(decls, "a.ml", "type t = B type u = unknown", &error));
    CU_ASSERT(before != NULL && Decls_find_type(decls, "t") == before);
    CU_ASSERT_PTR_NULL(Decls_find_type(decls, "u"));
    Decls_free(decls);
}

static const char *first_argument(Decls *decls, const char *type, const char *name) {
    const Constructor *constructor =
        Decls_find_extension(decls, Decls_find_type(decls, type), name, strlen(name));
    if (constructor == NULL)
        return "undeclared";
    return constructor->field_count == 0 ? "none" : constructor->fields[0].type->decl->name;
}

TEST(decl, finds_constructors_fields_and_completions) {
    Decls *decls = Decls_new();
    Error error;
    REQUIRE(Decls_open_text(decls, "a.ml",
                            "type a = K type b = K | L module Mine = struct type r = { f : int }\n"
                            "exception E of char end type e = .. type e += X of int\n"
                            "exception Twice exception Twice of int",
                            &error));
    DeclList owners = {0};
    Decls_find_constructor(decls, "K", &owners);
    Decls_find_field(decls, "Mine.f", &owners);
    Decls_find_constructor(decls, "List.::", &owners);
    REQUIRE(owners.count == 4);
    static const char *const wanted[] = {"b", "a", "Mine.r", "list"};
    for (size_t i = 0; i < COUNT_OF(wanted); i++)
        ASSERT_TEXT(owners.at[i]->name, wanted[i]);

    ASSERT_TEXT(first_argument(decls, "exn", "Failure"), "string");
    ASSERT_TEXT(first_argument(decls, "exn", "Stdlib.Queue.Empty"), "none");
    ASSERT_TEXT(first_argument(decls, "exn", "Dune__exe__Main.Mine.E"), "char");
    ASSERT_TEXT(first_argument(decls, "e", "Main.X"), "int");
    ASSERT_TEXT(first_argument(decls, "exn", "Main.X"), "undeclared");
    ASSERT_TEXT(first_argument(decls, "exn", "Main.Failure"), "undeclared");
    ASSERT_TEXT(first_argument(decls, "exn", "Main.Twice"), "undeclared");

    NameList names = {0};
    Decls_complete(decls, "Mi", &names);
    Decls_complete(decls, "Mine.", &names);
    REQUIRE(names.count == 2);
    ASSERT_TEXT(names.at[0], "Mine.");
    ASSERT_TEXT(names.at[1], "Mine.r");
    VEC_FREE(names);
    VEC_FREE(owners);
    Decls_free(decls);
}

/* Every name of every shipped module, reached as completion would reach it. */
static size_t resolve_all(Decls *decls, const char *prefix, size_t depth) {
    NameList names = {0};
    Decls_complete(decls, prefix, &names);
    size_t count = 0;
    for (size_t i = 0; i < names.count; i++) {
        const Decl *decl = Decls_find_type(decls, names.at[i]);
        if (decl == NULL) {
            count += depth > 0 ? resolve_all(decls, names.at[i], depth - 1) : 0;
            continue;
        }
        const Definition *definition = Decl_definition(decl);
        CU_ASSERT(definition->kind != DECL_MISSING);
        for (uint32_t j = 0; j < definition->field_count; j++)
            if (definition->fields[j].type->kind == EXPR_NAMED)
                Decl_definition(definition->fields[j].type->decl);
        count++;
    }
    VEC_FREE(names);
    return count;
}

TEST(decl, ships_only_types_that_resolve) {
    Decls *decls = Decls_new();
    CU_ASSERT(resolve_all(decls, "", 2) > 150);
    CU_ASSERT_PTR_NULL(Decls_take_warning(decls));
    Decls_free(decls);
}

static void repeat(Text *text, const char *piece, size_t count) {
    for (size_t i = 0; i < count; i++)
        Text_add(text, piece);
}

TEST(decl, refuses_deep_nesting) {
    static const char *const nestings[][3] = {
        {"type t = ", "(", "int"},          {"type t = int", " list", ""},
        {"type t = ", "int -> ", "int"},    {"type t = ", "[ `A of ", "int"},
        {"type t = ", "M.", "t"},           {"", "module M = struct ", ""},
        {"module M = F", " (X)", ""},       {"module F", " (X : S)", " = X"},
        {"module type S = ", "S -> ", "S"},
    };
    for (size_t i = 0; i < COUNT_OF(nestings); i++) {
        Text source = {0};
        Text_add(&source, nestings[i][0]);
        repeat(&source, nestings[i][1], 50000);
        Text_add(&source, nestings[i][2]);
        repeat(&source, " end", nestings[i][0][0] == '\0' ? 50000 : 0);
        const Case cases[] = {{Text_string(&source), "int", "--limit nesting"}};
        ASSERT_ERRORS(cases);
        Text_free(&source);
    }
}

TEST(decl, follows_long_chains) {
    enum {
        LENGTH = 20000
    };
    static const char *const links[][2] = {
        {"", ""}, {"struct include ", " end"}, {"struct open ", " type nonrec t = int end"}};
    for (size_t i = 0; i < COUNT_OF(links); i++) {
        Text source = {0};
        Text_add(&source, "module M0 = struct type t = int end\n");
        for (int n = 1; n <= LENGTH; n++)
            Text_printf(&source, "module M%d = %sM%d%s\n", n, links[i][0], n - 1, links[i][1]);
        for (int n = LENGTH; n >= 0; n--)
            Text_printf(&source, "open M%d\n", n);
        const Case cases[] = {{Text_string(&source), "t * M20000.t", "int * int"}};
        ASSERT_TYPES(cases);
        Text_free(&source);
    }
}

TEST(decl, refuses_exponential_modules) {
    Text functors = {0};
    Text signatures = {0};
    Text_add(&functors, "module F0 (X : sig end) = struct type t = int end\n");
    Text_add(&signatures, "module type S0 = sig type t = int end\n");
    for (int n = 0; n < 60; n++) {
        Text_printf(
            &functors,
            "module F%d (X : sig end) = struct include F%d (X) include F%d (struct end) end\n",
            n + 1, n, n);
        Text_printf(&signatures, "module type S%d = sig include S%d include S%d end\n", n + 1, n,
                    n);
    }
    Text_add(&signatures, "module M : S60");
    const Case cases[] = {{Text_string(&functors), "F60(Int).t", "--limit functors"},
                          {Text_string(&signatures), "M.t", "--limit functors"}};
    ASSERT_ERRORS(cases);
    Text_free(&functors);
    Text_free(&signatures);
}
