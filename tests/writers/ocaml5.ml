(* ocamlopt -I +compiler-libs ocamlcommon.cmxa ocaml5.ml, with a compiler that has zstd *)
let save ?(write = output_value) name v =
  Out_channel.with_open_bin ("ocaml5-" ^ name ^ ".bin") (fun out -> write out v)

let buffer = Buffer.create 8
let () = Buffer.add_string buffer "hello"
let grown = Dynarray.create ()
let () = List.iter (Dynarray.add_last grown) [ 1.5; 2.5; 3.5 ]
let table = Hashtbl.create 1
let () = Hashtbl.add table "k" 1

let () =
  save "buffer" buffer;
  save "random" (Random.State.make [| 1 |]);
  save "containers" (table, Queue.of_seq (Seq.return 1), Stack.of_seq (Seq.return "s"));
  save "atomics" (Atomic.make 1.5, Atomic.make_contended "padded");
  save "dynarrays"
    (grown, Dynarray.of_list [ 4.5 ], Dynarray.make 2 table, (Dynarray.create () : int Dynarray.t));
  save "float16" Bigarray.(Array1.of_array float16 c_layout [| 0.5 |]);
  save "compressed" ~write:Compression.output_value (List.init 50 (fun _ -> "again"))
