(* One block serves as both components, at two types. *)
type pair = int list list * string list list
