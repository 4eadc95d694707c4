type 'a cell = Nil | Cons of { content : 'a; mutable next : 'a cell }

type 'a chain = { mutable length : int; mutable first : 'a cell; mutable last : 'a cell }
[@@present queue]

(* The last link points back to the first, so that no list is a ring. *)
type 'a link = { content : 'a; mutable next : 'a link }
type 'a tail = No_link | Last of { content : 'a; mutable next : 'a link }
type 'a ring = { mutable length : int; mutable tail : 'a tail }

type 'a t = Chain of 'a chain | Ring of 'a ring
[@@layouts "4.03.." "..4.02"]

exception Empty
