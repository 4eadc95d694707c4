(* ocamlc javascript.ml && js_of_ocaml a.out && node a.js *)
let save name v =
  let out = open_out_bin ("javascript-" ^ name ^ ".bin") in
  output_value out v;
  close_out out

let empties count : int array list = List.init count (fun _ -> [||])

let () =
  save "few-empty-arrays" (empties 64);
  save "many-empty-arrays" (empties 65)
