(* A time in milliseconds needs 41 bits, and an exception does not survive being read back. *)
type job = { id : int; started_ms : int; checksum : int64; outcome : (string, exn) result }

let value =
  { id = 7; started_ms = 1_700_000_000_000; checksum = 0x5EEDL; outcome = Error Not_found }

let () =
  let out = open_out_bin "unportable.bin" in
  Marshal.to_channel out value [];
  close_out out
