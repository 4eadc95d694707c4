(* ocamlfind ocamlopt -package integers,ctypes,gmp -linkpkg libraries.ml *)
let () =
  let out = open_out_bin "libraries.bin" in
  let save custom = output_value out (custom, [ custom ], "after") in
  save (Unsigned.UInt32.of_int 256);
  save (Unsigned.UInt64.of_int 7);
  save (LDouble.of_float 1.5);
  save (ComplexL.make LDouble.one LDouble.zero);
  save (Gmp.Z.from_int (-300));
  save (Gmp.Q.from_ints 3 400);
  save (Gmp.F.from_float 1.5);
  close_out out
