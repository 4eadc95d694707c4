(* The paper's example of polymorphic recursion: each turn of the cycle doubles the type. *)
type 'a nest = Nil | B of ('a * 'a) nest | C of 'a * ('a * 'a) nest
