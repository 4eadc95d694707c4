#use "./dlist.ml"

let value : dlist =
  let cells = Array.init 4 (fun i -> { v = i + 1; prev = None; next = None }) in
  for i = 1 to 3 do
    cells.(i).prev <- Some cells.(i - 1);
    cells.(i - 1).next <- Some cells.(i)
  done;
  cells.(0)

let () =
  let out = open_out_bin "dlist.bin" in
  Marshal.to_channel out value [];
  close_out out
