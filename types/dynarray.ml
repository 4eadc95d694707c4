type 'a slot = Empty | Elem of { mutable v : 'a }
type 'a boxed = { mutable length : int; mutable arr : 'a slot array }

(* An element, or past the length a dummy that only its address tells apart. *)
type 'a element_or_dummy
type 'a unboxed = { mutable length : int; mutable arr : 'a element_or_dummy array; dummy : Obj.t }

type 'a t = Boxed of 'a boxed | Unboxed of 'a unboxed
[@@layouts "OCaml 5.2" "OCaml 5.3 and later"]
