(* The types of a small calculator. One of them is that of mystery.bin. *)
type expr = Number of float | Variable of string | Add of expr * expr | Call of string * expr list
type definition = { name : string; parameters : string list; body : expr; doc : string option }
type macro = { label : string; arguments : string list; text : string; line : int }
type settings = { digits : int; prompt : string }
