(* Zarith's rationals. *)
type t = { num : Z.t; den : Z.t } [@@present rational]
type kind = ZERO | INF | MINF | UNDEF | NZERO
