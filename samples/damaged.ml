(* What truncated.bin, zeroed.bin and crlf.bin held before they were damaged. *)
type entry = { line : int; message : string }
type log = entry list
