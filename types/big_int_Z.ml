(* Zarith under the names of the num library. *)
type big_int = Z.t
