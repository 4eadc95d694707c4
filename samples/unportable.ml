(* A job that loads where it was written, but not everywhere. *)
type job = { id : int; started_ms : int; checksum : int64; outcome : (string, exn) result }
