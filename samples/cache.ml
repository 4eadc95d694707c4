(* An application's cache, as the program declares it today. *)
type group = { title : string; quota : float }
type user = { name : string; group : group; mutable buddy : user option }
type 'a recent = { items : 'a list; capacity : int }
type db = { searches : string recent; visits : int recent; users : user list }
