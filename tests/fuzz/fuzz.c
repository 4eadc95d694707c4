#include "fuzz.h"

#include <stdio.h>
#include <string.h>

const char FUZZ_DECLARATIONS[] =
    "type tree = Leaf | Node of tree * int * tree\n"
    "type 'a nest = Nil | Cons of 'a * ('a * 'a) nest\n"
    "type dlist = { v : int; mutable prev : dlist option; mutable next : dlist option }\n"
    "type point = { x : float; y : float }\n"
    "type 'a loose = A | B | C | P of 'a loose * 'a loose | Q of 'a * 'a list loose\n"
    "  | R of { mutable r : 'a loose; s : string } | S of 'a loose array | T of Obj.t * float\n"
    "type 'a pairs = Last | More of 'a pairs * int pairs\n"
    "type row = [ `A | `B of row | `C of int * row ]\n"
    "type _ expr = Int : int -> int expr | Pair : 'a expr * 'b expr -> ('a * 'b) expr\n"
    "  | First : ('a * 'b) expr -> 'a expr\n"
    "type name = Name of string [@@unboxed]\n"
    "type hidden\n"
    "exception Stop of int * string\n"
    "module Ints = Map.Make (Int)\n";

const uint8_t FUZZ_DUMP[] = {0x84, 0x95, 0xA6, 0xBE, 0x00, 0x00, 0x00, 0x11, 0x00, 0x00,
                             0x00, 0x07, 0x00, 0x00, 0x00, 0x14, 0x00, 0x00, 0x00, 0x14,
                             0xA0, 0xA2, 0xA0, 0x04, 0x02, 0xA1, 0x41, 0xA1, 0xA0, 0x42,
                             0x40, 0x40, 0x22, 0x73, 0x1B, 0x04, 0x04};
const size_t FUZZ_DUMP_LENGTH = sizeof FUZZ_DUMP;

FuzzTarget Fuzz_find(const char *name) {
    static const struct {
        const char *name;
        FuzzTarget target;
    } targets[] = {{"checker", Fuzz_checker}, {"quick", Fuzz_quick},
                   {"reader", Fuzz_reader},   {"declarations", Fuzz_declarations},
                   {"value", Fuzz_value},     {"commands", Fuzz_commands}};
    for (size_t i = 0; name != NULL && i < COUNT_OF(targets); i++)
        if (strcmp(name, targets[i].name) == 0)
            return targets[i].target;
    (void)fputs("the targets are checker, quick, reader, declarations, value and commands\n",
                stderr);
    exit(2);
}

void Fuzz_break(const char *promise, const char *file, int line) {
    (void)fprintf(stderr, "%s:%d: broken promise: %s\n", file, line, promise);
    abort();
}
