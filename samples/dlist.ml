(* A doubly linked list: each cell begins a cycle nested in that of the one before. *)
type dlist = { v : int; mutable prev : dlist option; mutable next : dlist option }
