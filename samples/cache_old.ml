(* The types of cache.ml, as they were when cache.bin was written. *)
type group = { title : string; quota : int }
type user = { name : string; group : group; mutable buddy : user option }
type 'a recent = { items : 'a list; capacity : int }
type db = { searches : string recent; visits : int recent; users : user list }
