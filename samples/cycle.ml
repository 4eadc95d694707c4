(* A list whose last cell points back to its first. *)
type cycle = int list
