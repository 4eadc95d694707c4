(* The shapes of shapes.ml after an edit that changes every block, for convert. *)
type ints = float list
type group = { label : string; gid : int }
type user = { name : string; id : int; score : float; tags : string list; group : group; note : string option }
type records = user array
type tree = Stump | Leaf | Node of tree * int * tree
type dlist = { mutable prev : dlist option; v : int; mutable next : dlist option }
type grid = { mutable around : grid array; k : int }
