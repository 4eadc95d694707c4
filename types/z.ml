(* Zarith's integers. *)
type t [@@primitive big_integer]

exception Overflow
