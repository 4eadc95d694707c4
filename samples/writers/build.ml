(* Three runs of a build: the second has a later stamp, and the third reuses one list of flags. *)
type compiled = { source : string; flags : string list; stamp : float }
type build = { compiler : string; units : compiled list }

let parse_flags () = String.split_on_char ' ' "-g -O3"

let build ~flags ~last_stamp =
  let compiled source stamp = { source; flags = flags (); stamp } in
  { compiler = "4.13.1"; units = [ compiled "lexer.ml" 1000.; compiled "main.ml" last_stamp ] }

let save file (value : build) =
  let out = open_out_bin file in
  Marshal.to_channel out value [];
  close_out out

let () =
  let parsed_once = parse_flags () in
  save "build.bin" (build ~flags:parse_flags ~last_stamp:1001.);
  save "build_again.bin" (build ~flags:parse_flags ~last_stamp:1060.);
  save "build_shared.bin" (build ~flags:(fun () -> parsed_once) ~last_stamp:1001.)
