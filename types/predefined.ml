(* The types that the compiler itself defines.

   The files of this folder describe how values are laid out, and nothing else. Three attributes
   say what OCaml's syntax cannot:
     [@@primitive NAME NUMBER]  the checker knows this type by itself
     [@@present NAME]           how its values are best shown
     [@@layouts NAME "..4.02" "4.03.."]  a layout for each range; NAME, if any, adds invariants *)

type int [@@primitive int]
type char [@@primitive char]
type string [@@primitive string]
type bytes [@@primitive bytes]
type float [@@primitive float]
type int32 [@@primitive int32]
type int64 [@@primitive int64]
type nativeint [@@primitive nativeint]
type 'a array [@@primitive array]
type floatarray [@@primitive floatarray]
type extension_constructor [@@primitive extension_constructor]

type bool = false | true
type unit = ()
type 'a list = [] | (::) of 'a * 'a list [@@present list]
type 'a option = None | Some of 'a
type 'a lazy_t = 'a Lazy.t
type 'a iarray = 'a array
type 'a eff = ..
type exn = ..

(* The paper's TRepr: the type of the value that describes a type. *)
type 'a trepr [@@primitive trepr]

exception Assert_failure of (string * int * int)
exception Division_by_zero
exception End_of_file
exception Failure of string
exception Invalid_argument of string
exception Match_failure of (string * int * int)
exception Not_found
exception Out_of_memory
exception Stack_overflow
exception Sys_blocked_io
exception Sys_error of string
exception Undefined_recursive_module of (string * int * int)
