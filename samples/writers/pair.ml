#use "./pair.ml"

let value : pair = let p = [ [] ] in (p, p)

let () =
  let out = open_out_bin "pair.bin" in
  Marshal.to_channel out value [];
  close_out out
