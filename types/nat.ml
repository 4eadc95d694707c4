(* The natural numbers of the num library. *)
type nat [@@primitive nat]
