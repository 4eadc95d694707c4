#use "./cycle.ml"

let rec value : cycle = 1 :: 2 :: value

let () =
  let out = open_out_bin "cycle.bin" in
  Marshal.to_channel out value [];
  close_out out
