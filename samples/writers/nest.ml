#use "./nest.ml"

let rec value : 'a. 'a nest = B value

let () =
  let out = open_out_bin "nest.bin" in
  Marshal.to_channel out value [];
  close_out out
