type 'a slot = Empty | Elem of { mutable v : 'a }
type 'a boxed = { mutable length : int; mutable arr : 'a slot array }

(* An element, boxed even if it is a float; or past the length, the filler. *)
type 'a element = Element of 'a [@@layouts filler ".."]
type 'a unboxed = { mutable length : int; mutable arr : 'a element array; dummy : Obj.t }

type 'a t = Boxed of 'a boxed | Unboxed of 'a unboxed
[@@layouts dynarray "5.2" "5.3.."]
