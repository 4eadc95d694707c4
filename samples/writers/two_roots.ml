#use "./two_roots.ml"

let value : two_roots =
  let rec ping = Ping ([], pong) and pong = Pong ([], ping) in
  (ping, pong)

let () =
  let out = open_out_bin "two_roots.bin" in
  Marshal.to_channel out value [];
  close_out out
